// The sheets of a plan's workbook that are for printing.
#pragma once

#include "workbook/builder.hpp"
#include "write/floor_lists.hpp"

namespace duewin::workbook {

/// Repeats a cell of the input, as the kind of value that it is.
void copy_cell(Builder& builder, const Grid& grid, InputCell cell, Style of_text = Style::plain);

/// One for each machine or stage, and one for the outsourced jobs if there are any.
void add_floor_sheets(Builder& builder, const PlanContext& plan);

}  // namespace duewin::workbook

// The whole C++ interface.
#pragma once

#include "duewin/calendar.hpp"
#include "duewin/instance.hpp"
#include "duewin/io.hpp"
#include "duewin/result.hpp"
#include "duewin/solve.hpp"
#include "duewin/solver.hpp"

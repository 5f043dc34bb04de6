duewin_sources(duewin_core model
  capi/capi.cpp generate/generate.cpp generate/python_random.cpp model/advice.cpp model/cells.cpp
  model/best_window.cpp model/endless.cpp model/timeline.cpp
  model/fingerprint.cpp model/job.cpp model/schedule.cpp model/settings_record.cpp model/validate.cpp)
duewin_sources(duewin_core proof
  proof/claims.cpp proof/coverage.cpp proof/knock_ons.cpp proof/optimality.cpp proof/verify.cpp
  proof/stated_plan.cpp)
# Nobody reads floating-point exception flags, and keeping them exact would stop vectorisation.
target_sources(duewin_core PRIVATE proof/minima.cpp)
set_source_files_properties(proof/minima.cpp TARGET_DIRECTORY duewin_core
                            PROPERTIES COMPILE_OPTIONS "-fno-trapping-math;-ffp-contract=fast")
duewin_sources(duewin_core cell
  cell/bins.cpp cell/count_solver.cpp cell/curves.cpp cell/delays.cpp cell/dense_cell.cpp
  cell/dominance.cpp cell/items.cpp cell/kinds.cpp cell/level.cpp cell/losses.cpp cell/offers.cpp cell/placer.cpp
  cell/problem.cpp cell/rough_placement.cpp cell/sample.cpp cell/shortlist.cpp cell/sweep.cpp cell/window_moves.cpp)
duewin_sources(duewin_core search
  runtime/cores.cpp runtime/runtime.cpp runtime/team.cpp
  search/blend.cpp search/bounded.cpp search/box_cut.cpp search/exhaustive.cpp
  search/first_guess.cpp search/incumbent.cpp search/knock_on_bound.cpp search/leaves.cpp
  search/miniature.cpp search/one_cell.cpp search/planner.cpp search/proportional.cpp
  search/region.cpp search/tail.cpp search/tighten.cpp search/tradeoff.cpp solve.cpp)
duewin_sources(duewin_core budgets
  budgets/best_plan.cpp budgets/branching.cpp budgets/capped_problem.cpp
  budgets/capped_search.cpp budgets/exchanges.cpp budgets/ledger.cpp budgets/mixture.cpp
  budgets/moves.cpp budgets/no_plan.cpp budgets/pricer.cpp budgets/relaxation.cpp budgets/repair.cpp
  budgets/rounding.cpp budgets/rules.cpp budgets/tree.cpp)
duewin_sources(duewin_core json
  read/instance_json.cpp read/json_document.cpp read/json_scanner.cpp read/result_json.cpp
  read/settings_sheet.cpp write/json.cpp)
duewin_sources(duewin_core sheets
  io/files.cpp io/output.cpp io/patience.cpp io/text.cpp
  read/csv.cpp read/grid.cpp read/headers.cpp
  read/job_sheet.cpp read/load.cpp read/plan_sheet.cpp read/sheet.cpp read/sheet_number.cpp
  read/source.cpp read/total_words.cpp read/totals.cpp write/table.cpp)
duewin_sources(duewin_core tables
  read/cell_checks.cpp read/header_rows.cpp read/id_shapes.cpp read/job_rows.cpp read/summaries.cpp
  read/symbols.cpp read/units.cpp)
duewin_sources(duewin_core report
  io/attributes.cpp options.cpp own_plan.cpp report/charts.cpp report/html.cpp write/csv.cpp
  write/own_columns.cpp write/wording.cpp)

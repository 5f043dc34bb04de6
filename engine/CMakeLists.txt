duewin_sources(duewin_core model
  capi/capi.cpp generate/generate.cpp generate/python_random.cpp model/cells.cpp
  model/fingerprint.cpp model/job.cpp model/schedule.cpp model/validate.cpp)
duewin_sources(duewin_core proof
  proof/claims.cpp proof/coverage.cpp proof/optimality.cpp proof/verify.cpp)
duewin_sources(duewin_core cell
  cell/bins.cpp cell/count_solver.cpp cell/curves.cpp cell/dense_cell.cpp cell/items.cpp
  cell/kinds.cpp cell/level.cpp cell/losses.cpp cell/placer.cpp cell/problem.cpp
  cell/rough_placement.cpp cell/sweep.cpp cell/window_moves.cpp)
duewin_sources(duewin_core search
  runtime/runtime.cpp search/blend.cpp search/bounded.cpp search/exhaustive.cpp
  search/first_guess.cpp search/incumbent.cpp search/one_cell.cpp search/planner.cpp
  search/region.cpp search/tighten.cpp solve.cpp)
duewin_sources(duewin_core json
  io/json_document.cpp io/read_instance.cpp io/read_result.cpp io/write_json.cpp)
duewin_sources(duewin_core sheets
  io/csv.cpp io/files.cpp io/load.cpp io/read_csv.cpp io/sheet.cpp io/sheet_number.cpp io/text.cpp
  io/write_csv.cpp io/write_table.cpp)
duewin_sources(duewin_core report io/charts.cpp io/wording.cpp io/write_html.cpp)

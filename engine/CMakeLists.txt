duewin_sources(duewin_core model
  capi/capi.cpp generate/generate.cpp generate/python_random.cpp model/cells.cpp
  model/fingerprint.cpp model/job.cpp model/schedule.cpp model/validate.cpp)
duewin_sources(duewin_core proof proof/optimality.cpp proof/verify.cpp)
duewin_sources(duewin_core search
  search/bounded.cpp search/box.cpp cell/cell_solver.cpp cell/dense_cell.cpp
  search/exhaustive.cpp search/frontier.cpp search/incumbent.cpp cell/job_order.cpp
  search/price_bounds.cpp cell/problem.cpp runtime/runtime.cpp solve.cpp)
duewin_sources(duewin_core json
  io/json_document.cpp io/read_instance.cpp io/read_result.cpp io/write_json.cpp)
duewin_sources(duewin_core sheets
  io/csv.cpp io/files.cpp io/load.cpp io/read_csv.cpp io/sheet.cpp io/sheet_number.cpp io/text.cpp
  io/write_csv.cpp io/write_table.cpp)
duewin_sources(duewin_core report io/charts.cpp io/wording.cpp io/write_html.cpp)

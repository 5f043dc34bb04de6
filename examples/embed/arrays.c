#include <duewin/duewin.h>
#include <math.h>
#include <stdio.h>

int main(void) {
  const double time[] = {8, 12, 5}, charge[] = {NAN, 35, 90};
  const double start_price = 3, size_price = 4, tardiness = 7, longer = 40;
  const duewin_array columns[] = {{"time", 3, time, NULL}, {"outsourcing_cost", 3, charge, NULL}};
  const duewin_array settings[] = {{"window_start", 1, &start_price, NULL},
                                   {"window_size", 1, &size_price, NULL},
                                   {"tardiness", 1, &tardiness, NULL}};
  const duewin_array change = {"time", 1, &longer, NULL};

  duewin_solver* solver = duewin_solver_new();
  duewin_status status = duewin_load(solver, 3, columns, 2, settings, 3);
  for (int run = 0; run < 2 && status == DUEWIN_OK; ++run) {
    duewin_result* result = NULL;
    if (run == 1) status = duewin_update_job(solver, 2, &change, 1);
    if (status == DUEWIN_OK) status = duewin_run(solver, &result);
    double start[3];
    const ptrdiff_t rows = duewin_result_numbers(result, "schedule.start", start, 3);
    for (ptrdiff_t row = 0; row < rows; ++row) {
      printf("run %d: job %zu starts at %g\n", run, duewin_result_indices(result)[row], start[row]);
    }
    duewin_result_free(result);
  }
  if (status != DUEWIN_OK) fprintf(stderr, "%s\n", duewin_error(solver));
  duewin_solver_free(solver);
  return status == DUEWIN_OK ? 0 : 2;
}

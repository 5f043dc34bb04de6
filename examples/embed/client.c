#include <duewin/duewin.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  const char* instance =
      "{\"weights\": {\"window_start\": 3, \"window_size\": 4}, \"positions\": {\"tardiness\": 7},"
      " \"jobs\": [{\"id\": \"frame\", \"time\": 8},"
      "            {\"id\": \"axle\", \"time\": 12, \"outsourcing_cost\": 35}]}";

  duewin_solver* solver = duewin_solver_new();
  duewin_result* result = NULL;
  duewin_status status = duewin_set_option(solver, "time_limit", 10);
  if (status == DUEWIN_OK) status = duewin_solve(solver, instance, strlen(instance), &result);
  if (status == DUEWIN_OK) {
    printf("cost %.2f:", duewin_result_objective(result));
    for (size_t position = 1; position <= duewin_result_in_house(result); ++position) {
      printf(" %s", duewin_result_job(result, position));
    }
    printf("\n");
  } else {
    fprintf(stderr, "%s\n", duewin_error(solver));
  }
  duewin_result_free(result);
  duewin_solver_free(solver);
  return status == DUEWIN_OK ? 0 : 2;
}

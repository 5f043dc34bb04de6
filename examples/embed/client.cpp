#include <cstdio>
#include <duewin/duewin.hpp>

int main() {
  try {
    duewin::Instance instance;
    instance.weights.window_start = 3;
    instance.weights.window_size = 4;
    instance.positions.tardiness = 7.0;
    instance.jobs = {{.id = "frame", .time = 8},
                     {.id = "axle", .time = 12, .outsourcing_cost = 35}};

    const duewin::Result result = duewin::solve(instance, {.threads = 2, .time_limit = 10});
    std::printf("cost %.2f:", result.objective);
    for (const duewin::ScheduledJob& job : result.schedule) std::printf(" %s", job.id.c_str());
    std::printf("\n");
  } catch (const std::exception& error) {  // duewin::InputError for bad input
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}

/* The C interface. No exception crosses it. Solvers share only the process's limit on threads.
 *
 * A solver holds options, a cancellation flag, the message of its last error and, once one is
 * loaded, an instance. Use each on one thread at a time; only duewin_cancel() may be called from
 * another. Any number of solvers may run at once, and any number of threads may read a result. */
#ifndef DUEWIN_DUEWIN_H
#define DUEWIN_DUEWIN_H

#include <stddef.h>

#include "duewin/export.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct duewin_solver duewin_solver;
typedef struct duewin_result duewin_result;

/* Values are only ever appended. */
typedef enum duewin_status {
  DUEWIN_OK = 0,
  DUEWIN_INVALID_INPUT = 1, /* a bad instance, option or argument */
  DUEWIN_OUT_OF_MEMORY = 2,
  DUEWIN_INTERNAL_ERROR = 3,
  DUEWIN_NO_PLAN = 4 /* no plan keeps the caps, or none was found */
} duewin_status;

/* Called on the thread that started the solve. A return other than 0 cancels the solve. */
typedef int (*duewin_progress)(void* context, double seconds, double objective, double lower_bound);

DUEWIN_API const char* duewin_version(void);

/* NULL if memory is short. */
DUEWIN_API duewin_solver* duewin_solver_new(void);
DUEWIN_API void duewin_solver_free(duewin_solver* solver);
/* Why the last call on the solver failed, or "". Valid until the next call on it. */
DUEWIN_API const char* duewin_error(const duewin_solver* solver);

/* Sets "threads" (0 to 1024), "time_limit" (seconds), "gap" (0 to 1), "memory_limit" (bytes),
 * "cutoff" (INFINITY for none), or to 0 or 1 "exhaustive", "certificate", "break_even" or
 * "tradeoff". "tradeoff_first" and "tradeoff_last" ask for a trade-off from or up to a count of
 * jobs in-house. A value that is refused leaves the option as it was. */
DUEWIN_API duewin_status duewin_set_option(duewin_solver* solver, const char* name, double value);
DUEWIN_API duewin_status duewin_set_progress(duewin_solver* solver, duewin_progress callback,
                                             void* context);
/* Stops the solver's running solve, or else its next one, with the best schedule so far. Safe in a
 * signal handler. */
DUEWIN_API void duewin_cancel(duewin_solver* solver);
/* Takes back a duewin_cancel() that came after the solve that it was meant for had ended. */
DUEWIN_API void duewin_clear_cancel(duewin_solver* solver);

/* Solves the instance in `size` bytes of JSON, and leaves the loaded one alone. Sets *result, to
 * NULL on failure. */
DUEWIN_API duewin_status duewin_solve(duewin_solver* solver, const char* json, size_t size,
                                      duewin_result** result);
DUEWIN_API void duewin_result_free(duewin_result* result);

/* The values of one key: a column of the jobs, or a setting. They are copied, not kept.
 *
 * A column has the name of a job's key, and one number or one text per job. NaN, NULL or "" stands
 * for a value that the job does not have. "times" and "machine" have equally many numbers for each
 * job, one job after the other; NaN fills up a shorter list.
 *
 * A setting has the name of its flag, with underscores, and one value or a list. No value, or one
 * NaN, restores its default. "calendar" is one text of JSON. A table for "changeover" has `size`
 * families in `texts`, and `size` rows of `size` times in `numbers`, by the family before. */
typedef struct duewin_array {
  const char* key;
  size_t size; /* of `numbers` or of `texts`; the other is NULL */
  const double* numbers;
  const char* const* texts; /* UTF-8 */
} duewin_array;

/* The solver keeps one instance. A call that fails leaves it as it was. A job's index is its place
 * in the instance, from 0. */
DUEWIN_API duewin_status duewin_load(duewin_solver* solver, size_t jobs,
                                     const duewin_array* columns, size_t column_count,
                                     const duewin_array* settings, size_t setting_count);
DUEWIN_API duewin_status duewin_load_json(duewin_solver* solver, const char* json, size_t size);
/* Appends jobs. One without an id gets a new one, such as J31. */
DUEWIN_API duewin_status duewin_add_jobs(duewin_solver* solver, size_t jobs,
                                         const duewin_array* columns, size_t column_count);
/* The index of each later job falls by one. */
DUEWIN_API duewin_status duewin_remove_job(duewin_solver* solver, size_t index);
/* These two change the keys that are given, and no others. */
DUEWIN_API duewin_status duewin_update_job(duewin_solver* solver, size_t index,
                                           const duewin_array* columns, size_t column_count);
DUEWIN_API duewin_status duewin_update_settings(duewin_solver* solver, const duewin_array* settings,
                                                size_t setting_count);
/* 0 if nothing is loaded. */
DUEWIN_API size_t duewin_job_count(const duewin_solver* solver);
DUEWIN_API duewin_status duewin_find_job(duewin_solver* solver, const char* id, size_t* index);

/* Solves the loaded instance, starting from what the last run found. Sets *result, to NULL on
 * failure. The result outlives edits and the solver. */
DUEWIN_API duewin_status duewin_run(duewin_solver* solver, duewin_result** result);
/* Among equally cheap plans, the next solve or run stays close to this one, which is copied. */
DUEWIN_API duewin_status duewin_set_previous(duewin_solver* solver, const duewin_result* previous);
/* The outsourcing cost at which making the job and buying it cost the same in all; NaN if there is
 * no choice, or the search was stopped. *exact is 0 for an estimate. */
DUEWIN_API duewin_status duewin_break_even(duewin_solver* solver, size_t index, double* price,
                                           int* exact);

/* Reads a result file and, unless `certificate` is NULL, its certificate. Sets *result, to NULL on
 * failure. */
DUEWIN_API duewin_status duewin_read_result(duewin_solver* solver, const char* json, size_t size,
                                            const char* certificate, size_t certificate_size,
                                            duewin_result** result);

typedef struct duewin_verdict {
  int stands;         /* no fault was found */
  int proved_optimal; /* by the result's certificate */
  int interrupted;    /* the certificate is neither accepted nor refuted */
  double objective;   /* recomputed; NaN if the schedule is not feasible */
  const char* faults; /* one per line; valid until the solver verifies again or is freed */
} duewin_verdict;

/* Checks a result against the loaded instance. One that is refuted is no error. */
DUEWIN_API duewin_status duewin_verify(duewin_solver* solver, const duewin_result* result,
                                       duewin_verdict* verdict);

/* Text belongs to the result. Positions count from 1, through one machine after the other. For a
 * NULL result or a position out of range these return NULL, NaN or 0. */
DUEWIN_API int duewin_result_is_optimal(const duewin_result* result);
DUEWIN_API double duewin_result_objective(const duewin_result* result);
DUEWIN_API double duewin_result_lower_bound(const duewin_result* result);
DUEWIN_API double duewin_result_window_start(const duewin_result* result);
DUEWIN_API double duewin_result_window_end(const duewin_result* result);
DUEWIN_API size_t duewin_result_in_house(const duewin_result* result);
/* The id in UTF-8. A NUL inside it is given as the bytes 0xC0 0x80, as in Java's modified UTF-8. */
DUEWIN_API const char* duewin_result_job(const duewin_result* result, size_t position);
DUEWIN_API double duewin_result_resource(const duewin_result* result, size_t position);
/* The index that each job had when it was solved: first those of the schedule's rows, then those of
 * the outsourced jobs. NULL if there are no jobs, or the result was read from a file. */
DUEWIN_API const size_t* duewin_result_indices(const duewin_result* result);
/* Copies up to `capacity` numbers under a key such as "schedule.start" or "costs.tardiness", and
 * returns how many there are. `numbers` may be NULL if `capacity` is 0. Returns -1 for an unknown
 * key or another NULL. docs/c.md lists the keys. */
DUEWIN_API ptrdiff_t duewin_result_numbers(const duewin_result* result, const char* key,
                                           double* numbers, size_t capacity);
/* Entry `index`, from 0, of "status", "stop_reason", "warnings", "schedule.id", "outsourced" or
 * "budgets.cap". NULL after the last. */
DUEWIN_API const char* duewin_result_text(const duewin_result* result, const char* key,
                                          size_t index);
/* The whole result, as in a result file. This and the certificate are written at the first call,
 * and are NULL if memory is short. */
DUEWIN_API const char* duewin_result_json(const duewin_result* result);
/* NULL unless one was asked for and the solve was proved optimal. */
DUEWIN_API const char* duewin_result_certificate(const duewin_result* result);

#ifdef __cplusplus
}
#endif

#endif

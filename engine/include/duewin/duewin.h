/* The C interface. No exception crosses it. Solvers share only the process's limit on threads.
 *
 * A solver holds options, a cancellation flag and the message of its last error. Use each on one
 * thread at a time; only duewin_cancel() may be called from another. Any number of solvers may run
 * at once. */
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

/* Called on the thread that called duewin_solve(). A return other than 0 cancels the solve. */
typedef int (*duewin_progress)(void* context, double seconds, double objective, double lower_bound);

DUEWIN_API const char* duewin_version(void);

/* NULL if memory is short. */
DUEWIN_API duewin_solver* duewin_solver_new(void);
DUEWIN_API void duewin_solver_free(duewin_solver* solver);
/* Why the last call on the solver failed, or "". Valid until the next call on it. */
DUEWIN_API const char* duewin_error(const duewin_solver* solver);

/* Sets "threads" (0 to 1024), "time_limit" (seconds), "gap" (0 to 1), "memory_limit" (bytes), or to
 * 0 or 1 "exhaustive" or "certificate". A value that is refused leaves the option as it was. */
DUEWIN_API duewin_status duewin_set_option(duewin_solver* solver, const char* name, double value);
DUEWIN_API duewin_status duewin_set_progress(duewin_solver* solver, duewin_progress callback,
                                             void* context);
/* Stops the solver's running solve, or else its next one, with the best schedule so far. Safe in a
 * signal handler. */
DUEWIN_API void duewin_cancel(duewin_solver* solver);
/* Takes back a duewin_cancel() that came after the solve that it was meant for had ended. */
DUEWIN_API void duewin_clear_cancel(duewin_solver* solver);

/* Solves the instance in `size` bytes of JSON. Sets *result, to NULL on failure. */
DUEWIN_API duewin_status duewin_solve(duewin_solver* solver, const char* json, size_t size,
                                      duewin_result** result);
DUEWIN_API void duewin_result_free(duewin_result* result);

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
/* The whole result, as in a result file. */
DUEWIN_API const char* duewin_result_json(const duewin_result* result);
/* NULL unless one was asked for and the solve was proved optimal. */
DUEWIN_API const char* duewin_result_certificate(const duewin_result* result);

#ifdef __cplusplus
}
#endif

#endif

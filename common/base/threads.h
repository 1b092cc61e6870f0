/* A parallel loop. */
#ifndef BASE_THREADS_H
#define BASE_THREADS_H

enum { MOST_THREADS = 256 };

/* Worker is below the number of threads, and no two calls with one worker overlap. */
typedef void task_function(void *context, int task, int worker);

/* The cores that this process may run on, where the system can say; else all that are online. */
int core_count(void);

/* Runs tasks 0 to count - 1, started in that order, and returns when all are done. */
void parallel_for(int threads, int count, task_function *run, void *context);

#endif

#include "core/base/large_stack.h"

#include <pthread.h>

typedef struct {
    void (*work)(void *context);
    void *context;
} call_t;

static void *make_call(void *data)
{
    const call_t *call = data;
    call->work(call->context);
    return NULL;
}

bool stack_run_deep(void (*work)(void *context), void *context, problem_t **problem)
{
    call_t call = {work, context};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)256 << 20);
    pthread_t thread;
    const int error = pthread_create(&thread, &attributes, make_call, &call);
    pthread_attr_destroy(&attributes);
    if (error)
        return problem_set(problem, PROBLEM_SYSTEM,
                           "There is no memory for a thread with a large stack: %s.",
                           g_strerror(error));
    pthread_join(thread, NULL);
    return true;
}

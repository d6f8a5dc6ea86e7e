#include "core/base/problem.h"
#include "core/base/text.h"

static const struct {
    const char *name;
    exit_status_t status;
} kinds[] = {
    [PROBLEM_USAGE] = {"usage", STATUS_USAGE},
    [PROBLEM_INPUT] = {"input", STATUS_USAGE},
    [PROBLEM_COMPILE] = {"compile", STATUS_WRONG},
    [PROBLEM_PORTS] = {"ports", STATUS_WRONG},
    [PROBLEM_REFUSED] = {"refused", STATUS_CANNOT_JUDGE},
    [PROBLEM_UNSUPPORTED] = {"unsupported", STATUS_CANNOT_JUDGE},
    [PROBLEM_NO_OPINION] = {"no-opinion", STATUS_CANNOT_JUDGE},
    [PROBLEM_TOOL_MISSING] = {"tool-missing", STATUS_CANNOT_JUDGE},
    [PROBLEM_TOOL_CRASH] = {"tool-crash", STATUS_CANNOT_JUDGE},
    [PROBLEM_LIMIT] = {"limit", STATUS_CANNOT_JUDGE},
    [PROBLEM_SYSTEM] = {"system", STATUS_CANNOT_JUDGE},
    [PROBLEM_CANCELLED] = {"cancelled", STATUS_CANNOT_JUDGE},
};

bool problem_set(problem_t **problem, problem_kind_t kind, const char *format, ...)
{
    if (!problem || *problem)
        return false;
    *problem = g_new0(problem_t, 1);
    (*problem)->kind = kind;
    va_list arguments;
    va_start(arguments, format);
    (*problem)->message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return false;
}

bool problem_advise(problem_t **problem, const char *format, ...)
{
    if (!problem || !*problem)
        return false;
    va_list arguments;
    va_start(arguments, format);
    char *advice = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_free((*problem)->advice);
    (*problem)->advice = advice;
    return false;
}

bool problem_locate(problem_t **problem, location_t location)
{
    if (problem && *problem)
        (*problem)->location = text_intern_location(location);
    return false;
}

bool problem_propagate(problem_t **problem, problem_t *cause)
{
    if (problem && !*problem)
        *problem = cause;
    else
        problem_free(cause);
    return false;
}

char *problem_describe(const problem_t *problem)
{
    if (!problem->location.file)
        return g_strdup(problem->message);
    return g_strdup_printf("%s:%d: %s", problem->location.file, problem->location.line,
                           problem->message);
}

problem_t *problem_copy(const problem_t *problem)
{
    problem_t *copy = g_new(problem_t, 1);
    *copy = *problem;
    copy->message = g_strdup(problem->message);
    copy->advice = g_strdup(problem->advice);
    return copy;
}

void problem_free(problem_t *problem)
{
    if (!problem)
        return;
    g_free(problem->message);
    g_free(problem->advice);
    g_free(problem);
}

const char *problem_kind_name(problem_kind_t kind)
{
    return kinds[kind].name;
}

exit_status_t problem_status(const problem_t *problem)
{
    return kinds[problem->kind].status;
}

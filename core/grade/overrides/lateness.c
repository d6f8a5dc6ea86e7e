#include "core/grade/overrides/lateness.h"

#include "core/base/calendar.h"

static void set_late(mark_t *mark, int64_t seconds)
{
    mark->is_late = seconds > 0;
    mark->late_seconds = MAX(seconds, 0);
}

static bool read_deadline(const term_rules_t *rules, int64_t *due)
{
    return rules->due && calendar_read_time(rules->due, due);
}

static bool needs_deadline(problem_t **problem)
{
    problem_set(problem, PROBLEM_INPUT, "A date says nothing here without the class's deadline.");
    return problem_advise(problem, "Set \"due\" under [late] in the rubric, or give a length of "
                                   "time, such as \"2 days\".");
}

void lateness_apply_deadline(const term_rules_t *rules, GPtrArray *marks)
{
    int64_t due = 0, time = 0;
    if (!read_deadline(rules, &due))
        return;
    for (guint i = 0; i < marks->len; i++) {
        mark_t *mark = marks->pdata[i];
        if (mark->handin && calendar_read_time(mark->handin->time, &time))
            set_late(mark, time - due);
    }
}

bool lateness_set(const term_rules_t *rules, mark_t *mark, const char *text, problem_t **problem)
{
    int64_t seconds = 0, due = 0;
    if (g_ascii_strcasecmp(text, "yes") == 0) {
        mark->is_late = true;
        return true;
    }
    if (calendar_read_time(text, &seconds)) {
        if (!read_deadline(rules, &due))
            return needs_deadline(problem);
    } else if (g_ascii_strcasecmp(text, "no") != 0 && !calendar_read_duration(text, &seconds)) {
        return problem_set(
            problem, PROBLEM_INPUT,
            "\"late\" takes a length of time such as \"2 days 3 hours\", a time such "
            "as 2026-03-02 09:30, or \"no\"; not \"%s\".",
            text);
    }
    set_late(mark, seconds - due);
    return true;
}

static bool read_length(const term_rules_t *rules, const extension_t *extension, int64_t *seconds,
                        problem_t **problem)
{
    int64_t due = 0;
    if (extension->is_time && !read_deadline(rules, &due))
        return needs_deadline(problem);
    *seconds = extension->seconds - due;
    return *seconds >= 0 || problem_set(problem, PROBLEM_INPUT,
                                        "This extension ends before the deadline, %s.", rules->due);
}

bool lateness_apply_extensions(const term_rules_t *rules, GPtrArray *marks, problem_t **problem)
{
    if (rules->extensions->len == 0)
        return true;
    g_autoptr(student_index_t) index = student_index_new(marks);
    for (guint i = 0; i < rules->extensions->len; i++) {
        const extension_t *extension = &g_array_index(rules->extensions, extension_t, i);
        named_t named = {0};
        int64_t seconds = 0;
        if (!student_index_find(index, extension->who, &named, problem) ||
            !read_length(rules, extension, &seconds, problem))
            return problem_locate(problem, extension->location);
        for (guint member = 0; member < named.marks->len; member++) {
            mark_t *mark = named.marks->pdata[member];
            mark->extension_seconds = MAX(mark->extension_seconds, seconds);
        }
    }
    for (guint i = 0; i < marks->len; i++) {
        mark_t *mark = marks->pdata[i];
        const bool is_extended_twice =
            mark->extension_seconds && mark->person && mark->person->status.has_extension;
        if (is_extended_twice && mark->is_late) {
            mark_add_task(mark,
                          "It is late even with its extension in Moodle, and the rubric gives "
                          "another. Remove one of the two.");
            mark->is_waiting = true;
        } else if (mark->late_seconds) {
            set_late(mark, mark->late_seconds - mark->extension_seconds);
        }
    }
    return true;
}

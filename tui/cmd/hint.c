#include "core/course/course.h"
#include "core/course/workspace.h"
#include "tui/command.h"
#include "tui/course/print_lesson.h"
#include "tui/options.h"
#include "tui/output.h"

/* Of an exercise with stages, the first that has not passed; else its last. */
static const step_t *step_in_hand(const lesson_t *lesson, const char *exercise,
                                  const progress_t *progress)
{
    const step_t *found = NULL;
    for (int i = 0; i < (int)lesson->steps->len; i++)
        if (g_strcmp0(lesson_step(lesson, i)->exercise, exercise) == 0 &&
            (!found || (progress && course_step_has_passed(found, progress))))
            found = lesson_step(lesson, i);
    return found;
}

static exit_status_t run(int count, char **arguments)
{
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *exercise = argument_exercise(count, arguments, &problem);
    g_autoptr(GPtrArray) course = exercise ? course_load(&problem) : NULL;
    const int index = course ? course_find(course, exercise, &problem) : -1;
    if (index < 0)
        return command_fail(problem);
    const lesson_t *lesson = course->pdata[index];
    g_autofree char *workspace = workspace_find(&problem);
    g_autoptr(progress_t) progress = workspace ? progress_open(workspace) : NULL;
    const step_t *step = step_in_hand(lesson, exercise, progress);
    const int total = (int)step->hints->len,
              before = progress ? progress_hints(progress, step->goal) : 0;
    const int shown = MIN(before, total - 1) + 1;
    print_hints(step, shown);
    if (!progress || !progress_set_hints(progress, step->goal, shown, &problem))
        output_text(stdout, "\nThe next hint needs a workspace to keep count in. %s %s\n",
                    problem->message, problem->advice ? problem->advice : "");
    else if (shown < total)
        output_text(stdout, "\nAsk again for the next one.\n");
    else
        output_text(stdout, "\nThat was the last. There is \"cursorlab solution %s\".\n", exercise);
    return STATUS_PASS;
}

const command_t hint_command = {
    .name = "hint",
    .rank = 50,
    .arguments = "[EXERCISE]",
    .summary = "gives an exercise's next hint",
    .description =
        "Each call adds one, from a question to nearly the code. Without EXERCISE it is\n"
        "the present lesson's.\n",
    .run = run,
};

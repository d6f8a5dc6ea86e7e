/* What is done with the text that was typed at a prompt. */
#include <math.h>
#include <string.h>

#include "core/base/files.h"
#include "tui/workbench/state.h"

static bool go_to_pixel(workbench_t *workbench, const char *text, problem_t **problem)
{
    const frame_t *frame = workbench->screen.frame;
    if (!frame)
        return problem_set(problem, PROBLEM_USAGE,
                           "There is no picture here to take a pixel from.");
    g_auto(GStrv) parts = g_strsplit(text, ",", 2);
    guint64 x = 0, y = 0;
    if (!g_ascii_string_to_unsigned(g_strstrip(parts[0]), 10, 0, frame->timing.line_clocks - 1, &x,
                                    NULL) ||
        !g_ascii_string_to_unsigned(g_strstrip(parts[1]), 10, 0, frame->rows - 1, &y, NULL))
        return problem_set(problem, PROBLEM_USAGE, "Pixels go from 0,0 to %u,%u, porches included.",
                           frame->timing.line_clocks - 1, frame->rows - 1);
    screen_go_to(workbench, (beam_position_t){(int32_t)x, (int32_t)y});
    return true;
}

static sim_time_t find_unit(const workbench_t *workbench, const char *name)
{
    const frame_t *frame = workbench->screen.frame;
    const struct {
        const char *name;
        sim_time_t length;
    } units[] = {{"fs", 1},
                 {"ps", SIM_PS},
                 {"ns", SIM_NS},
                 {"us", SIM_US},
                 {"ms", SIM_MS},
                 {"s", SIM_S},
                 {"clocks", workbench->replay->clock},
                 {"lines", frame ? frame->timing.line_time : 0},
                 {"frames", frame ? frame->timing.frame_time : 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (g_ascii_strncasecmp(units[i].name, name,
                                MAX(strlen(name), MIN(strlen(units[i].name), 2))) == 0)
            return units[i].length;
    return 0;
}

bool answer_time(workbench_t *workbench, const char *text, problem_t **problem)
{
    if (strchr(text, ','))
        return go_to_pixel(workbench, text, problem);
    char *rest = NULL;
    const double amount = g_ascii_strtod(text, &rest);
    const sim_time_t unit =
        amount == 0 && !*rest ? 1 : find_unit(workbench, rest + strspn(rest, " "));
    const char *others = workbench->replay->clock ? ", or clocks" : "";
    if (rest == text || !isfinite(amount) || unit == 0)
        return problem_set(problem, PROBLEM_USAGE, "Give a number and ps, ns, us, ms or s%s.",
                           workbench->screen.frame ? ", or clocks, lines or frames" : others);
    const trace_t *trace = workbench->replay->trace;
    const long double time =
        (long double)amount * unit + (strchr("+-", *text) ? workbench->waves.cursor : 0);
    /* A decimal fraction is a little off as a double, and that must not miss an edge. */
    const sim_time_t grain = unit >= SIM_US && !strchr("+-", *text) ? SIM_PS : 1;
    const sim_time_t target = llroundl(CLAMP(time, trace->start, trace->end) / grain) * grain;
    waves_point_at(&workbench->waves, target);
    g_autofree char *start = sim_time_format(trace->start), *end = sim_time_format(trace->end);
    if (time < trace->start - SIM_PS || time > trace->end + SIM_PS)
        workbench_notify(workbench, STYLE_WARNING, "The run goes from %s to %s.", start, end);
    return true;
}

bool answer_condition(workbench_t *workbench, const char *text, problem_t **problem)
{
    GArray *condition =
        condition_parse(text, workbench->replay->trace, workbench->waves.rows, problem);
    if (!condition)
        return false;
    g_clear_pointer(&workbench->condition, g_array_unref);
    workbench->condition = condition;
    g_free(workbench->condition_text);
    workbench->condition_text = g_strdup(text);
    for (guint i = 0; i < condition->len; i++)
        workbench_show_row(workbench, (trace_row_t *)g_array_index(condition, term_t, i).row);
    task_search(workbench, condition, text, 1, true);
    return true;
}

bool answer_vcd(workbench_t *workbench, const char *text, problem_t **problem)
{
    const waves_t *waves = &workbench->waves;
    const sim_time_t until = MIN(waves->left + waves->span, waves->trace->end);
    vcd_export_t *export = vcd_export_new(workbench->replay, waves->rows, waves->left, until,
                                          waves->cursor, text, problem);
    if (!export)
        return false;
    task_begin(workbench, TASK_SAVE, text, 1);
    workbench->task.export = export;
    workbench->task.limit = until;
    return true;
}

static picture_t *copy_screen(const workbench_t *workbench)
{
    const workbench_subject_t *subject = &workbench->subject;
    if (workbench->screen.frame)
        return frame_picture(workbench->screen.frame);
    screen_t screens[SCENE_MAX_SCREENS] = {0};
    if (subject->run && subject->run->scene->screens)
        subject->run->scene->screens(subject->run, workbench->waves.cursor, subject->argument,
                                     screens);
    for (int i = 0; i < SCENE_MAX_SCREENS; i++) {
        g_free(screens[i].caption);
        g_free(screens[i].notice);
    }
    const picture_t *picture = NULL;
    if (!workbench->replay->frame_replay)
        picture = subject->picture ? subject->picture : screens[0].picture;
    return picture ? picture_copy(picture) : NULL;
}

bool answer_png(workbench_t *workbench, const char *text, problem_t **problem)
{
    g_autoptr(picture_t) picture = copy_screen(workbench);
    if (!picture)
        return problem_set(problem, PROBLEM_USAGE, "There is no picture at this instant.");
    if (!files_require_absent(text, problem) || !picture_write_png(picture, text, problem))
        return false;
    workbench_notify(workbench, STYLE_GOOD, "Saved %s, %u×%u.", text, picture->width,
                     picture->height);
    return true;
}

/* What works on the FPGA, and would not in the student's own simulator. */
#include "core/check/board/judges.h"
#include "core/vhdl/review/differences.h"

enum { RANGED_MAX = 24, CLOSE_LINES = 2 };

static void point_at(exam_t *exam, result_t *result, const place_t *place)
{
    checker_blame_line(exam->checker, result, place->file, place->line);
}

static void judge_sensitivity(exam_t *exam)
{
    difference_t found;
    if (!exam->checker->project || !differences_find_unlisted(exam->checker->project, &found))
        return;
    result_t *result =
        checker_warn(exam->checker, BOARD_SENSITIVITY,
                     "A process reads %s, which is not in its sensitivity list.", found.signal);
    result_hint(result, "On the FPGA the logic follows it all the same. A simulator wakes the "
                        "process only for what is listed, and so shows something else. Add it.");
    point_at(exam, result, &found.place);
}

static void judge_initial_values(exam_t *exam)
{
    difference_t found;
    if (!differences_find_unset(exam->design, &found))
        return;
    result_t *result = checker_warn(exam->checker, BOARD_INITIAL_VALUES,
                                    "%s has no initial value and no reset.", found.signal);
    result_hint(result, "On the FPGA it starts at 0, and it was judged so. A simulator starts it "
                        "at U, or an integer at its lowest value, and it may never recover. Give "
                        "it a value with := where it is declared.");
    point_at(exam, result, &found.place);
}

static bool is_in_range(exam_t *exam, const ranged_t *ranged)
{
    const signal_t *signal = &exam->design->signals[ranged->signal];
    const uint64_t bits = design_get(exam->design, ranged->signal).level;
    const int64_t value = ranged->least < 0 ? sign_extend(bits, signal->width) : (int64_t)bits;
    if (value >= ranged->least && value <= ranged->most)
        return true;
    result_t *result =
        checker_warn(exam->checker, BOARD_RANGES, "%s leaves its range.", signal->name);
    result_expected(result, "%d to %d", ranged->least, ranged->most);
    result_observed(result, "%" G_GINT64_FORMAT, value);
    result_hint(result,
                "On the FPGA it is just %u bits, and it was judged so. A simulator stops "
                "there. Widen the range, or keep the value inside it.",
                signal->width);
    point_at(exam, result, &ranged->place);
    return false;
}

/* At each edge of two lines, and then once a line for a frame. The mouse is left out of it. */
static void judge_ranges(exam_t *exam)
{
    design_t *design = exam->design;
    g_autoptr(GArray) all = differences_ranged(design);
    if (all->len == 0 || !exam->frame)
        return;
    exam_restore(exam, exam->started);
    const video_timing_t *timing = &exam->frame->timing;
    const sim_time_t close_until = design->now + CLOSE_LINES * timing->line_time;
    const sim_time_t until = close_until + timing->frame_time;
    for (bool goes_on = true; goes_on && design->now < until && !exam->problem;) {
        (design->now < close_until ? design_step : design_run)(
            design, design->now + timing->line_time, NULL, &exam->problem);
        for (guint i = 0; goes_on && i < MIN(all->len, RANGED_MAX); i++)
            goes_on = is_in_range(exam, &g_array_index(all, ranged_t, i));
    }
    exam_restore(exam, exam->started);
}

void judge_as_a_simulator(exam_t *exam)
{
    static const char *const ids[] = {BOARD_SENSITIVITY, BOARD_INITIAL_VALUES, BOARD_RANGES};
    if (exam->design->engine == ENGINE_FAST) {
        judge_initial_values(exam);
        judge_ranges(exam);
    }
    judge_sensitivity(exam);
    for (size_t i = 0; i < G_N_ELEMENTS(ids); i++)
        if (i == 0 || exam->design->engine == ENGINE_FAST)
            checker_pass(exam->checker, ids[i]);
        else
            checker_excuse(exam->checker, ids[i], BOARD_NO_NETLIST);
}

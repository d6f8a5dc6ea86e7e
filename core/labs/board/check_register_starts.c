/* Most doubts about a register's start are over by the time that the board is up: it has been
 * loaded. Seeing that takes a few frames, and saves running the whole check again. */
#include "core/check/checker.h"
#include "core/labs/board/check_areas.h"
#include "core/vhdl/explain/simulator_differences.h"
#include "core/vhdl/power_up/power_up.h"

enum { MAX_TRIED_ALONE = 16 };

static bool mouse_saw_the_same(const bench_state_t *a, const bench_state_t *b)
{
    bool same =
        a->received_count == b->received_count && a->ps2.last_traffic == b->ps2.last_traffic;
    for (uint32_t i = 0; same && i < MIN(a->received_count, BENCH_LOG_SIZE); i++)
        same = a->received[i].end == b->received[i].end &&
               a->received[i].value == b->received[i].value;
    return same;
}

/* Whether the board is up at `time` with these `registers`, from the other start of `names` too. */
static bool ends_the_same(board_check_t *check, const char *const *names, sim_time_t time,
                          GBytes *registers)
{
    board_check_restore(check, check->power_up);
    power_up_choose(check->design, names);
    const bool ran = !check->problem &&
                     design_start(check->design, &check->bench->wiring, &check->problem) &&
                     board_check_wait(check, time);
    power_up_choose(check->design, NULL);
    if (!ran)
        return false;
    g_autoptr(GBytes) reached = power_up_copy_registers(check->design);
    return g_bytes_equal(reached, registers) &&
           mouse_saw_the_same(&check->bench->state, &check->at_start);
}

static void dismiss_harmless_doubts(board_check_t *check)
{
    g_autoptr(GArray) starts = power_up_other_starts(check->design, NULL);
    g_autoptr(GPtrArray) doubts = g_ptr_array_new();
    for (guint i = 0; i < starts->len; i++)
        if (start_is_in_doubt(g_array_index(starts, other_start_t, i).reason, false))
            g_ptr_array_add(doubts, (void *)g_array_index(starts, other_start_t, i).name);
    const guint count = doubts->len;
    if (count == 0)
        return;
    g_ptr_array_add(doubts, NULL);
    const char *const *names = (const char *const *)doubts->pdata;

    board_check_restore(check, check->started);
    const sim_time_t time = bench_now(check->bench);
    g_autoptr(GBytes) registers = power_up_copy_registers(check->design);
    const bool all_are_harmless = ends_the_same(check, names, time, registers);
    for (guint i = 0; i < count; i++) {
        const bool is_worth_trying = count > 1 && i < MAX_TRIED_ALONE;
        if (all_are_harmless ||
            (is_worth_trying &&
             ends_the_same(check, (const char *[]){names[i], NULL}, time, registers)))
            power_up_dismiss(check->design, names[i]);
    }
    board_check_restore(check, check->started);
}

void judge_starts(board_check_t *check)
{
    ranges_watch(check->design, 0);
    if (!check->checker->request->other_starts)
        dismiss_harmless_doubts(check);
    simulation_lint_watch(check->checker, check->design);
}

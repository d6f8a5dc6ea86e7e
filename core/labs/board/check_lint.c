#include "core/bench/open.h"
#include "core/labs/board/check_areas.h"

static const struct {
    const char *id;
    bool fails;
    const char *what, *hint; /* `what` follows the signal's name */
    const char *risk;        /* where handouts allow it, which is on the PS/2 lines; else NULL */
} rules[] = {
    [FINDING_TWO_DRIVERS] = {BOARD_DRIVERS, true, "has two drivers.",
                             "Quartus refuses this. Assign a signal in one process, or in one "
                             "statement outside a process, and nowhere else.",
                             NULL},
    [FINDING_LOOP] = {BOARD_LOOPS, true,
                      "is computed from itself with no register in between, and never settles.",
                      "Move the assignment under a clock edge.", NULL},
    [FINDING_LATCH] = {BOARD_LATCHES, false, "is a latch.",
                       "A process without a clock must assign it on every path. Give it a default "
                       "value at the top, or put it under a clock edge.",
                       NULL},
    [FINDING_PIN_AS_CLOCK] = {BOARD_CLOCKS, false, "is used as a clock.",
                              "Its edges are slow and noisy. Sample it with the system clock, and "
                              "look for a 1 followed by a 0.",
                              "that one slow edge counts twice, and spoils a byte."},
    [FINDING_UNSYNCHRONISED] = {BOARD_INPUTS, false, "is used without being synchronised.",
                                "It can change at any moment, so two registers may see different "
                                "values. Pass it through two flip-flops first.",
                                "that a bit is misread now and then."},
    [FINDING_CLOCK_CROSSING] =
        {BOARD_CROSSINGS, false, "passes between unrelated clocks without a synchroniser.",
         "The receiving side may catch it half changed. Use one clock for "
         "both, or pass a flag through two flip-flops and read the value "
         "when the flag arrives.",
         "that a value is read while it changes, and is wrong for a moment."},
};

/* Of those that come from a person or the mouse, and so at any moment. */
static bool reads_an_input(const board_check_t *check)
{
    const signal_t *ports = check->design->signals;
    const pin_t lines[] = {check->bench->ps2_clock, check->bench->ps2_data};
    bool reads = false;
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++)
        reads |= lines[i].connected && !ports[lines[i].port].unread;
    for (guint i = 0; i < check->map->controls->len; i++)
        reads |= !ports[g_array_index(check->map->controls, control_t, i).pin.port].unread;
    return reads;
}

static bool is_on_ps2_line(const board_check_t *check, const finding_t *finding)
{
    const pin_t lines[] = {check->bench->ps2_clock, check->bench->ps2_data};
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++)
        if (lines[i].connected && finding->port == (int)lines[i].port)
            return true;
    return false;
}

/* A design that is clocked by the PS/2 clock, as in handouts, cannot avoid a crossing. */
static bool handouts_allow(const board_check_t *check, const GArray *findings,
                           const finding_t *finding)
{
    for (guint i = 0; finding->kind == FINDING_CLOCK_CROSSING && i < findings->len; i++) {
        const finding_t *other = &g_array_index(findings, finding_t, i);
        if (other->kind == FINDING_PIN_AS_CLOCK && is_on_ps2_line(check, other))
            return true;
    }
    return rules[finding->kind].risk && is_on_ps2_line(check, finding);
}

void judge_lint(board_check_t *check)
{
    checker_t *checker = check->checker;
    g_autoptr(GArray) findings = fast_findings(check->design);
    for (guint i = 0; findings && i < findings->len; i++) {
        const finding_t *finding = &g_array_index(findings, finding_t, i);
        const char *name = finding->signal ? finding->signal : "A signal";
        if (finding->port >= 0)
            name = check->design->signals[finding->port].name;
        const bool is_allowed = handouts_allow(check, findings, finding);
        result_t *result = checker_add(
            checker, rules[finding->kind].fails ? CHECK_FAIL : CHECK_WARN, rules[finding->kind].id,
            "%s %s%s%s", name, rules[finding->kind].what, is_allowed ? BOARD_HANDOUTS_ALLOW : "",
            is_allowed ? rules[finding->kind].risk : "");
        result_hint(result, "%s", rules[finding->kind].hint);
        checker_blame_line(checker, result, finding->location);
        check->loses_syncs |= finding->kind == FINDING_TWO_DRIVERS; /* Quartus builds nothing */
    }
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        const bool is_about_inputs = i == FINDING_PIN_AS_CLOCK || i == FINDING_UNSYNCHRONISED;
        if (!findings)
            checker_excuse(checker, rules[i].id, BOARD_NO_NETLIST);
        else if (is_about_inputs && !reads_an_input(check))
            checker_skip(checker, rules[i].id, "The design reads no PS/2 line, key or switch.");
        else
            checker_pass(checker, rules[i].id);
    }
}

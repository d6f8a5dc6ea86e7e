/* Quartus takes a process with a sensitivity list, or with a single "wait until". */
#include "core/vhdl/quartus/rules.h"

const expression_t *waits_condition(const unit_t *unit, const node_t *statement)
{
    const int until = unit_find(unit, statement->span, "until");
    if (until == statement->span.to)
        return NULL;
    return expression_parse(unit, (span_t){until + 1, unit_find(unit, statement->span, "for ;")});
}

bool waits_check(waits_t *waits, const unit_t *unit, const node_t *statement, problem_t **problem)
{
    const bool has_until = waits_condition(unit, statement) != NULL;
    if (!has_until && unit_holds(unit, statement->span, "for")) {
        problem_set(problem, PROBLEM_COMPILE,
                    "\"wait for\" works only in a simulator (Quartus error 10533).");
        problem_advise(problem, "Hardware measures time by counting clock edges: at 50 MHz, 50 of "
                                "them make a microsecond.");
    } else if (!has_until && unit_holds(unit, statement->span, "on")) {
        problem_set(
            problem, PROBLEM_COMPILE,
            "\"wait on\" with no \"until\" works only in a simulator (Quartus error 10533).");
        problem_advise(problem, "Remove it, and put its signals in the sensitivity list: "
                                "\"process (a, b)\".");
    } else if (waits->line) {
        problem_set(problem, PROBLEM_COMPILE,
                    "This process has waited already, on line %d, and Quartus takes only one wait.",
                    waits->line);
        problem_advise(problem, "Write a state machine under \"if rising_edge(clk)\", with a state "
                                "for each wait.");
    } else {
        waits->line = unit_token(unit, statement->keyword)->line;
        return true;
    }
    return unit_blame(unit, statement->keyword, problem);
}

bool waits_check_process(const waits_t *waits, const unit_t *unit, const node_t *process,
                         problem_t **problem)
{
    if (waits->has_any || span_length(process->head))
        return true;
    problem_set(problem, PROBLEM_COMPILE,
                "This process has no sensitivity list and no wait (Quartus error 10442).");
    problem_advise(problem, "List its clock, as in \"process (clk)\". If it has no clock, list "
                            "every signal that it reads.");
    return unit_blame(unit, process->keyword, problem);
}

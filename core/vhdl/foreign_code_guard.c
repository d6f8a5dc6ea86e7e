#include "core/vhdl/foreign_code_guard.h"

static bool check_unit(const unit_t *unit, problem_t **problem)
{
    for (int at = 0; at < unit_all(unit).to; at++) {
        if (unit_is(unit, at, "foreign") && unit_is(unit, at + 1, "of")) {
            problem_set(problem, PROBLEM_UNSUPPORTED,
                        "This line calls code outside VHDL, which cursorlab will not run.");
            problem_advise(problem, "Remove the attribute \"foreign\": no FPGA can obey it.");
        } else if (unit_is(unit, at, "file") ||
                   (unit_is(unit, at, "file_open") && unit_is(unit, at + 1, "("))) {
            problem_set(problem, PROBLEM_UNSUPPORTED,
                        "This line uses a file, which cursorlab will not open for a design.");
            problem_advise(problem, "Put the data in a constant or a .mif file. Code that is only "
                                    "for simulation goes between \"-- synthesis translate_off\" "
                                    "and \"-- synthesis translate_on\".");
        } else if (unit_is(unit, at, "syn_black_box black_box") && unit_is(unit, at + 1, "of") &&
                   unit_is(unit, at + 4, "architecture")) {
            problem_set(problem, PROBLEM_UNSUPPORTED,
                        "\"%s\" is a black box: only the vendor's tool has its logic.", unit->name);
            problem_advise(problem, "Write that part in VHDL. docs/projects.md lists the vendor "
                                    "parts that have a stand-in.");
        } else if (unit_is_name(unit, at) && g_str_has_prefix(unit_key(unit, at), "cursorlab_")) {
            problem_set(problem, PROBLEM_UNSUPPORTED,
                        "Names that start with \"cursorlab_\" are kept for cursorlab's own use.");
            problem_advise(problem, "Choose another name.");
        } else {
            continue;
        }
        return unit_blame(unit, at, problem);
    }
    return true;
}

bool guard_check(const GPtrArray *units, problem_t **problem)
{
    for (guint i = 0; i < units->len; i++) {
        const unit_t *unit = units->pdata[i];
        const bool is_users = unit->source && !unit->source->is_ours && !unit->source->is_derived;
        if (is_users && !check_unit(unit, problem))
            return false;
    }
    return true;
}

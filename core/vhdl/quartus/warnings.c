/* What cursorlab runs, and Quartus may refuse. */
#include "core/vhdl/quartus/quartus_check.h"

#include "core/vhdl/mend/applied_mends.h"
#include "core/vhdl/mend/mend.h"
#include "core/vhdl/syntax/outline.h"

static const struct {
    const char *mend, *construct, *cure;
} mended[] = {
    {"run-once-process", "a process that ends in a bare \"wait\"",
     "Make what it assigns a constant. A function can work a table out."},
    {"size-from-initial-value", "a signal that gets its width from its initial value",
     "Give it a range, as in std_logic_vector(7 downto 0)."},
    {"unequal-logic-widths", "a logical operator between vectors of unequal widths",
     "Make the widths equal, as in a or ('0' & b)."},
    {"integer-object-bounds", "'high or 'low of an integer signal or variable",
     "Declare the limit as a constant, and use that both here and in the range."},
    {"one-moving-bound", "a slice whose length depends on a signal",
     "Use a \"for\" loop over the whole vector, with \"if i < n then\" inside."},
};

/* The simulator needs fewer mends, so without a synthesis we look at what one would get. */
static GPtrArray *mends_for_synthesis(project_t *project, bool was_synthesised)
{
    if (was_synthesised)
        return project_mends(project);
    g_autoptr(draft_t) draft =
        draft_make(project->inventory, project->units, DRAFT_SYNTHESIS | DRAFT_RESCUE, NULL);
    return draft ? g_ptr_array_ref(draft->applied) : g_ptr_array_new();
}

static void find_mended(const project_t *project, const GPtrArray *applied, GPtrArray *warnings)
{
    for (size_t i = 0; i < G_N_ELEMENTS(mended); i++) {
        problem_t *warning = NULL;
        for (guint j = 0; j < applied->len && !warning; j++) {
            const applied_mend_t *mend = applied->pdata[j];
            if (!g_str_equal(mend->name, mended[i].mend))
                continue;
            problem_set(&warning, PROBLEM_REFUSED, "Quartus may refuse %s.", mended[i].construct);
            problem_advise(&warning, "%s", mended[i].cure);
            problem_locate(&warning,
                           project_location(project, mend->location.file, mend->location.line));
            g_ptr_array_add(warnings, warning);
        }
    }
}

/* Each of these gives the first token of the construct in a unit, or 0. */

static int find_choice_in_process(const unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind != NODE_SIMPLE || !outline_is_sequential(node) ||
            !span_length(outline_target(unit, node)))
            continue;
        const int word = unit_find(unit, node->span, "when");
        if (word < node->span.to)
            return word;
    }
    return 0;
}

static int find_reduction(const unit_t *unit)
{
    const GPtrArray *expressions = expressions_of(unit);
    for (guint i = 0; i < expressions->len; i++) {
        const expression_t *it = expressions->pdata[i];
        if (expression_is(it, EXPRESSION_UNARY, "and or xor nand nor xnor"))
            return it->at;
    }
    return 0;
}

static int find_matching_relation(const unit_t *unit)
{
    for (int at = 0; at < unit_all(unit).to; at++)
        if (unit_is(unit, at, "?= ?/= ?< ?<= ?> ?>="))
            return at;
    return 0;
}

static const struct {
    int (*find)(const unit_t *unit);
    const char *construct, *cure;
} lacking[] = {
    {find_choice_in_process, "an assignment with \"when\" inside a process",
     "Write \"if\" or \"case\", or move the assignment out of the process."},
    {find_reduction, "a logical operator in front of a single vector",
     "Use and_reduce, or_reduce or xor_reduce from ieee.std_logic_misc, or a \"for\" loop."},
    {find_matching_relation, "a comparison with \"?\", such as \"?=\"",
     "Write '1' when a = b else '0'. For a pattern with '-', use std_match."},
};

static void find_lacking(const project_t *project, GPtrArray *warnings)
{
    for (size_t i = 0; i < G_N_ELEMENTS(lacking); i++) {
        problem_t *warning = NULL;
        for (guint j = 0; j < project->units->len && !warning; j++) {
            const unit_t *unit = project->units->pdata[j];
            const int at = unit->source->is_ours ? 0 : lacking[i].find(unit);
            if (!at)
                continue;
            problem_set(&warning, PROBLEM_REFUSED,
                        "Quartus Lite has only a part of VHDL-2008, and may refuse %s.",
                        lacking[i].construct);
            problem_advise(&warning, "%s", lacking[i].cure);
            unit_blame(unit, at, &warning);
            g_ptr_array_add(warnings, warning);
        }
    }
}

void warnings_find_constructs(project_t *project, bool was_synthesised, GPtrArray *warnings)
{
    g_autoptr(GPtrArray) applied = mends_for_synthesis(project, was_synthesised);
    find_mended(project, applied, warnings);
    find_lacking(project, warnings);
}

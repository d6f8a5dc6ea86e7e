/* The choices of a case or of a selected assignment, for the mends that rewrite one. */
#include "core/vhdl/mend/mend_helpers.h"

#include <math.h>
#include <string.h>

GPtrArray *choices_list(const unit_t *unit, const node_t *statement, bool *has_others)
{
    *has_others = false;
    if (expression_parse(unit, assignment_selector(unit, statement))->kind == EXPRESSION_INVALID)
        return NULL;
    g_autoptr(GArray) lists = assignment_choices(unit, statement);
    g_autoptr(GPtrArray) choices = g_ptr_array_new();
    for (guint i = 0; i < lists->len; i++) {
        const span_t span = g_array_index(lists, span_t, i);
        const expression_t *list = expression_list(unit, span);
        if (!list->count || *has_others || unit_find(unit, span, ",") < span.to)
            return NULL;
        for (const expression_t *choice = list->first; choice; choice = choice->next) {
            if (choice->kind != EXPRESSION_WORD)
                g_ptr_array_add(choices, (void *)choice);
            else if (list->count == 1)
                *has_others = true;
            else
                return NULL;
        }
    }
    return lists->len ? g_steal_pointer(&choices) : NULL;
}

/* The values that one choice takes: numbers or positions, or else a pattern. */
typedef struct {
    const expression_t *choice;
    bounds_t range;
    const char *pattern; /* NULL for a range, and for what is not known */
} taken_t;

static taken_t read_choice(const GPtrArray *units, const type_t *selector,
                           const expression_t *choice)
{
    taken_t taken = {.choice = choice, .range = bounds_of(units, choice)};
    const constant_t value = constant_for(units, choice, selector);
    const int position = value.kind == CONSTANT_ENUMERATION
                             ? objects_position(selector->definition, value.text)
                             : -1;
    if (value.kind == CONSTANT_INTEGER)
        taken.range = bounds_single(value.integer);
    else if (position >= 0)
        taken.range = bounds_single(position);
    else
        taken.pattern = value.text;
    return taken;
}

/* In a matching statement, - stands for 0 and for 1. */
static bool overlap(const taken_t *a, const taken_t *b, bool is_matching)
{
    if (a->range.known && b->range.known)
        return bounds_overlap(a->range, b->range);
    if (!a->pattern || !b->pattern)
        return expression_same(a->choice, b->choice);
    const char *x = a->pattern, *y = b->pattern;
    while (*x && *y && (*x == *y || (is_matching && (*x == '-' || *y == '-')))) {
        x++;
        y++;
    }
    return !*x && !*y;
}

/* How many values it takes. One that is not known takes one, or any number if it is a range. */
static double count_taken(const taken_t *taken, bool is_matching)
{
    if (taken->range.known)
        return (double)bounds_length(taken->range);
    if (expression_is_range(taken->choice))
        return INFINITY;
    double count = 1;
    for (const char *at = taken->pattern; is_matching && at && *at; at++)
        count *= *at == '-' ? 2 : 1;
    return count;
}

/* Of 0 and 1 only, as Quartus counts them; 0 where that is not known. */
static double count_values(const type_t *type, const taken_t *first)
{
    if (type_is_vector(type) && type->length >= 0)
        return exp2((double)type->length);
    if (type_is_vector(type))
        return first && first->pattern ? exp2((double)strlen(first->pattern)) : 0;
    if (text_among(type->mark, "std_logic std_ulogic bit"))
        return 2;
    return type->kind != TYPE_ARRAY && type->bounds.known ? (double)bounds_length(type->bounds) : 0;
}

static bool report_overlap(const expression_t *earlier, const expression_t *later,
                           problem_t **problem)
{
    g_autofree char *first = expression_text(earlier), *second = expression_text(later);
    problem_set(problem, PROBLEM_COMPILE,
                "The choice %s takes a value that the choice %s on line %d takes too.", second,
                first, unit_token(earlier->unit, earlier->span.from)->line);
    problem_advise(problem, "Each value may have only one \"when\". Change one of the two, or "
                            "write \"if\" and \"elsif\", where the first true condition wins.");
    return unit_blame(later->unit, later->span.from, problem);
}

bool choices_check(const draft_t *draft, const unit_t *unit, const node_t *statement,
                   problem_t **problem)
{
    bool has_others = false;
    const bool is_matching = assignment_is_matching(unit, statement);
    g_autoptr(GPtrArray) choices = choices_list(unit, statement, &has_others);
    const type_t type =
        type_of(draft->units, expression_parse(unit, assignment_selector(unit, statement)));
    g_autofree taken_t *taken = g_new0(taken_t, choices->len + 1);
    double count = 0;
    for (guint i = 0; i < choices->len; i++) {
        taken[i] = read_choice(draft->units, &type, choices->pdata[i]);
        count += count_taken(&taken[i], is_matching);
        for (guint j = 0; j < i; j++)
            if (overlap(&taken[j], &taken[i], is_matching))
                return report_overlap(taken[j].choice, taken[i].choice, problem);
    }
    if (has_others || count >= count_values(&type, taken))
        return true;
    problem_set(problem, PROBLEM_COMPILE, "Some values have no \"when\" in this statement.");
    problem_advise(problem, "Add the missing choices, or end with \"when others\".");
    return unit_blame(unit, statement->keyword, problem);
}

static char *condition_for(const draft_t *draft, const expression_t *selector, span_t choices,
                           choice_test_t *test)
{
    GString *condition = g_string_new(NULL);
    for (const expression_t *choice = expression_list(selector->unit, choices)->first; choice;
         choice = choice->next) {
        g_autofree char *text = test(draft, selector, choice);
        g_string_append_printf(condition, "%s(%s)", condition->len ? " or " : "", text);
    }
    return g_string_free(condition, FALSE);
}

/* The choices are complete, so the last needs no test. With one it would be a latch. */
static void make_ifs(const draft_t *draft, unit_t *unit, const node_t *node, choice_test_t *test)
{
    const expression_t *selector = expression_parse(unit, node->head);
    unit_remove(unit, (span_t){node->keyword, node->first->span.from});
    for (const node_t *arm = node->first; arm; arm = arm->next) {
        const span_t opening = {arm->span.from, arm->body};
        const bool is_first = arm == node->first;
        g_autofree char *condition =
            arm->next ? condition_for(draft, selector, arm->head, test) : NULL;
        if (condition)
            unit_replace(unit, opening, "%s %s then", is_first ? "if" : "elsif", condition);
        else
            unit_replace(unit, opening, is_first ? "if true then" : "else");
    }
    const int word = node->end + 1;
    unit_replace(unit, (span_t){word, word + (unit_is(unit, word + 1, "?") ? 2 : 1)}, "if");
}

static void make_conditional(const draft_t *draft, unit_t *unit, const node_t *node,
                             choice_test_t *test)
{
    const expression_t *selector = expression_parse(unit, assignment_selector(unit, node));
    g_autoptr(GArray) lists = assignment_choices(unit, node);
    unit_remove(unit, (span_t){node->keyword, outline_target(unit, node).from});
    for (guint i = 0; i + 1 < lists->len; i++) {
        const span_t choices = g_array_index(lists, span_t, i);
        g_autofree char *condition = condition_for(draft, selector, choices, test);
        unit_replace(unit, (span_t){choices.from, choices.to + 1}, "%s else", condition);
    }
    const span_t last = g_array_index(lists, span_t, lists->len - 1);
    unit_remove(unit, (span_t){last.from - 1, last.to});
}

void choices_make_conditions(draft_t *draft, unit_t *unit, const node_t *statement,
                             choice_test_t *test)
{
    draft_note(draft, unit, statement->keyword);
    if (statement->kind == NODE_CASE)
        make_ifs(draft, unit, statement, test);
    else
        make_conditional(draft, unit, statement, test);
}

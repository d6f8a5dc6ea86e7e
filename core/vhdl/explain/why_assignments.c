/* Of the statements that assign something, the last that runs is the one that counts. */
#include "core/vhdl/explain/inspector.h"
#include "core/vhdl/mend/mend_helpers.h"

enum { MAX_STEPS = 60, MAX_DEPTH = 8 };

typedef struct {
    instance_scope_t scope;
    bool at_edge;
    GArray *steps;
    GHashTable *told; /* 1 + the first token of each condition and statement that has its step */
} explanation_t;

/* One thing that must be so for a statement to run. */
typedef struct {
    span_t text, read;
    span_t choice; /* of a case: the one that is taken */
    truth_t truth;
    bool is_met, is_edge;
} guard_t;

static bool explain_object(explanation_t *explanation, const object_t *object, const char *part,
                           int before, int depth);

static guard_t condition_guard(const explanation_t *explanation, int keyword, span_t condition,
                               bool wanted)
{
    edge_t edge;
    const unit_t *unit = explanation->scope.unit;
    const truth_t truth =
        decide_condition(&explanation->scope, keyword, condition, explanation->at_edge);
    /* An edge is no news, unless something else must be so with it. */
    const bool is_edge =
        edges_read(unit, condition, &edge) && (!explanation->at_edge || truth == TRUTH_TRUE);
    return (guard_t){.text = {condition.from - 1, condition.to},
                     .read = condition,
                     .truth = truth,
                     .is_met = truth == TRUTH_UNKNOWN || truth == (truth_t)wanted,
                     .is_edge = is_edge};
}

static guard_t case_guard(const explanation_t *explanation, const node_t *own)
{
    const node_t *whole = own->parent;
    int count = 0;
    for (const node_t *arm = whole->first; arm; arm = arm->next)
        count++;
    const int choice = decide_choice(&explanation->scope, whole->keyword, count);
    const node_t *taken = own;
    int place = 0;
    for (const node_t *arm = whole->first; arm; arm = arm->next)
        taken = place++ == choice ? arm : taken;
    return (guard_t){.text = {whole->keyword, whole->head.to},
                     .read = whole->head,
                     .choice = {taken->keyword, taken->head.to},
                     .truth = choice < 0 ? TRUTH_UNKNOWN : TRUTH_TRUE,
                     .is_met = taken == own};
}

/* From the innermost outwards. */
static GArray *guards_of(const explanation_t *explanation, const node_t *statement)
{
    GArray *guards = ARRAY_NEW(guard_t);
    for (const node_t *own = statement; (own = outline_enclosing(own->parent, NODE_ARM));) {
        const guint first = guards->len;
        if (own->parent->kind == NODE_CASE) {
            const guard_t guard = case_guard(explanation, own);
            g_array_append_val(guards, guard);
            continue;
        }
        for (const node_t *arm = own->parent->first; arm != own->next; arm = arm->next) {
            if (span_length(arm->head) == 0)
                continue;
            const guard_t guard = condition_guard(explanation, arm->keyword, arm->head, arm == own);
            g_array_insert_val(guards, first, guard);
        }
    }
    return guards;
}

/* The outermost that is not met, or NULL when the statement runs. */
static const guard_t *obstacle_in(const GArray *guards)
{
    for (guint i = guards->len; i-- > 0;)
        if (!g_array_index(guards, guard_t, i).is_met)
            return &g_array_index(guards, guard_t, i);
    return NULL;
}

static bool is_news(const explanation_t *explanation, int token)
{
    return explanation->steps->len < MAX_STEPS &&
           g_hash_table_add(explanation->told, GINT_TO_POINTER(token + 1));
}

/* A variable has no gate of its own, so its last assignment is told in its place. */
static void tell_variables(explanation_t *explanation, span_t read, const char *part, int depth)
{
    const instance_scope_t *scope = &explanation->scope;
    for (int at = read.from; at < read.to && depth < MAX_DEPTH; at++) {
        const object_t *object =
            unit_is_name(scope->unit, at) && !unit_is(scope->unit, at - 1, ". '")
                ? objects_find(scope->inspector->project->units, scope->unit, at,
                               unit_key(scope->unit, at))
                : NULL;
        if (!object || object->kind != OBJECT_VARIABLE)
            continue;
        const span_t name = factors_name_at(scope->unit, at);
        g_autoptr(GString) own_part = g_string_new(NULL);
        for (int token = at + 1; token < name.to; token++)
            g_string_append(own_part, unit_key(scope->unit, token));
        if (name.from == read.from && name.to == read.to)
            g_string_append(own_part, part);
        const guint reader = explanation->steps->len - 1;
        if (explain_object(explanation, object, own_part->str, at, depth + 1))
            continue;
        /* It still has what the last run of the process left in it. */
        bool is_exact = false;
        const int signal = factors_find_signal(scope, span_of(at), own_part->str, &is_exact);
        if (signal < 0)
            continue;
        const factor_t factor = {
            .name =
                g_strconcat(unit_token(scope->unit, at)->text, is_exact ? own_part->str : "", NULL),
            .signal = signal,
            .value = design_get(&scope->inspector->fast->design, (uint32_t)signal)};
        factors_put(g_array_index(explanation->steps, why_step_t, reader).factors, factor);
    }
}

static void tell_guard(explanation_t *explanation, const guard_t *guard, int depth)
{
    static const why_step_kind_t kinds[] = {
        [TRUTH_FALSE] = STEP_FALSE, [TRUTH_TRUE] = STEP_TRUE, [TRUTH_UNKNOWN] = STEP_UNDECIDED};
    if (guard->is_edge || !is_news(explanation, guard->text.from))
        return;
    const instance_scope_t *scope = &explanation->scope;
    why_step_t *step =
        steps_add(explanation->steps, scope, kinds[guard->truth], depth, guard->text);
    factors_collect(scope, guard->read, "", step->factors);
    if (span_length(guard->choice)) {
        g_autofree char *start = step->text, *choice = unit_text(scope->unit, guard->choice);
        step->text = g_strconcat(start, " … ", choice, NULL);
        step->location = scope_location(scope, guard->choice.from);
        factors_collect(scope, guard->choice, "", step->factors);
    }
    tell_variables(explanation, guard->read, "", depth);
}

/* In "with s select t <= a when 1, b when 2;". Returns the value that is taken. */
static span_t choose_selected(const explanation_t *explanation, const node_t *statement,
                              span_t values, GArray *guards)
{
    const unit_t *unit = explanation->scope.unit;
    g_autoptr(GArray) arms = ARRAY_NEW(span_t);
    for (span_t arm = {values.from, 0}; arm.from < values.to; arm.from = arm.to + 1) {
        arm.to = unit_find(unit, (span_t){arm.from, values.to}, ",");
        g_array_append_val(arms, arm);
    }
    const int choice = decide_choice(&explanation->scope, statement->keyword, (int)arms->len);
    const span_t head = {statement->keyword + 1, unit_find(unit, statement->span, "select")};
    guard_t guard = {.text = {statement->keyword, head.to},
                     .read = head,
                     .truth = TRUTH_UNKNOWN,
                     .is_met = true};
    if (choice >= 0) {
        values = g_array_index(arms, span_t, choice);
        guard.choice = (span_t){unit_find(unit, values, "when"), values.to};
        guard.truth = TRUTH_TRUE;
        values.to = guard.choice.from;
    }
    g_array_prepend_val(guards, guard);
    return values;
}

/* In "t <= a when c else b;". The value is empty when none is taken. */
static span_t choose_conditional(const explanation_t *explanation, span_t values, GArray *guards)
{
    const unit_t *unit = explanation->scope.unit;
    for (int word; (word = unit_find(unit, values, "when")) < values.to;) {
        const span_t condition = {word + 1, unit_find(unit, (span_t){word, values.to}, "else")};
        const int keyword = unit_is(unit, values.from - 1, "else") ? values.from - 1 : word;
        guard_t guard = condition_guard(explanation, keyword, condition, true);
        guard.is_met |= condition.to < values.to;
        g_array_prepend_val(guards, guard);
        if (guard.truth == TRUTH_UNKNOWN)
            break;
        if (guard.truth == TRUTH_TRUE)
            return (span_t){values.from, word};
        values.from = MIN(condition.to + 1, values.to);
    }
    return values;
}

/* The value that a statement would assign. Its own conditions join the guards. */
static span_t choose_value(const explanation_t *explanation, const node_t *statement,
                           GArray *guards)
{
    const unit_t *unit = explanation->scope.unit;
    const span_t values = {outline_target(unit, statement).to + 1, statement->span.to - 1};
    return unit_is(unit, statement->keyword, "with")
               ? choose_selected(explanation, statement, values, guards)
               : choose_conditional(explanation, values, guards);
}

static void tell_outcome(const instance_scope_t *scope, span_t target, span_t value,
                         GArray *factors)
{
    const GPtrArray *units = scope->inspector->project->units;
    const object_t *object =
        objects_find(units, scope->unit, target.from, unit_key(scope->unit, target.from));
    if (span_length(target) > 1 || object->kind != OBJECT_VARIABLE)
        return;
    char *text = decide_sum(scope, value, text_among(objects_shape(units, object).mark, "signed"));
    if (text)
        factors_put(
            factors,
            (factor_t){.name = g_strconcat("so ", unit_token(scope->unit, target.from)->text, NULL),
                       .signal = -1,
                       .text = text});
}

static void tell_assignment(explanation_t *explanation, const node_t *statement, span_t value,
                            const GArray *guards, const char *part, int depth)
{
    if (!is_news(explanation, statement->span.to - 1))
        return;
    const instance_scope_t *scope = &explanation->scope;
    const span_t target = outline_target(scope->unit, statement);
    part = subject_part_beyond(scope->unit, target, part);
    why_step_t *step = steps_add(explanation->steps, scope, STEP_ASSIGNMENT, depth, value);
    g_autofree char *start = unit_text(scope->unit, (span_t){target.from, target.to + 1});
    g_autofree char *rest = step->text;
    step->text = g_strconcat(start, " ", rest, NULL);
    factors_collect(scope, value, part, step->factors);
    factors_collect(scope, (span_t){factors_name_at(scope->unit, target.from).to, target.to}, "",
                    step->factors);
    tell_outcome(scope, target, value, step->factors);
    tell_variables(explanation, value, part, depth);
    for (guint i = 0; i < guards->len; i++)
        tell_guard(explanation, &g_array_index(guards, guard_t, i), depth + 1);
}

static void tell_skipped(explanation_t *explanation, const node_t *statement,
                         const guard_t *obstacle, int depth)
{
    const bool is_told =
        g_hash_table_contains(explanation->told, GINT_TO_POINTER(obstacle->text.from + 1));
    if (obstacle->is_edge || (is_told && depth > 1) ||
        !is_news(explanation, statement->span.to - 1))
        return;
    steps_add(explanation->steps, &explanation->scope, STEP_SKIPPED, depth,
              (span_t){statement->keyword, statement->span.to - 1});
    tell_guard(explanation, obstacle, depth + 1);
}

/* Whether a later statement that ran has overwritten all that this one assigns. */
static bool is_overwritten(const unit_t *unit, const node_t *statement, const GPtrArray *winners,
                           const char *part)
{
    const span_t target = outline_target(unit, statement);
    for (guint i = 0; i < winners->len; i++) {
        const node_t *winner = winners->pdata[i];
        const span_t other = outline_target(unit, winner);
        const node_t *process = outline_enclosing(winner, NODE_PROCESS);
        const span_t start = {target.from, MIN(target.from + span_length(other), target.to)};
        const bool is_all_of_part = *part && factors_name_at(unit, other.from).to == other.to;
        if (process && process == outline_enclosing(statement, NODE_PROCESS) &&
            (is_all_of_part || unit_same(unit, start, unit, other)))
            return true;
    }
    return false;
}

/* "wait until" makes a whole process wait for the edge. */
static bool must_wait(const explanation_t *explanation, const node_t *statement)
{
    const node_t *process = outline_enclosing(statement, NODE_PROCESS);
    return process && !explanation->at_edge &&
           unit_holds(explanation->scope.unit, process->span, "until");
}

/* By the statements that end before the token `before`. False when none of them runs. */
static bool explain_object(explanation_t *explanation, const object_t *object, const char *part,
                           int before, int depth)
{
    g_autoptr(GPtrArray) statements = subject_assignments(&explanation->scope, object, part);
    g_autoptr(GPtrArray) winners = g_ptr_array_new(), skipped = g_ptr_array_new();
    for (guint i = statements->len; i-- > 0;) {
        node_t *statement = statements->pdata[i];
        const bool is_lost = is_overwritten(explanation->scope.unit, statement, winners, part);
        /* Of the signal that was asked about, every statement that does not run is worth seeing. */
        if (statement->span.to > before || must_wait(explanation, statement) ||
            (is_lost && depth > 0))
            continue;
        g_autoptr(GArray) guards = guards_of(explanation, statement);
        const span_t value = choose_value(explanation, statement, guards);
        if (obstacle_in(guards)) {
            g_ptr_array_add(skipped, statement);
        } else if (!is_lost) {
            g_ptr_array_add(winners, statement);
            tell_assignment(explanation, statement, value, guards, part, depth);
        }
    }
    for (guint i = skipped->len; i-- > 0;) {
        g_autoptr(GArray) guards = guards_of(explanation, skipped->pdata[i]);
        choose_value(explanation, skipped->pdata[i], guards);
        tell_skipped(explanation, skipped->pdata[i], obstacle_in(guards),
                     depth + (winners->len > 0));
    }
    return winners->len > 0;
}

/* A procedure may assign it through a parameter. */
static bool tell_call(const subject_t *subject, GArray *steps)
{
    const unit_t *unit = subject->scope.unit;
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind != NODE_SIMPLE || !unit_is_name(unit, node->keyword) ||
            !unit_is(unit, node->keyword + 1, "(") ||
            unit_closing(unit, node->keyword + 1) != node->span.to - 2 ||
            !unit_holds(unit, node->span, subject->object->name))
            continue;
        why_step_t *step = steps_add(steps, &subject->scope, STEP_UNDECIDED, 0, node->span);
        factors_collect(&subject->scope, node->span, "", step->factors);
        return true;
    }
    return false;
}

static void tell_declaration(const subject_t *subject, GArray *steps)
{
    const object_t *object = subject->object;
    instance_scope_t scope = subject->scope;
    scope.unit = object->unit;
    why_step_t *step = steps_add(steps, &scope, STEP_DEFINITION, 0, object->declaration);
    factors_collect(&scope, (span_t){object->subtype.from, object->declaration.to}, "",
                    step->factors);
}

guint why_declare(inspector_t *inspector, uint32_t signal, GArray *steps)
{
    g_auto(subject_t) subject = subject_of(inspector, signal);
    if (!subject.object)
        return 0;
    g_autoptr(GPtrArray) statements =
        subject_assignments(&subject.scope, subject.object, subject.part);
    if (statements->len > 0)
        tell_declaration(&subject, steps);
    return statements->len;
}

static why_outcome_t explain_from_outside(const subject_t *subject, GArray *steps)
{
    const object_t *object = subject->object;
    link_t link;
    const bool is_read_back = text_among(object->mode, "inout") && object->kind == OBJECT_PORT;
    if (subject_find_link(subject, &link) && !is_read_back) {
        why_step_t *step = link_tell(&link, steps);
        factors_collect(&link.scope, link.read, subject->part, step->factors);
        return WHY_ASSIGNED;
    }
    if (tell_call(subject, steps))
        return WHY_ASSIGNED;
    tell_declaration(subject, steps);
    const bool is_pin = object->kind == OBJECT_PORT && !subject->scope.instance->parent &&
                        text_among(object->mode, "in");
    return is_pin || is_read_back ? WHY_OUTSIDE : WHY_UNDRIVEN;
}

why_outcome_t why_explain(inspector_t *inspector, uint32_t signal, bool at_edge, GArray *steps)
{
    g_auto(subject_t) subject = subject_of(inspector, signal);
    if (!subject.object)
        return WHY_UNDRIVEN;
    g_autoptr(GPtrArray) statements =
        subject_assignments(&subject.scope, subject.object, subject.part);
    if (statements->len == 0)
        return explain_from_outside(&subject, steps);
    g_autoptr(GHashTable) told = g_hash_table_new(NULL, NULL);
    explanation_t explanation = {subject.scope, at_edge, steps, told};
    return explain_object(&explanation, subject.object, subject.part, G_MAXINT, 0) ? WHY_ASSIGNED
                                                                                   : WHY_HELD;
}

/* Of several Quartus settings files or pin files, those that the user means. */
#include "core/vhdl/select/select.h"

#include <string.h>

#include "core/base/foreign_text.h"

enum { MAX_QPF_BYTES = 1 << 20 };

typedef struct {
    const qsf_t *qsf;
    const source_file_t *source;
    const char *top;
    const unit_t *entity; /* the likeliest of that name, or NULL */
    int likeness;         /* of its top to a board's; negative when there is no such top */
    bool is_given;        /* on the command line, or its .qpf is */
    bool is_wanted;       /* its top is the one asked for */
    bool is_present;      /* it is the present revision of a .qpf */
    bool is_old;
} candidate_t;

static const source_file_t *source_of(const inventory_t *inventory, const qsf_t *qsf)
{
    for (guint i = 0; i < inventory->sources->len; i++) {
        const source_file_t *source = inventory->sources->pdata[i];
        if (strcmp(source->name, qsf->name) == 0 && g_str_has_prefix(source->path, qsf->folder))
            return source;
    }
    g_assert_not_reached();
}

/* A .qpf names its present revision first. */
static const char *present_revision(const source_file_t *qpf)
{
    g_autofree char *text = foreign_text_read(qpf->path, MAX_QPF_BYTES, NULL);
    g_autoptr(GRegex) line = g_regex_new("^\\s*PROJECT_REVISION\\s*=\\s*\"?([^\"\\n]*[^\"\\s])",
                                         G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *name =
        text && g_regex_match(line, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
    return name ? text_key(name) : NULL;
}

static void read_project_files(const inventory_t *inventory, candidate_t *candidate)
{
    for (guint i = 0; i < inventory->sources->len; i++) {
        const source_file_t *qpf = inventory->sources->pdata[i];
        if (!source_ends_in(qpf, ".qpf") || !source_is_beside(qpf, candidate->source) ||
            (qpf->original && !qpf->is_given) || present_revision(qpf) != candidate->source->stem)
            continue;
        candidate->is_present = true;
        candidate->is_given |= qpf->is_given;
    }
}

static candidate_t describe(const inventory_t *inventory, const qsf_t *qsf, const char *wanted)
{
    candidate_t candidate = {
        .qsf = qsf, .source = source_of(inventory, qsf), .top = top_named_by(qsf), .likeness = -1};
    const char *form = NULL;
    candidate.entity = definitions_likeliest_entity(inventory, candidate.top);
    if (candidate.entity)
        candidate.likeness = top_likeness(candidate.entity);
    else if (needs_other_form(inventory, candidate.top, &form))
        candidate.likeness = TOP_LIKE_A_BOARD;
    if (candidate.entity && candidate.top == text_key("board"))
        candidate.likeness++; /* the optional lessons' tops may have been handed in with it */
    candidate.is_given = candidate.source->is_given;
    candidate.is_wanted = wanted && candidate.top == text_key(wanted);
    read_project_files(inventory, &candidate);
    candidate.is_old =
        candidate.source->is_aside || (candidate.source->original && !candidate.is_present);
    return candidate;
}

static bool has_present_board(const inventory_t *inventory)
{
    for (guint i = 0; i < inventory->units->len; i++) {
        const unit_t *unit = inventory->units->pdata[i];
        if (unit->kind == UNIT_ENTITY && !unit->source->is_ours && !source_is_old(unit->source) &&
            top_likeness(unit) >= TOP_LIKE_A_BOARD)
            return true;
    }
    return false;
}

/* Even as the only one it must not count, since its list would bring back the old sources. */
static bool is_superseded(const inventory_t *inventory, const candidate_t *candidate,
                          const project_request_t *request)
{
    const source_file_t *top = candidate->entity ? candidate->entity->source : NULL;
    if (!candidate->is_old || candidate->is_given)
        return false;
    if (top && !source_is_old(top))
        return true;
    if (request->top && candidate->is_wanted)
        return false;
    return candidate->source->original || (top && top->original) || has_present_board(inventory);
}

/* Negative when `a` is likelier, and 0 when neither is. */
static int compare(const candidate_t *a, const candidate_t *b, const char **why)
{
    const bool beside = source_is_beside(a->source, b->source);
    const char *const by_copy = "Copies and backups are left out.";
    const char *const by_top = "Its top entity is the most like a whole board.";
    const struct {
        int a, b; /* the greater wins */
        const char *why;
    } tests[] = {
        {a->is_given, b->is_given, "The command line comes first."},
        {a->is_wanted, b->is_wanted, "Its top entity is the one that was asked for."},
        {!a->is_old, !b->is_old, by_copy},
        {a->likeness >= 0, b->likeness >= 0, "Only its top entity is there."},
        {-a->source->depth, -b->source->depth, "The nearer file comes first."},
        /* A part may have a project or a revision of its own beside the whole's. */
        {a->likeness >= TOP_LIKE_A_BOARD, b->likeness >= TOP_LIKE_A_BOARD, by_top},
        {beside && a->is_present, beside && b->is_present, "The .qpf names it as its revision."},
        {a->source->plain_stem == a->source->stem, b->source->plain_stem == b->source->stem,
         by_copy},
        {a->likeness, b->likeness, by_top},
        {beside && copies_is_numbered(b->source, a->source),
         beside && copies_is_numbered(a->source, b->source), by_copy},
        {beside && a->qsf->pins->len > 0, beside && b->qsf->pins->len > 0, "Only it has pins."},
        {beside && a->source->stem == a->top, beside && b->source->stem == b->top,
         "It is named after its top entity."},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(tests); i++) {
        *why = tests[i].why;
        if (tests[i].a != tests[i].b)
            return tests[i].b - tests[i].a;
    }
    *why = "They say the same.";
    return 0;
}

static bool lists_the_same(const qsf_t *a, const qsf_t *b)
{
    bool same = a->files->len == b->files->len;
    for (guint i = 0; same && i < a->files->len; i++)
        same = g_strcmp0(g_array_index(a->files, qsf_file_t, i).path,
                         g_array_index(b->files, qsf_file_t, i).path) == 0;
    return same;
}

/* NULL when either would give the same verdict. */
static const char *find_difference(const candidate_t *a, const candidate_t *b)
{
    if (a->top != b->top)
        return "have different top entities";
    if (g_strcmp0(a->qsf->device, b->qsf->device) != 0)
        return "are for different chips";
    if (a->qsf->pins->len != b->qsf->pins->len || qsf_find_conflict(a->qsf, b->qsf))
        return "have different pins";
    if (!source_is_beside(a->source, b->source) || !lists_the_same(a->qsf, b->qsf))
        return "have different sources";
    return NULL;
}

static bool account_for(needs_t *needs, const candidate_t *left_out, const candidate_t *used,
                        const project_request_t *request, problem_t **problem)
{
    const char *why = NULL;
    const bool is_tie = compare(used, left_out, &why) == 0;
    const char *difference = is_tie ? find_difference(used, left_out) : NULL;
    if (difference && request->top && !used->is_wanted) {
        why = "Neither is for the entity that was asked for.";
    } else if (difference) {
        problem_set(problem, PROBLEM_USAGE,
                    "There is more than one project here: %s and %s. They %s, and no .qpf tells "
                    "which one counts.",
                    used->qsf->name, left_out->qsf->name, difference);
        return problem_advise(problem, "Name the .qsf or the folder of the one that you mean%s.",
                              used->top == left_out->top ? "" : ", or its entity with --top");
    }
    decisions_add(needs->decisions, used->source, left_out->source, why);
    return true;
}

/* Those of a project with another top entity would put this one's ports on wrong pins. */
static void drop_pin_files_of(needs_t *needs, const candidate_t *other, const candidate_t *used)
{
    GPtrArray *files = needs->inventory->pin_files;
    for (guint i = files->len; other->top != used->top && i-- > 0;) {
        const source_file_t *pins = source_of(needs->inventory, files->pdata[i]);
        if (pins->is_given || !source_is_beside(pins, other->source) ||
            (source_is_beside(pins, used->source) && pins->stem != other->source->stem) ||
            pins->stem == used->top)
            continue;
        decisions_add_sentence(needs->decisions, "Did not use \"%s\": it belongs to \"%s\".",
                               pins->name, other->qsf->name);
        g_ptr_array_remove_index(files, i);
    }
}

const qsf_t *settings_choose_qsf(needs_t *needs, const project_request_t *request,
                                 problem_t **problem)
{
    const inventory_t *inventory = needs->inventory;
    const guint count = inventory->qsfs->len;
    g_autofree candidate_t *candidates = g_new(candidate_t, count);
    const candidate_t *best = NULL;
    for (guint i = 0; i < count; i++) {
        const char *why = NULL;
        candidates[i] = describe(inventory, inventory->qsfs->pdata[i],
                                 request->top ? request->top : request->exercise_entity);
        if (!is_superseded(inventory, &candidates[i], request) &&
            (!best || compare(&candidates[i], best, &why) < 0))
            best = &candidates[i];
    }
    /* A lesson's part has no pins, so for it only the choice of sources matters. */
    for (guint i = 0; i < count && !request->exercise_entity; i++) {
        if (!best)
            decisions_add_sentence(needs->decisions,
                                   "Did not use \"%s\": it belongs to an old copy.",
                                   candidates[i].qsf->name);
        else if (&candidates[i] != best &&
                 !account_for(needs, &candidates[i], best, request, problem))
            return NULL;
        else
            drop_pin_files_of(needs, &candidates[i], best);
    }
    return best ? best->qsf : NULL;
}

static int compare_pin_files(const void *left, const void *right, void *inventory)
{
    return source_compare(source_of(inventory, *(qsf_t *const *)left),
                          source_of(inventory, *(qsf_t *const *)right), NULL);
}

static bool replaces(const inventory_t *inventory, const qsf_t *file, const qsf_t *later)
{
    const source_file_t *first = source_of(inventory, file), *second = source_of(inventory, later);
    if (second->is_given || !source_is_same_kind(first, second))
        return false;
    return first->is_given || second->original == first ||
           (copies_is_numbered(second, first) && qsf_find_conflict(file, later));
}

void settings_sift_pin_files(needs_t *needs)
{
    const inventory_t *inventory = needs->inventory;
    GPtrArray *files = inventory->pin_files;
    g_ptr_array_sort_with_data(files, compare_pin_files, needs->inventory);
    for (guint i = files->len; i-- > 0;) {
        const source_file_t *source = source_of(inventory, files->pdata[i]);
        guint first = 0;
        while (first < i && !replaces(inventory, files->pdata[first], files->pdata[i]))
            first++;
        if (first < i && !needs->exercise)
            decisions_add_likelier(needs->decisions, source_of(inventory, files->pdata[first]),
                                   source, NULL);
        if (first < i || (source->is_aside && !source->is_given))
            g_ptr_array_remove_index(files, i);
    }
}

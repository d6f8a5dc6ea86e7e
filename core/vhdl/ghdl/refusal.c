#include "core/vhdl/ghdl/refusal.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/quartus/quartus_check.h"

static const char error_pattern[] =
    "^(\\S+):(\\d+):(\\d+):(?!\\s*(?:warning|note|\\((?:assert\\w*|report) (?:note|warning)))"
    "(?:error:)?\\s*(.*)$";

static unit_t *locate_match(const draft_t *draft, const GMatchInfo *match, int *at)
{
    g_autofree char *file = g_match_info_fetch(match, 1);
    g_autofree char *line = g_match_info_fetch(match, 2);
    g_autofree char *column = g_match_info_fetch(match, 3);
    return copy_locate(draft, file, (int)strtol(line, NULL, 10), (int)strtol(column, NULL, 10), at);
}

/* GHDL's words without the private files' names. */
static char *cleaned(const char *text)
{
    g_autoptr(GRegex) place =
        g_regex_new("\\s*(at |\\()?\\S*\\.(vhdl?|v\\d\\d):\\d+(:\\d+)?\\)?", 0, 0, NULL);
    return g_strstrip(g_regex_replace_literal(place, text, -1, 0, "", 0, NULL));
}

static refusal_t read_error(const draft_t *draft, const GMatchInfo *match)
{
    g_autofree char *text = g_match_info_fetch(match, 4);
    refusal_t refusal = {.text = cleaned(text)};
    refusal.unit = locate_match(draft, match, &refusal.at);
    return refusal;
}

refusal_t refusal_read(const draft_t *draft, const process_result_t *result)
{
    g_autofree char *both =
        g_strconcat(result->error, "\n", result->status ? result->out : "", NULL);
    g_autofree char *output = text_utf8(both);
    refusal_t refusal = {.crashed = result->status < 0 || strstr(output, "GHDL Bug occurred") ||
                                    strstr(output, "\nraised ")};
    g_autoptr(GRegex) error = g_regex_new(error_pattern, G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GRegex) mention = g_regex_new("\\((\\S+):(\\d+):(\\d+)\\)", 0, 0, NULL);
    g_autoptr(GRegex) placeless =
        g_regex_new("^(?:\\S*ghdl\\S*:)?\\s*(?:error: *)(.*)$|^\\S*ghdl\\S*: *(?!warning)(.*)$",
                    G_REGEX_MULTILINE | G_REGEX_DUPNAMES, 0, NULL);
    g_autoptr(GMatchInfo) first = NULL, mentioned = NULL, general = NULL;
    if (g_regex_match(error, output, 0, &first)) {
        refusal = read_error(draft, first); /* a crash after a first error may be its wreckage */
    } else if (refusal.crashed && g_regex_match(mention, output, 0, &mentioned)) {
        refusal.unit = locate_match(draft, mentioned, &refusal.at);
    } else if (!refusal.crashed && g_regex_match(placeless, output, 0, &general)) {
        g_autofree char *text =
            g_match_info_fetch(general, g_match_info_get_match_count(general) - 1);
        refusal.text = cleaned(text);
    }
    return refusal;
}

void refusal_clear(refusal_t *refusal)
{
    g_clear_pointer(&refusal->text, g_free);
}

static bool explain_crash(const refusal_t *refusal, problem_t **problem)
{
    problem_set(problem, PROBLEM_TOOL_CRASH,
                "GHDL failed on this design. That is a fault in GHDL, not in your VHDL.");
    problem_advise(problem, refusal->unit ? "Saying the same in another way may get round it."
                                          : "--engine ghdl, or a newer GHDL, may get round it.");
    return refusal->unit && unit_blame(refusal->unit, refusal->at, problem);
}

/* The instance or the mention of one of our own units, to show in its place. */
static void blame_user_of(const draft_t *draft, const unit_t *ours, problem_t **problem)
{
    for (guint i = 0; ours && i < draft->units->len; i++) {
        const unit_t *unit = draft->units->pdata[i];
        for (guint j = 0; unit->source && !unit->source->is_ours && j < unit->nodes->len; j++) {
            instance_t instance;
            if (instance_read(unit, unit->nodes->pdata[j], &instance) &&
                instance.entity == ours->name) {
                unit_blame(unit, instance.node->span.from, problem);
                return;
            }
        }
        for (int at = 0; ours->kind == UNIT_PACKAGE_BODY && unit->source &&
                         !unit->source->is_ours && at < unit_all(unit).to;
             at++)
            if (unit_key(unit, at) == ours->name) {
                unit_blame(unit, at, problem);
                return;
            }
    }
}

static bool is_error(const draft_t *draft, const refusal_t *refusal, message_class_t class)
{
    return advice_classify(refusal->text) == class &&
           !tolerated_may_apply(draft->units, refusal->unit, refusal->at, refusal->text);
}

static bool is_mended(const unit_t *unit, span_t span)
{
    for (int at = span.from; at < span.to; at++)
        if (unit_token(unit, at)->column == 0)
            return true;
    return false;
}

/* Whether no mend has touched its statement, or the head of a loop around it. Of an instance, only
 * the actual counts: a mend names the entity and the formals in nearly all. */
static bool stands_as_written(const refusal_t *refusal)
{
    const unit_t *unit = refusal->unit;
    const node_t *node = outline_node_at(unit, refusal->at);
    instance_t instance;
    if (instance_read(unit, node, &instance))
        return refusal_is_users(refusal);
    if (is_mended(unit, node->kind == NODE_SIMPLE ? node->span : node->head))
        return false;
    for (; node; node = node->parent)
        if (node->kind == NODE_LOOP && is_mended(unit, node->head))
            return false;
    return refusal_is_users(refusal);
}

bool refusal_explain(const draft_t *draft, const refusal_t *refusal, problem_t **problem)
{
    const unit_t *unit = refusal->unit;
    if (refusal->crashed || !refusal->text)
        return explain_crash(refusal, problem);
    if (!unit || !unit->source || unit->source->is_ours || unit->source->is_derived) {
        const char *assertion = strstr(refusal->text, "): ");
        problem_set(problem, PROBLEM_UNSUPPORTED, "This design cannot be run: %s.",
                    assertion ? assertion + strlen("): ") : refusal->text);
        blame_user_of(draft, unit, problem);
        return false;
    }
    if (is_error(draft, refusal, MESSAGE_SYNTHESIS_ERROR) && stands_as_written(refusal))
        advice_give(draft, refusal, problem);
    else
        advice_give_without_blame(refusal, problem);
    return false;
}

bool refusal_is_users(const refusal_t *refusal)
{
    const source_file_t *source = refusal->unit ? refusal->unit->source : NULL;
    return source && !source->is_ours && !source->is_derived &&
           unit_token(refusal->unit, refusal->at)->column > 0;
}

/* `action` is -i to parse, or -s to analyse too. */
static bool run_ghdl(const draft_t *draft, const char *action, standard_t standard, job_t *job,
                     process_result_t *result, problem_t **problem)
{
    g_autofree char *folder = ghdl_find(job, problem) ? files_make_scratch(problem) : NULL;
    if (!folder)
        return false;
    g_autoptr(GPtrArray) files = copy_write(draft, folder, problem);
    g_autoptr(GPtrArray) command = copy_command(action, standard);
    if (files)
        copy_command_add(command, files);
    const bool ran = files && copy_run(command, folder, job, result, problem);
    files_remove_tree(folder);
    return ran;
}

bool refusal_check_syntax(const GPtrArray *units, job_t *job, problem_t **problem)
{
    g_autoptr(draft_t) draft = draft_copy(units);
    g_auto(process_result_t) result = {0};
    if (!run_ghdl(draft, "-i", copy_standard(draft), job, &result, problem))
        return false;
    g_auto(refusal_t) refusal = refusal_read(draft, &result);
    if (result.status == 0 && !refusal.unit)
        return true;
    if (!refusal.unit || !refusal.text)
        return explain_crash(&refusal, problem);
    advice_give_on_syntax(draft, &refusal, problem);
    return false;
}

GArray *refusal_analyse(const draft_t *draft, standard_t standard, job_t *job, problem_t **problem)
{
    g_auto(process_result_t) result = {0};
    if (!run_ghdl(draft, "-s", standard, job, &result, problem))
        return NULL;
    GArray *errors = ARRAY_NEW_CLEARED_BY(refusal_t, (GDestroyNotify)refusal_clear);
    g_autofree char *output = text_utf8(result.error);
    g_autoptr(GRegex) regex = g_regex_new(error_pattern, G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, output, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        const refusal_t error = read_error(draft, match);
        g_array_append_val(errors, error);
    }
    return errors;
}

/* The user's unit that `mended` is a copy of, or NULL. */
static const unit_t *find_original(const GPtrArray *units, const unit_t *mended)
{
    for (guint i = 0; mended && i < units->len; i++) {
        const unit_t *unit = units->pdata[i];
        if (unit->source == mended->source && !unit->source->is_ours && !unit->source->is_derived &&
            unit->kind == mended->kind && unit->name == mended->name &&
            unit_key(unit, unit->name_at) == unit_key(mended, mended->name_at))
            return unit;
    }
    return NULL;
}

/* The draft as far as `mended`, which is put back as it was written. It keeps its mended context
 * clause, since GHDL has no vendor's library. */
static draft_t *draft_with_original(const draft_t *draft, const unit_t *mended,
                                    const unit_t *original)
{
    guint index = 0;
    g_ptr_array_find(draft->units, mended, &index);
    draft_t *trial = draft_copy(draft->units);
    g_ptr_array_set_size(trial->units, (int)index + 1);
    unit_t *unit = trial->units->pdata[index];
    const int from = original->root->keyword;
    g_array_set_size(unit->tokens, (guint)unit->root->keyword);
    g_array_append_vals(unit->tokens, unit_token(original, from),
                        (guint)(unit_all(original).to - from));
    outline_build(unit);
    return trial;
}

/* Whether an error in the text as written is the one that the mended text has. */
static bool is_same_error(const refusal_t *written, const refusal_t *mended)
{
    if (!refusal_is_users(written) || written->unit->source != mended->unit->source ||
        !advice_is_same(written->text, mended->text))
        return false;
    const token_t *token = unit_token(mended->unit, mended->at);
    const node_t *statement = outline_node_at(written->unit, written->at);
    if (statement->kind != NODE_SIMPLE)
        return token->line == unit_token(written->unit, written->at)->line;
    const bool is_about_name = g_str_has_prefix(written->text, "no declaration");
    return token->line >= unit_token(written->unit, statement->span.from)->line &&
           token->line <= unit_token(written->unit, statement->span.to - 1)->line &&
           (!is_about_name || token->key == unit_key(written->unit, written->at));
}

bool refusal_check_analysis(const draft_t *draft, const GPtrArray *units, job_t *job,
                            problem_t **problem)
{
    const standard_t standard = copy_standard(draft);
    g_autoptr(GArray) errors = refusal_analyse(draft, standard, job, problem);
    if (!errors || !errors->len)
        return errors != NULL;
    /* Only the first counts: the rest may follow from it. */
    const refusal_t *first = &g_array_index(errors, refusal_t, 0);
    const unit_t *original = find_original(units, first->unit);
    if (!original)
        return true;
    g_autoptr(GArray) as_1993 = refusal_analyse(draft, STANDARD_93, job, problem);
    if (!as_1993 || !as_1993->len)
        return as_1993 != NULL;
    g_autoptr(draft_t) trial = draft_with_original(draft, first->unit, original);
    g_autoptr(GArray) as_written = refusal_analyse(trial, standard, job, problem);
    for (guint i = 0; as_written && i < as_written->len; i++) {
        const refusal_t *error = &g_array_index(as_written, refusal_t, i);
        if (is_same_error(error, first) && is_error(trial, error, MESSAGE_ANALYSIS_ERROR)) {
            advice_give(trial, error, problem);
            return false;
        }
    }
    return as_written != NULL;
}

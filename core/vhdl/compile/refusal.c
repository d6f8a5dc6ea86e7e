#include "core/vhdl/compile/refusal.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/vhdl/compile/advice.h"
#include "core/vhdl/ghdl.h"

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

refusal_t refusal_read(const draft_t *draft, const process_result_t *result)
{
    g_autofree char *both =
        g_strconcat(result->error, "\n", result->status ? result->out : "", NULL);
    g_autofree char *output = text_utf8(both);
    refusal_t refusal = {.crashed = result->status < 0 || strstr(output, "GHDL Bug occurred") ||
                                    strstr(output, "\nraised ")};
    g_autoptr(GRegex) error = g_regex_new(
        "^(\\S+):(\\d+):(\\d+):(?!\\s*(?:warning|note|\\((?:assert\\w*|report) (?:note|warning)))"
        "(?:error:)?\\s*(.*)$",
        G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GRegex) mention = g_regex_new("\\((\\S+):(\\d+):(\\d+)\\)", 0, 0, NULL);
    g_autoptr(GRegex) placeless =
        g_regex_new("^(?:\\S*ghdl\\S*:)?\\s*(?:error: *)(.*)$|^\\S*ghdl\\S*: *(?!warning)(.*)$",
                    G_REGEX_MULTILINE | G_REGEX_DUPNAMES, 0, NULL);
    g_autoptr(GMatchInfo) first = NULL, mentioned = NULL, general = NULL;
    if (g_regex_match(error, output, 0, &first)) {
        g_autofree char *text = g_match_info_fetch(first, 4);
        refusal.text = cleaned(text);
        refusal.unit = locate_match(draft, first, &refusal.at);
        refusal.crashed = false; /* what follows a first error may be its wreckage */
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
    return refusal->unit && source_blame(refusal->unit, refusal->at, problem);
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
                source_blame(unit, instance.node->span.from, problem);
                return;
            }
        }
        for (int at = 0; ours->kind == UNIT_PACKAGE_BODY && unit->source &&
                         !unit->source->is_ours && at < unit_all(unit).to;
             at++)
            if (unit_key(unit, at) == ours->name) {
                source_blame(unit, at, problem);
                return;
            }
    }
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
    advice_give(draft, refusal, false, problem);
    return false;
}

static bool explain_syntax(const draft_t *draft, const refusal_t *refusal, problem_t **problem)
{
    if (!refusal->unit || !refusal->text)
        return explain_crash(refusal, problem);
    advice_give(draft, refusal, true, problem);
    return false;
}

bool refusal_is_users(const refusal_t *refusal)
{
    const source_t *source = refusal->unit ? refusal->unit->source : NULL;
    return source && !source->is_ours && !source->is_derived &&
           unit_token(refusal->unit, refusal->at)->column > 0;
}

static bool parse(const draft_t *draft, const char *folder, job_t *job, problem_t **problem)
{
    g_autoptr(GPtrArray) files = copy_write(draft, folder, problem);
    if (!files)
        return false;
    g_autoptr(GPtrArray) command = copy_command("-i", copy_standard(draft));
    copy_command_add(command, files);
    g_auto(process_result_t) result = {0};
    if (!copy_run(command, folder, job, &result, problem))
        return false;
    g_auto(refusal_t) refusal = refusal_read(draft, &result);
    return (result.status == 0 && !refusal.unit) || explain_syntax(draft, &refusal, problem);
}

bool refusal_check_syntax(const GPtrArray *units, job_t *job, problem_t **problem)
{
    g_autofree char *folder = ghdl_find(job, problem) ? files_make_scratch(problem) : NULL;
    if (!folder)
        return false;
    g_autoptr(draft_t) draft = draft_copy(units);
    const bool parsed = parse(draft, folder, job, problem);
    files_remove_tree(folder);
    return parsed;
}

/* Names the process or the loop in which GHDL's simulator hangs, or fills its memory. */
#include "core/vhdl/ghdl/failure_finders.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"

#define LABEL "cursorlab_at_"

void hang_label_processes(draft_t *draft)
{
    for (guint i = 0; i < draft->units->len; i++) {
        unit_t *unit = draft->units->pdata[i];
        if (!unit->source || unit->source->is_ours || unit->kind != UNIT_ARCHITECTURE)
            continue;
        for (guint j = 0; j < unit->nodes->len; j++) {
            const node_t *node = unit->nodes->pdata[j];
            const int first = node->span.from;
            if (outline_is_process(unit, node) && !unit_is(unit, first + 1, ":"))
                unit_prepend(unit, first, LABEL "%d_%d_%u :", unit->source->number,
                             unit_token(unit, first)->line, j);
        }
        unit_commit(unit);
    }
}

/* The innermost on the line that a match gives, as a source's number and a line's. */
static statement_t statement_at(const project_t *project, const GMatchInfo *match)
{
    g_autofree char *number = g_match_info_fetch(match, 1);
    g_autofree char *line = g_match_info_fetch(match, 2);
    statement_t found = {0};
    for (guint i = 0; i < project->units->len; i++) {
        const unit_t *unit = project->units->pdata[i];
        if (!unit->source || unit->source->is_ours ||
            unit->source->number != strtol(number, NULL, 10))
            continue;
        for (guint j = 0; j < unit->nodes->len; j++) {
            const node_t *node = unit->nodes->pdata[j];
            if (unit_token(unit, node->span.from)->line <= strtol(line, NULL, 10) &&
                unit_token(unit, node->span.to - 1)->line >= strtol(line, NULL, 10))
                found = (statement_t){unit, node};
        }
    }
    return found;
}

/* From a backtrace, which the mcode back end gives before GHDL 5: the innermost open-ended loop. */
static statement_t find_in_backtrace(const project_t *project, const char *messages,
                                     statement_t *innermost)
{
    g_autoptr(GRegex) frame =
        g_regex_new("^ +from: .* source(\\d+)_\\d+\\.vhd:(\\d+)", G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(frame, messages, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        statement_t statement = statement_at(project, match);
        if (!innermost->node)
            *innermost = statement;
        for (; statement.node; statement.node = statement.node->parent)
            if (loop_is_open_ended(statement.unit, statement.node))
                return statement;
    }
    return (statement_t){0};
}

static statement_t only_open_loop(const project_t *project, statement_t from, bool *has_any)
{
    g_autoptr(GArray) loops = loops_find(project->units, from);
    guint count = 0;
    while (count < loops->len && loop_is_open_ended(g_array_index(loops, statement_t, count).unit,
                                                    g_array_index(loops, statement_t, count).node))
        count++;
    *has_any = count > 0;
    return count == 1 ? g_array_index(loops, statement_t, 0) : (statement_t){0};
}

static bool lacks_list(statement_t process)
{
    return process.node->kind == NODE_PROCESS && span_length(process.node->head) == 0;
}

/* Of several with that label, the one that is able to hang. */
static statement_t find_labelled(const project_t *project, const char *label)
{
    statement_t last = {0}, suspect = {0};
    int count = 0, suspects = 0;
    for (guint i = 0; i < project->units->len; i++) {
        const unit_t *unit = project->units->pdata[i];
        for (guint j = 0; unit->source && !unit->source->is_ours && j < unit->nodes->len; j++) {
            const statement_t process = {unit, unit->nodes->pdata[j]};
            if (unit_key(unit, process.node->span.from) != label ||
                !unit_is(unit, process.node->span.from + 1, ":") ||
                !outline_is_process(unit, process.node))
                continue;
            bool has_open_loop = false;
            only_open_loop(project, process, &has_open_loop);
            last = process;
            count++;
            if (has_open_loop || lacks_list(process)) {
                suspect = process;
                suspects++;
            }
        }
    }
    if (count == 1)
        return last;
    return suspects == 1 ? suspect : (statement_t){0};
}

/* "in process .top(rtl).u@part(rtl).LABEL", or from GHDL 5 on "instance: /top/u/LABEL". */
static statement_t find_process(const project_t *project, const char *messages)
{
    g_autoptr(GRegex) path =
        g_regex_new("^(?:in process | +instance: ).*[./](?:" LABEL "(\\d+)_(\\d+)_\\d+|(\\w+))$",
                    G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(path, messages, 0, &match))
        return (statement_t){0};
    g_autofree char *label = g_match_info_fetch(match, 3);
    if (label && *label)
        return find_labelled(project, text_key(label));
    statement_t found = statement_at(project, match);
    while (found.node && !outline_is_process(found.unit, found.node))
        found.node = found.node->parent;
    return found;
}

static statement_t find_culprit(const project_t *project, const char *messages)
{
    statement_t innermost = {0};
    statement_t loop = find_in_backtrace(project, messages, &innermost);
    if (loop.node)
        return loop;
    const statement_t process = find_process(project, messages);
    bool has_open_loop = false;
    if (process.node && !innermost.node)
        loop = only_open_loop(project, process, &has_open_loop);
    if (loop.node)
        return loop;
    return process.node ? process : innermost;
}

static const char *advice_for(statement_t statement)
{
    if (loop_is_open_ended(statement.unit, statement.node))
        return "The simulator was in this loop. See that its condition comes to end it.\nNo signal "
               "changes while a loop runs: test a signal with an if, once each clock.";
    if (lacks_list(statement))
        return "The simulator was in this process. Each way through it needs a wait,\nsince it has "
               "no sensitivity list.";
    if (statement.node->kind == NODE_PROCESS)
        return "The simulator was in this process.\nLook for a loop or an array that is far too "
               "large.";
    return "The simulator was in this statement. Look for a size that is far too large.";
}

/* A full stack ends the simulator without a word, or as a fault of its own. */
static void explain_full_stack(const project_t *project, const char *messages, problem_t **problem)
{
    if (!strstr(messages, "stack overflow") && g_regex_match_simple("error|Bug", messages, 0, 0))
        return;
    const statement_t recursion = loops_find_recursion(project->units, (statement_t){0});
    if (recursion.node)
        loops_blame_recursion(recursion, problem);
}

void hang_explain(const project_t *project, process_t *simulator, problem_t **problem)
{
    const bool ran_away = process_ran_away(simulator, problem);
    g_autofree char *messages = text_utf8(process_messages(simulator));
    if (!ran_away) {
        if (!*problem)
            explain_full_stack(project, messages, problem);
        return;
    }
    const statement_t culprit = find_culprit(project, messages);
    if (culprit.node)
        statement_blame(culprit, advice_for(culprit), problem);
}

/* Finds VHDL-2008 in a project that Quartus will read as VHDL-93, which is its default. */
#include <string.h>

#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/ghdl/refusal.h"
#include "core/vhdl/quartus/quartus_check.h"
#include "core/vhdl/syntax/statements.h"

/* A comment in the file can choose its standard. */
static bool is_read_as_1993(const source_file_t *source)
{
    for (int line = 1; line <= source->line_count; line++)
        if (strcasestr(source_line(source, line), "VHDL_INPUT_VERSION VHDL_2008"))
            return false;
    return !source->is_ours && !source->is_derived;
}

/* GHDL cannot tell of these, since comments are dropped and mends rewrite the rest. */
static int find_rewritten(const unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (assignment_is_matching(unit, node) ||
            (node->kind == NODE_PROCESS && unit_is(unit, node->head.from, "all")))
            return unit_token(unit, node->keyword)->line;
    }
    for (int line = 1; line <= unit->source->line_count; line++) {
        const char *text = source_line(unit->source, line), *opening = strstr(text, "/*");
        if (opening && !memchr(text, '"', (size_t)(opening - text)) &&
            !g_strstr_len(text, opening - text, "--"))
            return line;
    }
    return 0;
}

/* Quartus takes these in VHDL-93 too. */
static bool is_forgiven(const char *message)
{
    return g_regex_match_simple("static|of mode buffer|buffer (port|signal)", message, 0, 0);
}

/* "SOURCE LINE" of the first error that VHDL-2008 cures; "" for none; NULL if GHDL did not run. */
static char *analyse(const draft_t *draft, job_t *job, problem_t **problem)
{
    g_autoptr(GArray) errors = refusal_analyse(draft, STANDARD_93, job, problem);
    if (!errors)
        return NULL;
    const refusal_t *first = errors->len ? &g_array_index(errors, refusal_t, 0) : NULL;
    for (guint i = 1; first && is_forgiven(first->text) && i < errors->len; i++)
        first = &g_array_index(errors, refusal_t, i);
    if (!first || is_forgiven(first->text) || !refusal_is_users(first))
        return g_strdup("");
    g_autoptr(GArray) in_2008 = refusal_analyse(draft, STANDARD_2008, job, problem);
    if (!in_2008)
        return NULL;
    if (in_2008->len)
        return g_strdup("");
    return g_strdup_printf("%d %d", first->unit->source->number,
                           unit_token(first->unit, first->at)->line);
}

static char *ask_ghdl(const project_t *project, job_t *job, problem_t **problem)
{
    const ghdl_t *ghdl = ghdl_find(job, problem);
    if (!ghdl)
        return NULL;
    g_autoptr(cache_key_t) key = cache_key_new("first line that is not VHDL-93");
    cache_key_add(key, ghdl->identity, -1);
    g_autoptr(draft_t) as_written = draft_copy(project->units);
    copy_add_to_key(as_written, key);
    char *answer = cache_load(key, NULL);
    if (answer)
        return answer;
    g_autoptr(draft_t) draft =
        draft_make(project->inventory, project->units, DRAFT_SIMULATION | DRAFT_RESCUE, NULL);
    answer = draft ? analyse(draft, job, problem) : g_strdup("");
    if (answer)
        cache_store(key, answer, strlen(answer));
    return answer;
}

static void warn(const project_t *project, const source_file_t *source, int line,
                 GPtrArray *warnings)
{
    problem_t *warning = NULL;
    problem_set(&warning, PROBLEM_REFUSED,
                "This line needs VHDL-2008, but %s leaves Quartus at VHDL-93.", project->qsf->name);
    problem_advise(&warning,
                   "In Quartus, choose VHDL 2008 under Assignments > Settings > VHDL Input. "
                   "Or add to the .qsf: set_global_assignment -name VHDL_INPUT_VERSION "
                   "VHDL_2008");
    problem_locate(&warning, location_at(source->name, line, source_line(source, line)));
    g_ptr_array_add(warnings, warning);
}

bool warnings_find_standard(const project_t *project, GPtrArray *warnings, job_t *job,
                            problem_t **problem)
{
    if (!project->qsf || project->qsf->vhdl_2008)
        return true;
    for (guint i = 0; i < project->units->len; i++) {
        const unit_t *unit = project->units->pdata[i];
        const int line = is_read_as_1993(unit->source) ? find_rewritten(unit) : 0;
        if (line) {
            warn(project, unit->source, line, warnings);
            return true;
        }
    }
    g_autofree char *answer = ask_ghdl(project, job, problem);
    if (!answer || !*answer)
        return answer != NULL;
    char *rest = NULL;
    const guint64 number = g_ascii_strtoull(answer, &rest, 10);
    const GPtrArray *sources = project->inventory->sources;
    if (number < sources->len && is_read_as_1993(sources->pdata[number]))
        warn(project, sources->pdata[number], (int)g_ascii_strtoll(rest, NULL, 10), warnings);
    return true;
}

/* From a project to GHDL's dump of its netlist. */
#include <string.h>

#include "core/base/files.h"
#include "core/netlist/netlist.h"
#include "core/vhdl/ghdl/dump_guards.h"
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/ghdl/retry_with_mends.h"
#include "core/vhdl/mend/applied_mends.h"
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/declared_objects.h"
#include "core/vhdl/vhdl_project.h"

static GPtrArray *synthesis_command(const attempt_t *attempt, const GPtrArray *files)
{
    GPtrArray *command = copy_command("--synth", attempt->standard);
    copy_command_add(command, attempt->options);
    if (attempt->without_memories)
        g_ptr_array_add(command, g_strdup("-dm"));
    copy_command_add(command, files);
    g_ptr_array_add(command, g_strdup("-e"));
    g_ptr_array_add(command, g_convert(vhdl_of(attempt->project)->top_unit->name, -1, "LATIN1",
                                       "UTF-8", NULL, NULL, NULL));
    return command;
}

static bool add_generic(const project_t *project, const char *setting, GPtrArray *options,
                        problem_t **problem)
{
    const unit_t *top = vhdl_of(project)->top_unit;
    const char *value = strchrnul(setting, '=');
    g_autofree char *name = g_strndup(setting, (gsize)(value - setting));
    g_autoptr(GPtrArray) generics = objects_of(top, top->root, OBJECT_GENERIC);
    if (!*value++ || !objects_named(generics, text_key(name))) {
        problem_set(problem, PROBLEM_PORTS, "The entity \"%s\" has no generic \"%s\".",
                    project->top.name, name);
        problem_advise(problem, "Keep the generics that the starter file has.");
        return unit_blame(top, top->name_at, problem);
    }
    const bool is_string = value[0] == '"' && value[1]; /* which GHDL takes without its quotes */
    text_add(options, "-g%s=%.*s", name, (int)strlen(value) - 2 * is_string, value + is_string);
    return true;
}

static GPtrArray *synthesis_options(const project_t *project, const ghdl_t *ghdl,
                                    const char *const *generics, problem_t **problem)
{
    g_autoptr(GPtrArray) options = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(options, g_strdup("--out=dump"));
    /* Leave indexing to us: GHDL's multiplexers for two indexes pick the wrong element. */
    g_ptr_array_add(options, g_strdup("-de"));
    if (ghdl->major >= 2)
        g_ptr_array_add(options, g_strdup("--latches"));
    for (; generics && *generics; generics++)
        if (!add_generic(project, *generics, options, problem))
            return NULL;
    return g_steal_pointer(&options);
}

static bool check_conflicts(const attempt_t *attempt, const char *dump, problem_t **problem)
{
    const GArray *conflicts = attempt->draft->conflicts;
    g_autoptr(netlist_t) netlist =
        conflicts->len ? ghdl_read_netlist(dump, attempt->project, problem) : NULL;
    if (!netlist)
        return conflicts->len == 0;
    g_autofree bool *observed = netlist_observed_nets(netlist);
    for (guint i = 0; i < netlist->gates->len; i++) {
        const gate_t *gate = netlist->gates->pdata[i];
        for (guint j = 0; gate->name && j < conflicts->len; j++) {
            const conflict_t *conflict = &g_array_index(conflicts, conflict_t, j);
            if (strcmp(gate->name, conflict->signal) == 0 && observed[gate->outputs[0]->index])
                return problem_propagate(problem, problem_copy(conflict->problem));
        }
    }
    return true;
}

static bool save_constants(attempt_t *attempt, problem_t **problem)
{
    if (attempt->draft->ghdl >= 3)
        return true;
    if (lost_constants_mend_tables(attempt->draft, attempt->result.out)) {
        attempt->without_memories = true; /* GHDL crashes on a memory in a record */
        if (!attempt_repeat(attempt, problem))
            return false;
    }
    if (lost_constants_mend_operands(attempt->draft, attempt->result.out) &&
        !attempt_repeat(attempt, problem))
        return false;
    return lost_constants_check(attempt->draft, attempt->result.out, problem);
}

static bool save_registers(attempt_t *attempt, problem_t **problem)
{
    return !lost_registers_mend(attempt->draft, attempt->result.out) ||
           attempt_repeat(attempt, problem);
}

static char *synthesise(attempt_t *attempt, problem_t **problem)
{
    if (!attempt_run(attempt, problem) || !save_registers(attempt, problem) ||
        !save_constants(attempt, problem))
        return NULL;
    g_autofree char *dump = g_steal_pointer(&attempt->result.out);
    if (!check_conflicts(attempt, dump, problem))
        return NULL;
    if (!tables_are_suspect(dump))
        return g_steal_pointer(&dump);
    attempt->without_memories = true;
    return attempt_repeat(attempt, problem) ? tables_correct(dump, attempt->result.out) : NULL;
}

static char *run(attempt_t *attempt, problem_t **problem)
{
    g_autofree char *folder = files_make_scratch(problem);
    attempt->folder = folder;
    job_report(attempt->job, "Synthesising", -1);
    char *dump = folder ? synthesise(attempt, problem) : NULL;
    files_remove_tree(folder);
    return dump;
}

static cache_key_t *key_for(const attempt_t *attempt, const ghdl_t *ghdl)
{
    const draft_t *draft = attempt->draft;
    cache_key_t *key = cache_key_new("applied mends and checked netlist dump");
    cache_key_add(key, ghdl->identity, -1);
    cache_key_add(key, vhdl_of(attempt->project)->top_unit->name, -1);
    for (guint i = 0; i < attempt->options->len; i++)
        cache_key_add(key, attempt->options->pdata[i], -1);
    for (guint i = 0; i < draft->switched_off->len; i++)
        cache_key_add(key, ((const mend_row_t *)draft->switched_off->pdata[i])->name, -1);
    /* The entry has the user's files and lines, so those are part of what it was made from. */
    g_autofree char *mends = applied_write(draft->applied);
    cache_key_add(key, mends, -1);
    for (guint i = 0; i < attempt->project->units->len; i++)
        cache_key_add(key, ((const unit_t *)attempt->project->units->pdata[i])->source->name, -1);
    copy_add_to_key(draft, key);
    return key;
}

static char *load(cache_key_t *key, draft_t *draft)
{
    g_autofree char *entry = cache_load(key, NULL);
    return entry ? g_strdup(applied_read(entry, draft->applied)) : NULL;
}

static void store(cache_key_t *key, const draft_t *draft, const char *dump)
{
    g_autofree char *mends = applied_write(draft->applied);
    g_autofree char *entry = g_strconcat(mends, dump, NULL);
    cache_store(key, entry, strlen(entry));
}

char *ghdl_synthesise(project_t *project, const char *const *generics, job_t *job,
                      problem_t **problem)
{
    if (vhdl_of(project)->unread) {
        problem_set(problem, PROBLEM_UNSUPPORTED,
                    "\"%s\" uses a form of VHDL that cursorlab cannot prepare for synthesis.",
                    vhdl_of(project)->unread->name);
        unit_blame(vhdl_of(project)->unread, vhdl_of(project)->unread->name_at, problem);
        return NULL;
    }
    const ghdl_t *ghdl = ghdl_find(job, problem);
    g_autoptr(GPtrArray) options =
        ghdl ? synthesis_options(project, ghdl, generics, problem) : NULL;
    if (!options)
        return NULL;
    g_auto(attempt_t) attempt = {
        .project = project,
        .job = job,
        .command = synthesis_command,
        .options = options,
        .without_memories = ghdl->major < 2, /* 1.0 gets even plain ones wrong */
        .draft = draft_make(project->inventory, project->units, DRAFT_SYNTHESIS, problem),
    };
    if (!attempt.draft)
        return NULL;

    g_autoptr(cache_key_t) key = key_for(&attempt, ghdl);
    char *dump = load(key, attempt.draft);
    if (!dump) {
        dump = run(&attempt, problem);
        if (dump)
            store(key, attempt.draft, dump);
    }
    applied_give_to_project(attempt.draft->applied, project);
    return dump;
}

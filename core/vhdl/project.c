#include "core/vhdl/project.h"

#include <string.h>

#include "core/base/files.h"
#include "core/vhdl/ghdl/refusal.h"
#include "core/vhdl/project_parts.h"
#include "core/vhdl/select/select.h"

static bool choose_units(project_t *project, const project_request_t *request, job_t *job,
                         problem_t **problem)
{
    g_autoptr(problem_t) cause = NULL;
    g_autoptr(GPtrArray) suspects = g_ptr_array_new();
    g_autoptr(decisions_t) decisions = decisions_new();
    needs_t needs = {.inventory = project->inventory,
                     .units = project->units,
                     .suspects = suspects,
                     .decisions = decisions,
                     .exercise =
                         request->exercise_entity ? tokens_key(request->exercise_entity) : NULL};
    settings_sift_pin_files(&needs);
    project->qsf = settings_choose_qsf(&needs, request, &cause);
    if (project->qsf)
        inventory_follow(project->inventory, project->qsf);
    if (!cause)
        project->top_unit = top_choose(&needs, request, project->qsf, &cause);
    if (project->top_unit)
        needs_collect(&needs, project->top_unit, &cause);
    project->notes = decisions_describe(decisions);
    if (suspects->len && !refusal_check_syntax(suspects, job, problem))
        return false;
    for (guint i = 0; i < suspects->len; i++)
        if (g_ptr_array_find(project->units, suspects->pdata[i], NULL))
            project->unread = suspects->pdata[i];
    return !cause || problem_propagate(problem, g_steal_pointer(&cause));
}

static void remove_folder(void *folder)
{
    files_remove_tree(folder);
    g_free(folder);
}

project_t *project_open(const project_request_t *request, job_t *job, problem_t **problem)
{
    job_report(job, "Reading", -1);
    g_autoptr(project_t) project = g_new0(project_t, 1);
    g_mutex_init(&project->lock);
    project->units = g_ptr_array_new();
    project->files = g_ptr_array_new();
    project->states = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    project->simulation_folders = g_ptr_array_new_with_free_func(remove_folder);
    project->inventory = inventory_take(request->paths, job, problem);
    if (!project->inventory || !choose_units(project, request, job, problem))
        return NULL;
    project_describe(project);
    qsf_t *attributes = pin_attributes_read(project->units, project->top_unit);
    if (attributes)
        g_ptr_array_add(project->inventory->pin_files, attributes);
    return g_steal_pointer(&project);
}

void project_free(project_t *project)
{
    if (!project)
        return;
    g_free((void *)project->top.generics);
    g_free((void *)project->top.ports);
    g_ptr_array_unref(project->simulation_folders);
    g_hash_table_unref(project->states);
    g_ptr_array_unref(project->files);
    g_strfreev(project->notes);
    g_ptr_array_unref(project->units);
    inventory_free(project->inventory);
    g_mutex_clear(&project->lock);
    g_free(project);
}

const entity_t *project_top(const project_t *project)
{
    return &project->top;
}

const qsf_t *project_qsf(const project_t *project)
{
    return project->qsf;
}

const GPtrArray *project_pin_files(const project_t *project)
{
    return project->inventory->pin_files;
}

const char *const *project_files(const project_t *project)
{
    return (const char *const *)project->files->pdata;
}

const char *const *project_notes(const project_t *project)
{
    return (const char *const *)project->notes;
}

bool project_place(const project_t *project, const char *ghdl_file, int line, location_t *place)
{
    const GPtrArray *sources = project->inventory->sources;
    const int number = copy_source_number(ghdl_file);
    const source_file_t *source =
        number >= 0 && number < (int)sources->len ? sources->pdata[number] : NULL;
    if (!source || source->is_ours)
        return false;
    *place = location_at(source->name, line, source_line(source, line));
    return true;
}

location_t project_location(const project_t *project, const char *file, int line)
{
    for (guint i = 0; file && i < project->units->len; i++) {
        const source_file_t *source = ((const unit_t *)project->units->pdata[i])->source;
        if (source->is_ours || strcmp(source->name, file) != 0)
            continue;
        const bool has_line = line >= 1 && line <= source->line_count;
        return location_at(file, line, has_line ? source_line(source, line) : NULL);
    }
    return location_at(file, line, NULL);
}

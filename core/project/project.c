#include "core/project/project.h"

#include <string.h>

project_t *project_read(const frontend_t *frontend, const project_request_t *request, job_t *job,
                        problem_t **problem)
{
    job_report(job, "Reading", -1);
    g_autoptr(project_t) project = g_new0(project_t, 1);
    project->frontend = frontend;
    project->units = g_ptr_array_new();
    project->files = g_ptr_array_new();
    project->inventory = inventory_take(&frontend->format, request->paths, request->place,
                                        request->top, job, problem);
    if (!project->inventory)
        return NULL;
    project->inventory->shared_parts = request->shared_parts;
    return frontend->open(project, request, job, problem) ? g_steal_pointer(&project) : NULL;
}

void project_free(project_t *project)
{
    if (!project)
        return;
    if (project->frontend_data)
        project->frontend->close(project);
    g_free((void *)project->top.generics);
    g_free((void *)project->top.ports);
    g_ptr_array_unref(project->files);
    g_strfreev(project->notes);
    g_ptr_array_unref(project->units);
    inventory_free(project->inventory);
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

const char *project_file_name(const project_t *project, const char *path)
{
    const GPtrArray *sources = project->inventory->sources;
    for (guint i = 0; i < sources->len; i++)
        if (strcmp(((const source_file_t *)sources->pdata[i])->path, path) == 0)
            return ((const source_file_t *)sources->pdata[i])->name;
    return path;
}

location_t project_location(const project_t *project, const char *file, int line)
{
    const GPtrArray *sources = project->inventory->sources;
    for (guint i = 0; file && i < sources->len; i++) {
        const source_file_t *source = sources->pdata[i];
        if (!source->is_needed || strcmp(source->name, file) != 0)
            continue;
        const bool has_line = line >= 1 && line <= source->line_count;
        return location_at(file, line, has_line ? source_line(source, line) : NULL);
    }
    return location_at(file, line, NULL);
}

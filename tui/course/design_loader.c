/* Builds VHDL for the code view, on another thread, so that the keys go on working. */
#include "tui/course/course_ui.h"

#include "core/bench/open.h"

enum { TIME_LIMIT_S = 120 };

static void *load(void *data)
{
    design_loader_t *loader = data;
    terminal_guard_thread();
    const check_request_t request = {.exercise = loader->exercise,
                                     .paths = (const char *[]){loader->path, NULL},
                                     .job = loader->job};
    loader->project = check_open_project(&request, &loader->problem);
    if (loader->project)
        loader->design =
            design_load(loader->project, ENGINE_FAST, (const char *const *)loader->generics,
                        loader->job, &loader->problem);
    /* The first start compiles it. */
    if (loader->design)
        code_run_free(code_run_new(loader->design, loader->clocks, &loader->problem));
    g_atomic_int_set(&loader->is_done, true);
    return NULL;
}

void design_loader_clear(design_loader_t *loader)
{
    job_cancel(loader->job);
    if (loader->thread)
        g_thread_join(loader->thread);
    design_free(loader->design);
    project_free(loader->project);
    problem_free(loader->problem);
    job_free(loader->job);
    trace_free(loader->clocks);
    g_strfreev(loader->generics);
    g_free(loader->path);
    g_free(loader->key);
    *loader = (design_loader_t){0};
}

char *design_loader_key(const scene_part_t *part, const char *path, const char *fingerprint)
{
    g_autofree char *generics = part->generics ? g_strjoinv(" ", part->generics) : g_strdup("");
    return g_strjoin("\n", part->exercise, path, generics, fingerprint, NULL);
}

void design_loader_start(design_loader_t *loader, const scene_part_t *part, const char *path,
                         const char *key)
{
    design_loader_clear(loader);
    *loader = (design_loader_t){.key = g_strdup(key),
                                .exercise = exercise_find(part->exercise),
                                .path = g_strdup(path),
                                .generics = g_strdupv(part->generics),
                                .clocks = trace_new(0),
                                .job = job_new()};
    for (guint i = 0; i < part->inputs->rows->len; i++) {
        const trace_row_t *row = part->inputs->rows->pdata[i];
        if (row->clock_period)
            trace_add_clock(loader->clocks, row->name, row->clock_period);
    }
    job_set_time_limit(loader->job, TIME_LIMIT_S);
    loader->thread = g_thread_new("code", load, loader);
}

bool design_loader_collect(design_loader_t *loader)
{
    if (loader->thread && !g_atomic_int_get(&loader->is_done))
        return false;
    if (loader->thread)
        g_thread_join(g_steal_pointer(&loader->thread));
    if (loader->design)
        loader->design->job = NULL; /* its time limit was for the building */
    return true;
}

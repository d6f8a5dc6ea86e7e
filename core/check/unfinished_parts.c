#include "core/check/unfinished_parts.h"

#include <string.h>

#include "core/base/foreign_text.h"
#include "core/base/text.h"
#include "core/vhdl/explain/blame_by_source.h"

enum { FILE_MAX_BYTES = 1 << 20 };

static bool has_name(const char *path, const char *exercise)
{
    g_autofree char *ending = g_strdup_printf("/%s.vhd", exercise);
    return path && g_str_has_suffix(path, ending);
}

/* A top level that is not finished does not use all that its settings list. */
static const char *find_part(const project_t *project, const char *exercise)
{
    for (const char *const *path = project_files(project); *path; path++)
        if (has_name(*path, exercise))
            return *path;
    const qsf_t *qsf = project_qsf(project);
    for (guint i = 0; qsf && i < qsf->files->len; i++)
        if (has_name(g_array_index(qsf->files, qsf_file_t, i).path, exercise))
            return g_array_index(qsf->files, qsf_file_t, i).path;
    return NULL;
}

static bool is_starter(const char *path, const exercise_t *exercise)
{
    g_autofree char *start = exercise_starter(exercise);
    g_autofree char *own = path ? foreign_text_read(path, FILE_MAX_BYTES, NULL) : NULL;
    g_autofree char *starter = own ? foreign_text_read(start, FILE_MAX_BYTES, NULL) : NULL;
    return starter && strcmp(g_strstrip(starter), g_strstrip(own)) == 0;
}

char *unfinished_starters(const project_t *project)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (const exercise_t *const *part = exercise_list(); *part; part++)
        if (exercise_is_part_of(*part, exercise_board()) &&
            is_starter(find_part(project, (*part)->name), *part))
            g_ptr_array_add(names, g_strconcat((*part)->name, ".vhd", NULL));
    if (names->len == 0)
        return NULL;
    g_autofree char *list = text_list(names, "and");
    return g_strconcat(
        list, names->len == 1 ? " is still the starter." : " are still the starters.", NULL);
}

static bool has_failure_in(const report_t *report, const char *areas)
{
    g_auto(GStrv) prefixes = g_strsplit(areas, " ", -1);
    for (size_t i = 0; i < report_count(report, CHECK_FAIL); i++)
        for (char **prefix = prefixes; *prefix; prefix++)
            if (g_str_has_prefix(((const result_t *)report->results->pdata[i])->info->id, *prefix))
                return true;
    return false;
}

/* Whether it passes. */
static bool check_part(const check_request_t *request, const char *path, const char *name,
                       report_t *report)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(report_t) own = check_run(&(check_request_t){.exercise = exercise_find(name),
                                                           .paths = (const char *[]){folder, NULL},
                                                           .engine = ENGINE_FAST,
                                                           .engine_is_forced = true,
                                                           .confirmation = CONFIRM_NOT_YET,
                                                           .seed = request->seed,
                                                           .job = request->job});
    const result_t *cause = report_root_cause(own);
    /* With other ports it is a stranger's file, which only has the same name. */
    if (cause && !g_str_has_prefix(cause->info->id, "build."))
        text_add(report->notes,
                 "%s.vhd does not pass its own check yet: %s \"cursorlab "
                 "check %s\" tells more.",
                 name, cause->message, name);
    return !cause && !own->error;
}

/* A fault is traced to where it is computed, even when a port map has fed that line wrongly. */
static void blame_wiring(const project_t *project, const char *part, result_t *cause,
                         report_t *report)
{
    location_t place;
    if (!suspect_instance(project, part, &place))
        return;
    text_add(report->notes,
             "It shows at %s.vhd:%d, but that passes its own check. So look "
             "first at the port maps in %s, and at what drives them.",
             part, cause->location.line, place.file);
    cause->location = text_intern_location(place);
}

void unfinished_note(const check_request_t *request, const project_t *project, report_t *report)
{
    char *starters = unfinished_starters(project);
    if (starters)
        g_ptr_array_add(report->notes, starters);
    const result_t *cause = report_root_cause(report);
    g_autofree char *blamed = g_strconcat("/", cause ? cause->location.file : NULL, NULL);
    const char *cleared = NULL;
    bool all_pass = !starters;
    for (const exercise_t *const *part = exercise_list(); *part; part++) {
        const char *name = (*part)->name,
                   *path = (*part)->can_break ? find_part(project, name) : NULL;
        if (!path || !has_failure_in(report, (*part)->can_break) || is_starter(path, *part))
            continue;
        all_pass &= check_part(request, path, name, report);
        cleared = has_name(blamed, name) ? name : cleared;
    }
    if (all_pass && cleared)
        blame_wiring(project, cleared, report_find(report, cause->info->id), report);
}

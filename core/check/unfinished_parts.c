#include "core/check/unfinished_parts.h"

#include <string.h>

#include "core/base/text.h"
#include "core/vhdl/explain/blame_by_source.h"

static bool has_name(const char *path, const char *exercise)
{
    g_autofree char *ending = g_strdup_printf("/%s.vhd", exercise);
    return path && g_str_has_suffix(path, ending);
}

static const char *find_used(const project_t *project, const char *exercise)
{
    for (const char *const *path = project_files(project); *path; path++)
        if (has_name(*path, exercise))
            return *path;
    return NULL;
}

/* A top level that is not finished does not use all that its settings list. But a design is free to
 * do without a shared part. */
static const char *find_part(const project_t *project, const char *exercise)
{
    const char *used = find_used(project, exercise);
    if (used || exercise_uses(exercise_board(), exercise_find(exercise)))
        return used;
    const qsf_t *qsf = project_qsf(project);
    for (guint i = 0; qsf && i < qsf->files->len; i++)
        if (has_name(g_array_index(qsf->files, qsf_file_t, i).path, exercise))
            return g_array_index(qsf->files, qsf_file_t, i).path;
    return NULL;
}

char *unfinished_starters(const project_t *project)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (const exercise_t *const *part = exercise_list(); *part; part++)
        if (exercise_is_part_of(*part, exercise_board()) &&
            exercise_file_is_starter(find_part(project, (*part)->name), *part))
            g_ptr_array_add(names, g_strconcat((*part)->name, ".vhd", NULL));
    if (names->len == 0)
        return NULL;
    g_autofree char *list = text_list(names, "and");
    return g_strconcat(
        list, names->len == 1 ? " is still the starter." : " are still the starters.", NULL);
}

static bool is_in(const result_t *result, const char *areas)
{
    g_auto(GStrv) prefixes = g_strsplit(areas, " ", -1);
    for (char **prefix = prefixes; *prefix; prefix++)
        if (g_str_has_prefix(result->info->id, *prefix))
            return true;
    return false;
}

static bool has_failure_in(const report_t *report, const char *areas)
{
    for (size_t i = 0; i < report_count(report, CHECK_FAIL); i++)
        if (is_in(report->results->pdata[i], areas))
            return true;
    return false;
}

static report_t *run_own_check(const check_request_t *request, const char *path, const char *name)
{
    g_autofree char *folder = g_path_get_dirname(path);
    return check_run(&(check_request_t){.exercise = exercise_find(name),
                                        .paths = (const char *[]){folder, NULL},
                                        .engine = ENGINE_FAST,
                                        .engine_is_forced = true,
                                        .confirmation = CONFIRM_NOT_YET,
                                        .seed = request->seed,
                                        .job = request->job});
}

/* Whether it passes. */
static bool check_part(const check_request_t *request, const char *path, const char *name,
                       report_t *report)
{
    g_autoptr(report_t) own = run_own_check(request, path, name);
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

static void note_board_parts(const check_request_t *request, const project_t *project,
                             report_t *report)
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
        if (!path || !has_failure_in(report, (*part)->can_break) ||
            exercise_file_is_starter(path, *part))
            continue;
        all_pass &= check_part(request, path, name, report);
        cleared = has_name(blamed, name) ? name : cleared;
    }
    if (all_pass && cleared)
        blame_wiring(project, cleared, report_find(report, cause->info->id), report);
}

/* The finding's own hint would send the student to a file in which nothing may be wrong. */
static void blame_shared_part(const check_request_t *request, const project_t *project,
                              const exercise_t *part, result_t *finding)
{
    const char *path = find_used(project, part->name);
    g_autoptr(report_t) own = path ? run_own_check(request, path, part->name) : NULL;
    const result_t *cause = own ? report_root_cause(own) : NULL;
    if (!cause || g_str_has_prefix(cause->info->id, "build."))
        return;
    if (exercise_file_is_starter(path, part))
        result_hint(finding, "%s.vhd is still the starter, and %s needs it. Write that first.",
                    part->name, request->exercise->name);
    else
        result_hint(finding, "Mend %s.vhd first. It does not pass its own check: %s", part->name,
                    cause->message);
    result_hint(finding, "%s \"cursorlab check %s\" tells more.", finding->hint, part->name);
    finding->lesson = part->lesson;
    g_autofree char *blamed = g_strconcat("/", cause->location.file, NULL);
    if (has_name(blamed, part->name))
        finding->location = text_intern_location(
            project_location(project, project_file_name(project, path), cause->location.line));
}

void unfinished_note(const check_request_t *request, const project_t *project, report_t *report)
{
    if (request->exercise->is_board) {
        note_board_parts(request, project, report);
        return;
    }
    result_t *first = report->results->len ? report->results->pdata[0] : NULL;
    if (!first || first->status > CHECK_WARN)
        return;
    for (const exercise_t *const *part = exercise_list(); *part; part++)
        if (exercise_uses(request->exercise, *part) && (*part)->can_break &&
            is_in(first, (*part)->can_break))
            blame_shared_part(request, project, *part, first);
}

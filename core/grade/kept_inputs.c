/* The rubric, the roster and the overrides of a results folder hold until they are replaced or
 * cleared. */
#include "core/grade/grading.h"

#include <stdlib.h>

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/write_guard.h"

bool grading_was_kept(const grading_t *grading, const char *input)
{
    return g_ptr_array_find_with_equal_func(grading->kept, input, g_str_equal, NULL);
}

static bool is_same_file(const char *one, const char *other)
{
    g_autofree char *a = realpath(one, NULL), *b = realpath(other, NULL);
    return a && g_strcmp0(a, b) == 0;
}

/* Null if there is no such file. */
static json_t *origin_of(const char *path)
{
    size_t length = 0;
    g_autofree char *bytes = path ? files_read(path, G_MAXINT, &length, NULL) : NULL;
    if (!bytes)
        return json_null();
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *hash = g_compute_checksum_for_data(G_CHECKSUM_SHA256, (guchar *)bytes, length);
    return json_pack("{s:o, s:s}", "path", json_text(absolute), "sha256", hash);
}

/* It is easy to edit the file, and to forget its option. */
static void note_if_edited(const grading_t *grading, const char *input)
{
    g_autoptr(json_t) settings = store_load_json(grading->request.out, "settings.json");
    json_t *then = json_object_get(json_object_get(settings, "origins"), input);
    g_autoptr(json_t) now = origin_of(json_text_at(then, "path"));
    json_object_set(grading->origins, input, then);
    if (json_is_object(now) && !json_equal(then, now))
        text_add(grading->notes,
                 "%s has changed since it was given. These marks use the stored copy; give --%s "
                 "again for the new one.",
                 json_text_at(then, "path"), input);
}

static void take_kept(grading_t *grading, const char *input, const char *file, const char **path)
{
    const grade_request_t *request = &grading->request;
    g_autofree char *kept = store_kept(request->out, file);
    const bool is_cleared = request->cleared && g_strv_contains(request->cleared, input);
    if (!kept || (*path ? !is_same_file(*path, kept) : is_cleared)) {
        write_guard_add_input(*path);
        json_object_set_new(grading->origins, input, origin_of(*path));
        return;
    }
    note_if_edited(grading, input);
    *path = text_intern(kept);
    g_ptr_array_add(grading->kept, (char *)input);
}

void grading_take_kept_roster(grading_t *grading)
{
    grade_request_t *request = &grading->request;
    take_kept(grading, "roster", "roster.csv", &request->roster);
    g_autoptr(json_t) settings = store_load_json(request->out, "settings.json");
    const bool is_cleared = request->cleared && g_strv_contains(request->cleared, "roster");
    if (!request->column && !is_cleared)
        request->column = text_intern(json_text_at(settings, "column"));
}

static void take_kept_overrides(grading_t *grading)
{
    grade_request_t *request = &grading->request;
    const bool is_given = request->overrides != NULL;
    take_kept(grading, "overrides", "overrides.csv", &request->overrides);
    g_autoptr(json_t) settings = store_load_json(request->out, "settings.json");
    if (request->overrides && !is_given)
        grading->overrides_version = MAX(json_int_at(settings, "overrides_version"), 1);
}

static const exercise_t *exercise_of_rubric(const char *path)
{
    g_autoptr(rubric_t) rubric = path ? rubric_read(path, NULL, NULL) : NULL;
    return rubric ? rubric->exercise : NULL;
}

bool grading_take_kept_inputs(grading_t *grading, problem_t **problem)
{
    grade_request_t *request = &grading->request;
    g_autofree char *stored_rubric = store_kept(request->out, "rubric.ini");
    const exercise_t *stored = exercise_of_rubric(stored_rubric);
    const exercise_t *wanted =
        request->exercise ? request->exercise : exercise_of_rubric(request->rubric);
    write_guard_add_input(request->submissions);
    grading_take_kept_roster(grading);
    take_kept_overrides(grading);
    if (!stored || !wanted || stored == wanted) {
        /* A cleared rubric leaves the exercise as it was. */
        request->exercise = wanted || request->rubric ? request->exercise : stored;
        take_kept(grading, "rubric", "rubric.ini", &request->rubric);
        return true;
    }
    if (grading_was_kept(grading, "overrides")) {
        problem_set(problem, PROBLEM_USAGE, "%s holds the marks and overrides of %s, not of %s.",
                    request->out, stored->name, wanted->name);
        return problem_advise(problem, "Give each exercise a folder of its own with --out.");
    }
    text_add(grading->notes, "This folder held the marks of %s. Those of %s replace them.",
             stored->name, wanted->name);
    return true;
}

bool grading_keep_roster(const grading_t *grading, problem_t **problem)
{
    const grade_request_t *request = &grading->request;
    g_autoptr(json_t) settings =
        json_pack("{s:O, s:o, s:i}", "origins", grading->origins, "column",
                  json_text(request->column), "overrides_version", grading->overrides_version);
    return store_keep(request->out, "roster.csv", request->roster, problem) &&
           store_save_json(request->out, "settings.json", settings, problem);
}

bool grading_keep_inputs(const grading_t *grading, problem_t **problem)
{
    const grade_request_t *request = &grading->request;
    g_autofree char *path = store_path(request->out, "rubric.ini");
    g_autofree char *text = rubric_text(grading->rubric);
    return files_update(path, text, -1, problem) && grading_keep_roster(grading, problem) &&
           (!grading->added_files || added_files_save(grading->added_files, problem)) &&
           store_keep(request->out, "overrides.csv", request->overrides, problem);
}

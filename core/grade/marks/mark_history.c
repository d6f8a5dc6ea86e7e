/* store/marks.json: each mark of the last run, and what each row of the overrides was made for. */
#include "core/grade/marks/marks.h"

#include "core/base/files.h"
#include "core/grade/results_store.h"

#define FILE_NAME "marks.json"

struct mark_history {
    json_t *old_students, *new_students;   /* by STUDENT */
    json_t *old_decisions, *new_decisions; /* by the hash of a row */
    bool is_from_results;
};

static json_t *hash_json(const json_t *value)
{
    if (!value)
        return json_null();
    g_autofree char *text = json_file_text(value, JSON_ENCODE_ANY | JSON_SORT_KEYS);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    return json_string(hash);
}

static json_t *record_of(const json_t *result)
{
    static const char *const copied[] = {"verdict",       "score", "max_score",
                                         "checked_score", "late",  "late_seconds",
                                         "rubric_sha256", "build"};
    json_t *record = json_pack("{s:o}", "files", hash_json(json_object_get(result, "files")));
    for (size_t i = 0; i < G_N_ELEMENTS(copied); i++)
        json_object_set(record, copied[i], json_object_get(result, copied[i]));
    json_object_set(record, "override_score",
                    json_object_get(json_object_get(result, "override"), "score"));
    return record;
}

/* Release 0.1.0 kept no history, but its results say the same. */
static void read_results(mark_history_t *history, const char *out)
{
    g_autofree char *folder = g_build_filename(out, "results", NULL);
    g_auto(GStrv) names = files_list(folder);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_build_filename(folder, *name, NULL);
        g_autoptr(json_t) result = json_load_file(path, 0, NULL);
        if (json_text_at(result, "student") && json_text_at(result, "rubric_sha256"))
            json_object_set_new(history->old_students, json_text_at(result, "student"),
                                record_of(result));
    }
    history->is_from_results = true;
}

mark_history_t *mark_history_load(const char *out)
{
    mark_history_t *history = g_new(mark_history_t, 1);
    *history = (mark_history_t){json_object(), json_object(), json_object(), json_object(), false};
    g_autoptr(json_t) stored = store_load_json(out, FILE_NAME);
    json_object_update(history->old_students, json_object_get(stored, "students"));
    json_object_update(history->old_decisions, json_object_get(stored, "overrides"));
    if (!stored)
        read_results(history, out);
    return history;
}

void mark_history_free(mark_history_t *history)
{
    if (!history)
        return;
    json_decref(history->old_students);
    json_decref(history->new_students);
    json_decref(history->old_decisions);
    json_decref(history->new_decisions);
    g_free(history);
}

/* What is absent counts as null. */
static bool differ(const json_t *a, const json_t *b, const char *key)
{
    const json_t *one = json_object_get(a, key), *other = json_object_get(b, key);
    return !json_equal(one ? one : json_null(), other ? other : json_null());
}

/* Why the mark would be held without an override; null if it would not. */
static json_t *hash_doubts(const mark_t *mark)
{
    g_autoptr(json_t) concerns = mark->is_held ? json_texts(mark->concerns) : NULL;
    return hash_json(concerns);
}

static json_t *state_of(const mark_t *mark)
{
    g_autoptr(json_t) files = mark->handin ? handin_files_json(mark->handin) : NULL;
    return json_pack("{s:o, s:o, s:i, s:o}", "files", hash_json(files), "doubts", hash_doubts(mark),
                     "max_score", mark->max_score, "checked_score",
                     json_integer_if(mark->standing <= STANDING_NOT_BUILT, mark->checked_score));
}

static json_t *state_when_decided(const mark_history_t *history, const mark_t *mark,
                                  const char *decision)
{
    if (!history->is_from_results)
        return json_object_get(history->old_decisions, decision);
    json_t *record = json_object_get(history->old_students, mark->student);
    const json_t *score = json_object_get(record, "override_score");
    const bool is_same = mark->is_overridden
                             ? json_is_number(score) && json_number_value(score) == mark->override
                             : json_is_null(score);
    return is_same ? record : NULL;
}

static void compare_states(mark_t *mark, const decision_t *decision, const json_t *then,
                           const json_t *now)
{
    static const char advice[] = "Change its row, or write today's date in a column \"confirm\".";
    const bool sets_points = mark->is_overridden || mark->adjustment != 0;
    /* An override settles only the doubts that the instructor could see. */
    if (decision->holds_mark && mark->is_held && (mark->is_overridden || mark->is_confirmed) &&
        differ(then, now, "doubts") && json_object_get(then, "doubts")) {
        for (guint i = 0; i < mark->concerns->len; i++)
            mark_add_task(mark, "%s", (const char *)mark->concerns->pdata[i]);
        mark_add_task(mark, "That is newer than its override. %s", advice);
        mark->is_waiting = true;
    }
    if (differ(then, now, "files")) {
        mark_add_task(mark, "The hand-in has changed since its override was made. %s", advice);
        mark->is_waiting |= decision->holds_mark;
    } else if (sets_points && differ(then, now, "max_score")) {
        mark_add_task(mark, "Its override was made out of %d points, not %d. %s",
                      json_int_at(then, "max_score"), mark->max_score, advice);
        mark->is_waiting = true;
    } else if ((sets_points || mark->set_checks->len) && differ(then, now, "checked_score")) {
        mark_add_task(mark, "The checks' result has changed since its override was made. %s",
                      advice);
    }
}

void mark_history_review(mark_history_t *history, mark_t *mark)
{
    g_autoptr(json_t) now = history && mark->decisions->len ? state_of(mark) : NULL;
    /* The files of an unfinished shard are not known yet. */
    const bool is_known = !mark->handin || mark->handin->run;
    for (guint i = 0; now && i < mark->decisions->len; i++) {
        const decision_t *decision = &g_array_index(mark->decisions, decision_t, i);
        json_t *then = state_when_decided(history, mark, decision->hash);
        if (then || is_known)
            json_object_set(history->new_decisions, decision->hash, then ? then : now);
        if (then && is_known)
            compare_states(mark, decision, then, now);
    }
}

/* Null when the overrides say nothing about this mark. */
static json_t *hash_overrides(const mark_t *mark)
{
    g_autoptr(json_t) all = mark->decisions->len ? json_array() : NULL;
    for (guint i = 0; i < mark->decisions->len; i++)
        json_array_append_new(all, json_string(g_array_index(mark->decisions, decision_t, i).hash));
    for (guint i = 0; i < mark->manual_points->len; i++)
        json_array_append_new(all, mark_points_json(mark_manual_points(mark, i)));
    for (guint i = 0; mark->handin && i < mark->handin->options->len; i++)
        json_array_append_new(all, json_text(mark->handin->options->pdata[i]));
    return hash_json(all);
}

void mark_history_add(mark_history_t *history, const mark_t *mark, const json_t *result)
{
    if (!history)
        return;
    json_t *record = record_of(result);
    json_object_set_new(record, "overrides", hash_overrides(mark));
    json_object_set_new(history->new_students, mark->student, record);
}

static const char *reason_for(const json_t *before, const json_t *after)
{
    if (!after)
        return "no longer in the class";
    if (differ(before, after, "files"))
        return json_says(before, "verdict", "missing") ? "a first hand-in" : "another hand-in";
    if (differ(before, after, "build") && differ(before, after, "checked_score") &&
        !differ(before, after, "max_score"))
        return "checked again by another build";
    /* The first release's results do not say as much about the overrides. */
    if (differ(before, after,
               json_object_get(before, "overrides") ? "overrides" : "override_score"))
        return "the overrides";
    if (differ(before, after, "rubric_sha256"))
        return "the rubric";
    if (differ(before, after, "late") || differ(before, after, "late_seconds"))
        return "lateness";
    return differ(before, after, "checked_score") ? "checked again" : "the overrides";
}

json_t *mark_history_changes(const mark_history_t *history)
{
    json_t *changes = json_array();
    json_t *students = history->old_students;
    for (void *at = json_object_iter(students); at; at = json_object_iter_next(students, at)) {
        const char *student = json_object_iter_key(at);
        const json_t *before = json_object_iter_value(at);
        const json_t *after = json_object_get(history->new_students, student);
        const bool is_rescaled =
            json_is_number(json_object_get(after, "score")) && differ(before, after, "max_score");
        if (!is_rescaled && !differ(before, after, "score"))
            continue;
        json_array_append_new(
            changes,
            json_pack("{s:s, s:O?, s:O?, s:O?, s:O?, s:s}", "student", student, "before",
                      json_object_get(before, "score"), "after", json_object_get(after, "score"),
                      "max_before", json_object_get(before, "max_score"), "max_after",
                      json_object_get(after, "max_score"), "reason", reason_for(before, after)));
    }
    return changes;
}

bool mark_history_save(const mark_history_t *history, const char *out, problem_t **problem)
{
    g_autoptr(json_t) stored = json_pack("{s:O, s:O}", "students", history->new_students,
                                         "overrides", history->new_decisions);
    return store_save_json(out, FILE_NAME, stored, problem);
}

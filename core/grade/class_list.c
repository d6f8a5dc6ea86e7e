#include "core/grade/class_list.h"

#include "core/base/text.h"
#include "core/grade/student_names.h"

static const struct {
    const char *name, *title;
} sites[] = {
    [SITE_UNKNOWN] = {"", ""},
    [SITE_FOLDERS] = {"folders", "a folder or archive each"},
    [SITE_MOODLE] = {"moodle", "Moodle"},
    [SITE_CANVAS] = {"canvas", "Canvas"},
    [SITE_BLACKBOARD] = {"blackboard", "Blackboard"},
    [SITE_GRADESCOPE] = {"gradescope", "Gradescope"},
};

const char *site_name(site_t site)
{
    return sites[site].name;
}

const char *site_title(site_t site)
{
    return sites[site].title;
}

site_t site_find(const char *name)
{
    for (site_t site = 0; site < G_N_ELEMENTS(sites); site++)
        if (g_ascii_strcasecmp(sites[site].name, name) == 0)
            return site;
    return SITE_UNKNOWN;
}

static void file_free(void *pointer)
{
    handed_file_t *file = pointer;
    g_free(file->name);
    g_free(file->sha256);
    g_free(file);
}

static void handin_free(void *pointer)
{
    handin_t *handin = pointer;
    char *texts[] = {handin->student, handin->id,   handin->name,
                     handin->prefix,  handin->time, handin->run,
                     handin->email,   handin->team, handin->feedback_folder};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    g_ptr_array_unref(handin->files);
    g_ptr_array_unref(handin->other_files);
    g_ptr_array_unref(handin->concerns);
    g_ptr_array_unref(handin->options);
    problem_free(handin->problem);
    g_free(handin);
}

class_t *class_new(void)
{
    class_t *class = g_new0(class_t, 1);
    class->handins = g_ptr_array_new_with_free_func(handin_free);
    class->notes = g_ptr_array_new_with_free_func(g_free);
    return class;
}

void class_free(class_t *class)
{
    if (!class)
        return;
    g_free(class->source);
    g_ptr_array_unref(class->handins);
    g_ptr_array_unref(class->notes);
    json_decref(class->settings);
    g_free(class);
}

static void add_new_options(handin_t *to, const handin_t *from)
{
    for (guint i = 0; i < from->options->len; i++)
        if (!g_ptr_array_find_with_equal_func(to->options, from->options->pdata[i], g_str_equal,
                                              NULL))
            g_ptr_array_add(to->options, g_strdup(from->options->pdata[i]));
}

void class_share_options(const class_t *class)
{
    for (guint i = 0; i < class->handins->len; i++) {
        const handin_t *from = class->handins->pdata[i];
        for (guint j = 0; *from->team && from->options->len && j < class->handins->len; j++) {
            handin_t *to = class->handins->pdata[j];
            if (g_str_equal(from->team, to->team))
                add_new_options(to, from);
        }
    }
}

handin_t *class_add(class_t *class, const char *prefix, const char *id, const char *name)
{
    handin_t *handin = g_new(handin_t, 1);
    *handin = (handin_t){.id = text_utf8(id),
                         .name = text_utf8(name),
                         .prefix = text_utf8(prefix),
                         .email = g_strdup(""),
                         .team = g_strdup(""),
                         .feedback_folder = g_strdup(""),
                         .time = g_strdup(""),
                         .attempts = 1,
                         .files = g_ptr_array_new_with_free_func(file_free),
                         .other_files = g_ptr_array_new_with_free_func(g_free),
                         .concerns = g_ptr_array_new_with_free_func(g_free),
                         .options = g_ptr_array_new_with_free_func(g_free)};
    g_ptr_array_add(class->handins, handin);
    return handin;
}

void handin_add_file(handin_t *handin, const char *name, guint item)
{
    handed_file_t *file = g_new(handed_file_t, 1);
    *file = (handed_file_t){.name = text_utf8(name), .item = item};
    /* In order of name, so that neither a site's layout nor a folder's order shows in a result. */
    guint at = handin->files->len;
    int order = 1;
    while (at > 0 && (order = g_strcmp0(file->name,
                                        ((handed_file_t *)handin->files->pdata[at - 1])->name)) < 0)
        at--;
    if (order == 0)
        g_ptr_array_remove_index(handin->files, --at);
    g_ptr_array_insert(handin->files, (int)at, file);
}

void handin_set_text(char **field, const char *text)
{
    char *valid = text_utf8(text);
    g_free(*field);
    *field = valid;
}

json_t *handin_files_json(const handin_t *handin)
{
    json_t *files = json_array();
    for (guint i = 0; i < handin->files->len; i++) {
        const handed_file_t *file = handin->files->pdata[i];
        json_array_append_new(files,
                              json_pack("{s:s, s:s?}", "name", file->name, "sha256", file->sha256));
    }
    return files;
}

static json_t *handin_to_json(const handin_t *handin)
{
    json_t *object = json_pack(
        "{s:s, s:s, s:s, s:s, s:s, s:I, s:b, s:i, s:o, s:o, s:o, s:s?}", "student", handin->student,
        "id", handin->id, "name", handin->name, "prefix", handin->prefix, "time", handin->time,
        "order", (json_int_t)handin->order, "late", handin->is_late, "attempts", handin->attempts,
        "files", handin_files_json(handin), "concerns", json_texts(handin->concerns), "options",
        json_texts(handin->options), "run", handin->run);
    json_object_set_new(object, "email", json_string(handin->email));
    json_object_set_new(object, "team", json_string(handin->team));
    json_object_set_new(object, "feedback_folder", json_string(handin->feedback_folder));
    return object;
}

static int append_bytes(const char *bytes, size_t count, void *text)
{
    g_string_append_len(text, bytes, (gssize)count);
    return 0;
}

static void append_value(GString *text, const char *before, json_t *value)
{
    json_dump_callback(value, append_bytes, g_string_append(text, before),
                       JSON_COMPACT | JSON_ENCODE_ANY);
    json_decref(value);
}

/* One hand-in at a time: as a tree, a class takes ten times the memory of its text. */
void class_append_json(GString *text, const class_t *class)
{
    append_value(text, "{\"site\":", json_string(site_name(class->site)));
    append_value(text, ",\"source\":", json_text(class->source));
    append_value(text, ",\"settings\":", json_incref(class->settings));
    json_t *notes = json_array();
    for (guint i = 0; i < class->download_notes; i++)
        json_array_append_new(notes, json_text(class->notes->pdata[i]));
    append_value(text, ",\"notes\":", notes);
    g_string_append(text, ",\"hand_ins\":[");
    for (guint i = 0; i < class->handins->len; i++)
        append_value(text, i ? ",\n" : "\n", handin_to_json(class->handins->pdata[i]));
    g_string_append(text, "]}");
}

static void handin_from_json(class_t *class, const json_t *object)
{
    handin_t *handin =
        class_add(class, json_text_or_empty(object, "prefix"), json_text_or_empty(object, "id"),
                  json_text_or_empty(object, "name"));
    handin->student = names_safe(json_text_or_empty(object, "student"));
    handin_set_text(&handin->email, json_text_or_empty(object, "email"));
    handin_set_text(&handin->team, json_text_or_empty(object, "team"));
    handin_set_text(&handin->feedback_folder, json_text_or_empty(object, "feedback_folder"));
    handin_set_text(&handin->time, json_text_or_empty(object, "time"));
    handin->order = json_integer_value(json_object_get(object, "order"));
    handin->is_late = json_is_true(json_object_get(object, "late"));
    handin->attempts = json_int_at(object, "attempts");
    handin->run = json_text_at(object, "run") ? names_safe(json_text_at(object, "run")) : NULL;
    json_add_texts(json_object_get(object, "concerns"), handin->concerns);
    json_add_texts(json_object_get(object, "options"), handin->options);
    const json_t *files = json_object_get(object, "files");
    for (size_t i = 0; i < json_array_size(files); i++) {
        handed_file_t *file = g_new0(handed_file_t, 1);
        file->name = g_strdup(json_text_or_empty(json_array_get(files, i), "name"));
        file->sha256 = g_strdup(json_text_at(json_array_get(files, i), "sha256"));
        g_ptr_array_add(handin->files, file);
    }
}

class_t *class_from_json(const json_t *object)
{
    class_t *class = class_new();
    class->site = site_find(json_text_or_empty(object, "site"));
    class->source = g_strdup(json_text_or_empty(object, "source"));
    class->settings = json_incref(json_object_get(object, "settings"));
    json_add_texts(json_object_get(object, "notes"), class->notes);
    class->download_notes = class->notes->len;
    const json_t *handins = json_object_get(object, "hand_ins");
    for (size_t i = 0; i < json_array_size(handins); i++)
        handin_from_json(class, json_array_get(handins, i));
    return class;
}

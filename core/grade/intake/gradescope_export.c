/* Gradescope's export: its folders are numbered, and a YAML file says who handed each in. */
#include "core/grade/intake/download.h"

#include <string.h>
#include <yaml.h>

#include "core/base/text.h"
#include "core/grade/student_names.h"

typedef struct {
    class_t *class;
    GHashTable *folders; /* handin_t that no entry has named yet, by prefix */
    GPtrArray *zones;    /* of the times, as "UTC+01:00" */
    yaml_document_t *document;
} naming_t;

static const char *scalar_text(const yaml_node_t *node)
{
    return node && node->type == YAML_SCALAR_NODE ? (const char *)node->data.scalar.value : "";
}

/* Ruby writes a colon before each key. */
static const yaml_node_t *field(const naming_t *naming, const yaml_node_t *map, const char *key)
{
    if (!map || map->type != YAML_MAPPING_NODE)
        return NULL;
    for (const yaml_node_pair_t *pair = map->data.mapping.pairs.start;
         pair < map->data.mapping.pairs.top; pair++) {
        const char *name = scalar_text(yaml_document_get_node(naming->document, pair->key));
        if (g_str_equal(name + (*name == ':'), key))
            return yaml_document_get_node(naming->document, pair->value);
    }
    return NULL;
}

static size_t count_items(const yaml_node_t *list)
{
    return list && list->type == YAML_SEQUENCE_NODE
               ? (size_t)(list->data.sequence.items.top - list->data.sequence.items.start)
               : 0;
}

static void read_text(const naming_t *naming, const yaml_node_t *map, const char *key, char **text)
{
    const yaml_node_t *node = field(naming, map, key);
    g_autofree char *value = g_strdup(scalar_text(node));
    gsize length = strlen(value);
    if (length > 1 && g_str_has_suffix((const char *)node->tag, "binary"))
        g_base64_decode_inplace(value, &length)[length] = '\0';
    const bool is_null =
        length && node->data.scalar.style == YAML_PLAIN_SCALAR_STYLE && text_among(value, "~ null");
    handin_set_text(text, is_null ? "" : g_strstrip(value));
}

/* "2026-03-01 16:05:00.123456000 Z". The course's zone is not in the export, so a time in UTC is
 * turned into this computer's. */
static GDateTime *read_time(const char *text)
{
    g_autoptr(GRegex) gap = g_regex_new(" +(?=[Z+-])", 0, 0, NULL);
    g_autofree char *joined = g_regex_replace_literal(gap, text, -1, 0, "", 0, NULL);
    g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
    g_autoptr(GDateTime) time = joined ? g_date_time_new_from_iso8601(joined, utc) : NULL;
    if (time && g_date_time_get_utc_offset(time) == 0)
        return g_date_time_to_local(time);
    return g_steal_pointer(&time);
}

static void set_time(naming_t *naming, handin_t *handin, const char *text)
{
    g_autoptr(GDateTime) time = read_time(text);
    if (!time) {
        text_add(handin->concerns, "Its time cannot be read, so it may be late.");
        return;
    }
    g_autofree char *reading = g_date_time_format(time, "%Y-%m-%d %H:%M:%S");
    handin_set_text(&handin->time, reading);
    handin->order = g_date_time_to_unix(time);
    g_autofree char *zone = g_date_time_format(time, "UTC%:z");
    if (!g_ptr_array_find_with_equal_func(naming->zones, zone, g_str_equal, NULL))
        g_ptr_array_add(naming->zones, g_steal_pointer(&zone));
}

static void copy_texts(const GPtrArray *from, GPtrArray *to)
{
    for (guint i = 0; i < from->len; i++)
        g_ptr_array_add(to, g_strdup(from->pdata[i]));
}

static handin_t *add_copy(class_t *class, handin_t *first)
{
    handin_t *copy = class_add(class, first->prefix, "", "");
    handin_set_text(&first->team, first->prefix);
    handin_set_text(&copy->team, first->prefix);
    handin_set_text(&copy->time, first->time);
    copy->order = first->order;
    copy->attempts = first->attempts;
    for (guint i = 0; i < first->files->len; i++) {
        const handed_file_t *file = first->files->pdata[i];
        handin_add_file(copy, file->name, file->item);
    }
    copy_texts(first->other_files, copy->other_files);
    copy_texts(first->concerns, copy->concerns);
    return copy;
}

static void read_entry(naming_t *naming, const char *folder, const yaml_node_t *entry)
{
    const yaml_node_t *submitters = field(naming, entry, "submitters");
    if (count_items(submitters) == 0)
        return;
    handin_t *first = g_hash_table_lookup(naming->folders, folder);
    if (!g_hash_table_remove(naming->folders, folder)) {
        first = class_add(naming->class, folder, "", "");
        text_add(first->concerns, "The export has no folder %s.", first->prefix);
    }
    set_time(naming, first, scalar_text(field(naming, entry, "created_at")));
    first->attempts = 1 + (int)count_items(field(naming, entry, "history"));
    for (size_t i = 0; i < count_items(submitters); i++) {
        const yaml_node_t *submitter =
            yaml_document_get_node(naming->document, submitters->data.sequence.items.start[i]);
        handin_t *handin = i ? add_copy(naming->class, first) : first;
        read_text(naming, submitter, "sid", &handin->id);
        read_text(naming, submitter, "name", &handin->name);
        read_text(naming, submitter, "email", &handin->email);
    }
}

static void read_entries(naming_t *naming, const yaml_node_t *root)
{
    if (root->type != YAML_MAPPING_NODE)
        return;
    for (const yaml_node_pair_t *pair = root->data.mapping.pairs.start;
         pair < root->data.mapping.pairs.top; pair++)
        read_entry(naming, scalar_text(yaml_document_get_node(naming->document, pair->key)),
                   yaml_document_get_node(naming->document, pair->value));
}

/* Some exports have a line "..." between two entries, after which YAML wants a new document. */
static bool read_documents(naming_t *naming, const item_t *metadata, problem_t **problem)
{
    g_autoptr(GRegex) end = g_regex_new("^\\.\\.\\. *$", G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autofree char *text = g_regex_replace_literal(end, metadata->text, -1, 0, "---", 0, NULL);
    yaml_parser_t parser;
    yaml_parser_initialize(&parser);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    for (bool has_more = true; has_more && yaml_parser_load(&parser, naming->document);) {
        const yaml_node_t *root = yaml_document_get_root_node(naming->document);
        has_more = root != NULL;
        if (root)
            read_entries(naming, root);
        yaml_document_delete(naming->document);
    }
    const bool is_read = parser.error == YAML_NO_ERROR;
    if (!is_read) {
        problem_set(problem, PROBLEM_INPUT, "Line %zu of %s cannot be read: %s.",
                    parser.problem_mark.line + 1, metadata->name,
                    parser.problem ? parser.problem : "it is damaged");
        problem_advise(problem, "Export the submissions from Gradescope again.");
    }
    yaml_parser_delete(&parser);
    return is_read;
}

bool gradescope_name_submitters(class_t *class, const item_t *metadata, problem_t **problem)
{
    if (!metadata->text)
        return problem_set(problem, PROBLEM_INPUT, "%s is damaged or too large.", metadata->name);
    g_autoptr(GHashTable) folders = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < class->handins->len; i++) {
        handin_t *handin = class->handins->pdata[i];
        g_hash_table_insert(folders, handin->prefix, handin);
    }
    g_autoptr(GPtrArray) zones = g_ptr_array_new_with_free_func(g_free);
    yaml_document_t document;
    if (!read_documents(&(naming_t){class, folders, zones, &document}, metadata, problem))
        return false;
    for (guint i = 0; i < class->handins->len; i++) {
        handin_t *handin = class->handins->pdata[i];
        if (g_hash_table_lookup(folders, handin->prefix) == handin)
            text_add(handin->concerns, GRADESCOPE_METADATA " does not say whose this is.");
    }
    g_autofree char *list = names_brief_list(zones);
    if (zones->len)
        text_add(class->notes,
                 "The hand-ins' times are in %s. A deadline must be in the same time zone.", list);
    return true;
}

#include "core/project/choice_notes.h"

enum { LEFT_OUT_SHOWN = 6 };

typedef struct {
    const char *why;
    GPtrArray *used, *left_out; /* the sources' names */
} group_t;

struct decisions {
    GArray *groups;
    GPtrArray *sentences;
};

static void group_clear(void *pointer)
{
    group_t *group = pointer;
    g_ptr_array_unref(group->used);
    g_ptr_array_unref(group->left_out);
}

decisions_t *decisions_new(void)
{
    decisions_t *decisions = g_new(decisions_t, 1);
    *decisions = (decisions_t){.groups = g_array_new(FALSE, FALSE, sizeof(group_t)),
                               .sentences = g_ptr_array_new_with_free_func(g_free)};
    g_array_set_clear_func(decisions->groups, group_clear);
    return decisions;
}

void decisions_free(decisions_t *decisions)
{
    g_array_unref(decisions->groups);
    g_ptr_array_unref(decisions->sentences);
    g_free(decisions);
}

static void add_once(GPtrArray *names, char *name)
{
    if (!g_ptr_array_find(names, name, NULL))
        g_ptr_array_add(names, name);
}

void decisions_add(decisions_t *decisions, const source_file_t *used, const source_file_t *left_out,
                   const char *why)
{
    GArray *groups = decisions->groups;
    guint i = 0;
    while (i < groups->len && !g_str_equal(g_array_index(groups, group_t, i).why, why))
        i++;
    if (i == groups->len)
        g_array_append_vals(groups, &(group_t){why, g_ptr_array_new(), g_ptr_array_new()}, 1);
    add_once(g_array_index(groups, group_t, i).used, used->name);
    if (left_out)
        add_once(g_array_index(groups, group_t, i).left_out, left_out->name);
}

static const char *reason(const source_file_t *used, const source_file_t *left_out,
                          const char *name)
{
    if (used->is_given && !left_out->is_given)
        return "The command line comes first.";
    if (!source_is_old(used) && (source_is_old(left_out) || copies_is_numbered(left_out, used) ||
                                 left_out->plain_stem != left_out->stem))
        return "Copies and backups are left out.";
    if (used->listed_at && !left_out->listed_at)
        return "What the .qsf lists comes first.";
    if (!source_is_beside(used, left_out))
        return "The nearer file comes first.";
    if (used->stem == name && left_out->stem != name)
        return "A file that is named after what it defines comes first.";
    return "What stands in the file that needs it comes first.";
}

void decisions_add_likelier(decisions_t *decisions, const source_file_t *used,
                            const source_file_t *left_out, const char *name)
{
    decisions_add(decisions, used, left_out, reason(used, left_out, name));
}

void decisions_add_sentence(decisions_t *decisions, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(decisions->sentences, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

/* In quotes, since a copy's name is often several words. */
static void append_names(GString *text, const GPtrArray *names, guint most, const char *last_word)
{
    const guint shown = MIN(names->len, most);
    for (guint i = 0; i < shown; i++) {
        if (i > 0)
            g_string_append(text, i + 1 < names->len ? ", " : last_word);
        g_string_append_printf(text, "\"%s\"", (const char *)names->pdata[i]);
    }
    if (shown < names->len)
        g_string_append_printf(text, "%s%u more", last_word, names->len - shown);
}

char **decisions_describe(const decisions_t *decisions)
{
    GPtrArray *notes = g_ptr_array_new();
    for (guint i = 0; i < decisions->groups->len; i++) {
        const group_t *group = &g_array_index(decisions->groups, group_t, i);
        GString *text = g_string_new("Used ");
        append_names(text, group->used, G_MAXUINT, " and ");
        if (group->left_out->len > 0)
            g_string_append(text, ", not ");
        append_names(text, group->left_out, LEFT_OUT_SHOWN, " or ");
        g_string_append_printf(text, ". %s", group->why);
        g_ptr_array_add(notes, g_string_free(text, FALSE));
    }
    for (guint i = 0; i < decisions->sentences->len; i++)
        g_ptr_array_add(notes, g_strdup(decisions->sentences->pdata[i]));
    g_ptr_array_add(notes, NULL);
    return (char **)g_ptr_array_free(notes, FALSE);
}

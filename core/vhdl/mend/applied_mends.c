#include "core/vhdl/mend/applied_mends.h"

#include <string.h>

#include "core/base/text.h"
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/vhdl_project.h"

static int compare(const applied_mend_t *a, const applied_mend_t *b)
{
    if (a->location.file != b->location.file)
        return strcmp(a->location.file, b->location.file);
    return a->location.line != b->location.line ? a->location.line - b->location.line
                                                : strcmp(a->name, b->name);
}

void applied_add(GPtrArray *list, applied_mend_t mend)
{
    mend.location.file = text_intern(mend.location.file);
    guint place = list->len;
    while (place > 0 && compare(list->pdata[place - 1], &mend) > 0)
        place--;
    if (place > 0 && compare(list->pdata[place - 1], &mend) == 0)
        return;
    applied_mend_t *copy = g_new(applied_mend_t, 1);
    *copy = mend;
    g_ptr_array_insert(list, (int)place, copy);
}

static void add_all(GPtrArray *list, const GPtrArray *more)
{
    for (guint i = 0; i < more->len; i++)
        applied_add(list, *(const applied_mend_t *)more->pdata[i]);
}

void applied_give_to_project(const GPtrArray *list, project_t *project)
{
    g_mutex_lock(&vhdl_of(project)->lock);
    add_all(vhdl_of(project)->mends, list);
    g_mutex_unlock(&vhdl_of(project)->lock);
}

GPtrArray *project_mends(project_t *project)
{
    GPtrArray *list = g_ptr_array_new_with_free_func(g_free);
    g_mutex_lock(&vhdl_of(project)->lock);
    add_all(list, vhdl_of(project)->mends);
    g_mutex_unlock(&vhdl_of(project)->lock);
    return list;
}

char *applied_write(const GPtrArray *list)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < list->len; i++) {
        const applied_mend_t *mend = list->pdata[i];
        g_autofree char *file = g_strescape(mend->location.file, NULL);
        g_string_append_printf(text, "%s\t%s\t%d\n", mend->name, file, mend->location.line);
    }
    return g_string_free(g_string_append_c(text, '\n'), FALSE);
}

const char *applied_read(const char *text, GPtrArray *list)
{
    for (const char *end; (end = strchr(text, '\n')) && end > text; text = end + 1) {
        g_autofree char *line = g_strndup(text, (gsize)(end - text));
        g_auto(GStrv) cells = g_strsplit(line, "\t", -1);
        const mend_row_t *row = g_strv_length(cells) == 3 ? mend_find(cells[0]) : NULL;
        g_autofree char *file = row ? g_strcompress(cells[1]) : NULL;
        if (!row)
            continue;
        const int number = (int)g_ascii_strtoll(cells[2], NULL, 10);
        applied_add(list, (applied_mend_t){row->name, location_at(file, number, NULL)});
    }
    return *text ? text + 1 : text;
}

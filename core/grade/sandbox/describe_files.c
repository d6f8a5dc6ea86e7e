/* A few words on what a hand-in holds. */
#include "core/grade/sandbox/sandbox.h"

#include <string.h>

#include "core/base/text.h"

enum { MAX_NAMED = 5 };

static bool ends_in(const char *name, const char *endings)
{
    const char *dot = strrchr(name, '.');
    g_autofree char *ending = g_ascii_strdown(dot ? dot : "", -1);
    return text_among(ending, endings);
}

static bool is_picture(const char *name)
{
    return ends_in(name, ".png .jpg .jpeg .gif .bmp .heic .webp .tif .tiff .svg");
}

/* What may be the design comes first, and then the report. */
static int rank(const char *name)
{
    g_autofree char *lower = g_ascii_strdown(name, -1);
    if (strstr(lower, ".vhd") || ends_in(name, ".v .sv .bdf .tdf .sof .pof .bit"))
        return 0;
    return ends_in(name, ".pdf .doc .docx .odt .txt .md") ? 1 : 2;
}

static int compare_names(const void *left, const void *right)
{
    const char *a = *(char *const *)left, *b = *(char *const *)right;
    return rank(a) != rank(b) ? rank(a) - rank(b) : strcmp(a, b);
}

char *describe_files(const GPtrArray *names)
{
    guint pictures = 0;
    for (guint i = 0; i < names->len; i++)
        pictures += is_picture(names->pdata[i]);
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < names->len; i++)
        if (pictures == 1 || !is_picture(names->pdata[i]))
            g_ptr_array_add(items, g_path_get_basename(names->pdata[i]));
    g_ptr_array_sort(items, compare_names);
    const guint unnamed = items->len > MAX_NAMED + 1 ? items->len - MAX_NAMED : 0;
    g_ptr_array_set_size(items, (int)(items->len - unnamed));
    if (pictures > 1)
        text_add(items, "%u pictures", pictures);
    if (unnamed)
        text_add(items, "%u other files", unnamed);
    return text_list(items, "and");
}

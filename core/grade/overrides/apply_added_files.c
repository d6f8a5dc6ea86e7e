/* Puts an instructor's files into an unpacked hand-in, and says what each one changed. */
#include "core/grade/overrides/added_files.h"

#include <string.h>
#include <unistd.h>

#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"
#include "core/grade/intake/download.h"

enum { MAX_QUOTED_LINES = 3 };

typedef struct {
    const char *root;
    char *ending;       /* a slash and the name, in small letters */
    GPtrArray *matches; /* paths below the root */
    char *source_folder;
    int sources; /* in that folder, which has the most */
} search_t;

static void search_folder(search_t *search, const char *folder)
{
    g_autofree char *whole = g_build_filename(search->root, folder, NULL);
    g_auto(GStrv) names = files_list(whole);
    int sources = 0;
    for (char **name = names; *name; name++) {
        g_autofree char *below = g_build_filename(folder, *name, NULL);
        g_autofree char *path = g_build_filename(whole, *name, NULL);
        g_autofree char *folded = g_ascii_strdown(path, -1);
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            search_folder(search, below);
        else if (g_str_has_suffix(folded, search->ending))
            g_ptr_array_add(search->matches, g_steal_pointer(&below));
        sources += download_is_vhdl(*name);
    }
    if (sources > search->sources) {
        g_free(search->source_folder);
        search->source_folder = g_strdup(folder);
        search->sources = sources;
    }
}

/* The hand-in's file of that name, or else a place beside its sources. */
static char *find_place(const char *root, const char *name, problem_t **problem)
{
    g_autofree char *exact = g_build_filename(root, name, NULL);
    if (strchr(name, '/') && files_exists(exact))
        return g_strdup(name);
    g_autofree char *slashed = g_strconcat("/", name, NULL);
    g_autofree char *ending = g_ascii_strdown(slashed, -1);
    g_autoptr(GPtrArray) matches = g_ptr_array_new_with_free_func(g_free);
    search_t search = {.root = root, .ending = ending, .matches = matches};
    search_folder(&search, "");
    g_autofree char *folder = search.source_folder;
    if (matches->len == 1)
        return g_strdup(matches->pdata[0]);
    if (matches->len == 0)
        return g_build_filename(folder && !strchr(name, '/') ? folder : "", name, NULL);
    g_autofree char *list = text_list(matches, "or");
    problem_set(problem, PROBLEM_USAGE, "The overrides' file %s could replace %s.", name, list);
    problem_advise(problem, "Say which, as in \"%s=YOUR_FILE\".", (char *)matches->pdata[0]);
    return NULL;
}

static char **lines_of(const char *path)
{
    g_autofree char *text = foreign_text_read(path, G_MAXSIZE, NULL);
    return g_strsplit(text ? g_strchomp(text) : "", "\n", -1);
}

static char *quote(char **lines, guint first, guint end)
{
    GString *text = g_string_new(first < end ? "\"" : "nothing");
    for (guint i = first; i < end; i++)
        g_string_append_printf(text, "%s%s", g_strstrip(lines[i]), i + 1 < end ? " " : "\"");
    return g_string_free(text, FALSE);
}

static char *describe_replacement(const char *name, const char *old_path, const char *new_path)
{
    g_auto(GStrv) old = lines_of(old_path);
    g_auto(GStrv) new = lines_of(new_path);
    guint first = 0, old_end = g_strv_length(old), new_end = g_strv_length(new);
    while (first < MIN(old_end, new_end) && g_str_equal(old[first], new[first]))
        first++;
    while (MIN(old_end, new_end) > first && g_str_equal(old[old_end - 1], new[new_end - 1])) {
        old_end--;
        new_end--;
    }
    if (first == old_end && first == new_end)
        return g_strdup_printf("%s was replaced by a file with the same text.", name);
    if (MAX(old_end, new_end) - first > MAX_QUOTED_LINES)
        return g_strdup_printf("%s was replaced. The changes are between lines %u and %u.", name,
                               first + 1, MAX(new_end, first + 1));
    g_autofree char *before = quote(old, first, old_end), *after = quote(new, first, new_end);
    return g_strdup_printf("%s was changed at line %u, from %s to %s.", name, first + 1, before,
                           after);
}

static bool apply_file(const char *name, const char *source, const char *unpacked,
                       const added_record_t *record, problem_t **problem)
{
    g_autofree char *place = find_place(unpacked, name, problem);
    size_t size = 0;
    g_autofree char *data = place ? files_read(source, G_MAXSIZE, &size, problem) : NULL;
    if (!data)
        return false;
    g_autofree char *path = g_build_filename(unpacked, place, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    g_ptr_array_add(record->places, g_strdup(place));
    g_ptr_array_add(record->changes, files_exists(path) ? describe_replacement(place, path, source)
                                                        : g_strdup_printf("%s was added.", place));
    unlink(path);
    return files_make_folder(parent, problem) && files_create(path, data, (gssize)size, problem);
}

bool added_files_apply(const char *const *files, const char *handed_in, const char *unpacked,
                       const added_record_t *record, problem_t **problem)
{
    for (; files && *files; files++) {
        g_auto(GStrv) parts = g_strsplit(*files, "=", 2);
        g_autofree char *source = g_build_filename(handed_in, parts[1], NULL);
        if (!apply_file(parts[0], source, unpacked, record, problem))
            return false;
    }
    return true;
}

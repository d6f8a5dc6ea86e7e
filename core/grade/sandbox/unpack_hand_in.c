/* Opens a hand-in, inside the sandbox. */
#include "core/grade/sandbox/sandbox.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/archive_reader.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/grade/intake/download.h"
#include "core/grade/student_names.h"

enum { MAX_NESTING = 5, MAX_ARCHIVES = 100 };

/* The hand-in itself, or an archive in it. */
typedef struct place {
    const struct place *parent; /* NULL for the hand-in */
    char *name;                 /* "lab.zip/old.zip" */
    char *folder;
    bool has_vhdl; /* outside the archives in it */
    bool is_left_out;
} place_t;

typedef struct {
    int64_t bytes;
    int archives;
    GPtrArray *places;
    GPtrArray *others;    /* the names of the files that are neither VHDL nor archives */
    GPtrArray *misplaced; /* those of VHDL in a folder that is skipped */
    GPtrArray *lost;      /* those of sources that an archive has twice, or outside itself */
    problem_t *trouble;   /* the first */
} opening_t;

static void place_free(void *pointer)
{
    place_t *place = pointer;
    g_free(place->name);
    g_free(place->folder);
    g_free(place);
}

static void opening_clear(opening_t *opening)
{
    g_ptr_array_unref(opening->places);
    g_ptr_array_unref(opening->others);
    g_ptr_array_unref(opening->misplaced);
    g_ptr_array_unref(opening->lost);
    problem_free(opening->trouble);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(opening_t, opening_clear)

static void list_files(const char *folder, GPtrArray *paths)
{
    g_auto(GStrv) names = files_list(folder);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_build_filename(folder, *name, NULL);
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            list_files(path, paths);
        else
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
}

static GPtrArray *files_below(const char *folder)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    list_files(folder, paths);
    return paths;
}

static bool copy_files(const char *from, const char *to, problem_t **problem)
{
    g_autoptr(GPtrArray) paths = files_below(from);
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *copy = g_strconcat(to, (char *)paths->pdata[i] + strlen(from), NULL);
        g_autofree char *parent = g_path_get_dirname(copy);
        size_t size = 0;
        g_autofree char *data = files_read(paths->pdata[i], G_MAXSIZE, &size, problem);
        if (!data || !files_make_folder(parent, problem) ||
            !files_create(copy, data, (gssize)size, problem))
            return false;
    }
    return files_make_folder(to, problem);
}

static void read_other_files(const char *folder, GPtrArray *others)
{
    g_autofree char *path = g_build_filename(folder, HANDIN_OTHER_FILES, NULL);
    g_autofree char *text = files_read(path, G_MAXSIZE, NULL, NULL);
    g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);
    for (char **line = lines; *line && **line; line++)
        g_ptr_array_add(others, g_strdup(*line));
}

/* "lab.zip" becomes "lab", where that name is free and not one that a project skips. */
static char *folder_for(const char *archive)
{
    char *folder = g_strndup(archive, (gsize)(strrchr(archive, '.') - archive));
    while (g_file_test(folder, G_FILE_TEST_EXISTS) ||
           download_skips_part(strrchr(folder, '/') + 1)) {
        char *longer = g_strconcat(folder, "+", NULL);
        g_free(folder);
        folder = longer;
    }
    return folder;
}

/* A student called db zips a folder of that name. Quartus keeps no VHDL right inside its own. */
static bool is_own_folder(const char *name)
{
    g_auto(GStrv) parts = g_strsplit_set(name + (g_str_has_prefix(name, "./") ? 2 : 0), "/\\", 3);
    return download_is_misplaced(name) && g_strv_length(parts) == 2;
}

static bool is_unpacked(const char *name)
{
    return download_wants(name) || is_own_folder(name);
}

/* So that a project does not skip them. */
static void rename_own_folders(const char *folder)
{
    g_auto(GStrv) names = files_list(folder);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_build_filename(folder, *name, NULL);
        g_autofree char *longer = g_strconcat(path, "+", NULL);
        if (download_skips_part(*name))
            (void)rename(path, longer);
    }
}

/* What an archive holds that is not unpacked. */
typedef struct {
    opening_t *opening;
    GHashTable *seen;
    int files;
} survey_t;

static bool survey_item(G_GNUC_UNUSED archive_walk_t *walk, const archive_item_t *item,
                        void *context, G_GNUC_UNUSED problem_t **problem)
{
    survey_t *survey = context;
    g_autofree char *name = g_strdelimit(text_utf8(item->name), "\\", '/');
    const bool is_outside = g_regex_match_simple("(^|/)\\.\\./", name, 0, 0);
    GPtrArray *list = NULL;
    if (item->is_folder)
        return true;
    if (is_outside || (is_unpacked(name) && !g_hash_table_add(survey->seen, g_strdup(name))))
        list = download_is_useful(name) ? survey->opening->lost : NULL;
    else if (download_is_misplaced(name) && !is_unpacked(name))
        list = survey->opening->misplaced;
    else if (!download_skips_path(name) && !download_is_useful(name))
        list = survey->opening->others;
    if (list)
        g_ptr_array_add(list, g_steal_pointer(&name));
    survey->files++;
    return true;
}

static void survey_archive(opening_t *opening, const char *path)
{
    g_autoptr(GHashTable) seen = names_new_set();
    survey_t survey = {opening, seen, 0};
    archive_walk(path, survey_item, &survey, NULL, NULL);
    if (survey.files == 0)
        text_add(opening->others, "an empty %s", strrchr(path, '/') + 1);
}

static place_t *add_place(opening_t *opening, const place_t *parent, const char *name,
                          const char *folder)
{
    place_t *place = g_new(place_t, 1);
    *place = (place_t){.parent = parent,
                       .name = g_build_filename(parent ? parent->name : "", name, NULL),
                       .folder = g_strdup(folder)};
    g_ptr_array_add(opening->places, place);
    return place;
}

static void open_all(opening_t *opening, place_t *place, int nesting);

/* A lone archive needs no folder, so files keep the names that the student knows. */
static void open_archive(opening_t *opening, const place_t *parent, const char *path, bool is_alone,
                         int nesting)
{
    if (nesting == MAX_NESTING || ++opening->archives > MAX_ARCHIVES ||
        opening->bytes > (int64_t)2 * HANDIN_MAX_MIB << 20) {
        problem_set(&opening->trouble, PROBLEM_LIMIT,
                    "Its archives are too many, too large or more than %d deep.", MAX_NESTING);
        return;
    }
    g_autofree char *folder = folder_for(path);
    const bool is_open = archive_unpack(path, folder, is_unpacked, NULL, &opening->trouble);
    if (is_open)
        survey_archive(opening, path);
    unlink(path);
    if (!is_open) {
        files_remove_tree(folder);
        return;
    }
    rename_own_folders(folder);
    g_autofree char *aside = g_strconcat(parent->folder, ".moving", NULL);
    const bool moves =
        is_alone && !g_file_test(aside, G_FILE_TEST_EXISTS) && rename(folder, aside) == 0;
    if (moves)
        files_remove_tree(parent->folder);
    const char *name = path + strlen(parent->folder) + 1;
    if (!moves || rename(aside, parent->folder) == 0)
        open_all(opening, add_place(opening, parent, name, moves ? parent->folder : folder),
                 nesting + 1);
}

static void open_all(opening_t *opening, place_t *place, int nesting)
{
    g_autoptr(GPtrArray) paths = files_below(place->folder);
    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        struct stat status;
        opening->bytes += nesting && stat(path, &status) == 0 ? status.st_size : 0;
        if (download_is_vhdl(path))
            place->has_vhdl = true;
        else if (!archive_is_named(path))
            g_ptr_array_add(opening->others, text_utf8(path));
    }
    for (guint i = 0; i < paths->len; i++)
        if (archive_is_named(paths->pdata[i]))
            open_archive(opening, place, paths->pdata[i], paths->len == 1, nesting);
}

static bool lies_in(const place_t *place, const place_t *outer)
{
    while (place && place != outer)
        place = place->parent;
    return place != NULL;
}

/* With the archives in it. */
static bool holds_vhdl(const opening_t *opening, const place_t *outer)
{
    for (guint i = 0; i < opening->places->len; i++) {
        const place_t *place = opening->places->pdata[i];
        if (place->has_vhdl && !place->is_left_out && lies_in(place, outer))
            return true;
    }
    return false;
}

/* The names of the archives that have VHDL of their own, and are not left out. */
static GPtrArray *list_archives(const opening_t *opening)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 1; i < opening->places->len; i++) {
        const place_t *place = opening->places->pdata[i];
        if (place->has_vhdl && !place->is_left_out)
            g_ptr_array_add(names, text_utf8(place->name));
    }
    return names;
}

/* By its whole name, or by the end of it if that fits no other. "none" is the hand-in itself. */
static const place_t *find_chosen(const opening_t *opening, const char *chosen, problem_t **problem)
{
    g_autofree char *wanted = g_strdelimit(names_fold(chosen), "\\", '/');
    g_autofree char *ending = g_strconcat("/", wanted, NULL);
    const place_t *found = opening->places->pdata[0];
    int count = g_str_equal(wanted, "none") && found->has_vhdl;
    for (guint i = 1; i < opening->places->len; i++) {
        const place_t *place = opening->places->pdata[i];
        g_autofree char *name = names_fold(place->name);
        if (!holds_vhdl(opening, place))
            continue;
        if (g_str_equal(name, wanted))
            return place;
        if (g_str_has_suffix(name, ending) && count++ == 0)
            found = place;
    }
    if (count == 1)
        return found;
    g_autoptr(GPtrArray) names = list_archives(opening);
    g_autofree char *list = text_list(names, "and");
    problem_set(problem, PROBLEM_INPUT, "The overrides choose the archive \"%s\", but %s. %s%s.",
                chosen, count ? "several have that name" : "none of that name holds VHDL",
                names->len ? "There is VHDL in " : "No archive does", list);
    return NULL;
}

/* An archive that only wraps others keeps them. */
static void leave_out_others(const opening_t *opening, const place_t *chosen)
{
    for (guint i = 1; i < opening->places->len; i++) {
        place_t *place = opening->places->pdata[i];
        const bool stays = lies_in(chosen, place) || (lies_in(place, chosen) && !chosen->has_vhdl);
        place->is_left_out = place->parent->is_left_out || (!stays && holds_vhdl(opening, place));
        if (place->is_left_out)
            files_remove_tree(place->folder);
    }
}

static void tell_of_archives(const opening_t *opening, const place_t *chosen, GPtrArray *concerns)
{
    g_autoptr(GPtrArray) names = list_archives(opening);
    const bool has_loose = ((const place_t *)opening->places->pdata[0])->has_vhdl;
    if ((chosen && chosen->has_vhdl) || names->len + (has_loose && !chosen) < 2)
        return;
    g_autofree char *list = text_list(names, "and");
    text_add(concerns,
             "Its VHDL comes in more than one archive, or beside one: %s. All of it was judged as "
             "one project. The overrides' column \"archive\" chooses one%s.",
             list, has_loose ? ", or \"none\"" : "");
}

static void tell_of_files(const opening_t *opening, GPtrArray *concerns)
{
    g_autofree char *misplaced = names_brief_list(opening->misplaced);
    g_autofree char *lost = names_brief_list(opening->lost);
    if (opening->misplaced->len)
        text_add(concerns, "Left out, since " MISPLACED_REASON ": %s.", misplaced);
    if (opening->lost->len)
        text_add(concerns,
                 "Left out, since the archive has that name twice or it leads outside: %s.", lost);
}

static bool refuse_without_vhdl(opening_t *opening, problem_t **problem)
{
    if (opening->trouble)
        return problem_propagate(problem, g_steal_pointer(&opening->trouble));
    if (opening->others->len == 0)
        return problem_set(problem, PROBLEM_INPUT, "The hand-in holds no VHDL. It %s.",
                           opening->misplaced->len + opening->lost->len
                               ? "has only files that are left out"
                               : "is empty");
    g_autofree char *list = describe_files(opening->others);
    return problem_set(problem, PROBLEM_INPUT, "The hand-in holds no VHDL. It holds %s.", list);
}

bool unpack_handin(const char *from, const char *to, const char *chosen, GPtrArray *concerns,
                   problem_t **problem)
{
    if (!copy_files(from, to, problem))
        return false;
    g_auto(opening_t) opening = {.places = g_ptr_array_new_with_free_func(place_free),
                                 .others = g_ptr_array_new_with_free_func(g_free),
                                 .misplaced = g_ptr_array_new_with_free_func(g_free),
                                 .lost = g_ptr_array_new_with_free_func(g_free)};
    read_other_files(from, opening.others);
    place_t *whole = add_place(&opening, NULL, "", to);
    open_all(&opening, whole, 0);
    tell_of_files(&opening, concerns);
    if (!holds_vhdl(&opening, whole))
        return refuse_without_vhdl(&opening, problem);
    const place_t *place = chosen ? find_chosen(&opening, chosen, problem) : NULL;
    if (chosen && !place)
        return false;
    if (place)
        leave_out_others(&opening, place);
    if (opening.trouble)
        text_add(concerns, "%s The rest was judged.", opening.trouble->message);
    tell_of_archives(&opening, place, concerns);
    return true;
}

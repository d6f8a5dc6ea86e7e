#include "core/base/archive_reader.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/base/qar_reader.h"

enum { MAX_ENTRIES = 50000, MAX_MIB = 256, BLOCK_SIZE = 1 << 16 };

struct archive_walk {
    struct archive *reader;
    qar_t *qar; /* in its place, for the one format that libarchive lacks */
    const char *path;
};

typedef struct {
    const char *folder;
    bool (*wanted)(const char *name);
    size_t bytes;
    int entries;
} unpacking_t;

bool archive_is_named(const char *name)
{
    static const char *const endings[] = {
        ".zip", ".tar", ".tar.gz", ".tgz", ".tar.bz2", ".tar.xz", ".7z", ".rar", ".qar",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
        if (foreign_path_has_suffix(name, endings[i]))
            return true;
    return false;
}

static bool damaged(const archive_walk_t *walk, problem_t **problem)
{
    const bool is_qar = walk->qar || foreign_path_has_suffix(walk->path, ".qar");
    const char *cause = walk->qar ? qar_error(walk->qar)
                        : is_qar  ? "it is not a Quartus archive of a kind that cursorlab knows"
                                  : archive_error_string(walk->reader);
    problem_set(problem, PROBLEM_INPUT, "Cannot unpack %s: %s.", walk->path,
                cause ? cause : "it is damaged");
    if (is_qar)
        return problem_advise(problem, "Make it again with Project > Archive Project in Quartus, "
                                       "or make a zip of the project's folder.");
    return problem_advise(problem,
                          "Make the archive again, without a password, or name its folder.");
}

static ssize_t read_block(archive_walk_t *walk, char *block, size_t size)
{
    return walk->qar ? qar_read(walk->qar, block, size)
                     : archive_read_data(walk->reader, block, size);
}

GString *archive_walk_read(archive_walk_t *walk, size_t max_size, problem_t **problem)
{
    g_autoptr(GString) contents = g_string_new(NULL);
    char block[BLOCK_SIZE];
    for (ssize_t count; (count = read_block(walk, block, sizeof block));) {
        if (count < 0) {
            damaged(walk, problem);
            return NULL;
        }
        if (contents->len + (size_t)count > max_size) {
            problem_set(problem, PROBLEM_LIMIT, "A file in %s is too large.", walk->path);
            return NULL;
        }
        g_string_append_len(contents, block, count);
    }
    return g_steal_pointer(&contents);
}

static bool visit_entries(archive_walk_t *walk, archive_visitor_t *visit, void *context, job_t *job,
                          problem_t **problem)
{
    if (archive_read_open_filename(walk->reader, walk->path, BLOCK_SIZE) != ARCHIVE_OK)
        return damaged(walk, problem);
    while (job_may_continue(job, problem)) {
        struct archive_entry *entry = NULL;
        const int status = archive_read_next_header(walk->reader, &entry);
        if (status == ARCHIVE_EOF)
            return true;
        if (status < ARCHIVE_WARN)
            return damaged(walk, problem);
        const archive_item_t item = {archive_entry_pathname(entry),
                                     archive_entry_filetype(entry) == AE_IFDIR,
                                     archive_entry_size(entry), archive_entry_mtime(entry)};
        const bool is_plain =
            archive_entry_filetype(entry) == AE_IFREG && !archive_entry_hardlink(entry);
        if (item.name && (is_plain || item.is_folder) && !visit(walk, &item, context, problem))
            return false;
    }
    return false;
}

static bool visit_qar_entries(archive_walk_t *walk, archive_visitor_t *visit, void *context,
                              job_t *job, problem_t **problem)
{
    for (const char *name; (name = qar_next(walk->qar));)
        if (!job_may_continue(job, problem) ||
            !visit(walk, &(archive_item_t){.name = name}, context, problem))
            return false;
    return !qar_error(walk->qar) || damaged(walk, problem);
}

bool archive_walk(const char *path, archive_visitor_t *visit, void *context, job_t *job,
                  problem_t **problem)
{
    g_autoptr(qar_t) qar = qar_open(path);
    if (qar)
        return visit_qar_entries(&(archive_walk_t){.qar = qar, .path = path}, visit, context, job,
                                 problem);

    /* libarchive gives no name at all where the locale cannot spell it. */
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    locale_t before = uselocale(utf8);
    archive_walk_t walk = {.reader = archive_read_new(), .path = path};
    archive_read_support_filter_gzip(walk.reader);
    archive_read_support_filter_bzip2(walk.reader);
    archive_read_support_filter_xz(walk.reader);
    archive_read_support_format_zip(walk.reader);
    archive_read_support_format_tar(walk.reader);
    archive_read_support_format_7zip(walk.reader);
    archive_read_support_format_rar(walk.reader);
    archive_read_support_format_rar5(walk.reader);
    const bool done = visit_entries(&walk, visit, context, job, problem);
    archive_read_free(walk.reader);
    uselocale(before);
    if (utf8)
        freelocale(utf8);
    return done;
}

static bool too_large(const archive_walk_t *walk, problem_t **problem)
{
    problem_set(problem, PROBLEM_LIMIT, "%s holds more than %d MiB or %d files.", walk->path,
                MAX_MIB, MAX_ENTRIES);
    return problem_advise(problem,
                          "Leave out the folders db and incremental_db: Quartus remakes them.");
}

/* NULL for a name that would leave the folder. */
static char *destination(const char *folder, const char *name)
{
    g_auto(GStrv) parts = g_strsplit_set(name, "/\\", -1);
    if (g_strv_contains((const char *const *)parts, ".."))
        return NULL;
    g_autofree char *inside = g_strjoinv("/", parts);
    return g_build_filename(folder, inside, NULL);
}

static bool unpack_item(archive_walk_t *walk, const archive_item_t *item, void *context,
                        problem_t **problem)
{
    unpacking_t *unpacking = context;
    if (++unpacking->entries > MAX_ENTRIES)
        return too_large(walk, problem);
    g_autofree char *path = destination(unpacking->folder, item->name);
    if (!path || item->is_folder || (unpacking->wanted && !unpacking->wanted(item->name)))
        return true;
    g_autoptr(problem_t) cause = NULL;
    g_autoptr(GString) contents =
        archive_walk_read(walk, ((size_t)MAX_MIB << 20) - unpacking->bytes, &cause);
    if (!contents)
        return cause && cause->kind == PROBLEM_LIMIT
                   ? too_large(walk, problem)
                   : problem_propagate(problem, g_steal_pointer(&cause));
    unpacking->bytes += contents->len;
    g_autofree char *folder = g_path_get_dirname(path);
    return g_file_test(path, G_FILE_TEST_EXISTS) ||
           (files_make_folder(folder, problem) &&
            files_create(path, contents->str, (gssize)contents->len, problem));
}

bool archive_unpack(const char *path, const char *folder, bool (*wanted)(const char *name),
                    job_t *job, problem_t **problem)
{
    return files_make_folder(folder, problem) &&
           archive_walk(path, unpack_item, &(unpacking_t){folder, wanted, 0, 0}, job, problem);
}

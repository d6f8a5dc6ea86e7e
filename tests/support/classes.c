#include "tests/support/classes.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>
#include <string.h>

#include "tests/support/variants.h"

char *classes_vhdl(work_t work, int number)
{
    static const variant_t variants[] = {
        [WORK_RIGHT] = {0},
        [WORK_WRONG] = {.edits = {"pin_io <= '0' when", "pin_io <= '1' when"}},
        [WORK_BROKEN] = {.edits = {"to_x01(pin_io)", "undeclared"}},
    };
    g_autofree char *text = variant_text("tristate", &variants[work]);
    return g_strdup_printf("%s-- %d\n", text, number);
}

void classes_add(const char *folder, const char *name, work_t work, int number)
{
    g_autofree char *text = classes_vhdl(work, number);
    harness_write(folder, name, text);
}

static void pack_entry(struct archive *writer, const char *folder, const char *name,
                       const char *content)
{
    const bool is_link = g_str_has_prefix(content, "->");
    size_t size = is_link ? 0 : strlen(content);
    g_autofree char *path = g_build_filename(folder, *content == '@' ? content + 1 : "", NULL);
    g_autofree char *bytes =
        *content == '@' ? files_read(path, G_MAXSIZE, &size, NULL) : g_strdup(content);
    ck_assert_msg(bytes, "cannot read %s", path);
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_mode(entry, (is_link ? AE_IFLNK : AE_IFREG) | 0644);
    archive_entry_set_symlink(entry, is_link ? content + 2 : NULL);
    archive_entry_set_size(entry, (la_int64_t)size);
    ck_assert_int_ge(archive_write_header(writer, entry), ARCHIVE_WARN);
    archive_write_data(writer, bytes, size);
    archive_entry_free(entry);
}

void classes_pack(const char *folder, const char *name, const char *const *entries)
{
    ck_assert(setlocale(LC_CTYPE, "C.UTF-8"));
    harness_write(folder, name, "");
    g_autofree char *path = g_build_filename(folder, name, NULL);
    struct archive *writer = archive_write_new();
    ck_assert_int_eq(archive_write_set_format_filter_by_ext(writer, name), ARCHIVE_OK);
    ck_assert_int_eq(archive_write_open_filename(writer, path), ARCHIVE_OK);
    for (; *entries; entries += 2)
        pack_entry(writer, folder, entries[0], entries[1]);
    ck_assert_int_eq(archive_write_close(writer), ARCHIVE_OK);
    archive_write_free(writer);
}

json_t *classes_grade(const char *folder, int status, const char *words)
{
    g_autofree char *program = harness_program();
    g_autofree char *quoted = g_shell_quote(program);
    g_autofree char *line =
        g_strjoin(" ", quoted, "grade", words, "--json", harness_sandbox_option(), NULL);
    g_auto(GStrv) argv = NULL;
    ck_assert(g_shell_parse_argv(line, NULL, &argv, NULL));
    g_auto(process_result_t) result = {0};
    ck_assert(process_run((const char *const *)argv, folder, NULL, &result, NULL));
    ck_assert_msg(result.status == status, "grade %s: status %d, not %d\n%.2000s%.2000s", words,
                  result.status, status, result.out, result.error);
    return harness_json(&result);
}

void classes_assert_refused(const char *folder, const char *words, const char *says)
{
    g_autoptr(json_t) refusal = classes_grade(folder, STATUS_USAGE, words);
    const json_t *error = json_object_get(refusal, "error");
    g_autofree char *text =
        g_strjoin(" ", json_text_at(error, "message"), json_text_at(error, "hint"), NULL);
    assert_contains(text, says);
}

char *classes_read(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return harness_read(path);
}

json_t *classes_result(const char *folder, const char *student)
{
    g_autofree char *path = g_strdup_printf("%s/marks/results/%s.json", folder, student);
    json_t *result = json_load_file(path, 0, NULL);
    ck_assert_msg(result, "cannot read %s", path);
    return result;
}

void classes_assert_marks(const char *folder, int columns, const char *expected)
{
    g_autofree char *csv = classes_read(folder, "marks/grades.csv");
    ck_assert(g_str_has_prefix(csv, "student,verdict,score,max_score,"));
    g_autoptr(GString) found = g_string_new(NULL);
    for (const char *at = strchr(csv, '\n'); at[1]; at = strchr(at, '\n')) {
        g_string_append(found, found->len ? " " : "");
        for (int commas = 0; *++at != '\n' && (commas += *at == ',') < columns;)
            g_string_append_c(found, *at);
    }
    ck_assert_msg(g_str_equal(found->str, expected), "not \"%s\" but \"%s\", in:\n%s", expected,
                  found->str, csv);
}

/* Fills in a course site's own grade sheet. */
#include "core/grade/sites/site_files.h"

#include <string.h>

#include "core/base/text.h"
#include "core/grade/student_names.h"

#define COMMENT_MARK "cursorlab: "
#define NEW_COLUMN "Cursor lab"

static bool takes_marks(const import_t *import, int column, const char *title)
{
    if (import->site == SITE_MOODLE)
        return column == moodle_grade_column(import->table);
    if (import->site == SITE_CANVAS)
        return g_regex_match_simple("\\(\\d+\\)$", title, 0, 0);
    return strstr(title, "[Total Pts") != NULL;
}

static bool contains(const char *title, const char *part)
{
    g_autofree char *folded_title = g_utf8_casefold(title, -1);
    g_autofree char *folded_part = g_utf8_casefold(part, -1);
    return strstr(folded_title, folded_part) != NULL;
}

/* Without the number or the points that the site puts after it. */
static bool is_assignment_called(const char *title, const char *name)
{
    g_auto(GStrv) parts = g_regex_split_simple("\\s*(?:\\(\\d+\\)$|\\[Total Pts)", title, 0, 0);
    return parts[0] && g_ascii_strcasecmp(parts[0], name) == 0;
}

/* The one that is titled `wanted`, else the only assignment that is called so, else the only one
 * whose title holds it; else -1. */
static int find_column(const import_t *import, const char *wanted, GString *offered)
{
    int called = -1, holding = -1, called_count = 0, holding_count = 0;
    for (int i = 0; i < (int)import->table->header->cells->len; i++) {
        g_autofree char *title = row_cell(import->table->header, i);
        if (*wanted && g_str_equal(title, wanted))
            return i;
        if (!takes_marks(import, i, title))
            continue;
        g_string_append_printf(offered, "%s\"%s\"", offered->len ? ", " : "", title);
        if (is_assignment_called(title, wanted) && called_count++ == 0)
            called = i;
        if (contains(title, wanted) && holding_count++ == 0)
            holding = i;
    }
    if (called_count == 1)
        return called;
    return holding_count == 1 ? holding : -1;
}

/* A title that was given in full may be any column's. */
static bool suits_marks(const import_t *import, problem_t **problem)
{
    const table_t *table = import->table;
    g_autofree char *title = row_cell(table->header, import->column);
    g_autofree char *word = names_squeezed(title);
    if (text_among(word, "identifier fullname student lastname firstname id sisuserid sisloginid "
                         "section username studentid"))
        return problem_set(
            problem, PROBLEM_USAGE,
            "The column \"%s\" of %s tells who the students are, and cannot take the marks.", title,
            table->path);
    for (int i = import->column + 1; i < (int)table->header->cells->len; i++) {
        g_autofree char *other = row_cell(table->header, i);
        if (g_str_equal(title, other)) {
            problem_set(problem, PROBLEM_INPUT, "Columns %d and %d are both titled \"%s\".",
                        import->column + 1, i + 1, title);
            problem_advise(problem, "Keep the one that takes the marks, and remove the other.");
            return table_blame(table, table->header, problem);
        }
    }
    return true;
}

bool import_plan(import_t *import, site_t download, const roster_t *roster, const char *column,
                 problem_t **problem)
{
    const bool has_import = download > SITE_FOLDERS && download != SITE_GRADESCOPE;
    *import = (import_t){.site = has_import ? download : SITE_UNKNOWN,
                         .title = column ? column : NEW_COLUMN};
    if (!roster || !roster->site)
        return true;
    import->site = roster->site;
    import->table = roster->table;
    g_autoptr(GString) offered = g_string_new(NULL);
    import->column = find_column(import, column ? column : "", offered);
    if (import->column < 0 && !column)
        import->column = find_column(import, "cursor", g_string_truncate(offered, 0));
    if (import->column < 0 && !offered->len && import->site == SITE_CANVAS) {
        import->column = (int)import->table->header->cells->len;
        row_set(import->table->header, import->column, import->title);
    }
    if (import->column >= 0)
        return suits_marks(import, problem);
    problem_set(problem, PROBLEM_USAGE, "Which column of %s takes the marks?", roster->table->path);
    return problem_advise(problem, "Give its title with --column.%s%s",
                          offered->len ? " There are: " : "", offered->str);
}

/* As the sheet spells it; "" when it does not say. */
static char *site_maximum(const import_t *import, const row_t *row)
{
    const table_t *table = import->table;
    if (import->site == SITE_MOODLE) {
        const int column = MAX(moodle_column(table, "maximum"), moodle_column(table, "scale"));
        return row_cell(row, column < 0 ? import->column + 1 : column);
    }
    if (import->site == SITE_BLACKBOARD) {
        const char *text = strstr(table->header->cells->pdata[import->column], "[Total Pts");
        text = text ? text + strcspn(text, "0123456789") : "";
        return g_strndup(text, strspn(text, "0123456789.,"));
    }
    const row_t *points = roster_points_row(table);
    return points ? row_cell(points, import->column) : g_strdup("");
}

static bool read_maximum(const import_t *import, const row_t *row, double *maximum)
{
    g_autofree char *text = site_maximum(import, row);
    return table_read_number(text, maximum) && *maximum > 0;
}

/* Moodle lists a scale's items, one a line, in place of the maximum. Which of them a score earns is
 * for the instructor to say. */
static bool has_scale(const import_t *import)
{
    if (import->site != SITE_MOODLE || !import->table)
        return false;
    g_autofree char *maximum = site_maximum(import, import->table->rows->pdata[0]);
    return moodle_column(import->table, "scale") >= 0 || strchr(maximum, '\n');
}

static int comment_column(const import_t *import)
{
    return import->site == SITE_MOODLE ? moodle_column(import->table, "comments") : -1;
}

char *import_column_title(const import_t *import)
{
    if (!import->table)
        return NULL;
    const bool has_only_comments = has_scale(import) && comment_column(import) >= 0;
    return row_cell(import->table->header,
                    has_only_comments ? comment_column(import) : import->column);
}

/* Canvas's "N/A" is for one who was not set the assignment. */
bool import_excuses(const import_t *import, const mark_t *mark)
{
    if (!import->table || !mark->person)
        return false;
    g_autofree char *cell = row_cell(mark->person->row, import->column);
    g_autofree char *word = g_ascii_strdown(cell, -1);
    return import->site != SITE_MOODLE && text_among(word, "ex excused exempt n/a");
}

/* Moodle reads a comment as HTML. */
static char *moodle_comment(const mark_t *mark, bool shows_score)
{
    GString *text = g_string_new(NULL);
    g_autofree char *score = table_number(mark_score(mark));
    if (shows_score)
        g_string_printf(text, "%s of %d points. ", score, mark->max_score);
    if (mark->comment)
        g_string_append(text, mark->comment);
    else if (!mark->handin)
        g_string_append(text, mark_score(mark) > 0 ? "Marked by hand." : "Nothing was handed in.");
    else
        g_string_append(text, *mark->finding ? mark->finding : "All checks pass.");
    for (guint i = 0; mark->parts->len > 1 && i < mark->parts->len; i++) {
        const score_part_t *part = &g_array_index(mark->parts, score_part_t, i);
        g_autofree char *points = table_number(part->points);
        g_string_append_printf(text, " %s: %s.", part->what, points);
    }
    g_autofree char *plain = g_string_free(text, FALSE);
    return g_markup_printf_escaped(COMMENT_MARK "%s", plain);
}

static char *scaled_score(const import_t *import, const mark_t *mark)
{
    g_autofree char *maximum_text = site_maximum(import, mark->person->row);
    double maximum = 0;
    const bool is_scaled = read_maximum(import, mark->person->row, &maximum) && mark->max_score;
    char *score = table_number(mark_score(mark) * (is_scaled ? maximum / mark->max_score : 1));
    return g_strdelimit(score, ".", is_scaled && strchr(maximum_text, ',') ? ',' : '.');
}

static void fill_in(const import_t *import, const mark_t *mark)
{
    row_t *row = mark->person->row;
    g_autofree char *score = scaled_score(import, mark);
    if (!has_scale(import))
        row_set(row, import->column, score);
    const int column = comment_column(import);
    g_autofree char *old = row_cell(row, column);
    if (column < 0 || (*old && !g_str_has_prefix(old, COMMENT_MARK)))
        return;
    g_autofree char *comment = moodle_comment(mark, has_scale(import));
    row_set(row, column, comment);
}

char *import_text(const import_t *import, const GPtrArray *marks)
{
    if (!import->table)
        return new_sheet_text(import, marks);
    for (guint i = 0; i < import->table->rows->len; i++) {
        row_t *row = import->table->rows->pdata[i];
        if ((int)row->cells->len <= import->column)
            row_set(row, import->column, "");
    }
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        if (mark->person && mark_is_final(mark) && !import_excuses(import, mark))
            fill_in(import, mark);
    }
    return table_text(import->table);
}

static bool replaces_mark(const import_t *import, const mark_t *mark)
{
    g_autofree char *old = row_cell(mark->person->row, import->column);
    g_autofree char *score = scaled_score(import, mark);
    double before = 0, after = 0;
    return table_read_number(old, &before) && table_read_number(score, &after) &&
           !G_APPROX_VALUE(before, after, 0.005);
}

static bool lacks_maximum(const import_t *import, const mark_t *mark)
{
    double maximum = 0;
    return !read_maximum(import, mark->person->row, &maximum);
}

static bool is_locked(const import_t *import, const mark_t *mark)
{
    g_autofree char *cell =
        row_cell(mark->person->row, table_column(import->table, "gradecanbechanged"));
    return g_ascii_strcasecmp(cell, "no") == 0;
}

/* Of the final marks that the sheet has a row for; NULL for none. */
static char *list_students(const import_t *import, const GPtrArray *marks,
                           bool (*applies)(const import_t *, const mark_t *))
{
    g_autoptr(GPtrArray) students = g_ptr_array_new();
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        if (mark->person && mark_is_final(mark) && applies(import, mark))
            g_ptr_array_add(students, mark->student);
    }
    return students->len ? names_brief_list(students) : NULL;
}

/* The site's cells go back as they came, so nothing guards a spreadsheet from them. */
static void tell_of_formulas(const table_t *table, GPtrArray *notes)
{
    for (guint i = 0; i < table->rows->len; i++) {
        const row_t *row = table->rows->pdata[i];
        for (int column = 0; column < (int)row->cells->len; column++) {
            g_autofree char *cell = row_cell(row, column);
            if (!g_regex_match_simple("^[=@+-].*[(|!]|^=", cell, 0, 0))
                continue;
            text_add(notes,
                     "Line %d of the site's sheet has a cell like a formula. Upload the "
                     "import file without opening it in a spreadsheet.",
                     row->line);
            return;
        }
    }
}

void import_add_notes(const import_t *import, const GPtrArray *marks, GPtrArray *notes)
{
    if (!import->table) {
        new_sheet_add_notes(import, marks, notes);
        return;
    }
    tell_of_formulas(import->table, notes);
    if (has_scale(import)) {
        text_add(notes, "The assignment is graded by a scale, so no grade is filled in. Choose "
                        "each one by the score in grades.csv, or grade by points in Moodle.");
        return;
    }
    g_autofree char *excused = list_students(import, marks, import_excuses);
    g_autofree char *replaced = list_students(import, marks, replaces_mark);
    g_autofree char *unscaled = list_students(import, marks, lacks_maximum);
    g_autofree char *locked = list_students(import, marks, is_locked);
    if (locked)
        text_add(notes, "Moodle will not take the mark for %s: the grade cannot be changed.",
                 locked);
    if (excused)
        text_add(notes, "The sheet excuses %s (EX or N/A), and the import file keeps that.",
                 excused);
    if (replaced)
        text_add(notes, "The import file replaces the sheet's earlier mark for %s.", replaced);
    if (unscaled)
        text_add(notes, "The sheet has no maximum that can be read, so the marks are not scaled.");
}

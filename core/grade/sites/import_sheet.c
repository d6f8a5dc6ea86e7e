/* The CSV file that a course site imports. */
#include "core/grade/sites/site_files.h"

#include <string.h>

#define COMMENT_MARK "cursorlab: "
#define NEW_COLUMN "Cursor lab"

static bool takes_marks(site_t site, const char *title)
{
    if (site == SITE_MOODLE)
        return g_ascii_strcasecmp(title, "Grade") == 0;
    if (site == SITE_CANVAS)
        return g_regex_match_simple("\\(\\d+\\)$", title, 0, 0);
    return strstr(title, "[Total Pts") != NULL;
}

static bool contains(const char *title, const char *part)
{
    g_autofree char *folded_title = g_utf8_casefold(title, -1);
    g_autofree char *folded_part = g_utf8_casefold(part, -1);
    return strstr(folded_title, folded_part) != NULL;
}

/* The one that is titled `wanted`, else the only assignment whose title holds it; else -1. */
static int find_column(const import_t *import, const char *wanted, GString *offered)
{
    int found = -1, count = 0;
    for (int i = 0; i < (int)import->table->header->cells->len; i++) {
        g_autofree char *title = row_cell(import->table->header, i);
        if (*wanted && g_str_equal(title, wanted))
            return i;
        if (!takes_marks(import->site, title))
            continue;
        g_string_append_printf(offered, "%s\"%s\"", offered->len ? ", " : "", title);
        if (contains(title, wanted) && count++ == 0)
            found = i;
    }
    return count == 1 ? found : -1;
}

bool import_plan(import_t *import, site_t download, const roster_t *roster, const char *column,
                 problem_t **problem)
{
    *import = (import_t){.site = download > SITE_FOLDERS ? download : SITE_UNKNOWN,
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
        return true;
    problem_set(problem, PROBLEM_USAGE, "Which column of %s takes the marks?", roster->table->path);
    return problem_advise(problem, "Give its title with --column.%s%s",
                          offered->len ? " There are: " : "", offered->str);
}

/* As the sheet spells it; "" when it does not say. */
static char *site_maximum(const import_t *import, const row_t *row)
{
    const table_t *table = import->table;
    if (import->site == SITE_MOODLE) {
        const int column = table_column(table, "maximumgrade");
        return row_cell(row, column < 0 ? import->column + 1 : column);
    }
    if (import->site == SITE_BLACKBOARD) {
        const char *text = strstr(table->header->cells->pdata[import->column], "[Total Pts");
        text = text ? text + strcspn(text, "0123456789") : "";
        return g_strndup(text, strspn(text, "0123456789.,"));
    }
    for (guint i = 0; i < table->rows->len; i++) {
        g_autofree char *first = row_cell(table->rows->pdata[i], 0);
        if (g_ascii_strcasecmp(first, "Points Possible") == 0)
            return row_cell(table->rows->pdata[i], import->column);
    }
    return g_strdup("");
}

/* Moodle reads a comment as HTML. */
static char *moodle_comment(const mark_t *mark)
{
    const char *text = "All checks pass.";
    if (mark->comment)
        text = mark->comment;
    else if (!mark->handin)
        text = "Nothing was handed in.";
    else if (*mark->finding)
        text = mark->finding;
    return g_markup_printf_escaped(COMMENT_MARK "%s", text);
}

static void fill_in(const import_t *import, const mark_t *mark)
{
    row_t *row = mark->person->row;
    g_autofree char *maximum_text = site_maximum(import, row);
    double maximum = 0;
    const bool is_scaled =
        table_read_number(maximum_text, &maximum) && maximum > 0 && mark->max_score;
    g_autofree char *score =
        table_number(mark_score(mark) * (is_scaled ? maximum / mark->max_score : 1));
    row_set(row, import->column, g_strdelimit(score, ".", strchr(maximum_text, ',') ? ',' : '.'));

    const int column =
        import->site == SITE_MOODLE ? table_column(import->table, "feedbackcomments") : -1;
    g_autofree char *old = row_cell(row, column);
    g_autofree char *comment = moodle_comment(mark);
    if (column >= 0 && (!*old || g_str_has_prefix(old, COMMENT_MARK)))
        row_set(row, column, comment);
}

static void append_made_row(GString *csv, site_t site, const mark_t *mark)
{
    const bool is_own = mark->has_own_handin;
    const char *id = mark->person ? mark->person->id : "";
    if (is_own)
        id = mark->handin->id;
    g_autofree char *score = mark_is_final(mark) ? mark_score_text(mark) : g_strdup("");
    g_autofree char *participant = g_strconcat("Participant ", id, NULL);
    /* Moodle's numbers are its own, so a roster's would give the mark to somebody else. */
    if (site == SITE_MOODLE && is_own && *id)
        table_append_row(csv, (const char *[]){participant, mark->name, score, "-"}, 4, ',');
    if (site == SITE_CANVAS)
        table_append_row(csv, (const char *[]){mark->name, id, "", score}, 4, ',');
    if (site == SITE_BLACKBOARD)
        table_append_row(csv, (const char *[]){id, score}, 2, ',');
}

static char *make_sheet(const import_t *import, const GPtrArray *marks)
{
    GString *csv = g_string_new(NULL);
    g_autofree char *maximum = table_number(((const mark_t *)marks->pdata[0])->max_score);
    if (import->site == SITE_MOODLE) {
        g_string_append(csv, "Identifier,Full name,Grade,Last modified (grade)\n");
    } else if (import->site == SITE_CANVAS) {
        table_append_row(csv, (const char *[]){"Student", "ID", "Section", import->title}, 4, ',');
        table_append_row(csv, (const char *[]){"Points Possible", "", "", maximum}, 4, ',');
    } else {
        table_append_row(csv, (const char *[]){"Username", import->title}, 2, ',');
    }
    for (guint i = 0; i < marks->len; i++)
        append_made_row(csv, import->site, marks->pdata[i]);
    return g_string_free(csv, FALSE);
}

char *import_text(const import_t *import, const GPtrArray *marks)
{
    if (!import->table)
        return make_sheet(import, marks);
    for (guint i = 0; i < import->table->rows->len; i++) {
        row_t *row = import->table->rows->pdata[i];
        if ((int)row->cells->len <= import->column)
            row_set(row, import->column, "");
    }
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        if (mark->person && mark_is_final(mark))
            fill_in(import, mark);
    }
    return table_text(import->table);
}

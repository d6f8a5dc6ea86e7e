#include "core/grade/overrides/overrides.h"

#include <string.h>

#include "core/base/text.h"
#include "core/grade/overrides/student_index.h"
#include "core/grade/student_names.h"

#define STUDENT_COLUMNS "student id username"

typedef struct {
    const overrides_context_t *context;
    const table_t *table;
    int student, name;
    int columns[OVERRIDE_COLUMN_COUNT]; /* -1 for those that it lacks */
    GArray *manual_columns;             /* likewise, for each of the rubric's manual lines */
    GArray *unused_columns;
    student_index_t *index;
    GHashTable *rows; /* by the array of marks or the one mark that each named */
} overrides_t;

static bool holds_column(const int *columns, size_t count, int column)
{
    for (size_t i = 0; i < count; i++)
        if (columns[i] == column)
            return true;
    return false;
}

static bool is_used(const overrides_t *overrides, int column)
{
    const GArray *manual = overrides->manual_columns;
    return column == overrides->student || column == overrides->name ||
           holds_column(overrides->columns, OVERRIDE_COLUMN_COUNT, column) ||
           holds_column((const int *)(void *)manual->data, manual->len, column);
}

/* "Report (20)" is the column of the line "report". */
static int find_manual_column(const table_t *table, const manual_line_t *line)
{
    g_autofree char *wanted = names_squeezed(line->name);
    for (int i = 0; i < (int)table->header->cells->len; i++) {
        g_autofree char *title = row_cell(table->header, i);
        g_autofree char *whole = names_squeezed(title);
        g_autofree char *start = names_squeezed(g_strdelimit(title, "(/[", '\0'));
        if (g_str_equal(whole, wanted) || g_str_equal(start, wanted))
            return i;
    }
    return -1;
}

static bool find_columns(overrides_t *overrides, problem_t **problem)
{
    const table_t *table = overrides->table;
    const GArray *lines = overrides->context->rubric->term.manual_lines;
    const bool has_sums = lines->len || overrides->context->rubric->term.penalty.number > 0;
    if (has_sums && table_column(table, "checkedscore") >= 0 && table_column(table, "score") >= 0) {
        problem_set(
            problem, PROBLEM_INPUT,
            "This is a copy of grades.csv. Its scores are sums, and would be added to again.");
        return problem_advise(problem, "Keep only the column \"student\", and those of your own.");
    }
    bool has_any = false;
    for (size_t i = 0; i < OVERRIDE_COLUMN_COUNT; i++) {
        const override_column_t *column = &override_columns[i];
        overrides->columns[i] = column->version <= overrides->context->version
                                    ? table_column(table, column->titles)
                                    : -1;
        has_any |= overrides->columns[i] >= 0;
    }
    for (guint i = 0; i < lines->len; i++) {
        const manual_line_t *line = &g_array_index(lines, manual_line_t, i);
        const int column = find_manual_column(table, line);
        if (column >= 0 && is_used(overrides, column))
            return problem_set(problem, PROBLEM_INPUT,
                               "The column for \"%s\" has another meaning too. Give that line of "
                               "the rubric another name.",
                               line->name);
        g_array_append_val(overrides->manual_columns, column);
        has_any |= column >= 0;
    }
    for (int column = 0; column < (int)table->header->cells->len; column++)
        if (!is_used(overrides, column))
            g_array_append_val(overrides->unused_columns, column);
    if (has_any || table->rows->len == 0)
        return true;
    problem_set(problem, PROBLEM_INPUT, "The header needs a column that says what to change.");
    return problem_advise(problem,
                          "There are score, adjust, check, late, comment, confirm, options, "
                          "archive, file, and each line under the rubric's [manual].");
}

static void tell_of_unused_columns(const overrides_t *overrides)
{
    const table_t *table = overrides->table;
    for (guint i = 0; i < overrides->unused_columns->len; i++) {
        const int column = g_array_index(overrides->unused_columns, int, i);
        bool is_filled = false;
        for (guint row = 0; row < table->rows->len && !is_filled; row++) {
            g_autofree char *cell = row_cell(table->rows->pdata[row], column);
            is_filled = *cell != '\0';
        }
        g_autofree char *title = row_cell(table->header, column);
        if (is_filled)
            text_add(overrides->context->notes, "Column %d of the overrides, \"%s\", is not used.",
                     column + 1, title);
    }
}

/* A number under a title such as "New score" was probably meant to count. */
static void hold_for_unused_points(const overrides_t *overrides, const row_t *row, mark_t *mark)
{
    g_autofree char *score = row_cell(row, overrides->columns[OVERRIDE_SCORE]);
    for (guint i = 0; i < overrides->unused_columns->len && !*score; i++) {
        const int column = g_array_index(overrides->unused_columns, int, i);
        g_autofree char *title = row_cell(overrides->table->header, column);
        g_autofree char *cell = row_cell(row, column);
        if (!g_regex_match_simple("score|mark|grade|point|total|bonus|penalt", title,
                                  G_REGEX_CASELESS, 0) ||
            g_regex_match_simple("^max|marker|grader", title, G_REGEX_CASELESS, 0) ||
            !g_regex_match_simple("^[-+]?[0-9]", cell, 0, 0))
            continue;
        mark_add_task(mark,
                      "The %s under \"%s\" in the overrides does not count. Call that column "
                      "\"score\" or \"adjust\", or remove it.",
                      cell, title);
        mark->is_waiting = true;
    }
}

static void hold_for_other_name(const overrides_t *overrides, const row_t *row, mark_t *mark)
{
    g_autofree char *name = row_cell(row, overrides->name);
    if (!*name || g_str_equal(mark->name, mark->student) || names_agree(name, mark->name))
        return;
    mark_add_task(mark, "Line %d of the overrides names \"%s\", but its student is \"%s\".",
                  row->line, name, mark->name);
    mark->is_waiting = true;
}

/* False for an empty cell. A number is the same however a spreadsheet saves it. */
static bool append_cell(GString *text, const row_t *row, int column, const char *title)
{
    g_autofree char *cell = row_cell(row, column);
    double number = 0;
    g_autofree char *plain =
        table_read_number(cell, &number) ? table_number(number) : g_strdup(cell);
    if (*plain)
        g_string_append_printf(text, "%.*s=%s\n", (int)strcspn(title, " "), title, plain);
    return *plain != '\0';
}

/* To give a manual line its points does not confirm the rest of the row, so they count only in a
 * row that holds no mark. An empty row has no hash. */
static decision_t read_decision(const overrides_t *overrides, const row_t *row)
{
    decision_t decision = {0};
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < OVERRIDE_COLUMN_COUNT; i++)
        decision.holds_mark |=
            append_cell(text, row, overrides->columns[i], override_columns[i].titles) &&
            i != OVERRIDE_COMMENT;
    const GArray *manual = overrides->manual_columns;
    for (guint i = 0; i < manual->len && !decision.holds_mark; i++)
        append_cell(text, row, g_array_index(manual, int, i), "manual");
    g_autofree char *who = row_cell(row, overrides->student), *key = names_number(who);
    g_autofree char *hash =
        text->len
            ? g_compute_checksum_for_string(G_CHECKSUM_SHA256, g_string_append(text, key)->str, -1)
            : NULL;
    decision.hash = text_intern(hash);
    return decision;
}

static bool apply_cells(const overrides_t *overrides, const row_t *row, mark_t *mark,
                        bool may_change_handin, problem_t **problem)
{
    for (size_t i = 0; i < OVERRIDE_COLUMN_COUNT; i++) {
        const override_column_t *column = &override_columns[i];
        g_autofree char *cell = row_cell(row, overrides->columns[i]);
        if (*cell && column->changes_handin && !mark->handin)
            mark_add_task(mark, "There is no hand-in for the overrides' \"%s\".", cell);
        else if (*cell && (may_change_handin || !column->changes_handin) &&
                 !column->read(overrides->context, cell, mark, problem))
            return false;
    }
    for (guint i = 0; i < overrides->manual_columns->len; i++) {
        g_autofree char *cell = row_cell(row, g_array_index(overrides->manual_columns, int, i));
        if (*cell &&
            !override_read_manual_points(overrides->context->rubric, i, cell, mark, problem))
            return false;
    }
    return true;
}

static bool apply_row(overrides_t *overrides, row_t *row, bool for_groups, problem_t **problem)
{
    g_autofree char *who = row_cell(row, overrides->student);
    named_t named = {0};
    if (!student_index_find(overrides->index, who, &named, problem))
        return false;
    if (named.is_group != for_groups)
        return true;
    const void *key = for_groups ? (const void *)named.marks : named.marks->pdata[0];
    const row_t *earlier = g_hash_table_lookup(overrides->rows, key);
    if (earlier)
        return problem_set(problem, PROBLEM_INPUT, "\"%s\" is already on line %d.", who,
                           earlier->line);
    g_hash_table_insert(overrides->rows, (void *)key, row);
    const decision_t decision = read_decision(overrides, row);
    g_autoptr(GHashTable) handins = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < named.marks->len; i++) {
        mark_t *mark = named.marks->pdata[i];
        if (!apply_cells(overrides, row, mark, g_hash_table_add(handins, mark->handin), problem))
            return false;
        if (decision.hash)
            g_array_append_val(mark->decisions, decision);
        hold_for_unused_points(overrides, row, mark);
        if (!for_groups)
            hold_for_other_name(overrides, row, mark);
    }
    return true;
}

static bool apply_rows(overrides_t *overrides, bool for_groups, problem_t **problem)
{
    const table_t *table = overrides->table;
    for (guint i = 0; i < table->rows->len; i++)
        if (!apply_row(overrides, table->rows->pdata[i], for_groups, problem))
            return table_blame(table, table->rows->pdata[i], problem);
    return true;
}

bool overrides_apply(const char *path, const overrides_context_t *context, GPtrArray *marks,
                     problem_t **problem)
{
    g_autoptr(table_t) table = table_read(path, STUDENT_COLUMNS, "a column \"student\"", problem);
    if (!table)
        return false;
    g_autoptr(GArray) manual_columns = ARRAY_NEW(int);
    g_autoptr(GArray) unused_columns = ARRAY_NEW(int);
    g_autoptr(student_index_t) index = student_index_new(marks);
    g_autoptr(GHashTable) rows = g_hash_table_new(NULL, NULL);
    overrides_t overrides = {.context = context,
                             .table = table,
                             .student = table_column(table, STUDENT_COLUMNS),
                             .name = table_column(table, "name fullname"),
                             .manual_columns = manual_columns,
                             .unused_columns = unused_columns,
                             .index = index,
                             .rows = rows};
    if (!find_columns(&overrides, problem))
        return table_blame(table, table->header, problem);
    tell_of_unused_columns(&overrides);
    /* Groups go first, so that a member's own row has the last word. */
    return apply_rows(&overrides, true, problem) && apply_rows(&overrides, false, problem);
}

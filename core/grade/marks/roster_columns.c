/* Whose sheet a roster is, and what its columns hold. */
#include "core/grade/marks/roster.h"

#include <string.h>

#include "core/base/text.h"

/* The likeliest first. The last of them are Moodle's "Identifier" in other languages. */
#define ID_COLUMNS                                                                               \
    "identifier id username studentid userid login sisloginid sisuserid idnumber studentnumber " \
    "studentno netid sid user folder identifiant identificador identificativo identificatie"
#define MAIL_COLUMNS "email emailaddress mail"
#define NAME_COLUMNS "fullname name studentname"

/* These find a student too, but give the STUDENT only if the roster has no other id or name. */
#define MORE_ID_COLUMNS \
    "canvasuserid loginid matriculationnumber matrikelnummer rollnumber rollno registrationnumber"

#define ALL_ID_COLUMNS ID_COLUMNS " student " MAIL_COLUMNS " " MORE_ID_COLUMNS
#define KNOWN_COLUMNS ALL_ID_COLUMNS " lastname surname " NAME_COLUMNS

/* Moodle's "Identifier" in yet more languages. */
#define MOODLE_ID_COLUMNS                                                                      \
    "identifikatzailea identifikatorius identificator identifierare Númerodeidentificação " \
    "tanımlayıcı Αναγνωριστικό Идентификатор Ідентифікатор المُعرَّف 식별자 标识符 识别码"

table_t *roster_read_table(const char *path, problem_t **problem)
{
    return table_read(path, KNOWN_COLUMNS " " MOODLE_ID_COLUMNS,
                      "a column such as \"id\", \"username\", \"email\" or \"name\"", problem);
}

static int identifier_column(const table_t *table)
{
    return MAX(table_column(table, "identifier"), 0);
}

/* "Participant ", if at least half of the identifiers are that and a number; else NULL. */
static char *find_participant_word(const table_t *table)
{
    g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const int column = identifier_column(table);
    for (guint i = 0; i < table->rows->len; i++) {
        g_autofree char *cell = row_cell(table->rows->pdata[i], column);
        if (!g_regex_match_simple("^[^\\d@]{3,}\\d+$", cell, 0, 0))
            continue;
        g_autofree char *word = g_strndup(cell, strcspn(cell, G_CSET_DIGITS));
        const guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, word)) + 1;
        if (2 * count >= table->rows->len)
            return g_steal_pointer(&word);
        g_hash_table_insert(counts, g_steal_pointer(&word), GUINT_TO_POINTER(count));
    }
    return NULL;
}

static bool has_moodle_titles(const table_t *table, site_t download)
{
    enum { LEAST_COLUMNS = 8 };
    if (table_column(table, "identifier") >= 0)
        return moodle_grade_column(table) >= 0;
    return moodle_column(table, "maximum") > 1 || moodle_column(table, "scale") > 1 ||
           (download == SITE_MOODLE && table->header->cells->len >= LEAST_COLUMNS);
}

const row_t *roster_points_row(const table_t *table)
{
    const int column = table_column(table, "student lastname");
    for (guint i = 0; i < table->rows->len; i++) {
        g_autofree char *cell = row_cell(table->rows->pdata[i], column);
        if (g_str_has_prefix(cell, "Points") && g_str_has_suffix(cell, "Possible"))
            return table->rows->pdata[i];
    }
    return NULL;
}

/* Canvas has the name in one column or in two. */
static bool has_canvas_order(const table_t *table)
{
    const bool is_split =
        table_column(table, "lastname") == 0 && table_column(table, "firstname") == 1;
    const int id = table_column(table, "id");
    if (table_column(table, "section") < id)
        return false;
    if (!is_split)
        return id == 1 && table_column(table, "student") == 0;
    /* An instructor's own list may have the same titles, but not written as one word. */
    g_autofree char *title = row_cell(table->header, 0);
    return id == 2 && g_str_equal(title, "LastName");
}

static bool is_blackboard_sheet(const table_t *table)
{
    for (guint i = 0; i < table->header->cells->len; i++)
        if (strstr(table->header->cells->pdata[i], "[Total Pts"))
            return table_column(table, "username") >= 0;
    return false;
}

static void find_moodle_columns(roster_t *roster, roster_columns_t *columns)
{
    const table_t *table = roster->table;
    columns->id = identifier_column(table);
    columns->status = moodle_column(table, "status");
    columns->email = MAX(columns->email, moodle_column(table, "email"));
    if (columns->group < 0)
        columns->group = moodle_column(table, "group");
    /* With anonymous marking, there may be no names. */
    if (columns->name < 0 && columns->last < 0 && columns->status != 1 && columns->email != 1)
        columns->name = 1;
    if (columns->email >= 0)
        g_array_append_val(columns->ids, columns->email);
    if (columns->status < 0 && table_column(table, "identifier") < 0)
        text_add(roster->notes,
                 "The worksheet's language is not known, so its drafts, lateness and "
                 "teams were not read. Download it in English.");
}

static void tell_of_twins(roster_t *roster, const roster_columns_t *columns)
{
    const int used[] = {columns->id,    columns->name,
                        columns->first, columns->last,
                        columns->group, columns->email == columns->id ? -1 : columns->email,
                        columns->status};
    for (size_t i = 0; i < G_N_ELEMENTS(used); i++) {
        const int twin = table_twin_column(roster->table, used[i]);
        g_autofree char *title = row_cell(roster->table->header, used[i]);
        if (twin >= 0)
            text_add(roster->notes,
                     "Columns %d and %d of the roster are both titled \"%s\", and they differ. "
                     "Only column %d is used.",
                     used[i] + 1, twin + 1, title, used[i] + 1);
    }
}

/* Such a column may as well hold lab sections, so it is not taken unasked. */
static void tell_of_other_groups(roster_t *roster, const roster_columns_t *columns)
{
    const row_t *header = roster->table->header;
    g_autofree char *used = row_cell(header, columns->group);
    for (int i = 0; !roster->site && i < (int)header->cells->len; i++) {
        g_autofree char *title = row_cell(header, i);
        const char *pattern = *used ? "^(group|team)[ _]?(name)?$" : "group|team|partner|\\bpair";
        if (g_ascii_strcasecmp(title, used) == 0 ||
            !(g_regex_match_simple(pattern, title, G_REGEX_CASELESS, 0) ||
              moodle_says(title, "group")))
            continue;
        if (*used)
            text_add(roster->notes, "The roster's groups are read from \"%s\", not from \"%s\".",
                     used, title);
        else
            text_add(roster->notes,
                     "The roster's column \"%s\" is not used. If it says who shares a "
                     "mark, give it the title \"group\".",
                     title);
    }
}

static GArray *find_id_columns(const table_t *table)
{
    GArray *ids = ARRAY_NEW(int);
    g_auto(GStrv) names = g_strsplit(ALL_ID_COLUMNS, " ", -1);
    for (char **name = names; *name; name++) {
        const int column = table_column(table, *name);
        if (column >= 0)
            g_array_append_val(ids, column);
    }
    return ids;
}

/* A column "student" is the id or the name, whichever the others leave open. */
roster_columns_t roster_find_columns(roster_t *roster, site_t download)
{
    const table_t *table = roster->table;
    roster_columns_t columns = {
        .id = table_column(table, ID_COLUMNS " student " MAIL_COLUMNS),
        .name = table_column(table, NAME_COLUMNS),
        .first = table_column(table, "firstname givenname forename first"),
        .last = table_column(table, "lastname surname familyname last"),
        .group = table_column(table, "group team groupname teamname"),
        .email = table_column(table, MAIL_COLUMNS),
        .status = -1,
        .site_id = -1,
        .ids = find_id_columns(table),
        .participant = has_moodle_titles(table, download) ? find_participant_word(table) : NULL};
    if (columns.participant) {
        roster->site = SITE_MOODLE;
        find_moodle_columns(roster, &columns);
    } else if (has_canvas_order(table)) {
        roster->site = SITE_CANVAS;
    } else if (table_column(table, "id") >= 0 && roster_points_row(table)) {
        roster->site = SITE_CANVAS;
        text_add(roster->notes, "Canvas imports a sheet only if it starts with the name, the ids "
                                "and Section, in that order.");
    } else if (is_blackboard_sheet(table)) {
        roster->site = SITE_BLACKBOARD;
    }
    if (columns.name < 0 && columns.last < 0)
        columns.name = table_column(table, "student");
    if (columns.id < 0 && columns.name < 0 && columns.last < 0)
        columns.id = table_column(table, MORE_ID_COLUMNS " " MOODLE_ID_COLUMNS);
    if (download == SITE_CANVAS || download == SITE_BLACKBOARD)
        columns.site_id =
            table_column(table, download == SITE_CANVAS ? "canvasuserid" : "username");
    tell_of_twins(roster, &columns);
    tell_of_other_groups(roster, &columns);
    return columns;
}

void roster_columns_clear(roster_columns_t *columns)
{
    g_array_unref(columns->ids);
    g_free(columns->participant);
}

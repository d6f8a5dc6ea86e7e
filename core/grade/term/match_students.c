/* Finds each student in every exercise: by address or id where there is one, else by name. */
#include "core/grade/term/term.h"

#include <string.h>

#include "core/base/text.h"
#include "core/grade/student_names.h"

typedef struct {
    GPtrArray *students;
    guint exercise_count;
    bool has_roster;
    GHashTable *by_id, *by_name; /* term_student_t; NULL where several share the key */
    GHashTable *taken;           /* each STUDENT */
} matcher_t;

/* What one list or one exercise knows of a student. */
typedef struct {
    const char *name, *email; /* each may be "" */
    GPtrArray *ids;
    guint id_sites;
    bool has_listed_id; /* from a roster or a site; a folder's name may be anything */
} identity_t;

static void identity_clear(identity_t *identity)
{
    g_ptr_array_unref(identity->ids);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(identity_t, identity_clear)

/* Moodle gives a student another number in each assignment, so that is no id here. */
static identity_t identity_of_person(const person_t *person, const roster_t *roster)
{
    identity_t identity = {person->name, person->email, g_ptr_array_new_with_free_func(g_free), 0,
                           false};
    g_autofree char *first_cell = row_cell(person->row, 0);
    g_autofree char *participant = names_number(first_cell), *number = names_number(person->id);
    for (guint i = 0; i < person->ids->len; i++) {
        const char *id = person->ids->pdata[i];
        if (roster->site != SITE_MOODLE ||
            !(g_str_equal(id, number) || g_str_equal(id, participant)))
            g_ptr_array_add(identity.ids, g_strdup(id));
    }
    if (roster->site > SITE_MOODLE)
        identity.id_sites = 1U << roster->site;
    return identity;
}

static identity_t identity_of_mark(const mark_t *mark, const grading_t *grading)
{
    identity_t identity = {.name = "", .email = ""};
    if (mark->person)
        identity = identity_of_person(mark->person, grading->roster);
    else
        identity.ids = g_ptr_array_new_with_free_func(g_free);
    identity.name = mark->name;
    const site_t site = grading->class->site;
    if (mark->has_own_handin && *mark->handin->email && !*identity.email) {
        identity.email = mark->handin->email;
        g_ptr_array_add(identity.ids, names_number(identity.email));
    }
    if (mark->has_own_handin && site > SITE_MOODLE && *mark->handin->id) {
        g_ptr_array_add(identity.ids, names_number(mark->handin->id));
        identity.id_sites |= 1U << site;
    }
    identity.has_listed_id = identity.ids->len > 0;
    if (mark->has_own_handin && site == SITE_FOLDERS && !mark->person)
        g_ptr_array_add(identity.ids, names_number(mark->handin->name));
    return identity;
}

static void index_student(GHashTable *index, char *key, term_student_t *student)
{
    const bool is_shared =
        g_hash_table_contains(index, key) && g_hash_table_lookup(index, key) != student;
    g_hash_table_insert(index, key, is_shared || !*key ? NULL : student);
}

static void learn(matcher_t *matcher, term_student_t *student, const identity_t *identity)
{
    for (guint i = 0; i < identity->ids->len; i++)
        index_student(matcher->by_id, g_strdup(identity->ids->pdata[i]), student);
    index_student(matcher->by_name, names_words(identity->name), student);
    student->email = *student->email ? student->email : identity->email;
    student->id_sites |= identity->id_sites;
}

static void student_free(void *pointer)
{
    term_student_t *student = pointer;
    mark_free(student->mark);
    g_free((void *)student->parts);
    g_free(student);
}

static term_student_t *add_student(matcher_t *matcher, const char *id, const identity_t *identity)
{
    g_autofree char *unique = names_claim(matcher->taken, id);
    term_student_t *student = g_new(term_student_t, 1);
    *student = (term_student_t){.mark = mark_new(unique, identity->name, NULL),
                                .parts = g_new0(const mark_t *, matcher->exercise_count),
                                .email = ""};
    g_ptr_array_add(matcher->students, student);
    learn(matcher, student, identity);
    return student;
}

static void add_roster(matcher_t *matcher, const roster_t *roster)
{
    for (guint i = 0; i < roster->people->len; i++) {
        const person_t *person = roster->people->pdata[i];
        g_auto(identity_t) identity = identity_of_person(person, roster);
        term_student_t *student =
            add_student(matcher, *person->id ? person->id : person->name, &identity);
        student->mark->person = person;
        index_student(matcher->by_name, g_strdup(person->sort_name), student);
    }
}

/* The address decides. Else all of the ids that are known must be one student's. */
static term_student_t *find_by_id(const matcher_t *matcher, const identity_t *identity)
{
    g_autofree char *email = names_number(identity->email);
    term_student_t *found = g_hash_table_lookup(matcher->by_id, email);
    if (found)
        return found;
    for (guint i = 0; i < identity->ids->len; i++) {
        term_student_t *student = g_hash_table_lookup(matcher->by_id, identity->ids->pdata[i]);
        if (student && found && student != found)
            return NULL;
        found = student ? student : found;
    }
    return found;
}

/* No id fits, so one with an id or an address of the same kind is a namesake. */
static term_student_t *find_by_name(const matcher_t *matcher, const identity_t *identity)
{
    g_autofree char *words = names_words(identity->name);
    term_student_t *student = g_hash_table_lookup(matcher->by_name, words);
    const bool is_namesake = student && ((student->id_sites & identity->id_sites) ||
                                         (*student->email && *identity->email));
    return is_namesake ? NULL : student;
}

static bool has_namesake(const GPtrArray *marks, const mark_t *mark)
{
    g_autofree char *words = names_words(mark->name);
    for (guint i = 0; i < marks->len; i++) {
        g_autofree char *other = names_words(((const mark_t *)marks->pdata[i])->name);
        if (marks->pdata[i] != mark && g_str_equal(words, other))
            return true;
    }
    return false;
}

static bool is_named(const mark_t *mark)
{
    return *mark->name && !g_str_equal(mark->name, mark->student);
}

static void join(matcher_t *matcher, term_student_t *student, guint number, const char *label,
                 const mark_t *part, const identity_t *identity)
{
    student->parts[number] = part;
    if (is_named(part) && is_named(student->mark) &&
        !names_agree(part->name, student->mark->name)) {
        mark_add_task(student->mark, "In %s, the same id has the name \"%s\".", label, part->name);
        student->mark->is_waiting = true;
        return;
    }
    if (*student->email && *identity->email &&
        g_ascii_strcasecmp(student->email, identity->email) != 0) {
        mark_add_task(student->mark, "The address is %s in %s, but %s elsewhere.", identity->email,
                      label, student->email);
        student->mark->is_waiting |= student->is_matched_by_name;
    }
    learn(matcher, student, identity);
}

static void add_stranger(matcher_t *matcher, guint number, const char *label, const mark_t *part,
                         const identity_t *identity)
{
    term_student_t *student = add_student(matcher, part->student, identity);
    student->parts[number] = part;
    if (!matcher->has_roster)
        return;
    mark_add_task(student->mark, "\"%s\" in %s is not in the term's roster, or fits several there.",
                  *part->name ? part->name : part->student, label);
    student->mark->is_waiting = true;
}

/* Returns whether any was found. */
static bool join_by_id(matcher_t *matcher, const term_exercise_t *exercise, guint number,
                       GPtrArray *left)
{
    const GPtrArray *marks = exercise->grading.reports.marks;
    for (guint i = 0; i < marks->len; i++) {
        g_auto(identity_t) identity = identity_of_mark(marks->pdata[i], &exercise->grading);
        term_student_t *student = find_by_id(matcher, &identity);
        if (student && !student->parts[number])
            join(matcher, student, number, exercise->label, marks->pdata[i], &identity);
        else
            g_ptr_array_add(left, marks->pdata[i]);
    }
    return left->len < marks->len;
}

/* Ids go first. Where they fit for others, one whose id fits nobody is not known by name. */
static void add_exercise(matcher_t *matcher, const term_exercise_t *exercise, guint number)
{
    g_autoptr(GPtrArray) left = g_ptr_array_new();
    const bool ids_fit = join_by_id(matcher, exercise, number, left);
    for (guint i = 0; i < left->len; i++) {
        const mark_t *part = left->pdata[i];
        g_auto(identity_t) identity = identity_of_mark(part, &exercise->grading);
        term_student_t *student = find_by_name(matcher, &identity);
        if (!student || student->parts[number] || (ids_fit && identity.has_listed_id) ||
            has_namesake(exercise->grading.reports.marks, part)) {
            add_stranger(matcher, number, exercise->label, part, &identity);
            continue;
        }
        student->is_matched_by_name = true;
        join(matcher, student, number, exercise->label, part, &identity);
    }
}

static bool fills_gap(const term_student_t *student, const term_student_t *other, guint count)
{
    bool has_work = false;
    for (guint i = 0; i < count; i++) {
        if (!term_part_is_missing(other->parts[i]) && !term_part_is_missing(student->parts[i]))
            return false;
        has_work |= !term_part_is_missing(other->parts[i]);
    }
    return has_work;
}

static bool are_two_people(const matcher_t *matcher, const term_student_t *one,
                           const term_student_t *other)
{
    for (guint i = 0; i < matcher->exercise_count; i++)
        if (one->parts[i] && other->parts[i] && one->parts[i]->person && other->parts[i]->person)
            return true;
    if (*one->email && *other->email)
        return !matcher->has_roster || !names_agree(one->mark->name, other->mark->name) ||
               (one->mark->person && other->mark->person);
    return (one->id_sites & other->id_sites) || (one->mark->person && other->mark->person);
}

/* One student under two names would get two low marks. */
static void hold_if_split(const matcher_t *matcher, term_student_t *student)
{
    const mark_t *likeliest = NULL;
    for (guint i = 0; i < matcher->students->len; i++) {
        const term_student_t *other = matcher->students->pdata[i];
        if (other != student && fills_gap(student, other, matcher->exercise_count) &&
            !are_two_people(matcher, student, other) &&
            (!likeliest || names_agree(student->mark->name, other->mark->name)))
            likeliest = other->mark;
    }
    if (!likeliest)
        return;
    mark_add_task(student->mark,
                  "%s has the work that is missing here, and may be the same student. If so, give "
                  "both the same id; if not, list both in a roster.",
                  *likeliest->name ? likeliest->name : likeliest->student);
    student->mark->is_waiting = true;
}

static int compare_students(const void *a, const void *b)
{
    return strverscmp((*(term_student_t *const *)a)->mark->student,
                      (*(term_student_t *const *)b)->mark->student);
}

GPtrArray *term_match_students(const GPtrArray *exercises, const roster_t *roster)
{
    g_autoptr(GHashTable) by_id = names_new_set();
    g_autoptr(GHashTable) by_name = names_new_set();
    g_autoptr(GHashTable) taken = names_new_set();
    matcher_t matcher = {.students = g_ptr_array_new_with_free_func(student_free),
                         .exercise_count = exercises->len,
                         .has_roster = roster != NULL,
                         .by_id = by_id,
                         .by_name = by_name,
                         .taken = taken};
    if (roster)
        add_roster(&matcher, roster);
    for (guint i = 0; i < exercises->len; i++)
        add_exercise(&matcher, exercises->pdata[i], i);
    for (guint i = 0; i < matcher.students->len; i++)
        hold_if_split(&matcher, matcher.students->pdata[i]);
    g_ptr_array_sort(matcher.students, compare_students);
    return matcher.students;
}

/* Matches hand-ins to the people of a roster, and to their groups. A mark is held wherever it is
 * not certain whose it is. */
#include <string.h>

#include "core/base/text.h"
#include "core/grade/marks/find_owner.h"
#include "core/grade/marks/marks.h"
#include "core/grade/marks/roster_groups.h"
#include "core/grade/student_names.h"

/* More than these look like a lab section. */
enum { MAX_GROUP_HANDINS = 4, MAX_GROUP_MEMBERS = 6 };

typedef struct {
    const class_t *class;
    const roster_t *roster;
    const owner_index_t *owners;
    const groups_t *groups;
    bool prefers_people; /* to groups, where a name could be either */
    GHashTable *own;     /* handin_t, by person */
    GHashTable *copies;  /* the hand-ins that are a member's copy of a Moodle team's */
    GHashTable *doubts;  /* a sentence, by hand-in or by a person who may be its owner */
    GHashTable *taken;   /* the STUDENT names */
    GPtrArray *marks;
} matcher_t;

static void add_doubt(const matcher_t *matcher, const void *about, const char *sentence)
{
    if (about && sentence && !g_hash_table_contains(matcher->doubts, about))
        g_hash_table_insert(matcher->doubts, (void *)about, g_strdup(sentence));
}

static void hold_if_in_doubt(const matcher_t *matcher, mark_t *mark, const void *about)
{
    const char *doubt = g_hash_table_lookup(matcher->doubts, about);
    if (!doubt)
        return;
    text_add(mark->concerns, "%s", doubt);
    mark->is_held = true;
}

static bool is_same_work(const matcher_t *matcher, const handin_t *one, const handin_t *other)
{
    return one == other || (*one->team && g_str_equal(one->team, other->team)) ||
           (g_hash_table_contains(matcher->copies, one) &&
            g_hash_table_contains(matcher->copies, other));
}

static void join(const matcher_t *matcher, student_group_t *group, handin_t *handin,
                 bool is_named_for_it)
{
    if (group->last && is_same_work(matcher, handin, group->last) &&
        handin->order >= group->last->order)
        group->last = handin;
    for (guint i = 0; i < group->handins->len; i++)
        if (is_same_work(matcher, handin, group->handins->pdata[i]))
            return;
    group_add_handin(group, handin, is_named_for_it);
}

static mark_t *add_mark(GPtrArray *marks, const char *student, const char *name, handin_t *handin)
{
    mark_t *mark = mark_new(student, name, handin);
    mark->named_handin = handin;
    g_ptr_array_add(marks, mark);
    return mark;
}

static bool is_member(const student_group_t *group, const person_t *person)
{
    return group && g_ptr_array_find(group->members, person, NULL);
}

/* Blackboard's files have a group's name in place of the username. */
static student_group_t *group_named(const matcher_t *matcher, const handin_t *handin)
{
    if (matcher->class->site == SITE_GRADESCOPE)
        return NULL;
    return groups_find(matcher->groups, *handin->name ? handin->name : handin->id);
}

/* Up to Moodle 4.0, each member has a copy of the team's files: "Team A-Ann Lee". */
static owner_t find_owner(const matcher_t *matcher, handin_t *handin)
{
    for (const char *dash = handin->name;
         matcher->class->site == SITE_MOODLE && (dash = strchr(dash, '-')); dash++) {
        g_autofree char *name = g_strndup(handin->name, (gsize)(dash - handin->name));
        const student_group_t *group = groups_find(matcher->groups, name);
        if (!group && !moodle_says(name, "default_group"))
            continue;
        owner_t owner = owner_find(matcher->owners, handin, dash + 1);
        if (owner.person && !owner.doubt && (!group || is_member(group, owner.person))) {
            g_hash_table_add(matcher->copies, handin);
            return owner;
        }
        owner_clear(&owner);
    }
    return owner_find(matcher->owners, handin, handin->name);
}

/* The hand-ins that can only be one or the other tell how the class names them. */
static bool prefers_people(const matcher_t *matcher)
{
    int lead = 0;
    for (guint i = 0; i < matcher->class->handins->len; i++) {
        const handin_t *handin = matcher->class->handins->pdata[i];
        g_auto(owner_t) owner = owner_find(matcher->owners, handin, handin->name);
        lead += (owner.person && !owner.doubt) - (group_named(matcher, handin) != NULL);
    }
    return lead > 0;
}

/* Whether a hand-in that bears a group's name is that group's. */
static bool goes_to_group(const matcher_t *matcher, const handin_t *handin,
                          const student_group_t *group, const owner_t *owner)
{
    const site_t site = matcher->class->site;
    const person_t *person = owner->person;
    if (!group->is_group)
        return !person || owner->doubt;
    /* Moodle's number is then the group's. */
    if (!person || is_member(group, person) || (site == SITE_MOODLE && owner->doubt))
        return true;
    g_autofree char *doubt =
        owner->doubt && site == SITE_CANVAS
            ? g_strdup_printf("%s handed in for the group \"%s\", but is not in it in the roster.",
                              person_called(person), group->name)
            : g_strdup_printf("The hand-in %s could be that of %s or of the group \"%s\". Give the "
                              "groups names that are nobody's id.",
                              handin->student, person_called(person), group->name);
    add_doubt(matcher, handin, doubt);
    add_doubt(matcher, person, doubt);
    for (guint i = 0; i < group->members->len; i++)
        add_doubt(matcher, group->members->pdata[i], doubt);
    return owner->doubt || !matcher->prefers_people;
}

static void add_stranger(const matcher_t *matcher, handin_t *handin)
{
    mark_t *mark = add_mark(matcher->marks, handin->student, handin->name, handin);
    if (!g_hash_table_contains(matcher->doubts, handin))
        text_add(mark->concerns, "Not in the roster.");
    /* It may be a team's, whose number Moodle would take for a student's. */
    mark->is_held = matcher->class->site == SITE_MOODLE;
    hold_if_in_doubt(matcher, mark, handin);
}

static void give_to_person(const matcher_t *matcher, handin_t *handin, const person_t *person)
{
    const handin_t *earlier = g_hash_table_lookup(matcher->own, person);
    if (earlier) {
        g_autofree char *doubt = g_strdup_printf(
            "The hand-ins %s and %s both seem to be from %s. Only %s has the roster's row.",
            earlier->student, handin->student, person_called(person), earlier->student);
        add_doubt(matcher, earlier, doubt);
        add_doubt(matcher, handin, doubt);
        add_stranger(matcher, handin);
        return;
    }
    g_hash_table_insert(matcher->own, (void *)person, handin);
    student_group_t *group = groups_find_own(matcher->groups, person);
    const bool is_copy = g_hash_table_contains(matcher->copies, handin);
    if (group && (group->is_group || is_copy))
        join(matcher, group, handin, is_copy);
}

static void match(const matcher_t *matcher, handin_t *handin)
{
    student_group_t *group = group_named(matcher, handin);
    g_auto(owner_t) owner = find_owner(matcher, handin);
    if (group && goes_to_group(matcher, handin, group, &owner)) {
        join(matcher, group, handin, !owner.person || owner.doubt);
        return;
    }
    g_hash_table_add(matcher->taken, names_fold(handin->student));
    add_doubt(matcher, handin, owner.doubt);
    add_doubt(matcher, owner.rival, owner.doubt);
    if (owner.person)
        give_to_person(matcher, handin, owner.person);
    else
        add_stranger(matcher, handin);
}

static void review_group(const matcher_t *matcher, mark_t *mark, const student_group_t *group)
{
    const guint concerns = mark->concerns->len;
    const bool is_borrowed = !mark->has_own_handin && !group->is_named_for_it;
    if (!group->is_group && group->members->len > 1)
        text_add(mark->concerns,
                 "All %u students in \"%s\" share this hand-in, and it may be only one's work.",
                 group->members->len, group->name);
    if (is_borrowed && group->members->len > MAX_GROUP_MEMBERS)
        text_add(mark->concerns,
                 "This is the hand-in %s. The group \"%s\" has %u members: if it is "
                 "a lab section, give the column another title.",
                 group->last->student, group->name, group->members->len);
    if (is_borrowed && *group->last->team && !g_hash_table_contains(matcher->own, mark->person))
        text_add(
            mark->concerns,
            "The site does not list this student among those who handed in for the group \"%s\".",
            group->name);
    mark->is_held |= mark->concerns->len > concerns || group->has_tie;
    if (group->has_tie)
        text_add(mark->concerns,
                 "The group \"%s\" has %u hand-ins, and the download does not tell "
                 "which is the last. This mark is for %s.",
                 group->name, group->handins->len, group->last->student);
    else if (group->handins->len > 1)
        text_add(mark->concerns, "The group \"%s\" has %u hand-ins; the last, %s, counts for all.",
                 group->name, group->handins->len, group->last->student);
}

static void apply_status(const matcher_t *matcher, mark_t *mark, submission_status_t status)
{
    const char *concern = NULL;
    if (!mark->handin && status.state == SUBMISSION_MADE)
        concern = "The worksheet says that work was handed in, but the download has none.";
    else if (mark->handin && status.state == SUBMISSION_DRAFT)
        concern = "In Moodle this is a draft: it was never submitted for grading.";
    else if (mark->handin && status.state == SUBMISSION_NONE && matcher->class->site == SITE_MOODLE)
        concern = "The worksheet says that nothing was handed in, so this may be late. Download "
                  "the worksheet again.";
    if (concern) {
        text_add(mark->concerns, "%s", concern);
        mark->is_held = true;
    }
    if (mark->handin && status.is_late) {
        mark->is_late = true;
        mark->late_seconds = status.late_seconds;
    }
}

/* That of the student whose hand-in counts, or else the team's. */
static submission_status_t find_status(const matcher_t *matcher, const mark_t *mark,
                                       const student_group_t *group)
{
    for (guint i = 0; group && group->last && !group->is_named_for_it && i < group->members->len;
         i++) {
        const person_t *member = group->members->pdata[i];
        if (g_hash_table_lookup(matcher->own, member) == mark->handin)
            return member->status;
    }
    return group_status(group, mark->person);
}

static bool refuse_section(const matcher_t *matcher, const person_t *person,
                           const student_group_t *group, problem_t **problem)
{
    problem_set(problem, PROBLEM_INPUT,
                "%u members of the group \"%s\" handed in work of their own, and all would get "
                "one mark.",
                group->handins->len, group->name);
    problem_advise(problem, "If these are lab sections, give the column another title.");
    return table_blame(matcher->roster->table, person->row, problem);
}

static bool add_person(const matcher_t *matcher, const person_t *person, problem_t **problem)
{
    handin_t *own = g_hash_table_lookup(matcher->own, person);
    const student_group_t *group = groups_find_own(matcher->groups, person);
    const bool has_copy = own && group && group->last && is_same_work(matcher, own, group->last);
    if (group && !group->is_group && (!group->last || (own && !has_copy)))
        group = NULL;
    if (group && group->handins->len > MAX_GROUP_HANDINS)
        return refuse_section(matcher, person, group, problem);
    g_autofree char *student =
        own ? g_strdup(own->student)
            : names_claim(matcher->taken, *person->id ? person->id : person->name);
    /* Where the site names the team, each copy has its member's id and lateness. */
    const bool keeps_own = !group || (has_copy && *own->team);
    mark_t *mark =
        add_mark(matcher->marks, student, *person->name || !own ? person->name : own->name,
                 keeps_own ? own : group->last);
    mark->person = person;
    mark->named_handin = own;
    mark->has_own_handin = own && mark->handin == own;
    hold_if_in_doubt(matcher, mark, mark->handin ? (const void *)mark->handin : person);
    if (group && group->last)
        review_group(matcher, mark, group);
    apply_status(matcher, mark, find_status(matcher, mark, group));
    return true;
}

static bool assign_to_roster(class_t *class, const roster_t *roster, GPtrArray *marks,
                             problem_t **problem)
{
    for (guint i = 0; i < roster->notes->len; i++)
        g_ptr_array_add(class->notes, g_strdup(roster->notes->pdata[i]));
    g_autoptr(owner_index_t) owners = owner_index_new(class, roster);
    g_autoptr(groups_t) groups = groups_new(roster, class->notes);
    g_autoptr(GHashTable) own = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) doubts = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GHashTable) taken = names_new_set();
    matcher_t matcher = {class, roster, owners, groups, false, own, copies, doubts, taken, marks};
    matcher.prefers_people = prefers_people(&matcher);
    for (guint i = 0; i < class->handins->len; i++)
        match(&matcher, class->handins->pdata[i]);
    for (guint i = 0; i < roster->people->len; i++)
        if (!add_person(&matcher, roster->people->pdata[i], problem))
            return false;
    return true;
}

static int compare_marks(const void *a, const void *b)
{
    return strverscmp((*(mark_t *const *)a)->student, (*(mark_t *const *)b)->student);
}

GPtrArray *marks_assign(class_t *class, const roster_t *roster, problem_t **problem)
{
    g_autoptr(GPtrArray) marks = g_ptr_array_new_with_free_func(mark_free);
    if (roster && !assign_to_roster(class, roster, marks, problem))
        return NULL;
    for (guint i = 0; !roster && i < class->handins->len; i++) {
        handin_t *handin = class->handins->pdata[i];
        add_mark(marks, handin->student, handin->name, handin);
    }
    if (class->site == SITE_MOODLE && (!roster || roster->site != SITE_MOODLE))
        text_add(class->notes,
                 "Only Moodle's grading worksheet tells of drafts, lateness and teams. "
                 "Give it as --roster.");
    g_ptr_array_sort(marks, compare_marks);
    return g_steal_pointer(&marks);
}

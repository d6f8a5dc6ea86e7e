#include "core/grade/marks/roster_groups.h"

#include "core/base/archive_reader.h"
#include "core/base/text.h"
#include "core/grade/intake/download.h"
#include "core/grade/student_names.h"

struct groups {
    GHashTable *by_name;    /* student_group_t */
    GHashTable *by_letters; /* the same, as sites spell them in a file's name; NULL if several */
};

static void group_free(void *pointer)
{
    student_group_t *group = pointer;
    g_ptr_array_unref(group->members);
    g_ptr_array_unref(group->handins);
    g_free(group);
}

static student_group_t *add_group(groups_t *groups, const person_t *person)
{
    student_group_t *group = g_new(student_group_t, 1);
    *group = (student_group_t){.name = person->group_cell,
                               .is_group = *person->group,
                               .members = g_ptr_array_new(),
                               .handins = g_ptr_array_new()};
    g_hash_table_insert(groups->by_name, names_group(group->name), group);
    char *letters = names_squeezed(group->name);
    const bool is_unclear = !*letters || g_hash_table_contains(groups->by_letters, letters);
    g_hash_table_insert(groups->by_letters, letters, is_unclear ? NULL : group);
    return group;
}

groups_t *groups_new(const roster_t *roster, GPtrArray *notes)
{
    groups_t *groups = g_new(groups_t, 1);
    *groups = (groups_t){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, group_free),
                         names_new_set()};
    g_autoptr(GHashTable) spellings = names_new_set();
    for (guint i = 0; i < roster->people->len; i++) {
        person_t *person = roster->people->pdata[i];
        g_autofree char *key = names_group(person->group_cell);
        if (!*key)
            continue;
        student_group_t *group = g_hash_table_lookup(groups->by_name, key);
        const bool is_new_spelling = g_hash_table_add(spellings, names_number(person->group_cell));
        if (group && group->is_group && is_new_spelling)
            text_add(notes, "The roster's \"%s\" and \"%s\" are read as one group.", group->name,
                     person->group_cell);
        g_ptr_array_add((group ? group : add_group(groups, person))->members, person);
    }
    return groups;
}

void groups_free(groups_t *groups)
{
    g_hash_table_unref(groups->by_letters);
    g_hash_table_unref(groups->by_name);
    g_free(groups);
}

student_group_t *groups_find(const groups_t *groups, const char *name)
{
    g_autofree char *key = names_group(name), *letters = names_squeezed(name);
    student_group_t *group = g_hash_table_lookup(groups->by_name, key);
    /* "11" is not the group "1.1", but Canvas's "lab11" can only be "Lab 1.1". */
    const bool has_letters = g_regex_match_simple("\\pL", letters, 0, 0);
    return group || !has_letters ? group : g_hash_table_lookup(groups->by_letters, letters);
}

student_group_t *groups_find_own(const groups_t *groups, const person_t *person)
{
    g_autofree char *key = names_group(person->group_cell);
    return g_hash_table_lookup(groups->by_name, key);
}

static bool may_hold_vhdl(const handin_t *handin)
{
    for (guint i = 0; i < handin->files->len; i++) {
        const char *name = ((const handed_file_t *)handin->files->pdata[i])->name;
        if (download_is_vhdl(name) || archive_is_named(name))
            return true;
    }
    return false;
}

/* A partner's report, handed in later, does not replace the design. */
static int compare_handins(const handin_t *a, const handin_t *b)
{
    if (may_hold_vhdl(a) != may_hold_vhdl(b))
        return may_hold_vhdl(a) ? 1 : -1;
    return (a->order > b->order) - (a->order < b->order);
}

void group_add_handin(student_group_t *group, handin_t *handin, bool is_named_for_it)
{
    g_ptr_array_add(group->handins, handin);
    const int order = group->last ? compare_handins(handin, group->last) : 1;
    if (order < 0)
        return;
    group->has_tie = order == 0;
    group->last = handin;
    group->is_named_for_it = is_named_for_it;
}

submission_status_t group_status(const student_group_t *group, const person_t *member)
{
    submission_status_t status = member->status;
    for (guint i = 0; group && i < group->members->len; i++) {
        const submission_status_t *other = &((person_t *)group->members->pdata[i])->status;
        if (status.state <= SUBMISSION_NONE)
            status.state = MAX(status.state, other->state);
        if (!member->status.is_late && !status.has_extension) {
            status.is_late |= other->is_late;
            status.late_seconds = MAX(status.late_seconds, other->late_seconds);
        }
    }
    return status;
}

#include "core/course/state_machine.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/ini.h"
#include "core/base/text.h"
#include "core/check/exercise.h"

#define SUFFIX ".states"

int state_machine_state(const state_machine_t *machine, const char *name)
{
    for (guint i = 0; i < machine->states->len; i++)
        if (g_ascii_strcasecmp(machine->states->pdata[i], name) == 0)
            return (int)i;
    return -1;
}

const transition_t *state_machine_transition(const state_machine_t *machine, int from, int to)
{
    for (guint i = 0; i < machine->transitions->len; i++) {
        const transition_t *transition = &g_array_index(machine->transitions, transition_t, i);
        if (transition->from == from && transition->to == to)
            return transition;
    }
    return NULL;
}

static int require_state(const state_machine_t *machine, const ini_entry_t *entry, const char *name,
                         problem_t **problem)
{
    const int state = state_machine_state(machine, name);
    if (state < 0)
        ini_fail(entry, problem, "There is no state [%s].", name);
    return state;
}

static bool read_reset(state_machine_t *machine, const ini_entry_t *entry, problem_t **problem)
{
    if (!g_str_equal(entry->key, "reset"))
        return ini_fail(entry, problem, "Only \"reset\" may stand above the first [state].");
    machine->reset = require_state(machine, entry, entry->value, problem);
    return machine->reset >= 0;
}

static bool read_transition(state_machine_t *machine, const ini_entry_t *entry, problem_t **problem)
{
    const int to = require_state(machine, entry, entry->key, problem);
    if (to < 0)
        return false;
    const int from = state_machine_state(machine, entry->section);
    if (from == to)
        return ini_fail(entry, problem, "Staying in a state needs no arrow.");
    g_auto(GStrv) words = g_strsplit(entry->value, ";", 2);
    if (!words[0])
        return ini_fail(entry, problem, "The arrow needs its condition.");
    const char *label = text_intern(g_strstrip(words[0]));
    const transition_t transition = {from, to, label,
                                     words[1] ? text_intern(g_strstrip(words[1])) : label};
    g_array_append_val(machine->transitions, transition);
    return true;
}

state_machine_t *state_machine_read(const char *path, problem_t **problem)
{
    g_autoptr(GArray) entries = ini_read(path, path, INI_PROSE, problem);
    if (!entries)
        return NULL;
    g_autofree char *name = g_path_get_basename(path);
    g_autoptr(state_machine_t) machine = g_new(state_machine_t, 1);
    *machine = (state_machine_t){text_intern(g_strdelimit(name, ".", '\0')), g_ptr_array_new(),
                                 ARRAY_NEW(transition_t), -1};
    for (guint i = 0; i < entries->len; i++) {
        const ini_entry_t *entry = &g_array_index(entries, ini_entry_t, i);
        if (!entry->key && state_machine_state(machine, entry->section) < 0)
            g_ptr_array_add(machine->states, (char *)entry->section);
    }
    for (guint i = 0; i < entries->len; i++) {
        const ini_entry_t *entry = &g_array_index(entries, ini_entry_t, i);
        if (!entry->key)
            continue;
        const bool is_read = entry->section ? read_transition(machine, entry, problem)
                                            : read_reset(machine, entry, problem);
        if (!is_read)
            return NULL;
    }
    return g_steal_pointer(&machine);
}

void state_machine_free(state_machine_t *machine)
{
    if (!machine)
        return;
    g_ptr_array_unref(machine->states);
    g_array_unref(machine->transitions);
    g_free(machine);
}

static bool read_folder(GPtrArray *machines, const char *folder, problem_t **problem)
{
    g_autofree char *relative = g_build_filename("lessons", folder, NULL);
    g_autofree char *directory = files_data_path(relative);
    g_auto(GStrv) names = files_list(directory);
    for (char **name = names; *name; name++) {
        if (!g_str_has_suffix(*name, SUFFIX))
            continue;
        g_autofree char *path = g_build_filename(directory, *name, NULL);
        state_machine_t *machine = state_machine_read(path, problem);
        if (!machine)
            return false;
        g_ptr_array_add(machines, machine);
    }
    return true;
}

const GPtrArray *state_machine_list(problem_t **problem)
{
    static GPtrArray *known;
    if (known)
        return known;
    g_autoptr(GPtrArray) machines =
        g_ptr_array_new_with_free_func((GDestroyNotify)state_machine_free);
    g_auto(GStrv) folders = lesson_folders();
    for (char **folder = folders; *folder; folder++)
        if (!read_folder(machines, *folder, problem))
            return NULL;
    known = g_steal_pointer(&machines);
    return known;
}

static bool has_just(const state_machine_t *machine, const char *const *states)
{
    guint count = 0;
    for (; states[count]; count++)
        if (state_machine_state(machine, states[count]) < 0)
            return false;
    return count == machine->states->len;
}

const state_machine_t *state_machine_find(const char *const *states, problem_t **problem)
{
    const GPtrArray *machines = state_machine_list(problem);
    for (guint i = 0; machines && i < machines->len; i++)
        if (has_just(machines->pdata[i], states))
            return machines->pdata[i];
    g_autofree char *names = g_strjoinv(", ", (char **)states);
    problem_set(problem, PROBLEM_INPUT, "No lesson has a " SUFFIX " file with the states %s.",
                names);
    return NULL;
}

/* The entities that several lessons share; see core/project/shared_parts.h. */
#include "core/vhdl/select/select.h"

bool shared_fetch(needs_t *needs, const unit_t *user, const char *name)
{
    const shared_part_t *part = shared_part_find(needs->inventory->shared_parts, name);
    const source_file_t *file =
        part ? inventory_add_shared(needs->inventory, part, user->source) : NULL;
    if (file && user->source->listed_at && !file->listed_at)
        decisions_add_sentence(needs->decisions,
                               "Used \"%s\", which \"%s\" needs. The .qsf does not list it: add it "
                               "there before you open that project in Quartus.",
                               file->name, user->source->name);
    return file != NULL;
}

bool shared_advise(const needs_t *needs, const char *name, problem_t **problem)
{
    const shared_part_t *part = shared_part_find(needs->inventory->shared_parts, name);
    if (part)
        problem_advise(problem,
                       "Keep %s.vhd beside this file, and hand both in together. In a workspace it "
                       "is in %s, where \"cursorlab init\" adds its starter.",
                       name, part->folder);
    return part != NULL;
}

static bool names_all_ports(const unit_t *unit, const unit_t *entity)
{
    g_autoptr(GPtrArray) ports = objects_of(entity, entity->root, OBJECT_PORT);
    for (guint i = 0; i < ports->len; i++)
        if (!unit_holds(unit, unit_all(unit), ((const object_t *)ports->pdata[i])->name))
            return false;
    return true;
}

/* An entity with other ports is none, if the user is written for the starter's. */
static bool has_rival(const GPtrArray *candidates, const unit_t *starter, const unit_t *user)
{
    for (guint i = 0; i < candidates->len; i++) {
        const unit_t *other = candidates->pdata[i];
        if (other != starter && !source_is_old(other->source) &&
            (names_all_ports(other, starter) || !names_all_ports(user, starter)))
            return true;
    }
    return false;
}

void shared_drop_starter(const needs_t *needs, GPtrArray *candidates, const unit_t *user)
{
    for (guint i = candidates->len; user && i-- > 0;) {
        const unit_t *unit = candidates->pdata[i];
        const shared_part_t *part = shared_part_find(needs->inventory->shared_parts, unit->name);
        if (part && unit->kind == UNIT_ENTITY && has_rival(candidates, unit, user) &&
            shared_part_is_starter(part, unit->source->path))
            g_ptr_array_remove_index(candidates, i);
    }
}

void shared_note_mouse_port(needs_t *needs)
{
    for (guint i = 0; i < needs->units->len; i++) {
        const unit_t *unit = needs->units->pdata[i];
        if (unit->kind == UNIT_ENTITY && mouse_port_is_starter(unit->source->path))
            decisions_add_sentence(
                needs->decisions,
                "No mouse yet: copy your code from lesson 7 into " MOUSE_PORT_FILE ".");
    }
}

/* Gap: a vendor's memory names the file that fills it, which GHDL is not allowed to open. The file
 * is read here, and its contents go to the stand-in as a constant. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/constant_value.h"

static const association_t *find_generic(const GArray *map, const char *names)
{
    for (guint i = 0; i < map->len; i++) {
        const association_t *association = &g_array_index(map, association_t, i);
        if (association->name && text_among(association->name, names))
            return association;
    }
    return NULL;
}

static bool fill(draft_t *draft, unit_t *unit, const GArray *map, problem_t **problem)
{
    const association_t *file = find_generic(map, "init_file lpm_file");
    const association_t *size = find_generic(map, "width_a lpm_width");
    g_autofree char *written = file ? memory_contents_name(draft, unit, file->actual) : NULL;
    if (!file || (written && (!*written || g_ascii_strcasecmp(written, "UNUSED") == 0)))
        return true;
    int width = 1;
    if (size && !constant_integer(draft->units, unit, size->actual, &width))
        width = 0;
    g_autofree char *function = memory_contents_add(draft, unit, file->actual, width, problem);
    if (!function)
        return false;
    unit_replace(unit, (span_t){file->formal.from, file->actual.from}, "cursorlab_contents => %s(",
                 function);
    unit_append(unit, file->actual.to - 1, ")");
    return true;
}

void mend_memory_files(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        instance_t instance;
        const unit_t *entity = instance_read(unit, unit->nodes->pdata[i], &instance)
                                   ? units_find(draft->units, UNIT_ENTITY, instance.entity)
                                   : NULL;
        if (!entity || !entity->source || !entity->source->is_ours)
            continue;
        g_autoptr(GArray) map = instance_associations(unit, instance.generic_map, NULL);
        if (!fill(draft, unit, map, &draft->refusal))
            return;
    }
}

#include "core/project/shared_parts.h"

#include "core/base/array.h"

char **shared_part_places(const shared_part_t *part, const char *folder)
{
    g_autofree char *beside = g_strdup_printf("%s/%s.vhd", folder, part->entity);
    g_autofree char *sibling =
        g_strdup_printf("%s/../%s/%s.vhd", folder, part->folder, part->entity);
    GPtrArray *places = g_ptr_array_new();
    g_ptr_array_add(places, g_canonicalize_filename(beside, NULL));
    g_ptr_array_add(places, g_canonicalize_filename(sibling, NULL));
    return array_steal_strings(places);
}

char **shared_parts_widen(const shared_part_t *parts, const char *const *paths)
{
    GPtrArray *all = g_ptr_array_new();
    for (; *paths; paths++) {
        g_ptr_array_add(all, g_strdup(*paths));
        g_autofree char *folder =
            g_file_test(*paths, G_FILE_TEST_IS_DIR) ? g_strdup(*paths) : g_path_get_dirname(*paths);
        for (const shared_part_t *part = parts; part && part->entity; part++) {
            g_auto(GStrv) places = shared_part_places(part, folder);
            for (char **place = places; *place; place++)
                g_ptr_array_add(all, g_strdup(*place));
        }
    }
    return array_steal_strings(all);
}

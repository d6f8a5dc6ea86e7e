#include "core/project/shared_parts.h"

#include "core/base/array.h"
#include "core/base/files.h"
#include "core/base/foreign_text.h"

enum { MAX_FILE_BYTES = 1 << 20 };

const shared_part_t *shared_part_find(const shared_part_t *parts, const char *key)
{
    for (; parts && parts->entity; parts++)
        if (parts->entity == key)
            return parts;
    return NULL;
}

char *shared_part_starter_name(const shared_part_t *part)
{
    return g_strdup_printf("lessons/%s/start/%s.vhd", part->folder, part->entity);
}

bool shared_part_is_starter(const shared_part_t *part, const char *path)
{
    g_autofree char *own = foreign_text_read(path, MAX_FILE_BYTES, NULL);
    g_autofree char *starter = foreign_text_read(part->starter, MAX_FILE_BYTES, NULL);
    return own && starter && g_str_equal(g_strstrip(own), g_strstrip(starter));
}

char **shared_part_places(const shared_part_t *part, const char *folder)
{
    g_autofree char *beside = g_strdup_printf("%s/%s.vhd", folder, part->entity);
    /* The course keeps a lesson's starters one folder further down. */
    const bool is_start = g_str_has_suffix(folder, "/start");
    g_autofree char *sibling =
        is_start ? g_strdup_printf("%s/../../%s/start/%s.vhd", folder, part->folder, part->entity)
                 : g_strdup_printf("%s/../%s/%s.vhd", folder, part->folder, part->entity);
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

bool mouse_port_is_starter(const char *path)
{
    if (!g_str_has_suffix(path, "/" MOUSE_PORT_FILE))
        return false;
    g_autofree char *starter =
        files_data_path("lessons/" MOUSE_PORT_LESSON "/start/" MOUSE_PORT_FILE);
    return shared_part_is_starter(&(shared_part_t){.starter = starter}, path);
}

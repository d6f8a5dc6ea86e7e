/* Which of the files that students hand in are of use. */
#include "core/grade/intake/download.h"

#include "core/base/archive_reader.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"
#include "core/project/file_inventory.h"

bool download_is_vhdl(const char *name)
{
    return foreign_path_has_suffix(name, ".vhd") || foreign_path_has_suffix(name, ".vhdl");
}

bool download_is_useful(const char *name)
{
    return project_takes_file(name) || archive_is_named(name);
}

bool download_is_litter(const char *part)
{
    return g_str_has_prefix(part, "._") || text_among(part, "__MACOSX .DS_Store .git .svn .hg");
}

bool download_skips_part(const char *part)
{
    return part[0] == '.' || text_among(part, QUARTUS_BY_PRODUCTS " __MACOSX");
}

static int count_skipped_parts(char **parts)
{
    int count = 0;
    for (; *parts; parts++)
        count += !g_str_equal(*parts, ".") && download_skips_part(*parts);
    return count;
}

bool download_skips_path(const char *path)
{
    g_auto(GStrv) parts = g_strsplit_set(path, "/\\", -1);
    return count_skipped_parts(parts) > 0;
}

bool download_wants(const char *name)
{
    g_autofree char *path = g_strdelimit(g_strdup(name), "\\", '/');
    return download_is_useful(path) && !download_skips_path(path);
}

bool download_is_misplaced(const char *path)
{
    g_auto(GStrv) parts = g_strsplit_set(path, "/\\", -1);
    const guint count = g_strv_length(parts);
    return count > 1 && download_is_vhdl(path) &&
           text_among(parts[count - 2], QUARTUS_BY_PRODUCTS) && count_skipped_parts(parts) == 1;
}

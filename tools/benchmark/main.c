#include <stdio.h>
#include <stdlib.h>

#include "tools/benchmark/benchmark.h"

#define ENTRY(name) extern const section_t name##_section;
#include "sections.list"
#undef ENTRY

static const section_t *const sections[] = {
#define ENTRY(name) &name##_section,
#include "sections.list"
#undef ENTRY
};

static const section_t *find_section(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++)
        if (g_str_equal(sections[i]->name, name))
            return sections[i];
    benchmark_fail("tools/benchmark/sections has no %s.c", name);
}

static void run_section(void *data)
{
    const section_t *section = data;
    printf("\n%s\n", section->title);
    benchmark_empty_cache();
    section->run();
}

/* Before GLib has read them, so that nothing of the user's is used or changed. */
static void keep_files_in(const char *folder)
{
    static const char *const variables[] = {"XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME",
                                            "XDG_CONFIG_HOME", "TMPDIR"};
    for (size_t i = 0; i < G_N_ELEMENTS(variables); i++) {
        g_autofree char *path = g_build_filename(folder, variables[i], NULL);
        files_make_folder(path, NULL);
        g_setenv(variables[i], path, TRUE);
    }
}

int main(int count, char **names)
{
    const char *temporary = g_getenv("TMPDIR");
    g_autofree char *folder =
        g_build_filename(temporary ? temporary : "/tmp", "cursorlab-bench-XXXXXX", NULL);
    if (!g_mkdtemp(folder))
        benchmark_fail("%s cannot be made", folder);
    keep_files_in(folder);
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("cursorlab %s on %u cores\n", CURSORLAB_VERSION, g_get_num_processors());

    /* Each in a process of its own, so that one's memory does not count against the next. */
    for (size_t i = 0; i < (count > 1 ? (size_t)count - 1 : G_N_ELEMENTS(sections)); i++)
        benchmark_apart(run_section, (void *)(count > 1 ? find_section(names[i + 1]) : sections[i]),
                        0);
    files_remove_tree(folder);
    return EXIT_SUCCESS;
}

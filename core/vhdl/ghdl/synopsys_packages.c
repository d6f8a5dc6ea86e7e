/* Our own Synopsys packages (hdl/synopsys), for a GHDL that comes without them.
 *
 * GHDL looks for a library in the folder that it runs in before it looks among its own. So that
 * folder gets a library ieee, which lists GHDL's packages and ours. No source has to change, and
 * synthesis knows the operators by their names, as in any other GHDL: it makes one gate of each,
 * at the user's line. */
#include "core/vhdl/ghdl/installed_ghdl.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "core/base/files.h"
#include "core/base/process.h"

enum { MAX_FILE_BYTES = 256 << 20 };

/* In the order of analysis. */
static const char *const packages[] = {"std_logic_arith", "std_logic_unsigned", "std_logic_signed",
                                       "std_logic_misc", "std_logic_textio"};

typedef struct {
    const char *option; /* "--std=08" */
    const char *year;   /* "08" or "93", as in the names of GHDL's files */
    const ghdl_library_t *installed;
    const char *folder;
} library_t;

bool synopsys_is_lacking(const ghdl_library_t *ieee)
{
    for (size_t i = 0; i < G_N_ELEMENTS(packages); i++)
        if (!ghdl_library_has(ieee, packages[i]))
            return true;
    return false;
}

static bool names_a_package(const char *const *command, const char *folder)
{
    for (; *command; command++) {
        g_autofree char *path = g_build_filename(folder, *command, NULL);
        g_autofree char *text = files_read(path, MAX_FILE_BYTES, NULL, NULL);
        for (size_t i = 0; text && i < G_N_ELEMENTS(packages); i++)
            if (strcasestr(text, packages[i]))
                return true;
    }
    return false;
}

/* Copies a file into the library, with `replacement` for each match of `pattern`. */
static bool copy_edited(const library_t *library, const char *from, const char *name,
                        const char *pattern, const char *replacement, problem_t **problem)
{
    g_autofree char *source = g_build_filename(from, name, NULL);
    g_autofree char *text = files_read(source, MAX_FILE_BYTES, NULL, NULL);
    if (!text)
        return problem_set(problem, PROBLEM_SYSTEM,
                           "Cannot read %s, which the Synopsys packages need.", source);
    g_autoptr(GRegex) regex =
        g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_DOTALL | G_REGEX_RAW, 0, NULL);
    g_autofree char *edited = g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
    g_autofree char *path = g_build_filename(library->folder, name, NULL);
    return files_create(path, edited, -1, problem);
}

static bool link_to(const library_t *library, const char *target, const char *name,
                    problem_t **problem)
{
    g_autofree char *path = g_build_filename(library->folder, name, NULL);
    if (symlink(target, path) == 0 || errno == EEXIST)
        return true;
    return problem_set(problem, PROBLEM_SYSTEM, "Cannot make %s: %s.", path, g_strerror(errno));
}

/* The index gives each source's path from the installed library's folder. */
static bool copy_index(const library_t *library, problem_t **problem)
{
    const char *installed = library->installed->folder;
    g_autofree char *name = g_strdup_printf("ieee-obj%s.cf", library->year);
    return link_to(library, installed, "installed", problem) &&
           copy_edited(library, installed, name, "^file \\. \"", "\\0installed/", problem);
}

static bool add_packages(const library_t *library, job_t *job, problem_t **problem)
{
    g_autofree char *ours = files_data_path("hdl/synopsys");
    const char *kept_of_93 = g_str_equal(library->year, "93") ? "\\0" : "";
    g_autoptr(GPtrArray) command = g_ptr_array_new_with_free_func(g_free);
    const char *const words[] = {"ghdl", "-a", library->option, "-fsynopsys", "--work=ieee"};
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        g_ptr_array_add(command, g_strdup(words[i]));
    for (size_t i = 0; i < G_N_ELEMENTS(packages); i++) {
        if (ghdl_library_has(library->installed, packages[i]))
            continue;
        char *name = g_strconcat(packages[i], ".vhd", NULL);
        g_ptr_array_add(command, name);
        if (!copy_edited(library, ours, name, "-- begin VHDL-93$.*?-- end VHDL-93$", kept_of_93,
                         problem))
            return false;
    }
    g_ptr_array_add(command, NULL);
    g_auto(process_result_t) result = {0};
    if (!process_run_limited("GHDL", (const char *const *)command->pdata, library->folder, job,
                             &result, problem))
        return false;
    return result.status == 0 ||
           problem_set(problem, PROBLEM_TOOL_CRASH,
                       "This GHDL has no Synopsys packages, and refuses cursorlab's own: %.*s",
                       (int)strcspn(result.error, "\n"), result.error);
}

/* The LLVM and GCC back ends look for machine code beside the index. This comes after the
 * analysis, so that GHDL cannot write through a link. */
static bool link_objects(const library_t *library, problem_t **problem)
{
    g_autoptr(GDir) listing = g_dir_open(library->installed->folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *target = g_build_filename("installed", name, NULL);
        if (g_str_has_suffix(name, ".o") && !link_to(library, target, name, problem))
            return false;
    }
    return true;
}

static const char *standard_option(const char *const *command)
{
    for (; *command; command++)
        if (g_str_has_prefix(*command, "--std="))
            return *command;
    return "--std=93c";
}

bool synopsys_supply(const char *const *command, const char *folder, job_t *job,
                     problem_t **problem)
{
    const char *option = standard_option(command);
    const char *year = g_str_equal(option, "--std=08") ? "08" : "93";
    g_autofree char *place = g_strdup_printf("%s/ieee/v%s", folder, year);
    if (g_file_test(place, G_FILE_TEST_EXISTS) || !names_a_package(command, folder))
        return true;
    g_autoptr(ghdl_library_t) installed = ghdl_find_ieee(option, job, problem);
    if (!installed)
        return false;
    if (!synopsys_is_lacking(installed))
        return true;
    const library_t library = {
        .option = option, .year = year, .installed = installed, .folder = place};
    if (files_make_folder(place, problem) && copy_index(&library, problem) &&
        add_packages(&library, job, problem) && link_objects(&library, problem))
        return true;
    files_remove_tree(place);
    return false;
}

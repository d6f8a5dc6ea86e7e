#include "core/vhdl/export_sources.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/base/process.h"
#include "core/base/text.h"
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/syntax/statements.h"

enum { MAX_FILE_BYTES = 64 << 20 };

typedef struct {
    const token_t *first, *last;
    const char *text; /* interned */
} change_t;

typedef struct {
    GPtrArray *bundle, *swapped;
    const project_t *project;
    const board_t *board;
    GArray *changes; /* change_t: for the source at hand */
} collector_t;

static void file_free(void *pointer)
{
    bundle_file_t *file = pointer;
    g_free(file->name);
    g_free(file->path);
    g_bytes_unref(file->bytes);
    g_free(file);
}

GPtrArray *bundle_new(void)
{
    return g_ptr_array_new_with_free_func(file_free);
}

const bundle_file_t *bundle_find(const GPtrArray *bundle, const char *name)
{
    for (guint i = 0; i < bundle->len; i++)
        if (g_ascii_strcasecmp(((const bundle_file_t *)bundle->pdata[i])->name, name) == 0)
            return bundle->pdata[i];
    return NULL;
}

bool bundle_is_vhdl(const bundle_file_t *file)
{
    return foreign_path_has_suffix(file->name, ".vhd") ||
           foreign_path_has_suffix(file->name, ".vhdl");
}

static bundle_file_t *add(GPtrArray *bundle, int index, const char *wanted, GBytes *bytes)
{
    g_autofree char *plain =
        g_strcanon(g_strdup(wanted), G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ".-", '_');
    if (!g_ascii_isalnum(*plain))
        *plain = '_';
    bundle_file_t *file = g_new(bundle_file_t, 1);
    *file = (bundle_file_t){g_strdup(plain), NULL, bytes};
    for (unsigned number = 2; bundle_find(bundle, file->name); number++) {
        g_free(file->name);
        file->name = g_strdup_printf("%u_%s", number, plain);
    }
    g_ptr_array_insert(bundle, index, file);
    return file;
}

void bundle_add_text(GPtrArray *bundle, int index, const char *name, char *text)
{
    add(bundle, index, name, g_bytes_new_take(text, strlen(text)));
}

/* `text` is NULL for a file that goes as it is. */
static const bundle_file_t *add_source(GPtrArray *bundle, const source_file_t *source, char *text,
                                       problem_t **problem)
{
    size_t length = text ? strlen(text) : 0;
    for (guint i = 0; !text && i < bundle->len; i++)
        if (g_strcmp0(((const bundle_file_t *)bundle->pdata[i])->path, source->path) == 0)
            return bundle->pdata[i];
    text = text ? text : files_read(source->path, MAX_FILE_BYTES, &length, problem);
    if (!text)
        return NULL;
    g_autofree char *name = g_path_get_basename(source->path);
    bundle_file_t *file = add(bundle, -1, name, g_bytes_new_take(text, length));
    file->path = g_strdup(source->path);
    return file;
}

static void change(collector_t *collector, const unit_t *unit, span_t span, char *text)
{
    const change_t entry = {unit_token(unit, span.from), unit_token(unit, span.to - 1),
                            text_intern(text)};
    g_array_append_val(collector->changes, entry);
    g_free(text);
}

static bool is_makers(const board_t *board, const char *part_or_library)
{
    const bool is_xilinx = text_among(
        part_or_library, "mmcme2_base mmcme2_adv plle2_adv pll_base bufg ibuf ibufg unisim");
    return board->flow == (is_xilinx ? FLOW_VIVADO : FLOW_QUARTUS);
}

static bool swap_part(collector_t *collector, const unit_t *unit, const instance_t *instance,
                      problem_t **problem)
{
    const unit_t *part = units_find(collector->project->units, UNIT_ENTITY, instance->entity);
    if (!part || !part->source->is_ours || is_makers(collector->board, part->name))
        return true;
    if (!text_among(part->name, "altpll mmcme2_base bufg")) {
        problem_set(problem, PROBLEM_UNSUPPORTED, "%s is another maker's part, which the %s lacks.",
                    part->name, collector->board->title);
        problem_advise(problem,
                       "Write it in plain VHDL. Only altpll, mmcme2_base and bufg are swapped.");
        return unit_blame(unit, instance->name_at, problem);
    }
    if (!instance->port_map || !unit_holds(unit, unit_inside(unit, instance->port_map), "=>")) {
        problem_set(problem, PROBLEM_UNSUPPORTED,
                    "To swap %s for the %s's own clock, its ports must be mapped by name.",
                    part->name, collector->board->title);
        return unit_blame(unit, instance->name_at, problem);
    }
    const int end =
        instance->generic_map ? unit_closing(unit, instance->generic_map) + 1 : instance->named.to;
    change(collector, unit, (span_t){instance->named.from, end},
           g_strconcat("entity work.moved_", part->name, NULL));
    g_ptr_array_add(collector->swapped, (void *)part->name);
    return true;
}

static void drop_libraries(collector_t *collector, const unit_t *unit)
{
    for (int at = 1; at < unit->root->keyword; at++) {
        if (!unit_is(unit, at, "altera_mf altera lpm unisim") || unit_is(unit, at - 1, ".") ||
            is_makers(collector->board, unit_key(unit, at)))
            continue;
        const int end = unit_find(unit, (span_t){at, unit->root->keyword}, ";");
        if (unit_is(unit, at - 1, "library use") && !unit_holds(unit, (span_t){at, end}, ","))
            change(collector, unit, (span_t){at - 1, end + 1}, g_strdup(""));
        else
            change(collector, unit, span_of(at), g_strdup("work"));
    }
}

/* A memory's contents come along, and the string that names them loses its folders. */
static bool bring_contents(collector_t *collector, const unit_t *unit, int at, problem_t **problem)
{
    const char *text = unit_token(unit, at)->text;
    const bool is_hex = foreign_path_has_suffix(text, ".hex\"");
    if (text[0] != '"' || (!is_hex && !foreign_path_has_suffix(text, ".mif\"")))
        return true;
    g_auto(GStrv) parts = g_strsplit_set(text + 1, "/\\", -1);
    char *stem = parts[g_strv_length(parts) - 1];
    *strrchr(stem, '.') = '\0';
    const source_file_t *source =
        inventory_find(collector->project->inventory, text_key(stem), is_hex ? ".hex" : ".mif");
    const bundle_file_t *file =
        source ? add_source(collector->bundle, source, NULL, problem) : NULL;
    g_autofree char *quoted = file ? g_strdup_printf("\"%s\"", file->name) : NULL;
    if (quoted && !g_str_equal(quoted, text))
        change(collector, unit, span_of(at), g_steal_pointer(&quoted));
    return file || !source;
}

static bool find_changes(collector_t *collector, const unit_t *unit, problem_t **problem)
{
    drop_libraries(collector, unit);
    for (guint i = 0; i < unit->nodes->len; i++) {
        instance_t instance;
        if (instance_read(unit, unit->nodes->pdata[i], &instance) &&
            !swap_part(collector, unit, &instance, problem))
            return false;
    }
    for (int at = 0; at < unit_all(unit).to; at++)
        if (!bring_contents(collector, unit, at, problem))
            return false;
    return true;
}

static int later_first(const void *left, const void *right)
{
    const token_t *a = ((const change_t *)left)->first, *b = ((const change_t *)right)->first;
    return a->line != b->line ? b->line - a->line : b->column - a->column;
}

static gssize offset_of(const source_file_t *source, const token_t *token)
{
    size_t offset = 0;
    for (int line = 1; line < token->line; line++)
        offset += strlen(source_line(source, line)) + 1;
    const char *text = source_line(source, token->line);
    return (gssize)offset + (g_utf8_offset_to_pointer(text, token->column - 1) - text);
}

static char *changed_text(const source_file_t *source, GArray *changes)
{
    GString *text = g_string_new(NULL);
    for (int line = 1; line <= source->line_count; line++)
        g_string_append_printf(text, "%s\n", source_line(source, line));
    g_array_sort(changes, later_first);
    for (guint i = 0; i < changes->len; i++) {
        const change_t *entry = &g_array_index(changes, change_t, i);
        const gssize from = offset_of(source, entry->first);
        g_string_erase(text, from,
                       offset_of(source, entry->last) + (gssize)strlen(entry->last->text) - from);
        g_string_insert(text, from, entry->text);
    }
    return g_string_free(text, FALSE);
}

/* We ran it from its settings. Quartus needs the wizard's own Verilog, or the .qsys. */
static bool collect_wizards(collector_t *collector, const source_file_t *source,
                            problem_t **problem)
{
    const bool is_whole =
        source_ends_in(source, ".v .sv .qsys") && !g_str_has_suffix(source->stem, "_bb");
    if (!is_whole || collector->board->flow != FLOW_QUARTUS) {
        problem_set(problem, PROBLEM_UNSUPPORTED,
                    is_whole ? "%s is made by a Quartus wizard, and only Quartus can build it."
                             : "%s only describes a wizard's part. The part itself is missing.",
                    source->name);
        return problem_advise(problem, "Run the wizard again, and choose VHDL as its output.");
    }
    bool fine = add_source(collector->bundle, source, NULL, problem);
    const GPtrArray *sources = collector->project->inventory->sources;
    for (guint i = 0; fine && i < sources->len; i++) {
        const source_file_t *other = sources->pdata[i];
        const bool is_submodule = !source_ends_in(source, ".qsys") && other->is_listed &&
                                  source_ends_in(other, ".v .sv") &&
                                  !g_str_has_suffix(other->stem, "_bb");
        if (is_submodule || (source_ends_in(other, ".mif .hex") && !other->is_aside))
            fine = add_source(collector->bundle, other, NULL, problem);
    }
    return fine;
}

static bool collect_file(collector_t *collector, const char *path, problem_t **problem)
{
    const GPtrArray *units = collector->project->units;
    const source_file_t *source = NULL;
    g_array_set_size(collector->changes, 0);
    for (guint i = 0; i < units->len; i++) {
        const unit_t *unit = units->pdata[i];
        if (!g_str_equal(unit->source->path, path))
            continue;
        source = unit->source;
        if (source->is_derived)
            return collect_wizards(collector, source, problem);
        if (!find_changes(collector, unit, problem))
            return false;
    }
    return !source ||
           add_source(collector->bundle, source,
                      collector->changes->len ? changed_text(source, collector->changes) : NULL,
                      problem);
}

bool bundle_collect(GPtrArray *bundle, const project_t *project, const board_t *board,
                    GPtrArray *swapped, problem_t **problem)
{
    g_autoptr(GArray) changes = ARRAY_NEW(change_t);
    collector_t collector = {bundle, swapped, project, board, changes};
    for (const char *const *path = project_files(project); *path; path++)
        if (!collect_file(&collector, *path, problem))
            return false;
    return true;
}

/* GHDL's errors in the VHDL files, or NULL. `action` is -i to parse, -s to analyse. */
static char *complaints(const GPtrArray *bundle, const char *folder, const char *action,
                        const char *standard, job_t *job)
{
    static const char *const libraries[] = {"--work=altera_mf", "--work=lpm", "--work=unisim"};
    for (size_t i = 0; i < G_N_ELEMENTS(libraries); i++) {
        g_auto(process_result_t) made = {0};
        process_run_limited(
            "GHDL", (const char *[]){"ghdl", "-i", standard, libraries[i], ".libraries", NULL},
            folder, job, &made, NULL);
    }
    g_autoptr(GPtrArray) command = g_ptr_array_new();
    const char *const words[] = {"ghdl",
                                 action,
                                 standard,
                                 "-fsynopsys",
                                 "-fexplicit",
                                 "-frelaxed",
                                 "-fno-caret-diagnostics"};
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        g_ptr_array_add(command, (void *)words[i]);
    for (guint i = 0; i < bundle->len; i++)
        if (bundle_is_vhdl(bundle->pdata[i]))
            g_ptr_array_add(command, ((const bundle_file_t *)bundle->pdata[i])->name);
    g_ptr_array_add(command, NULL);
    g_auto(process_result_t) result = {0};
    const char *const *argv = (const char *const *)command->pdata;
    const bool ran = synopsys_supply(argv, folder, job, NULL) &&
                     process_run_limited("GHDL", argv, folder, job, &result, NULL);
    return ran && result.status != 0 ? g_steal_pointer(&result.error) : NULL;
}

static bool is_forgiven(const char *complaint, flow_kind_t flow)
{
    return strstr(complaint, "warning:") ||
           (flow == FLOW_QUARTUS &&
            (strstr(complaint, "must be globally static") || strstr(complaint, "of mode buffer")));
}

static bool is_cured_by_2008(const GPtrArray *bundle, flow_kind_t flow, const char *folder,
                             job_t *job)
{
    g_autofree char *as_1993 = complaints(bundle, folder, "-s", "--std=93c", job);
    g_autofree char *unparsed = as_1993 ? complaints(bundle, folder, "-i", "--std=08", job) : NULL;
    if (!as_1993 || unparsed)
        return false;
    g_autofree char *as_2008 = complaints(bundle, folder, "-s", "--std=08", job);
    g_auto(GStrv) lines = g_strsplit(as_1993, "\n", -1);
    for (char **line = lines; *line; line++) {
        g_autofree char *place = g_strndup(*line, strcspn(*line, " "));
        if (g_regex_match_simple(":\\d+:", place, 0, 0) && !is_forgiven(*line, flow) &&
            !(as_2008 && strstr(as_2008, place)))
            return true;
    }
    return false;
}

bool bundle_needs_2008(const GPtrArray *bundle, flow_kind_t flow, job_t *job)
{
    g_autofree char *folder = files_make_scratch(NULL);
    if (!folder)
        return false;
    for (guint i = 0; i < bundle->len; i++) {
        const bundle_file_t *file = bundle->pdata[i];
        g_autofree char *path = g_build_filename(folder, file->name, NULL);
        files_write(path, g_bytes_get_data(file->bytes, NULL),
                    (gssize)g_bytes_get_size(file->bytes), NULL);
    }
    g_autofree char *libraries = g_build_filename(folder, ".libraries", NULL);
    files_write(libraries,
                "package altera_mf_components is end; package lpm_components is end; package "
                "vcomponents is end;\n",
                -1, NULL);
    const bool needs = is_cured_by_2008(bundle, flow, folder, job);
    files_remove_tree(folder);
    return needs;
}

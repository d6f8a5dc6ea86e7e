#include "core/vhdl/ghdl/private_copy.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/files.h"
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/vhdl_project.h"

/* GHDL reads Latin-1. */
static void append_latin1(GString *text, const char *utf8)
{
    for (; *utf8; utf8 = g_utf8_next_char(utf8)) {
        const gunichar character = g_utf8_get_char(utf8);
        g_string_append_c(text, character <= 0xff ? (char)character : '$');
    }
}

/* `columns`, if given, gets each token's column in the text. */
static GString *render(const unit_t *unit, int *columns)
{
    GString *text = g_string_new(NULL);
    size_t line_start = 0;
    for (int at = 0, line = 1; at < unit_all(unit).to; at++) {
        const token_t *token = unit_token(unit, at);
        for (; line < token->line; line++)
            line_start = g_string_append_c(text, '\n')->len;
        /* Quartus takes "10ns"; GHDL wants a space. */
        if (token->spaced || unit_token(unit, at - 1)->kind == TOKEN_NUMBER)
            g_string_append_c(text, ' ');
        if (columns)
            columns[at] = (int)(text->len - line_start) + 1;
        append_latin1(text, token->text);
    }
    return g_string_append_c(text, '\n');
}

static char *file_name(const draft_t *draft, guint index)
{
    const source_file_t *source = ((const unit_t *)draft->units->pdata[index])->source;
    return source ? g_strdup_printf("source%d_%u.vhd", source->number, index)
                  : g_strdup_printf("mend_%u.vhd", index);
}

GPtrArray *copy_write(const draft_t *draft, const char *folder, problem_t **problem)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < draft->units->len; i++) {
        g_ptr_array_add(names, file_name(draft, i));
        g_autofree char *path = g_build_filename(folder, names->pdata[i], NULL);
        g_autoptr(GString) text = render(draft->units->pdata[i], NULL);
        (void)remove(path);
        if (!files_create(path, text->str, (gssize)text->len, problem))
            return NULL;
    }
    return g_steal_pointer(&names);
}

void copy_add_to_key(const draft_t *draft, cache_key_t *key)
{
    for (guint i = 0; i < draft->units->len; i++) {
        g_autofree char *name = file_name(draft, i);
        g_autoptr(GString) text = render(draft->units->pdata[i], NULL);
        cache_key_add(key, name, -1);
        cache_key_add(key, text->str, (gssize)text->len);
    }
}

static const char *without_folder(const char *file)
{
    const char *slash = strrchr(file, '/');
    return slash ? slash + 1 : file;
}

int copy_source_number(const char *file)
{
    file = without_folder(file);
    return g_str_has_prefix(file, "source") ? (int)strtol(file + strlen("source"), NULL, 10) : -1;
}

bool ghdl_source_location(const project_t *project, const char *ghdl_file, int line,
                          location_t *place)
{
    const GPtrArray *sources = project->inventory->sources;
    const int number = copy_source_number(ghdl_file);
    const source_file_t *source =
        number >= 0 && number < (int)sources->len ? sources->pdata[number] : NULL;
    if (!source || source->is_ours)
        return false;
    *place = location_at(source->name, line, source_line(source, line));
    return true;
}
unit_t *copy_locate(const draft_t *draft, const char *file, int line, int column, int *at)
{
    for (guint i = 0; i < draft->units->len; i++) {
        g_autofree char *name = file_name(draft, i);
        if (strcmp(name, without_folder(file)) != 0)
            continue;
        unit_t *unit = draft->units->pdata[i];
        g_autofree int *columns = g_new0(int, unit->tokens->len + 1);
        g_string_free(render(unit, columns), TRUE);
        for (*at = 0; *at + 1 < unit_all(unit).to; ++*at) {
            const int next_line = unit_token(unit, *at + 1)->line;
            const bool on_line = unit_token(unit, *at)->line >= line;
            if (next_line > line || (next_line == line && on_line && columns[*at + 1] > column))
                break;
        }
        return unit;
    }
    return NULL;
}

/* A module is named after its entity, and then after its generics. */
unit_t *copy_architecture(const draft_t *draft, const char *module)
{
    g_autofree char *name = g_strdup(module + 1);
    for (;;) {
        unit_t *unit = units_find(draft->units, UNIT_ARCHITECTURE, text_key(name));
        char *last = strrchr(name, '_');
        if (unit || !last)
            return unit;
        *last = '\0';
    }
}

standard_t copy_standard(const draft_t *draft)
{
    static const char reserved[] =
        "assume assume_guarantee context cover default fairness force inherit parameter property "
        "protected release restrict restrict_guarantee sequence strong vmode vprop vunit";
    for (guint i = 0; i < draft->units->len; i++) {
        const unit_t *unit = draft->units->pdata[i];
        for (int at = 0; at < unit_all(unit).to; at++)
            if (unit_is_name(unit, at) && unit_is(unit, at, reserved) &&
                (unit_is(unit, at + 1, ": , ) is") || at == unit->name_at))
                return STANDARD_93;
    }
    return STANDARD_2008;
}

GPtrArray *copy_command(const char *command, standard_t standard)
{
    const char *const words[] = {
        "ghdl",
        command,
        standard == STANDARD_93 ? "--std=93c" : "--std=08",
        "-fsynopsys",
        "-fexplicit",
        "-frelaxed",
        "-fno-caret-diagnostics",
        "-fno-color-diagnostics",
    };
    GPtrArray *argv = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        g_ptr_array_add(argv, g_strdup(words[i]));
    return argv;
}

void copy_command_add(GPtrArray *command, const GPtrArray *words)
{
    for (guint i = 0; i < words->len; i++)
        g_ptr_array_add(command, g_strdup(words->pdata[i]));
}

bool copy_run(GPtrArray *command, const char *folder, job_t *job, process_result_t *result,
              problem_t **problem)
{
    g_ptr_array_add(command, NULL);
    process_result_clear(result);
    const char *const *argv = (const char *const *)command->pdata;
    if (!synopsys_supply(argv, folder, job, problem))
        return false;
    if (g_str_equal(argv[1], "--synth"))
        return preload_run(argv, folder, job, result, problem);
    return process_run_limited("GHDL", argv, folder, job, result, problem);
}

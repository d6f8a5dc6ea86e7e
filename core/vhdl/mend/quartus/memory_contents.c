/* The .mif and .hex files that a design names, as VHDL that GHDL can take in their place. */
#include "core/vhdl/mend/mend_helpers.h"

#include <string.h>

#include "core/base/foreign_text.h"
#include "core/board/mif_hex_reader.h"

char *memory_contents_name(const draft_t *draft, const unit_t *unit, span_t name)
{
    span_t span = unit_unwrap(unit, name);
    const object_t *constant =
        objects_find(draft->units, unit, span.from, unit_key(unit, span.from));
    if (constant && constant->kind == OBJECT_CONSTANT && span_length(span) == 1) {
        unit = constant->unit;
        span = constant->value;
    }
    const char *text = unit_key(unit, span.from);
    return span_length(span) == 1 && text[0] == '"' && text[1]
               ? g_strndup(text + 1, strlen(text) - 2)
               : NULL;
}

/* The path is often one from the author's own machine, so a file of that name anywhere will do. */
static const source_file_t *find_file(const draft_t *draft, const unit_t *unit, const char *written)
{
    const GPtrArray *sources = draft->inventory->sources;
    g_autofree char *folder = g_path_get_dirname(unit->source->path);
    g_autofree char *exact = foreign_path_find(folder, written);
    for (guint i = 0; exact && i < sources->len; i++) {
        const source_file_t *source = sources->pdata[i];
        if (strcmp(source->path, exact) == 0 && source_ends_in(source, ".mif .hex"))
            return source;
    }
    g_auto(GStrv) parts = g_strsplit_set(written, "/\\", -1);
    char *stem = parts[g_strv_length(parts) - 1];
    const bool is_hex = foreign_path_has_suffix(stem, ".hex");
    if (strrchr(stem, '.'))
        *strrchr(stem, '.') = '\0';
    const source_file_t *named =
        inventory_find(draft->inventory, text_key(stem), is_hex ? ".hex" : ".mif");
    return named ? named : inventory_find(draft->inventory, text_key(stem), ".mif .hex");
}

bool memory_contents_exist(const draft_t *draft, const unit_t *unit, const char *written)
{
    return *written && find_file(draft, unit, written);
}

static char *read_contents(const draft_t *draft, const unit_t *unit, const char *written, int width,
                           problem_t **problem)
{
    const source_file_t *source = find_file(draft, unit, written);
    if (source)
        return memory_file_read(source->path, source->name, (unsigned)width, problem);
    problem_set(problem, PROBLEM_INPUT, "The memory's contents, %s, are not in %s.", written,
                draft->inventory->description);
    problem_advise(problem, "Put that file in the project's folder.");
    return NULL;
}

/* The name comes down through generics, so each that the design spells out is made ready. */
static char *choice_of_contents(const draft_t *draft, int width)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GString *body = g_string_new(NULL);
    for (guint i = 0; i < draft->units->len; i++) {
        const unit_t *unit = draft->units->pdata[i];
        for (int at = 0; unit->source && at < unit_all(unit).to; at++) {
            const char *literal = unit_key(unit, at);
            if ((!foreign_path_has_suffix(literal, ".mif\"") &&
                 !foreign_path_has_suffix(literal, ".hex\"")) ||
                !g_hash_table_add(seen, (void *)literal))
                continue;
            g_autofree char *written = memory_contents_name(draft, unit, span_of(at));
            g_autofree char *digits =
                written ? read_contents(draft, unit, written, width, NULL) : NULL;
            if (digits)
                g_string_append_printf(body, "if name = %s then return x\"%s\"; end if;\n", literal,
                                       digits);
        }
    }
    g_string_append(body, "assert name = \"UNUSED\" report \"a memory's file, \" & name & "
                          "\", cannot be found or read\" severity failure; return \"0\";");
    return g_string_free(body, FALSE);
}

char *memory_contents_add(draft_t *draft, const unit_t *unit, span_t name, int width,
                          problem_t **problem)
{
    g_autofree char *written = memory_contents_name(draft, unit, name);
    g_autofree char *digits = written ? read_contents(draft, unit, written, width, problem) : NULL;
    if (written && !digits) {
        if (problem && *problem && !(*problem)->location.file)
            unit_blame(unit, name.from, problem);
        return NULL;
    }
    g_autofree char *body =
        written ? g_strdup_printf("return x\"%s\";", digits) : choice_of_contents(draft, width);
    g_autofree char *package = g_strdup_printf("cursorlab_memory_%u", draft->units->len);
    const char head[] = "function contents(name : string) return std_logic_vector";
    g_autofree char *text =
        g_strdup_printf("library ieee; use ieee.std_logic_1164.all; package %s is %s; end;\n"
                        "package body %s is %s is begin %s end; end;",
                        package, head, package, head, body);
    draft_add(draft, text);
    return g_strdup_printf("work.%s.contents", package);
}

/* Writes the VHDL for a part that a Quartus wizard made, when only its Verilog or its settings are
 * there. Nothing but numbers and names is taken from those files. */
#include "core/vhdl/select/select.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/foreign_text.h"

enum { MAX_LENGTH = 4 << 20, OUTPUTS = 5 };

/* Each match's groups, as a GStrv whose first string is the whole match. */
static GPtrArray *find_all(const char *pattern, const char *text)
{
    GPtrArray *found = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL))
        g_ptr_array_add(found, g_match_info_fetch_all(match));
    return found;
}

static const char *group(const GPtrArray *matches, guint match, int number)
{
    return ((char **)matches->pdata[match])[number];
}

static int number_in(const GPtrArray *matches, guint match, int number)
{
    return (int)CLAMP(strtol(group(matches, match, number), NULL, 10), 0, G_MAXINT / 2);
}

static void add_item(GString *list, const char *separator, char *item)
{
    g_string_append_printf(list, "%s%s", list->len ? separator : "", item);
    g_free(item);
}

/* The wizard's notes give a port's part as NAME 0 0 WIDTH OFFSET, with width 0 for a plain bit. */
static char *part_of(const char *name, int width, int offset, bool as_bit)
{
    if (width == 0)
        return g_strdup(name);
    return as_bit ? g_strdup_printf("%s(%d)", name, offset)
                  : g_strdup_printf("%s(%d downto %d)", name, offset + width - 1, offset);
}

static char *ports_from_notes(const char *text)
{
    g_autoptr(GPtrArray) ports =
        find_all("Retrieval info: USED_PORT: (\\w+) 0 0 (\\d+) \\d+ (IN|OUT)PUT\\S* (\\w+)", text);
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < ports->len; i++) {
        const int width = number_in(ports, i, 2);
        const char *idle = group(ports, i, 4);
        g_autofree char *type = part_of(width ? "std_logic_vector" : "std_logic", width, 0, false);
        const bool has_default =
            strcmp(group(ports, i, 3), "IN") == 0 && text_among(idle, "GND VCC");
        g_autofree char *value =
            g_strdup_printf(width ? " := (others => '%d')" : " := '%d'", *idle == 'V');
        add_item(list, "; ",
                 g_strdup_printf("%s : %s %s%s", group(ports, i, 1), group(ports, i, 3), type,
                                 has_default ? value : ""));
    }
    return g_string_free(list, FALSE);
}

/* The parameters in force; a black-box file has only the notes. */
static char *generics_from_notes(const char *text)
{
    g_autoptr(GPtrArray) settings =
        find_all("^\\s*\\w+_component\\.(\\w+) = (\\d+|\"[^\"\\n]*\")\\s*[,;]", text);
    const bool from_notes = settings->len == 0;
    if (from_notes) {
        g_ptr_array_unref(settings);
        settings = find_all(
            "Retrieval info: CONSTANT: (\\w+) (?|NUMERIC \"(\\d+)\"|STRING (\"[^\"\\n]*\"))", text);
    }
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < settings->len; i++)
        add_item(list, ", ",
                 g_strdup_printf("%s => %s", group(settings, i, 1), group(settings, i, 2)));
    return g_string_free(list, FALSE);
}

static char *map_from_notes(const char *text)
{
    g_autoptr(GPtrArray) wires = find_all("Retrieval info: CONNECT: (@?\\w+) 0 0 (\\d+) (\\d+) "
                                          "(@?\\w+) 0 0 (\\d+) (\\d+)",
                                          text);
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < wires->len; i++) {
        const int inner = group(wires, i, 1)[0] == '@' ? 1 : 4, outer = 5 - inner;
        const char *formal = group(wires, i, inner) + 1, *actual = group(wires, i, outer);
        const int width = number_in(wires, i, inner + 1),
                  outer_width = number_in(wires, i, outer + 1);
        if (text_among(actual, "GND VCC"))
            continue; /* the stand-in's defaults are these idle levels */
        g_autofree char *part =
            part_of(formal, width, number_in(wires, i, inner + 2), !outer_width);
        g_autofree char *wire =
            part_of(actual, outer_width, number_in(wires, i, outer + 2), !width);
        add_item(list, ", ", g_strdup_printf("%s => %s", part, wire));
    }
    return g_string_free(list, FALSE);
}

static char *compose(const char *name, const char *ports, const char *declarations,
                     const char *statements)
{
    return g_strdup_printf(
        "library ieee; use ieee.std_logic_1164.all; entity %s is port (%s); end; "
        "architecture derived of %s is %s begin %s end;",
        name, ports, name, declarations, statements);
}

/* Any part but a PLL, from the "Retrieval info" that the wizard writes for itself. */
static char *part_from_notes(const char *name, const char *text)
{
    g_autoptr(GPtrArray) module = find_all("^\\W+MODULE: (\\w+)", text);
    g_autofree char *ports = ports_from_notes(text);
    if (!module->len || !*ports || text_key(group(module, 0, 1)) == text_key("altpll"))
        return NULL;
    g_autofree char *generics = generics_from_notes(text);
    g_autofree char *map = map_from_notes(text);
    g_autofree char *instance =
        g_strdup_printf("part : entity work.%s generic map (%s) port map (%s);",
                        group(module, 0, 1), generics, map);
    return *generics && *map ? compose(name, ports, "", instance) : NULL;
}

/* As Verilog, the wizard's notes, a .qsys or a symbol gives them; the first for each counts. */
static char *pll_generics(const char *text)
{
    g_autoptr(GPtrArray) settings =
        find_all("\\b(clk[0-4]_(?:multiply_by|divide_by|phase_shift)|inclk0_input_frequency)"
                 "(?:\\s*=\\s*\"?|\" value=\"| (?:NUMERIC|STRING) \")(-?\\d{1,9})\\b",
                 text);
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < settings->len; i++) {
        const char *name = text_key(group(settings, i, 1));
        const char *quote = strstr(name, "phase") ? "\"" : "";
        if (!strstr(list->str, name))
            add_item(list, ", ",
                     g_strdup_printf("%s => %s%s%s", name, quote, group(settings, i, 2), quote));
    }
    g_autoptr(GPtrArray) drawn =
        find_all("\\(text \"c([0-4])\" .*\\s*\\(text \"(\\d{1,9})/(\\d{1,9})\"", text);
    for (guint i = 0; !settings->len && i < drawn->len; i++)
        add_item(list, ", ",
                 g_strdup_printf("clk%s_multiply_by => %s, clk%s_divide_by => %s",
                                 group(drawn, i, 1), group(drawn, i, 2), group(drawn, i, 1),
                                 group(drawn, i, 3)));
    /* Newer families give frequencies. */
    g_autoptr(GPtrArray) in = find_all(
        "(?:\\.|\"gui_)reference_clock_frequency(?:\\(|\" value=)\"([\\d.]{1,12})(?: MHz)?\"",
        text);
    g_autoptr(GPtrArray) out =
        find_all("(?:\\.|\"gui_)output_clock_frequency([0-4])(?:\\(|\" value=)"
                 "\"([1-9][\\d.]{0,11})(?: MHz)?\"",
                 text);
    for (guint i = 0; in->len && i < out->len; i++)
        add_item(list, ", ",
                 g_strdup_printf("clk%s_multiply_by => %.0f, clk%s_divide_by => %.0f",
                                 group(out, i, 1), 1000 * g_ascii_strtod(group(out, i, 2), NULL),
                                 group(out, i, 1), 1000 * g_ascii_strtod(group(in, 0, 1), NULL)));
    return g_string_free(list, !strstr(list->str, "multiply"));
}

/* The PLL's own name for a port: Platform Designer exports each under another. */
static const char *pll_role(const char *port, const char *text)
{
    g_autoptr(GPtrArray) exports =
        find_all("<interface\\s+name=\"(\\w+)\"\\s+internal=\"\\w+\\.(\\w+)\"", text);
    for (guint i = 0; i < exports->len; i++) {
        const char *export = text_key(group(exports, i, 1));
        if (g_str_has_prefix(port, export) &&
            text_among(port + strlen(export), "_clk _export _reset"))
            return text_key(strcmp(group(exports, i, 2), "reset") == 0 ? "rst"
                                                                       : group(exports, i, 2));
    }
    g_autoptr(GPtrArray) wires =
        find_all("^\\s*\\.(clk|c[0-4]|areset|locked)\\s*\\((\\w+)\\),?\\s*//\\s*(?:inclk_interface|"
                 "c[0-4]|areset_conduit|locked_conduit)\\.",
                 text);
    for (guint i = 0; i < wires->len; i++)
        if (text_key(group(wires, i, 2)) == port)
            return text_key(group(wires, i, 1));
    return port;
}

static char *pll_wiring(const object_t *port, const char *role, bool is_array)
{
    const char last = role[strlen(role) - 1];
    const bool is_output = g_regex_match_simple("^(c|outclk_?)[0-4]$", role, 0, 0);
    if (text_among(port->mode, "in")) {
        if (text_among(role, "inclk0 clk refclk inclk_interface clk_in"))
            return g_strdup_printf("cursorlab_in <= '0' & %s;", port->name);
        return text_among(role, "areset areset_conduit rst")
                   ? g_strdup_printf("cursorlab_reset <= %s;", port->name)
                   : g_strdup("");
    }
    if (is_output)
        return g_strdup_printf("%s <= cursorlab_out(%c);", port->name, last);
    if (text_among(role, "locked locked_conduit"))
        return g_strdup_printf("%s <= cursorlab_locked;", port->name);
    return g_strdup_printf(is_array ? "%s <= (others => '0');" : "%s <= '0';", port->name);
}

/* Its ports are those of the user's component, or else the wizard's notes'. */
static char *pll_from_settings(const char *name, const char *text, const GPtrArray *units,
                               const unit_t *holder, const node_t *component)
{
    g_autofree char *generics = pll_generics(text);
    g_autoptr(GPtrArray) others =
        find_all("<module\\s[^>]*kind=\"(?!altpll\"|altera_pll\"|clock_source\")", text);
    g_autoptr(GPtrArray) modules = find_all("^\\s*module\\s++(?!\\w*(pll|stdsync|dffpipe))", text);
    const bool is_wizards = strstr(text, "wizard: %ALTPLL%") || !modules->len;
    if (!generics || others->len || !is_wizards)
        return NULL;
    g_autoptr(GPtrArray) noted = g_ptr_array_new_with_free_func(unit_free);
    if (!component) {
        g_autofree char *list = ports_from_notes(text);
        g_autofree char *entity = compose(name, list, "", "");
        unit_split(entity, NULL, noted);
        holder = noted->pdata[0];
        component = holder->root;
    }
    g_autoptr(GPtrArray) ports = objects_of(holder, component, OBJECT_PORT);
    g_autoptr(GString) list = g_string_new(NULL);
    g_autoptr(GString) body = g_string_new(NULL);
    for (guint i = 0; i < ports->len; i++) {
        const object_t *port = ports->pdata[i];
        g_autofree char *type =
            unit_text(holder, (span_t){port->subtype.from, port->declaration.to});
        add_item(list, "; ", g_strdup_printf("%s : %s %s", port->name, port->mode, type));
        add_item(body, " ",
                 pll_wiring(port, pll_role(port->name, text), objects_shape(units, port).is_array));
    }
    if (!strstr(body->str, "cursorlab_in") || !strstr(body->str, "cursorlab_out"))
        return NULL;
    g_string_append_printf(
        body,
        " part : entity work.altpll generic map (%s, width_clock => %d) port map "
        "(inclk => cursorlab_in, areset => cursorlab_reset, clk => cursorlab_out, "
        "locked => cursorlab_locked); %s",
        generics, OUTPUTS, strstr(body->str, "cursorlab_reset") ? "" : "cursorlab_reset <= '0';");
    return compose(name, list->str,
                   "signal cursorlab_in : std_logic_vector(1 downto 0); "
                   "signal cursorlab_out : std_logic_vector(4 downto 0); "
                   "signal cursorlab_reset, cursorlab_locked : std_logic;",
                   body->str);
}

/* All of it goes on the line of the setting that a reader would want to see. */
static void adopt(inventory_t *inventory, source_file_t *source, const char *text, const char *vhdl)
{
    source->is_derived = true;
    source_set_text(source, text);
    int line = 1;
    while (line <= source->line_count &&
           !g_regex_match_simple(
               "clk0_multiply_by|output_clock_frequency0|init_file\\W+[=S]|\"\\d+/\\d+\"",
               source_line(source, line), G_REGEX_CASELESS, 0))
        line++;
    g_autofree char *gap = g_strnfill(line > source->line_count ? 0 : (gsize)line - 1, '\n');
    g_autofree char *placed = g_strconcat(gap, vhdl, NULL);
    unit_split(placed, source, inventory->units);
}

/* Platform Designer's Verilog for a system that is one PLL: the wires are in NAME.v and the ratio
 * in a file of the core's own. */
static bool derive_system(inventory_t *inventory, const GPtrArray *units, const char *name,
                          const unit_t *holder, const node_t *component)
{
    const source_file_t *system = inventory_find(inventory, name, ".v");
    g_autofree char *wires = system ? foreign_text_read(system->path, MAX_LENGTH, NULL) : NULL;
    g_autoptr(GPtrArray) parts =
        find_all("^\\s*(?!module\\b|altera_reset_controller\\b)(\\w+)\\s+(?:\\w+\\s*|#)\\($",
                 wires ? wires : "");
    source_file_t *core =
        parts->len == 1 ? inventory_find(inventory, text_key(group(parts, 0, 1)), ".v") : NULL;
    g_autofree char *settings = core ? foreign_text_read(core->path, MAX_LENGTH, NULL) : NULL;
    if (!settings || !strstr(settings, "altpll_avalon") || !component)
        return false;
    g_autoptr(GRegex) heading = g_regex_new("^\\s*module\\b", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *both = g_strconcat(settings, wires, NULL);
    g_autofree char *text = g_regex_replace_literal(heading, both, -1, 0, "", 0, NULL);
    g_autofree char *vhdl = pll_from_settings(name, text, units, holder, component);
    if (vhdl)
        adopt(inventory, core, settings, vhdl);
    return vhdl != NULL;
}

bool wizard_derive(inventory_t *inventory, const GPtrArray *units, const unit_t *user,
                   const instance_t *instance)
{
    const char *name = instance->entity, *form = NULL;
    g_autofree char *black_box = g_strconcat(name, "_bb", NULL);
    g_autofree char *core = g_strconcat(name, "_0002", NULL);
    source_file_t *const candidates[] = {
        inventory_find(inventory, name, ".v .sv"),
        inventory_find(inventory, text_key(core), ".v"),
        needs_other_form(inventory, name, &form),
        inventory_find(inventory, text_key(black_box), ".v"),
        inventory_find(inventory, name, ".bsf"),
        /* A newer family's wrapper has the settings of its core in comments. */
        g_str_has_suffix(name, "_0002") ? inventory->sources->pdata[user->source->number] : NULL,
    };
    const unit_t *holder = NULL;
    const node_t *component =
        instance->is_direct ? NULL : instance_component(units, user, instance, &holder);
    for (size_t i = 0; i < G_N_ELEMENTS(candidates); i++) {
        source_file_t *source = candidates[i];
        g_autofree char *text = source ? foreign_text_read(source->path, MAX_LENGTH, NULL) : NULL;
        g_autofree char *vhdl = text ? part_from_notes(name, text) : NULL;
        if (text && !vhdl)
            vhdl = pll_from_settings(name, text, units, holder, component);
        if (vhdl) {
            adopt(inventory, source, text, vhdl);
            return true;
        }
    }
    return derive_system(inventory, units, name, holder, component);
}

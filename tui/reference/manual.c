/* The man page and docs/commands.md. In a description, an indented line is shown as it is. */
#include <string.h>

#include "tui/reference/reference.h"

static void append_roff(GString *page, const char *text)
{
    if (*text == '.' || *text == '\'')
        g_string_append(page, "\\&");
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar letter = g_utf8_get_char(text);
        if (letter == '-')
            g_string_append(page, "\\-");
        else if (letter == '\\')
            g_string_append(page, "\\e");
        else if (letter > 127)
            g_string_append_printf(page, "\\[u%04X]", letter);
        else
            g_string_append_c(page, (char)letter);
    }
    g_string_append_c(page, '\n');
}

static void append_markdown(GString *page, const char *text)
{
    for (; *text; text++)
        g_string_append_printf(page, "%s%c", strchr("|*<$", *text) ? "\\" : "", *text);
}

static void append_markdown_line(GString *page, const char *text)
{
    append_markdown(page, text);
    g_string_append_c(page, '\n');
}

static void append_plain_line(GString *page, const char *text)
{
    g_string_append_printf(page, "%s\n", text);
}

typedef struct {
    const char *paragraph, *block, *block_end;
    void (*prose)(GString *page, const char *text);
    void (*literal)(GString *page, const char *text);
} markup_t;

static void append_description(GString *page, const command_t *command, const markup_t *markup)
{
    g_autofree char *description = command_description(command);
    g_auto(GStrv) lines = g_strsplit(description ? description : "", "\n", -1);
    enum { NOTHING, PROSE, BLOCK } open = NOTHING;
    for (char **line = lines; *line; line++) {
        const bool is_literal = g_str_has_prefix(*line, "  ");
        if (open == BLOCK && !is_literal)
            g_string_append(page, markup->block_end);
        if (**line && open != (is_literal ? BLOCK : PROSE))
            g_string_append(page, is_literal ? markup->block : markup->paragraph);
        open = is_literal ? BLOCK : PROSE;
        if (!**line)
            open = NOTHING;
        if (open == BLOCK)
            markup->literal(page, *line + 2);
        else if (open == PROSE)
            markup->prose(page, *line);
    }
    if (open == BLOCK)
        g_string_append(page, markup->block_end);
}

static char *usage_of(const command_t *command)
{
    return g_strchomp(g_strdup_printf("cursorlab %s %s", command->name, command->arguments));
}

static char *option_of(const GOptionEntry *option)
{
    return g_strchomp(g_strdup_printf("--%s %s", option->long_name,
                                      option->arg_description ? option->arg_description : ""));
}

static void append_roff_item(GString *page, const char *name, const char *meaning)
{
    g_string_append(page, ".TP\n.B ");
    append_roff(page, name);
    append_roff(page, meaning);
}

char *reference_man(const command_t *const *commands)
{
    static const markup_t roff = {".PP\n", ".PP\n.RS 4\n.nf\n", ".fi\n.RE\n", append_roff,
                                  append_roff};
    GString *page = g_string_new(
        ".TH CURSORLAB 1 \"\" \"cursorlab " CURSORLAB_VERSION "\" \"User Commands\"\n"
        ".SH NAME\ncursorlab \\- " REFERENCE_PURPOSE "\n"
        ".SH SYNOPSIS\n.B cursorlab\n.RI [ COMMAND \" [\" OPTION \"...] [\" ARGUMENT ...]]\n"
        ".SH DESCRIPTION\nWith no command, the course opens where you left it.\n"
        "Each command takes \\-\\-help, and \\-\\-version prints the version.\n.SH COMMANDS\n");
    for (; *commands; commands++) {
        g_autofree char *usage = usage_of(*commands);
        g_autofree char *sentence = reference_sentence((*commands)->summary);
        g_string_append(page, ".SS ");
        append_roff(page, usage);
        append_roff(page, sentence);
        append_description(page, *commands, &roff);
        g_autoptr(GPtrArray) options = reference_options(*commands);
        for (guint i = 0; i < options->len; i++) {
            g_autofree char *name = option_of(options->pdata[i]);
            append_roff_item(page, name, ((const GOptionEntry *)options->pdata[i])->description);
        }
    }
    g_string_append(page, ".SH EXIT STATUS\n");
    for (const reference_entry_t *entry = reference_statuses; entry->name; entry++)
        append_roff_item(page, entry->name, entry->meaning);
    g_string_append(page, ".SH ENVIRONMENT\n");
    for (const reference_entry_t *entry = reference_variables; entry->name; entry++)
        append_roff_item(page, entry->name, entry->meaning);
    g_string_append(page, ".SH SEE ALSO\n.BR ghdl (1)\n.PP\nThe manual is in share/doc/cursorlab, "
                          "beside the share/man that holds this page.\n");
    return g_string_free(page, FALSE);
}

static void append_row(GString *page, const char *name, const char *meaning)
{
    g_string_append(page, "| `");
    append_markdown(page, name);
    g_string_append(page, "` | ");
    append_markdown(page, meaning);
    g_string_append(page, " |\n");
}

char *reference_markdown(const command_t *const *commands)
{
    static const markup_t markdown = {"\n", "\n```\n", "```\n", append_markdown_line,
                                      append_plain_line};
    GString *page = g_string_new(
        "# Commands\n\n<!-- Written by \"make docs\" from the table that --help reads. -->\n\n"
        "With no command, the course opens where you left it. Each command takes `--help`.\n"
        "`cursorlab --describe man|markdown|bash|zsh` prints this page or a shell's "
        "completions.\n\n"
        "| command | what it does |\n|---|---|\n");
    for (const command_t *const *command = commands; *command; command++)
        g_string_append_printf(page, "| [`%s`](#%s) | %s |\n", (*command)->name, (*command)->name,
                               (*command)->summary);
    for (; *commands; commands++) {
        g_autofree char *usage = usage_of(*commands);
        g_autofree char *sentence = reference_sentence((*commands)->summary);
        g_string_append_printf(page, "\n## %s\n\n`%s`\n\n%s\n", (*commands)->name, usage, sentence);
        append_description(page, *commands, &markdown);
        g_autoptr(GPtrArray) options = reference_options(*commands);
        g_string_append(page, options->len ? "\n| option | meaning |\n|---|---|\n" : "");
        for (guint i = 0; i < options->len; i++) {
            g_autofree char *name = option_of(options->pdata[i]);
            append_row(page, name, ((const GOptionEntry *)options->pdata[i])->description);
        }
    }
    g_string_append(page, "\n## Exit status\n\n| status | meaning |\n|---|---|\n");
    for (const reference_entry_t *entry = reference_statuses; entry->name; entry++)
        append_row(page, entry->name, entry->meaning);
    g_string_append(page, "\n## Environment\n\n| variable | meaning |\n|---|---|\n");
    for (const reference_entry_t *entry = reference_variables; entry->name; entry++)
        append_row(page, entry->name, entry->meaning);
    return g_string_free(page, FALSE);
}

/* Completion scripts for bash and zsh. */
#include <string.h>

#include "tui/reference/reference.h"

/* Sets the script's `words` and `files` for what may stand at a placeholder. */
static void append_bash_offer(GString *script, const char *placeholders)
{
    g_autofree char *choices = reference_choices(placeholders);
    g_string_append_printf(script, "words='%s' files=%s", choices ? choices : "",
                           reference_takes_files(placeholders) ? "yes" : "");
}

static void append_bash_command(GString *script, const command_t *command)
{
    g_autoptr(GPtrArray) options = reference_options(command);
    g_autoptr(GString) names = g_string_new("--help");
    g_string_append_printf(script, "    %s)\n        case $previous in\n", command->name);
    for (guint i = 0; i < options->len; i++) {
        const GOptionEntry *option = options->pdata[i];
        g_string_append_printf(names, " --%s", option->long_name);
        if (!option->arg_description)
            continue;
        g_string_append_printf(script, "        --%s) ", option->long_name);
        append_bash_offer(script, option->arg_description);
        g_string_append(script, " ;;\n");
    }
    g_string_append_printf(script, "        %s) ", command->name);
    append_bash_offer(script, command->arguments);
    g_string_append_printf(script,
                           " ;;\n        *) files=%s ;;\n        esac\n        options='%s' ;;\n",
                           reference_takes_files(command->arguments) ? "yes" : "", names->str);
}

char *reference_bash(const command_t *const *commands)
{
    GString *script = g_string_new(
        "# bash completion for cursorlab\n_cursorlab() {\n"
        "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}\n"
        "    local words='' files='' options='--help --version'\n"
        "    if [ \"$COMP_CWORD\" -eq 1 ]; then words='");
    for (const command_t *const *command = commands; *command; command++)
        g_string_append_printf(script, "%s%s", command == commands ? "" : " ", (*command)->name);
    g_string_append(script, "'; else\n    case ${COMP_WORDS[1]} in\n");
    for (; *commands; commands++)
        append_bash_command(script, *commands);
    g_string_append(script, "    esac\n    fi\n"
                            "    case $current in -*) words=$options files='' ;; esac\n"
                            "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\"; [ "
                            "-z \"$files\" ] || compgen -f -- \"$current\")\n"
                            "    [ -z \"$files\" ] || compopt -o filenames 2>/dev/null\n"
                            "    return 0\n}\ncomplete -F _cursorlab cursorlab\n");
    return g_string_free(script, FALSE);
}

/* Within single quotes, and within a specification of _arguments. */
static void append_zsh_text(GString *script, const char *text)
{
    for (; *text; text++) {
        if (*text == '\'')
            g_string_append(script, "'\\''");
        else
            g_string_append_printf(script, "%s%c", strchr("[]:\\", *text) ? "\\" : "", *text);
    }
}

static void append_zsh_action(GString *script, const char *placeholders)
{
    g_autofree char *choices = reference_choices(placeholders);
    const bool takes_files = reference_takes_files(placeholders);
    if (choices && takes_files && placeholders[0] == '[')
        g_string_append_printf(script, "{compadd %s; _files}", choices);
    else if (choices)
        g_string_append_printf(script, "(%s)", choices);
    else
        g_string_append(script, takes_files ? "_files" : " ");
}

static void append_zsh_command(GString *script, const command_t *command)
{
    g_autoptr(GPtrArray) options = reference_options(command);
    g_string_append_printf(script, "%s) _arguments '--help[Show the options]'", command->name);
    for (guint i = 0; i < options->len; i++) {
        const GOptionEntry *option = options->pdata[i];
        g_string_append_printf(script, " \\\n    '%s--%s%s[",
                               option->arg == G_OPTION_ARG_FILENAME_ARRAY ? "*" : "",
                               option->long_name, option->arg_description ? "=" : "");
        append_zsh_text(script, option->description);
        g_string_append_c(script, ']');
        if (option->arg_description) {
            g_string_append_c(script, ':');
            append_zsh_text(script, option->arg_description);
            g_string_append_c(script, ':');
            append_zsh_action(script, option->arg_description);
        }
        g_string_append_c(script, '\'');
    }
    if (*command->arguments) {
        g_string_append(script, " \\\n    '1:argument:");
        append_zsh_action(script, command->arguments);
        g_string_append_c(script, '\'');
    }
    g_string_append(script, strstr(command->arguments, "...") ? " '*:path:_files' ;;\n" : " ;;\n");
}

char *reference_zsh(const command_t *const *commands)
{
    GString *script = g_string_new("#compdef cursorlab\nlocal -a known=(\n");
    for (const command_t *const *command = commands; *command; command++) {
        g_string_append_printf(script, "    '%s:", (*command)->name);
        append_zsh_text(script, (*command)->summary);
        g_string_append(script, "'\n");
    }
    g_string_append(script,
                    ")\nif ((CURRENT == 2)); then\n    _describe command known\n    return\nfi\n"
                    "shift words\n((CURRENT--))\ncase $words[1] in\n");
    for (; *commands; commands++)
        append_zsh_command(script, *commands);
    g_string_append(script, "esac\n");
    return g_string_free(script, FALSE);
}

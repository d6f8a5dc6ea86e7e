/* The table of commands in other forms: the man page, docs/commands.md and shell completions. */
#pragma once

#include "tui/command.h"

#define REFERENCE_PURPOSE "learn the VGA and PS/2 mouse lab in VHDL, step by step, with no board"

/* Each takes the commands in the order of --help, NULL-ended. */
char *reference_man(const command_t *const *commands);
char *reference_markdown(const command_t *const *commands);
char *reference_bash(const command_t *const *commands);
char *reference_zsh(const command_t *const *commands);

/* For those four. */

typedef struct {
    const char *name, *meaning;
} reference_entry_t;

extern const reference_entry_t reference_statuses[], reference_variables[]; /* each ends in {0} */

GPtrArray *reference_options(const command_t *command); /* its GOptionEntry, own and shared */
char *reference_sentence(const char *summary);          /* with a capital and a full stop */

/* What may stand for "BOARD", "[EXERCISE]" or "fast|ghdl", parted by spaces; else NULL. */
char *reference_choices(const char *placeholder);
bool reference_takes_files(const char *placeholders);

/* Students' names and ids, which may be in any script and hold anything. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Fit to be a file's name, a spreadsheet's cell and a word of a command. */
char *names_safe(const char *name);

/* The safe name, with "-2" or more after it if `taken` has it in any letter case. It is added. */
char *names_claim(GHashTable *taken, const char *name);
GHashTable *names_new_set(void);

char *names_fold(const char *id); /* for comparing ids: without case or invisible differences */

/* Folded too, and a number as a spreadsheet may leave it: "0104" and "104.0" are "104". */
char *names_number(const char *id);

/* For comparing people's names: its words without accents, case or marks, and in sorted order, so
 * that "Last, First" meets "first_last". */
char *names_words(const char *name);
char *names_squeezed(const char *name); /* the same words in their own order, run together */

/* Whether both can be one person's name: in any order, run together or not, and with or without
 * a middle name. */
bool names_agree(const char *one, const char *other);

/* For comparing groups: "Team 1" is "team_01", but "1.1" is not "11". "" for a mere dash. */
char *names_group(const char *name);

/* "Ann, Bob, Cat, Dan, Eve and 3 more". */
char *names_brief_list(const GPtrArray *names);

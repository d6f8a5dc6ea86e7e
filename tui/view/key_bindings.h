/* One table binds a screen's keys, fills its bottom line and writes its help. */
#pragma once

#include "tui/view/terminal.h"

enum { BINDING_MAX_KEYS = 4 };

typedef struct {
    uint32_t keys[BINDING_MAX_KEYS];
    int request, argument; /* the screen's own */
    unsigned when;         /* the screen's own flags, all of which must be set for it to apply */
    const char *label;     /* how the help spells the keys: "← →"; NULL leaves the row out */
    const char *help;
} binding_t;

/* The first binding for the key that applies, or NULL. A table ends with a row with no keys. */
const binding_t *keys_find(const binding_t *table, uint32_t key, unsigned state);

/* A box over the whole screen that lists both tables. The second may be NULL. */
void keys_draw_help(area_t screen, const binding_t *first, const binding_t *second);

/* Adds "KEY word" to the bottom line at column `x` if it fits, and returns the next column. */
int keys_draw_reminder(area_t line, int x, const char *key, const char *word);

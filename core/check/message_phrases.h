/* Small phrases for messages. Each is a value, so that its text needs no freeing. */
#pragma once

#include <stdint.h>

typedef struct {
    char text[64];
} phrase_t;

/* Without its sign: "one clock", "3 clocks". */
phrase_t phrase_amount(int64_t count, const char *unit);

/* "one clock too long" for 1, "2 clocks too short" for -2. */
phrase_t phrase_excess(int64_t count, const char *unit, const char *more, const char *less);

/* A place in a user's file. A zeroed one is nowhere. */
#pragma once

typedef struct {
    const char *file; /* as the user knows it */
    int line;         /* from 1; 0 when unknown */
    const char *text; /* of that line, or NULL */
    int column;       /* from 1; 0 when unknown */
} location_t;

static inline location_t location_at(const char *file, int line, const char *text)
{
    return (location_t){.file = file, .line = line, .text = text};
}

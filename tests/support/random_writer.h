/* What the parts of the random design generator share. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const char *name;
    int width;
} random_object_t;

typedef struct {
    GRand *random;
    GStringChunk *texts;
    GArray *readable; /* random_object_t */
    GString *ports, *declarations, *body;
    int names;
} random_writer_t;

int random_below(random_writer_t *writer, int limit);

#define ONE_OF(writer, ...) \
    ((const char *[]){      \
        __VA_ARGS__})[random_below(writer, G_N_ELEMENTS(((const char *[]){__VA_ARGS__})))]

/* These texts belong to the writer. A value is an unsigned, made of what is readable so far. */
const char *random_text(random_writer_t *writer, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *random_literal(random_writer_t *writer, int width);
const char *random_value(random_writer_t *writer, int width, int depth);
const char *random_condition(random_writer_t *writer, int depth);
const char *random_edge(random_writer_t *writer);

/* Adds one construct that needs a mend. Some instantiate these entities. */
void random_write_mended(random_writer_t *writer);
extern const char random_mended_entities[];

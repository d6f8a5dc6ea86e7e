/* As much of C as the models use: tokens, and the types that their headers declare. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const char *text;
    int line, column;
    int offset; /* in the file */
} c_token_t;

typedef struct {
    char *text;
    GArray *tokens; /* c_token_t, with no comments or directives; the last has an empty text */
} c_file_t;

typedef struct {
    const char *name;
    bool is_signed;
    GPtrArray *literals; /* of an enumeration whose values count from 0; else NULL */
    GPtrArray *members;  /* c_variable_t, of a struct; else NULL */
} c_type_t;

typedef struct {
    const char *name;
    const c_type_t *type;
    bool is_pointer;
    int dimensions;
    int length; /* of an array, where that is written as a number; else 0 */
    int at;     /* its token */
} c_variable_t;

/* Reads it, and learns the types that it and its own headers declare. Ends the program if it
 * cannot. It is never freed, since the program is short. */
c_file_t c_read(const char *path);

const c_token_t *c_token(const c_file_t *file, int at);
bool c_is(const c_file_t *file, int at, const char *texts); /* parted by spaces */
bool c_is_name(const c_file_t *file, int at);
int c_closing(const c_file_t *file, int opening);

/* The first of `texts` from there on that no bracket encloses, or the end of the enclosing one. */
int c_find(const c_file_t *file, int from, const char *texts);

/* Adds what is declared there, up to ";" or to the end of a list of parameters, as c_variable_t.
 * False if no declaration of a known type stands there. */
bool c_declaration(const c_file_t *file, int at, GPtrArray *variables);

const c_variable_t *c_named(const GPtrArray *variables, const char *name); /* the last; or NULL */

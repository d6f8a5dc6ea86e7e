/* Which person of a roster a hand-in names, and how sure that is. */
#pragma once

#include "core/grade/marks/roster.h"

typedef struct owner_index owner_index_t;

owner_index_t *owner_index_new(const class_t *class, const roster_t *roster);
void owner_index_free(owner_index_t *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(owner_index_t, owner_index_free)

typedef struct {
    const person_t *person; /* NULL for nobody */
    const person_t *rival;  /* another whom it may name, or NULL */
    char *doubt;            /* a sentence; NULL when the answer is certain */
} owner_t;

/* `name` is the hand-in's, or the part of it that is a person's. */
owner_t owner_find(const owner_index_t *index, const handin_t *handin, const char *name);
void owner_clear(owner_t *owner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(owner_t, owner_clear)

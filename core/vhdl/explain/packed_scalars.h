/* GHDL packs a record or an array into one row of bits. This finds the integers and enumerations
 * in there again, with the bounds that they have in one instance. */
#pragma once

#include "core/vhdl/explain/inspector.h"
#include "core/vhdl/syntax/types.h"

typedef enum {
    SCALAR_BITS, /* a bit, a boolean, a whole vector, or what the tokens do not tell */
    SCALAR_INTEGER,
    SCALAR_ENUMERATION, /* one of the design's own */
} scalar_kind_t;

typedef struct {
    const char *name; /* "link.r.count"; the netlist owns it */
    uint32_t offset, width;
    scalar_kind_t kind;
    type_t type;
    bool has_left; /* type.bounds.left is known, even if the right end is not */
} scalar_t;

/* The user's signal, variable or port that a named gate or a memory stands for; or NULL. */
const object_t *scalars_declaration(inspector_t *inspector, const gate_t *gate);
location_t scalars_place(const object_t *declaration);

/* All of a named gate's bits as scalar_t, from the lowest. `declaration` may be NULL. */
GArray *scalars_of(inspector_t *inspector, const gate_t *gate, const object_t *declaration);

/* The same for one word of a GATE_MEMORY. */
GArray *scalars_of_word(inspector_t *inspector, const gate_t *memory, const object_t *declaration,
                        uint32_t width);

/* For the mends that change a subprogram's parameters. */
#pragma once

#include "core/vhdl/mend/mend.h"
#include "core/vhdl/syntax/name_resolution.h"

/* A call of one of the project's own subprograms, whose name is not overloaded. */
typedef struct {
    const expression_t *call;
    unit_t *holder;
    const node_t *body;
} subprogram_call_t;

bool subprogram_read_call(const draft_t *draft, const expression_t *call, subprogram_call_t *found);

/* What the call gives to a parameter; NULL when it leaves it out. */
const expression_t *subprogram_actual(const subprogram_call_t *call, const object_t *parameter);

/* Where the body is declared without one, ahead of it or in its package; or NULL. */
const node_t *subprogram_declaration(const draft_t *draft, const unit_t *holder, const node_t *body,
                                     unit_t **declarer);

bool subprogram_takes_signal(const object_t *parameter);

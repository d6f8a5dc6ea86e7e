/* Of several definitions of one thing, the one that the user means. */
#pragma once

#include "core/vhdl/select/needed_units.h"

/* The likeliest unit of that name, seen from `user` (or NULL). NULL with no problem when there is
 * none. With one when two differ and nothing tells them apart, or when the file that is meant lacks
 * it and only a copy has it. */
const unit_t *definitions_choose(needs_t *needs, unit_kind_t kind, const char *name,
                                 const unit_t *user, problem_t **problem);

/* The same with no questions asked, for a first look; or NULL. */
const unit_t *definitions_likeliest_entity(const inventory_t *inventory, const char *name);

/* The architectures or the body that go with `primary`, in the order of analysis: the last is the
 * default. `users` may name an architecture. NULL after a problem. */
GPtrArray *definitions_secondaries(needs_t *needs, const unit_t *primary, const GPtrArray *users,
                                   problem_t **problem);

/* Whether the file has no entity and no package that can be read. */
bool definitions_lacking(const inventory_t *inventory, const source_file_t *source);

/* What the names in an expression stand for. */
#pragma once

#include "core/vhdl/syntax/declared_objects.h"
#include "core/vhdl/syntax/expression.h"

/* The object or type that NAME or PACKAGE.NAME means. NULL for any other expression, for a loop's
 * parameter, and for what the project does not declare. */
const object_t *name_object(const GPtrArray *units, const expression_t *name);

/* The object of which it names the whole or a part: r in r.x(3 downto 0). Or NULL. */
const object_t *name_root(const GPtrArray *units, const expression_t *name);

/* How the object, the field or the element that it names is declared: see objects_fields. */
bool name_declaration(const GPtrArray *units, const expression_t *name, object_t *declared);

/* The for loop or for-generate whose parameter it is, or NULL. */
const node_t *name_loop(const expression_t *name);
const expression_t *name_loop_range(const unit_t *unit, const node_t *loop);

/* The body of the project's function or procedure that NAME or PACKAGE.NAME means, and its unit.
 * NULL when there is none, or when there are several of that name. */
const node_t *name_subprogram(const GPtrArray *units, const expression_t *name,
                              const unit_t **holder);
bool name_is_subprogram(const GPtrArray *units, const expression_t *name); /* one or more */

/* Whether an object's value is read there: it is no formal, no field's name in an aggregate, and
 * is not asked only for its bounds. An assignment's target is not told apart. */
bool name_is_read(const GPtrArray *units, const expression_t *name);

/* The first name in the expression that reads a signal, a port, a variable, a parameter or an
 * impure function; NULL when synthesis can work the value out. */
const expression_t *name_find_varying(const GPtrArray *units, const expression_t *expression);

/* Whether VHDL takes it as a choice: it has only literals, and constants that are made of such. */
bool name_all_locally_static(const GPtrArray *units, const expression_t *expression);

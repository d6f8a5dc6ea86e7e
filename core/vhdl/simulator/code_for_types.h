/* VHDL that is written for an object's type: its value at power-up, and a walk through its bits. */
#pragma once

#include "core/vhdl/syntax/declared_objects.h"

/* Names the subtype of each field and element that is a number or an enumeration, since only a
 * subtype can be asked for its bounds. The code below uses these names. */
void type_code_name_subtypes(const GPtrArray *units, unit_t *unit);

/* Each of these gives NULL for a type that no hardware has, or that the tokens do not tell. */

/* '0' in each std_logic, `plain_integer` in an integer with no range, and else the first value. */
char *type_code_power_up(const GPtrArray *units, const object_t *object, const char *plain_integer);

/* Statements that put each part of `variable`, which is of the object's type, through
 * cursorlab_pass: in the order of the netlist's bits, from the highest. `subtype` names it. */
char *type_code_walk(const GPtrArray *units, const object_t *object, const char *variable,
                     const char *subtype);

bool type_code_holds_enumeration(const GPtrArray *units, const object_t *object);
bool port_is_unconstrained(const GPtrArray *units, const object_t *port); /* an array, that is */

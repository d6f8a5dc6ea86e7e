/* The conditions under which statements run, as boolean formulas of the tests in the source. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct formula formula_t; /* NULL is true */
typedef struct formulas formulas_t;

formulas_t *formulas_new(void); /* it owns all that is made in it */
void formulas_free(formulas_t *formulas);

/* Tests with the same text are the same test. All others are taken to be independent. */
const formula_t *formula_test(formulas_t *formulas, const char *text);

const formula_t *formula_not(formulas_t *formulas, const formula_t *operand);
const formula_t *formula_and(formulas_t *formulas, const formula_t *left, const formula_t *right);
const formula_t *formula_or(formulas_t *formulas, const formula_t *left, const formula_t *right);

typedef enum { FORMULA_NEVER_HOLDS, FORMULA_CAN_HOLD, FORMULA_TOO_HARD } formula_answer_t;

formula_answer_t formula_solve(formulas_t *formulas, const formula_t *formula);

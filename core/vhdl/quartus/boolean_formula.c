/* The conditions under which statements run, as boolean formulas of the tests in the source. */
#include "core/vhdl/quartus/rules.h"

/* The first keeps the recursion within the stack; the second is for all that one set is asked. */
enum { MAX_HEIGHT = 2000, MAX_STEPS = 4000000 };

typedef enum { TRUTH_OPEN, TRUTH_FALSE, TRUTH_TRUE } truth_t;

struct formula {
    enum { FORMULA_TEST, FORMULA_NOT, FORMULA_AND } kind;
    const formula_t *left, *right;
    int height;
    truth_t assumed; /* of a test, while a formula is being solved */
};

struct formulas {
    GPtrArray *all;
    GHashTable *tests;
    int steps;
};

formulas_t *formulas_new(void)
{
    formulas_t *formulas = g_new0(formulas_t, 1);
    formulas->all = g_ptr_array_new_with_free_func(g_free);
    formulas->tests = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return formulas;
}

void formulas_free(formulas_t *formulas)
{
    g_hash_table_unref(formulas->tests);
    g_ptr_array_unref(formulas->all);
    g_free(formulas);
}

static int height_of(const formula_t *formula)
{
    return formula ? formula->height : 0;
}

static formula_t *add(formulas_t *formulas, formula_t formula)
{
    formula_t *added = g_new(formula_t, 1);
    *added = formula;
    added->height = 1 + MAX(height_of(formula.left), height_of(formula.right));
    g_ptr_array_add(formulas->all, added);
    return added;
}

const formula_t *formula_test(formulas_t *formulas, const char *text)
{
    formula_t *test = g_hash_table_lookup(formulas->tests, text);
    if (!test) {
        test = add(formulas, (formula_t){.kind = FORMULA_TEST});
        g_hash_table_insert(formulas->tests, g_strdup(text), test);
    }
    return test;
}

const formula_t *formula_not(formulas_t *formulas, const formula_t *operand)
{
    if (operand && operand->kind == FORMULA_NOT)
        return operand->left;
    return add(formulas, (formula_t){.kind = FORMULA_NOT, .left = operand});
}

const formula_t *formula_and(formulas_t *formulas, const formula_t *left, const formula_t *right)
{
    if (!left || !right)
        return left ? left : right;
    return add(formulas, (formula_t){.kind = FORMULA_AND, .left = left, .right = right});
}

const formula_t *formula_or(formulas_t *formulas, const formula_t *left, const formula_t *right)
{
    return formula_not(
        formulas, formula_and(formulas, formula_not(formulas, left), formula_not(formulas, right)));
}

/* When it is open, `*open` is a test that could help to decide it. */
static truth_t evaluate(formulas_t *formulas, const formula_t *formula, formula_t **open)
{
    if (!formula)
        return TRUTH_TRUE;
    formulas->steps++;
    if (formula->kind == FORMULA_TEST) {
        *open = (formula_t *)formula;
        return formula->assumed;
    }
    const truth_t left = evaluate(formulas, formula->left, open);
    if (formula->kind == FORMULA_NOT && left != TRUTH_OPEN)
        return left == TRUTH_TRUE ? TRUTH_FALSE : TRUTH_TRUE;
    if (formula->kind == FORMULA_NOT || left == TRUTH_FALSE)
        return left;
    if (left == TRUTH_TRUE)
        return evaluate(formulas, formula->right, open);
    formula_t *unused = NULL;
    return evaluate(formulas, formula->right, &unused) == TRUTH_FALSE ? TRUTH_FALSE : TRUTH_OPEN;
}

formula_answer_t formula_solve(formulas_t *formulas, const formula_t *formula)
{
    if (height_of(formula) > MAX_HEIGHT || formulas->steps > MAX_STEPS)
        return FORMULA_TOO_HARD;
    formula_t *open = NULL;
    const truth_t truth = evaluate(formulas, formula, &open);
    if (truth != TRUTH_OPEN)
        return truth == TRUTH_TRUE ? FORMULA_CAN_HOLD : FORMULA_NEVER_HOLDS;
    open->assumed = TRUTH_FALSE;
    formula_answer_t answer = formula_solve(formulas, formula);
    if (answer == FORMULA_NEVER_HOLDS) {
        open->assumed = TRUTH_TRUE;
        answer = formula_solve(formulas, formula);
    }
    open->assumed = TRUTH_OPEN;
    return answer;
}

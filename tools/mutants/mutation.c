#include "tools/mutants/mutation.h"

#include <string.h>

#include "core/vhdl/syntax/tokens.h"

static const struct {
    const char *from, *to;
} swaps[] = {{"=", "/="},    {"/=", "="},    {"<", "<="},    {">", ">="},
             {">=", ">"},    {"+", "-"},     {"-", "+"},     {"*", "/"},
             {"and", "or"},  {"or", "and"},  {"xor", "or"},  {"not", ""},
             {"'0'", "'1'"}, {"'1'", "'0'"}, {"'Z'", "'1'"}, {"rising_edge", "falling_edge"}};

typedef struct {
    char **lines;
    GArray *tokens;
    GPtrArray *mutations;
} mutator_t;

static void free_mutation(void *data)
{
    mutation_t *mutation = data;
    g_free(mutation->changed);
    g_free(mutation->text);
    g_free(mutation);
}

static const token_t *token_at(const mutator_t *mutator, guint at)
{
    return &g_array_index(mutator->tokens, token_t, MIN(at, mutator->tokens->len - 1));
}

/* The tokens from `first` to `last`, which stand on one line. */
static void replace(mutator_t *mutator, const token_t *first, const token_t *last, const char *by)
{
    char **line = &mutator->lines[first->line - 1];
    char *original = *line;
    g_autofree char *changed = g_strdup_printf("%.*s%s%s", first->column - 1, original, by,
                                               original + last->column - 1 + strlen(last->text));
    mutation_t *mutation = g_new(mutation_t, 1);
    mutation->line = first->line;
    *line = changed;
    mutation->text = g_strjoinv("\n", mutator->lines);
    *line = original;

    g_auto(GStrv) code = g_strsplit(changed, "--", 2);
    g_auto(GStrv) words = g_regex_split_simple("\\s+", g_strstrip(code[0]), 0, 0);
    mutation->changed = g_strjoinv(" ", words);
    g_ptr_array_add(mutator->mutations, mutation);
}

static void change_literal(mutator_t *mutator, guint at)
{
    const token_t *token = token_at(mutator, at);
    const bool is_bound = text_among(token_at(mutator, at + 1)->key, "downto to") ||
                          text_among(token_at(mutator, at - 1)->key, "downto to");
    g_autofree char *by = NULL;
    if (token->kind == TOKEN_NUMBER && !is_bound) {
        by = g_strdup_printf("%" G_GINT64_FORMAT, g_ascii_strtoll(token->text, NULL, 10) + 1);
    } else if (token->kind == TOKEN_STRING &&
               strspn(token->text, "x\"0123456789ABCDEF") == strlen(token->text)) {
        by = g_strdup(token->text);
        char *digit = by + strlen(by) - 2;
        *digit = *digit == '0' ? '1' : '0';
    }
    if (by)
        replace(mutator, token, token, by);
}

static void change_condition(mutator_t *mutator, guint at)
{
    const token_t *first = token_at(mutator, at + 1);
    guint end = at + 1;
    while (end < mutator->tokens->len && !text_among(token_at(mutator, end)->key, "then ;"))
        end++;
    if (end > at + 1 && token_at(mutator, end)->line == first->line &&
        !text_among(first->key, "rising_edge"))
        replace(mutator, first, token_at(mutator, end - 1), "false");
}

static void change_token(mutator_t *mutator, guint at)
{
    const token_t *token = token_at(mutator, at);
    for (size_t i = 0; i < G_N_ELEMENTS(swaps); i++)
        if (strcmp(token->key, swaps[i].from) == 0)
            replace(mutator, token, token, swaps[i].to);
    change_literal(mutator, at);
    if (text_among(token->key, "if elsif"))
        change_condition(mutator, at);
}

GPtrArray *mutation_list(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(GArray) tokens = tokens_scan(text);
    mutator_t mutator = {lines, tokens, g_ptr_array_new_with_free_func(free_mutation)};
    bool has_begun = false, is_passed_over = false;
    for (guint at = 0; at < tokens->len; at++) {
        const char *key = token_at(&mutator, at)->key;
        has_begun |= text_among(key, "architecture");
        is_passed_over |= text_among(key, "assert signal type subtype");
        if (has_begun && !is_passed_over)
            change_token(&mutator, at);
        is_passed_over &= !text_among(key, ";");
    }
    return mutator.mutations;
}

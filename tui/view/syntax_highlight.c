/* Source code in colour. */
#include "tui/view/source_listing.h"

#include <string.h>

struct language {
    const char *names, *keywords; /* with a space on both sides of each */
    const char *line_comment;
    bool ignores_case;
};

static const language_t languages[] = {
    {" vhdl vhd ",
     " abs after alias all and architecture array assert attribute begin block buffer case "
     "component"
     " constant downto else elsif end entity exit for function generate generic if in inout is"
     " library loop map mod nand nor not null of open or others out package port procedure process"
     " range record rem report return select severity signal subtype then to type until use"
     " variable wait when while with xnor xor ",
     "--", true},
    {" c h ",
     " bool break case const continue default define do else enum false for if include int return"
     " sizeof static struct switch true typedef unsigned void while ",
     "//", false},
};

static bool is_listed(const char *list, const char *word, size_t length, bool ignores_case)
{
    g_autofree char *spaced = g_strdup_printf(" %.*s ", (int)length, word);
    return (ignores_case ? strcasestr(list, spaced) : strstr(list, spaced)) != NULL;
}

const language_t *highlight_language(const char *name)
{
    for (size_t i = 0; name && i < G_N_ELEMENTS(languages); i++)
        if (is_listed(languages[i].names, name, strlen(name), true))
            return &languages[i];
    return NULL;
}

static size_t length_through(const char *text, size_t skipped, const char *closing)
{
    const char *end = strstr(text + skipped, closing);
    return end ? (size_t)(end - text) + strlen(closing) : strlen(text);
}

static size_t scan_token(const language_t *language, const char *at, bool *in_comment,
                         style_t *style)
{
    *style = STYLE_FAINT;
    if (*in_comment || g_str_has_prefix(at, "/*")) {
        const size_t opening = *in_comment ? 0 : strlen("/*");
        *in_comment = !strstr(at + opening, "*/");
        return length_through(at, opening, "*/");
    }
    if (g_str_has_prefix(at, language->line_comment))
        return strlen(at);
    *style = STYLE_LITERAL;
    if (at[0] == '"')
        return length_through(at, 1, "\"");
    if (at[0] == '\'' && at[1] && at[1] != '(' && at[2] == '\'')
        return strlen("'0'");
    const size_t word = strspn(at, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_");
    if (g_ascii_isdigit(at[0]))
        return word;
    *style = word && is_listed(language->keywords, at, word, language->ignores_case) ? STYLE_KEYWORD
                                                                                     : STYLE_PLAIN;
    return word ? word : (size_t)(g_utf8_next_char(at) - at);
}

void highlight_line(page_t *page, const language_t *language, const char *line, bool *in_comment)
{
    g_autofree char *text = canvas_spell(line, true);
    if (!language) {
        page_verbatim(page, STYLE_PLAIN, text);
        return;
    }
    for (const char *at = text; *at;) {
        style_t style = STYLE_PLAIN;
        const size_t length = scan_token(language, at, in_comment, &style);
        g_autofree char *token = g_strndup(at, length);
        const bool is_task = style == STYLE_FAINT && strstr(token, "TODO");
        page_verbatim(page, is_task ? STYLE_WARNING : style, token);
        at += length;
    }
}

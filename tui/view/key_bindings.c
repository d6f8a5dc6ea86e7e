#include "tui/view/key_bindings.h"

enum { LABEL_WIDTH = 10, COLUMN_WIDTH = 38 };

const binding_t *keys_find(const binding_t *table, uint32_t key, unsigned state)
{
    for (const binding_t *binding = table; binding->keys[0]; binding++)
        for (int i = 0; i < BINDING_MAX_KEYS && binding->keys[i]; i++)
            if (binding->keys[i] == key && (binding->when & state) == binding->when)
                return binding;
    return NULL;
}

static void add_labelled(GPtrArray *listed, const binding_t *table)
{
    for (const binding_t *binding = table; binding && binding->keys[0]; binding++)
        if (binding->label)
            g_ptr_array_add(listed, (void *)binding);
}

void keys_draw_help(area_t screen, const binding_t *first, const binding_t *second)
{
    g_autoptr(GPtrArray) listed = g_ptr_array_new();
    add_labelled(listed, first);
    add_labelled(listed, second);
    const int rows = ((int)listed->len + 1) / 2, width = 2 * COLUMN_WIDTH + 4, height = rows + 4;
    const area_t inside = area_box(
        area_part(screen, (screen.width - width) / 2, (screen.height - height) / 2, width, height),
        "Keys");
    for (int index = 0; index < (int)listed->len; index++) {
        const binding_t *binding = listed->pdata[index];
        const area_t line =
            area_part(inside, 1 + index / rows * COLUMN_WIDTH, index % rows, COLUMN_WIDTH, 1);
        const int end = area_text(line, 0, 0, STYLE_KEY, binding->label);
        area_text(line, MAX(end + 1, LABEL_WIDTH), 0, STYLE_PLAIN, binding->help);
    }
    area_centre(inside, inside.height - 1, STYLE_FAINT, "Any key closes this.");
}

int keys_draw_reminder(area_t line, int x, const char *key, const char *word)
{
    if (x + area_measure(line, key) + 1 + area_measure(line, word) > line.width)
        return x;
    x = area_text(line, x, 0, STYLE_KEY, key);
    return area_text(line, x + 1, 0, STYLE_PLAIN, word) + 2;
}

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

void keys_draw_help(area_t screen, const binding_t *table)
{
    int count = 0;
    for (const binding_t *binding = table; binding->keys[0]; binding++)
        count += binding->label != NULL;
    const int rows = (count + 1) / 2, width = 2 * COLUMN_WIDTH + 4, height = rows + 4;
    const area_t inside = area_box(
        area_part(screen, (screen.width - width) / 2, (screen.height - height) / 2, width, height),
        "Keys");
    int index = 0;
    for (const binding_t *binding = table; binding->keys[0]; binding++) {
        if (!binding->label)
            continue;
        const area_t line =
            area_part(inside, 1 + index / rows * COLUMN_WIDTH, index % rows, COLUMN_WIDTH, 1);
        const int end = area_text(line, 0, 0, STYLE_KEY, binding->label);
        area_text(line, MAX(end + 1, LABEL_WIDTH), 0, STYLE_PLAIN, binding->help);
        index++;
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

/* The pins that the VHDL itself gives the top entity's ports, with Quartus's chip_pin attribute. */
#include "core/vhdl/select/select.h"

#include <string.h>

#include "core/vhdl/syntax/constant_value.h"

/* Each item may be written Y2, PIN_Y2, @Y2 or CHIP@Y2. An empty one gives its bit no pin. */
static void add_list(qsf_t *pins, qsf_pin_t pin, const char *list)
{
    g_autofree char *in_capitals = g_ascii_strup(list, -1);
    g_auto(GStrv) items = g_regex_split_simple("\\s*,\\s*|\\s+", g_strstrip(in_capitals), 0, 0);
    for (pin.index = 0; items[pin.index]; pin.index++) {
        const char *item = items[pin.index], *sign = strchr(item, '@');
        pin.pin = sign ? sign + 1 : item;
        if (g_str_has_prefix(pin.pin, "PIN_"))
            pin.pin += strlen("PIN_");
        if (*pin.pin)
            qsf_add_pin(pins, &pin);
    }
}

/* attribute chip_pin of NAMES : signal is VALUE; */
static void read_specification(qsf_t *pins, const GPtrArray *units, const unit_t *unit,
                               const node_t *node)
{
    const int colon = unit_find(unit, node->span, ":");
    const span_t value = {unit_find(unit, node->span, "is") + 1, unit_find(unit, node->span, ";")};
    const constant_t list = constant_of(units, expression_parse(unit, value));
    for (int at = node->keyword + 3; at < colon; at += 2) {
        const qsf_pin_t pin = {.pin = QSF_UNKNOWN_PIN,
                               .port = unit_token(unit, at)->text,
                               .index = -1,
                               .line = unit_token(unit, at)->line,
                               .file = unit->source->name};
        if (list.kind == CONSTANT_STRING)
            add_list(pins, pin, list.text);
        else
            qsf_add_pin(pins, &pin);
    }
}

qsf_t *pin_attributes_read(const GPtrArray *units, const unit_t *top)
{
    g_autoptr(qsf_t) pins = qsf_new(top->source->name);
    pins->is_attributes = true;
    const unit_t *holders[] = {top, units_find(units, UNIT_ARCHITECTURE, top->name)};
    for (size_t i = 0; i < G_N_ELEMENTS(holders) && holders[i]; i++) {
        const unit_t *unit = holders[i];
        for (const node_t *node = unit->root->first; node; node = node->next)
            if (unit_is(unit, node->keyword, "attribute") &&
                unit_is(unit, node->keyword + 1, "chip_pin altera_chip_pin_lc") &&
                unit_is(unit, node->keyword + 2, "of"))
                read_specification(pins, units, unit, node);
    }
    return pins->pins->len > 0 ? g_steal_pointer(&pins) : NULL;
}

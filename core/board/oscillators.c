#include "core/board/oscillators.h"

#include <string.h>

enum { MHZ = 1000000 };

static const struct {
    const char *device, *pin;
    uint32_t mhz;
} known[] = {
    {"EP2C35F672", "N2", 50},  {"EP2C35F672", "D13", 27}, /* the DE2 */
    {"EP2C20F484", "L1", 50},  {"EP2C20F484", "D12", 27}, /* the DE1 */
    {"EP2C20F484", "E12", 27}, {"EP2C20F484", "A12", 24},
    {"EP2C20F484", "B12", 24}, {"EP2C20Q240", "210", 100}, /* a university's teaching board */
};

uint32_t oscillators_named_hz(const signal_t *port)
{
    g_autoptr(GRegex) regex = g_regex_new("(?:clk|clock)_?([1-9]\\d{1,2})(?:_?m(?:hz)?)?(?:_|$)",
                                          G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *digits =
        g_regex_match(regex, port->name, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
    return digits ? (uint32_t)g_ascii_strtoull(digits, NULL, 10) * MHZ : 0;
}

uint32_t oscillators_hz(const qsf_t *qsf, const signal_t *port, int index)
{
    const qsf_pin_t *pin = qsf_find_pin(qsf, port->name, index);
    for (size_t i = 0; pin && qsf->device && i < G_N_ELEMENTS(known); i++)
        if (g_ascii_strncasecmp(qsf->device, known[i].device, strlen(known[i].device)) == 0 &&
            strcmp(pin->pin, known[i].pin) == 0)
            return known[i].mhz * MHZ;
    return oscillators_named_hz(port);
}

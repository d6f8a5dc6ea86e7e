#include "core/board/port_finder.h"

#define PACKED_SIGNAL "VGA_RGB"

bool port_finder_suits(const signal_t *port, pin_role_t role)
{
    if (role >= ROLE_PS2_CLOCK && role <= ROLE_PS2_DATA2)
        return true;
    if (role == ROLE_CLOCK || role == ROLE_KEY || role == ROLE_SWITCH)
        return port->role == SIGNAL_IN;
    return port->role != SIGNAL_IN;
}

int port_finder_pin_of(const port_finder_t *finder, uint32_t port)
{
    for (uint32_t i = 0; i < finder->map->board->pin_count; i++)
        if (finder->map->pins[i].connected && finder->map->pins[i].port == port)
            return (int)i;
    return -1;
}

static void connect(port_finder_t *finder, int board_pin, uint32_t port, uint32_t bit)
{
    if (!finder->map->pins[board_pin].connected && bit < 64)
        finder->map->pins[board_pin] = pin_of(port, bit);
}

static void place_at_top(port_finder_t *finder, int first_pin, uint32_t port, uint32_t low_bit,
                         uint32_t bits)
{
    const uint32_t width = board_signal_width(finder->map->board, first_pin);
    for (uint32_t i = 1; i <= MIN(bits, width); i++)
        connect(finder, first_pin + (int)(width - i), port, low_bit + bits - i);
}

void port_finder_place(port_finder_t *finder, uint32_t port, int first_pin)
{
    const signal_t *signal = &finder->design->signals[port];
    const int width = (int)board_signal_width(finder->map->board, first_pin);
    const pin_role_t role = finder->map->board->pins[first_pin].role;
    if (width == 1 || role_is_colour(role)) {
        place_at_top(finder, first_pin, port, 0, role == ROLE_CLOCK ? 1 : signal->width);
        return;
    }
    for (uint32_t bit = 0; bit < signal->width; bit++) {
        const int own = port_names_index(signal, bit);
        const int index = own >= 0 ? own : MAX(finder->guesses[port].index, 0);
        if (index < width)
            connect(finder, first_pin + index, port, bit);
    }
}

bool port_finder_place_packed(port_finder_t *finder, uint32_t port)
{
    const uint32_t width = finder->design->signals[port].width;
    if (width % 3 != 0 && width != 8 && width != 16)
        return false;
    const uint32_t blue = width / 3, green = (width + 2) / 3; /* 3-3-2 and 5-6-5 too */
    const board_t *board = finder->map->board;
    place_at_top(finder, board_find_role(board, ROLE_BLUE), port, 0, blue);
    place_at_top(finder, board_find_role(board, ROLE_GREEN), port, blue, green);
    place_at_top(finder, board_find_role(board, ROLE_RED), port, blue + green,
                 width - blue - green);
    return true;
}

static bool no_such_signal(const board_t *board, const char *name, problem_t **problem)
{
    g_autoptr(GString) signals = g_string_new(NULL);
    for (uint32_t i = 0; i < board->pin_count; i++)
        if (board->pins[i].index <= 0)
            g_string_append_printf(signals, "%s, ", board->pins[i].signal);
    problem_set(problem, PROBLEM_USAGE, "--port: the %s has no signal %s.", board->title, name);
    return problem_advise(problem, "Its signals are %sand " PACKED_SIGNAL " for all three colours.",
                          signals->str);
}

static bool no_such_port(const design_t *design, const char *name, problem_t **problem)
{
    g_autoptr(GString) ports = g_string_new(NULL);
    for (uint32_t port = 0; port < design->port_count; port++)
        g_string_append_printf(ports, "%s%s", port ? ", " : "", design->signals[port].name);
    problem_set(problem, PROBLEM_USAGE, "--port: %s has no port %s.", design->name, name);
    return problem_advise(problem, "Its ports are %s.", ports->str);
}

static bool use_option(port_finder_t *finder, const char *signal_text, const char *port_text,
                       problem_t **problem)
{
    const board_t *board = finder->map->board;
    int pin_index = -1, bit_index = -1;
    g_autofree char *signal_name = port_names_split(signal_text, &pin_index);
    g_autofree char *port_name = port_names_split(port_text, &bit_index);
    const bool is_packed = g_ascii_strcasecmp(signal_text, PACKED_SIGNAL) == 0;
    const int first =
        is_packed ? board_find_role(board, ROLE_RED) : board_find_signal(board, signal_name);
    if (first < 0 || pin_index >= (int)board_signal_width(board, first))
        return no_such_signal(board, signal_text, problem);
    const int port = design_find_port(finder->design, port_name);
    const signal_t *signal = &finder->design->signals[MAX(port, 0)];
    if (port < 0 || (bit_index >= 0 && port_names_bit(signal, bit_index) < 0))
        return no_such_port(finder->design, port_text, problem);
    if (!port_finder_suits(signal, board->pins[first].role))
        return problem_set(problem, PROBLEM_USAGE, "--port: %s is an %s, so it cannot be %s.",
                           signal->name, signal->role == SIGNAL_IN ? "input" : "output",
                           board_role_text(board->pins[first].role));
    if (is_packed)
        return port_finder_place_packed(finder, (uint32_t)port) ||
               problem_set(problem, PROBLEM_USAGE,
                           "--port: the %u bits of %s do not split into three colours.",
                           signal->width, signal->name);

    const bool one_pin = pin_index >= 0 || board_signal_width(board, first) == 1;
    const bool one_bit = bit_index >= 0 || signal->width == 1;
    if (one_pin ? !one_bit : bit_index >= 0)
        return problem_set(problem, PROBLEM_USAGE,
                           "--port: one of %s and %s is a single bit and the other is not. Give "
                           "the other an index.",
                           signal_text, port_text);
    if (one_pin)
        connect(finder, first + MAX(pin_index, 0), (uint32_t)port,
                (uint32_t)MAX(port_names_bit(signal, bit_index), 0));
    else
        port_finder_place(finder, (uint32_t)port, first);
    return true;
}

bool port_finder_use_options(port_finder_t *finder, const char *const *ports, problem_t **problem)
{
    for (; ports && *ports; ports++) {
        g_auto(GStrv) sides = g_strsplit(*ports, "=", -1);
        if (g_strv_length(sides) != 2)
            return problem_set(problem, PROBLEM_USAGE,
                               "--port takes SIGNAL=PORT, such as VGA_HS=hs, not \"%s\".", *ports);
        if (!use_option(finder, sides[0], sides[1], problem))
            return false;
    }
    return true;
}

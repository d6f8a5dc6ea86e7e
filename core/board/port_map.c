#include "core/board/port_map.h"

#include <string.h>

#include "core/board/oscillators.h"
#include "core/board/pin_file.h"
#include "core/board/port_finder.h"

static name_guess_t guess_for(const board_t *board, const signal_t *port)
{
    const int own = board_find_signal(board, port->name);
    if (own >= 0 && port_finder_suits(port, board->pins[own].role))
        return (name_guess_t){board->pins[own].role, NAME_EXACT, -1, false};
    const name_guess_t guess = port_names_guess(port);
    return board_has_role(board, guess.role) ? guess : (name_guess_t){ROLE_COUNT, 0, -1, false};
}

static int board_pin_of(const port_map_t *map, pin_t pin)
{
    for (uint32_t i = 0; i < map->board->pin_count; i++)
        if (map->pins[i].connected && map->pins[i].port == pin.port && map->pins[i].bit == pin.bit)
            return (int)i;
    return -1;
}

static void add_control(port_map_t *map, const design_t *design, pin_t pin)
{
    const int board_pin = board_pin_of(map, pin);
    const board_pin_t *on = board_pin >= 0 ? &map->board->pins[board_pin] : NULL;
    if (on && role_is_core(on->role))
        return;
    control_t control = {.name = on ? g_strdup(on->name) : port_names_of_pin(design, pin),
                         .pin = pin,
                         .board_pin = board_pin,
                         .is_key = on && on->role == ROLE_KEY};
    control.rest = on ? control.is_key && !map->board->key_pressed
                      : port_names_is_active_low(design->signals[pin.port].name);
    g_array_append_val(map->controls, control);
}

static void clear_control(void *control)
{
    g_free(((control_t *)control)->name);
}

static bool hold(port_map_t *map, const design_t *design, const char *option, problem_t **problem)
{
    if (!g_str_has_suffix(option, "=0") && !g_str_has_suffix(option, "=1"))
        return problem_set(problem, PROBLEM_USAGE,
                           "--set takes PORT=0 or PORT=1, such as SW17=1, not \"%s\".", option);
    g_autofree char *name = g_strndup(option, strlen(option) - 2);
    g_autoptr(GArray) found = port_map_find_controls(map, design, name, problem);
    for (guint i = 0; found && i < found->len; i++) {
        control_t *control =
            &g_array_index(map->controls, control_t, g_array_index(found, uint32_t, i));
        control->rest = g_str_has_suffix(option, "1");
        control->is_held = true;
    }
    return found != NULL;
}

/* A top level made from the board's template has both pairs, and drives only one. */
static void choose_pair(port_map_t *map, const design_t *design)
{
    const int roles[] = {ROLE_PS2_CLOCK, ROLE_PS2_DATA, ROLE_PS2_CLOCK2, ROLE_PS2_DATA2};
    pin_t *pins[G_N_ELEMENTS(roles)];
    int uses[2] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(roles); i++) {
        const int board_pin = board_find_role(map->board, roles[i]);
        if (board_pin < 0)
            return;
        pins[i] = &map->pins[board_pin];
        const signal_t *port = &design->signals[pins[i]->port];
        if (pins[i]->connected)
            uses[i / 2] += port->unread || port->unassigned >> pins[i]->bit & 1 ? 1 : 3;
    }
    const size_t unused = uses[1] > uses[0] ? 0 : 2;
    for (size_t line = 0; line < 2; line++) {
        pin_t *kept = pins[2 - unused + line], *dropped = pins[unused + line];
        if (!kept->connected && dropped->connected) { /* one line from each pair */
            *kept = *dropped;
            const misplacement_t slip = {MISPLACED_WRONG_PIN, *kept, (int)(kept - map->pins), NULL};
            g_array_append_val(map->misplaced, slip);
        }
        *dropped = (pin_t){0};
    }
}

/* A project for another chip fails on that count, but its picture is still worth seeing: it gets
 * the oscillators of its own board, as far as they are known. */
static void place_oscillators(port_map_t *map, const design_t *design)
{
    int pin = board_find_role(map->board, ROLE_CLOCK);
    for (uint32_t port = 0; port < design->port_count; port++) {
        const signal_t *signal = &design->signals[port];
        const uint32_t hz = signal->role == SIGNAL_IN && !signal->unread
                                ? oscillators_hz(map->qsf, signal, port_names_index(signal, 0))
                                : 0;
        while (map->board->pins[pin].role == ROLE_CLOCK && map->pins[pin].connected)
            pin++;
        if (!hz || map->board->pins[pin].role != ROLE_CLOCK ||
            board_pin_of(map, pin_of(port, 0)) >= 0)
            continue;
        map->pins[pin] = pin_of(port, 0);
        map->pin_hz[pin] = hz;
    }
}

static bool place_ports(port_map_t *map, const design_t *design, const char *const *ports,
                        problem_t **problem)
{
    const qsf_t *qsf = map->qsf;
    map->wrong_device = qsf && !pin_file_suits(qsf, map->board);
    g_autofree name_guess_t *guesses = g_new(name_guess_t, design->port_count + 1);
    for (uint32_t port = 0; port < design->port_count; port++)
        guesses[port] = guess_for(map->board, &design->signals[port]);
    const bool has_pins = qsf && qsf->pins->len > 0 && !map->wrong_device;
    port_finder_t finder = {design, map, has_pins ? qsf : NULL, guesses};
    if (!port_finder_use_options(&finder, ports, problem))
        return false;
    if (finder.qsf)
        port_finder_use_assignments(&finder);
    else if (map->wrong_device)
        place_oscillators(map, design);
    return port_finder_use_names(&finder, problem);
}

port_map_t *port_map_find(const design_t *design, const port_request_t *request,
                          problem_t **problem)
{
    g_autoptr(port_map_t) map = g_new0(port_map_t, 1);
    map->controls = ARRAY_NEW_CLEARED_BY(control_t, clear_control);
    map->misplaced = ARRAY_NEW(misplacement_t);
    g_autoptr(board_t) asked = request->board ? board_load(request->board, problem) : NULL;
    if (request->board && !asked)
        return NULL;
    const qsf_t *file = NULL;
    map->board = pin_file_choose_home(request, asked, &file, problem);
    if (!map->board)
        return NULL;
    map->qsf =
        file ? pin_file_gather(request, file, map->board, design, &map->note, problem) : NULL;
    if ((file && !map->qsf) || !place_ports(map, design, request->ports, problem))
        return NULL;

    for (uint32_t port = 0; port < design->port_count; port++)
        for (uint32_t bit = 0; bit < MIN(design->signals[port].width, 64); bit++)
            if (design->signals[port].role == SIGNAL_IN)
                add_control(map, design, pin_of(port, bit));
    choose_pair(map, design);
    if (asked && strcmp(asked->name, map->board->name) != 0)
        port_move(map, design, g_steal_pointer(&asked));
    for (const char *const *option = request->sets; option && *option; option++)
        if (!hold(map, design, *option, problem))
            return NULL;
    return g_steal_pointer(&map);
}

void port_map_free(port_map_t *map)
{
    if (!map)
        return;
    board_free(map->board);
    board_free(map->home);
    qsf_free(map->qsf);
    g_free(map->note);
    g_array_unref(map->controls);
    g_array_unref(map->misplaced);
    g_free(map);
}

pin_t port_map_pin(const port_map_t *map, pin_role_t role)
{
    for (uint32_t i = map->board->pin_count; i-- > 0;)
        if (map->board->pins[i].role == role && map->pins[i].connected)
            return map->pins[i];
    if (role == ROLE_PS2_CLOCK || role == ROLE_PS2_DATA)
        return port_map_pin(map, role + ROLE_PS2_CLOCK2 - ROLE_PS2_CLOCK);
    return role == ROLE_DAC_BLANK ? map->blank : (pin_t){0};
}

bool port_map_uses_second_pair(const port_map_t *map)
{
    return port_map_pin(map, ROLE_PS2_DATA2).connected;
}

/* Whether `wanted` is this signal, or this bit of it in any of its spellings. */
static bool names_bit(const char *wanted, const char *signal, int index)
{
    int wanted_index = -1;
    g_autofree char *wanted_signal = port_names_split(wanted, &wanted_index);
    g_autofree char *joined = g_strdup_printf("%s%d", signal, index);
    if (g_ascii_strcasecmp(wanted_signal, signal) == 0)
        return wanted_index < 0 || wanted_index == index;
    return index >= 0 && g_ascii_strcasecmp(wanted, joined) == 0;
}

static bool is_named(const port_map_t *map, const design_t *design, const control_t *control,
                     const char *name)
{
    const signal_t *port = &design->signals[control->pin.port];
    if (names_bit(name, port->name, port_names_index(port, control->pin.bit)))
        return true;
    const board_pin_t *on = &map->board->pins[MAX(control->board_pin, 0)];
    return control->board_pin >= 0 && names_bit(name, on->signal, on->index);
}

GArray *port_map_find_controls(const port_map_t *map, const design_t *design, const char *name,
                               problem_t **problem)
{
    g_autoptr(GArray) found = ARRAY_NEW(uint32_t);
    g_autoptr(GString) inputs = g_string_new(NULL);
    for (uint32_t i = 0; i < map->controls->len; i++) {
        const control_t *control = &g_array_index(map->controls, control_t, i);
        if (is_named(map, design, control, name))
            g_array_append_val(found, i);
        if (i == 0 || control[-1].pin.port != control->pin.port)
            g_string_append_printf(inputs, "%s%s", i ? ", " : "",
                                   design->signals[control->pin.port].name);
    }
    if (found->len > 0)
        return g_steal_pointer(&found);
    problem_set(problem, PROBLEM_USAGE, "%s has no key, switch or other input named %s.",
                design->name, name);
    if (inputs->len > 0)
        problem_advise(problem, "It has: %s.", inputs->str);
    return NULL;
}

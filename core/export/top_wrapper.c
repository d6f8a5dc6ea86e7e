/* A top entity with the board's own pins, around a design whose ports do not fit them. */
#include <string.h>

#include "core/board/port_finder.h"
#include "core/export/stages.h"

typedef struct {
    export_t *export;
    const design_t *design;
    const port_map_t *map;
    bool remakes_clock;
    GString *ports, *signals, *statements, *port_map, *tied;
} wrapper_t;

static bool is_ps2(pin_role_t role)
{
    return role >= ROLE_PS2_CLOCK && role <= ROLE_PS2_DATA2;
}

static const char *inner_bit(wrapper_t *wrapper, pin_t pin)
{
    const signal_t *port = &wrapper->design->signals[pin.port];
    if (!port->is_array)
        return export_text(wrapper->export, "inner_%s", port->name);
    return export_text(wrapper->export, "inner_%s(%d)", port->name,
                       port_names_index(port, pin.bit));
}

/* The PS/2 lines keep the design's names, which tell a keyboard's from a mouse's. */
static const char *outer_signal(const wrapper_t *wrapper, const board_pin_t *pin)
{
    const pin_t on_it = wrapper->map->pins[pin - wrapper->map->board->pins];
    const signal_t *port = &wrapper->design->signals[on_it.port];
    return is_ps2(pin->role) && on_it.connected && !port->is_array ? port->name : pin->signal;
}

static const char *outer_bit(wrapper_t *wrapper, const board_pin_t *pin)
{
    return pin->index < 0 ? outer_signal(wrapper, pin)
                          : export_text(wrapper->export, "%s(%d)", pin->signal, pin->index);
}

static void assign(wrapper_t *wrapper, const char *target, const char *value)
{
    g_string_append_printf(wrapper->statements, "  %s <= %s;\n", target, value);
}

static void drive_pin(wrapper_t *wrapper, uint32_t number)
{
    const board_pin_t *pin = &wrapper->map->board->pins[number];
    const pin_t from = wrapper->map->pins[number];
    const char *value = pin->role == ROLE_SEGMENT || pin->role == ROLE_DAC_BLANK ? "'1'" : "'0'";
    if (from.connected)
        value = inner_bit(wrapper, from);
    if (from.connected && role_is_colour(pin->role) && wrapper->map->blank.connected)
        value = export_text(wrapper->export, "%s and %s", value,
                            inner_bit(wrapper, wrapper->map->blank));
    /* The design's own clock goes to the DAC, so that it takes each colour while it is steady. */
    if (from.connected && wrapper->design->signals[from.port].role == SIGNAL_IN)
        value = export_text(wrapper->export, "not %s", value);
    assign(wrapper, outer_bit(wrapper, pin), value);
}

/* SIGNAL_INNER for a signal of the board that the wrapper leaves alone. */
static signal_role_t direction_of(const wrapper_t *wrapper, uint32_t first, uint32_t width)
{
    const port_map_t *map = wrapper->map;
    const pin_role_t role = map->board->pins[first].role;
    bool is_used = role >= ROLE_RED && role <= ROLE_DAC_SYNC && role != ROLE_DAC_CLOCK;
    for (uint32_t i = first; i < first + width; i++)
        is_used |= map->pins[i].connected && !pinout_held(map, map->pins[i].port, map->pins[i].bit);
    if (!is_used)
        return SIGNAL_INNER;
    if (is_ps2(role))
        return wrapper->design->signals[map->pins[first].port].role;
    return role == ROLE_CLOCK || role == ROLE_KEY || role == ROLE_SWITCH ? SIGNAL_IN : SIGNAL_OUT;
}

static void add_board_signal(wrapper_t *wrapper, uint32_t first, uint32_t width)
{
    static const char *const modes[] = {
        [SIGNAL_IN] = "in", [SIGNAL_OUT] = "out", [SIGNAL_INOUT] = "inout"};
    const board_pin_t *pins = wrapper->map->board->pins;
    const signal_role_t direction = direction_of(wrapper, first, width);
    if (direction == SIGNAL_INNER)
        return;
    g_string_append_printf(wrapper->ports, "%s\n    %-11s : %-5s std_logic",
                           wrapper->ports->len ? ";" : "", outer_signal(wrapper, &pins[first]),
                           modes[direction]);
    if (pins[first].index >= 0)
        g_string_append_printf(wrapper->ports, "_vector(%u downto 0)", width - 1);
    for (uint32_t i = first; i < first + width; i++) {
        pinout_add(wrapper->export,
                   pins[i].index < 0 ? outer_signal(wrapper, &pins[i]) : pins[i].name, &pins[i],
                   direction);
        if (direction == SIGNAL_OUT)
            drive_pin(wrapper, i);
    }
}

static int input_pin_of(const port_map_t *map, pin_t pin)
{
    const pin_t clock = port_map_pin(map, ROLE_CLOCK);
    if (map->home && clock.port == pin.port && clock.bit == pin.bit)
        return board_find_role(map->board, ROLE_CLOCK); /* it may be on the DAC's clock too */
    return pinout_find(map, pin.port, pin.bit);
}

static void feed_input(wrapper_t *wrapper, pin_t pin)
{
    const port_map_t *map = wrapper->map;
    const char *target = inner_bit(wrapper, pin);
    const control_t *held = pinout_held(map, pin.port, pin.bit);
    const int number = input_pin_of(map, pin);
    if (held || number < 0) {
        bool level = false;
        for (guint i = 0; i < map->controls->len; i++) {
            const control_t *control = &g_array_index(map->controls, control_t, i);
            level |= control->pin.port == pin.port && control->pin.bit == pin.bit && control->rest;
        }
        assign(wrapper, target, level ? "'1'" : "'0'");
        g_autofree char *name = port_names_of_pin(wrapper->design, pin);
        g_string_append_printf(wrapper->tied, "%s%s=%d", wrapper->tied->len ? ", " : "", name,
                               level);
        return;
    }
    const board_pin_t *from = &map->board->pins[number];
    const bool inverts =
        from->role == ROLE_KEY && map->board->key_pressed != wrapper->export->board->key_pressed;
    if (from->role == ROLE_CLOCK && wrapper->remakes_clock)
        g_string_append_printf(
            wrapper->statements,
            "  own_clock : entity work.moved_board_clock\n"
            "    port map (clk_i => %s, rst_i => '0', clk_o => %s, locked_o => open);\n",
            outer_bit(wrapper, from), target);
    else
        assign(
            wrapper, target,
            export_text(wrapper->export, "%s%s", inverts ? "not " : "", outer_bit(wrapper, from)));
}

/* With its bounds as numbers, since they may be written with generics. */
static void declare_inner(wrapper_t *wrapper, const signal_t *port, const char *subtype)
{
    const size_t mark = strcspn(subtype, "(");
    g_string_append_printf(wrapper->signals, "  signal inner_%s : %.*s", port->name, (int)mark,
                           subtype);
    if (subtype[mark])
        g_string_append_printf(wrapper->signals, "(%d %s %d)", port->left,
                               port->left < port->right ? "to" : "downto", port->right);
    g_string_append(wrapper->signals, ";\n");
}

/* Returns how many of an output's bits have no pin. */
static uint32_t add_design_port(wrapper_t *wrapper, uint32_t number, const char *subtype)
{
    const port_map_t *map = wrapper->map;
    const signal_t *port = &wrapper->design->signals[number];
    const int pin = pinout_find(map, number, 0);
    const bool goes_through =
        port->role == SIGNAL_INOUT && pin >= 0 && is_ps2(map->board->pins[pin].role);
    g_string_append_printf(
        wrapper->port_map, "%s\n      %s => %s%s", wrapper->port_map->len ? "," : "", port->name,
        goes_through ? "" : "inner_",
        goes_through ? outer_signal(wrapper, &map->board->pins[pin]) : port->name);
    if (goes_through)
        return 0;
    declare_inner(wrapper, port, subtype);
    uint32_t missing = 0;
    for (uint32_t bit = 0; bit < port->width; bit++)
        if (port->role == SIGNAL_IN)
            feed_input(wrapper, pin_of(number, bit));
        else
            missing += pinout_find(map, number, bit) < 0;
    return map->blank.connected && map->blank.port == number ? 0 : missing;
}

static void add_design_ports(wrapper_t *wrapper, const entity_t *top)
{
    g_autoptr(GString) left_open = g_string_new(NULL);
    for (uint32_t i = 0; i < top->port_count; i++) {
        const signal_t *port = &wrapper->design->signals[i];
        const uint32_t missing = add_design_port(wrapper, i, top->ports[i].subtype);
        if (missing > 0)
            g_string_append_printf(left_open, "%s%s", left_open->len ? ", " : "", port->name);
        if (missing > 0 && missing < port->width)
            g_string_append_printf(left_open, " (%u of %u bits)", missing, port->width);
    }
    if (wrapper->tied->len)
        export_note(wrapper->export, "Tied, with no pin: %s. --set chooses the level.",
                    wrapper->tied->str);
    if (left_open->len)
        export_note(wrapper->export, "Left open, with no pin: %s.", left_open->str);
}

static bool can_wrap(const export_t *export, const setup_t *setup, problem_t **problem)
{
    const design_t *design = setup->design;
    const char *name =
        project_top(setup->project)->port_count != design->port_count ? "a record" : NULL;
    for (guint i = 0; i < export->pins->len; i++)
        if (g_array_index(export->pins, export_pin_t, i).role == ROLE_COUNT)
            name = g_array_index(export->pins, export_pin_t, i).port;
    for (uint32_t i = 0; i < design->port_count; i++)
        if (!design->signals[i].is_array && design->signals[i].width > 1)
            name = design->signals[i].name;
    if (!name)
        return true;
    problem_set(problem, PROBLEM_UNSUPPORTED,
                "%s needs a wrapper on the %s, and %s cannot pass through one.", design->name,
                export->board->title, name);
    return problem_advise(
        problem, "A wrapper takes std_logic and vectors of it, on the pins of the board's table.");
}

bool wrapper_write(export_t *export, const setup_t *setup, bool remakes_clock, problem_t **problem)
{
    if (!can_wrap(export, setup, problem))
        return false;
    const entity_t *top = project_top(setup->project);
    const board_t *board = setup->map->board;
    g_autoptr(GString) ports = g_string_new(NULL);
    g_autoptr(GString) signals = g_string_new(NULL);
    g_autoptr(GString) statements = g_string_new(NULL);
    g_autoptr(GString) port_map = g_string_new(NULL);
    g_autoptr(GString) tied = g_string_new(NULL);
    wrapper_t wrapper = {export,  setup->design, setup->map, remakes_clock, ports,
                         signals, statements,    port_map,   tied};
    g_autofree char *plain = g_strcanon(g_strdup(board->name), G_CSET_a_2_z G_CSET_DIGITS, '_');
    export->top = export_text(export, "%s_on_%s", top->name, plain);
    const bool has_keys = port_map_pin(setup->map, ROLE_KEY).connected;
    export_note(
        export, "%s.vhd wires %s to the pins of the %s%s.", export->top, top->name, board->title,
        has_keys && board->key_pressed != export->board->key_pressed ? ", and inverts the keys"
                                                                     : "");

    g_array_set_size(export->pins, 0);
    add_design_ports(&wrapper, top);
    for (uint32_t first = 0; first < board->pin_count;
         first += board_signal_width(board, (int)first))
        add_board_signal(&wrapper, first, board_signal_width(board, (int)first));
    g_auto(GStrv) clauses = g_strsplit(top->context, "; ", -1);
    g_autofree char *context = g_strjoinv(";\n", clauses);
    bundle_add_text(
        export->files, -1, export_text(export, "%s.vhd", export->top),
        g_strdup_printf("-- %s on the %s. Written by \"cursorlab board export\".\n%s\n\n"
                        "entity %s is\n  port (%s);\nend entity;\n\n"
                        "architecture wrapper of %s is\n%sbegin\n"
                        "  inner : entity work.%s\n    port map (%s);\n\n%send architecture;\n",
                        top->name, board->title, context, export->top, ports->str, export->top,
                        signals->str, top->name, port_map->str, statements->str));
    return true;
}

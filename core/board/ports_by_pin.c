/* Ports by the pins that the project assigns them to. Pins are trusted over names. */
#include "core/board/port_finder.h"

static const qsf_pin_t *assignment_of(const port_finder_t *finder, pin_t pin)
{
    const signal_t *port = &finder->design->signals[pin.port];
    const qsf_pin_t *found = qsf_find_pin(finder->qsf, port->name, port_names_index(port, pin.bit));
    return found || port->width > 1 ? found : qsf_find_pin(finder->qsf, port->name, -1);
}

/* The board's pin that this bit is assigned to and can work on, or -1. */
static int assigned_pin(const port_finder_t *finder, pin_t pin)
{
    const board_t *board = finder->map->board;
    const qsf_pin_t *assignment = assignment_of(finder, pin);
    const int found = assignment ? board_find_location(board, assignment->pin) : -1;
    if (found < 0 ||
        !port_finder_suits(&finder->design->signals[pin.port], board->pins[found].role))
        return -1;
    return found;
}

/* Either PS/2 pair does the same job. */
static pin_role_t job_of(pin_role_t role)
{
    if (role == ROLE_PS2_CLOCK2)
        return ROLE_PS2_CLOCK;
    return role == ROLE_PS2_DATA2 ? ROLE_PS2_DATA : role;
}

static pin_role_t assigned_job(const port_finder_t *finder, uint32_t port)
{
    for (uint32_t bit = MIN(finder->design->signals[port].width, 64); bit-- > 0;) {
        const int pin = assigned_pin(finder, pin_of(port, bit));
        if (pin >= 0)
            return job_of(finder->map->board->pins[pin].role);
    }
    return ROLE_COUNT;
}

/* A name may mislead. It wins only over an assignment that cannot be meant: another port is named
 * for that pin, or the name is plain and no port has the pin that it asks for. */
static bool is_slip(const port_finder_t *finder, uint32_t port)
{
    const name_guess_t *guess = &finder->guesses[port];
    const pin_role_t named = job_of(guess->role), assigned = assigned_job(finder, port);
    if (!role_is_core(named) || guess->is_packed || assigned == named || assigned == ROLE_COUNT)
        return false;
    bool job_is_done = false;
    for (uint32_t other = 0; other < finder->design->port_count; other++) {
        if (role_is_core(assigned) && job_of(finder->guesses[other].role) == assigned &&
            assigned_job(finder, other) != assigned)
            return true;
        job_is_done |= assigned_job(finder, other) == named;
    }
    const bool is_needed = named == ROLE_CLOCK || named == ROLE_HSYNC || named == ROLE_VSYNC;
    return !job_is_done && !finder->design->signals[port].unread &&
           guess->strength >= (is_needed ? NAME_PLAIN : role_is_core(assigned) + NAME_CLEAR);
}

static void record(port_finder_t *finder, misplacement_kind_t kind, pin_t pin, int board_pin)
{
    const qsf_pin_t *assignment = assignment_of(finder, pin);
    if (assignment && g_str_equal(assignment->pin, QSF_UNKNOWN_PIN))
        return;
    const misplacement_t misplacement = {assignment ? kind : MISPLACED_NO_PIN, pin, board_pin,
                                         assignment};
    g_array_append_val(finder->map->misplaced, misplacement);
}

void port_finder_misplaced(port_finder_t *finder, uint32_t port)
{
    const int board_pin = port_finder_pin_of(finder, port);
    if (finder->qsf && board_pin >= 0)
        record(finder, MISPLACED_WRONG_PIN, finder->map->pins[board_pin], board_pin);
}

static int free_pin_like(const port_finder_t *finder, int pin)
{
    const board_t *board = finder->map->board;
    const int first = board_find_role(board, board->pins[pin].role);
    for (int i = first + (int)board_signal_width(board, first) - 1; i >= first; i--)
        if (!finder->map->pins[i].connected)
            return i;
    return -1;
}

/* Of a port with bits on colour pins: is each bit there, and are they in order? */
static void check_colour(port_finder_t *finder, uint32_t port, int some_pin)
{
    const board_t *board = finder->map->board;
    const signal_t *signal = &finder->design->signals[port];
    uint32_t rising = 0, falling = 0, falling_bit = 0;
    int previous = -1;
    for (uint32_t bit = 0; bit < MIN(signal->width, 64); bit++) {
        const int pin = assigned_pin(finder, pin_of(port, bit));
        if (pin < 0 || !role_is_colour(board->pins[pin].role)) {
            const int belongs = free_pin_like(finder, previous >= 0 ? previous : some_pin);
            if (belongs < 0)
                continue; /* a port wider than the DAC */
            record(finder, MISPLACED_WRONG_PIN, pin_of(port, bit), belongs);
            return;
        }
        if (previous >= 0 && board->pins[previous].role == board->pins[pin].role) {
            rising += pin > previous;
            falling += pin < previous;
            falling_bit = pin < previous ? bit : falling_bit;
        }
        previous = pin;
    }
    /* In an ascending range either end may be meant as the top. */
    if (falling == 0 || (rising == 0 && signal->left < signal->right))
        return;
    const pin_t pin = pin_of(port, falling_bit);
    record(finder, MISPLACED_REVERSED, pin, assigned_pin(finder, pin));
}

void port_finder_use_assignments(port_finder_t *finder)
{
    const uint32_t count = finder->design->port_count;
    g_autofree bool *placed = g_new0(bool, count + 1);
    for (uint32_t port = 0; port < count; port++) {
        placed[port] = port_finder_pin_of(finder, port) < 0 && !is_slip(finder, port);
        for (uint32_t bit = 0; placed[port] && bit < MIN(finder->design->signals[port].width, 64);
             bit++) {
            const int pin = assigned_pin(finder, pin_of(port, bit));
            if (pin >= 0 && !finder->map->pins[pin].connected)
                finder->map->pins[pin] = pin_of(port, bit);
        }
    }
    for (uint32_t port = 0; port < count; port++)
        for (uint32_t pin = 0; placed[port] && pin < finder->map->board->pin_count; pin++) {
            const pin_t *on_pin = &finder->map->pins[pin];
            if (on_pin->connected && on_pin->port == port &&
                role_is_colour(finder->map->board->pins[pin].role)) {
                check_colour(finder, port, (int)pin);
                break;
            }
        }
}

/* Draws a state machine. The states stand one below the other, and a straight arrow leads to the
 * next one. The other arrows run in lanes: back on the left, and ahead on the right. Arrows that
 * have the same upper state share a lane, and each has its label at its lower state:
 *
 *   ┌─────────▶[○ waiting]────┐
 *   │           ▼ ack         │
 *   ├─ 25 ms ──[● testing]    │
 *   │           ▼ AA          │
 *   └─ hello ──[○ running]◀ F4┘
 */
#include "core/course/state_machine.h"

typedef enum { SIDE_LEFT, SIDE_RIGHT, SIDE_COUNT } side_t;
typedef enum { SIZE_TIGHT, SIZE_SPACED, SIZE_BOXED } diagram_size_t;
typedef enum { WORDS_NONE, WORDS_LABELS, WORDS_DESCRIPTIONS } words_t;

typedef struct {
    int top, rows;          /* its rows, without a box's borders */
    int ports[SIDE_COUNT];  /* how many of them have an arrow at that side */
    int lane[SIDE_COUNT];   /* of the arrows whose upper state it is, from 1 inside; or 0 */
    int lane_y[SIDE_COUNT]; /* where that lane starts */
    int lane_end[SIDE_COUNT];
} place_t;

typedef struct {
    area_t area;
    const state_machine_t *machine;
    const transition_t *marked;
    diagram_size_t size;
    words_t straight_words, side_words[SIDE_COUNT];
    place_t *places;
    int *arrow_y; /* for each transition in a lane: its row at the lower state */
    int lanes[SIDE_COUNT], height;
    int left, right;        /* the states' first and last columns */
    int lane_x[SIDE_COUNT]; /* of the innermost lanes */
} diagram_t;

static const transition_t *transition_at(const diagram_t *diagram, guint index)
{
    return &g_array_index(diagram->machine->transitions, transition_t, index);
}

static bool is_straight(const transition_t *transition)
{
    return transition->to == transition->from + 1;
}

static side_t side_of(const transition_t *transition)
{
    return transition->to < transition->from ? SIDE_LEFT : SIDE_RIGHT;
}

/* The arrow that joins these two states in a lane of that side, or NULL. */
static const transition_t *lane_arrow(const state_machine_t *machine, side_t side, int upper,
                                      int lower)
{
    const transition_t *transition = side == SIDE_LEFT
                                         ? state_machine_transition(machine, lower, upper)
                                         : state_machine_transition(machine, upper, lower);
    return transition && !is_straight(transition) ? transition : NULL;
}

/* Each end of an arrow gets a row of its own: first those from above, then the state's lane. */
static void place_ports(diagram_t *diagram, side_t side, int state)
{
    place_t *place = &diagram->places[state];
    for (int upper = state - 1; upper >= 0; upper--) {
        const transition_t *arrow = lane_arrow(diagram->machine, side, upper, state);
        if (!arrow)
            continue;
        const int y = place->top + place->ports[side]++;
        diagram->arrow_y[arrow - transition_at(diagram, 0)] = y;
        diagram->places[upper].lane_end[side] = y;
    }
    for (int lower = state + 1; lower < (int)diagram->machine->states->len; lower++) {
        if (lane_arrow(diagram->machine, side, state, lower)) {
            place->lane_y[side] = place->top + place->ports[side]++;
            return;
        }
    }
}

/* A lane lies outside those that start beside it. */
static void place_lanes(diagram_t *diagram, side_t side)
{
    const int count = (int)diagram->machine->states->len;
    diagram->lanes[side] = 0;
    for (int state = count - 1; state >= 0; state--) {
        place_t *place = &diagram->places[state];
        if (place->lane_end[side] == 0)
            continue;
        place->lane[side] = 1;
        for (const place_t *below = place + 1; below < diagram->places + count; below++)
            if (below->lane[side] && below->lane_y[side] < place->lane_end[side])
                place->lane[side] = MAX(place->lane[side], below->lane[side] + 1);
        diagram->lanes[side] = MAX(diagram->lanes[side], place->lane[side]);
    }
}

static void place_rows(diagram_t *diagram)
{
    const int border = diagram->size == SIZE_BOXED, gap = diagram->size != SIZE_TIGHT;
    int y = 0;
    for (int state = 0; state < (int)diagram->machine->states->len; state++) {
        place_t *place = &diagram->places[state];
        *place = (place_t){.top = y + border};
        place_ports(diagram, SIDE_LEFT, state);
        place_ports(diagram, SIDE_RIGHT, state);
        place->rows = MAX(MAX(place->ports[SIDE_LEFT], place->ports[SIDE_RIGHT]), 1);
        y = place->top + place->rows + border + gap;
    }
    diagram->height = y - gap;
    place_lanes(diagram, SIDE_LEFT);
    place_lanes(diagram, SIDE_RIGHT);
}

static const char *words_of(const diagram_t *diagram, const transition_t *transition)
{
    const char *const choices[] = {"", transition->label, transition->description};
    return choices[is_straight(transition) ? diagram->straight_words
                                           : diagram->side_words[side_of(transition)]];
}

/* Returns the width. */
static int place_columns(diagram_t *diagram)
{
    int name = 0, straight = 0, sides[SIDE_COUNT] = {0};
    for (guint i = 0; i < diagram->machine->states->len; i++)
        name = MAX(name, area_measure(diagram->area, diagram->machine->states->pdata[i]));
    for (guint i = 0; i < diagram->machine->transitions->len; i++) {
        const transition_t *transition = transition_at(diagram, i);
        int *widest = is_straight(transition) ? &straight : &sides[side_of(transition)];
        *widest = MAX(*widest, area_measure(diagram->area, words_of(diagram, transition)));
    }
    /* In columns, from the state to the first lane: the words, their margins and an arrowhead. */
    const int margins = diagram->size == SIZE_BOXED ? 5 : 2;
    const int left_lanes = diagram->lanes[SIDE_LEFT], right_lanes = diagram->lanes[SIDE_RIGHT];
    diagram->lane_x[SIDE_LEFT] = MAX(2 * left_lanes - 2, 0);
    diagram->left = left_lanes ? diagram->lane_x[SIDE_LEFT] + 1 + sides[SIDE_LEFT] + margins : 0;
    diagram->right = diagram->left + name + (diagram->size == SIZE_SPACED ? 3 : 4);
    const int words_x = diagram->size == SIZE_TIGHT ? diagram->right + 2 : diagram->left + 3;
    const int end = MAX(diagram->right + 1, straight ? words_x + straight : 0);
    if (!right_lanes)
        return end;
    const bool lanes_meet_words = diagram->size == SIZE_TIGHT && straight;
    diagram->lane_x[SIDE_RIGHT] = MAX(end, diagram->right + 1 + sides[SIDE_RIGHT] + margins);
    return lanes_meet_words ? G_MAXINT : diagram->lane_x[SIDE_RIGHT] + 2 * right_lanes - 1;
}

/* The largest size, and then the most words, that fit. Returns the width. */
static int fit(diagram_t *diagram)
{
    static const words_t choices[][3] = {
        {WORDS_DESCRIPTIONS, WORDS_DESCRIPTIONS, WORDS_DESCRIPTIONS},
        {WORDS_DESCRIPTIONS, WORDS_LABELS, WORDS_LABELS},
        {WORDS_LABELS, WORDS_LABELS, WORDS_LABELS},
        {WORDS_NONE, WORDS_DESCRIPTIONS, WORDS_DESCRIPTIONS},
        {WORDS_NONE, WORDS_LABELS, WORDS_LABELS},
        {WORDS_NONE, WORDS_LABELS, WORDS_NONE},
        {WORDS_NONE, WORDS_NONE, WORDS_NONE},
    };
    enum { BOXED_MIN_WIDTH = 44 };
    diagram->size = diagram->area.width >= BOXED_MIN_WIDTH ? SIZE_BOXED : SIZE_SPACED;
    place_rows(diagram);
    while (diagram->height > diagram->area.height && diagram->size > SIZE_TIGHT) {
        diagram->size--;
        place_rows(diagram);
    }
    int width = G_MAXINT;
    for (size_t i = 0; i < G_N_ELEMENTS(choices) && width > diagram->area.width; i++) {
        diagram->straight_words = choices[i][0];
        diagram->side_words[SIDE_LEFT] = choices[i][1];
        diagram->side_words[SIDE_RIGHT] = choices[i][2];
        width = place_columns(diagram);
    }
    return width;
}

static void draw_state(const diagram_t *diagram, int state, bool is_present)
{
    const place_t *place = &diagram->places[state];
    const int width = diagram->right - diagram->left + 1;
    const area_t rows = area_part(diagram->area, diagram->left, place->top, width, place->rows);
    const style_t style = is_present ? STYLE_SELECTED : STYLE_PLAIN;
    if (diagram->size == SIZE_BOXED) {
        area_box(area_part(diagram->area, diagram->left, place->top - 1, width, place->rows + 2),
                 NULL);
    } else {
        area_fill(area_part(rows, 0, 0, 1, place->rows), style, '[');
        area_fill(area_part(rows, width - 1, 0, 1, place->rows), style, ']');
    }
    area_fill(area_part(rows, 1, 0, width - 2, place->rows), style, ' ');
    area_printf(rows, 1, 0, style, "%s %s", is_present ? "●" : "○",
                (const char *)diagram->machine->states->pdata[state]);
}

static style_t words_style(const diagram_t *diagram, const transition_t *transition)
{
    return transition == diagram->marked ? STYLE_KEY : STYLE_PLAIN;
}

static void draw_straight(const diagram_t *diagram, const transition_t *transition)
{
    const bool is_marked = transition == diagram->marked;
    const style_t style = is_marked ? STYLE_KEY : STYLE_FAINT;
    const place_t *place = &diagram->places[transition->from];
    int x = diagram->left + 1, y = place->top + place->rows, words_x = x + 2;
    if (diagram->size == SIZE_TIGHT) {
        x = diagram->right - 1;
        words_x = x + 3;
        y--;
    } else if (diagram->size == SIZE_BOXED) {
        area_put(diagram->area, x, y++, style, is_marked ? u'╥' : u'┬');
    }
    const gunichar marked_head = diagram->area.canvas->unicode ? u'▼' : 'V';
    area_put(diagram->area, x, y, style, is_marked ? marked_head : u'↓');
    area_text(diagram->area, words_x, y, words_style(diagram, transition),
              words_of(diagram, transition));
}

typedef struct {
    side_t side;
    int x, upper_y, lower_y, end_y; /* the lane, the arrow's two rows, and the lane's last */
    int state_x;                    /* the column next to the states */
    bool is_marked;
    style_t style;
} route_t;

static route_t route_of(const diagram_t *diagram, guint index)
{
    const transition_t *transition = transition_at(diagram, index);
    const side_t side = side_of(transition);
    const place_t *upper = &diagram->places[MIN(transition->from, transition->to)];
    const int outwards = side == SIDE_LEFT ? -1 : 1;
    return (route_t){.side = side,
                     .x = diagram->lane_x[side] + outwards * 2 * (upper->lane[side] - 1),
                     .upper_y = upper->lane_y[side],
                     .lower_y = diagram->arrow_y[index],
                     .end_y = upper->lane_end[side],
                     .state_x = (side == SIDE_LEFT ? diagram->left : diagram->right) + outwards,
                     .is_marked = transition == diagram->marked,
                     .style = transition == diagram->marked ? STYLE_KEY : STYLE_FAINT};
}

static void draw_across(const diagram_t *diagram, const transition_t *transition, route_t route)
{
    const area_t area = diagram->area;
    const bool is_left = route.side == SIDE_LEFT;
    for (int x = MIN(route.x + 1, route.state_x); x <= MAX(route.x - 1, route.state_x); x++) {
        area_put(area, x, route.upper_y, route.style, route.is_marked ? u'═' : u'─');
        area_put(area, x, route.lower_y, route.style, route.is_marked ? u'═' : u'─');
    }
    area_put(area, route.state_x, is_left ? route.upper_y : route.lower_y, route.style,
             is_left ? u'▶' : u'◀');
    const char *words = words_of(diagram, transition);
    const int x = is_left ? diagram->lane_x[SIDE_LEFT] + 2 : route.state_x + 1;
    if (*words && diagram->size == SIZE_BOXED)
        area_printf(area, x + !is_left, route.lower_y, words_style(diagram, transition), " %s ",
                    words);
    else
        area_text(area, x, route.lower_y, words_style(diagram, transition), words);
}

/* Where a lane and another arrow cross, the lane is whole. */
static void draw_lane(const diagram_t *diagram, G_GNUC_UNUSED const transition_t *transition,
                      route_t route)
{
    for (int y = route.upper_y + 1; y < route.lower_y; y++)
        area_put(diagram->area, route.x, y, route.style, route.is_marked ? u'║' : u'│');
}

static void draw_joints(const diagram_t *diagram, G_GNUC_UNUSED const transition_t *transition,
                        route_t route)
{
    static const struct {
        gunichar top, branch, bottom;
    } joints[SIDE_COUNT][2] = {{{u'┌', u'├', u'└'}, {u'╔', u'╠', u'╚'}},
                               {{u'┐', u'┤', u'┘'}, {u'╗', u'╣', u'╝'}}};
    area_put(diagram->area, route.x, route.upper_y, route.style,
             joints[route.side][route.is_marked].top);
    area_put(diagram->area, route.x, route.lower_y, route.style,
             route.lower_y == route.end_y ? joints[route.side][route.is_marked].bottom
                                          : joints[route.side][route.is_marked].branch);
}

/* In layers, and in each the marked arrow last, since it shares its lane. */
static void draw_arrows(const diagram_t *diagram)
{
    static void (*const layers[])(const diagram_t *, const transition_t *,
                                  route_t) = {draw_across, draw_lane, draw_joints};
    const guint count = diagram->machine->transitions->len;
    for (size_t layer = 0; layer < G_N_ELEMENTS(layers); layer++) {
        for (guint i = 0; i < 2 * count; i++) {
            const transition_t *transition = transition_at(diagram, i % count);
            if (!is_straight(transition) && (transition == diagram->marked) == (i >= count))
                layers[layer](diagram, transition, route_of(diagram, i % count));
        }
    }
    for (guint i = 0; i < count; i++)
        if (is_straight(transition_at(diagram, i)))
            draw_straight(diagram, transition_at(diagram, i));
}

int state_diagram_least_height(const state_machine_t *machine)
{
    g_autofree place_t *places = g_new(place_t, machine->states->len);
    g_autofree int *arrow_y = g_new(int, machine->transitions->len);
    diagram_t diagram = {
        .machine = machine, .size = SIZE_TIGHT, .places = places, .arrow_y = arrow_y};
    place_rows(&diagram);
    return diagram.height;
}

int state_diagram_draw(area_t area, const state_machine_t *machine, int present,
                       const transition_t *marked)
{
    g_autofree place_t *places = g_new(place_t, machine->states->len);
    g_autofree int *arrow_y = g_new(int, machine->transitions->len);
    diagram_t diagram = {
        .area = area, .machine = machine, .marked = marked, .places = places, .arrow_y = arrow_y};
    const int width = fit(&diagram);
    diagram.area = area_part(area, MAX(area.width - width, 0) / 2, 0, width, diagram.height);
    for (int state = 0; state < (int)machine->states->len; state++)
        draw_state(&diagram, state, state == present);
    draw_arrows(&diagram);
    return diagram.area.height;
}

#include "core/labs/common/beam_scan.h"

#include "core/labs/common/latency_finder.h"

enum { PORCH = 48, STRIP = 4, SYNC_SAMPLES = 200 };

typedef struct {
    design_t *design;
    uint32_t x, y, visible, colours[3];
} ports_t;

static uint32_t read_colour(const beam_t *beam, const ports_t *ports)
{
    uint32_t colour = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(ports->colours); i++) {
        const signal_t *port = &ports->design->signals[ports->colours[i]];
        const value_t value = design_get(ports->design, ports->colours[i]);
        if (value.unknown)
            rig_no_opinion(beam->rig, port->name);
        colour = colour << 8 | (uint32_t)(value.level * UINT8_MAX / bit_mask(port->width));
    }
    return colour;
}

picture_t *beam_scan(const beam_t *beam, box_t box)
{
    rig_t *rig = beam->rig;
    const ports_t ports = {
        rig_design(rig),
        rig_port(rig, "x_i"),
        rig_port(rig, "y_i"),
        rig_port(rig, "visible_i"),
        {rig_port(rig, "red_o"), rig_port(rig, "green_o"), rig_port(rig, "blue_o")}};
    picture_t *picture = picture_new((uint32_t)box.width, (uint32_t)box.height);
    /* A design may count on the beam's order, so each row has a run-up and a run-out. */
    const int32_t lag = (int32_t)beam->latency, run_up = beam->hold ? 0 : MIN(box.x, LATENCY_MAX);
    for (int32_t row = 0; row < box.height; row++) {
        for (int32_t column = -run_up; column < box.width + lag; column++) {
            const int32_t x = box.x + column, y = box.y + row;
            design_set(ports.design, ports.x, (uint64_t)x);
            design_set(ports.design, ports.y, (uint64_t)y);
            design_set(ports.design, ports.visible, x < beam->width && y < beam->height);
            if (!rig_clocks(rig, beam->hold))
                return picture;
            if (column >= lag)
                picture->pixels[row * box.width + column - lag] = read_colour(beam, &ports);
            if (!beam->hold)
                rig_clocks(rig, 1);
        }
    }
    return picture;
}

box_t beam_around(const beam_t *beam, int32_t x, int32_t y, int32_t reach)
{
    const int32_t left = CLAMP(x - reach, 0, beam->width - 1),
                  top = CLAMP(y - reach, 0, beam->height - 1);
    return (box_t){left, top, MAX(MIN(x + reach, beam->width) - left, 1),
                   MAX(MIN(y + reach, beam->height) - top, 1)};
}

result_t *beam_fail(checker_t *checker, const beam_t *beam, const char *id,
                    const picture_t *picture, const char *message)
{
    result_t *result = checker_fail(checker, id, "%s", message);
    if (!result)
        return NULL;
    if (picture)
        result_show_picture(result, picture_copy(picture));
    checker_blame(checker, result, rig_design(beam->rig), "blue_o");
    return result;
}

static void check_black(checker_t *checker, const beam_t *beam, const char *id, box_t box)
{
    g_autoptr(picture_t) picture = beam_scan(beam, box);
    for (int32_t i = 0; i < box.width * box.height; i++) {
        if (picture->pixels[i] == 0)
            continue;
        const int32_t x = box.x + i % box.width;
        const bool is_late = !beam->hold && x == beam->width;
        result_t *result =
            beam_fail(checker, beam, id, NULL, "There is colour outside the picture.");
        result_expected(result, "black while visible_i is 0");
        result_observed(result, "%06X at %d,%d", picture->pixels[i], x, box.y + i / box.width);
        result_hint(
            result, "The monitor takes its idea of black from there. %s",
            is_late ? "Test `visible` as it was when this pixel came in: delayed like the syncs."
                    : "Test visible_i before anything else.");
        return;
    }
}

void beam_check_blanking(checker_t *checker, const beam_t *beam, const char *id)
{
    check_black(checker, beam, id, (box_t){beam->width, 0, PORCH, STRIP});
    check_black(checker, beam, id, (box_t){beam->width, beam->height / 2, PORCH, STRIP});
    check_black(checker, beam, id, (box_t){0, beam->height, beam->width, STRIP});
    checker_pass(checker, id);
}

bool beam_find_latency(checker_t *checker, beam_t *beam, const char *id)
{
    enum { PINS = 3 };
    static const char *const inputs[PINS] = {"hsync_i", "vsync_i", "visible_i"};
    static const char *const outputs[PINS] = {"hsync_o", "vsync_o", "visible_o"};
    uint64_t given[PINS][SYNC_SAMPLES], seen[PINS][SYNC_SAMPLES];
    rig_clocks(beam->rig, LATENCY_MAX);
    for (size_t i = 0; i < SYNC_SAMPLES; i++) {
        for (size_t pin = 0; pin < PINS; pin++)
            rig_set(beam->rig, inputs[pin], given[pin][i] = g_rand_boolean(checker->random));
        rig_clocks(beam->rig, 0);
        for (size_t pin = 0; pin < PINS; pin++)
            seen[pin][i] = rig_get(beam->rig, outputs[pin]);
        rig_clocks(beam->rig, 1);
    }
    for (size_t pin = 0; pin < PINS; pin++) {
        const latency_t found = latency_find(given[pin], seen[pin], SYNC_SAMPLES);
        rig_set(beam->rig, inputs[pin], 0);
        if (pin == 0)
            beam->latency = found.clocks;
        if (!found.mismatches && found.clocks == beam->latency)
            continue;
        result_t *result =
            found.mismatches
                ? checker_fail(checker, id, "%s does not follow %s.", outputs[pin], inputs[pin])
                : checker_fail(checker, id, "%s is not as late as hsync_o.", outputs[pin]);
        result_expected(result, "all three late by the same number of clocks, at most %d",
                        LATENCY_MAX);
        if (found.mismatches)
            result_observed(result, "no such delay fits");
        else
            result_observed(result, "%u and %u clocks", found.clocks, beam->latency);
        result_hint(result, "Pass each through as many registers as the colour passes.");
        checker_blame(checker, result, rig_design(beam->rig), outputs[pin]);
        return false;
    }
    return true;
}

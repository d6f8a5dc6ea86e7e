#include "core/bench/rig.h"
#include "core/engine/model/model.h"
#include "tests/support/harness.h"

/* A counter behind a PLL, with a clock output and an open-collector pin that it pulls on 3. */
typedef struct {
    uint32_t multiply;
    uint8_t count, slow;
    bool pull, pad, echo;
} toy_t;

#define OWN_SLOT(member) MODEL_SLOT(toy_t, member)

enum { CLK, CLK_OUT, CLK_INVERTED, SLOW, LINE, ECHO, COUNT };

static const model_field_t toy_fields[] = {
    {.name = "clk_i", .role = SIGNAL_IN, .width = 1, .kind = FIELD_CLOCK_IN},
    {.name = "clk_o", .role = SIGNAL_OUT, .width = 1, .kind = FIELD_CLOCK_OUT},
    {.name = "clk_n_o", .role = SIGNAL_OUT, .width = 1, .kind = FIELD_CLOCK_OUT_INVERTED},
    {.name = "slow_o", .role = SIGNAL_OUT, .width = 8, .slot = OWN_SLOT(slow)},
    {.name = "line_io",
     .role = SIGNAL_INOUT,
     .width = 1,
     .slot = OWN_SLOT(pad),
     .enable = OWN_SLOT(pull)},
    {.name = "echo_o", .role = SIGNAL_OUT, .width = 1, .slot = OWN_SLOT(echo)},
    {.name = "count", .role = SIGNAL_INNER, .width = 8, .slot = OWN_SLOT(count)},
};

static void toy_tick(void *state)
{
    ((toy_t *)state)->count++;
}

static void toy_settle(void *state)
{
    toy_t *toy = state;
    toy->slow = toy->count < 16 ? toy->count : toy->count / 8;
    toy->pull = toy->count == 3;
    toy->echo = toy->pad;
}

static void toy_skip(void *state, uint32_t clocks)
{
    ((toy_t *)state)->count += clocks;
}

static uint32_t toy_clocks_to_mark(const void *state)
{
    const toy_t *toy = state;
    return toy->count < 16 ? 1 : 8 - toy->count % 8;
}

static void toy_ratio(const void *state, uint32_t *multiply, uint32_t *divide)
{
    *multiply = ((const toy_t *)state)->multiply;
    *divide = 5;
}

static const model_generic_t toy_generics[] = {{"multiply_g", "positive", "4", OWN_SLOT(multiply)}};

static const model_t toy_model = {
    .name = "toy",
    .state_size = sizeof(toy_t),
    .fields = toy_fields,
    .field_count = G_N_ELEMENTS(toy_fields),
    .generics = toy_generics,
    .generic_count = 1,
    .tick = toy_tick,
    .settle = toy_settle,
    .skip = toy_skip,
    .clocks_to_mark = toy_clocks_to_mark,
    .clock_ratio = toy_ratio,
};

static GArray *tap_log(const char *generic, uint32_t clock_port, bool by_steps)
{
    g_autoptr(design_t) design =
        model_load(&toy_model, (const char *[]){generic, NULL}, NULL, NULL);
    wiring_t wiring = {.clocks = {{pin_of(CLK, 0), 20 * SIM_NS}}, .clock_count = 1};
    for (uint32_t bit = 0; bit < 8; bit++)
        wiring.tap.bits[bit] = wiring.tap.bits[8 + bit] = pin_of(SLOW, bit);
    wiring.tap.bits[16] = pin_of(LINE, 0);
    wiring.tap.latched = 0xff;
    wiring.tap.clock = pin_of(clock_port, 0);
    design_start(design, &wiring, NULL);

    GArray *log = g_array_new(FALSE, FALSE, sizeof(tap_change_t));
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    while (design->now < 30 * SIM_US) {
        const sim_time_t until = design->now + g_rand_int_range(random, 1, 200) * SIM_NS;
        batch_t batch;
        while (design->now < until) {
            ck_assert((by_steps ? design_step : design_run)(design, until, &batch, NULL));
            g_array_append_vals(log, batch.changes, batch.count);
        }
    }
    return log;
}

START_TEST(hurrying_logs_what_stepping_does)
{
    const char *generic = _i / 3 ? "multiply_g=3" : "multiply_g=4";
    g_autoptr(GArray) hurried = tap_log(generic, _i % 3, false);
    g_autoptr(GArray) stepped = tap_log(generic, _i % 3, true);
    ck_assert_uint_gt(stepped->len, 200);
    ck_assert_uint_eq(hurried->len, stepped->len);
    ck_assert_mem_eq(hurried->data, stepped->data, stepped->len * sizeof(tap_change_t));
}

START_TEST(the_latch_takes_the_level_from_before_the_edge)
{
    g_autoptr(GArray) log = tap_log("multiply_g=4", CLK_OUT, false);
    const tap_change_t *changes = (const tap_change_t *)(void *)log->data;
    ck_assert_int_eq(changes[0].time, 0);
    ck_assert_int_eq(changes[2].time, 37500 * SIM_PS);
    ck_assert_uint_eq(changes[2].ticks, 2);
    ck_assert_uint_eq(changes[2].bits, 0x10201);
}

START_TEST(a_pad_is_read_back_and_a_watch_stops_the_run)
{
    g_autoptr(design_t) design = model_load(&toy_model, NULL, NULL, NULL);
    g_autoptr(rig_t) rig = rig_new(design, 20 * SIM_NS);
    rig_watch(rig, "line_io");
    ck_assert(rig_start(rig) && rig_run(rig, SIM_US, NULL));
    ck_assert_int_eq(rig_now(rig), 62500 * SIM_PS);
    ck_assert_uint_eq(rig_value(rig, "line_io").released, 0);
    ck_assert_uint_eq(rig_get(rig, "echo_o"), 0);
    rig_run(rig, SIM_US, NULL);
    ck_assert_uint_eq(rig_value(rig, "line_io").released, 1);
    ck_assert_uint_eq(rig_get(rig, "echo_o"), 1);
    rig_set(rig, "line_io", 0);
    rig_clocks(rig, 0);
    ck_assert_uint_eq(rig_get(rig, "echo_o"), 0);
}

START_TEST(a_snapshot_goes_back)
{
    g_autoptr(design_t) design = model_load(&sync_model, NULL, NULL, NULL);
    g_autoptr(rig_t) rig = rig_new(design, RIG_PIXEL_PERIOD);
    rig_set(rig, "enable_i", 1);
    rig_start(rig);
    rig_clocks(rig, 840);
    g_autoptr(GBytes) snapshot = design_snapshot(design);
    rig_clocks(rig, 1056 * 3 + 128);
    ck_assert_uint_eq(rig_get(rig, "y_o"), 3);
    ck_assert_uint_eq(rig_get(rig, "hsync_o"), 0);
    design_restore(design, snapshot);
    rig_clocks(rig, 1);
    ck_assert_uint_eq(rig_get(rig, "x_o"), 841);
    ck_assert_uint_eq(rig_get(rig, "hsync_o"), 1);
}

START_TEST(the_rig_records_inputs_and_outputs_at_their_instants)
{
    const char *generics[] = {"H_VISIBLE_G=2", "h_polarity_g='0'", "h_front_g=1", NULL};
    g_autoptr(design_t) design = model_load(&sync_model, generics, NULL, NULL);
    g_autoptr(rig_t) rig = rig_new(design, RIG_PIXEL_PERIOD);
    g_autoptr(trace_t) trace = trace_new(0);
    rig_start(rig);
    rig_record(rig, trace, NULL, NULL);
    rig_clocks(rig, 1);
    rig_set(rig, "enable_i", 1);
    rig_clocks(rig, 5);
    ck_assert_int_eq(trace_change_time(trace_find(trace, "enable_i", NULL), 1), 25 * SIM_NS);
    const trace_row_t *hsync = trace_find(trace, "hsync_o", NULL);
    ck_assert_int_eq(trace_change_time(hsync, 1), 87500 * SIM_PS);
    ck_assert_uint_eq(trace_change_value(hsync, 1).level, 0);
}

START_TEST(a_bad_generic_is_named)
{
    const char *bad[] = {"h_visible_g=70000", "h_visible_g=wide", "width_g=1"};
    g_autoptr(problem_t) problem = NULL;
    ck_assert(!model_load(&sync_model, (const char *[]){bad[_i], NULL}, NULL, &problem));
    assert_contains(problem->message, _i < 2 ? "h_visible_g" : "width_g");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, hurrying_logs_what_stepping_does, 0, 6);
    tcase_add_test(tests, the_latch_takes_the_level_from_before_the_edge);
    tcase_add_test(tests, a_pad_is_read_back_and_a_watch_stops_the_run);
    tcase_add_test(tests, a_snapshot_goes_back);
    tcase_add_test(tests, the_rig_records_inputs_and_outputs_at_their_instants);
    tcase_add_loop_test(tests, a_bad_generic_is_named, 0, 3);
}

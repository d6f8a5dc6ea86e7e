#include "tests/support/lesson_tests.h"

static const variant_t styles[] = {
    {.name = "tristate_handout", .warns = "bus.never-high"},
    {.name = "tristate_process"},
    {.name = "tristate_table"},
};

static const variant_t mistakes[] = {
    {.edits = {"enable_i = '1' and ", ""},
     .fails = "bus.release",
     .says = "is driven while enable_i is 0"},
    {.edits = {"enable_i = '1'", "enable_i = '0'"},
     .fails = "bus.release",
     .says = "wrong way round"},
    {.edits = {"'0' when enable_i = '1' and data_i = '0' else 'Z'", "'0'"},
     .fails = "bus.release",
     .says = "always low"},
    {.edits = {"data_i = '0'", "data_i = '1'"}, .fails = "bus.pull-low", .says = "inverted"},
    {.edits = {" and data_i = '0'", ""}, .fails = "bus.never-high", .says = "pulled low for a 1"},
    {.edits = {"to_x01(pin_io)", "data_i"}, .fails = "bus.read-back", .says = "repeats data_i"},
    {.edits = {"to_x01(pin_io)", "pin_io when enable_i = '0' else '1'"},
     .fails = "bus.read-back",
     .says = "while enable_i is 1"},
    {.edits = {"data_o <= to_x01(pin_io);", ""}, .fails = "pins.driven", .says = "never driven"},
};

void add_tests(TCase *tests)
{
    add_lesson_tests(tests, (lesson_tests_t){"tristate", "tristate", styles, G_N_ELEMENTS(styles),
                                             mistakes, G_N_ELEMENTS(mistakes), variant_drive_ps2,
                                             NULL, 500});
}

#include "tools/benchmark/verilator.h"

#include <inttypes.h>
#include <string.h>

#include "core/export/verilog_writer/write_module.h"

bool verilator_is_installed(void)
{
    g_autofree char *program = g_find_program_in_path("verilator");
    return program != NULL;
}

static void append_pin(GString *text, pin_t pin, bool otherwise)
{
    if (pin.connected)
        g_string_append_printf(text, "p%u[%u]", pin.port, pin.bit);
    else
        g_string_append_printf(text, "1'b%d", otherwise);
}

/* Inputs stay as the bench has them now. With a PLL, the board's clock only makes it lock. */
static void declare_ports(GString *text, GString *map, const bench_t *bench, bool has_pll)
{
    const design_t *design = bench->design;
    const pin_t clock = bench->wiring.clocks[0].pin;
    for (uint32_t i = 0; i < design->port_count; i++) {
        const signal_t *port = &design->signals[i];
        g_string_append_printf(text, "wire [%u:0] p%u", port->width - 1, i);
        if (i == clock.port)
            g_string_append(text, has_pll ? " = board_clock" : " = clock");
        else if (port->role == SIGNAL_IN)
            g_string_append_printf(text, " = 64'h%" PRIx64, design->inputs[i]);
        g_string_append(text, ";\n");
        g_string_append_printf(map, "%s.\\%s (p%u)", i ? ", " : "", port->name, i);
        if (port->role == SIGNAL_INOUT)
            g_string_append_printf(map, ", .\\%s_outside (-1)", port->name);
    }
    g_string_append(map, has_pll ? ", .pll_clock_0(clock)" : "");
}

static char *write_bench(const bench_t *bench, const char *verilog)
{
    const tap_t *tap = &bench->wiring.tap;
    GString *text = g_string_new(verilog);
    g_autoptr(GString) map = g_string_new(NULL);
    g_string_append(text, "module bench (input board_clock, input clock, output dac_clock,\n"
                          "  output vsync, output [23:0] colour);\n");
    declare_ports(text, map, bench, strstr(verilog, "input pll_clock_0"));
    g_string_append_printf(
        text, "\\%s  board_under_test (%s);\nassign dac_clock = ", bench->design->name, map->str);
    if (tap->clock.connected)
        append_pin(text, tap->clock, false);
    else
        g_string_append(text, "clock");
    g_string_append(text, ";\nassign vsync = ");
    append_pin(text, tap->bits[VIDEO_BIT_VSYNC], false);
    g_string_append(text, ";\nassign colour = !");
    append_pin(text, tap->bits[VIDEO_BIT_BLANK_N], true);
    g_string_append(text, " ? 0 : {");
    for (int bit = VIDEO_BIT_BLANK_N; bit-- > 0;) {
        append_pin(text, tap->bits[bit], false);
        g_string_append(text, bit ? ", " : "};\nendmodule\n");
    }
    return g_string_free(text, FALSE);
}

double verilator_build(const bench_t *bench, const char *folder)
{
    const double start = benchmark_now();
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *verilog = verilog_write(bench->design, VERILOG_TWO_STATE, &problem);
    benchmark_require(verilog, problem);
    g_autofree char *text = write_bench(bench, verilog);
    g_autofree char *path = g_build_filename(folder, "bench.v", NULL);
    benchmark_require(files_write(path, text, -1, &problem), problem);

    g_autofree char *harness = files_data_path("tools/benchmark/verilator_harness.cpp");
    g_autofree char *jobs = g_strdup_printf("%u", g_get_num_processors());
    const char *const argv[] = {"verilator",
                                "--cc",
                                "--exe",
                                "--build",
                                "-j",
                                jobs,
                                "-O3",
                                "--x-assign",
                                "fast",
                                "--x-initial",
                                "fast",
                                "--noassert",
                                "-Wno-fatal",
                                "-Wno-lint",
                                "--top-module",
                                "bench",
                                "-MAKEFLAGS",
                                "OPT_FAST=-O3 OBJCACHE=",
                                "-CFLAGS",
                                "-march=native",
                                "bench.v",
                                harness,
                                NULL};
    g_auto(process_result_t) result = {0};
    benchmark_require(process_run(argv, folder, NULL, &result, &problem), problem);
    if (result.status != 0)
        benchmark_fail("Verilator says: %.2000s", result.error);
    return benchmark_now() - start;
}

/* The two count from different edges of the blanking, so the black at both ends is left out. */
static GBytes *lit_part(const uint32_t *pixels, size_t count)
{
    for (; count > 0 && !pixels[0]; count--)
        pixels++;
    while (count > 0 && !pixels[count - 1])
        count--;
    return g_bytes_new(pixels, count * sizeof *pixels);
}

bool verilator_run(const char *folder, uint32_t frames, const frame_t *frame, cost_t *cost)
{
    g_autofree char *program = g_build_filename(folder, "obj_dir", "Vbench", NULL);
    g_autofree char *path = g_build_filename(folder, "pixels", NULL);
    g_autofree char *count = g_strdup_printf("%u", frames);
    *cost = benchmark_command((const char *[]){program, count, path, NULL});
    size_t size = 0;
    g_autofree void *theirs = cost->status == 0 ? files_read(path, G_MAXSIZE, &size, NULL) : NULL;
    if (!theirs)
        benchmark_fail("Verilator's program drew nothing");

    const size_t width = frame->timing.line_clocks;
    g_autofree uint32_t *ours = g_new(uint32_t, width * frame->rows);
    for (uint32_t y = 0; y < frame->rows; y++)
        frame_read_row(frame, 0, (int32_t)y, (int32_t)width, ours + y * width);
    g_autoptr(GBytes) our_part = lit_part(ours, width * frame->rows);
    g_autoptr(GBytes) their_part = lit_part(theirs, size / sizeof *ours);
    return g_bytes_equal(our_part, their_part);
}

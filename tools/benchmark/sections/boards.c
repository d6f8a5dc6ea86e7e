/* What the designs come to on a chip. */
#include <stdio.h>

#include "core/export/tool_flow.h"
#include "core/export/verilog_writer/write_module.h"
#include "tools/benchmark/benchmark.h"

static setup_t *open_solution(const char *relative)
{
    g_autofree char *path = files_data_path(relative);
    g_autoptr(problem_t) problem = NULL;
    setup_t *setup =
        setup_open(&(setup_request_t){.paths = (const char *[]){path, NULL}, .engine = ENGINE_FAST},
                   NULL, &problem);
    benchmark_require(setup != NULL, problem);
    return setup;
}

static void count_the_labs_cells(void)
{
    g_autoptr(setup_t) setup = open_solution("solutions/07-final-board");
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *folder = benchmark_folder(), *path = g_build_filename(folder, "lab.v", NULL);
    g_autofree char *verilog = verilog_write(setup->design, VERILOG_PADS, &problem);
    static const char script[] =
        "read_verilog lab.v; proc; tribuf; synth -lut 4; select -count t:$lut; "
        "select -count t:*DFF*; select -count t:*TBUF*; select -count t:*LATCH*";
    g_auto(process_result_t) result = {0};
    const bool ran =
        verilog && files_write(path, verilog, -1, &problem) &&
        process_run((const char *[]){"yosys", "-p", script, NULL}, folder, NULL, &result, &problem);
    benchmark_require(ran, problem);
    g_autoptr(GPtrArray) counts = summary_matches("^(\\d+) objects", result.out);
    static const char *const names[] = {"4-input LUTs", "flip-flops", "tri-state buffers",
                                        "latches"};
    if (counts->len != G_N_ELEMENTS(names))
        benchmark_fail("Yosys failed: %s", result.error);
    printf("the lab, mapped by Yosys:");
    for (guint i = 0; i < counts->len; i++)
        printf(" %s %s%s", ((char **)counts->pdata[i])[1], names[i],
               i + 1 < counts->len ? "," : "\n");
}

static void build_the_ball(void)
{
    g_autoptr(setup_t) setup = open_solution("solutions/09-bouncing-ball");
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *path = benchmark_folder();
    g_autoptr(export_t) export = export_plan(setup, NULL, &problem);
    g_autoptr(folder_t) folder =
        export && folder_write(export, path, NULL, &problem) ? folder_open(path, &problem) : NULL;
    g_autoptr(summary_t) summary = folder ? flow_build(folder, NULL, &problem) : NULL;
    benchmark_require(summary != NULL, problem);
    if (!summary || !summary->bitstream)
        benchmark_fail("The ball does not build.");
    const resource_t *cells = &g_array_index(summary->resources, resource_t, 0);
    const clock_speed_t *clock = &g_array_index(summary->clocks, clock_speed_t, 0);
    printf("the ball on the iCE40: %ld of %ld %s\n", cells->used, cells->available, cells->name);
    benchmark_goal("its Fmax", clock->fmax_mhz, "MHz", AT_LEAST, clock->needed_mhz);
}

static void run(void)
{
    count_the_labs_cells();
    build_the_ball();
}

const section_t boards_section = {"boards", "The designs on a chip", run};

/* Ten times the gates, and ten times the frames. */
#include <stdio.h>

#include "tools/benchmark/benchmark.h"

enum { FEW_CELLS = 40, FEW_FRAMES = 200, FACTOR = 10 };

/* A ring of cells that all change at every clock and all reach a pin, so none can be skipped. */
static char *write_design(int cells)
{
    char *folder = benchmark_folder();
    g_autofree char *path = g_build_filename(folder, "ring.vhd", NULL);
    g_autoptr(GString) text = g_string_new(
        "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
        "entity ring is port (CLOCK_50 : in std_logic; VGA_HS, VGA_VS, VGA_R : out std_logic); "
        "end;\n"
        "architecture rtl of ring is\n"
        "  signal x, y : natural range 0 to 1039 := 0; signal lit : std_logic := '0';\n");
    for (int i = 0; i < cells; i++)
        g_string_append_printf(
            text, "  signal c%d : unsigned(15 downto 0) := to_unsigned(%d, 16);\n", i, i);
    g_string_append(text, "begin process (CLOCK_50) begin if rising_edge(CLOCK_50) then\n");
    for (int i = 0; i < cells; i++)
        g_string_append_printf(text, "  c%d <= (rotate_left(c%d, 3) xor c%d) + %d;\n", i, i,
                               (i + 1) % cells, 2 * i + 1);
    g_string_append(text, "  if x < 1039 then x <= x + 1; else x <= 0; lit <= c0(7);\n"
                          "    if y < 665 then y <= y + 1; else y <= 0; end if; end if;\n"
                          "end if; end process;\n"
                          "VGA_HS <= '1' when x >= 856 and x < 976 else '0';\n"
                          "VGA_VS <= '1' when y >= 637 and y < 643 else '0';\n"
                          "VGA_R <= lit when x < 800 and y < 600 else '0'; end;\n");
    benchmark_require(files_write(path, text->str, -1, NULL), NULL);
    return folder;
}

static cost_t simulate(const char *label, const char *path, int frames)
{
    g_autofree char *count = g_strdup_printf("%d", frames);
    const cost_t cost = benchmark_cursorlab("sim", path, "--frames", count, NULL);
    if (cost.status != STATUS_PASS)
        benchmark_fail("sim ended with status %d on %s", cost.status, path);
    if (label)
        printf("  %-36s %6.2f s %6.0f MB\n", label, cost.seconds, cost.megabytes);
    return cost;
}

static cost_t simulate_ring(int cells)
{
    g_autofree char *folder = write_design(cells);
    g_autofree char *label = g_strdup_printf("%d adders, 20 frames, cold", cells);
    return simulate(label, folder, 20);
}

static void run(void)
{
    const cost_t small = simulate_ring(FEW_CELLS), large = simulate_ring(FACTOR * FEW_CELLS);
    g_autofree char *solution = files_data_path("solutions/07-final-board");
    simulate(NULL, solution, FACTOR * FEW_FRAMES); /* so that no compiler counts in what follows */
    const cost_t brief = simulate("the final solution, 200 frames", solution, FEW_FRAMES);
    const cost_t lasting =
        simulate("the final solution, 2,000 frames", solution, FACTOR * FEW_FRAMES);
    benchmark_goal("ten times the gates: time", large.seconds / small.seconds, "times", AT_MOST,
                   12);
    benchmark_goal("ten times the gates: memory", large.megabytes / small.megabytes, "times",
                   AT_MOST, 12);
    benchmark_goal("ten times the frames: memory", lasting.megabytes / brief.megabytes, "times",
                   AT_MOST, 1.2);
}

const section_t scaling_section = {"scaling", "Growth", run};

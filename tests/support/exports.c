#include "tests/support/exports.h"

char *exports_small_design(const char *ports, const char *statements)
{
    char *folder = harness_folder();
    g_autofree char *vhdl = g_strdup_printf(
        "library ieee; use ieee.std_logic_1164.all;\n"
        "entity t is port (CLOCK_50 : in std_logic; KEY : in std_logic_vector(0 downto 0);\n"
        "  %s\n"
        "  VGA_CLK, VGA_HS, VGA_VS : out std_logic;\n"
        "  VGA_R, VGA_G, VGA_B : out std_logic_vector(7 downto 0)); end;\n"
        "architecture rtl of t is\n"
        "  signal half, lit, hs, vs : std_logic := '0';\n"
        "  signal x, y : natural range 0 to 799 := 0;\n"
        "begin\n"
        "  process (CLOCK_50) begin if rising_edge(CLOCK_50) then\n"
        "    half <= not half;\n"
        "    if half = '1' then\n"
        "      if x /= 799 then x <= x + 1; elsif y /= 524 then x <= 0; y <= y + 1;\n"
        "      else x <= 0; y <= 0; end if;\n"
        "      lit <= '0'; hs <= '1'; vs <= '1';\n"
        "      if x < 640 and y < 480 then lit <= '1'; end if;\n"
        "      if x >= 656 and x < 752 then hs <= '0'; end if;\n"
        "      if y = 490 or y = 491 then vs <= '0'; end if;\n"
        "    end if;\n"
        "  end if; end process;\n"
        "  VGA_CLK <= half; VGA_HS <= hs; VGA_VS <= vs; VGA_G <= x\"00\";\n"
        "  VGA_R <= (others => lit and not KEY(0)); VGA_B <= (others => lit and KEY(0));\n"
        "  %s\n"
        "end;\n",
        ports, statements);
    harness_write(folder, "t.vhd", vhdl);
    return folder;
}

char *exports_run(const char *folder, const char *const *argv)
{
    g_auto(process_result_t) result = {0};
    g_autoptr(problem_t) problem = NULL;
    process_run(argv, folder, NULL, &result, &problem);
    assert_no_problem(problem);
    assert_status(result, 0);
    return g_steal_pointer(&result.out);
}

char *exports_make(const char *path, ...)
{
    char *folder = harness_folder();
    g_autofree char *program = harness_program();
    const char *argv[16] = {program, "board", "export", path, "--no-check", "--out", folder};
    va_list words;
    va_start(words, path);
    for (size_t i = 7; i + 1 < G_N_ELEMENTS(argv) && argv[i - 1]; i++)
        argv[i] = va_arg(words, const char *); /* NOLINT(clang-analyzer-valist.Uninitialized) */
    va_end(words);
    g_free(exports_run(NULL, argv));
    return folder;
}

char *exports_read(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return harness_read(path);
}

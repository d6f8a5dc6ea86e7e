/* Instances bound straight to their entities, against the simulator. */
#include "tests/support/engines.h"
#include "tests/support/harness.h"

#define PAD                                                                                    \
    ENGINES_IEEE "entity pad is generic (active : std_logic := '1'; unused : natural := 0);\n" \
                 "port (pull : in std_logic; wire : inout std_logic; level : out std_logic;\n" \
                 "      allow : in std_logic := '0'); end;\n"                                  \
                 "architecture r of pad is begin level <= wire;\n"                             \
                 "wire <= '0' when pull = active and allow = '1' else 'Z'; end;\n"

/* Its order and its defaults are not the entity's. */
#define COMPONENT                                                                 \
    "component pad generic (unused : natural := 1; active : std_logic := '0');\n" \
    "port (wire : inout std_logic; level : out std_logic; pull : in std_logic;\n" \
    "      allow : in std_logic := not active); end component;\n"

static const struct {
    const char *before, *declarations, *instance;
} pads[] = {
    {"", COMPONENT, "u : pad port map (io, q, a);"},
    {"", COMPONENT,
     "u : component pad generic map (2, '1') port map (io, q, allow => '1', pull => a);"},
    {"", COMPONENT,
     "u : pad generic map (active => open) port map (pull => a, wire => io, level => q, allow => "
     "open);"},
    {ENGINES_IEEE "package parts is " COMPONENT "end;\nuse work.parts.all;\n", "",
     "g : if true generate u : pad port map (io, q, a); end generate;"},
    {"", COMPONENT "for all : pad use entity work.pad(r);", "u : pad port map (io, q, a);"},
};

START_TEST(an_inout_passes_through_a_component)
{
    g_autofree char *vhdl = g_strdup_printf(
        PAD "%s" ENGINES_IEEE
            "entity t is port (a : in std_logic; io : inout std_logic; q : out std_logic); end;\n"
            "architecture r of t is %s begin %s end;",
        pads[_i].before, pads[_i].declarations, pads[_i].instance);
    engines_assert_agree(vhdl, 1, 60);
}

/* The simulator refuses these too, so each is also held against what it should give: v + 1. */
static const struct {
    const char *ports, *statement, *component, *instance;
} mismatches[] = {
    {"i : in unsigned(3 downto 0); o : out unsigned(3 downto 0)", "o <= i + 1;",
     "i : in std_logic_vector(3 downto 0); o : out std_logic_vector(3 downto 0)",
     "child port map (v, w)"},
    {"i : in integer range 0 to 15; o : out integer range 0 to 15", "o <= (i + 1) mod 16;",
     "i : in std_logic_vector(3 downto 0); o : out std_logic_vector(3 downto 0)",
     "child port map (i => v, o => w)"},
    {"i : in std_logic_vector(3 downto 0); one : in std_logic_vector(0 downto 0); off : in "
     "std_logic;\n"
     "o : out std_logic_vector(3 downto 0)",
     "o <= std_logic_vector(unsigned(i) + unsigned(one)) when off = '0' else i;",
     "i : in std_logic_vector(3 downto 0); one : in std_logic; o : out std_logic_vector(3 downto "
     "0)",
     "child port map (v, high, w)"},
    {"i : in std_logic_vector(3 downto 0); o : out std_logic_vector(3 downto 0) := i",
     "o <= std_logic_vector(unsigned(i) + 1);", NULL, "work.child port map (v, w)"},
    {"i : in integer range 0 to 99; o : out integer range 0 to 100", "o <= i + 1;", NULL,
     "entity work.child port map (small, large); small <= to_integer(unsigned(v));\n"
     "w <= std_logic_vector(to_unsigned(large mod 16, 4))"},
    {"i, ones : in std_logic_vector; o : out std_logic_vector(3 downto 0)",
     "o <= std_logic_vector(unsigned(i) - unsigned(ones));", NULL,
     "entity work.child port map (v, (3 downto 0 => '1'), w)"},
    {"i : in integer range 0 to 15; o : buffer integer := 0", "o <= (i + 1) mod 16;",
     "i : in integer range 0 to 15; o : buffer integer := 0",
     "child port map (large, small); large <= to_integer(unsigned(v));\n"
     "w <= std_logic_vector(to_unsigned(small, 4))"},
};

START_TEST(ports_that_differ_are_joined)
{
    const char *component = mismatches[_i].component;
    g_autofree char *vhdl = harness_fill_design(
        "components/ports_that_differ_are_joined.vhd.in", mismatches[_i].ports,
        mismatches[_i].statement, component ? "component child port (" : "",
        component ? component : "", component ? "); end component;" : "", mismatches[_i].instance);
    engines_assert_agree(vhdl, 1, 40);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_inout_passes_through_a_component, 0, G_N_ELEMENTS(pads));
    tcase_add_loop_test(tests, ports_that_differ_are_joined, 0, G_N_ELEMENTS(mismatches));
}

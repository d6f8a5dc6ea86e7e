/* The constructs of a random design that GHDL's synthesis gets wrong or refuses without a mend. */
#include <string.h>

#include "tests/support/random_writer.h"

const char random_mended_entities[] =
    "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std_unsigned.all;\n"
    "entity limit is generic (most : natural);\n"
    "  port (x : in std_logic_vector(3 downto 0); y : out std_logic_vector(7 downto 0)); end;\n"
    "architecture rtl of limit is begin y <= x * most when x < most else x & x; end;\n";

/* In a form, these stand for random text, and # for a number that makes its names its own:
 *
 *   $1 ... $9   a value of that width       $c   a condition
 *   $k          a literal of 8 bits         $e   an edge
 *   $n          a number below 8            $p   a pattern of 4 bits with some -
 *   {a|b}       one of the alternatives
 *
 * Each drives y#, an unsigned of 8 bits. */
typedef struct {
    const char *ports, *declarations, *body;
} form_t;

#define CLOCKED "process (clk, clk2, strobe) "
#define BYTE "unsigned(7 downto 0)"

static const form_t forms[] = {
    /* held-inout */
    {";\nio# : inout std_logic := 'Z'", "",
     "process (clk, clk2, strobe, rst) begin if rst = '1' then io# <= 'Z'; elsif $e then\n"
     "if $c then io# <= {'0'|high($c)}; elsif $c then io# <= 'Z'; end if;\n"
     "end if; end process;\n"
     "y# <= $k when io# = '1' else $k;\n"},
    /* wait-for-level */
    {"", "",
     "process begin wait until {clk|clk2} = {'1'|'0'};\n"
     "if $c then y# <= $8; end if; end process;\n"},
    /* moving-slice */
    {"", "signal i# : natural range 0 to 7;\n",
     "i# <= to_integer($3);\n"
     "y# <= {d(i# + 47 downto i# + 40)|d(8 * i# + 7 downto 8 * i#)|d(63 - i# downto 56 - i#)|"
     "d(i# mod 3 * 9 + 7 downto i# mod 3 * 9)};\n"},
    {"",
     "signal i#, j# : natural range 0 to 3; signal w# : unsigned(0 to 39) := (others => '0');\n",
     "i# <= to_integer($2); j# <= to_integer($2);\n" CLOCKED "begin if $e then\n"
     "w#({i# + 20 to i# + 23|4 * i# + 17 to 4 * i# + 20|i# + j# + 18 to i# + j# + 21}) <= "
     "{$4|(others => high($c))};\n"
     "end if; end process;\n"
     "y# <= w#({j# + 18 to j# + 25|3 * j# + 15 to 3 * j# + 22});\n"},
    /* matching-choice, wrong-operator */
    {"", "signal s# : std_logic_vector(3 downto 0) := x\"0\";\n",
     "s# <= std_logic_vector($4);\n"
     "process (all) begin case? s# is\n"
     "when \"{1---|1-0-|11-1}\" => y# <= $8;\nwhen \"{01--|01-0}\" => y# <= $8;\n"
     "when \"00{-1|1-|--}\" => y# <= $8;\nwhen others => y# <= $8;\nend case?; end process;\n"},
    {"", "", "y# <= $8 when (b {?=|?/=} $p) = '1' else $8;\n"},
    {"",
     "signal x# : std_logic_vector(3 downto 0) := x\"0\"; signal z# : std_logic_vector(7 downto "
     "0);\n",
     "x# <= std_logic_vector($4); y# <= unsigned(to_01(unsigned(z#)));\n"
     "u# : entity work.limit generic map ({1|2|3}$n) port map (x#, z#);\n"},
    /* missing-operator */
    {"", "signal v#, w# : bit_vector(7 downto 0); signal n# : integer range -8 to 7 := 0;\n",
     "v# <= to_bitvector(std_logic_vector($8)); n# <= to_integer(signed($4));\n"
     "w# <= (v# {sll|srl|sla|sra|rol|ror} {n#|$n}) {and|or|xor|nand} (v# {sll|ror} $n);\n"
     "y# <= unsigned(to_stdlogicvector(w#));\n"},
    {"", "", "y# <= $2 & (resize($6, 6) {rol|ror|sla|sra} to_integer(signed($4)));\n"},
    /* runaway-aggregate */
    {"", "signal v# : std_logic_vector(7 downto 0) := x\"00\";\n",
     "v# <= std_logic_vector($8);\n"
     "y# <= (0 => {xor|and|nor}_reduce(v#), 3 => {or|nand|xnor}_reduce(v#(4 downto 2)),\n"
     "5 => {and|or|xor} v#(1 downto 0), others => high($c));\n"},
    /* repeated-edge, edge-spelling */
    {"", "",
     "process (clk) begin if rising_edge(clk) then y# <= $8;\n"
     "if $c then if {rising_edge(clk)|clk'event and clk = '1'} then y#(5 downto 2) <= $4;\n"
     "end if; end if; end if; end process;\n"},
    {"", "signal clock# : bit;\n",
     "clock# <= to_bit(strobe);\n"
     "y# <= c({7 downto 0|11 downto 4}) when {rising|falling}_edge(clock#) and a = 1;\n"},
    /* bounded-while */
    {"", "",
     "process (all) variable v : " BYTE "; variable n : natural range 0 to 8; begin\n"
     "v := $8; n := 0;\n"
     "while n < {8|5} and v(0) = {'0'|'1'} loop v := shift_right(v, 1); n := n + 1; end loop;\n"
     "y# <= v + n; end process;\n"},
    /* conditional-assignment, latch */
    {"",
     "type r#_t is record f, g : " BYTE "; end record; type a#_t is array (0 to 3) of r#_t;\n"
     "signal a# : a#_t := (others => ($k, $k));\n",
     CLOCKED "variable n : natural range 0 to 3; begin if $e then\n"
             "n := n + 1 when n < 3 else 0; a#(n).{f|g} <= $8 when $c;\n"
             "end if; end process;\n"
             "y# <= a#(1).f xor a#(2).g;\n"},
    {"", "signal l# : " BYTE " := $k;\n",
     "l# <= d(7 downto 0) when strobe = {'0'|'1'} else {l#|unaffected};\n"
     "y# <= l# when rising_edge(clk);\n"},
    /* port-function */
    {"",
     "subtype x#_t is std_logic_vector(3 downto 0); subtype z#_t is std_logic_vector(7 downto 0);\n"
     "subtype y#_t is " BYTE "; signal x# : unsigned(3 downto 0) := x\"0\";\n"
     "function into#(x : unsigned) return x#_t is begin return std_logic_vector(x + $n); end;\n"
     "function from#(z : z#_t) return y#_t is begin return to_01(unsigned(z)) xor $k; end;\n",
     "x# <= $4;\nu# : entity work.limit generic map (9) port map (x => into#(x#), from#(y) => "
     "y#);\n"},
    /* variable-output, variable-value */
    {"",
     "type r#_t is record f, g : " BYTE "; end record; type a#_t is array (0 to 3) of r#_t;\n"
     "procedure mix#(x : unsigned; one, two : inout " BYTE ") is\n"
     "begin one := one + x; two := two xor one; end;\n",
     CLOCKED "variable a# : a#_t := (others => ($k, $k)); variable v : " BYTE " := $k;\n"
             "begin if $e then\n"
             "mix#({two => v, x => $8, one => a#(to_integer($2)).g|$8, v, a#(to_integer($2)).f});\n"
             "y# <= a#(1).f xor a#(2).g xor v; end if; end process;\n"},
    {"", "",
     CLOCKED "variable n : integer;\n"
             "procedure show(old : integer) is begin n := $n; y# <= to_unsigned(old + n, 8); end;\n"
             "begin if $e then n := to_integer($6); show(n); end if; end process;\n"},
    /* integer-result, integer-type, undriven-integer */
    {"",
     "subtype n#_t is integer range -8 to 7;\n"
     "function f#(n : natural range 0 to 15) return n#_t is\n"
     "begin if n < 8 then return n; end if; return -$n; end;\n",
     "y# <= unsigned(to_signed(f#(to_integer($4)), 8));\n"},
    {"", "type n#_t is range {0 to 15|0 to 20|15 downto -3}; signal n# : n#_t := 0;\n",
     "n# <= n#_t(to_integer($4));\n"
     "y# <= to_unsigned(integer(n# * {3|7} / {2|5}), 8) when n# {>|<=} $n else $8;\n"},
    {"",
     "type r#_t is record f : " BYTE "; n : integer range {1 to 9|7 downto 0}; end record;\n"
     "signal r# : r#_t; signal n# : integer range $n to 9;\n",
     "r#.f <= $8; y# <= to_01(r#.f) + r#.n + n#;\n"},
    /* aggregate-target */
    {"", "constant k# : unsigned(8 downto 0) := '1' & $k;\n",
     CLOCKED "variable carry : std_logic; variable v : " BYTE "; begin if $e then\n"
             "if $c then (carry, v) := unsigned'(\"{101101001|010011100}\");\n"
             "else (v, carry) := k# xor resize(c, 9); end if;\n"
             "y# <= v + carry; end if; end process;\n"},
};

static const char *pattern(random_writer_t *writer)
{
    char bits[5] = {0};
    for (int i = 0; i < 4; i++)
        bits[i] = "01--"[random_below(writer, 4)];
    return random_text(writer, "\"%s\"", bits);
}

static const char *filling(random_writer_t *writer, char letter)
{
    switch (letter) {
    case 'c':
        return random_condition(writer, 1);
    case 'e':
        return random_edge(writer);
    case 'k':
        return random_literal(writer, 8);
    case 'n':
        return random_text(writer, "%d", random_below(writer, 8));
    case 'p':
        return pattern(writer);
    default:
        return random_value(writer, letter - '0', 1);
    }
}

static void fill(random_writer_t *writer, GString *into, const char *form, int number)
{
    for (; *form; form++) {
        if (*form == '#') {
            g_string_append_printf(into, "%d", number);
        } else if (*form == '$') {
            g_string_append(into, filling(writer, *++form));
        } else if (*form == '{') {
            const char *end = strchr(form, '}');
            g_autofree char *inside = g_strndup(form + 1, (gsize)(end - form - 1));
            g_auto(GStrv) choices = g_strsplit(inside, "|", -1);
            fill(writer, into, choices[random_below(writer, (int)g_strv_length(choices))], number);
            form = end;
        } else {
            g_string_append_c(into, *form);
        }
    }
}

/* A few objects that are only copied to each other, so that they often hold the same gates. */
static void write_copies(random_writer_t *writer, int number, int depth)
{
#define SOURCE "{u|u|v|v|d(7 downto 0)|c(7 downto 0)|c(7 downto 0)|k#|pick(b(0) = '1', u, v)}"
#define TEST "d({8|9|10|11|12|13}) = '1'"
    static const char *const parts[][4] = {
        {"{u :=|v :=|s# <=|z# <=} " SOURCE ";\n"},
        {"if " TEST " then\n", "end if;\n"},
        {"if " TEST " then\n", "else\n", "end if;\n"},
        {"if " TEST " then\n", "elsif " TEST " then\n", "else\n", "end if;\n"},
        {"case b(2) is when '1' =>\n", "when others =>\n", "end case;\n"},
        {"for i in 14 to 15 loop\n", "exit when d(i) = '1';\n", "end loop;\n"},
    };
    for (int count = 1 + random_below(writer, 2); count > 0; count--) {
        const bool is_plain = depth == 0 || random_below(writer, 6) == 0;
        const int kind = is_plain ? 0 : random_below(writer, G_N_ELEMENTS(parts));
        for (size_t i = 0; i < G_N_ELEMENTS(parts[0]) && parts[kind][i]; i++) {
            if (i > 0)
                write_copies(writer, number, depth - 1);
            fill(writer, writer->body, parts[kind][i], number);
        }
    }
}

/* shared-multiplexer */
static void write_chooser(random_writer_t *writer, int number)
{
    fill(writer, writer->declarations,
         "constant k# : " BYTE " := $k; signal s#, z#, u#, v# : " BYTE " := $k;\n", number);
    fill(writer, writer->body,
         CLOCKED "variable u, v : " BYTE " := $k; begin if $e then\n"
                 "{u := s#;|u := c(7 downto 0);|} {v := z#;|v := k#;|} {s# <= k#;|}\n",
         number);
    for (int i = 0; i < 3; i++)
        write_copies(writer, number, 2);
    fill(writer, writer->body,
         "u# <= not u; v# <= not v; end if; end process;\ny# <= (s# + z#) xor (u# - v#);\n",
         number);
}

void random_write_mended(random_writer_t *writer)
{
    const int number = writer->names++;
    const random_object_t result = {random_text(writer, "y%d", number), 8};
    fill(writer, writer->declarations, "signal y# : " BYTE " := $k;\n", number);
    if (random_below(writer, 4) == 0) {
        write_chooser(writer, number);
    } else {
        const form_t *form = &forms[random_below(writer, G_N_ELEMENTS(forms))];
        fill(writer, writer->ports, form->ports, number);
        fill(writer, writer->declarations, form->declarations, number);
        fill(writer, writer->body, form->body, number);
    }
    g_array_append_val(writer->readable, result);
}

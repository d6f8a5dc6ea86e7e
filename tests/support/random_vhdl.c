/* Every value is an unsigned of a known width, and nothing can leave its range or read U.
 * Logic reads only what was declared before it, so there is no loop. */
#include "tests/support/random_vhdl.h"

#include "tests/support/random_writer.h"

static const char preamble[] =
    "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
    "entity pad is port (enable, level : in std_logic; wire : inout std_logic := 'Z';\n"
    "  seen : out unsigned(0 downto 0) := \"0\"); end;\n"
    "architecture rtl of pad is begin\n"
    "  wire <= level when enable = '1' else 'Z';\n"
    "  seen <= \"1\" when wire = '1' else \"0\";\n"
    "end;\n"
    "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;\n"
    "use ieee.std_logic_misc.all;\n";

static const char functions[] =
    "function part(x : unsigned; low, width : natural) return unsigned is\n"
    "  variable v : unsigned(x'length - 1 downto 0); variable r : unsigned(width - 1 downto 0);\n"
    "begin v := x; r := v(low + width - 1 downto low); return r; end;\n"
    "function pick(c : boolean; a, b : unsigned) return unsigned is\n"
    "  variable r : unsigned(a'length - 1 downto 0);\n"
    "begin if c then r := a; else r := b; end if; return r; end;\n"
    "function high(c : boolean) return std_logic is\n"
    "begin if c then return '1'; end if; return '0'; end;\n"
    "component pad port (enable, level : in std_logic; wire : inout std_logic := 'Z';\n"
    "  seen : out unsigned(0 downto 0)); end component;\n";

int random_below(random_writer_t *writer, int limit)
{
    return g_rand_int_range(writer->random, 0, limit);
}

const char *random_text(random_writer_t *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *made = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert(writer->texts, made);
}

static int any_width(random_writer_t *writer)
{
    static const int widths[] = {1, 1, 2, 3, 4, 4, 5, 8, 8, 11, 16, 32, 33, 64, 70};
    return widths[random_below(writer, G_N_ELEMENTS(widths))];
}

const char *random_literal(random_writer_t *writer, int width)
{
    g_autofree char *bits = g_strnfill((gsize)width, '0');
    for (int i = 0; i < width; i++)
        bits[i] = (char)('0' + random_below(writer, 2));
    return random_text(writer, "unsigned'(\"%s\")", bits);
}

static const char *leaf(random_writer_t *writer, int width)
{
    if (random_below(writer, 8) == 0)
        return random_literal(writer, width);
    const random_object_t object = g_array_index(writer->readable, random_object_t,
                                                 random_below(writer, (int)writer->readable->len));
    if (object.width > width)
        return random_text(writer, "part(%s, %d, %d)", object.name,
                           random_below(writer, object.width - width + 1), width);
    return random_text(
        writer, random_below(writer, 2) ? "resize(%s, %d)" : "unsigned(resize(signed(%s), %d))",
        object.name, width);
}

const char *random_condition(random_writer_t *writer, int depth)
{
    const int width = random_below(writer, 3) ? 1 + random_below(writer, 4) : any_width(writer);
    const char *relation = ONE_OF(writer, "=", "/=", "<", "<=", ">", ">=");
    const char *a = random_value(writer, width, depth - 1),
               *b = random_value(writer, width, depth - 1);
    switch (random_below(writer, depth > 0 ? 6 : 4)) {
    case 0:
        return random_text(writer, "%s %s %s", a, relation, b);
    case 1:
        return random_text(writer, "signed(%s) %s signed(%s)", a, relation, b);
    case 2:
        return random_text(writer, "%s %s %d", a, relation, random_below(writer, 20));
    case 3:
        return random_text(writer, "signed(%s) %s %d", a, relation, random_below(writer, 20) - 10);
    default:
        a = random_condition(writer, depth - 1);
        b = random_condition(writer, depth - 1);
        return random_text(writer, "(%s) %s (%s)", a, ONE_OF(writer, "and", "or", "xor", "and not"),
                           b);
    }
}

static const char *integer_value(random_writer_t *writer, int width, int depth)
{
    const char *a = random_value(writer, 6, depth - 1), *b = random_value(writer, 5, depth - 1);
    const char *first = ONE_OF(writer, "+", "-", "*");
    const char *second = ONE_OF(writer, "/ 3", "/ 4", "mod 8", "mod 7", "rem 4", "rem 5", "- 100");
    return random_text(
        writer,
        "part(unsigned(to_signed((to_integer(%s) %s to_integer(signed(%s))) %s, %d)), 0, %d)", a,
        first, b, second, MAX(width, 16), width);
}

const char *random_value(random_writer_t *writer, int width, int depth)
{
    if (depth <= 0 || random_below(writer, 4) == 0)
        return leaf(writer, width);
    const int kind = random_below(writer, 9), split = 1 + random_below(writer, MAX(width - 1, 1));
    if (kind == 0)
        return integer_value(writer, width, depth);
    const bool joins = kind == 1 && width > 1;
    const char *a = random_value(writer, joins ? split : width, depth - 1);
    const char *b = random_value(writer, joins ? width - split : kind == 2 ? 3 : width, depth - 1);
    if (joins)
        return random_text(writer, "unsigned'(%s & %s)", a, b);
    switch (kind) {
    case 2:
        return random_text(
            writer, "unsigned(%s(%s), to_integer(%s)))",
            ONE_OF(writer, "shift_left(unsigned", "shift_right(unsigned", "shift_right(signed"), a,
            b);
    case 3:
        return random_text(writer, "pick(%s, %s, %s)", random_condition(writer, depth - 1), a, b);
    case 4:
        return random_text(writer, "part(%s * %s, %d, %d)", a, b,
                           width > 32 ? 0 : random_below(writer, width), width);
    case 5:
        return random_text(writer, "(not %s)", a);
    default:
        return random_text(writer, "(%s %s %s)", a,
                           ONE_OF(writer, "+", "+", "-", "and", "or", "xor"), b);
    }
}

static random_object_t declare(random_writer_t *writer, GString *into, const char *class)
{
    const random_object_t object = {random_text(writer, "%c%d", class[0], writer -> names++),
                                    any_width(writer)};
    g_string_append_printf(into, "%s %s : unsigned(%d downto 0) := %s;\n", class, object.name,
                           object.width - 1, random_literal(writer, object.width));
    return object;
}

typedef struct {
    random_object_t object;
    const char *assignment; /* "<=" or ":=" */
} target_t;

static void write_assignment(random_writer_t *writer, const target_t *target, bool may_index)
{
    const random_object_t object = target->object;
    const int width = 1 + random_below(writer, object.width),
              low = random_below(writer, object.width - width + 1);
    const int kind = random_below(writer, 8);
    if (kind == 0) {
        g_string_append_printf(writer->body, "%s(%d downto %d) %s %s;\n", object.name,
                               low + width - 1, low, target->assignment,
                               random_value(writer, width, 2));
    } else if (kind == 1 && object.width == 8 && may_index) {
        const char *index = random_value(writer, 3, 1);
        g_string_append_printf(writer->body, "%s(to_integer(%s)) %s high(%s);\n", object.name,
                               index, target->assignment, random_condition(writer, 1));
    } else if (kind == 2 && g_str_equal(target->assignment, "<=")) {
        const char *when = random_condition(writer, 1);
        g_string_append_printf(writer->body, "%s <= %s when %s;\n", object.name,
                               random_value(writer, object.width, 2), when);
    } else {
        g_string_append_printf(writer->body, "%s %s %s;\n", object.name, target->assignment,
                               random_value(writer, object.width, 2));
    }
}

static void write_statements(random_writer_t *writer, const GArray *targets, int depth)
{
    for (int count = 1 + random_below(writer, 2); count > 0; count--) {
        const int kind = depth > 0 ? random_below(writer, 5) : 0;
        if (kind < 2) {
            write_assignment(
                writer, &g_array_index(targets, target_t, random_below(writer, (int)targets->len)),
                true);
        } else if (kind < 4) {
            g_string_append_printf(writer->body, "if %s then\n", random_condition(writer, 1));
            write_statements(writer, targets, depth - 1);
            if (kind == 3) {
                g_string_append(writer->body, random_below(writer, 2)
                                                  ? "else\n"
                                                  : random_text(writer, "elsif %s then\n",
                                                                random_condition(writer, 1)));
                write_statements(writer, targets, depth - 1);
            }
            g_string_append(writer->body, "end if;\n");
        } else {
            static const char *const choices[] = {"2", "0 | 5", "6 to 7", "others"};
            g_string_append_printf(writer->body, "case to_integer(%s) is\n",
                                   random_value(writer, 3, 1));
            for (size_t i = (size_t)random_below(writer, 3); i < G_N_ELEMENTS(choices); i++) {
                g_string_append_printf(writer->body, "when %s => null;\n", choices[i]);
                write_statements(writer, targets, depth - 1);
            }
            g_string_append(writer->body, "end case;\n");
        }
    }
}

const char *random_edge(random_writer_t *writer)
{
    return ONE_OF(writer, "rising_edge(clk)", "rising_edge(clk)", "rising_edge(clk)",
                  "falling_edge(clk)", "rising_edge(clk2)", "clk2'event and clk2 = '0'",
                  "rising_edge(strobe)");
}

static GArray *targets_of(const random_object_t *objects, int count, const char *assignment)
{
    GArray *targets = g_array_new(FALSE, FALSE, sizeof(target_t));
    for (int i = 0; i < count; i++) {
        const target_t target = {objects[i], assignment};
        g_array_append_val(targets, target);
    }
    return targets;
}

static void write_clocked_process(random_writer_t *writer, const random_object_t *registers,
                                  int count)
{
    g_autoptr(GArray) targets = targets_of(registers, count, "<=");
    g_string_append(writer->body, "process (clk, clk2, strobe, rst)\n");
    const target_t variable = {declare(writer, writer->body, "variable"), ":="};
    g_array_append_val(targets, variable);
    g_string_append(writer->body, "begin\nif ");
    if (random_below(writer, 3) == 0) {
        g_string_append(writer->body, "rst = '1' then\n");
        for (int i = random_below(writer, count); i < count; i++)
            g_string_append_printf(writer->body, "%s <= %s;\n", registers[i].name,
                                   random_literal(writer, registers[i].width));
        g_string_append(writer->body, "elsif ");
    }
    g_string_append_printf(writer->body, "%s then\n", random_edge(writer));
    g_array_append_val(writer->readable, variable.object);
    write_statements(writer, targets, 3);
    for (int i = 0; i < count; i++) {
        g_string_append_printf(writer->body, "if %s then\n", random_condition(writer, 1));
        write_assignment(writer, &g_array_index(targets, target_t, i), false);
        g_string_append(writer->body, "end if;\n");
    }
    g_array_set_size(writer->readable, writer->readable->len - 1);
    g_string_append(writer->body, "end if;\nend process;\n");
}

static void write_logic(random_writer_t *writer)
{
    const random_object_t wire = declare(writer, writer->declarations, "signal");
    g_autoptr(GArray) targets = targets_of(&wire, 1, "<=");
    g_string_append_printf(writer->body, "process (all) begin\n%s <= %s;\n", wire.name,
                           random_value(writer, wire.width, 2));
    write_statements(writer, targets, 2);
    g_string_append(writer->body, "end process;\n");
    g_array_append_val(writer->readable, wire);
}

static void write_memory(random_writer_t *writer)
{
    const int number = writer->names++, address_width = 2 + random_below(writer, 4);
    const random_object_t word = declare(writer, writer->declarations, "signal");
    g_string_append_printf(writer->declarations,
                           "type m%d_t is array (0 to %d) of unsigned(%d downto 0);\nsignal m%d : "
                           "m%d_t := (others => %s);\n",
                           number, (1 << address_width) - 1, word.width - 1, number, number,
                           random_literal(writer, word.width));
    const char *edge = random_edge(writer),
               *enable = random_below(writer, 4) ? random_condition(writer, 1) : "true";
    const char *write_address = random_value(writer, address_width, 1),
               *data = random_value(writer, word.width, 1);
    g_string_append_printf(writer->body,
                           "process (clk, clk2, strobe) begin if %s then if %s "
                           "then\nm%d(to_integer(%s)) <= %s;\nend if; end if; end process;\n",
                           edge, enable, number, write_address, data);
    g_string_append_printf(writer->body, "%s <= m%d(to_integer(%s))", word.name, number,
                           random_value(writer, address_width, 1));
    g_string_append(writer->body, random_below(writer, 2)
                                      ? ";\n"
                                      : random_text(writer, " when %s;\n", random_edge(writer)));
    g_array_append_val(writer->readable, word);
}

static const char *index_below(random_writer_t *writer, int limit)
{
    return random_text(writer, "to_integer(%s) mod %d", random_value(writer, 4, 1), limit);
}

static const char *range_of(random_writer_t *writer, int length)
{
    return random_text(writer, random_below(writer, 2) ? "0 to %d" : "%d downto 0", length - 1);
}

static const char *table_contents(random_writer_t *writer, int rows, int columns, int width)
{
    g_autoptr(GString) contents = g_string_new(NULL);
    for (int i = 0; i < rows * columns; i++)
        g_string_append_printf(contents, "%s%s",
                               i % columns ? ", "
                               : i         ? "), ("
                                           : "((",
                               random_literal(writer, width));
    return random_text(writer, "%s))", contents->str);
}

/* Two indexes of any length, as a sprite or a game's board has. */
static void write_table(random_writer_t *writer)
{
    const int number = writer->names++, rows = 2 + random_below(writer, 4),
              columns = 2 + random_below(writer, 5);
    const random_object_t word = declare(writer, writer->declarations, "signal");
    const bool is_nested = random_below(writer, 2), is_written = random_below(writer, 2);
    const char *row_range = range_of(writer, rows), *column_range = range_of(writer, columns);
    g_string_append_printf(writer->declarations,
                           "type row%d_t is array (%s) of unsigned(%d downto 0);\n"
                           "type g%d_t is array (%s%s;\n%s g%d : g%d_t := %s;\n",
                           number, column_range, word.width - 1, number, row_range,
                           is_nested ? random_text(writer, ") of row%d_t", number)
                                     : random_text(writer, ", %s) of unsigned(%d downto 0)",
                                                   column_range, word.width - 1),
                           is_written ? "signal" : "constant", number, number,
                           table_contents(writer, rows, columns, word.width));
    const char *elements[2];
    for (size_t i = 0; i < G_N_ELEMENTS(elements); i++) {
        const char *row = index_below(writer, rows), *column = index_below(writer, columns);
        elements[i] =
            random_text(writer, "g%d(%s%s%s)", number, row, is_nested ? ")(" : ", ", column);
    }
    const char *edge = random_edge(writer), *enable = random_condition(writer, 1);
    if (is_written)
        g_string_append_printf(writer->body,
                               "process (clk, clk2, strobe) begin if %s then if %s then\n"
                               "%s <= %s;\nend if; end if; end process;\n",
                               edge, enable, elements[0], random_value(writer, word.width, 1));
    g_string_append_printf(writer->body, "%s <= %s;\n", word.name, elements[1]);
    g_array_append_val(writer->readable, word);
}

/* An enumeration, and an integer whose range starts anywhere. */
static void write_machine(random_writer_t *writer)
{
    const int number = writer->names++, states = 2 + random_below(writer, 4);
    const int low = random_below(writer, 20) - 10, high = low + 1 + random_below(writer, 12);
    g_string_append_printf(writer->declarations, "type e%d_t is (", number);
    for (int i = 0; i < states; i++)
        g_string_append_printf(writer->declarations, "%se%d_%d", i ? ", " : "", number, i);
    const random_object_t seen = {random_text(writer, "seen%d", number), 9};
    g_string_append_printf(writer->declarations,
                           ");\nsignal e%d : e%d_t; signal n%d : integer range %d to %d := %d;\n"
                           "signal %s : unsigned(8 downto 0) := (others => '0');\n",
                           number, number, number, low, high, high, seen.name);
    g_string_append_printf(writer->body,
                           "process (clk, clk2, strobe) begin if %s then\ncase e%d is\n",
                           random_edge(writer), number);
    for (int i = 0; i < states; i++) {
        const char *when = random_condition(writer, 1);
        /* A state that leads to itself could look like a reset, whose start is in doubt. */
        const int step = 1 + random_below(writer, states > 2 ? 2 : 1);
        g_string_append_printf(writer->body, "when e%d_%d => if %s then e%d <= e%d_%d;\n", number,
                               i, when, number, number, (i + step) % states);
        g_string_append_printf(
            writer->body, "elsif n%d = %d then n%d <= %d; else n%d <= n%d %c 1; end if;\n", number,
            i % 2 ? low : high, number, i % 2 ? high : low, number, number, i % 2 ? '-' : '+');
    }
    g_string_append_printf(writer->body,
                           "end case; end if; end process;\n"
                           "%s <= to_unsigned(e%d_t'pos(e%d), 3) & unsigned(to_signed(n%d, 6));\n",
                           seen.name, number, number, number);
    g_array_append_val(writer->readable, seen);
}

/* A vector that runs either way from anywhere: loaded with a constant, shifted in a loop, and
 * written and read in slices that move. */
static void write_shifter(random_writer_t *writer)
{
    const int number = writer->names++, low = random_below(writer, 3),
              width = 4 + any_width(writer);
    const int high = low + width - 1, places = width - 2;
    const bool rises = random_below(writer, 2);
    const char *name = random_text(writer, "h%d", number);
    const char *slice = rises ? "i to i + 2" : "i + 2 downto i";
    const random_object_t seen = {random_text(writer, "seen%d", number), 3};
    g_string_append_printf(writer->declarations,
                           "signal %s : unsigned(%d %s %d) := %s;\n"
                           "signal %s : unsigned(2 downto 0) := \"000\";\n",
                           name, rises ? low : high, rises ? "to" : "downto", rises ? high : low,
                           random_literal(writer, width), seen.name);
    const char *edge = random_edge(writer), *place = random_value(writer, 7, 1);
    g_string_append_printf(
        writer->body,
        "process (clk, clk2, strobe) variable i : natural range %d to %d; begin\n"
        "if %s then i := %d + to_integer(%s) mod %d; %s <= %s(%s);\n",
        low, high - 2, edge, low, place, places, seen.name, name, slice);
    const char *loads = random_condition(writer, 1), *constant = random_literal(writer, width);
    g_string_append_printf(writer->body, "if %s then %s <= %s;\n", loads, name, constant);
    const char *writes = random_condition(writer, 1), *data = random_value(writer, 3, 1);
    g_string_append_printf(writer->body,
                           "elsif %s then %s(%s) <= %s;\nelse for k in %d to %d loop %s(k) <= "
                           "%s(k + 1); end loop;\nend if; end if; end process;\n",
                           writes, name, slice, data, low, high - 1, name, name);
    g_array_append_val(writer->readable, seen);
}

/* In two processes: one works out the record's next value in a variable, the other stores it. */
static void write_record(random_writer_t *writer)
{
    enum { FIELDS = 3 };
    const int number = writer->names++;
    random_object_t fields[FIELDS];
    g_autoptr(GString) first = g_string_new(NULL);
    g_string_append_printf(writer->declarations, "type r%d_t is record\n", number);
    for (int i = 0; i < FIELDS; i++) {
        fields[i] = (random_object_t){random_text(writer, "v.f%d", i), any_width(writer)};
        g_string_append_printf(writer->declarations, "f%d : unsigned(%d downto 0);\n", i,
                               fields[i].width - 1);
        g_string_append_printf(first, "%s%s", i ? ", " : "",
                               random_literal(writer, fields[i].width));
    }
    g_string_append_printf(writer->declarations,
                           "end record;\nsignal r%d, next%d : r%d_t := (%s);\n", number, number,
                           number, first->str);
    g_string_append_printf(writer->body, "process (all) variable v : r%d_t; begin\nv := r%d;\n",
                           number, number);
    g_autoptr(GArray) targets = targets_of(fields, FIELDS, ":=");
    g_array_append_vals(writer->readable, fields, FIELDS);
    write_statements(writer, targets, 3);
    write_statements(writer, targets, 2);
    g_string_append_printf(writer->body,
                           "if rst = '1' then v := (%s); end if;\nnext%d <= v;\nend process;\nr%d "
                           "<= next%d when %s;\n",
                           first->str, number, number, number, random_edge(writer));
    for (int i = 0; i < FIELDS; i++)
        g_array_index(writer->readable, random_object_t, writer->readable->len - FIELDS + i).name =
            random_text(writer, "r%d.f%d", number, i);
}

static void write_pads(random_writer_t *writer)
{
    const int pin = writer->names++, count = 1 + random_below(writer, 2);
    random_object_t seen[2];
    g_string_append_printf(writer->ports, ";\nio%d : inout std_logic", pin);
    for (int i = 0; i < count; i++) {
        const int number = writer->names++;
        seen[i] = (random_object_t){random_text(writer, "seen%d", number), 1};
        g_string_append_printf(
            writer->declarations,
            "signal seen%d : unsigned(0 downto 0); signal enable%d, level%d : std_logic := '0';\n",
            number, number, number);
        g_string_append_printf(writer->body, "enable%d <= high(%s);\n", number,
                               random_condition(writer, 1));
        /* Two that share a pin only pull it low, so that they never fight. */
        g_string_append_printf(writer->body, "level%d <= high(%s);\n", number,
                               count == 1 ? random_condition(writer, 1) : "false");
        g_string_append_printf(writer->body,
                               "u%d : %spad port map (enable%d, level%d, io%d, seen%d);\n", number,
                               ONE_OF(writer, "", "entity work."), number, number, pin, number);
    }
    g_array_append_vals(writer->readable, seen, (guint)count);
}

static void write_outputs(random_writer_t *writer, guint first)
{
    for (guint i = first; i < writer->readable->len; i++) {
        const random_object_t object = g_array_index(writer->readable, random_object_t, i);
        for (int low = 0; low < object.width; low += 64) {
            const int width = MIN(64, object.width - low);
            g_string_append_printf(writer->ports, ";\nq%u_%d : out unsigned(%d downto 0)", i, low,
                                   width - 1);
            g_string_append_printf(writer->body, "q%u_%d <= %s(%d downto %d);\n", i, low,
                                   object.name, low + width - 1, low);
        }
    }
}

char *random_vhdl(guint32 seed)
{
    enum { PROCESSES = 3, REGISTERS_EACH = 2, EXTRAS = 4, MENDED = 3 };
    static const random_object_t inputs[] = {{"a", 1}, {"b", 4}, {"c", 12}, {"d", 64}};
    static void (*const extras[])(random_writer_t *) = {write_logic,   write_logic,  write_memory,
                                                        write_record,  write_pads,   write_table,
                                                        write_machine, write_shifter};

    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 14);
    g_autoptr(GArray) readable = g_array_new(FALSE, FALSE, sizeof(random_object_t));
    g_autoptr(GString) ports = g_string_new("clk, clk2, strobe, rst : in std_logic");
    g_autoptr(GString) declarations = g_string_new(NULL);
    g_autoptr(GString) body = g_string_new(NULL);
    random_writer_t writer = {random, texts, readable, ports, declarations, body, 0};

    g_array_append_vals(readable, inputs, G_N_ELEMENTS(inputs));
    for (size_t i = 0; i < G_N_ELEMENTS(inputs); i++)
        g_string_append_printf(ports, ";\n%s : in unsigned(%d downto 0)", inputs[i].name,
                               inputs[i].width - 1);
    random_object_t registers[PROCESSES * REGISTERS_EACH];
    for (size_t i = 0; i < G_N_ELEMENTS(registers); i++)
        registers[i] = declare(&writer, declarations, "signal");
    g_array_append_vals(readable, registers, G_N_ELEMENTS(registers));
    for (int i = 0; i < EXTRAS; i++)
        extras[random_below(&writer, G_N_ELEMENTS(extras))](&writer);
    for (int i = 0; i < MENDED; i++)
        random_write_mended(&writer);
    for (size_t i = 0; i < PROCESSES; i++)
        write_clocked_process(&writer, &registers[i * REGISTERS_EACH], REGISTERS_EACH);
    write_outputs(&writer, G_N_ELEMENTS(inputs));
    return g_strdup_printf(
        "%s%sentity t is port (%s);\nend;\narchitecture rtl of t is\n%s%sbegin\n%send;\n",
        random_mended_entities, preamble, ports->str, functions, declarations->str, body->str);
}

#include "core/vhdl/compile/advice.h"

#include <string.h>

#include "core/vhdl/compile/slips.h"

typedef struct {
    const char *pattern;
    problem_kind_t kind;
    const char *message; /* \1 is the pattern's group, \t the token at fault; NULL: GHDL's words */
    const char *advice;
    bool points_back; /* GHDL notices only at the token after the fault */
} reading_t;

#define SYNTAX PROBLEM_COMPILE
#define WIDTHS "Make the widths equal with resize(value, width), or with a slice."
#define INTEGER_LIMIT "No step of a calculation may pass 2,147,483,647: divide before you multiply."

static const reading_t readings[] = {
    {"missing \";\"|';' (is )?expected", SYNTAX, "A semicolon is missing",
     "Each statement and each declaration ends in \";\". Look at the end of this one.", false},
    {"^unit name expected", SYNTAX, "A semicolon is missing after this number",
     "Each statement and each declaration ends in \";\".", true},
    {"extra ';' at end of interface", SYNTAX, "There is a semicolon after the last port or generic",
     "In this list semicolons only stand between the items. Remove the last one.", false},
    {"interface declaration expected", SYNTAX, "The list of ports or generics is not closed",
     "It ends in \");\", with no semicolon before that bracket.", true},
    {"^'(then|is|begin)' is expected", SYNTAX, "The word \"\\1\" is missing", NULL, true},
    {"missing '\\)'", SYNTAX, "A closing bracket is missing", "Count the brackets on this line.",
     false},
    {"misspelling, (\"\\w+\") expected", SYNTAX, "The name after \"end\" must be \\1",
     "Or leave the name out.", false},
    {"missing entity, architecture", SYNTAX, "\"\\t\" stands outside any entity or architecture",
     "Check its spelling, and whether one \"end\" too many has closed the unit above.", false},
    {"unexpected end of file", SYNTAX, "The file ends before the design does",
     "An \"end architecture;\" or another \"end\" is missing.", false},
    {"\":=\" expected instead of '='", SYNTAX, "\"=\" compares, and does not assign",
     "A signal is assigned with \"<=\", a variable with \":=\".", false},
    {"'==' is not", SYNTAX, "VHDL has no \"==\"", "Compare with a single \"=\".", false},
    {"'/=' for inequality", SYNTAX, "VHDL has no \"!=\"", "Write \"/=\".", false},
    {"instantiation requires a label", SYNTAX, "This instance has no label",
     "Give it a name of your own, as in \"beam : entity work.sync\".", false},
    {"'\\)' is expected instead of ';'", SYNTAX, "This semicolon stands inside brackets",
     "A closing bracket is missing; or, in a port map or a generic map, a comma is meant.", false},
    {"only one type of logical", SYNTAX, "\"and\" and \"or\" are mixed without brackets",
     "Neither comes first in VHDL. Write (a and b) or c, or a and (b or c).", false},
    {"generate statement must have a label", SYNTAX, "\"\\t\" may stand only inside a process",
     "Put it in a process, or write: target <= value when condition else other;", false},
    {"'(signal|constant|type)' in a concurrent", SYNTAX, "This declaration comes too late",
     "Declarations stand between \"architecture ... is\" and \"begin\".", false},
    {"signal declaration not allowed in process", SYNTAX, "A process cannot declare a signal",
     "Declare it before the architecture's \"begin\", or make it a variable.", false},
    {"non-shared variable declaration", SYNTAX, "A variable belongs inside a process",
     "Declare it before the process's \"begin\", or make it a signal.", false},
    {"identifier is expected instead of '([a-z]+)'", SYNTAX, "\"\\1\" is a reserved word of VHDL",
     "Choose another name.", false},

    {"no declaration for \"(\\w+)\" \\(due to conflicts", SYNTAX,
     "Two packages both declare \"\\1\"",
     "Use only one of them: ieee.numeric_std does all that std_logic_arith does.", false},
    {"no declaration for \"ieee\"", SYNTAX, "The library \"ieee\" is not declared",
     "Put \"library ieee;\" above this line. Each entity needs its own.", false},
    {"no declaration for", SYNTAX, "\"\\t\" is not declared", NULL, false},
    {"unit \"(\\w+)\" not found in library \"work\"", SYNTAX,
     "There is no package or entity \"\\1\"",
     "Check its spelling, and put its file in the project's folder.", false},
    {"unit \"(std_logic_(?!1164|arith|(un)?signed|misc)\\w*|nume\\w+)\" not found", SYNTAX,
     "The library has no package \"\\1\"", "The usual two are std_logic_1164 and numeric_std.",
     false},
    {"no element (\"\\w+\") in", SYNTAX, "The record has no field \\1", NULL, false},
    {"identifier (\"\\w+\") already used", PROBLEM_REFUSED, "\\1 is declared twice",
     "Rename one. Capitals make no difference, and ports share their names with signals.", false},
    {"(\"\\w+\") is not a variable to be", PROBLEM_REFUSED,
     "\\1 is a signal, and \":=\" is for variables", "Assign it with \"<=\".", false},
    {"variable (\"\\w+\")\\) is not a signal", PROBLEM_REFUSED,
     "\\1 is a variable, and \"<=\" is for signals", "Assign it with \":=\".", false},
    {"port (\"\\w+\") can't be assigned", PROBLEM_REFUSED,
     "\\1 is an input, so it cannot be assigned",
     "Are the two sides of \"<=\" swapped? The value goes from right to left.", false},
    {"port (\"\\w+\") cannot be read", PROBLEM_REFUSED,
     "\\1 is an output, which VHDL-93 cannot read",
     "Work on a signal of your own, and copy that to the port.", false},
    {"port (\"\\w+\") of mode IN must be connected", PROBLEM_REFUSED,
     "The input \\1 is missing from this port map",
     "Connect it to a signal, or tie it to '0' or '1'.", false},
    {"can't associate integer literal with port (\"\\w+\")", PROBLEM_REFUSED,
     "The port \\1 does not take a number",
     "One bit is written '0' or '1', in single quotes, and a vector in double quotes.", false},
    {"can't match character literal '(?-i:[a-z])' with type std_u?logic$", PROBLEM_REFUSED,
     "\\t is no value of std_logic", "Between quotes, capitals count: write 'Z', not 'z'.", false},
    {"does not define character ('.')", PROBLEM_REFUSED, "A vector cannot hold \\1",
     "In double quotes each character is one bit. Hexadecimal has an x in front: x\"F4\".", false},
    {"can't match ['\"]\\w+['\"] with type std_u?logic$", PROBLEM_REFUSED,
     "\"\\t\" is not a single bit",
     "Of a vector, pick one, as in v(0). Of anything else, write: '1' when condition else '0'.",
     false},
    {"can't match (?:integer|string) literal with .*std_u?logic\"?$", PROBLEM_REFUSED,
     "\\t is not a single bit", "One bit is written '0' or '1', in single quotes.", false},
    {"can't match integer literal with .*array", PROBLEM_REFUSED,
     "\\t is a number, where a vector is needed",
     "Write to_unsigned(number, width), or (others => '0') for zero.", false},
    {"can't match character literal .* array", PROBLEM_REFUSED,
     "\\t is one bit, where a vector is needed",
     "Write the bits in double quotes, or (others => '0') to set them all.", false},
    {"can't match|can't associate|closely related|no overloaded function", PROBLEM_REFUSED,
     "The types on this line do not match",
     "VHDL converts nothing by itself. Between vectors: unsigned(v), signed(v), "
     "std_logic_vector(u). With integers: to_integer(u), to_unsigned(i, width).",
     false},
    {"no function declarations for operator \"([-+*/]|mod|rem)\"", PROBLEM_REFUSED,
     "\"\\1\" cannot join these two types",
     "Arithmetic is for integer, unsigned and signed, with \"use ieee.numeric_std.all;\". A "
     "std_logic_vector is only bits: write unsigned(v) + 1.",
     false},
    {"no function declarations for operator \"&\"", PROBLEM_REFUSED,
     "\"&\" cannot join these two types, or gives one that does not fit here",
     "It joins bits and vectors of one type, and gives that type. Convert the vectors, as in "
     "sign & signed(v).",
     false},
    {"no function declarations for operator (\"\\S+\")", PROBLEM_REFUSED,
     "\\1 cannot join these two types, or gives one that does not fit here",
     "A bit is compared with '1', a vector with \"0101\". A comparison is true or false; to make a "
     "bit of it, write: '1' when a = b else '0'.",
     false},
    {"cannot convert expression to boolean", PROBLEM_REFUSED, "This condition is not true or false",
     "Compare it with something, as in count /= 0.", false},
    {"vector length; got (\\d+), expect (\\d+)", PROBLEM_REFUSED,
     "This value is \\1 bits wide, where \\2 are needed", WIDTHS, false},
    {"string length does not match", PROBLEM_REFUSED, "\\t has the wrong number of bits",
     "Write one digit for each bit; a hexadecimal digit makes four.", false},
    {"don't have the same (length|size)|length of .* doesn't match", PROBLEM_REFUSED,
     "These two vectors differ in width", WIDTHS, false},
    {"integer overflow", PROBLEM_REFUSED, "This calculation overflows", INTEGER_LIMIT, false},
    {"out of bound expression", PROBLEM_REFUSED, "This value does not fit its target",
     "Compare the number with the range. " INTEGER_LIMIT, false},
    {"violates bounds|constraints don't match", PROBLEM_REFUSED,
     "This value does not fit its target", "Compare their widths, or the number with the range.",
     false},
    {"index not within bounds", PROBLEM_REFUSED, "This index lies outside the vector",
     "A vector of 8 bits runs from 7 down to 0.", false},
    {"direction .*mismatch", PROBLEM_REFUSED, "This slice runs the other way than its vector",
     "Use \"downto\" or \"to\" just as its declaration does.", false},
    {"no choices? for|missing choice", PROBLEM_REFUSED, "Some values have no \"when\" here",
     "End with \"when others\".", false},
    {"clocked logic requires|does not expect else", PROBLEM_REFUSED,
     "A signal is assigned both on the clock's edge and outside it",
     "A flip-flop changes only on the edge, or on a reset that is tested first. Move the "
     "assignment under \"if rising_edge(...)\", which takes no \"else\".",
     false},
    {"wait statement|'wait until'|expect wait", PROBLEM_REFUSED, "Hardware cannot wait like this",
     "Count clock edges instead, in a process with \"if rising_edge(clk)\".", false},
    {"loop condition must be static|limits of range are not constant", PROBLEM_REFUSED,
     "The length of this loop or slice depends on a signal",
     "A loop lays down copies of hardware, so their number must be constant.", false},
    {"generic (\"\\w+\") has no default", PROBLEM_REFUSED,
     "The top entity's generic \\1 has no value", "Give it a default with \":=\".", false},
    {"\\((?:assert\\w*|report) \\w+\\): (.*)", PROBLEM_REFUSED, "This assertion fails: \\1", NULL,
     false},
    {"multiple assignments for (\"\\w+\")", PROBLEM_REFUSED, "\\1 has two drivers",
     "Only one process or statement may assign a signal.", false},
    {"latch infer+ed", PROBLEM_UNSUPPORTED, "This makes a latch, which this GHDL cannot synthesise",
     "Assign the signal on every path, or install GHDL 2.0 or newer.", false},
    {"unhandled|not supported|not yet", PROBLEM_UNSUPPORTED, NULL,
     "It is legal VHDL. Saying the same in another way may get round it.", false},
};

static char *expand(const char *template, const GMatchInfo *match, const char *token)
{
    GString *text = g_string_new(NULL);
    for (const char *at = template; *at; at++) {
        if (*at != '\\') {
            g_string_append_c(text, *at);
            continue;
        }
        at++;
        g_autofree char *group =
            *at == 't' ? g_strdup(token) : g_match_info_fetch(match, *at - '0');
        g_string_append(text, group);
    }
    return g_string_free(text, FALSE);
}

static void state_plainly(const refusal_t *refusal, problem_kind_t kind, problem_t **problem)
{
    const char *lead = kind == PROBLEM_COMPILE   ? "Syntax error"
                       : kind == PROBLEM_REFUSED ? "GHDL refuses this line; Quartus may take it"
                                                 : "GHDL cannot synthesise this line";
    problem_set(problem, kind, "%s: %s%s", lead, refusal->text,
                g_str_has_suffix(refusal->text, ".") ? "" : ".");
}

void advice_give(const draft_t *draft, const refusal_t *refusal, bool is_syntax,
                 problem_t **problem)
{
    const unit_t *unit = refusal->unit;
    int at = refusal->at;
    if (is_syntax && slips_explain_syntax(unit, at, problem))
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(readings); i++) {
        const reading_t *reading = &readings[i];
        /* Newer versions write the standard types in capitals. */
        g_autoptr(GRegex) regex = g_regex_new(reading->pattern, G_REGEX_CASELESS, 0, NULL);
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(regex, refusal->text, 0, &match))
            continue;
        /* What a mend wrote is never certain to be the student's fault. */
        const problem_kind_t kind = is_syntax ? PROBLEM_COMPILE
                                    : reading->kind == PROBLEM_COMPILE && !refusal_is_users(refusal)
                                        ? PROBLEM_REFUSED
                                        : reading->kind;
        g_autofree char *message =
            reading->message ? expand(reading->message, match, unit_token(unit, at)->text) : NULL;
        if (message)
            problem_set(problem, kind, "%s.", message);
        else
            state_plainly(refusal, kind, problem);
        if (reading->advice)
            problem_advise(problem, "%s", reading->advice);
        else if (g_str_has_prefix(refusal->text, "no declaration"))
            slips_advise_on_name(draft->units, unit, at, problem);
        source_blame(unit, at - (reading->points_back && at > 0), problem);
        return;
    }
    state_plainly(refusal, is_syntax ? PROBLEM_COMPILE : PROBLEM_REFUSED, problem);
    source_blame(unit, at, problem);
}

/* Gap: Quartus fills an array from the file that its ram_init_file attribute names. GHDL ignores
 * the attribute, and the memory would be empty. The contents become the signal's initial value. */
#include "core/vhdl/mend/mend_helpers.h"

/* The subtype of a one-dimensional array's elements, as though an object had it. */
static bool find_word(const draft_t *draft, const object_t *memory, object_t *word)
{
    const object_t *type = objects_shape(draft->units, memory).definition;
    return objects_dimensions(type) == 1 && objects_element(type, word);
}

static void declare(unit_t *unit, const object_t *memory, const object_t *word,
                    const char *contents)
{
    g_autofree char *word_subtype = unit_text(word->unit, word->subtype);
    g_autofree char *subtype = unit_text(unit, memory->subtype);
    unit_prepend(
        unit, memory->declaration.from,
        "function cursorlab_fill_%d return %s is variable cursorlab_words : %s; "
        "variable cursorlab_word : %s; constant cursorlab_width : natural := "
        "cursorlab_word'length; "
        "constant cursorlab_size : natural := cursorlab_words'length * cursorlab_width; "
        "constant cursorlab_bits : ieee.numeric_std.unsigned(cursorlab_size - 1 downto 0) := "
        "ieee.numeric_std.resize(ieee.numeric_std.unsigned(%s), cursorlab_size); begin "
        "for cursorlab_i in 0 to cursorlab_words'length - 1 loop "
        "cursorlab_words(cursorlab_words'low + cursorlab_i) := %s(cursorlab_bits("
        "(cursorlab_i + 1) * cursorlab_width - 1 downto cursorlab_i * cursorlab_width)); "
        "end loop; return cursorlab_words; end;",
        memory->at, unit_key(unit, unit_find(unit, memory->subtype, "(") - 1), subtype,
        word_subtype, contents,
        unit_key(word->unit, unit_find(word->unit, word->subtype, "(") - 1));
    unit_remove(unit, (span_t){memory->subtype.to, memory->declaration.to});
    unit_append(unit, memory->subtype.to - 1, ":= cursorlab_fill_%d", memory->at);
}

/* attribute ram_init_file of MEMORY : signal is NAME; */
static bool fill(draft_t *draft, unit_t *unit, const node_t *node, problem_t **problem)
{
    const int at = node->keyword + 3;
    const span_t name = {unit_find(unit, node->span, "is") + 1, node->span.to - 1};
    g_autofree char *written = memory_contents_name(draft, unit, name);
    /* Borrowed frame buffers name a first picture that their users do without. */
    if (written && !memory_contents_exist(draft, unit, written) &&
        outline_assigns(unit, unit_key(unit, at)))
        return true;
    const object_t *memory = objects_find(draft->units, unit, at, unit_key(unit, at));
    object_t word = {0};
    const bool is_plain = memory && memory->kind == OBJECT_SIGNAL && memory->unit == unit &&
                          memory->at == memory->declaration.from + 1 &&
                          unit_is(unit, memory->at + 1, ":") && unit_is(unit, at + 1, ":") &&
                          find_word(draft, memory, &word);
    const shape_t shape = objects_shape(draft->units, is_plain ? &word : NULL);
    if (!is_plain ||
        !text_among(shape.mark, "std_logic_vector std_ulogic_vector unsigned signed")) {
        problem_set(problem, PROBLEM_UNSUPPORTED,
                    "cursorlab takes ram_init_file only on a signal that is declared by itself, "
                    "as an array of vectors.");
        return unit_blame(unit, at, problem);
    }
    g_autofree char *function = memory_contents_add(
        draft, unit, name, (int)MAX(0, type_of_object(draft->units, &word).length), problem);
    if (!function)
        return false;
    /* A constant that holds the name may be declared after the signal. */
    g_autofree char *argument = written ? g_strdup("\"\"") : unit_text(unit, name);
    g_autofree char *contents = g_strdup_printf("%s(%s)", function, argument);
    draft_note(draft, unit, node->keyword);
    declare(unit, memory, &word, contents);
    return true;
}

void mend_memory_attributes(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        const int at = node->keyword;
        if (unit_is(unit, at, "attribute") && unit_is(unit, at + 1, "ram_init_file") &&
            unit_is(unit, at + 2, "of") && !fill(draft, unit, node, &draft->refusal))
            return;
    }
}

/* A design as a set of shapes. A shape is a hash of one gate and of what feeds it, a few gates
 * deep; no name, order or layout of the VHDL goes into it. */
#include "core/grade/likeness/likeness.h"

#include <string.h>

#include "core/bench/open.h"
#include "core/netlist/netlist.h"
#include "core/sim/signal.h"

enum { DEPTH = 3, MAX_WIRES = 1000, MAX_SHAPES = 20000, MAX_TEXT = 200, HEADER_LINES = 30 };

static uint64_t mix(uint64_t hash, uint64_t more)
{
    hash = (hash ^ more) * UINT64_C(0x9e3779b97f4a7c15) + 1;
    hash = (hash ^ hash >> 32) * UINT64_C(0xd6e8feb86659fd93);
    return hash ^ hash >> 32;
}

/* Widths are left out throughout, since a range is as easy to change as a name. */
static bool is_wire(gate_kind_t kind)
{
    return kind == GATE_SIGNAL || kind == GATE_PORT || kind == GATE_NOP || kind == GATE_TRUNCATE ||
           kind == GATE_ZERO_EXTEND || kind == GATE_SIGN_EXTEND;
}

static const net_t *behind_wires(const net_t *net)
{
    for (int i = 0; i < MAX_WIRES && net && net->driver && is_wire(net->driver->kind); i++)
        net = gate_input(net->driver, 0);
    return net;
}

/* The inputs from this one on may come in any order. A case's arms are a concatenation's inputs. */
static uint32_t first_unordered(const gate_t *gate)
{
    switch (gate->kind) {
    case GATE_AND:
    case GATE_OR:
    case GATE_XOR:
    case GATE_NAND:
    case GATE_NOR:
    case GATE_XNOR:
    case GATE_ADD:
    case GATE_MUL:
    case GATE_EQ:
    case GATE_NE:
    case GATE_RESOLVER:
    case GATE_CONCAT:
        return 0;
    case GATE_PMUX:
        return 2;
    default:
        return gate->input_count;
    }
}

/* Without a flip-flop's initial value. */
static uint32_t inputs_that_count(const gate_t *gate)
{
    uint32_t most = gate->kind == GATE_ASYNC_DFF ? 4 : UINT32_MAX;
    if (gate->kind == GATE_DFF)
        most = 2;
    return MIN(gate->input_count, most);
}

static uint64_t own_label(const net_t *net)
{
    const gate_t *gate = net->driver;
    if (!gate)
        return 0;
    if (gate_is_constant(gate->kind))
        return mix(GATE_ZEROS, gate_constant_bits(gate, 0, MIN(net->width, 64)).ones);
    return mix(gate->kind, gate->kind == GATE_EXTRACT ? gate->parameters[0] : 0);
}

static uint64_t deeper_label(const net_t *net, const uint64_t *labels)
{
    const gate_t *gate = net->driver;
    uint64_t ordered = own_label(net), unordered = 0;
    for (uint32_t i = 0; gate && i < inputs_that_count(gate); i++) {
        const net_t *input = behind_wires(gate->inputs[i]);
        const uint64_t label = input ? labels[input->index] : 0;
        if (i < first_unordered(gate))
            ordered = mix(ordered, label);
        else
            unordered += mix(0, label);
    }
    return mix(ordered, unordered);
}

static uint64_t *label_nets(const GPtrArray *nets)
{
    uint64_t *labels = g_new0(uint64_t, nets->len + 1);
    for (int depth = 0; depth <= DEPTH; depth++) {
        uint64_t *deeper = g_new0(uint64_t, nets->len + 1);
        for (guint i = 0; i < nets->len; i++)
            deeper[i] = depth ? deeper_label(nets->pdata[i], labels) : own_label(nets->pdata[i]);
        g_free(labels);
        labels = deeper;
    }
    return labels;
}

static bool is_logic(const gate_t *gate)
{
    return gate && gate->location.file && gate->kind >= GATE_MUX &&
           gate->kind <= GATE_MEMORY_WRITE && gate->kind != GATE_RISING &&
           gate->kind != GATE_FALLING;
}

static bool is_wizards(const project_t *project, const char *file)
{
    for (int line = 1; line <= HEADER_LINES; line++) {
        const char *text = project_location(project, file, line).text;
        if (text && (strstr(text, "megafunction wizard:") || strstr(text, "WIZARD-GENERATED FILE")))
            return true;
    }
    return false;
}

static void add_shape(json_t *lines, const location_t *place, uint64_t label)
{
    g_autofree char *key = g_strdup_printf("%s:%d", place->file, place->line);
    if (!json_object_get(lines, key)) {
        g_autofree char *text = g_strndup(place->text + strspn(place->text, " \t"), MAX_TEXT);
        json_object_set_new_nocheck(lines, key,
                                    json_pack("{s:o, s:i, s:o, s:[]}", "file",
                                              json_text(place->file), "line", place->line, "text",
                                              json_text(text), "shapes"));
    }
    json_array_append_new(json_object_get(json_object_get(lines, key), "shapes"),
                          json_integer((json_int_t)(label & bit_mask(32))));
}

static int compare_lines(const void *left, const void *right)
{
    const json_t *a = *(json_t *const *)left, *b = *(json_t *const *)right;
    const int order = strcmp(json_text_at(a, "file"), json_text_at(b, "file"));
    return order ? order : json_int_at(a, "line") - json_int_at(b, "line");
}

json_t *shapes_of(const check_request_t *request)
{
    const project_request_t wanted = {.paths = request->paths,
                                      .top = request->top,
                                      .exercise_entity = request->exercise->entity,
                                      .shared_parts = request->exercise->shared_parts,
                                      .place = exercise_place(request->exercise)};
    g_autoptr(project_t) project = project_open(&wanted, request->job, NULL);
    g_autoptr(netlist_t) netlist = NULL;
    if (project && project->frontend->check(project, NULL, request->job, NULL))
        netlist = project->frontend->synthesise(project, NULL, request->job, NULL);
    json_t *shapes = json_array();
    if (!netlist)
        return shapes;
    g_autofree uint64_t *labels = label_nets(netlist->nets);
    g_autoptr(json_t) lines = json_object();
    for (guint i = 0, count = 0; i < netlist->nets->len && count < MAX_SHAPES; i++) {
        const gate_t *gate = ((const net_t *)netlist->nets->pdata[i])->driver;
        if (is_logic(gate) && !is_wizards(project, gate->location.file)) {
            add_shape(lines, &gate->location, labels[i]);
            count++;
        }
    }
    g_autoptr(GPtrArray) sorted = g_ptr_array_new();
    for (void *at = json_object_iter(lines); at; at = json_object_iter_next(lines, at))
        g_ptr_array_add(sorted, json_object_iter_value(at));
    g_ptr_array_sort(sorted, compare_lines);
    for (guint i = 0; i < sorted->len; i++)
        json_array_append(shapes, sorted->pdata[i]);
    return shapes;
}

#include "core/course/scene.h"

#include <math.h>
#include <string.h>

#include "core/decode/ps2_protocol.h"
#include "core/sim/trace_rows.h"

#define ENTRY(name) &name##_scene,
static const scene_t *const scenes[] = {
#include "scenes.list"
    NULL};
#undef ENTRY

const scene_t *scene_find(const char *name)
{
    for (const scene_t *const *scene = scenes; *scene; scene++)
        if (strcmp((*scene)->name, name) == 0)
            return *scene;
    return NULL;
}

int scene_find_knob(const scene_t *scene, const char *name)
{
    for (int i = 0; scene->knobs && scene->knobs[i].name; i++)
        if (strcmp(scene->knobs[i].name, name) == 0)
            return i;
    return -1;
}

void scene_initial_knobs(const scene_t *scene, int64_t knobs[SCENE_MAX_KNOBS])
{
    memset(knobs, 0, SCENE_MAX_KNOBS * sizeof *knobs);
    for (int i = 0; scene->knobs && scene->knobs[i].name; i++) {
        g_assert(i < SCENE_MAX_KNOBS);
        knobs[i] = scene->knobs[i].initial;
    }
}

bool knob_parse(const knob_t *knob, const char *text, int64_t *value)
{
    if (!knob->choices)
        return g_ascii_string_to_signed(text, 10, knob->min, knob->max, value, NULL);
    for (int i = 0; knob->choices[i]; i++) {
        if (g_ascii_strcasecmp(knob->choices[i], text) == 0) {
            *value = i;
            return true;
        }
    }
    return false;
}

char *knob_format(const knob_t *knob, int64_t value)
{
    g_autofree char *text = knob->choices ? g_strdup(knob->choices[value])
                                          : g_strdup_printf("%" G_GINT64_FORMAT, value);
    return g_strjoin(" ", text, knob->unit, NULL);
}

int64_t knob_turn(const knob_t *knob, int64_t value, int direction)
{
    if (knob->choices) {
        const int64_t count = g_strv_length((char **)knob->choices);
        return (value + direction + count) % count;
    }
    const int64_t turned = value + direction * MAX(knob->step, 1);
    return CLAMP(turned, knob->min, knob->max);
}

take_t *take_new(const scene_t *scene, const int64_t knobs[SCENE_MAX_KNOBS], problem_t **problem)
{
    g_autoptr(take_t) take = g_new0(take_t, 1);
    take->scene = scene;
    memcpy(take->knobs, knobs, sizeof take->knobs);
    take->trace = trace_new(0);
    take->facts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    take->marks = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return scene->run(take, problem) ? g_steal_pointer(&take) : NULL;
}

void take_free(take_t *take)
{
    if (!take)
        return;
    if (take->free_data && take->data)
        take->free_data(take->data);
    g_hash_table_unref(take->marks);
    g_hash_table_unref(take->facts);
    trace_free(take->trace);
    g_free(take->status);
    g_free(take);
}

void take_number(take_t *take, const char *name, double value)
{
    take_text(take, name, "%.15g", value);
}

void take_text(take_t *take, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_hash_table_insert(take->facts, g_strdup(name), g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void take_mark(take_t *take, const char *name, sim_time_t time)
{
    sim_time_t *stored = g_new(sim_time_t, 1);
    *stored = time;
    g_hash_table_insert(take->marks, g_strdup(name), stored);
}

char *take_fact(const take_t *take, const char *name, problem_t **problem)
{
    const char *at = strchr(name, '@');
    if (!at) {
        const char *fact = g_hash_table_lookup(take->facts, name);
        if (!fact)
            problem_set(problem, PROBLEM_INPUT, "The scene %s has no fact \"%s\".",
                        take->scene->name, name);
        return g_strdup(fact);
    }
    g_autofree char *row_name = g_strndup(name, at - name);
    const trace_row_t *row = row_find(take->trace, row_name, problem);
    sim_time_t time = 0;
    if (!row || !take_time(take, at + 1, &time, problem))
        return NULL;
    return row_text_at(row, time);
}

static bool find_unit(const take_t *take, const char *name, sim_time_t *unit)
{
    const stride_t fixed[] = {
        {.name = "", .duration = 0},
        {.name = "ns", .duration = SIM_NS},
        {.name = "us", .duration = SIM_US},
        {.name = "ms", .duration = SIM_MS},
        {.name = "end", .duration = take->trace->end},
    };
    const sim_time_t *mark = g_hash_table_lookup(take->marks, name);
    for (size_t i = 0; i < G_N_ELEMENTS(fixed) && !mark; i++)
        if (strcmp(fixed[i].name, name) == 0)
            mark = &fixed[i].duration;
    for (int i = 0; i < SCENE_STRIDES && !mark; i++)
        if (g_strcmp0(take->strides[i].name, name) == 0)
            mark = &take->strides[i].duration;
    if (mark)
        *unit = *mark;
    return mark != NULL;
}

bool take_time(const take_t *take, const char *text, sim_time_t *time, problem_t **problem)
{
    *time = 0;
    for (const char *at = text; *at;) {
        const int sign = *at == '-' ? -1 : 1;
        at += *at == '-' || *at == '+';
        const size_t digits = strspn(at, "0123456789."), length = strcspn(at, "+-");
        g_autofree char *number = g_strndup(at, digits);
        g_autofree char *name = g_strndup(at + digits, length - digits);
        const double amount = digits ? g_ascii_strtod(number, NULL) : 1;
        sim_time_t unit = 0;
        if (!find_unit(take, name, &unit) || (!*name && amount != 0))
            return problem_set(problem, PROBLEM_INPUT,
                               "In the time \"%s\", \"%s\" is no unit, stride or mark of the "
                               "scene %s.",
                               text, name, take->scene->name);
        *time += sign * llroundl((long double)amount * unit);
        at += length;
    }
    return true;
}

static void reading_clear(void *data)
{
    reading_t *reading = data;
    g_free(reading->label);
    g_free(reading->value);
}

uint8_t gesture_buttons(gesture_t gesture)
{
    return (gesture.left ? PS2_BUTTON_LEFT : 0) | (gesture.right ? PS2_BUTTON_RIGHT : 0) |
           (gesture.middle ? PS2_BUTTON_MIDDLE : 0);
}

GArray *readings_new(void)
{
    GArray *readings = g_array_new(FALSE, FALSE, sizeof(reading_t));
    g_array_set_clear_func(readings, reading_clear);
    return readings;
}

void readings_add(GArray *readings, const char *label, tone_t tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const reading_t reading = {g_strdup(label), g_strdup_vprintf(format, arguments), tone};
    va_end(arguments);
    g_array_append_val(readings, reading);
}

#include "core/course/scene.h"

#include <math.h>
#include <string.h>

#include "core/decode/ps2_protocol.h"

static bool run_nothing(G_GNUC_UNUSED scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    return true;
}

const scene_t scene_of_text_alone = {.name = "none", .run = run_nothing};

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

scene_run_t *scene_run_new(const scene_t *scene, const int64_t knobs[SCENE_MAX_KNOBS],
                           problem_t **problem)
{
    g_autoptr(scene_run_t) run = g_new0(scene_run_t, 1);
    run->scene = scene;
    memcpy(run->knobs, knobs, sizeof run->knobs);
    run->trace = trace_new(0);
    run->parts = g_ptr_array_new_with_free_func(scene_part_free);
    run->facts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    run->marks = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    return scene->run(run, problem) ? g_steal_pointer(&run) : NULL;
}

void scene_run_free(scene_run_t *run)
{
    if (!run)
        return;
    if (run->free_data && run->data)
        run->free_data(run->data);
    else
        g_free(run->data);
    picture_free(run->picture);
    g_ptr_array_unref(run->parts);
    g_hash_table_unref(run->marks);
    g_hash_table_unref(run->facts);
    trace_free(run->trace);
    g_free(run->status);
    g_free(run);
}

void scene_set_number(scene_run_t *run, const char *name, double value)
{
    scene_set_text(run, name, "%.15g", value);
}

void scene_set_text(scene_run_t *run, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_hash_table_insert(run->facts, g_strdup(name), g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void scene_set_mark(scene_run_t *run, const char *name, sim_time_t time)
{
    sim_time_t *stored = g_new(sim_time_t, 1);
    *stored = time;
    g_hash_table_insert(run->marks, g_strdup(name), stored);
}

char *scene_get_fact(const scene_run_t *run, const char *name, problem_t **problem)
{
    const char *at = strchr(name, '@');
    if (!at) {
        const char *fact = g_hash_table_lookup(run->facts, name);
        if (!fact)
            problem_set(problem, PROBLEM_INPUT, "The scene %s has no fact \"%s\".",
                        run->scene->name, name);
        return g_strdup(fact);
    }
    g_autofree char *row_name = g_strndup(name, at - name);
    const trace_row_t *row = row_find(run->trace, row_name, problem);
    sim_time_t time = 0;
    if (!row || !scene_parse_time(run, at + 1, &time, problem))
        return NULL;
    return row_text_at(row, time);
}

static bool find_unit(const scene_run_t *run, const char *name, sim_time_t *unit)
{
    const stride_t fixed[] = {
        {.name = "", .duration = 0},
        {.name = "ns", .duration = SIM_NS},
        {.name = "us", .duration = SIM_US},
        {.name = "ms", .duration = SIM_MS},
        {.name = "end", .duration = run->trace->end},
    };
    const sim_time_t *mark = g_hash_table_lookup(run->marks, name);
    for (size_t i = 0; i < G_N_ELEMENTS(fixed) && !mark; i++)
        if (strcmp(fixed[i].name, name) == 0)
            mark = &fixed[i].duration;
    for (int i = 0; i < SCENE_STRIDES && !mark; i++)
        if (g_strcmp0(run->strides[i].name, name) == 0)
            mark = &run->strides[i].duration;
    if (mark)
        *unit = *mark;
    return mark != NULL;
}

bool scene_parse_time(const scene_run_t *run, const char *text, sim_time_t *time,
                      problem_t **problem)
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
        if (!find_unit(run, name, &unit) || (!*name && amount != 0))
            return problem_set(problem, PROBLEM_INPUT,
                               "In the time \"%s\", \"%s\" is no unit, stride or mark of the "
                               "scene %s.",
                               text, name, run->scene->name);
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
    return ARRAY_NEW_CLEARED_BY(reading_t, reading_clear);
}

void readings_add(GArray *readings, const char *label, tone_t tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const reading_t reading = {g_strdup(label), g_strdup_vprintf(format, arguments), tone};
    va_end(arguments);
    g_array_append_val(readings, reading);
}

/* The lines and values that the code view shows of each C model, against the same files compiled
 * with no probes, and with gcov watching. */
#include <dlfcn.h>

#include "core/bench/rig.h"
#include "core/check/exercise.h"
#include "core/engine/model/model_design.h"
#include "core/replay/code_run.h"
#include "tests/support/code_samples.h"
#include "tests/support/harness.h"

enum { RANDOM_CLOCKS = 60 };

typedef struct {
    char *folder;
    void *library;
    const model_t *plain;
    const exercise_t *exercise;
    GHashTable *seen; /* the ways through the code that have been compared */
    unsigned values;
} comparison_t;

static char *run_shell(const char *folder, const char *script)
{
    g_autofree char *program = harness_program();
    g_autofree char *build = g_path_get_dirname(program), *root = files_data_path("");
    char *output = NULL;
    int status = 0;
    const char *argv[] = {"sh", "-ec", script, "sh", root, build, NULL};
    ck_assert(g_spawn_sync(folder, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output,
                           NULL, &status, NULL));
    ck_assert_msg(status == 0, "%s failed", script);
    return output;
}

static void load_plain_models(comparison_t *comparison)
{
    comparison->folder = harness_folder();
    harness_write(comparison->folder, "counts.c",
                  "void __gcov_reset(void), __gcov_dump(void);\n"
                  "void forget_counts(void) { __gcov_reset(); }\n"
                  "void write_counts(void) { __gcov_dump(); }\n");
    g_free(run_shell(comparison->folder,
                     "gcc -O0 --coverage -fPIC -I\"$1\" -c \"$1\"/core/model/*.c\n"
                     "for file in \"$1\"/core/labs/*/*_adapter.c; do\n"
                     "    printf '#include \"%s\"\\n' \"$file\" >adapter-$(basename \"$file\")\n"
                     "done\n"
                     "gcc -fPIC -I\"$1\" -I\"$2/generated\" $(pkg-config --cflags glib-2.0) -c "
                     "adapter-*.c counts.c\n"
                     "gcc --coverage -shared -Wl,-Bsymbolic -o plain.so *.o"));
    g_autofree char *path = g_build_filename(comparison->folder, "plain.so", NULL);
    comparison->library = dlopen(path, RTLD_LAZY);
    ck_assert_msg(comparison->library, "%s", dlerror());
}

static void call(const comparison_t *comparison, const char *name)
{
    void (*function)(void) = NULL;
    *(void **)&function = dlsym(comparison->library, name);
    function();
}

static const code_source_t *source_named(const code_trace_t *trace, const char *path)
{
    for (int i = 0; i < (int)trace->steps->len; i++)
        if (g_str_has_suffix(path, code_trace_step(trace, i)->span.source->file))
            return code_trace_step(trace, i)->span.source;
    return NULL;
}

/* gcov counts a function's closing brace, and may not count a break, which is no code of its own.
 * Of a statement over several lines it may count only some, so one that is marked needs any one of
 * them. */
static void compare_file(const code_trace_t *trace, const json_t *file)
{
    const char *path = json_string_value(json_object_get(file, "file"));
    const code_source_t *source = source_named(trace, path);
    g_autoptr(GHashTable) ran = g_hash_table_new(NULL, NULL);
    const json_t *lines = json_object_get(file, "lines");
    for (size_t i = 0; i < json_array_size(lines); i++) {
        const json_t *entry = json_array_get(lines, i);
        const int line = (int)json_integer_value(json_object_get(entry, "line_number"));
        if (json_integer_value(json_object_get(entry, "count")) == 0)
            continue;
        g_hash_table_add(ran, GINT_TO_POINTER(line));
        ck_assert_msg(source && (code_trace_first_on(trace, source, line) != CODE_NO_STEP ||
                                 g_str_equal(source->lines[line - 1], "}")),
                      "%s:%d ran, and is not marked", path, line);
    }
    for (int i = 0; i < (int)trace->steps->len; i++) {
        const code_span_t *span = &code_trace_step(trace, i)->span;
        bool has_run = span->source != source ||
                       g_str_has_suffix(source->lines[span->first_line - 1], " break;");
        for (int line = span->first_line; line <= span->last_line; line++)
            has_run |= g_hash_table_contains(ran, GINT_TO_POINTER(line));
        ck_assert_msg(has_run, "%s:%d is marked, and did not run", path, span->first_line);
    }
}

static void compare_lines(const comparison_t *comparison, const code_trace_t *trace)
{
    call(comparison, "write_counts");
    g_autofree char *output = run_shell(comparison->folder, "gcov -jt *.gcda; rm *.gcda");
    g_auto(GStrv) reports = g_strsplit(g_strchomp(output), "\n", -1);
    ck_assert_uint_gt(g_strv_length(reports), 10);
    for (char **text = reports; *text; text++) {
        g_autoptr(json_t) report = json_loads(*text, 0, NULL);
        const json_t *file = json_array_get(json_object_get(report, "files"), 0);
        ck_assert_ptr_nonnull(file);
        compare_file(trace, file);
    }
}

static bool shows(const model_t *model, const code_value_t *value, const char *text,
                  const void *state)
{
    const uint64_t level =
        slot_read(state, (model_slot_t){(size_t)value->slot, (size_t)value->size});
    if (g_str_has_prefix(text, "0b"))
        return g_ascii_strtoull(text + 2, NULL, 2) == level;
    if (!g_ascii_isalpha(*text))
        return ((uint64_t)g_ascii_strtoll(text, NULL, 0) & bit_mask(8 * (uint32_t)value->size)) ==
               level;
    g_autofree char *name = g_ascii_strdown(text, -1);
    for (size_t i = 0; i < model->field_count; i++)
        if (model->fields[i].states && model->fields[i].slot.offset == (size_t)value->slot)
            return g_str_has_suffix(name, model->fields[i].states[level]);
    return true; /* the adapter has no names for it */
}

/* The first mention of a member shows it before the clock, and the last assignment after it. */
static void compare_values(comparison_t *comparison, const code_trace_t *trace, const void *before,
                           const void *after)
{
    for (guint i = 0; i < trace->values->len; i++) {
        const code_value_t *value = code_trace_value(trace, i);
        bool is_first = value->slot != CODE_NO_SLOT, is_last = is_first && value->use == CODE_SET;
        for (guint j = 0; j < trace->values->len; j++) {
            const code_value_t *other = code_trace_value(trace, j);
            if (other->slot == value->slot && other->use == CODE_SET && other != value) {
                is_first &= other->step > value->step && j > i;
                is_last &= other->step < value->step;
            }
        }
        ck_assert_msg(!is_first || shows(comparison->plain, value, value->before, before),
                      "%s:%d: %s was not %s", value->source->file, value->line, value->name,
                      value->before);
        ck_assert_msg(!is_last || shows(comparison->plain, value, value->after, after),
                      "%s:%d: %s is not %s", value->source->file, value->line, value->name,
                      value->after);
        comparison->values += is_first + is_last;
    }
}

static char *way_through(const code_trace_t *trace)
{
    GString *way = g_string_new(NULL);
    for (int i = 0; i < (int)trace->steps->len; i++)
        g_string_append_printf(way, "%d ", code_trace_step(trace, i)->span.first_line);
    return g_string_free(way, FALSE);
}

static void compare_part(const scene_part_t *part, const GArray *times, void *context)
{
    comparison_t *comparison = context;
    const model_t *plain = comparison->plain;
    g_autoptr(design_t) design = exercise_load_reference(
        comparison->exercise, (const char *const *)part->generics, NULL, NULL);
    g_autoptr(code_run_t) run = code_run_new(design, part->inputs, NULL);
    g_autofree void *state = g_malloc(plain->state_size);
    for (guint i = 0; i < times->len; i++) {
        g_autoptr(code_trace_t) trace =
            code_run_trace(run, NULL, g_array_index(times, sim_time_t, i));
        if (!g_hash_table_add(comparison->seen, way_through(trace)))
            continue;
        memcpy(state, model_state(design), plain->state_size);
        call(comparison, "forget_counts");
        if (plain->settle)
            plain->settle(state);
        if (plain->tick)
            plain->tick(state);
        compare_lines(comparison, trace);
        compare_values(comparison, trace, model_state(design), state);
    }
}

/* For what no scene does, such as a reset. */
static void compare_random_inputs(comparison_t *comparison)
{
    const model_t *model = comparison->plain;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(trace_t) inputs = trace_new(0);
    g_autoptr(GArray) times = ARRAY_NEW(sim_time_t);
    for (sim_time_t time = 0; time < RANDOM_CLOCKS * RIG_PIXEL_PERIOD; time += RIG_PIXEL_PERIOD) {
        g_array_append_val(times, time);
        for (const model_field_t *field = model->fields; field < model->fields + model->field_count;
             field++) {
            const bool rests = g_str_equal(field->name, "rst_i") && g_rand_int_range(random, 0, 20);
            if (field->kind == FIELD_CLOCK_IN && time == 0)
                trace_add_clock(inputs, field->name, RIG_PIXEL_PERIOD);
            else if (field->role == SIGNAL_IN && field->kind == FIELD_DATA)
                scene_drive(inputs, field->name, time,
                            rests ? 0 : g_rand_int(random) >> g_rand_int_range(random, 22, 32));
        }
    }
    compare_part(&(scene_part_t){.inputs = inputs}, times, comparison);
}

START_TEST(the_marked_lines_are_those_that_gcov_saw_run)
{
    comparison_t comparison = {0};
    load_plain_models(&comparison);
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        if ((*exercise)->reference_file)
            continue;
        g_autofree char *name = g_strconcat((*exercise)->judge->model->name, "_model", NULL);
        g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        comparison.plain = dlsym(comparison.library, name);
        ck_assert_msg(comparison.plain, "there is no %s", name);
        comparison.exercise = *exercise;
        comparison.seen = seen;
        comparison.values = 0;
        code_samples_visit((*exercise)->name, compare_part, &comparison);
        compare_random_inputs(&comparison);
        /* The buffer has no branch, and keeps nothing. */
        const bool is_logic = !comparison.plain->tick;
        ck_assert_msg(g_hash_table_size(seen) > !is_logic && (is_logic || comparison.values > 0),
                      "too little of %s was compared", name);
    }
    g_free(comparison.folder);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_marked_lines_are_those_that_gcov_saw_run);
}

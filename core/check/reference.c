/* An exercise's reference: a C model, or a design in VHDL that is opened when it is first needed.
 */
#include "core/check/exercise.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/bench/open.h"

/* What has been made of one file. All of it lasts, as the exercises do. */
typedef struct {
    project_t *project;
    GHashTable *interfaces; /* from its generics, as one string, to a model_t */
} opened_t;

static GMutex lock;
static GHashTable *files; /* from `reference_file` to opened_t */

/* A mistake in the reference is never the student's. */
static void blame_reference(const exercise_t *exercise, problem_t *cause, problem_t **problem)
{
    if (problem_status(cause) == STATUS_CANNOT_JUDGE) {
        problem_propagate(problem, cause);
        return;
    }
    problem_set(problem, PROBLEM_INPUT, "The reference of %s is faulty. %s", exercise->name,
                cause->message);
    problem_locate(
        problem, location_at(exercise->reference_file, cause->location.line, cause->location.text));
    problem_free(cause);
}

/* The entity has the file's name. */
static project_t *open_project(const exercise_t *exercise, job_t *job, problem_t **problem)
{
    g_autofree char *path = files_data_path(exercise->reference_file);
    g_autofree char *entity = g_path_get_basename(path);
    const project_request_t request = {.paths = (const char *[]){path, NULL},
                                       .top = g_strdelimit(entity, ".", '\0')};
    return project_open(&request, job, problem);
}

static opened_t *open_once(const exercise_t *exercise, job_t *job, problem_t **problem)
{
    g_mutex_lock(&lock);
    if (!files)
        files = g_hash_table_new(g_str_hash, g_str_equal);
    opened_t *opened = g_hash_table_lookup(files, exercise->reference_file);
    project_t *project = opened ? NULL : open_project(exercise, job, problem);
    if (project) {
        opened = g_new(opened_t, 1);
        *opened = (opened_t){project, g_hash_table_new(g_str_hash, g_str_equal)};
        g_hash_table_insert(files, (char *)exercise->reference_file, opened);
    }
    g_mutex_unlock(&lock);
    return opened;
}

static bool is_declared_unsigned(const entity_t *entity, const char *port)
{
    for (size_t i = 0; i < entity->port_count; i++)
        if (text_key(entity->ports[i].name) == text_key(port))
            return g_str_has_prefix(text_key(entity->ports[i].subtype), "unsigned");
    return false;
}

static model_t *describe(const entity_t *entity, const design_t *design)
{
    model_field_t *fields = g_new(model_field_t, design->port_count);
    for (uint32_t i = 0; i < design->port_count; i++) {
        const signal_t *port = &design->signals[i];
        fields[i] = (model_field_t){.name = text_intern(port->name),
                                    .role = port->role,
                                    .width = port->width,
                                    .is_signed = port->is_signed,
                                    .is_unsigned = is_declared_unsigned(entity, port->name)};
    }
    model_generic_t *generics = g_new(model_generic_t, entity->generic_count);
    for (size_t i = 0; i < entity->generic_count; i++)
        generics[i] = (model_generic_t){.name = entity->generics[i].name,
                                        .type = entity->generics[i].subtype,
                                        .default_value = entity->generics[i].default_value};
    model_t *model = g_new(model_t, 1);
    *model = (model_t){.name = entity->name,
                       .fields = fields,
                       .field_count = design->port_count,
                       .generics = generics,
                       .generic_count = entity->generic_count};
    return model;
}

/* The interface under these generics. If it is not known yet, `design` tells it, unless NULL. */
static const model_t *keep_interface(opened_t *opened, const char *const *generics,
                                     const design_t *design)
{
    g_autofree char *key = generics ? g_strjoinv(" ", (char **)generics) : g_strdup("");
    g_mutex_lock(&lock);
    model_t *model = g_hash_table_lookup(opened->interfaces, key);
    if (!model && design) {
        model = describe(project_top(opened->project), design);
        g_hash_table_insert(opened->interfaces, g_steal_pointer(&key), model);
    }
    g_mutex_unlock(&lock);
    return model;
}

design_t *exercise_load_reference(const exercise_t *exercise, const char *const *generics,
                                  job_t *job, problem_t **problem)
{
    if (!exercise_is_usable(exercise, problem))
        return NULL;
    if (!exercise->reference_file)
        return model_load(exercise->judge->model, generics, job, problem);
    problem_t *cause = NULL;
    opened_t *opened = open_once(exercise, job, &cause);
    design_t *design =
        opened ? design_load(opened->project, ENGINE_FAST, generics, job, &cause) : NULL;
    if (design)
        keep_interface(opened, generics, design);
    else
        blame_reference(exercise, cause, problem);
    return design;
}

bool exercise_interface(const exercise_t *exercise, const char *const *generics, job_t *job,
                        const model_t **interface, problem_t **problem)
{
    *interface = exercise->model;
    if (!exercise->reference_file || exercise->judge->is_for_test_benches)
        return true;
    opened_t *opened = open_once(exercise, job, NULL);
    *interface = opened ? keep_interface(opened, generics, NULL) : NULL;
    if (*interface)
        return true;
    g_autoptr(design_t) design = exercise_load_reference(exercise, generics, job, problem);
    if (design)
        *interface = keep_interface(open_once(exercise, job, NULL), generics, NULL);
    return design != NULL;
}

/* Holds a student's entity against an exercise's model. A difference is PROBLEM_PORTS, with the
 * line to write. Extra outputs are free. */
#include "core/check/check_stages.h"

#include <string.h>

static const char *mode_of(const model_field_t *field)
{
    static const char *const modes[] = {
        [SIGNAL_IN] = "in", [SIGNAL_OUT] = "out", [SIGNAL_INOUT] = "inout"};
    return modes[field->role];
}

char *ports_declaration(const model_field_t *field)
{
    if (field->width == 1)
        return g_strdup_printf("%s : %s std_logic", field->name, mode_of(field));
    const char *type = field->is_unsigned ? "unsigned" : "std_logic_vector";
    if (field->is_signed)
        type = "signed";
    return g_strdup_printf("%s : %s %s(%u downto 0)", field->name, mode_of(field), type,
                           field->width - 1);
}

static const declaration_t *find_declaration(const declaration_t *list, size_t count,
                                             const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (g_ascii_strcasecmp(list[i].name, name) == 0)
            return &list[i];
    return NULL;
}

static bool locate(const project_t *project, int line, problem_t **problem)
{
    const char *file = project_top(project)->file;
    return problem_locate(problem, project_location(project, file, line));
}

static bool advise_port(const model_field_t *field, const char *verb, problem_t **problem)
{
    g_autofree char *declaration = ports_declaration(field);
    return problem_advise(problem, "%s \"%s\".", verb, declaration);
}

/* "hsync" for "hsync_o": the likeliest reason for a missing port. */
static const declaration_t *find_without_suffix(const entity_t *entity, const char *name)
{
    const char *suffix = strrchr(name, '_');
    g_autofree char *stem = g_strndup(name, suffix ? (size_t)(suffix - name) : 0);
    return find_declaration(entity->ports, entity->port_count, stem);
}

static bool port_matches(const model_field_t *field, const project_t *project, problem_t **problem)
{
    const entity_t *entity = project_top(project);
    const declaration_t *port = find_declaration(entity->ports, entity->port_count, field->name);
    if (!port) {
        const declaration_t *near = find_without_suffix(entity, field->name);
        problem_set(problem, PROBLEM_PORTS, "The entity %s has no port %s.", entity->name,
                    field->name);
        advise_port(field, near ? "Ports are found by name, so write" : "Add the port", problem);
        return locate(project, near ? near->line : entity->line, problem);
    }
    const bool reads_its_output = field->role == SIGNAL_OUT && strcmp(port->mode, "in") != 0;
    if (strcmp(port->mode, mode_of(field)) == 0 || reads_its_output)
        return true;
    problem_set(problem, PROBLEM_PORTS, "The port %s is \"%s\", and must be \"%s\".", port->name,
                port->mode, mode_of(field));
    advise_port(field, "Write", problem);
    return locate(project, port->line, problem);
}

static bool generics_match(const model_t *model, const project_t *project, problem_t **problem)
{
    const entity_t *entity = project_top(project);
    for (size_t i = 0; i < model->generic_count; i++) {
        const model_generic_t *wanted = &model->generics[i];
        const declaration_t *generic =
            find_declaration(entity->generics, entity->generic_count, wanted->name);
        if (generic && generic->default_value)
            continue;
        if (generic)
            problem_set(problem, PROBLEM_PORTS, "The generic %s has no default.", generic->name);
        else
            problem_set(problem, PROBLEM_PORTS, "The entity %s has no generic %s.", entity->name,
                        wanted->name);
        problem_advise(problem, "%s \"%s : %s := %s\".", generic ? "Write" : "Add the generic",
                       wanted->name, wanted->type, wanted->default_value);
        return locate(project, generic ? generic->line : entity->line, problem);
    }
    return true;
}

bool ports_match_entity(const model_t *model, const project_t *project, problem_t **problem)
{
    for (size_t i = 0; i < model->field_count && model->fields[i].role != SIGNAL_INNER; i++)
        if (!port_matches(&model->fields[i], project, problem))
            return false;
    return generics_match(model, project, problem);
}

bool ports_match_design(const model_t *model, const design_t *design, const project_t *project,
                        problem_t **problem)
{
    const entity_t *entity = project_top(project);
    for (size_t i = 0; i < model->field_count && model->fields[i].role != SIGNAL_INNER; i++) {
        const model_field_t *field = &model->fields[i];
        const int port = design_find_port(design, field->name);
        if (port >= 0 && design->signals[port].width == field->width)
            continue;
        if (port < 0)
            problem_set(problem, PROBLEM_PORTS, "The port %s has a type that is no pin's.",
                        field->name);
        else
            problem_set(problem, PROBLEM_PORTS, "The port %s is %u bit%s wide, and must be %u.",
                        field->name, design->signals[port].width,
                        design->signals[port].width == 1 ? "" : "s", field->width);
        advise_port(field, "Write", problem);
        return locate(project,
                      find_declaration(entity->ports, entity->port_count, field->name)->line,
                      problem);
    }
    return true;
}

#include "core/engine/model/model_design.h"

static bool parse_literal(const char *text, uint64_t *value)
{
    static const char *const levels[] = {"'0'", "'1'", "false", "true"};
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++) {
        *value = i % 2;
        if (g_ascii_strcasecmp(text, levels[i]) == 0)
            return true;
    }
    char *end = NULL;
    *value = (uint64_t)g_ascii_strtoll(text, &end, 10);
    return end != text && *end == '\0';
}

static bool set_generic(model_design_t *self, const char *name, const char *literal,
                        problem_t **problem)
{
    const model_t *model = self->model;
    for (size_t i = 0; i < model->generic_count; i++) {
        if (g_ascii_strcasecmp(model->generics[i].name, name) != 0)
            continue;
        uint64_t *value = &self->generic_values[i];
        const uint32_t bits = 8 * model->generics[i].slot.size;
        if (!parse_literal(literal, value) ||
            (*value > bit_mask(bits) && (uint64_t)sign_extend(*value, bits) != *value))
            return problem_set(problem, PROBLEM_USAGE, "The %s model cannot take %s for %s.",
                               model->name, literal, name);
        return true;
    }
    return problem_set(problem, PROBLEM_USAGE, "The %s model has no generic %s.", model->name,
                       name);
}

static bool set_generics(model_design_t *self, const char *const *generics, problem_t **problem)
{
    const model_t *model = self->model;
    for (size_t i = 0; i < model->generic_count; i++)
        if (!set_generic(self, model->generics[i].name, model->generics[i].default_value, problem))
            return false;
    for (; generics && *generics; generics++) {
        g_auto(GStrv) parts = g_strsplit(*generics, "=", 2);
        if (g_strv_length(parts) != 2)
            return problem_set(problem, PROBLEM_USAGE, "\"%s\" is not NAME=VALUE.", *generics);
        if (!set_generic(self, parts[0], parts[1], problem))
            return false;
    }
    return true;
}

static void *model_block(design_t *design, size_t *size)
{
    model_design_t *self = (model_design_t *)design;
    *size = self->block_size;
    return self->block;
}

static void model_free(design_t *design)
{
    model_design_t *self = (model_design_t *)design;
    g_free(self->log);
    g_free(self->block);
    g_free(self->counted);
    g_free(self->tried);
    g_free(self->generic_values);
    g_free(self->signals);
    g_free(self);
}

static const design_ops_t model_ops = {
    .start = model_start,
    .run = model_run,
    .get = model_get,
    .state = model_block,
    .free = model_free,
};

static void describe_fields(model_design_t *self)
{
    self->clock_port = -1;
    for (size_t i = 0; i < self->model->field_count; i++) {
        const model_field_t *field = &self->model->fields[i];
        self->signals[i] = (signal_t){
            .name = field->name,
            .role = field->role,
            .width = field->width,
            .is_signed = field->is_signed,
            .states = field->states,
            .is_array = field->width > 1,
            .left = (int32_t)field->width - 1,
        };
        self->design.port_count += field->role != SIGNAL_INNER;
        self->has_pads |= field->role == SIGNAL_INOUT;
        if (field->kind == FIELD_CLOCK_IN)
            self->clock_port = (int)i;
    }
}

design_t *model_load(const model_t *model, const char *const *generics, job_t *job,
                     problem_t **problem)
{
    model_design_t *self = g_new0(model_design_t, 1);
    self->model = model;
    self->signals = g_new0(signal_t, model->field_count);
    self->generic_values = g_new0(uint64_t, model->generic_count + 1);
    self->block_size = sizeof(model_block_t) + model->state_size;
    self->block = g_malloc0(self->block_size);
    self->counted = g_malloc(model->state_size);
    self->tried = g_malloc(model->state_size);
    self->log = g_new(tap_change_t, MODEL_LOG_SIZE);
    self->design = (design_t){
        .ops = &model_ops,
        .engine = ENGINE_MODEL,
        .name = model->name,
        .signals = self->signals,
        .signal_count = (uint32_t)model->field_count,
        .job = job,
    };
    describe_fields(self);
    design_init(&self->design);
    g_autoptr(design_t) design = &self->design;
    return set_generics(self, generics, problem) ? g_steal_pointer(&design) : NULL;
}

void *model_state(design_t *design)
{
    g_assert(design->ops == &model_ops);
    return ((model_design_t *)design)->block->state;
}

uint64_t model_read(design_t *design, model_slot_t slot)
{
    return slot_read(model_state(design), slot);
}

void model_skip_nothing(G_GNUC_UNUSED void *state, G_GNUC_UNUSED uint32_t clocks)
{
}

uint32_t model_no_mark(G_GNUC_UNUSED const void *state)
{
    return UINT32_MAX;
}

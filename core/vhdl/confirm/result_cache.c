/* Confirmations in the cache, by the source, the netlist and the inputs of the runs. */
#include "core/vhdl/confirm/confirm_stages.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/ghdl/private_copy.h"
#include "core/vhdl/vhdl_project.h"

static void add_number(cache_key_t *key, int64_t number)
{
    cache_key_add(key, &number, sizeof number);
}

static void add_sources(cache_key_t *key, const project_t *project)
{
    g_autoptr(draft_t) draft = draft_copy(project->units);
    copy_add_to_key(draft, key);
    for (guint i = 0; i < project->units->len; i++)
        cache_key_add(key, ((const unit_t *)project->units->pdata[i])->source->name, -1);
}

static void add_design(cache_key_t *key, const design_t *design)
{
    const fast_design_t *fast = fast_design_of(design);
    const vhdl_source_t *source = vhdl_source_of(design);
    project_t *project = source->project;
    add_sources(key, project);
    const char *const *generics = (const char *const *)source->generics;
    g_autofree char *dump = ghdl_synthesise(project, generics, NULL, NULL);
    cache_key_add(key, dump ? dump : "", -1);
    for (; generics && *generics; generics++)
        cache_key_add(key, *generics, -1);
    for (guint i = 0; i < fast->circuit->variables->len; i++)
        add_number(key, (int64_t)circuit_variable(fast->circuit, i)->power_up);
}

/* A sweep has millions of entries, too many for the key's own hash. */
static void add_reel(cache_key_t *key, const tape_segment_t *segment)
{
    uint64_t digest = segment->previous.entries;
    for (guint i = 0; i < segment->entries->len; i++) {
        const tape_entry_t *entry = &g_array_index(segment->entries, tape_entry_t, i);
        const uint64_t words[] = {(uint64_t)entry->time, entry->level, entry->port};
        for (size_t j = 0; j < G_N_ELEMENTS(words); j++)
            digest = (digest ^ digest >> 29 ^ words[j]) * UINT64_C(0x9e3779b97f4a7c15);
    }
    const int64_t summary[] = {segment->start, segment->end, (int64_t)digest};
    cache_key_add(key, summary, sizeof summary);
}

cache_key_t *cached_confirmation_key(const confirm_request_t *request)
{
    cache_key_t *key = cache_key_new("confirmation");
    const ghdl_t *ghdl = ghdl_find(NULL, NULL);
    cache_key_add(key, ghdl ? ghdl->identity : "", -1);
    add_number(key, request->budget);
    add_design(key, request->design);
    for (uint32_t i = 0; i < request->wiring.clock_count; i++) {
        const clock_input_t *clock = &request->wiring.clocks[i];
        const int64_t summary[] = {clock->pin.port, clock->pin.bit, clock->period};
        cache_key_add(key, summary, sizeof summary);
    }
    for (guint i = 0; i < request->failures->len; i++) {
        const tape_point_t *failure = &g_array_index(request->failures, tape_point_t, i);
        add_number(key, failure->time);
        for (const tape_segment_t *segment = failure->mark.segment; segment;
             segment = segment->previous.segment)
            add_reel(key, segment);
    }
    const GPtrArray *segments = tape_all_reels(request->design);
    for (guint i = 0; i < segments->len; i++)
        add_reel(key, segments->pdata[i]);
    return key;
}

bool cached_confirmation_load(cache_key_t *key, confirmation_t *confirmation)
{
    g_autofree char *text = cache_load(key, NULL);
    json_t *kept = text ? json_loads(text, 0, NULL) : NULL;
    int agreement = 0, kind = 0, line = 0;
    json_int_t spent = 0;
    json_t *message = NULL, *advice = NULL, *file = NULL, *source_line = NULL;
    const bool is_read = json_unpack(kept, "[i, I, i, o, o, o, i, o]", &agreement, &spent, &kind,
                                     &message, &advice, &file, &line, &source_line) == 0;
    if (is_read)
        *confirmation = (confirmation_t){.agreement = (agreement_t)agreement, .spent = spent};
    if (is_read && json_is_string(message)) {
        problem_t **reason = &confirmation->reason;
        problem_set(reason, (problem_kind_t)kind, "%s", json_string_value(message));
        problem_locate(reason,
                       location_at(json_string_value(file), line, json_string_value(source_line)));
        (*reason)->advice = g_strdup(json_string_value(advice));
    }
    json_decref(kept);
    return is_read;
}

void cached_confirmation_store(cache_key_t *key, const confirmation_t *confirmation)
{
    const problem_t reason = confirmation->reason ? *confirmation->reason : (problem_t){0};
    json_t *kept =
        json_pack("[i, I, i, s?, s?, s?, i, s?]", (int)confirmation->agreement,
                  (json_int_t)confirmation->spent, (int)reason.kind, reason.message, reason.advice,
                  reason.location.file, reason.location.line, reason.location.text);
    char *text = json_dumps(kept, JSON_COMPACT);
    if (text)
        cache_store(key, text, strlen(text));
    free(text);
    json_decref(kept);
}

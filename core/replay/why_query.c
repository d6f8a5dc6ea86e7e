#include "core/replay/why_query.h"

static void clear_account(void *account)
{
    g_array_unref(((account_t *)account)->steps);
}

static inquiry_t *begin(replay_t *replay, inspector_t *inspector, const char *name, sim_time_t time)
{
    inquiry_t *inquiry = g_new(inquiry_t, 1);
    *inquiry = (inquiry_t){.signal = -1,
                           .name = g_strdup(name),
                           .time = time,
                           .accounts = g_array_new(FALSE, FALSE, sizeof(account_t)),
                           .replay = replay,
                           .inspector = inspector};
    g_array_set_clear_func(inquiry->accounts, clear_account);
    player_seek(replay->player, time);
    return inquiry;
}

static account_t explain(const inquiry_t *inquiry, sim_time_t time, bool at_edge)
{
    static const account_kind_t kinds[] = {[WHY_ASSIGNED] = ACCOUNT_NOW,
                                           [WHY_HELD] = ACCOUNT_HELD,
                                           [WHY_OUTSIDE] = ACCOUNT_OUTSIDE,
                                           [WHY_UNDRIVEN] = ACCOUNT_UNDRIVEN};
    account_t account = {.time = time, .steps = why_steps_new()};
    player_seek(inquiry->replay->player, time);
    account.kind =
        kinds[why_explain(inquiry->inspector, inquiry->origin.signal, at_edge, account.steps)];
    if (at_edge && account.kind == ACCOUNT_NOW)
        account.kind = ACCOUNT_LAST_EDGE;
    return account;
}

static void look_back(inquiry_t *inquiry, uint32_t signal, test_t test)
{
    g_autoptr(GArray) condition = condition_of(replay_row_of(inquiry->replay, signal), test);
    search_free(inquiry->search);
    inquiry->search = search_new(inquiry->replay, condition, inquiry->time + 1, -1);
    inquiry->seeks_edge = test != TEST_CHANGES;
}

inquiry_t *inquiry_new(replay_t *replay, inspector_t *inspector, uint32_t signal, sim_time_t time)
{
    design_t *design = player_design(replay->player);
    inquiry_t *inquiry = begin(replay, inspector, design->signals[signal].name, time);
    inquiry->signal = (int)signal;
    inquiry->value = design_get(design, signal);
    const account_t wires = {ACCOUNT_WIRES, time, why_steps_new()};
    const origin_t origin = inquiry->origin = why_find_origin(inspector, signal, wires.steps);
    g_array_append_val(inquiry->accounts, wires);

    account_t now = explain(inquiry, time, false);
    if (now.kind == ACCOUNT_HELD && origin.clock >= 0) {
        clear_account(&now);
        inquiry->clock = (factor_t){.name = g_strdup(design->signals[origin.clock].name),
                                    .signal = origin.clock,
                                    .value = design_get(design, (uint32_t)origin.clock)};
        look_back(inquiry, (uint32_t)origin.clock, origin.on_rising ? TEST_RISES : TEST_FALLS);
        return inquiry;
    }
    g_array_append_val(inquiry->accounts, now);
    if (now.kind == ACCOUNT_HELD)
        look_back(inquiry, origin.signal, TEST_CHANGES);
    return inquiry;
}

inquiry_t *inquiry_define(replay_t *replay, inspector_t *inspector, const factor_t *factor,
                          sim_time_t time)
{
    inquiry_t *inquiry = begin(replay, inspector, factor->name, time);
    const account_t account = {ACCOUNT_DEFINITION, time, why_steps_new()};
    why_define(inspector, factor, account.steps);
    g_array_append_val(inquiry->accounts, account);
    return inquiry;
}

void inquiry_free(inquiry_t *inquiry)
{
    if (!inquiry)
        return;
    search_free(inquiry->search);
    g_array_unref(inquiry->accounts);
    g_free(inquiry->name);
    g_free(inquiry->clock.name);
    g_free(inquiry);
}

static void take_edge(inquiry_t *inquiry, sim_time_t edge)
{
    const account_t account = explain(inquiry, edge - 1, true);
    g_array_append_val(inquiry->accounts, account);
    look_back(inquiry, inquiry->origin.signal, TEST_CHANGES);
}

static bool have_same_values(const GArray *factors, const GArray *others)
{
    bool are_same = factors->len == others->len;
    for (guint i = 0; are_same && i < factors->len; i++) {
        const factor_t *own = &g_array_index(factors, factor_t, i),
                       *other = &g_array_index(others, factor_t, i);
        are_same = value_equal(own->value, other->value) && g_strcmp0(own->text, other->text) == 0;
    }
    return are_same;
}

static bool tell_the_same(const GArray *steps, const GArray *others)
{
    bool are_same = steps->len == others->len;
    for (guint i = 0; are_same && i < steps->len; i++) {
        const why_step_t *own = &g_array_index(steps, why_step_t, i),
                         *other = &g_array_index(others, why_step_t, i);
        are_same = own->kind == other->kind && own->spot.line == other->spot.line &&
                   have_same_values(own->factors, other->factors);
    }
    return are_same;
}

static void take_change(inquiry_t *inquiry, sim_time_t change)
{
    const account_t *last =
        &g_array_index(inquiry->accounts, account_t, inquiry->accounts->len - 1);
    if (last->kind == ACCOUNT_LAST_EDGE && last->time == change - 1)
        return;
    account_t account = explain(inquiry, change, false);
    if (account.kind == ACCOUNT_HELD && inquiry->origin.clock >= 0) {
        clear_account(&account);
        account = explain(inquiry, change - 1, true);
    }
    account.kind = ACCOUNT_LAST_CHANGE;
    if (tell_the_same(account.steps, last->steps))
        g_array_set_size(account.steps, 0);
    /* Where nothing is assigned now, the change is the answer, and comes first. */
    g_array_insert_val(inquiry->accounts, inquiry->accounts->len - (last->kind == ACCOUNT_HELD),
                       account);
}

static void declare(inquiry_t *inquiry)
{
    const account_t account = {ACCOUNT_DECLARATION, inquiry->time, why_steps_new()};
    inquiry->assignments = why_declare(inquiry->inspector, inquiry->origin.signal, account.steps);
    g_array_append_val(inquiry->accounts, account);
}

bool inquiry_continue(inquiry_t *inquiry, deadline_t deadline)
{
    while (inquiry->search) {
        const search_status_t status = search_continue(inquiry->search, deadline);
        if (status == SEARCH_RUNNING)
            return false;
        const sim_time_t found = search_position(inquiry->search);
        g_clear_pointer(&inquiry->search, search_free);
        if (status == SEARCH_FOUND)
            (inquiry->seeks_edge ? take_edge : take_change)(inquiry, found);
        else
            *(inquiry->seeks_edge ? &inquiry->clock_stands : &inquiry->never_changed) = true;
        if (!inquiry->search)
            declare(inquiry);
    }
    return true;
}

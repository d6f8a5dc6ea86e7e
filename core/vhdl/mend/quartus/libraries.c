/* Gap: Quartus brings libraries of its own, and looks in the project for any other that a design
 * names. Here everything is analysed into "work", so each such name becomes that. */
#include "core/vhdl/mend/mend_table.h"

static bool names_library(const unit_t *unit, const char *name)
{
    for (int at = 0; unit && at < unit->root->keyword; at++) {
        if (!unit_is(unit, at, "library"))
            continue;
        const span_t rest = {at, unit->root->keyword};
        if (unit_holds(unit, (span_t){at, unit_find(unit, rest, ";")}, name))
            return true;
    }
    return false;
}

static bool is_other_library(const draft_t *draft, const unit_t *unit, int at)
{
    const char *name = unit_key(unit, at);
    return unit_is_name(unit, at) && !text_among(name, "ieee std work") &&
           (names_library(unit, name) || names_library(units_primary(draft->units, unit), name));
}

/* A use clause for a vendor's package that we lack does no harm until something in it is needed. */
static bool is_idle_clause(const draft_t *draft, const unit_t *unit, int library)
{
    const char *package = unit_key(unit, library + 2);
    return unit_is(unit, library - 1, "use") && unit_is(unit, library + 5, ";") &&
           unit_is(unit, library + 3, ".") && !units_find(draft->units, UNIT_PACKAGE, package);
}

void mend_libraries(draft_t *draft, unit_t *unit)
{
    bool in_clause = false;
    for (int at = 0; at < unit_all(unit).to; at++) {
        in_clause = (in_clause && !unit_is(unit, at, ";")) || unit_is(unit, at, "library");
        const bool is_prefix = unit_is(unit, at + 1, ".") && !unit_is(unit, at - 1, ".");
        if ((!in_clause && !is_prefix) || !is_other_library(draft, unit, at))
            continue;
        if (is_prefix && is_idle_clause(draft, unit, at))
            unit_remove(unit, (span_t){at - 1, at + 6});
        else
            unit_replace(unit, span_of(at), "work");
    }
}

/* A scene's readings, as on an instrument. */
#include "core/course/pane.h"

static char *draw(area_t area, const moment_t *moment)
{
    g_autoptr(page_t) page = pane_readings(area, moment);
    page_draw(page, area_part(area, 1, 0, area.width - 2, area.height), 0);
    return g_strdup("Readings");
}

const pane_t readings_pane = {.name = "readings", .draw = draw};

#include "core/board/pin_file.h"

#include <string.h>

#include "core/base/loose.h"

flow_kind_t pin_file_flow(const qsf_t *file)
{
    if (loose_has_suffix(file->name, ".xdc"))
        return FLOW_VIVADO;
    return loose_has_suffix(file->name, ".pcf") ? FLOW_ICESTORM : FLOW_QUARTUS;
}

/* The speed grade and the suffixes after it do not move a pin. */
static bool is_boards_device(const board_t *board, const char *device)
{
    const size_t chip_and_package = strlen(board->device) - strlen("C7");
    return g_ascii_strncasecmp(board->device, device, chip_and_package) == 0;
}

bool pin_file_suits(const qsf_t *file, const board_t *board)
{
    if (pin_file_flow(file) != board->flow)
        return false;
    if (board->flow == FLOW_QUARTUS)
        return !file->device || is_boards_device(board, file->device);
    /* Boards share pin names by chance, but hardly those of their clock and video. */
    uint32_t core_pins = 0, found = 0;
    for (uint32_t i = 0; i < board->pin_count; i++)
        core_pins += board->pins[i].role <= ROLE_BLUE;
    for (guint i = 0; i < file->pins->len; i++) {
        const int pin = board_find_location(board, g_array_index(file->pins, qsf_pin_t, i).pin);
        if (pin >= 0 && board->pins[pin].role <= ROLE_BLUE)
            found += board->pins[pin].role <= ROLE_VSYNC ? 3 : 1;
    }
    return found >= core_pins * 3 / 4;
}

/* Such a .qsf serves any board's project as its list of sources. */
static bool only_lists_files(const qsf_t *qsf)
{
    return qsf && !qsf->device && qsf->pins->len == 0;
}

static const qsf_t *file_for(const port_request_t *request, const board_t *board)
{
    if (request->qsf && !only_lists_files(request->qsf) && pin_file_suits(request->qsf, board))
        return request->qsf;
    for (guint i = 0; request->pin_files && i < request->pin_files->len; i++)
        if (pin_file_suits(request->pin_files->pdata[i], board))
            return request->pin_files->pdata[i];
    return NULL;
}

board_t *pin_file_choose_home(const port_request_t *request, const board_t *asked,
                              const qsf_t **file, problem_t **problem)
{
    *file = asked ? file_for(request, asked) : NULL;
    if (*file)
        return board_load(asked->name, problem);
    g_auto(GStrv) names = board_names();
    for (char **name = names; *name; name++) {
        g_autoptr(board_t) board = board_load(*name, NULL);
        *file = board ? file_for(request, board) : NULL;
        if (*file)
            return g_steal_pointer(&board);
    }
    /* What is left is for a chip that we do not know, or lacks its pins. */
    *file = only_lists_files(request->qsf) && asked && asked->flow != FLOW_QUARTUS ? NULL
                                                                                   : request->qsf;
    return board_load(request->home ? request->home : request->board, problem);
}

char *pin_file_line(flow_kind_t flow, const char *location, const char *bit)
{
    if (flow == FLOW_QUARTUS)
        return g_strdup_printf("set_location_assignment PIN_%s -to %s", location, bit);
    if (flow == FLOW_VIVADO)
        return g_strdup_printf("set_property PACKAGE_PIN %s [get_ports {%s}]", location, bit);
    return g_strdup_printf("set_io %s %s", bit, location);
}

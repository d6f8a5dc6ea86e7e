#include "core/bench/open.h"
#include "core/vhdl/mend/mend.h"
#include "core/vhdl/vhdl_project.h"
#include "tests/support/fuzz_targets.h"

/* The tokens, the outline and every mend. */
void fuzz_read_vhdl(const char *folder, const char *bytes, size_t size)
{
    g_autofree char *path = fuzz_save(folder, "top.vhd", bytes, size);
    g_autoptr(problem_t) problem = NULL;
    const project_request_t request = {.paths = (const char *[]){path, NULL},
                                       .exercise_entity = "t"};
    g_autoptr(project_t) project = project_open(&request, NULL, &problem);
    fuzz_assert_explained(project, problem);
    if (!project || vhdl_of(project)->unread)
        return;
    draft_t *draft = draft_make(project->inventory, project->units,
                                DRAFT_SYNTHESIS | DRAFT_BEFORE_GHDL_3, &problem);
    fuzz_assert_explained(draft, problem);
    if (draft)
        draft_free(draft);
}

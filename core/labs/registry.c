/* The tables of what the labs' folders define. The Makefile writes their lists from the files'
 * names, so that a new lab edits none. */
#include "core/check/exercise.h"
#include "core/course/scene.h"
#include "core/labs/drill/script_scenes.h"

#define ENTRY(name) extern const judge_t name##_judge;
#include "judges.list"
#undef ENTRY

#define ENTRY(name) extern const scene_t name##_scene;
#include "scenes.list"
#undef ENTRY

const judge_t *judge_find(const char *name)
{
#define ENTRY(entry)               \
    if (g_str_equal(name, #entry)) \
        return &entry##_judge;
#include "judges.list"
#undef ENTRY
    return NULL;
}

const scene_t *scene_find(const char *name)
{
#define ENTRY(entry)               \
    if (g_str_equal(name, #entry)) \
        return &entry##_scene;
#include "scenes.list"
#undef ENTRY
    return script_scene_find(name);
}

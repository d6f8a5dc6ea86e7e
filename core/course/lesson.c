#include "core/course/lesson.h"

#include "core/check/exercise.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cmark_node, cmark_node_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cmark_iter, cmark_iter_free)

static void step_free(void *data)
{
    step_t *step = data;
    cmark_node_free(step->text);
    cmark_node_free(step->sequel);
    prediction_free(step->prediction);
    g_ptr_array_unref(step->hints);
    g_clear_pointer(&step->solution, cmark_node_free);
    g_strfreev(step->needs);
    g_free(step);
}

void lesson_free(lesson_t *lesson)
{
    if (!lesson)
        return;
    g_ptr_array_unref(lesson->steps);
    g_array_unref(lesson->claims);
    g_string_chunk_free(lesson->strings);
    g_free(lesson);
}

int lesson_find_step(const lesson_t *lesson, const char *id)
{
    for (int i = 0; id && i < (int)lesson->steps->len; i++)
        if (g_strcmp0(lesson_step(lesson, i)->id, id) == 0)
            return i;
    return -1;
}

int lesson_find_exercise(const lesson_t *lesson, const char *exercise)
{
    for (int i = 0; i < (int)lesson->steps->len; i++)
        if (g_strcmp0(lesson_step(lesson, i)->exercise, exercise) == 0)
            return i;
    return -1;
}

int lesson_exercise_ahead(const lesson_t *lesson, int from)
{
    int found = -1;
    for (int i = 0; i < (int)lesson->steps->len && found < from; i++)
        if (lesson_step(lesson, i)->exercise)
            found = i;
    return found;
}

static bool is_html(cmark_node *node)
{
    const cmark_node_type type = cmark_node_get_type(node);
    return type == CMARK_NODE_HTML_INLINE || type == CMARK_NODE_HTML_BLOCK;
}

static const char *heading_text(lesson_t *lesson, cmark_node *heading)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(cmark_iter) walk = cmark_iter_new(heading);
    while (cmark_iter_next(walk) != CMARK_EVENT_DONE) {
        cmark_node *node = cmark_iter_get_node(walk);
        if (cmark_node_get_literal(node) && !is_html(node))
            g_string_append(text, cmark_node_get_literal(node));
    }
    return g_string_chunk_insert(lesson->strings, text->str);
}

/* Carries out the directives in a block, and takes them out of it. */
static bool read_directives(lesson_reader_t *reader, cmark_node *block)
{
    g_autoptr(cmark_iter) walk = cmark_iter_new(block);
    g_autoptr(GPtrArray) comments = g_ptr_array_new_with_free_func((GDestroyNotify)cmark_node_free);
    const char *last_text = NULL;
    for (cmark_event_type event; (event = cmark_iter_next(walk)) != CMARK_EVENT_DONE;) {
        cmark_node *node = cmark_iter_get_node(walk);
        const cmark_node_type type = cmark_node_get_type(node);
        const bool is_block = (type & CMARK_NODE_TYPE_MASK) == CMARK_NODE_TYPE_BLOCK;
        if (event == CMARK_EVENT_ENTER && (is_block || type == CMARK_NODE_SOFTBREAK)) {
            reader->line =
                is_block ? MAX(cmark_node_get_start_line(node), reader->line) : reader->line + 1;
            last_text = NULL;
        }
        if (!is_html(node)) {
            last_text = cmark_node_get_literal(node) ? cmark_node_get_literal(node) : last_text;
            continue;
        }
        reader->figure = last_text;
        if (!directive_read(reader, cmark_node_get_literal(node)))
            return false;
        if (node != block)
            g_ptr_array_add(comments, node);
    }
    return true;
}

static bool finish_step(lesson_reader_t *reader)
{
    const step_t *step = reader->step;
    if (!step)
        return true;
    reader->line = step->line;
    if (!step->id)
        return directive_fail(reader, "This step has no <!-- step ID -->.");
    if (step->prediction && !prediction_reason(step->prediction, "?"))
        return directive_fail(reader, "This step's prediction has no <!-- wrong: REASON -->.");
    if (step->exercise && step->hints->len == 0)
        return directive_fail(reader, "This step's exercise has no hint.");
    return true;
}

static bool start_step(lesson_reader_t *reader, cmark_node *heading)
{
    lesson_t *lesson = reader->lesson;
    if (!lesson->title)
        return directive_fail(reader, "A lesson starts with a # title.");
    if (!finish_step(reader))
        return false;
    step_t *step = g_new0(step_t, 1);
    g_ptr_array_add(lesson->steps, step);
    step->title = heading_text(lesson, heading);
    step->line = step->view.line = reader->line = cmark_node_get_start_line(heading);
    step->text = cmark_node_new(CMARK_NODE_DOCUMENT);
    step->sequel = cmark_node_new(CMARK_NODE_DOCUMENT);
    step->hints = g_ptr_array_new_with_free_func((GDestroyNotify)cmark_node_free);
    step->view.scene = lesson->scene;
    scene_initial_knobs(lesson->scene, step->view.knobs);
    reader->step = step;
    return read_directives(reader, heading);
}

static bool read_block(lesson_reader_t *reader, cmark_node *block)
{
    const int level = cmark_node_get_heading_level(block);
    reader->line = cmark_node_get_start_line(block);
    if (level == 1 && !reader->lesson->title) {
        reader->lesson->title = heading_text(reader->lesson, block);
        return true;
    }
    if (level == 2)
        return start_step(reader, block);
    /* What stands between the title and the first step is for the web page alone. */
    const step_t *step = reader->step;
    if (step && !is_html(block))
        cmark_node_append_child(step->prediction ? step->sequel : step->text, block);
    return read_directives(reader, block);
}

lesson_t *lesson_parse(const char *folder, const char *markdown, problem_t **problem)
{
    g_autoptr(lesson_t) lesson = g_new0(lesson_t, 1);
    lesson->strings = g_string_chunk_new(1024);
    lesson->steps = g_ptr_array_new_with_free_func(step_free);
    lesson->claims = ARRAY_NEW(claim_t);
    lesson->folder = g_string_chunk_insert(lesson->strings, folder);
    lesson->number = lesson_number(folder);
    lesson->scene = &scene_of_text_alone;

    lesson_reader_t reader = {.lesson = lesson, .line = 1, .problem = problem};
    g_autoptr(cmark_node) document = directive_markdown(markdown);
    for (cmark_node *block = cmark_node_first_child(document), *next; block; block = next) {
        next = cmark_node_next(block);
        if (!read_block(&reader, block))
            return NULL;
    }
    if (!reader.step) {
        directive_fail(&reader, "This lesson has no step: each starts with a ## heading.");
        return NULL;
    }
    return finish_step(&reader) ? g_steal_pointer(&lesson) : NULL;
}

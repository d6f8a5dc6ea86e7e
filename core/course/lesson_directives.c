/* The directives in a lesson's HTML comments, for lesson.c. */
#include "core/course/lesson.h"

#include "core/course/progress.h"
#include <cmark-gfm-core-extensions.h>
#include <string.h>

/* <!-- NAME WORD KEY=VALUE ...: TEXT --> */
typedef struct {
    char **words; /* after the name */
    const char *text;
} directive_t;

cmark_node *directive_markdown(const char *text)
{
    cmark_gfm_core_extensions_ensure_registered();
    cmark_parser *parser = cmark_parser_new(CMARK_OPT_VALIDATE_UTF8);
    cmark_parser_attach_syntax_extension(parser, cmark_find_syntax_extension("table"));
    cmark_parser_feed(parser, text, strlen(text));
    cmark_node *document = cmark_parser_finish(parser);
    cmark_parser_free(parser);
    return document;
}

bool directive_fail(const lesson_reader_t *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *file = g_strdup_printf("lessons/%s/lesson.md", reader->lesson->folder);
    problem_set(reader->problem, PROBLEM_INPUT, "%s", message);
    problem_locate(reader->problem, location_at(file, reader->line, NULL));
    return problem_advise(reader->problem, "docs/writing-lessons.md describes the format.");
}

static const char *keep(const lesson_reader_t *reader, const char *text)
{
    return g_string_chunk_insert(reader->lesson->strings, text);
}

/* True when the word is KEY=VALUE for this key. */
static bool take_value(const lesson_reader_t *reader, const char *word, const char *key,
                       const char **value)
{
    if (!g_str_has_prefix(word, key) || word[strlen(key)] != '=')
        return false;
    *value = keep(reader, word + strlen(key) + 1);
    return true;
}

static step_view_t *present_view(const lesson_reader_t *reader)
{
    return reader->step->prediction ? &reader->step->sequel_view : &reader->step->view;
}

static bool find_scene(const lesson_reader_t *reader, const char *name, const scene_t **scene)
{
    *scene = scene_find(name);
    return *scene || directive_fail(reader, "There is no scene \"%s\".", name);
}

static int find_knob(const lesson_reader_t *reader, const char *name)
{
    const scene_t *scene = present_view(reader)->scene;
    const int index = scene_find_knob(scene, name);
    if (index < 0)
        directive_fail(reader, "The scene %s has no knob \"%s\".", scene->name, name);
    return index;
}

static bool set_knob(const lesson_reader_t *reader, const char *word, int64_t *knobs)
{
    g_auto(GStrv) parts = g_strsplit(word, "=", 2);
    if (!parts[0] || !parts[1])
        return directive_fail(reader, "\"%s\" is not of the form KNOB=VALUE.", word);
    const int index = find_knob(reader, parts[0]);
    if (index < 0)
        return false;
    return knob_parse(&present_view(reader)->scene->knobs[index], parts[1], &knobs[index]) ||
           directive_fail(reader, "The knob %s cannot be \"%s\".", parts[0], parts[1]);
}

static claim_t new_claim(const lesson_reader_t *reader)
{
    claim_t claim = {.scene = present_view(reader)->scene, .line = reader->line};
    memcpy(claim.knobs, present_view(reader)->knobs, sizeof claim.knobs);
    return claim;
}

static bool read_lesson(lesson_reader_t *reader, const directive_t *directive)
{
    const char *scene = NULL;
    for (char **word = directive->words; *word; word++)
        if (g_str_equal(*word, "optional"))
            reader->lesson->is_optional = true;
        else if (!take_value(reader, *word, "scene", &scene))
            return directive_fail(reader, "A lesson takes scene= and optional, not \"%s\".", *word);
    if (reader->step || reader->lesson->scene != &scene_of_text_alone)
        return directive_fail(reader, "A lesson names its scene once, after its title.");
    return !scene || find_scene(reader, scene, &reader->lesson->scene);
}

static bool read_step(lesson_reader_t *reader, const directive_t *directive)
{
    const char *id = directive->words[0];
    if (!id || directive->words[1] || reader->step->id ||
        id[strspn(id, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-")])
        return directive_fail(reader, "A step has one id, of letters, digits and dashes.");
    if (lesson_find_step(reader->lesson, id) >= 0)
        return directive_fail(reader, "Another step has the id \"%s\".", id);
    reader->step->id = keep(reader, id);
    return true;
}

static bool change_scene(const lesson_reader_t *reader, step_view_t *view, const char *name)
{
    int64_t initial[SCENE_MAX_KNOBS];
    scene_initial_knobs(view->scene, initial);
    if (reader->step->prediction || reader->step->knob_count ||
        memcmp(initial, view->knobs, sizeof initial) != 0)
        return directive_fail(reader,
                              "A step names its scene before its knobs and its prediction.");
    if (!find_scene(reader, name, &view->scene))
        return false;
    scene_initial_knobs(view->scene, view->knobs);
    return true;
}

static bool read_view(lesson_reader_t *reader, const directive_t *directive)
{
    step_view_t *view = present_view(reader);
    const char *pane = NULL, *scene = NULL, *mouse = NULL;
    for (char **word = directive->words; *word; word++)
        if (!take_value(reader, *word, "pane", &pane) &&
            !take_value(reader, *word, "rows", &view->rows) &&
            !take_value(reader, *word, "at", &view->at) &&
            !take_value(reader, *word, "span", &view->span) &&
            !take_value(reader, *word, "code", &view->code) &&
            !take_value(reader, *word, "yours", &view->yours) &&
            !take_value(reader, *word, "mouse", &mouse) &&
            !take_value(reader, *word, "scene", &scene))
            return directive_fail(reader, "A view does not take \"%s\".", *word);
    if (scene && !change_scene(reader, view, scene))
        return false;
    if (pane) {
        g_auto(GStrv) parts = g_strsplit(pane, ":", 2);
        view->pane = parts[0] ? keep(reader, parts[0]) : NULL;
        view->pane_argument = parts[0] && parts[1] ? keep(reader, parts[1]) : NULL;
    }
    if (mouse)
        view->has_mouse = strcmp(mouse, "on") == 0;
    if (view->has_mouse && !view->scene->feed)
        return directive_fail(reader, "The scene %s takes no mouse.", view->scene->name);
    view->line = reader->line;
    reader->step->sequel_moves = reader->step->prediction != NULL;
    return true;
}

static bool read_set(lesson_reader_t *reader, const directive_t *directive)
{
    for (char **word = directive->words; *word; word++)
        if (!set_knob(reader, *word, present_view(reader)->knobs))
            return false;
    reader->step->sequel_moves = reader->step->prediction != NULL;
    return true;
}

static bool read_knobs(lesson_reader_t *reader, const directive_t *directive)
{
    step_t *step = reader->step;
    for (char **word = directive->words; *word; word++) {
        const int index = find_knob(reader, *word);
        if (index < 0)
            return false;
        if (step->knob_count == STEP_MAX_KNOBS)
            return directive_fail(reader, "A step has at most %d knobs.", STEP_MAX_KNOBS);
        step->knobs[step->knob_count++] = index;
    }
    return true;
}

static int count_choices(cmark_node *text)
{
    cmark_node *list = cmark_node_last_child(text);
    if (!list || cmark_node_get_list_type(list) != CMARK_ORDERED_LIST)
        return 0;
    int count = 0;
    for (cmark_node *item = cmark_node_first_child(list); item; item = cmark_node_next(item))
        count++;
    return count;
}

static bool read_predict(lesson_reader_t *reader, const directive_t *directive)
{
    step_t *step = reader->step;
    if (step->prediction || step->exercise)
        return directive_fail(reader, "A step has one prediction or one exercise.");
    claim_t claim = new_claim(reader);
    const char *answer = NULL, *within = "0";
    for (char **word = directive->words; *word; word++)
        if (!take_value(reader, *word, "answer", &answer) &&
            !take_value(reader, *word, "fact", &claim.fact) &&
            !take_value(reader, *word, "is", &claim.text) &&
            !take_value(reader, *word, "within", &within) && !set_knob(reader, *word, claim.knobs))
            return false;
    if (!answer || !claim.fact)
        return directive_fail(reader, "A prediction needs answer= and fact=.");
    const int choices = claim.text ? count_choices(step->text) : 0;
    if (choices && !g_ascii_string_to_signed(answer, 10, 1, choices, NULL, NULL))
        return directive_fail(reader, "The answer must be a choice from 1 to %d.", choices);
    claim.text = claim.text ? claim.text : answer;
    g_array_append_val(reader->lesson->claims, claim);
    step->sequel_view = step->view;
    step->prediction = prediction_new();
    step->prediction->answer = answer;
    step->prediction->tolerance = g_ascii_strtod(within, NULL);
    step->prediction->choices = choices;
    return true;
}

static bool read_wrong(lesson_reader_t *reader, const directive_t *directive)
{
    prediction_t *prediction = reader->step->prediction;
    if (!prediction || !directive->text)
        return directive_fail(reader, "\"wrong ANSWER: REASON\" comes after a prediction.");
    for (char **word = directive->words; *word; word++)
        if (prediction_accepts(prediction, *word))
            return directive_fail(reader, "%s is the right answer.", *word);
    const misconception_t known = {g_strdupv(directive->words),
                                   directive_markdown(directive->text)};
    g_array_append_val(prediction->misconceptions, known);
    return true;
}

static bool read_exercise(lesson_reader_t *reader, const directive_t *directive)
{
    step_t *step = reader->step;
    if (!directive->words[0] || step->exercise || step->prediction)
        return directive_fail(reader, "A step has one prediction or one exercise.");
    step->exercise = keep(reader, directive->words[0]);
    for (char **word = directive->words + 1; *word; word++)
        if (!take_value(reader, *word, "stage", &step->stage))
            return directive_fail(reader, "An exercise takes stage=, not \"%s\".", *word);
    g_autofree char *goal = progress_goal(step->exercise, step->stage);
    step->goal = keep(reader, goal);
    return true;
}

static bool read_solution(lesson_reader_t *reader, const directive_t *directive)
{
    if (!reader->step->exercise || !directive->text || reader->step->solution)
        return directive_fail(reader, "\"solution: TEXT\" comes once, after an exercise.");
    reader->step->solution = directive_markdown(directive->text);
    return true;
}

static bool read_needs(lesson_reader_t *reader, const directive_t *directive)
{
    if (!directive->words[0] || reader->step->needs)
        return directive_fail(reader, "\"needs DRILL ...\" comes once in a step.");
    reader->step->needs = g_strdupv(directive->words);
    return true;
}

static bool read_hint(lesson_reader_t *reader, const directive_t *directive)
{
    if (!reader->step->exercise || !directive->text)
        return directive_fail(reader, "\"hint: TEXT\" comes after an exercise, in its step.");
    g_ptr_array_add(reader->step->hints, directive_markdown(directive->text));
    return true;
}

static bool read_figure(lesson_reader_t *reader, const directive_t *directive)
{
    if (!reader->figure || !directive->words[0])
        return directive_fail(reader,
                              "\"= FACT\" comes directly after a figure, in the same line.");
    claim_t claim = new_claim(reader);
    claim.fact = keep(reader, directive->words[0]);
    claim.text = keep(reader, reader->figure);
    for (char **word = directive->words + 1; *word; word++)
        if (!set_knob(reader, *word, claim.knobs))
            return false;
    g_array_append_val(reader->lesson->claims, claim);
    return true;
}

static const struct {
    const char *name;
    bool (*read)(lesson_reader_t *reader, const directive_t *directive);
} directives[] = {
    {"lesson", read_lesson}, {"step", read_step},         {"view", read_view},
    {"set", read_set},       {"knobs", read_knobs},       {"predict", read_predict},
    {"wrong", read_wrong},   {"exercise", read_exercise}, {"hint", read_hint},
    {"=", read_figure},      {"solution", read_solution}, {"needs", read_needs},
};

/* The colon that starts the free text: followed by a space, and not between quotes. */
static char *find_colon(char *comment)
{
    bool is_quoted = false;
    for (char *at = comment; *at; at++) {
        is_quoted ^= *at == '"';
        if (!is_quoted && *at == ':' && g_ascii_isspace(at[1]))
            return at;
    }
    return NULL;
}

static bool read_comment(lesson_reader_t *reader, char *comment)
{
    char *colon = find_colon(comment);
    if (colon)
        *colon = '\0';
    g_auto(GStrv) words = NULL;
    if (!g_shell_parse_argv(comment, NULL, &words, NULL))
        return directive_fail(reader,
                              "This directive is empty, or has a quote that is not closed.");
    for (size_t i = 0; i < G_N_ELEMENTS(directives); i++) {
        if (strcmp(directives[i].name, words[0]) != 0)
            continue;
        if (!reader->step && directives[i].read != read_lesson)
            return directive_fail(reader, "\"%s\" belongs in a step, after a ## heading.",
                                  words[0]);
        return directives[i].read(reader, &(directive_t){words + 1, colon ? colon + 1 : NULL});
    }
    return directive_fail(reader, "There is no directive \"%s\".", words[0]);
}

bool directive_read(lesson_reader_t *reader, const char *html)
{
    for (const char *at = html + strspn(html, " \n"); *at; at += strspn(at, " \n")) {
        const char *end = g_str_has_prefix(at, "<!--") ? strstr(at + strlen("<!--"), "-->") : NULL;
        if (!end)
            return directive_fail(reader,
                                  "The only HTML in a lesson is a whole comment, and no text "
                                  "may follow one that starts a line.");
        at += strlen("<!--");
        g_autofree char *comment = g_strndup(at, end - at);
        if (!read_comment(reader, comment))
            return false;
        at = end + strlen("-->");
    }
    return true;
}

/* The tests that an exercise has. One program includes this once. */
#pragma once

#include "tests/support/harness.h"
#include "tests/support/variants.h"

typedef struct {
    const char *exercise;
    const char *folder;      /* under tests/labs */
    const variant_t *styles; /* right ones; each names a file there that holds an architecture */
    int style_count;
    const variant_t *mistakes;
    int mistake_count;

    /* For holding the solution against the model. */
    variant_drive_t *drive;
    const char *generic; /* or NULL */
    unsigned clocks;
} lesson_tests_t;

static lesson_tests_t lesson;

START_TEST(the_solution_passes_and_the_starter_fails)
{
    variant_assert_solution_and_starter(lesson.exercise);
}
END_TEST

START_TEST(another_style_passes)
{
    variant_t style = lesson.styles[_i];
    g_autofree char *file = g_strdup_printf("labs/%s/%s.vhd", lesson.folder, style.name);
    style.architecture_file = file;
    variant_assert(lesson.exercise, &style);
}
END_TEST

START_TEST(a_mistake_is_named)
{
    variant_t mistake = lesson.mistakes[_i];
    mistake.name = mistake.says;
    variant_assert(lesson.exercise, &mistake);
}
END_TEST

START_TEST(the_solution_equals_its_model)
{
    const char *const generics[] = {lesson.generic, NULL};
    variant_assert_equals_model(lesson.exercise, lesson.generic ? generics : NULL, lesson.drive,
                                lesson.clocks);
}
END_TEST

static void add_lesson_tests(TCase *tests, lesson_tests_t wanted)
{
    lesson = wanted;
    tcase_add_test(tests, the_solution_passes_and_the_starter_fails);
    tcase_add_loop_test(tests, another_style_passes, 0, lesson.style_count);
    tcase_add_loop_test(tests, a_mistake_is_named, 0, lesson.mistake_count);
    tcase_add_test(tests, the_solution_equals_its_model);
}

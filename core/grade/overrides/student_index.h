/* Finds the students whom an instructor names, in the overrides or in an extension. */
#pragma once

#include "core/grade/marks/marks.h"

typedef struct student_index student_index_t;

typedef struct {
    const GPtrArray *marks;
    bool is_group;
} named_t;

student_index_t *student_index_new(const GPtrArray *marks);
void student_index_free(student_index_t *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(student_index_t, student_index_free)

/* If the name could mean somebody else too, those whom it is taken for get a task that says so. */
bool student_index_find(const student_index_t *index, const char *who, named_t *named,
                        problem_t **problem);

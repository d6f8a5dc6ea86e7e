/* Writes the reports into a results folder. It keeps a list of the files that it wrote, and
 * replaces or removes no others. */
#pragma once

#include "core/base/problem.h"

typedef struct results_folder results_folder_t;

results_folder_t *results_folder_open(const char *out);
void results_folder_free(results_folder_t *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(results_folder_t, results_folder_free)

/* `name` is within the folder. */
char *results_folder_path(const results_folder_t *folder, const char *name);

/* The path at which the caller may write that file, with its folder made; else NULL. */
char *results_folder_claim(results_folder_t *folder, const char *name, problem_t **problem);

/* Claims the file and writes it. Takes the text over. */
bool results_folder_write(results_folder_t *folder, const char *name, char *text,
                          problem_t **problem);

/* Removes what earlier runs wrote and this one did not. */
bool results_folder_finish(results_folder_t *folder, problem_t **problem);

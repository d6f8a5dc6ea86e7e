/* Which lessons and exercises there are, as the folders under lessons/ tell. */
#pragma once

#include "core/base/problem.h"

char **catalogue_folders(void); /* "01-sync-counters", ..., in order */
int catalogue_number(const char *folder);

/* A lesson's exercises, in order. Each has its starter in the folder, as start/EXERCISE.vhd. */
char **catalogue_exercises(const char *folder);
char *catalogue_folder_of(const char *exercise, problem_t **problem);

char *catalogue_starter(const char *exercise, problem_t **problem);
char *catalogue_solution(const char *exercise, problem_t **problem);

/* The names in a folder, sorted, without those that start with a dot. */
char **catalogue_list(const char *path);

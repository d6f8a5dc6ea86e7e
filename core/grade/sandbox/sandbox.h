/* What a submission may see and use while it is judged. */
#pragma once

#include <sys/types.h>

#include "core/base/problem.h"
#include "core/base/process_usage.h"

typedef enum {
    CONFINE_BUBBLEWRAP, /* no network, and of the files only its own and the tools */
    CONFINE_USER,       /* another user's rights; for root, where bubblewrap cannot run */
    CONFINE_NONE,       /* the limits alone */
} confinement_t;

enum { SANDBOX_MAX_PROCESSES = 64, SANDBOX_MAX_OUTPUT_MIB = 32, SANDBOX_MAX_DISK_MIB = 1024 };

typedef struct {
    int seconds, memory_mib;
} limits_t;

typedef struct {
    confinement_t confinement;
    limits_t limits;
    uid_t user; /* for CONFINE_USER */
    gid_t group;
    GPtrArray *command; /* up to where a submission's own words start */
    char *program;      /* as the submission sees it */
} sandbox_t;

/* `hidden` (NULL-ended) are paths to hide even if they lie among the tools. `user` is for
 * CONFINE_USER. A confinement that does not work here is a problem. */
sandbox_t *sandbox_new(confinement_t confinement, limits_t limits, const char *const *hidden,
                       const char *user, problem_t **problem);
void sandbox_free(sandbox_t *sandbox);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(sandbox_t, sandbox_free)

bool sandbox_probe(problem_t **problem); /* whether bubblewrap runs here */
const char *confinement_name(confinement_t confinement);

/* The command that runs `words` with `folder` as its read-only working folder. NULL-ended. */
GPtrArray *sandbox_command(const sandbox_t *sandbox, const char *folder, const char *const *words);

/* All of its environment. `home` is a new folder, which bubblewrap does not need. */
char **sandbox_environment(const sandbox_t *sandbox, const char *home);

/* Called first thing inside, for the one limit that must not count the user's other programs. */
void sandbox_settle_in(void);

/* sandbox_advice.c */
/* Sets the problem from what bubblewrap printed, or from NULL if it is not installed. The system's
 * files are looked for under `root`. Returns false. */
bool sandbox_explain_failure(const char *message, const char *root, problem_t **problem);

/* sandboxed_process.c */
typedef struct process sandboxed_t;

/* Runs `words` (NULL-ended) in `folder`. `home` is made for it, and removed with the process. */
sandboxed_t *sandboxed_start(const sandbox_t *sandbox, const char *folder, const char *home,
                             const char *const *words, problem_t **problem);
void sandboxed_free(sandboxed_t *process); /* kills it */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(sandboxed_t, sandboxed_free)

/* Ends it if it has passed a limit. Memory and processes need a `process_list`. */
bool sandboxed_has_ended(sandboxed_t *process, const process_list_t *process_list);

/* Of a process that has ended: its standard output, or why it has none to trust. */
char *sandboxed_output(sandboxed_t *process, problem_t **problem);

/* unpack_hand_in.c */
/* Copies the folder `from` to the new folder `to`, with each archive in it, at any depth, replaced
 * by what it holds. An archive that cannot be opened is a problem, or one of the `concerns` when
 * there is VHDL without it. With a `chosen` archive (else NULL), the others that hold VHDL are left
 * out; "none" leaves them all out. No VHDL is a problem, which says what there is. */
bool unpack_handin(const char *from, const char *to, const char *chosen, GPtrArray *concerns,
                   problem_t **problem);

/* describe_files.c */
char *describe_files(const GPtrArray *names); /* "report.pdf, top.v and 3 pictures" */

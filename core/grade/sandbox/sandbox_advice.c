/* Why bubblewrap does not run, told from its message, and what cures it. */
#include "core/grade/sandbox/sandbox.h"

#include <string.h>

#include "core/base/files.h"

enum { MAX_SETTING_BYTES = 64 };

typedef struct {
    const char *cause, *cure;
} obstacle_t;

static const obstacle_t apparmor = {"AppArmor denies it user namespaces, as on Ubuntu 24.04.",
                                    "Turn on Ubuntu's AppArmor profile for bubblewrap:\n"
                                    "  sudo apt install apparmor-profiles\n"
                                    "  cd /usr/share/apparmor/extra-profiles\n"
                                    "  sudo cp bwrap-userns-restrict /etc/apparmor.d/\n"
                                    "  sudo systemctl reload apparmor"};

static const obstacle_t only_for_root = {"This system allows user namespaces only to root.",
                                         "Allow them; a line in /etc/sysctl.conf makes it last:\n"
                                         "  sudo sysctl kernel.unprivileged_userns_clone=1"};

static const obstacle_t none_allowed = {
    "This system's limit on namespaces is 0, or has been reached.",
    "Raise it; a line in /etc/sysctl.conf makes it last:\n"
    "  sudo sysctl user.max_user_namespaces=15000"};

static const obstacle_t not_in_kernel = {"This kernel has no user namespaces.",
                                         "Grade on another computer. On Windows, use WSL 2."};

static const obstacle_t container = {
    "This seems to be a container that does not allow one.",
    "Grade outside the container. If it holds nothing else,\nyou can also use --no-sandbox in it."};

static const obstacle_t unknown = {
    "", "Bubblewrap needs user namespaces. Ask the system's administrator."};

static const struct {
    const char *message;
    const obstacle_t *obstacle;
} symptoms[] = {
    {"setting up uid map: Permission denied", &apparmor},
    {"Failed RTM_NEWADDR: Operation not permitted", &apparmor},
    {"Creating new namespace failed: Permission denied", &apparmor},
    {"No permissions to creat", &only_for_root}, /* "create" or "creating", by its version */
    {"max_*_namespaces exceeded", &none_allowed},
    {"Creating new namespace failed: No space left", &none_allowed},
    {"kernel does not support user namespaces", &not_in_kernel},
    {"Creating new namespace failed: Invalid argument", &not_in_kernel},
    {"Creating new namespace failed: Operation not permitted", &container},
    {"Failed to make / slave", &container},
    {"Can't mount proc", &container},
    {"pivot_root", &container},
};

static bool has_file(const char *root, const char *name)
{
    g_autofree char *path = g_build_filename(root, name, NULL);
    return files_exists(path);
}

/* Docker's filter on system calls gives the same message as Debian's switch. */
static bool container_is_to_blame(const char *root)
{
    g_autofree char *path =
        g_build_filename(root, "proc/sys/kernel/unprivileged_userns_clone", NULL);
    g_autofree char *setting = files_read(path, MAX_SETTING_BYTES, NULL, NULL);
    return !(setting && *setting == '0') &&
           (has_file(root, ".dockerenv") || has_file(root, "run/.containerenv"));
}

static const obstacle_t *find_obstacle(const char *message, const char *root)
{
    for (size_t i = 0; i < G_N_ELEMENTS(symptoms); i++)
        if (strstr(message, symptoms[i].message))
            return symptoms[i].obstacle == &only_for_root && container_is_to_blame(root)
                       ? &container
                       : symptoms[i].obstacle;
    return &unknown;
}

bool sandbox_explain_failure(const char *message, const char *root, problem_t **problem)
{
    const char *cure = "On Debian or Ubuntu: sudo apt install bubblewrap";
    if (message) {
        const obstacle_t *obstacle = find_obstacle(message, root);
        cure = obstacle->cure;
        problem_set(problem, PROBLEM_TOOL_MISSING, "Bubblewrap cannot make a sandbox here.%s%s\n%s",
                    *obstacle->cause ? "\n" : "", obstacle->cause, message);
    } else {
        problem_set(problem, PROBLEM_TOOL_MISSING,
                    "Grading runs each submission in bubblewrap, which is not installed.");
    }
    return problem_advise(problem, "%s\nWith --no-sandbox, submissions run with all your rights.",
                          cure);
}

/* A signal that ends the program first removes its temporary files and folders. */
#include "tui/command.h"

#include <signal.h>
#include <unistd.h>

#include "core/base/temporary_paths.h"

static const int ending_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                     SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};

enum { STATUS_OF_SIGNAL = 128 };

static pid_t program;

void ending_signals_end_by(int number)
{
    /* Between fork and exec, a child has our handlers too. */
    if (getpid() == program)
        temporary_remove_all();
    /* The others stay blocked: a second one would wait for ever for the list of paths. */
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    (void)signal(number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    (void)raise(number);
    _exit(STATUS_OF_SIGNAL + number); /* a container's first process outlives its signals */
}

void ending_signals_prepare(void)
{
    program = getpid();
    (void)signal(SIGXFSZ, SIG_IGN); /* past "ulimit -f" a write then fails, as on a full disk */
    struct sigaction action = {.sa_handler = ending_signals_end_by}, inherited;
    sigfillset(&action.sa_mask);
    for (size_t i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        if (sigaction(ending_signals[i], NULL, &inherited) == 0 &&
            inherited.sa_handler != SIG_IGN) /* as under nohup */
            sigaction(ending_signals[i], &action, NULL);
}

#include <fcntl.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

#include "tui/command.h"
#include "tui/output.h"

/* Or the next file that we open would get the number, and with it our messages. Writing to one
 * of these still fails. */
static void fill_closed_streams(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            (void)open("/dev/null", O_RDONLY);
}

int main(int argc, char **argv)
{
    fill_closed_streams();
    /* Only the character set follows the locale: numbers in reports and files keep their point. */
    (void)setlocale(LC_CTYPE, "");
    ending_signals_prepare();
    const exit_status_t status = command_dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        output_text(stderr, "cursorlab: Cannot write to standard output.\n");
        return STATUS_CANNOT_JUDGE;
    }
    return (int)status;
}

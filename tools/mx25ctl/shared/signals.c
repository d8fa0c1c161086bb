// SPDX-License-Identifier: GPL-2.0
/* Signals are blocked and polled between steps, so that none interrupts a system call. */

#include <signal.h>
#include <string.h>

#include "message.h"
#include "signals.h"

static sigset_t held;

/* Block every signal that would end the program. Ignored ones, as under nohup, would not. */
void signals_hold(void)
{
	static const int harmless[] = {
		SIGCHLD, SIGCONT, SIGTSTP, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH
	};
	struct sigaction action;

	sigfillset(&held);
	for (size_t i = 0; i < sizeof(harmless) / sizeof(*harmless); i++)
		sigdelset(&held, harmless[i]);
	for (int number = 1; number < NSIG; number++)
		if (!sigaction(number, NULL, &action) && action.sa_handler == SIG_IGN)
			sigdelset(&held, number);

	sigprocmask(SIG_BLOCK, &held, NULL);
}

void signals_stop_if_told(void)
{
	sigset_t pending;

	sigpending(&pending);
	for (int number = 1; number < NSIG; number++)
		if (sigismember(&pending, number) == 1 && sigismember(&held, number) == 1)
			fail("stopped by a signal (%s)", strsignal(number));
}

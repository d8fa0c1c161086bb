// SPDX-License-Identifier: GPL-2.0
/* What is unlocked here is locked again however the program ends. */

#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "message.h"
#include "relock.h"

/* A lock that meets one bus error must not leave a boot loader open. */
#define RELOCK_TRIES	3

static struct {
	const struct partition *partition;
	int fd;
	struct locks before;
	struct range range;
	pid_t watcher;
	int lifeline;
} opened;

/* Returns 0, or the last errno. */
static int on_each_locked_run(unsigned long request)
{
	struct range run = { .end = opened.range.first };
	int error = 0;

	while (range_count(run = sectors_run(&opened.before.map, run.end, opened.range.end)))
		error = partition_ioctl(opened.partition, opened.fd, request, run) ?: error;

	return error;
}

static bool lock_as_before(void)
{
	const char *label = opened.partition->label;
	struct sectors lost, lost_in_hardware;
	int error, tries = RELOCK_TRIES;
	struct locks now;

	do
		error = on_each_locked_run(MEMLOCK);
	while (error && --tries);

	if (!error)
		error = locks_try_read(&now, opened.partition->chip);
	if (error) {
		note("cannot lock %s again: %s", label, explain(error));
		note("%s may be open; run 'mx25ctl lock' on it", label);
		return false;
	}

	sectors_without(&lost, &opened.before.map, &now.map);
	sectors_without(&lost_in_hardware, &opened.before.hardware, &now.hardware);
	if (!sectors_count(&lost, now.chip) && !sectors_count(&lost_in_hardware, now.chip))
		return true;

	note("the chip is not protected as it was before; see 'mx25ctl status'");
	return false;
}

/* Returns whether the chip was seen to be protected as before. */
bool relock(void)
{
	static bool done;
	bool locked;

	if (!opened.partition || done)
		return true;

	done = true;
	locked = lock_as_before();
	if (opened.watcher > 0 && write(opened.lifeline, "", 1) == 1)
		waitpid(opened.watcher, NULL, 0);

	return locked;
}

static void relock_at_exit(void)
{
	relock();
}

/* For SIGKILL and crashes: a child, out of reach of signals to the group, outlives us. */
static void start_watcher(void)
{
	int lifeline[2];
	char byte;

	if (pipe2(lifeline, O_CLOEXEC))
		return;

	opened.watcher = fork();
	if (opened.watcher) {
		close(lifeline[0]);
		opened.lifeline = lifeline[1];
		if (opened.watcher > 0)
			setpgid(opened.watcher, opened.watcher);
		return;
	}

	signal(SIGTTOU, SIG_IGN);
	close(lifeline[1]);
	if (read(lifeline[0], &byte, 1) != 1 && lock_as_before())
		note("the update of %s was cut short, and it is locked again; run it again",
		     opened.partition->label);
	_exit(EXIT_SUCCESS);
}

/* Open the locks in @range. Signals must be held by now. */
void unlock_until_exit(const struct partition *partition, int fd, const struct locks *locks,
		       struct range range)
{
	int error;

	for (unsigned int i = range.first; i < range.end; i++)
		if (locks->map.has[i] && locks->never_lock.has[i])
			fail("%s is in mxicy,never-lock-ranges; run 'mx25ctl unlock' on it first",
			     partition->label);

	opened.partition = partition;
	opened.fd = fd;
	opened.before = *locks;
	opened.range = range;
	atexit(relock_at_exit);
	start_watcher();

	error = on_each_locked_run(MEMUNLOCK);
	if (error)
		fail("cannot unlock %s: %s", partition->label, explain(error));
}

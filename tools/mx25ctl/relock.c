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

/* One bus error while relocking must not leave a boot loader unlocked. */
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

	while (range_count(run = sectors_run(&opened.before.bitmap, run.end, opened.range.end)))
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

	sectors_without(&lost, &opened.before.bitmap, &now.bitmap);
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

/*
 * Start a child that relocks if this process is killed or crashes. It has its own process group,
 * so that a signal to our group does not reach it.
 */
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

/* Unlock what is locked in @range. The caller must have called signals_hold(). */
void unlock_until_exit(const struct partition *partition, int fd, const struct locks *locks,
		       struct range range)
{
	int error;

	locks_refuse_solid(locks, partition->label, range);
	for (unsigned int i = range.first; i < range.end; i++)
		if (locks->bitmap.has[i] && locks->never_lock.has[i])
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

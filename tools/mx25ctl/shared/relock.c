// SPDX-License-Identifier: GPL-2.0
/* What is unlocked here is locked again however the program ends. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "area.h"
#include "locks.h"
#include "message.h"
#include "relock.h"

/* One bus error while relocking must not leave a boot loader unlocked. */
#define RELOCK_TRIES	3

/**
 * struct opened - the locks as they were found, and what has been unlocked since
 * @before: the locks, if the chip is ours
 * @blocks_before: whether each erase block was locked, if it is not
 * @start: where the unlocking begins
 * @end: where it ends, or 0
 * @watcher: the process that relocks if this one is killed
 * @lifeline: a pipe to it
 */
static struct opened {
	struct locks before;
	bool *blocks_before;
	uint32_t start;
	uint32_t end;
	pid_t watcher;
	int lifeline;
} opened;

void relock_remember(void)
{
	int error = 0;

	if (area.ours)
		locks_read(&opened.before, area.chip);
	else
		error = other_locks_read(&opened.blocks_before);
	if (error && error != EOPNOTSUPP)
		fail("cannot read the locks of %s: %s", area.label, strerror(error));
}

static unsigned int sector_at(uint32_t offset)
{
	return (area.offset + offset) / SECTOR_SIZE;
}

bool relock_was_locked(uint32_t offset)
{
	return area.ours ? opened.before.bitmap.has[sector_at(offset)] :
			   opened.blocks_before[offset / area.block_size];
}

/* Fail if the range cannot be unlocked, or could not be locked again. */
void relock_check(uint32_t start, uint32_t end)
{
	const struct range range = { sector_at(start), sector_at(end) };
	const struct locks *locks = &opened.before;

	if (!area.ours) {
		other_locks_require_safe_driver();
		return;
	}

	locks_refuse_solid(locks, area.label, range);
	for (unsigned int i = range.first; i < range.end; i++)
		if (locks->bitmap.has[i] && locks->never_lock.has[i])
			fail("%s is in mxicy,never-lock-ranges; run 'mx25ctl unlock' on it first",
			     area.label);
}

/* Returns 0, or the last errno. */
static int on_each_locked_run(unsigned long request)
{
	uint32_t end, step = area.block_size;
	int error = 0;

	for (uint32_t start = opened.start; start < opened.end; start = end + step) {
		end = start;
		while (end < opened.end && relock_was_locked(end))
			end += step;
		if (end > start)
			error = area_ioctl(request, start, end - start) ?: error;
	}

	return error;
}

/* Returns 0 or an errno, and sets @lost if anything has less protection than before. */
static int compare_locks(bool *lost)
{
	struct sectors in_bitmap, in_hardware;
	struct locks now;
	bool *blocks;
	int error;

	if (!area.ours) {
		error = other_locks_read(&blocks);
		for (uint32_t i = 0; i < area.size / area.block_size; i++)
			*lost |= opened.blocks_before[i] && !blocks[i];
		return error;
	}

	error = locks_try_read(&now, area.chip);
	sectors_without(&in_bitmap, &opened.before.bitmap, &now.bitmap);
	sectors_without(&in_hardware, &opened.before.hardware, &now.hardware);
	*lost = sectors_count(&in_bitmap, now.chip) || sectors_count(&in_hardware, now.chip);

	return error;
}

static bool lock_as_before(void)
{
	int error, tries = RELOCK_TRIES;
	bool lost = false;

	do
		error = on_each_locked_run(MEMLOCK);
	while (error && --tries);

	if (!error)
		error = compare_locks(&lost);
	if (error) {
		note("cannot lock %s again: %s", area.label, explain(error));
		note("%s may be open; run 'mx25ctl lock' on it", area.label);
	} else if (lost) {
		note("the chip is not protected as it was before; see '%s'",
		     area.ours ? "mx25ctl status" : "mtdinfo -M");
	}

	return !error && !lost;
}

/* Returns whether the chip was seen to be protected as before. */
bool relock(void)
{
	static bool done;
	bool locked;

	if (!opened.end || done)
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
		     area.label);
	_exit(EXIT_SUCCESS);
}

/* Unlock what is locked in the range. The caller must have called signals_hold(). */
void unlock_until_exit(uint32_t start, uint32_t end)
{
	int error;

	/* Other drivers round a part of a BP range, and then cannot lock it again. */
	opened.start = area.ours ? start : 0;
	opened.end = area.ours ? end : area.size;
	atexit(relock_at_exit);
	start_watcher();

	error = on_each_locked_run(MEMUNLOCK);
	if (error)
		fail("cannot unlock %s: %s", area.label, explain(error));
}

// SPDX-License-Identifier: GPL-2.0
/* Locking and unlocking through another driver, which may do more or less than it is asked. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "area.h"
#include "locks.h"
#include "message.h"
#include "sysfs.h"

#define MACRONIX_ID	"c2"

/*
 * Make an array that tells of each erase block whether it is locked. Returns 0 or an errno.
 * After EOPNOTSUPP, no block counts as locked.
 */
int other_locks_read(bool **locked)
{
	unsigned int count = area.size / area.block_size;
	int error = 0;

	*locked = memset(resize(NULL, count + 1, sizeof(**locked)), 0, count * sizeof(**locked));
	for (unsigned int i = 0; !error && i < count; i++)
		error = area_read_lock(i * area.block_size, &(*locked)[i]);

	return error;
}

/*
 * To change a lock, spi-nor reads a second register with a command that Macronix chips lack, and
 * writes the answer back. That can set TB. Before Linux 5.14 it does not show the chip's ID.
 */
void other_locks_require_safe_driver(void)
{
	const char *id = sysfs_read(area.chip, "spi-nor/jedec_id");
	bool is_parallel = strstr(sysfs_read(area.chip, "uevent") ?: "", "DRIVER=physmap");

	if (id ? !strncmp(id, MACRONIX_ID, strlen(MACRONIX_ID)) : !is_parallel)
		fail("will not change a lock of %s: this %s a Macronix chip,\n"
		     "on which plain spi-nor can set the one-time bit TB",
		     area.label, id ? "is" : "may be");
}

static bool *read_or_fail(const char *verb)
{
	bool *locked;
	int error = other_locks_read(&locked);

	if (error)
		fail("cannot %s %s: %s", verb, area.label,
		     error == EOPNOTSUPP ? "its driver cannot lock this chip" : strerror(error));

	return locked;
}

/* The commands lock and unlock. */
void other_locks_change(struct range range, bool lock)
{
	uint32_t start = range_start(range) - area.offset, size = range_size(range);
	const char *verb = lock ? "lock" : "unlock";
	uint32_t block_size = area.block_size;
	unsigned int beyond = 0, missed = 0;
	bool *before, *after;
	int error;

	if ((start | size) % block_size)
		fail("%s is locked in whole erase blocks of %u KiB", area.label, block_size / 1024);

	before = read_or_fail(verb);
	other_locks_require_safe_driver();
	error = area_ioctl(lock ? MEMLOCK : MEMUNLOCK, start, size);
	if (error)
		fail("cannot %s %s: %s", verb, area.label,
		     error == EINVAL ? "its driver refuses that range" : strerror(error));

	after = read_or_fail(verb);
	for (uint32_t at = 0; at < area.size; at += block_size) {
		if (at >= start && at - start < size)
			missed += after[at / block_size] != lock;
		else
			beyond += after[at / block_size] != before[at / block_size];
	}

	if (beyond)
		note("warning: its driver also changed the locks of %u KiB of %s outside the range",
		     beyond * block_size / 1024, area.label);
	if (missed)
		fail("its driver has left %u KiB of that range of %s %s",
		     missed * block_size / 1024, area.label, lock ? "unlocked" : "locked");
	printf("%s: %s is %sed\n", area.label, range_text(range), verb);
}

// SPDX-License-Identifier: GPL-2.0
/* Locking and unlocking through another driver, which may do more or less than it is asked. */

#include <errno.h>
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>

#include "message.h"
#include "other-locks.h"

/*
 * Make an array that tells of each erase block whether it is locked. Returns 0 or an errno.
 * After EOPNOTSUPP, no block counts as locked.
 */
int other_locks_read(const struct partition *partition, int fd, bool **locked)
{
	unsigned int count = partition->size / partition->block_size;
	struct erase_info_user block = { .length = partition->block_size };
	int answer, error = 0;

	*locked = resize(NULL, count + 1, sizeof(**locked));
	for (unsigned int i = 0; i < count; i++, block.start += block.length) {
		answer = error ? 0 : ioctl(fd, MEMISLOCKED, &block);
		if (answer < 0)
			error = errno;
		(*locked)[i] = answer > 0;
	}

	return error;
}

static bool *read_or_fail(const struct partition *partition, int fd, const char *verb)
{
	bool *locked;
	int error = other_locks_read(partition, fd, &locked);

	if (error)
		fail("cannot %s %s: %s", verb, partition->label,
		     error == EOPNOTSUPP ? "its driver cannot lock this chip" : strerror(error));

	return locked;
}

/* The commands lock and unlock. */
void other_locks_change(const struct partition *partition, uint32_t start, uint32_t size, bool lock)
{
	const char *verb = lock ? "lock" : "unlock";
	int error, fd = partition_open(partition, O_RDWR);
	uint32_t block_size = partition->block_size;
	unsigned int beyond = 0, missed = 0;
	bool *before, *after;

	if ((start | size) % block_size)
		fail("%s is locked in whole erase blocks of %u KiB", partition->label,
		     block_size / 1024);

	before = read_or_fail(partition, fd, verb);
	error = partition_ioctl_bytes(fd, lock ? MEMLOCK : MEMUNLOCK, start, size);
	if (error)
		fail("cannot %s %s: %s", verb, partition->label,
		     error == EINVAL ? "its driver refuses that range" : strerror(error));

	after = read_or_fail(partition, fd, verb);
	for (uint32_t at = 0; at < partition->size; at += block_size) {
		if (at >= start && at - start < size)
			missed += after[at / block_size] != lock;
		else
			beyond += after[at / block_size] != before[at / block_size];
	}

	if (beyond)
		note("warning: its driver also changed the locks of %u KiB of %s outside the range",
		     beyond * block_size / 1024, partition->label);
	if (missed)
		fail("its driver has left %u KiB of that range of %s %s",
		     missed * block_size / 1024, partition->label, lock ? "unlocked" : "locked");
	printf("%s: 0x%06x-0x%06x is %sed\n", partition->label, partition->offset + start,
	       partition->offset + start + size - 1, verb);
}

// SPDX-License-Identifier: GPL-2.0
/* The commands lock and unlock. */

#include <errno.h>
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include "commands.h"
#include "locks.h"
#include "message.h"
#include "other-locks.h"
#include "parse.h"
#include "users.h"

static uint32_t whole_sectors(const char *text)
{
	uint32_t bytes;

	if (!parse_bytes(text, &bytes))
		misuse("'%s' is no number of bytes, such as 4096, 0x1000, 4K or 1M", text);
	if (bytes % SECTOR_SIZE)
		misuse("%s is no multiple of 4K; offsets and lengths are bytes, not erase blocks",
		       text);

	return bytes / SECTOR_SIZE;
}

static const struct partition *find_range(int count, char **operands, struct range *range)
{
	const struct partition *partition;
	uint32_t first = 0, length = 0;

	if (count == 2)
		misuse("give both OFFSET and LENGTH, or neither");
	if (count == 3) {
		first = whole_sectors(operands[1]);
		length = whole_sectors(operands[2]);
		if (!length)
			misuse("LENGTH is 0; leave OFFSET and LENGTH out for the whole partition");
	}

	partitions_scan();
	partition = partition_find(operands[0], ANY_NOR | TO_CHANGE);
	*range = partition->range;
	if (first + length > range_count(*range))
		fail("that range ends beyond the %u KiB of %s", partition->size / 1024,
		     partition->label);
	if (length)
		*range = (struct range) { range->first + first, range->first + first + length };

	partition_wait_for_chip(partition);
	return partition;
}

/* Suggest @range as a command if it lies in the partition, and otherwise in chip offsets. */
static void suggest(const struct partition *partition, struct range range, const char *which,
		    unsigned int sectors, const char *difference)
{
	if (range_contains(partition->range, range))
		note("the %s 'mx25ctl lock mtd%u %#x %uK' would work, and locks %u KiB %s", which,
		     partition->number, range_start(range) - partition->offset,
		     range_size(range) / 1024, sectors * SECTOR_SIZE / 1024, difference);
	else
		note("the %s %s of the chip would work, but locks %u KiB %s, beyond %s",
		     which, range_text(range), sectors * SECTOR_SIZE / 1024, difference,
		     partition->label);
}

static void say_what_would_work(const struct partition *partition, const struct locks *locks,
				struct range range)
{
	const char *step = locks_one_time_step(locks, partition->chip, range);
	struct range smaller, larger;

	locks_nearest(locks, range, &smaller, &larger);
	if (range_count(smaller))
		suggest(partition, smaller, "smaller", range_count(range) - range_count(smaller),
			"less");
	if (sectors_count(&locks->never_lock, range))
		return;

	if (locks_would_allow(locks, larger))
		suggest(partition, larger, "larger", range_count(larger) - range_count(range),
			"more");
	if (step)
		note("this range would work after writing %s, which cannot be undone", step);
	note("it would get a software-only lock if it were in mxicy,locked-ranges");
}

static void explain_refusal(const struct partition *partition, const struct locks *locks,
			    struct range range)
{
	struct range forbidden = sectors_span(&locks->never_lock, range);

	if (range_count(forbidden))
		note("cannot lock %s: %s is in mxicy,never-lock-ranges",
		     partition->label, range_text(forbidden));
	else
		note("cannot lock %s: the chip cannot protect just %s", partition->label,
		     range_text(range));

	say_what_would_work(partition, locks, range);
	exit(EXIT_FAILURE);
}

/*
 * The MTD core refuses to lock or unlock a read-only partition. That is no failure if the
 * partition is already in the wanted state.
 */
static void change(const struct partition *partition, struct range range, bool lock,
		   struct locks *locks)
{
	unsigned int wanted = lock ? range_count(range) : 0;
	const char *verb = lock ? "lock" : "unlock";
	int error = 0;

	if (partition->writable)
		error = partition_ioctl(partition, partition_open(partition, O_RDWR),
					lock ? MEMLOCK : MEMUNLOCK, range);
	if (error && error != EINVAL)
		fail("cannot %s %s: %s", verb, partition->label, explain(error));

	locks_read(locks, partition->chip);
	if (error)
		explain_refusal(partition, locks, range);
	if (sectors_count(&locks->bitmap, range) == wanted)
		return;

	if (!partition->writable)
		fail("cannot %s %s, as it is marked read-only; %s", verb, partition->label,
		     lock ? "put it in mxicy,locked-ranges" : "change that in the device tree");
	fail("%s is not %sed; has another program changed its locks?", partition->label, verb);
}

/* Returns false if the chip is ours. */
static bool change_on_another_chip(const struct partition *partition, struct range range, bool lock)
{
	if (!partition->ours)
		other_locks_change(partition, range_start(range) - partition->offset,
				   range_size(range), lock);

	return !partition->ours;
}

void command_lock(const struct options *options, int count, char **operands)
{
	const struct partition *partition;
	struct range range, unprotected;
	struct sectors software_only;
	struct locks locks;

	(void)options;
	partition = find_range(count, operands, &range);
	if (partition->writable)
		users_refuse(partition, range, WRITING_USE);
	if (change_on_another_chip(partition, range, true))
		return;
	change(partition, range, true, &locks);

	sectors_without(&software_only, &locks.bitmap, &locks.hardware);
	unprotected = sectors_span(&software_only, range);
	if (!range_count(unprotected)) {
		printf("%s: %s is locked by hardware\n", partition->label,
		       range_text(range));
		return;
	}

	printf("%s: %s is locked, but %s has a software-only lock\n",
	       partition->label, range_text(range), range_text(unprotected));
	note("the chip itself would still accept a write there%s",
	     sectors_all(&locks.declared, unprotected) ? "" : ", and the lock is lost at reboot");
}

void command_unlock(const struct options *options, int count, char **operands)
{
	const struct partition *partition;
	struct sectors opened, exposed;
	struct locks before, after;
	struct range range;

	(void)options;
	partition = find_range(count, operands, &range);
	if (change_on_another_chip(partition, range, false))
		return;
	locks_read(&before, partition->chip);
	locks_refuse_solid(&before, partition->label, range);
	change(partition, range, false, &after);
	printf("%s: %s is unlocked\n", partition->label, range_text(range));

	sectors_without(&opened, &before.hardware, &after.hardware);
	for (unsigned int i = 0; i < MAX_SECTORS; i++)
		exposed.has[i] = opened.has[i] && after.bitmap.has[i];
	range = sectors_span(&exposed, after.chip);
	if (range_count(range))
		note("the locks in %s are now software-only; lock this range again before a reboot",
		     range_text(range));
}

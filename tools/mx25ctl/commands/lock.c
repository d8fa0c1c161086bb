// SPDX-License-Identifier: GPL-2.0
/* The commands lock and unlock. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>

#include "../shared/area.h"
#include "../shared/locks.h"
#include "../shared/message.h"
#include "../shared/parse.h"
#include "../shared/users.h"
#include "commands.h"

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

static struct range open_range(const struct request *request)
{
	const struct partition *partition;
	uint32_t first = 0, length = 0;

	if (request->count == 2)
		misuse("give both OFFSET and LENGTH, or neither");
	if (request->count == 3) {
		first = whole_sectors(request->operands[1]);
		length = whole_sectors(request->operands[2]);
		if (!length)
			misuse("LENGTH is 0; leave OFFSET and LENGTH out for the whole partition");
	}

	partition = partition_find(request->operands[0], ANY_NOR | TO_CHANGE);
	area_open(partition, false, partition->ours && !partition->writable ? O_RDONLY : O_RDWR);
	if (first + length > range_count(area.range))
		fail("that range ends beyond the %u KiB of %s", area.size / 1024, area.label);

	first += area.range.first;
	return length ? (struct range) { first, first + length } : area.range;
}

/* Suggest @range as a command if it lies in the partition, and otherwise in chip offsets. */
static void suggest(struct range range, const char *which, unsigned int sectors,
		    const char *difference)
{
	if (range_contains(area.range, range))
		note("the %s 'mx25ctl lock mtd%u %#x %uK' would work, and locks %u KiB %s", which,
		     area.number, range_start(range) - area.offset,
		     range_size(range) / 1024, sectors * SECTOR_SIZE / 1024, difference);
	else
		note("the %s %s of the chip would work, but locks %u KiB %s, beyond %s",
		     which, range_text(range), sectors * SECTOR_SIZE / 1024, difference,
		     area.label);
}

static void say_what_would_work(const struct locks *locks, struct range range)
{
	struct range smaller, larger;

	locks_nearest(locks, range, &smaller, &larger);
	if (range_count(smaller))
		suggest(smaller, "smaller", range_count(range) - range_count(smaller), "less");
	if (sectors_count(&locks->never_lock, range))
		return;

	if (locks_would_allow(locks, larger))
		suggest(larger, "larger", range_count(larger) - range_count(range), "more");
	note("in mxicy,locked-ranges it would get a software-only lock%s",
	     locks_sealing_would_help(locks, area.chip, range) ?
	     ", and 'mx25ctl seal' could then protect it" : "");
}

static void explain_refusal(const struct locks *locks, struct range range)
{
	struct range forbidden = sectors_span(&locks->never_lock, range);

	if (range_count(forbidden))
		note("cannot lock %s: %s is in mxicy,never-lock-ranges",
		     area.label, range_text(forbidden));
	else
		note("cannot lock %s: the chip cannot protect just %s", area.label,
		     range_text(range));

	say_what_would_work(locks, range);
	exit(EXIT_FAILURE);
}

/*
 * The MTD core refuses to lock or unlock a read-only partition. That is no failure if the
 * partition is already in the wanted state.
 */
static void change(struct range range, bool lock, struct locks *locks)
{
	unsigned int wanted = lock ? range_count(range) : 0;
	const char *verb = lock ? "lock" : "unlock";
	int error = area_ioctl(lock ? MEMLOCK : MEMUNLOCK, range_start(range) - area.offset,
			       range_size(range));

	if (error && error != EINVAL)
		fail("cannot %s %s: %s", verb, area.label, explain(error));

	locks_read(locks, area.chip);
	if (error)
		explain_refusal(locks, range);
	if (sectors_count(&locks->bitmap, range) == wanted)
		return;

	if (!area.writable)
		fail("cannot %s %s, as it is marked read-only; %s", verb, area.label,
		     lock ? "put it in mxicy,locked-ranges" : "change that in the device tree");
	fail("%s is not %sed; has another program changed its locks?", area.label, verb);
}

void command_lock(const struct request *request)
{
	struct range range, unprotected;
	struct sectors software_only;
	struct locks locks;

	range = open_range(request);
	if (area.writable)
		users_refuse(area.chip, range, WRITING_USE);
	if (!area.ours) {
		other_locks_change(range, true);
		return;
	}
	change(range, true, &locks);

	sectors_without(&software_only, &locks.bitmap, &locks.hardware);
	unprotected = sectors_span(&software_only, range);
	if (!range_count(unprotected)) {
		printf("%s: %s is locked by hardware\n", area.label, range_text(range));
		return;
	}

	printf("%s: %s is locked, but %s has a software-only lock\n",
	       area.label, range_text(range), range_text(unprotected));
	note("the chip itself would still accept a write there%s",
	     sectors_all(&locks.declared, unprotected) ? "" : ", and the lock is lost at reboot");
}

void command_unlock(const struct request *request)
{
	struct sectors opened, exposed;
	struct locks before, after;
	struct range range;

	range = open_range(request);
	if (!area.ours) {
		other_locks_change(range, false);
		return;
	}
	locks_read(&before, area.chip);
	locks_refuse_solid(&before, area.label, range);
	change(range, false, &after);
	printf("%s: %s is unlocked\n", area.label, range_text(range));

	sectors_without(&opened, &before.hardware, &after.hardware);
	for (unsigned int i = 0; i < MAX_SECTORS; i++)
		exposed.has[i] = opened.has[i] && after.bitmap.has[i];
	range = sectors_span(&exposed, after.chip);
	if (range_count(range))
		note("the locks in %s are now software-only; lock this range again before a reboot",
		     range_text(range));
}

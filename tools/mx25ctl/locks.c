// SPDX-License-Identifier: GPL-2.0
/* Reading a chip's locks from the driver's attributes. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "locks.h"
#include "message.h"
#include "parse.h"
#include "sysfs.h"

static void take_mask(struct locks *locks, struct sectors *set, char *text)
{
	if (!parse_mask(text, set, &locks->chip.end))
		fail("cannot parse the driver's lock bitmap; update mx25ctl");
	free(text);
}

static void read_units(struct locks *locks, const char *chip)
{
	char *line, *text = sysfs_text(chip, "mx25/locks/units");
	unsigned int offset, size, unit;

	locks->unit_lines = 0;
	for (line = strtok(text, "\n"); line; line = strtok(NULL, "\n")) {
		if (locks->unit_lines == MAX_UNIT_LINES ||
		    sscanf(line, "%x %x %x", &offset, &size, &unit) != 3 || unit < SECTOR_SIZE ||
		    (uint64_t)offset + size > range_size(locks->chip))
			fail("cannot parse the driver's lock units; update mx25ctl");

		locks->units[locks->unit_lines++] = (struct lock_units) {
			{ offset / SECTOR_SIZE, (offset + size) / SECTOR_SIZE }, unit / SECTOR_SIZE
		};
	}
	free(text);
}

/* Returns an errno if the chip does not answer; no lock then counts as a hardware lock. */
int locks_try_read(struct locks *locks, const char *chip)
{
	char *hardware = sysfs_read(chip, "mx25/locks/hardware");
	int error = hardware ? 0 : errno;

	memset(&locks->hardware, 0, sizeof(locks->hardware));
	if (hardware)
		take_mask(locks, &locks->hardware, hardware);
	take_mask(locks, &locks->bitmap, sysfs_text(chip, "mx25/locks/map"));
	take_mask(locks, &locks->declared, sysfs_text(chip, "mx25/locks/declared"));
	take_mask(locks, &locks->never_lock, sysfs_text(chip, "mx25/locks/never_lock"));
	read_units(locks, chip);

	return error;
}

void locks_read(struct locks *locks, const char *chip)
{
	int error = locks_try_read(locks, chip);

	if (error)
		fail("cannot read the chip's locks: %s", explain(error));
}

/* The smallest range that contains @sector and that the chip can protect exactly. */
struct range locks_unit(const struct locks *locks, unsigned int sector)
{
	struct range best = locks->chip;

	for (unsigned int i = 0; i < locks->unit_lines; i++) {
		const struct lock_units *line = &locks->units[i];

		if (sector < line->range.first || sector >= line->range.end ||
		    line->unit >= range_count(best))
			continue;

		best.first = sector - (sector - line->range.first) % line->unit;
		best.end = best.first + line->unit;
	}

	return best;
}

/* Whether the driver would accept this lock. It also accepts relocking, which this ignores. */
bool locks_would_allow(const struct locks *locks, struct range range)
{
	struct sectors wanted = locks->bitmap;

	sectors_add(&wanted, range);
	for (unsigned int i = range.first; i < range.end; i++) {
		if (locks->never_lock.has[i])
			return false;
		if (!locks->bitmap.has[i] && !locks->declared.has[i] &&
		    !sectors_all(&wanted, locks_unit(locks, i)))
			return false;
	}

	return true;
}

static bool setting_is(const char *chip, const char *name, const char *value)
{
	char *text = sysfs_read(chip, name);
	bool same = text && !strcmp(text, value);

	free(text);
	return same;
}

/* An individual lock covers a sector in the first and last block, and a block elsewhere. */
static bool is_individual_edge(struct range chip, unsigned int sector)
{
	return !(sector % BLOCK_SECTORS) || sector < BLOCK_SECTORS ||
	       sector > chip.end - BLOCK_SECTORS;
}

/*
 * Returns the write to an attribute that would let the chip protect exactly @range, in words.
 * Returns NULL if none is needed, or if none would help.
 */
const char *locks_one_time_step(const struct locks *locks, const char *chip, struct range range)
{
	bool protects_exactly = true;

	for (unsigned int i = range.first; i < range.end; i++)
		protects_exactly &= range_contains(range, locks_unit(locks, i));

	if (protects_exactly || !setting_is(chip, "mx25/lock_mode", "block-protect"))
		return NULL;
	if (setting_is(chip, "mx25/protect_from", "top") && !range.first &&
	    range.end >= BLOCK_SECTORS && !(range.end & (range.end - 1)))
		return "'bottom irreversible' to mx25/protect_from";
	if (is_individual_edge(locks->chip, range.first) &&
	    is_individual_edge(locks->chip, range.end))
		return "'individual irreversible' to mx25/lock_mode";

	return NULL;
}

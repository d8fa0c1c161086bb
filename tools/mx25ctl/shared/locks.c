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

unsigned int locks_chip_sectors(const char *chip)
{
	struct locks locks;

	take_mask(&locks, &locks.bitmap, sysfs_text(chip, "mx25/locks/map"));

	return locks.chip.end;
}

/* Returns an errno if the chip does not answer; no lock then counts as a hardware lock. */
int locks_try_read(struct locks *locks, const char *chip)
{
	char *hardware = sysfs_try_read(chip, "mx25/locks/hardware");
	int error = hardware ? 0 : errno;

	memset(locks, 0, sizeof(*locks));
	if (hardware)
		take_mask(locks, &locks->hardware, hardware);
	take_mask(locks, &locks->bitmap, sysfs_text(chip, "mx25/locks/map"));
	take_mask(locks, &locks->solid, sysfs_text(chip, "mx25/locks/solid"));
	take_mask(locks, &locks->found, sysfs_text(chip, "mx25/locks/found"));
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

void locks_refuse_solid(const struct locks *locks, const char *label, struct range range)
{
	struct range solid = sectors_span(&locks->solid, range);

	if (range_count(solid))
		fail("cannot unlock %s: %s has a non-volatile lock bit (SPB)",
		     label, range_text(solid));
}

/* With block protection each line is one unit, and only one of them is protected at a time. */
static bool is_block_protection(const struct locks *locks)
{
	return locks->units[0].unit == range_count(locks->units[0].range);
}

/* The individual lock that covers @sector. */
static struct range unit_at(const struct locks *locks, unsigned int sector)
{
	const struct lock_units *line = locks->units;

	while (line < locks->units + locks->unit_lines - 1 && sector >= line->range.end)
		line++;
	sector -= sector % line->unit;

	return (struct range) { sector, sector + line->unit };
}

static void nearest_bp_ranges(const struct locks *locks, struct range range, struct range *smaller,
			      struct range *larger)
{
	struct range offer, present = sectors_span(&locks->hardware, locks->chip);

	*smaller = (struct range) {};
	*larger = locks->chip;
	for (unsigned int i = 0; i < locks->unit_lines; i++) {
		offer = locks->units[i].range;
		/* A range at the other end would take the place of the present one. */
		if (range_count(present) && !range_contains(offer, present) &&
		    !range_contains(present, offer))
			continue;

		if (range_contains(range, offer) && range_count(offer) > range_count(*smaller) &&
		    !sectors_count(&locks->never_lock, offer))
			*smaller = offer;
		if (range_contains(offer, range) && range_count(offer) < range_count(*larger))
			*larger = offer;
	}
}

/* Find the ranges within and around @range that the chip can protect. @smaller may be empty. */
void locks_nearest(const struct locks *locks, struct range range, struct range *smaller,
		   struct range *larger)
{
	struct sectors allowed = {};
	struct range unit;

	if (is_block_protection(locks)) {
		nearest_bp_ranges(locks, range, smaller, larger);
		return;
	}

	for (unsigned int i = range.first; i < range.end; i = unit.end) {
		unit = unit_at(locks, i);
		if (range_contains(range, unit) && !sectors_count(&locks->never_lock, unit))
			sectors_add(&allowed, unit);
	}
	*smaller = sectors_run(&allowed, range.first, range.end);
	larger->first = unit_at(locks, range.first).first;
	larger->end = unit_at(locks, range.end - 1).end;
}

/* Whether the driver would accept this lock. It also accepts relocking, which this ignores. */
bool locks_would_allow(const struct locks *locks, struct range range)
{
	struct sectors wanted = locks->bitmap, added = {};
	struct range needed, smaller, larger;

	if (sectors_count(&locks->never_lock, range))
		return false;

	for (unsigned int i = range.first; i < range.end; i++)
		added.has[i] = !locks->bitmap.has[i] && !locks->declared.has[i];
	needed = sectors_span(&added, range);
	if (!range_count(needed))
		return true;

	sectors_add(&wanted, range);
	locks_nearest(locks, needed, &smaller, &larger);

	return sectors_all(&wanted, larger);
}

static bool is_bp_range(const struct locks *locks, struct range range)
{
	for (const struct lock_units *line = locks->units; line < locks->units + locks->unit_lines;
	     line++)
		if (line->range.first == range.first && line->range.end == range.end)
			return true;

	return false;
}

/* TB turns each BP range end for end. */
static struct range mirrored(const struct locks *locks, struct range range)
{
	return (struct range) { locks->chip.end - range.end, locks->chip.end - range.first };
}

/* An individual lock covers a sector in the first and last block, and a block elsewhere. */
static bool is_individual_edge(struct range chip, unsigned int sector)
{
	return !(sector % BLOCK_SECTORS) || sector < BLOCK_SECTORS ||
	       sector > chip.end - BLOCK_SECTORS;
}

/* @with_others says that another range must be protected at the same time, which BP cannot do. */
enum one_time_step locks_step_for(const struct locks *locks, const char *chip, struct range range,
				  bool with_others)
{
	bool fits_units = is_individual_edge(locks->chip, range.first) &&
			  is_individual_edge(locks->chip, range.end);

	if (!is_block_protection(locks))
		return fits_units ? NO_STEP : NO_STEP_HELPS;
	if (!with_others && is_bp_range(locks, range))
		return NO_STEP;
	if (!with_others && sysfs_is(chip, "mx25/protect_from", "top") &&
	    is_bp_range(locks, mirrored(locks, range)))
		return SET_TB;

	return fits_units && sysfs_is(chip, "mx25/lock_mode", "block-protect") ? SET_WPSEL :
										 NO_STEP_HELPS;
}

/* Returns whether setting a one-time bit would let the chip protect exactly @range. */
bool locks_sealing_would_help(const struct locks *locks, const char *chip, struct range range)
{
	bool with_others = sectors_count(&locks->declared, locks->chip) >
			   sectors_count(&locks->declared, range);
	enum one_time_step step = locks_step_for(locks, chip, range, with_others);

	return step == SET_TB || step == SET_WPSEL;
}

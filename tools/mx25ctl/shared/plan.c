// SPDX-License-Identifier: GPL-2.0
/* Comparing the area with its image, and choosing the erases. */

#include <string.h>
#include <sys/param.h>

#include "locks.h"
#include "message.h"
#include "plan.h"
#include "sysfs.h"

static uint8_t wanted[READ_SIZE], found[READ_SIZE];

void plan_init(struct plan *plan, uint32_t size)
{
	*plan = (struct plan) { .unit_size = area.block_size, .count = size / area.block_size };
	plan->units = resize(NULL, plan->count, sizeof(*plan->units));
	memset(plan->units, 0, plan->count * sizeof(*plan->units));
}

static struct unit *unit_at(const struct plan *plan, uint32_t offset)
{
	return &plan->units[offset / plan->unit_size];
}

/**
 * struct comparison - what has been seen of the unit in hand
 * @differs: it differs from the image, or must be written although it does not
 * @needs_erase: it holds data, or may not be trusted to be erased
 */
struct comparison {
	bool differs;
	bool needs_erase;
};

static void compare_page(struct plan *plan, struct comparison *seen, uint32_t offset,
			 const uint8_t *old, const uint8_t *new, bool fresh)
{
	if (offset % plan->unit_size == 0)
		*seen = (struct comparison) { .needs_erase = !fresh };

	seen->differs |= memcmp(old, new, FLASH_PAGE_SIZE) != 0;
	seen->needs_erase |= !is_blank(old, FLASH_PAGE_SIZE);
	if (seen->differs)
		unit_at(plan, offset)->action = seen->needs_erase ? ERASE_AND_WRITE : WRITE;
}

/*
 * Return the offset from which a piece has to be read whole. After a unit that must be erased,
 * the next usually must be too, and its first page is enough to show that.
 */
static uint32_t skip_what_differs(struct plan *plan, uint32_t start, uint32_t end, bool fresh)
{
	struct comparison seen;
	uint32_t at;

	for (at = start; at < end; at = roundup(at + 1, plan->unit_size)) {
		if (at % plan->unit_size == 0 && at && unit_at(plan, at - 1)->action > WRITE) {
			area_read(found, at, FLASH_PAGE_SIZE);
			compare_page(plan, &seen, at, found, wanted + (at - start), fresh);
		}
		if (unit_at(plan, at)->action != ERASE_AND_WRITE)
			return at;
	}

	return end;
}

static void count_pages(struct plan *plan, uint32_t start, uint32_t end)
{
	for (uint32_t at = start; at < end; at += FLASH_PAGE_SIZE)
		if (!is_blank(wanted + (at - start), FLASH_PAGE_SIZE) &&
		    unit_at(plan, at)->pages < UINT8_MAX)
			unit_at(plan, at)->pages++;
}

/* If anything changes, the units that hold the first @head bytes are erased and written too. */
static void add_head(struct plan *plan, uint32_t head, bool fresh)
{
	if (!plan_changes(plan))
		return;

	for (uint32_t at = 0; at < head; at += plan->unit_size)
		if (unit_at(plan, at)->action == KEEP && (unit_at(plan, at)->pages || !fresh))
			unit_at(plan, at)->action = ERASE_AND_WRITE;
}

/* All of the image is read here, so that a bad one is found before anything changes. */
void plan_compare(struct plan *plan, const struct image *image, enum trust trust, uint32_t head)
{
	uint32_t start, end, from, size = plan->count * plan->unit_size;
	bool fresh = trust == TRUST_BLANK_TOO;
	struct comparison seen = {};

	for (unsigned int i = 0; trust == TRUST_NOTHING && i < plan->count; i++)
		if (area_is_writable(i * plan->unit_size))
			plan->units[i].action = ERASE_AND_WRITE;

	for (start = 0; start < size; start = end) {
		progress("comparing", start / plan->unit_size, plan->count);
		end = MIN(start + READ_SIZE, size);
		image_read(image, wanted, start, end - start);
		count_pages(plan, start, end);

		from = skip_what_differs(plan, start, end, fresh);
		if (from < end)
			area_read(found, from, end - from);
		for (uint32_t at = from; at < end; at += FLASH_PAGE_SIZE)
			compare_page(plan, &seen, at, found + (at - from), wanted + (at - start),
				     fresh);
	}

	image_check_unchanged(image);
	add_head(plan, head, fresh);
}

/* The first run of units with one action other than KEEP; an empty range if there is none. */
struct range plan_run(const struct plan *plan, unsigned int from, unsigned int end)
{
	struct range run;

	while (from < end && plan->units[from].action == KEEP)
		from++;
	run = (struct range) { from, from };
	while (run.end < end && plan->units[run.end].action == plan->units[from].action)
		run.end++;

	return run;
}

unsigned int plan_changes(const struct plan *plan)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < plan->count; i++)
		count += plan->units[i].action != KEEP;

	return count;
}

struct costs {
	uint32_t page_us;
	/* Each sector's time in the plan so far. A larger erase counts in its first sector. */
	uint32_t us[MAX_SECTORS];
};

/* A power cut must not cost data that the update had no reason to touch. */
static bool may_erase(const struct unit *unit, bool may_unlock)
{
	return unit->action != KEEP || (!unit->pages && (!unit->locked || may_unlock));
}

static bool widen_one(struct plan *plan, struct costs *costs, struct range span, uint32_t erase_us,
		      bool may_unlock)
{
	uint32_t piecemeal = 0, whole = erase_us;

	for (unsigned int i = span.first; i < span.end; i++) {
		if (!may_erase(&plan->units[i], may_unlock) || !area_is_writable(i * SECTOR_SIZE))
			return false;
		piecemeal += costs->us[i];
		whole += plan->units[i].pages * costs->page_us;
	}
	if (whole >= piecemeal)
		return false;

	for (unsigned int i = span.first; i < span.end; i++) {
		plan->units[i].action = ERASE_AND_WRITE;
		costs->us[i] = i == span.first ? whole : 0;
	}

	return true;
}

/* Use erases of @size sectors wherever they are quicker. Returns whether any was used. */
static bool widen_to(struct plan *plan, struct costs *costs, unsigned int size, const char *time,
		     bool may_unlock)
{
	uint32_t erase_us = sysfs_number(area.chip, time);
	unsigned int start = area.range.first;
	bool taken = false;

	for (unsigned int i = roundup(start, size) - start; erase_us && i + size <= plan->count;
	     i += size)
		taken |= widen_one(plan, costs, (struct range) { i, i + size }, erase_us,
				   may_unlock);

	return taken;
}

/* Add blank sectors to the plan wherever that allows a larger erase which is quicker. */
void plan_widen(struct plan *plan, bool may_unlock)
{
	const char *chip = area.chip;
	struct costs costs = { .page_us = sysfs_number(chip, "mx25/typical_us/program_page") };
	uint32_t end = area.size, sector_us = sysfs_number(chip, "mx25/typical_us/erase_4k");

	for (unsigned int i = 0; i < plan->count; i++)
		if (plan->units[i].action != KEEP)
			costs.us[i] = (plan->units[i].action == WRITE ? 0 : sector_us) +
				      plan->units[i].pages * costs.page_us;

	widen_to(plan, &costs, BLOCK_SECTORS / 2, "mx25/typical_us/erase_32k", may_unlock);
	widen_to(plan, &costs, BLOCK_SECTORS, "mx25/typical_us/erase_64k", may_unlock);

	/* A chip erase takes one request, and so one device that holds the whole chip. */
	if (area_source(0, &end) && end == area.size)
		plan->erases_chip = widen_to(plan, &costs, locks_chip_sectors(chip),
					     "mx25/typical_us/erase_chip", may_unlock);
}

// SPDX-License-Identifier: GPL-2.0
/* One large erase can be quicker than several sector erases, even if more must be rewritten. */

#include "plan.h"
#include "sysfs.h"

struct costs {
	uint32_t page_us;
	/* Each sector's time in the plan so far. A larger erase counts in its first sector. */
	uint32_t us[MAX_SECTORS];
};

/* Use erases of @size sectors wherever they are quicker. Returns whether any was used. */
static bool widen_to(struct plan *plan, struct costs *costs, unsigned int size, uint32_t erase_us,
		     const struct sectors *closed)
{
	uint32_t piecemeal, whole;
	bool taken = false;

	for (struct range span = { 0, size }; erase_us && span.end <= plan->range.end;
	     span.first += size, span.end += size) {
		if (!range_contains(plan->range, span) || sectors_count(closed, span))
			continue;

		piecemeal = 0;
		whole = erase_us;
		for (unsigned int i = span.first; i < span.end; i++) {
			piecemeal += costs->us[i];
			whole += plan->pages[i] * costs->page_us;
		}
		if (whole >= piecemeal)
			continue;

		sectors_add(&plan->rewrite, span);
		for (unsigned int i = span.first; i < span.end; i++)
			costs->us[i] = i == span.first ? whole : 0;
		taken = true;
	}

	return taken;
}

/* Add sectors to the plan wherever a larger erase is quicker, but none that are in @closed. */
void plan_widen(struct plan *plan, const char *chip, unsigned int chip_sectors,
		const struct sectors *closed)
{
	struct costs costs = { .page_us = sysfs_number(chip, "mx25/typical_us/program_page") };
	uint32_t sector_us = sysfs_number(chip, "mx25/typical_us/erase_4k");

	for (unsigned int i = plan->range.first; i < plan->range.end; i++)
		if (plan->rewrite.has[i])
			costs.us[i] = sector_us + plan->pages[i] * costs.page_us;

	widen_to(plan, &costs, BLOCK_SECTORS / 2, sysfs_number(chip, "mx25/typical_us/erase_32k"),
		 closed);
	widen_to(plan, &costs, BLOCK_SECTORS, sysfs_number(chip, "mx25/typical_us/erase_64k"),
		 closed);
	plan->erases_chip = widen_to(plan, &costs, chip_sectors,
				     sysfs_number(chip, "mx25/typical_us/erase_chip"), closed);
}

/* SPDX-License-Identifier: GPL-2.0 */
/* Which sectors an update rewrites. Its memory use does not depend on the image. */
#ifndef MX25CTL_PLAN_H
#define MX25CTL_PLAN_H

#include "sectors.h"

#define FLASH_PAGE_SIZE	256U

/**
 * struct plan - an update
 * @range: the sectors that the image fills, with its padding
 * @rewrite: those of them to erase and write
 * @pages: for each sector, how many pages of the image are not blank
 * @erases_chip: one chip erase is the quickest way
 */
struct plan {
	struct range range;
	struct sectors rewrite;
	uint8_t pages[MAX_SECTORS];
	bool erases_chip;
};

void plan_widen(struct plan *plan, const char *chip, unsigned int chip_sectors,
		const struct sectors *closed);

#endif

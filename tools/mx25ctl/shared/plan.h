/* SPDX-License-Identifier: GPL-2.0 */
/* What an update does to each part of the area. */
#ifndef MX25CTL_PLAN_H
#define MX25CTL_PLAN_H

#include "image.h"

#define FLASH_PAGE_SIZE	256U

/* In order of the work involved. */
enum action { KEEP, WRITE, ERASE_AND_WRITE };

/* The least that can be erased: a sector on our chips, and an erase block on others. */
struct unit {
	uint8_t action;
	uint8_t pages;	/* of the image that are not blank; counted up to 255 */
	bool locked;
};

/**
 * struct plan - an update
 * @unit_size: in bytes
 * @count: the units that the image fills, with its padding
 * @units: each of them, from the area's start
 * @erases_chip: one chip erase is the quickest way
 */
struct plan {
	uint32_t unit_size;
	unsigned int count;
	struct unit *units;
	bool erases_chip;
};

/* What an update takes for granted. */
enum trust { TRUST_NOTHING, TRUST_DATA, TRUST_BLANK_TOO };

void plan_init(struct plan *plan, uint32_t size);
void plan_compare(struct plan *plan, const struct image *image, enum trust trust, uint32_t head);
void plan_widen(struct plan *plan, bool may_unlock);
struct range plan_run(const struct plan *plan, unsigned int from, unsigned int end);
unsigned int plan_changes(const struct plan *plan);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* What an update does to each part of a partition. */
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
 * @partition: where the image goes
 * @unit_size: in bytes
 * @count: the units that the image fills, with its padding
 * @units: each of them, from the partition's start
 * @erases_chip: one chip erase is the quickest way
 */
struct plan {
	const struct partition *partition;
	uint32_t unit_size;
	unsigned int count;
	struct unit *units;
	bool erases_chip;
};

void plan_init(struct plan *plan, const struct partition *partition, const struct image *image);
void plan_compare(struct plan *plan, int flash, const struct image *image, unsigned int options,
		  uint32_t head);
void plan_widen(struct plan *plan, bool may_unlock);
struct range plan_run(const struct plan *plan, unsigned int from, unsigned int end);
unsigned int plan_changes(const struct plan *plan);

#endif

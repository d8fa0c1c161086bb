/* SPDX-License-Identifier: GPL-2.0 */
/* The system's MTD devices. */
#ifndef MX25CTL_PARTITION_H
#define MX25CTL_PARTITION_H

#include "sectors.h"

/**
 * struct partition - an MTD device, which may be a whole chip
 * @number: the N of mtdN
 * @label: its name
 * @chip: the directory of its SPI device; NULL if that is none of ours, and then what
 *	follows is not set
 * @offset: in the chip, in bytes
 * @size: in bytes
 * @erase_size: in bytes
 * @range: the sectors that it touches
 * @writable: it is not marked read-only
 */
struct partition {
	unsigned int number;
	const char *label;
	const char *chip;
	uint32_t offset;
	uint32_t size;
	uint32_t erase_size;
	struct range range;
	bool writable;
};

enum partition_use { ANY_USE, WRITING_USE };

void partitions_scan(void);
void partitions_require_chip(void);
const struct partition *partition_next(const struct partition *after, const char *chip);
const struct partition *partition_at_path(const char *path);
const struct partition *partition_find(const char *name);
int partition_try_open(const struct partition *partition, int flags);
int partition_open(const struct partition *partition, int flags);
void partition_wait_for_chip(const struct partition *partition);
void partition_refuse_use(const struct partition *partition, struct range range,
			  enum partition_use use);
int partition_ioctl(const struct partition *partition, int fd, unsigned long request,
		    struct range range);

#endif

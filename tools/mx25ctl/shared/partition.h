/* SPDX-License-Identifier: GPL-2.0 */
/* The system's MTD devices. */
#ifndef MX25CTL_PARTITION_H
#define MX25CTL_PARTITION_H

#include <mtd/mtd-user.h>
#include <sys/ioctl.h>

#include "sectors.h"

#define MTD_CHAR_MAJOR	90
#define READ_SIZE	32768U

/**
 * struct partition - an MTD device, which may be a whole chip
 * @number: the N of mtdN
 * @label: its name
 * @chip: the directory of its chip's device
 * @ours: spi-nor-mx25 or its fixups drive that chip
 * @is_nor: that chip is a NOR flash. If it is not, what follows is not set
 * @depth: how many partition tables lie above it; 0 for a whole chip
 * @offset: in the chip, in bytes
 * @size: in bytes
 * @erase_size: in bytes
 * @block_size: the least that is erased or locked in it, in bytes
 * @range: the sectors that it touches
 * @writable: it is not marked read-only
 */
struct partition {
	unsigned int number;
	const char *label;
	const char *chip;
	bool ours;
	bool is_nor;
	unsigned int depth;
	uint32_t offset;
	uint32_t size;
	uint32_t erase_size;
	uint32_t block_size;
	struct range range;
	bool writable;
};

/* What a command needs of its partition. */
enum { OUR_CHIPS = 0, ANY_NOR = 1 << 0, TO_CHANGE = 1 << 1 };

void partitions_scan(void);
void partitions_require_chip(void);
const struct partition *partition_next(const struct partition *after, const char *chip);
const struct partition *partition_find(const char *name, unsigned int needs);
const struct partition *partition_largest(const char *chip);
int partition_try_open(const struct partition *partition, int flags);
int partition_open(const struct partition *partition, int flags);
void partition_wait_for_chip(const struct partition *partition, int flags);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Whether a part of a chip is in use. */
#ifndef MX25CTL_USERS_H
#define MX25CTL_USERS_H

#include "partition.h"

/* Each kind includes those before it. */
enum use {
	WRITING_USE,	/* by UBI, or by a file system that is mounted for writing */
	KERNEL_USE,	/* by any file system, or by a block device on top */
	ANY_USE,	/* by a process that has it open */
};

const char *users_of(const struct partition *partition, enum use use);
void users_refuse(const char *chip, struct range range, enum use use);

#endif

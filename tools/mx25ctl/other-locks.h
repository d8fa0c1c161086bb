/* SPDX-License-Identifier: GPL-2.0 */
/* The locks of a NOR flash that another driver drives. Only the MTD ioctls tell of them. */
#ifndef MX25CTL_OTHER_LOCKS_H
#define MX25CTL_OTHER_LOCKS_H

#include "partition.h"

int other_locks_read(const struct partition *partition, int fd, bool **locked);
void other_locks_change(const struct partition *partition, uint32_t start, uint32_t size,
			bool lock);

#endif

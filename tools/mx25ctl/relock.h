/* SPDX-License-Identifier: GPL-2.0 */
/* Unlocking a range until the program ends. */
#ifndef MX25CTL_RELOCK_H
#define MX25CTL_RELOCK_H

#include "locks.h"
#include "partition.h"

void unlock_until_exit(const struct partition *partition, int fd, const struct locks *locks,
		       struct range range);
bool relock(void);

#endif

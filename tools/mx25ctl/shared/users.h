/* SPDX-License-Identifier: GPL-2.0 */
/* Whether a file system or UBI is using a part of a chip. */
#ifndef MX25CTL_USERS_H
#define MX25CTL_USERS_H

#include "partition.h"

enum use { ANY_USE, WRITING_USE };

const char *users_of(const struct partition *partition, enum use use);
void users_refuse(const struct partition *partition, struct range range, enum use use);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* The bytes that a command works on: a partition, or a whole chip across its partitions. */
#ifndef MX25CTL_AREA_H
#define MX25CTL_AREA_H

#include "partition.h"

/* A whole chip is described like a partition. All offsets are from the area's start. */
extern struct partition area;

void area_open(const struct partition *partition, bool whole_chip, int flags);
const struct partition *area_source(uint32_t offset, uint32_t *end);
bool area_is_writable(uint32_t offset);
int area_try_read(uint8_t *data, uint32_t offset, uint32_t size);
void area_read(uint8_t *data, uint32_t offset, uint32_t size);
int area_write(uint8_t *data, uint32_t offset, uint32_t size);
int area_ioctl(unsigned long request, uint32_t offset, uint32_t size);
int area_read_lock(uint32_t offset, bool *locked);

#endif

// SPDX-License-Identifier: GPL-2.0
/*
 * Never loaded. The size of its one symbol is what the driver allocates for the
 * largest part, with each allocation rounded up as the kernel would.
 */

#include <linux/log2.h>
#include <linux/mm.h>

#include "device/device.h"

#define BITMAP_BYTES	(MX25_MAX_SIZE / MX25_SECTOR_SIZE / BITS_PER_BYTE)

static char __used
device_memory[roundup_pow_of_two(sizeof(struct mx25_flash)) +
	      roundup_pow_of_two(sizeof(struct kobject) + sizeof(void *)) +
	      2 * roundup_pow_of_two(sizeof(struct spi_mem_dirmap_desc)) +
	      3 * BITMAP_BYTES + MX25_SFDP_MAX_SIZE +
	      PAGE_ALIGN(MX25_BOUNCE_SIZE) + PAGE_ALIGN(sizeof(struct mx25_array_buffers))];

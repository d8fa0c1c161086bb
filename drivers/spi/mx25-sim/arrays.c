// SPDX-License-Identifier: GPL-2.0
/*
 * The memory of the chips' arrays. KUnit makes thousands of chips, and mapping an array takes
 * user-mode Linux longer than most cases do. So one freed array of each size is kept.
 */

#include <linux/atomic.h>
#include <linux/log2.h>
#include <linux/vmalloc.h>

#include "sim.h"

/* By the logarithm of the size. */
static u8 *sim_spare_arrays[32];

u8 *sim_alloc_array(u32 size)
{
	return xchg(&sim_spare_arrays[ilog2(size)], NULL) ?: vmalloc(size);
}

void sim_free_array(u8 *array, u32 size)
{
	vfree(xchg(&sim_spare_arrays[ilog2(size)], array));
}

void sim_free_spare_arrays(void)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sim_spare_arrays); i++)
		vfree(sim_spare_arrays[i]);
}

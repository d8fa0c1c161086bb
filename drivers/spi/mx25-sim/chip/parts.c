// SPDX-License-Identifier: GPL-2.0
/* The list of the simulated parts, and what their tables share. */

#include "parts.h"

const u8 sim_jesd216_header[] = {
	0x53, 0x46, 0x44, 0x50, 0x00, 0x01, 0x01, 0xff,
	0x00, 0x00, 0x01, 0x09, 0x30, 0x00, 0x00, 0xff,
	0xc2, 0x00, 0x01, 0x04, 0x60, 0x00, 0x00, 0xff,
};

static const struct mx25_sim_part *const sim_parts[] = {
	&sim_mx25l3255e,
	&sim_mx25l6435e,
	&sim_mx25l12836e,
	&sim_mx25l1026e,
	&sim_mx25v512f,
};

const struct mx25_sim_part *mx25_sim_part_at(unsigned int index)
{
	return index < ARRAY_SIZE(sim_parts) ? sim_parts[index] : NULL;
}

const struct mx25_sim_part *sim_find_part(const char *name)
{
	const struct mx25_sim_part *part;
	unsigned int i;

	for (i = 0; (part = mx25_sim_part_at(i)); i++)
		if (!strcmp(part->name, name))
			return part;

	return NULL;
}

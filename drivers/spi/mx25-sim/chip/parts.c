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
	&sim_mx25l6433f,
	&sim_mx25l6436f,
	&sim_mx25l12833f,
	&sim_mx25l12835f,
};

static const struct mx25_sim_part *const sim_variants[] = {
	&sim_mx25l6436f_08q,
};

const struct mx25_sim_part *mx25_sim_part_at(unsigned int index)
{
	return index < ARRAY_SIZE(sim_parts) ? sim_parts[index] : NULL;
}

const struct mx25_sim_part *mx25_sim_variant_at(unsigned int index)
{
	return index < ARRAY_SIZE(sim_variants) ? sim_variants[index] : NULL;
}

/**
 * mx25_sim_find_part() - look up a part or an ordering variant
 * @name: its name, such as "mx25l6436f" or "mx25l6436f-08q"
 *
 * Return: its row, or NULL.
 */
const struct mx25_sim_part *mx25_sim_find_part(const char *name)
{
	const struct mx25_sim_part *part;
	unsigned int i;

	for (i = 0; (part = mx25_sim_part_at(i)); i++)
		if (!strcmp(part->name, name))
			return part;

	for (i = 0; (part = mx25_sim_variant_at(i)); i++)
		if (!strcmp(part->name, name))
			return part;

	return NULL;
}

bool sim_part_has(const struct mx25_sim_part *part, enum sim_action action)
{
	const struct sim_command *command;

	for (command = part->commands; command->mhz[0]; command++)
		if (command->action == action)
			return true;

	return false;
}

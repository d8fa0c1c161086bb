// SPDX-License-Identifier: GPL-2.0
/* The list of the simulated parts, and what their tables share. */

#include "parts.h"

const u8 sim_jesd216_header[] = {
	0x53, 0x46, 0x44, 0x50, 0x00, 0x01, 0x01, 0xff,
	0x00, 0x00, 0x01, 0x09, 0x30, 0x00, 0x00, 0xff,
	0xc2, 0x00, 0x01, 0x04, 0x60, 0x00, 0x00, 0xff,
};

/* What every part has. SIM_IN_QPI matters only on those that have that mode. */
const struct sim_command sim_basic_commands[] = {
	{ 0x0b, SIM_READ, { FC }, { 8 } },
	{ 0x5a, SIM_RDSFDP, { FC }, { 8 } },
	{ 0x9f, SIM_RDID, { FC } },
	{ 0xab, SIM_RES, { FC }, .also = SIM_IN_QPI },
	{ 0x90, SIM_REMS, { FC } },
	{ 0x05, SIM_RDSR, { FC }, .also = SIM_IN_QPI },
	{ 0x06, SIM_WREN, { FC }, .also = SIM_IN_QPI },
	{ 0x04, SIM_WRDI, { FC }, .also = SIM_IN_QPI },
	{ 0x01, SIM_WRSR, { FC }, .also = SIM_IN_QPI },
	{ 0x02, SIM_PP, { FC }, .also = SIM_IN_QPI },
	{ 0x20, SIM_SE, { FC }, .also = SIM_IN_QPI },
	{ 0xd8, SIM_BE, { FC }, .also = SIM_IN_QPI },
	{ 0x60, SIM_CE, { FC }, .also = SIM_IN_QPI },
	{ 0xc7, SIM_CE, { FC }, .also = SIM_IN_QPI },
	{ 0xb9, SIM_DP, { FC }, .also = SIM_IN_QPI },
	{}
};

const struct sim_command sim_otp_commands[] = {
	{ 0xb1, SIM_ENSO, { FC }, .also = SIM_IN_QPI },
	{ 0xc1, SIM_EXSO, { FC }, .also = SIM_IN_QPI },
	{ 0x2b, SIM_RDSCUR, { FC }, .also = SIM_IN_QPI },
	{ 0x2f, SIM_WRSCUR, { FC }, .also = SIM_IN_QPI },
	{}
};

/* The parts that have a configuration register also have a software reset. */
const struct sim_command sim_config_commands[] = {
	{ 0x15, SIM_RDCR, { FC }, .also = SIM_IN_QPI },
	{ 0x00, SIM_NOP, { FC }, .also = SIM_IN_QPI },
	{ 0x66, SIM_RSTEN, { FC }, .also = SIM_IN_QPI },
	{ 0x99, SIM_RST, { FC }, .also = SIM_IN_QPI },
	{}
};

/* The usual tables of protected areas for 64 and 128 blocks, by BP. */
const struct sim_blocks sim_64_top[16] = {
	NONE, { 63, 63 }, { 62, 63 }, { 60, 63 }, { 56, 63 }, { 48, 63 }, { 32, 63 },
	[7 ... 15] = { 0, 63 },
};

const struct sim_blocks sim_64_bottom[16] = {
	NONE, { 0, 0 }, { 0, 1 }, { 0, 3 }, { 0, 7 }, { 0, 15 }, { 0, 31 },
	[7 ... 15] = { 0, 63 },
};

const struct sim_blocks sim_128_top[16] = {
	NONE, { 127, 127 }, { 126, 127 }, { 124, 127 }, { 120, 127 }, { 112, 127 }, { 96, 127 },
	{ 64, 127 }, [8 ... 15] = { 0, 127 },
};

const struct sim_blocks sim_128_bottom[16] = {
	NONE, { 0, 0 }, { 0, 1 }, { 0, 3 }, { 0, 7 }, { 0, 15 }, { 0, 31 }, { 0, 63 },
	[8 ... 15] = { 0, 127 },
};

static const struct mx25_sim_part *sim_row_at(unsigned int index, bool variant)
{
	static const struct mx25_sim_part *const lists[] = {
		sim_e_parts, sim_f_parts, sim_qpi_parts
	};
	const struct mx25_sim_part *part;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lists); i++)
		for (part = lists[i]; part->name; part++)
			if (!!part->variant_of == variant && !index--)
				return part;

	return NULL;
}

const struct mx25_sim_part *mx25_sim_part_at(unsigned int index)
{
	return sim_row_at(index, false);
}

const struct mx25_sim_part *mx25_sim_variant_at(unsigned int index)
{
	return sim_row_at(index, true);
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

/* Return the opcode that does the same as @opcode with four address bytes, or 0. */
u8 mx25_sim_four_byte_twin(const struct mx25_sim_part *part, u8 opcode)
{
	static const u8 twins[256] = {
		[0x03] = 0x13, [0x0b] = 0x0c, [0x3b] = 0x3c, [0xbb] = 0xbc, [0x6b] = 0x6c,
		[0xeb] = 0xec, [0x02] = 0x12, [0x38] = 0x3e, [0x20] = 0x21, [0x52] = 0x5c,
		[0xd8] = 0xdc,
	};

	return part->config_bits & SIM_4BYTE ? twins[opcode] : 0;
}

/* A four-byte opcode has the row of its twin. */
const struct sim_command *mx25_sim_find_opcode(const struct mx25_sim_part *part, u8 opcode)
{
	const struct sim_command *const *table, *command;

	for (table = part->commands; *table; table++)
		for (command = *table; command->mhz[0]; command++)
			if (command->opcode == opcode ||
			    (opcode && mx25_sim_four_byte_twin(part, command->opcode) == opcode))
				return command;

	return NULL;
}

const struct sim_command *mx25_sim_find_action(const struct mx25_sim_part *part,
					       enum sim_action action)
{
	const struct sim_command *const *table, *command;

	for (table = part->commands; *table; table++)
		for (command = *table; command->mhz[0]; command++)
			if (command->action == action)
				return command;

	return NULL;
}

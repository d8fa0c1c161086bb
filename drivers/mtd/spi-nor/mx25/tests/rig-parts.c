// SPDX-License-Identifier: GPL-2.0
/* What the suites know about a part, and which parts a case runs on, from the simulator's rows. */

#include <linux/module.h>
#include <linux/string.h>

#include "rig.h"

static bool siblings;
module_param(siblings, bool, 0444);
MODULE_PARM_DESC(siblings, "Test every part, and not only one of each kind");

const struct rig_board rig_all[1] = { { EVERY_PART, QUAD } };

const struct rig_board rig_otp[3] = {
	{ PARTS_IF(rig_has_large_otp), EXCEPT(L6435E, L12836E), QUAD },
	{ L6435E, .controller = "latching" },
	{ L12836E },
};

const struct rig_board rig_wpsel[1] = { { PARTS_WITH(SIM_SET_WPSEL) } };

/* For an ordering variant or an unknown name, this is the index past the last part. */
unsigned int rig_part_index(const char *name)
{
	unsigned int index = 0;

	while (mx25_sim_part_at(index) && strcmp(mx25_sim_part_at(index)->name, name))
		index++;

	return index;
}

const struct mx25_sim_part *rig_find_part(const char *name)
{
	return mx25_sim_find_part(name);
}

bool rig_has(const struct mx25_sim_part *part, enum sim_action action)
{
	return mx25_sim_find_action(part, action);
}

u8 rig_opcode(struct rig *rig, enum sim_action action)
{
	const struct sim_command *command = mx25_sim_find_action(rig->part, action);

	KUNIT_ASSERT_NOT_NULL_MSG(rig->test, command, "%s", rig->part->name);
	return command->opcode;
}

/* The clock limit with DC=0, or 0 if the part lacks the command. */
u32 rig_max_mhz(const struct mx25_sim_part *part, enum sim_action action)
{
	const struct sim_command *command = mx25_sim_find_action(part, action);

	return command ? min_t(u32, command->mhz[0], part->max_mhz) : 0;
}

/*
 * The read that the driver should choose on a quad board with DC=0, if the clock
 * cannot go below @min_mhz. BBh and EBh have to be 3% faster than 3Bh and 6Bh.
 */
u8 rig_fastest_read(const struct mx25_sim_part *part, u32 min_mhz)
{
	static const struct { enum sim_action action; u32 weight; } reads[] = {
		{ SIM_DREAD, 200 }, { SIM_2READ, 194 }, { SIM_QREAD, 400 }, { SIM_4READ, 388 },
	};
	u32 mhz, best = 100 * min_t(u32, part->max_mhz, RIG_DEFAULT_MHZ);
	u8 opcode = FAST_READ;
	int i;

	for (i = 0; i < ARRAY_SIZE(reads); i++) {
		mhz = min_t(u32, rig_max_mhz(part, reads[i].action), RIG_DEFAULT_MHZ);
		if (mhz >= min_mhz && mhz * reads[i].weight > best) {
			best = mhz * reads[i].weight;
			opcode = mx25_sim_find_action(part, reads[i].action)->opcode;
		}
	}

	return opcode;
}

u32 rig_bp_values(const struct mx25_sim_part *part)
{
	return ((part->status_bits & SR_BP) >> 2) + 1;
}

/* The size of the user's region. */
u32 rig_otp_size(const struct mx25_sim_part *part)
{
	return min(part->otp_size, 512U);
}

bool rig_has_large_otp(const struct mx25_sim_part *part)
{
	return rig_otp_size(part) == 512;
}

bool rig_has_fail_flags(const struct mx25_sim_part *part)
{
	return part->security_bits & SCUR_P_FAIL;
}

bool rig_reads_in_suspend(const struct mx25_sim_part *part)
{
	return rig_has(part, SIM_SUSPEND) && !part->suspend_bars_four_bytes;
}

bool rig_has_tb(const struct mx25_sim_part *part)
{
	return part->config_bits & CR_TB;
}

bool rig_tb_moves_ranges(const struct mx25_sim_part *part)
{
	return rig_has_tb(part) && part->protected[0][1].first != part->protected[1][1].first;
}

bool rig_tests_part(const struct mx25_sim_part *part)
{
	return siblings || !part->sibling;
}

static bool rig_selects(const struct rig_board *board, const struct mx25_sim_part *part)
{
	return rig_tests_part(part) && rig_has(part, board->needs) &&
	       (!board->only_if || board->only_if(part)) &&
	       (!board->except || match_string(board->except, -1, part->name) < 0);
}

/* The next part that a row's board stands for, or NULL. @index begins as 0. */
static const char *rig_next_part(const struct rig_board *board, unsigned int *index)
{
	const struct mx25_sim_part *part;

	if (board->part)
		return (*index)++ ? NULL : board->part;

	while ((part = mx25_sim_part_at((*index)++)))
		if (rig_selects(board, part))
			return part->name;

	return NULL;
}

static void rig_name_param(struct rig_table *table, const char *part, char *desc)
{
	if (table->board->part)
		strscpy(table->text, *table->name, sizeof(table->text));
	else
		snprintf(table->text, sizeof(table->text), "%s %s", *table->name, part);

	*table->name = table->text;
	strscpy(desc, table->text, KUNIT_PARAM_DESC_SIZE);
}

/* Returns a copy of the next row, with the next of its parts filled in; NULL at the end. */
const void *rig_next_param(struct rig_table *table, const void *prev, char *desc)
{
	const char *part;

	if (!prev) {
		table->offset = 0;
		table->part_index = 0;
	}

	for (; table->offset < table->size; table->offset += table->row_size) {
		memcpy(table->param, table->rows + table->offset, table->row_size);
		part = rig_next_part(table->board, &table->part_index);
		if (!part) {
			table->part_index = 0;
			continue;
		}

		if (table->name)
			rig_name_param(table, part, desc);
		table->board->part = part;
		if (!table->name)
			rig_describe(table->board, desc);

		return table->param;
	}

	return NULL;
}

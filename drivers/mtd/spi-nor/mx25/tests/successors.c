// SPDX-License-Identifier: GPL-2.0
/* What is particular to the F parts that are fitted in place of the large E parts. */

#include <linux/delay.h>

#include "rig.h"

#define TOP_MIB(size)	{ 2, { (size) - SZ_1M, SZ_1M } }

static const struct substitution {
	const char *name;
	struct rig_board board;
	const char *driven_as;
} substitutions[] = {
	{ "6433F", { L6433F, "mxicy," L6435E, .locked = TOP_MIB(SZ_8M) }, L6433F },
	{ "6433F, unnamed", { L6433F, "jedec,spi-nor", .locked = TOP_MIB(SZ_8M) }, L6433F },
	{ "6433F for a 6436F", { L6433F, "mxicy," L6436F, .locked = TOP_MIB(SZ_8M) }, L6433F },
	{ "6436F-08Q", { L6436F_08Q, "mxicy," L6435E, .locked = TOP_MIB(SZ_8M) }, L6436F },
	{ "6436F-08Q for a 6433F", { L6436F_08Q, "mxicy," L6433F, .locked = TOP_MIB(SZ_8M) },
	  L6436F },
	{ "6436F-08G", { L6436F, "mxicy," L6435E, .locked = TOP_MIB(SZ_8M) }, L6436F },
	{ "6436F-08G for a 6433F", { L6436F, "mxicy," L6433F, .locked = TOP_MIB(SZ_8M) },
	  L6436F },
	{ "6436F-08Q, named", { L6436F_08Q, .locked = TOP_MIB(SZ_8M) }, L6436F },
	{ "12833F", { L12833F, "mxicy," L12836E, .locked = TOP_MIB(SZ_16M) }, L12833F },
	{ "12835F", { L12835F, "mxicy," L12836E, .locked = TOP_MIB(SZ_16M) }, L12835F },
	{ "12835F on a board for early chips",
	  { L12835F, "mxicy," L12836E, .skip_sfdp_check = true, .locked = TOP_MIB(SZ_16M) },
	  L12835F },
};

RIG_NAMED_PARAM(substitution, substitutions);

static void protection_survives_substitution(struct kunit *test)
{
	const struct substitution *row = test->param_value;
	struct rig *rig = rig_start(test, &row->board);
	u32 end = rig->part->size, start = end - SZ_1M;

	KUNIT_EXPECT_STREQ(test, rig_show(rig, "partname"), row->driven_as);
	rig_expect_protected(rig, start, end);
	KUNIT_EXPECT_EQ(test, rig_write(rig, start, 16), -EROFS);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, start, 16));
	rig_expect_working(rig, start - SZ_4K);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);

	/* Later boots find the chip right. */
	rig_set(rig, "register-writes", 0);
	rig_unbind(rig);
	rig_bind(rig);
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "partname"), row->driven_as);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 0);
}

/* The two parts that only their BP tables tell apart, each under the other's name. */
static const struct rig_board twins[] = {
	{ L6433F, "mxicy," L6436F },
	{ L6436F_08Q, "mxicy," L6433F },
};

RIG_PARAM(twin, twins);

static void start_again_with(struct rig *rig, u8 status, u8 config)
{
	rig_unbind(rig);
	rig_set(rig, "status", status);
	rig_set(rig, "config", config);
	rig_forget_traffic(rig);
	rig_bind(rig);
}

static void check_found_bp(struct rig *rig, bool tb, u32 bp)
{
	u32 addr;

	start_again_with(rig, bp << 2, tb ? CR_TB : 0);
	KUNIT_EXPECT_EQ(rig->test, rig_sent(rig, WRSR), 0);
	for (addr = 0; addr < SZ_8M; addr += SZ_64K)
		KUNIT_ASSERT_EQ_MSG(rig->test, mtd_is_locked(rig->mtd, addr, SZ_64K),
				    mx25_sim_protects(rig->chip, addr), "TB=%d BP=%u", tb, bp);
}

static void learns_the_table_from_any_bp_that_it_finds(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	u32 bp;

	if (IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE))
		kunit_skip(test, "probe clears BP on this kernel");

	for (bp = 0; bp < 16; bp++) {
		check_found_bp(rig, false, bp);
		check_found_bp(rig, true, bp);
	}
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, SZ_8M));
}

static void asks_for_the_table_only_when_it_matters(struct kunit *test)
{
	struct rig_board board = *(const struct rig_board *)test->param_value;
	struct rig *rig;

	/* Both parts would protect this range once TB is set, and neither does before. */
	board.locked = (struct rig_cells) { 2, { 0, SZ_512K } };
	rig = rig_start(test, &board);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_1M, SZ_64K), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WREN), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, SZ_8M), 0);
	rig_expect_protected(rig, 0, SZ_8M);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WRSR), 1);

	/* Only one of them would protect this one, and TB cannot be undone. */
	board.locked = (struct rig_cells) { 2, { 0, SZ_64K } };
	rig = rig_start(test, &board);
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "partname"), rig->part->variant_of ?: L6433F);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
}

static void locks_exactly_whatever_the_name(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	bool has_64k = !rig->part->variant_of;

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_8M - SZ_64K, SZ_64K), has_64k ? 0 : -EINVAL);
	rig_expect_protected(rig, has_64k ? SZ_8M - SZ_64K : SZ_8M, SZ_8M);

	start_again_with(rig, 0, 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, SZ_8M), 0);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, SZ_8M - SZ_4K, SZ_4K), 0);
	rig_expect_protected(rig, 0, has_64k ? 0 : SZ_8M - SZ_128K);
}

/* The chip arrives wholly protected. Only the MX25L6436F can keep the bottom without the top. */
static void opens_an_environment_by_the_real_table(struct kunit *test)
{
	struct rig_board board = *(const struct rig_board *)test->param_value;
	struct rig *rig;

	if (IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE))
		kunit_skip(test, "probe clears BP on this kernel");

	board.locked = (struct rig_cells) { 2, { 0, SZ_512K } };
	board.never_lock = (struct rig_cells) { 2, { SZ_8M - SZ_64K, SZ_64K } };
	rig = rig_start_with(test, &board, SR_BP, 0, 0);
	rig_expect_protected(rig, 0, rig->part->variant_of ? SZ_8M - SZ_128K : SZ_8M);
}

static void sets_tb_for_a_complement_range(struct kunit *test)
{
	struct rig_board board = { L6436F, .locked = { 2, { SZ_1M, SZ_8M - SZ_1M } } };
	struct rig *rig = rig_start(test, &board);

	KUNIT_EXPECT_EQ(test, rig_store(rig, "protect_from", "bottom irreversible"), 0);
	rig_expect_protected(rig, SZ_1M, SZ_8M);

	/* This range is protected without TB, and would shrink with it. */
	board.locked.cells[0] = 0;
	rig = rig_start(test, &board);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "protect_from", "bottom irreversible"), -EBUSY);
	rig_expect_protected(rig, 0, SZ_8M - SZ_1M);
}

static void keeps_a_range_that_a_complement_would_replace(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L6436F));

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_8M - SZ_128K, SZ_128K), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, SZ_4M), -EINVAL);
	rig_expect_protected(rig, SZ_8M - SZ_128K, SZ_8M);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_8M), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, SZ_8M - SZ_128K), 0);
	rig_expect_protected(rig, 0, SZ_8M - SZ_128K);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);
}

/* Fail every operation of a call from the @first on. Return whether the call got that far. */
static bool bus_dies_at(struct rig *rig, u32 first, int (*call)(struct rig *rig))
{
	int ret;

	rig_set(rig, "fault-at", first);
	ret = call(rig);
	rig_set(rig, "fault-at", 0);
	msleep(100);

	return ret;
}

static int lock_the_top_block(struct rig *rig)
{
	return rig_lock(rig, SZ_8M - SZ_64K, SZ_64K);
}

static void follows_the_bp_bits_after_asking_was_cut_short(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L6433F));
	u32 first;

	for (first = 1; bus_dies_at(rig, first, lock_the_top_block); first++) {
		rig_expect_working(rig, 0);
		rig_set(rig, "status", SR_BP);
		KUNIT_EXPECT_EQ_MSG(test, mtd_is_locked(rig->mtd, 0, SZ_8M), 1, "at %u", first);
		start_again_with(rig, 0, 0);
	}
	KUNIT_EXPECT_GT(test, first, 10);
}

static int switch_to_individual_locks(struct rig *rig)
{
	return rig_store(rig, "lock_mode", "individual irreversible");
}

/* WPSEL sets every lock. The bus dies during the 286 reads of the SPBs that follow it. */
static void unlocks_after_a_switch_that_was_cut_short(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L12835F));

	KUNIT_EXPECT_TRUE(test, bus_dies_at(rig, 150, switch_to_individual_locks));
	KUNIT_EXPECT_EQ(test, rig_get(rig, "security"), SCUR_WPSEL);
	rig_expect_read(rig, 0, 16);
	rig_expect_protected(rig, 0, 0);
}

static bool has_drive_strength(const struct mx25_sim_part *part)
{
	return part->ods_bits;
}

static const struct rig_board wirings[] = {
	{ PARTS_IF(has_drive_strength) },
	{ PARTS_IF(has_drive_strength), DUAL },
	{ PARTS_IF(has_drive_strength), .rx_lines = 4, .controller = "latching" },
	{ PARTS_IF(has_drive_strength), QUAD, .mhz = 50 },
	{ PARTS_IF(has_drive_strength), QUAD, .configure_dc = true },
};

RIG_PARAM(wiring, wirings);

static void expect_right_data(struct rig *rig)
{
	size_t retlen;

	memcpy(rig->chip->otp, rig->data, 512);
	KUNIT_EXPECT_EQ(rig->test, mtd_read_user_prot_reg(rig->mtd, 0, 512, &retlen, rig->back), 0);
	KUNIT_EXPECT_EQ(rig->test, memcmp(rig->back, rig->data, 512), 0);
	rig_expect_read(rig, 1, SZ_8K);
	rig_expect_working(rig, SZ_64K);
}

/* Drive strength 1 is not the power-on value of any part. */
static void works_with_any_dc_and_keeps_the_drive_strength(struct kunit *test)
{
	const struct rig_board *board = test->param_value;
	struct rig *rig = rig_create(test, board);
	const struct sim_command *fast_read = mx25_sim_find_opcode(rig->part, FAST_READ);
	u32 dc, kept, size = rig->part->size;

	rig_fill(rig, 0, SZ_64K);
	for (dc = 0; dc <= rig->part->dc_bit >> 6; dc++) {
		start_again_with(rig, 0, dc << 6 | 1);
		expect_right_data(rig);
		KUNIT_EXPECT_EQ(test, rig_lock(rig, size - SZ_1M, SZ_1M), 0);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "config") & rig->part->ods_bits, 1);

		/* Part of a dummy byte rules out FAST_READ, and READ needs 50 MHz. */
		kept = fast_read->dummy_clocks[dc] % 8 && board->mhz != 50 ? 0 : dc;
		rig_unbind(rig);
		KUNIT_EXPECT_EQ_MSG(test, rig_get(rig, "config"), kept << 6 | 1, "DC=%u", dc);
	}
}

static void follows_or_undoes_another_masters_dc(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	u32 dc;

	rig_fill(rig, 0, SZ_64K);
	rig_bind(rig);
	for (dc = 1; dc <= rig->part->dc_bit >> 6; dc++) {
		rig_set(rig, "config", dc << 6 | 1);
		expect_right_data(rig);
		rig_set(rig, "config", (rig->part->dc_bit >> 6 ^ dc) << 6 | 1);
		rig_expect_read(rig, 1, SZ_8K);
	}

	/* The read that finds DC changed has gone out with the wrong dummy cycles. */
	rig_excuse(rig, "above its");
}

static void declines_a_dc_that_it_can_neither_use_nor_clear(struct kunit *test)
{
	struct rig *rig = rig_create(test, SINGLE_BOARD(L12835F));

	rig_set(rig, "status", SR_SRWD);
	rig_set(rig, "config", 0xc7);
	rig_set(rig, "wp", 0);
	KUNIT_EXPECT_NE(test, rig_probe(rig), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0xc7);
}

static const struct rig_board with_spb[] = { { PARTS_WITH(SIM_RDSPB) } };

RIG_PARAM(spb, with_spb);

static void shows_an_spb_as_locked_and_never_writes_it(struct kunit *test)
{
	struct rig_board board = *(const struct rig_board *)test->param_value;
	struct rig *rig;

	board.never_lock = (struct rig_cells) { 2, { SZ_1M, SZ_4K } };
	rig = rig_create(test, &board);
	rig_set(rig, "security", SCUR_WPSEL);
	rig_set(rig, "solid-lock", SZ_1M);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_1M), 0);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, SZ_1M, SZ_64K), 1);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, SZ_2M, SZ_64K),
			IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_KEEP));
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_1M, 16), -EROFS);

	/* A refused unlock changes nothing. */
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_1M - SZ_64K, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, rig->part->size), -EPERM);
	KUNIT_EXPECT_TRUE(test, mx25_sim_protects(rig->chip, SZ_1M - SZ_64K));

	/* After a brown-out, the driver also finds an SPB that has been set since probe. */
	rig_set(rig, "solid-lock", SZ_4K);
	rig_power_cycle(rig);
	fsleep(1000);
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_4K, SZ_4K), -EROFS);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 0);
}

/* A block whose erase was cut short can look blank, so the erase must really happen. */
static void erases_a_blank_block_that_a_brown_out_has_locked(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	/* The registers keep their power-on values, so none of them shows the brown-out. */
	rig_set(rig, "security", SCUR_WPSEL);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, rig->part->size), 0);
	rig_power_cycle(rig);
	fsleep(1000);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_64K, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, rig->chip->changed_end, SZ_64K + SZ_4K);
}

/* The read ends with RESUME. If that is lost, the next poll sends it again. */
static void lets_an_erase_run_after_a_late_resume(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L12835F));
	struct rig_job *job;

	rig_fill(rig, 0, SZ_8K);
	job = rig_job_start(rig, rig_erase, SZ_4K, SZ_4K);
	rig_set(rig, "fault-kind", MX25_SIM_FAULT_ONES);
	rig_set(rig, "fault-count", 1);
	rig_forget_traffic(rig);
	rig_expect_read(rig, 0, 16);
	rig_set(rig, "fault-at", rig->sim->bus.operations);
	rig_expect_read(rig, 0, 16);
	while (rig_sent(rig, rig_opcode(rig, SIM_RESUME)) < 3 && !completion_done(&job->done))
		fsleep(20);

	rig_expect_read(rig, 0, 16);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, rig_opcode(rig, SIM_RESUME)), 4);
}

static struct kunit_case successors_cases[] = {
	KUNIT_CASE_PARAM(protection_survives_substitution, substitution_gen_params),
	KUNIT_CASE_PARAM(learns_the_table_from_any_bp_that_it_finds, twin_gen_params),
	KUNIT_CASE_PARAM(asks_for_the_table_only_when_it_matters, twin_gen_params),
	KUNIT_CASE_PARAM(locks_exactly_whatever_the_name, twin_gen_params),
	KUNIT_CASE_PARAM(opens_an_environment_by_the_real_table, twin_gen_params),
	KUNIT_CASE(sets_tb_for_a_complement_range),
	KUNIT_CASE(keeps_a_range_that_a_complement_would_replace),
	KUNIT_CASE(follows_the_bp_bits_after_asking_was_cut_short),
	KUNIT_CASE(unlocks_after_a_switch_that_was_cut_short),
	KUNIT_CASE_PARAM(works_with_any_dc_and_keeps_the_drive_strength, wiring_gen_params),
	KUNIT_CASE_PARAM(follows_or_undoes_another_masters_dc, wiring_gen_params),
	KUNIT_CASE(declines_a_dc_that_it_can_neither_use_nor_clear),
	KUNIT_CASE_PARAM(shows_an_spb_as_locked_and_never_writes_it, spb_gen_params),
	KUNIT_CASE_PARAM(erases_a_blank_block_that_a_brown_out_has_locked, spb_gen_params),
	KUNIT_CASE(lets_an_erase_run_after_a_late_resume),
	{}
};

RIG_SUITE("successors", successors_cases);

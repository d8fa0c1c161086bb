// SPDX-License-Identifier: GPL-2.0
/* A host or a second processor shares the chip, and changes its registers. */

#include "rig.h"

static const struct rig_board quad[] = {
	{ L3255E, QUAD, .mhz = 70 }, { L6435E, QUAD, .mhz = 86 }, { L12836E, QUAD, .mhz = 70 },
	{ V512F, QUAD }, { L6435E, QUAD, .mhz = 86, .controller = "latching" },
	{ PARTS_WITH(SIM_QREAD), OTHER_PARTS, QUAD, .mhz = 50 },
};

RIG_PARAM(quad, quad);

static struct rig *start_with_data(struct kunit *test, const struct rig_board *board, u32 limit)
{
	struct rig *rig = rig_create(test, board);

	rig_set(rig, "max-transfer", limit);
	rig_fill(rig, 0, SZ_64K);
	rig_bind(rig);
	rig_set(rig, "register-writes", 0);

	return rig;
}

/*
 * The driver does not write the bit back. Its first read is a datasheet violation that it
 * could not have avoided.
 */
static void expect_followed(struct rig *rig)
{
	rig_expect_read(rig, SZ_16K, 100);
	rig_excuse(rig, "with QE=0");
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(rig->test, rig_get(rig, "register-writes"), 0);
}

static void reads_right_after_qe_was_cleared(struct kunit *test)
{
	struct rig *rig = start_with_data(test, test->param_value, 0);

	KUNIT_ASSERT_EQ(test, rig_get(rig, "status"), SR_QE);
	rig_set(rig, "status", 0);
	expect_followed(rig);
}

/* Short transfers make the MX25V512F read with BBh, whose dummy cycles DC changes too. */
static void reads_right_after_dc_was_set(struct kunit *test)
{
	static const struct { struct rig_board board; u32 limit; u8 opcode; } cases[] = {
		{ { L6435E, QUAD, .mhz = 86 }, 0, READ4 },
		{ { V512F, DUAL }, 16, READ2 },
	};
	struct rig *rig;
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		rig = start_with_data(test, &cases[i].board, cases[i].limit);
		rig_expect_read_by(rig, 0, cases[i].opcode);
		rig_set(rig, "config", rig->part->dc_bit);
		expect_followed(rig);
		rig_unbind(rig);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), rig->part->dc_bit);
	}
}

static void is_locked_follows_the_bp_bits(struct kunit *test)
{
	struct rig *rig = start_with_data(test, SINGLE_BOARD(L6435E), 0);

	rig_set(rig, "status", 2 << 2);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, SZ_8M - SZ_128K, SZ_128K), 1);

	rig_set(rig, "status", 1 << 2);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, SZ_8M - SZ_128K, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, SZ_8M - SZ_64K, SZ_64K), 1);
	rig_expect_working(rig, SZ_8M - SZ_128K);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 0);
}

/* The status that follows WREN shows it, so the chip never has to refuse. */
static void sends_nothing_into_a_new_bp_range(struct kunit *test)
{
	struct rig *rig = start_with_data(test, SINGLE_BOARD(L6435E), 0);

	rig_set(rig, "status", 1 << 2);
	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_8M - SZ_4K, 16), -EIO);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, PP), 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_8M - SZ_4K, 16), -EROFS);
}

/* The status that is read for QE shows that the chip has power, so no ID is needed. */
static void a_quad_read_takes_one_check(struct kunit *test)
{
	struct rig *rig = start_with_data(test, QUAD_BOARD(L12836E), 0);

	rig_forget_traffic(rig);
	rig_expect_read(rig, SZ_64K - 16, 32);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, RDSR), 1);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.operations, 2);
}

static void declared_ranges_are_protected_again(struct kunit *test)
{
	struct rig_board board = { L6435E, .locked = { 2, { SZ_8M - SZ_64K, SZ_64K } } };
	struct rig *rig = start_with_data(test, &board, 0);

	KUNIT_ASSERT_EQ(test, rig_lock(rig, SZ_4M, SZ_4M), 0);
	rig_set(rig, "status", 0);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, SZ_8M - SZ_64K, SZ_64K), 1);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, SZ_4M, SZ_4K), 0);
	rig_expect_protected(rig, SZ_8M - SZ_64K, SZ_8M);
}

static struct kunit_case other_master_cases[] = {
	KUNIT_CASE_PARAM(reads_right_after_qe_was_cleared, quad_gen_params),
	KUNIT_CASE(reads_right_after_dc_was_set),
	KUNIT_CASE(is_locked_follows_the_bp_bits),
	KUNIT_CASE(sends_nothing_into_a_new_bp_range),
	KUNIT_CASE(a_quad_read_takes_one_check),
	KUNIT_CASE(declared_ranges_are_protected_again),
	{}
};

RIG_SUITE("other-master", other_master_cases);

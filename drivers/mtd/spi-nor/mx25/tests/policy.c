// SPDX-License-Identifier: GPL-2.0
/* The ranges that a board declares. lock-model.c tests them under random sequences of calls. */

#include "rig.h"

#define BOOT	.locked = { 2, { 0, SZ_512K } }
#define ENV	.never_lock = { 2, { SZ_512K, SZ_128K } }

static const struct bad_policy {
	const char *name;
	struct rig_board board;
} bad_policies[] = {
	{ "no size", { L6435E, QUAD, .locked = { 3, { 0, SZ_64K, SZ_1M } } } },
	{ "empty", { L6435E, QUAD, .locked = { 2, { SZ_4K, 0 } } } },
	{ "odd offset", { L6435E, QUAD, .locked = { 2, { SZ_2K, SZ_4K } } } },
	{ "odd size", { L6435E, QUAD, .never_lock = { 2, { 0, SZ_2K } } } },
	{ "past the end", { L6435E, QUAD, .locked = { 4, { 0, SZ_4K, SZ_4M, SZ_8M } } } },
	{ "wraps around", { L6435E, QUAD, .never_lock = { 2, { SZ_8K, 0xfffff000 } } } },
	{ "in both", { L6435E, QUAD, BOOT, .never_lock = { 2, { SZ_512K - SZ_4K, SZ_8K } } } },
	{ "for the part named, and not the one fitted", { V512F, "mxicy,mx25l6435e", QUAD, BOOT } },
};

RIG_NAMED_PARAM(bad_policy, bad_policies);

static void a_bad_range_fails_probe_before_any_write(struct kunit *test)
{
	const struct bad_policy *bad = test->param_value;
	struct rig *rig = rig_create(test, &bad->board);

	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WREN), 0);
}

/* This holds whether or not the kernel clears BP at probe. */
static void writes_the_status_only_if_it_is_wrong(struct kunit *test)
{
	struct rig_board board = { L6435E, BOOT, ENV };
	struct rig *rig = rig_start_with(test, &board, 0, CR_TB, 0);

	rig_expect_protected(rig, 0, SZ_512K);
	rig_unbind(rig);
	rig_power_cycle(rig);
	rig_bind(rig);
	rig_expect_protected(rig, 0, SZ_512K);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WRSR), 1);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 4 << 2);
}

static void never_opens_a_declared_range_at_power_up(struct kunit *test)
{
	struct rig_board board = { L12836E, BOOT, ENV };
	struct rig *rig = rig_start_with(test, &board, 0, 0, SCUR_WPSEL);

	KUNIT_EXPECT_EQ(test, rig_sent(rig, GBULK) + rig_sent(rig, SBLK), 0);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_512K - SZ_4K, SZ_4K), -EROFS);
	rig_expect_working(rig, SZ_512K);
	if (!IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_KEEP))
		rig_expect_protected(rig, 0, SZ_512K);
}

/* The partition may be read-only, so setting TB or WPSEL cannot require unlocking it first. */
static void the_one_time_step_puts_the_range_in_hardware(struct kunit *test)
{
	static const char * const steps[][2] = {
		{ "protect_from", "bottom irreversible" },
		{ "lock_mode", "individual irreversible" },
	};
	struct rig_board board = { L3255E, BOOT, ENV };
	struct rig *rig;
	int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		rig = rig_start(test, &board);
		rig_expect_protected(rig, 0, 0);
		KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 16), -EROFS);

		KUNIT_ASSERT_EQ(test, rig_lock(rig, SZ_4M - SZ_64K, SZ_64K), 0);
		KUNIT_EXPECT_EQ(test, rig_store(rig, steps[i][0], steps[i][1]), -EBUSY);
		KUNIT_ASSERT_EQ(test, rig_unlock(rig, SZ_4M - SZ_64K, SZ_64K), 0);
		KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);

		KUNIT_EXPECT_EQ(test, rig_store(rig, steps[i][0], steps[i][1]), 0);
		rig_expect_protected(rig, 0, SZ_512K);
	}
}

/* As on a router, with a boot loader at the bottom and calibration data at the top. */
static void takes_a_one_time_step_with_ranges_at_both_ends(struct kunit *test)
{
	struct rig_board board = {
		L3255E, .locked = { 4, { 0, SZ_128K, SZ_4M - SZ_256K, SZ_256K } },
	};
	struct rig *rig = rig_start(test, &board);

	KUNIT_EXPECT_EQ(test, rig_store(rig, "lock_mode", "individual irreversible"), 0);
	KUNIT_EXPECT_TRUE(test, mx25_sim_protects(rig->chip, SZ_128K - 1));
	KUNIT_EXPECT_TRUE(test, mx25_sim_protects(rig->chip, SZ_4M - SZ_256K));
	rig_expect_working(rig, SZ_128K);

	/* The BP value of the top range must not lock 256 KiB at the bottom. */
	rig = rig_start(test, &board);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "protect_from", "bottom irreversible"), 0);
	rig_expect_protected(rig, 0, SZ_128K);
	rig_expect_working(rig, SZ_128K);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_4M - SZ_256K, 16), -EROFS);
}

static void no_one_time_step_moves_a_range_that_hardware_protects(struct kunit *test)
{
	struct rig_board board = { L3255E, .locked = { 2, { SZ_2M, SZ_2M } } };
	struct rig *rig = rig_start(test, &board);

	KUNIT_EXPECT_EQ(test, rig_store(rig, "protect_from", "bottom irreversible"), -EBUSY);
	rig_expect_protected(rig, SZ_2M, SZ_4M);
}

/*
 * The chip arrives as fw_setenv leaves it, with only the environment protected. BP could
 * cover the declared range only by covering the environment too.
 */
static void opens_the_environment_above_a_range_that_was_open(struct kunit *test)
{
	struct rig_board board = {
		L6435E, .locked = { 2, { SZ_8M - SZ_128K, SZ_64K } },
		.never_lock = { 2, { SZ_8M - SZ_64K, SZ_64K } },
	};
	struct rig *rig = rig_start_with(test, &board, 1 << 2, 0, 0);

	rig_expect_protected(rig, 0, 0);
	rig_expect_working(rig, SZ_8M - SZ_64K);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_8M - SZ_128K, 16), -EROFS);
}

static void locks_the_range_in_software_on_a_frozen_chip(struct kunit *test)
{
	struct rig_board board = { L6435E, BOOT };
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "status", SR_SRWD);
	rig_set(rig, "config", CR_TB);
	rig_set(rig, "wp", 0);
	rig_bind(rig);
	rig_expect_protected(rig, 0, 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 16), -EROFS);
	rig_expect_working(rig, SZ_512K);
}

static const struct rig_board sealed[] = { { L6435E, BOOT }, { L12836E, BOOT } };

RIG_PARAM(sealed, sealed);

/* swupdate and flash_erase -u never lock again, and the boot loader runs before the next probe. */
static void shutdown_and_unbind_lock_the_range_again(struct kunit *test)
{
	const struct rig_board *board = test->param_value;
	bool tb = rig_has_tb(rig_find_part(board->part));
	struct rig *rig = rig_start_with(test, board, 0, tb ? CR_TB : 0, tb ? 0 : SCUR_WPSEL);
	struct rig_job *writer;

	KUNIT_ASSERT_EQ(test, rig_unlock(rig, 0, rig->part->size), 0);
	rig_unbind(rig);
	rig_expect_protected(rig, 0, SZ_512K);

	rig_bind(rig);
	KUNIT_ASSERT_EQ(test, rig_unlock(rig, 0, rig->part->size), 0);
	writer = rig_job_start(rig, rig_write, 0, SZ_4K);
	rig_shut_down(rig);
	rig_expect_protected(rig, 0, SZ_512K);
	KUNIT_EXPECT_EQ(test, rig_job_finish(writer), 0);
}

static struct kunit_case policy_cases[] = {
	KUNIT_CASE_PARAM(a_bad_range_fails_probe_before_any_write, bad_policy_gen_params),
	KUNIT_CASE(writes_the_status_only_if_it_is_wrong),
	KUNIT_CASE(never_opens_a_declared_range_at_power_up),
	KUNIT_CASE(the_one_time_step_puts_the_range_in_hardware),
	KUNIT_CASE(takes_a_one_time_step_with_ranges_at_both_ends),
	KUNIT_CASE(no_one_time_step_moves_a_range_that_hardware_protects),
	KUNIT_CASE(opens_the_environment_above_a_range_that_was_open),
	KUNIT_CASE(locks_the_range_in_software_on_a_frozen_chip),
	KUNIT_CASE_PARAM(shutdown_and_unbind_lock_the_range_again, sealed_gen_params),
	{}
};

RIG_SUITE("policy", policy_cases);

// SPDX-License-Identifier: GPL-2.0
/* Block protection and individual locks, through the MTD lock operations. */

#include "rig.h"

RIG_PARAM(all, rig_all);
RIG_PARAM(wpsel, rig_wpsel);

/* If the kernel clears BP at probe, a case cannot begin with BP bits set. */
static void need_bp_kept(struct kunit *test)
{
	if (IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE))
		kunit_skip(test, "this kernel clears BP at probe");
}

static struct rig *start_single(struct kunit *test, const char *part, u8 status, u8 config,
				u8 security)
{
	struct rig_board board = { part };

	if (status & SR_BP && !(security & SCUR_WPSEL))
		need_bp_kept(test);

	return rig_start_with(test, &board, status, config, security);
}

static struct rig *start_individual(struct kunit *test)
{
	struct rig *rig = rig_start_with(test, test->param_value, 0, 0, SCUR_WPSEL);

	KUNIT_ASSERT_EQ(test, rig_unlock(rig, 0, rig->part->size), 0);
	rig_forget_traffic(rig);
	return rig;
}

static void expect_is_locked(struct rig *rig, u32 start, u32 end)
{
	u32 addr;

	for (addr = 0; addr < rig->part->size; addr += SZ_4K)
		KUNIT_ASSERT_EQ_MSG(rig->test, mtd_is_locked(rig->mtd, addr, SZ_4K),
				    addr >= start && addr < end, "at %#x", addr);
}

/*
 * The KiB that each BP value protects, from the datasheets. A row that has no
 * values takes them from the simulator's table.
 */
static const struct bp_table {
	const char *name;
	struct rig_board board;
	u8 config;
	u8 values;
	u16 kib[16];
} bp_tables[] = {
#define KIB_3255E { 0, 64, 128, 256, 512, 1024, 2048, [7 ... 15] = 4096 }
#define KIB_6435E { 0, 64, 128, 256, 512, 1024, 2048, 4096, [8 ... 15] = 8192 }
	{ "mx25l3255e top", { L3255E }, 0, 16, KIB_3255E },
	{ "mx25l3255e bottom", { L3255E }, CR_TB, 16, KIB_3255E },
	{ "mx25l6435e top", { L6435E }, 0, 16, KIB_6435E },
	{ "mx25l6435e bottom", { L6435E }, CR_TB, 16, KIB_6435E },
	{ "mx25l12836e", { L12836E }, 0, 16,
	  { 0, 128, 256, 512, 1024, 2048, 4096, 8192, [8 ... 15] = 16384 } },
	{ "mx25l1026e", { L1026E }, 0, 4, { 0, 64, 128, 128 } },
	{ "mx25v512f top", { V512F }, 0, 16, { 0, [1 ... 15] = 64 } },
	{ "mx25v512f bottom", { V512F }, CR_TB, 16, { 0, [1 ... 15] = 64 } },
	{ "top", { OTHER_PARTS } },
	{ "bottom", { PARTS_IF(rig_has_tb), OTHER_PARTS }, CR_TB },
};

RIG_NAMED_BOARD_PARAM(bp_table, bp_table, bp_tables);

/* Returns the length of the range that a BP value protects. */
static u32 bp_range(struct rig *rig, const struct bp_table *table, int bp, u32 *start)
{
	const struct sim_blocks *blocks = &rig->part->protected[!!table->config][bp];
	u32 len = table->kib[bp] * SZ_1K;

	if (table->values) {
		*start = table->config ? 0 : rig->part->size - len;
		return len;
	}

	*start = blocks->first * SZ_64K;
	return (blocks->last + 1) * SZ_64K - *start;
}

static void reads_and_writes_every_bp_value(struct kunit *test)
{
	const struct bp_table *table = test->param_value;
	struct rig *rig = start_single(test, table->board.part, 0, table->config, 0);
	u32 start, len;
	int bp;

	need_bp_kept(test);
	for (bp = 0; bp < (table->values ?: rig_bp_values(rig->part)); bp++) {
		len = bp_range(rig, table, bp, &start);

		/* The lock bitmap begins as what probe finds, so locking that writes nothing. */
		rig_unbind(rig);
		rig_set(rig, "status", bp << 2);
		if (rig_probe_clears_bp(rig))
			continue;
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), bp << 2);
		rig_forget_traffic(rig);
		expect_is_locked(rig, start, start + len);
		if (!len)
			continue;
		KUNIT_EXPECT_EQ(test, rig_lock(rig, start, len), 0);
		KUNIT_EXPECT_EQ(test, rig_sent(rig, WRSR), 0);

		KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, rig->part->size), 0);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
		KUNIT_EXPECT_EQ(test, rig_lock(rig, start, len), 0);
		rig_expect_protected(rig, start, start + len);
		KUNIT_EXPECT_EQ(test, rig_last(rig, WRSR)->len, 1);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), table->config);
	}
}

static void clears_bp_at_probe_only_if_the_kernel_says_so(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	bool clears;
	u8 status;

	for (status = 0x04; status <= 0x0c; status += 0x08) {
		rig_set(rig, "status", status);
		clears = rig_probe_clears_bp(rig);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "status") & SR_BP, clears ? 0 : status);
		KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, rig->part->size - 1, 1), !clears);
		rig_unbind(rig);
	}
}

#define ENV	(SZ_8M - SZ_64K)

/* Unlock, write and lock a block, as libubootenv does. Returns the result of the lock. */
static int bracket_a_write(struct rig *rig, u32 addr)
{
	KUNIT_EXPECT_EQ(rig->test, rig_unlock(rig, addr, SZ_64K), 0);
	KUNIT_EXPECT_EQ(rig->test, rig_write(rig, addr + 4, 1), 0);

	return rig_lock(rig, addr, SZ_64K);
}

static void a_relock_puts_back_only_what_the_unlock_took(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0, 0, 0);

	KUNIT_EXPECT_EQ(test, bracket_a_write(rig, ENV), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WRSR), 0);
	expect_is_locked(rig, 0, 0);

	/* Asked again, the lock is meant. */
	KUNIT_EXPECT_EQ(test, rig_lock(rig, ENV, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, bracket_a_write(rig, ENV), 0);
	rig_expect_protected(rig, ENV, SZ_8M);
}

static void another_process_neither_ends_a_bracket_nor_is_bound_by_it(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, ENV, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, ENV, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, rig_job_finish(rig_job_start(rig, rig_unlock, 0, SZ_64K)), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, ENV, SZ_64K), -EINVAL);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, ENV, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, ENV, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, rig_job_finish(rig_job_start(rig, rig_lock, ENV, SZ_64K)), 0);
	rig_expect_protected(rig, ENV, SZ_8M);
}

static void a_bracket_locks_a_declared_range(struct kunit *test)
{
	struct rig_board board = { L6435E, .locked = { 2, { ENV, SZ_64K } } };
	struct rig *rig = rig_start(test, &board);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_8M), 0);
	KUNIT_EXPECT_EQ(test, bracket_a_write(rig, ENV), 0);
	rig_expect_protected(rig, ENV, SZ_8M);
}

static void refuses_a_call_that_touches_a_lock(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0, 0, 0);
	u32 edge = SZ_8M - SZ_64K;
	size_t retlen;

	rig_fill(rig, edge - SZ_8K, SZ_4K);
	KUNIT_ASSERT_EQ(test, rig_lock(rig, edge, SZ_64K), 0);
	rig_forget_traffic(rig);

	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, edge - 512, 513, &retlen, rig->data), -EROFS);
	KUNIT_EXPECT_EQ(test, retlen, 0);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, edge - SZ_8K, SZ_8K + SZ_4K), -EROFS);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_8M), -EROFS);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.operations, 0);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, edge + 1, 7), 1);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, edge - 1, 7), 0);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.operations, 2);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, RDSR), 2);
	KUNIT_EXPECT_EQ(test, rig_write(rig, edge - 512, 512), 0);
}

static void never_rounds_a_lock_outward(struct kunit *test)
{
	struct rig *rig = start_single(test, L3255E, 0, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M - SZ_32K, SZ_32K), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M - 3 * SZ_64K, 3 * SZ_64K), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M - SZ_64K + 1, SZ_64K - 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, SZ_64K), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WREN), 0);
	expect_is_locked(rig, 0, 0);

	/* A lock succeeds if it completes a range that the chip can protect exactly. */
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M - SZ_64K, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M - SZ_128K, SZ_64K), 0);
	rig_expect_protected(rig, SZ_4M - SZ_128K, SZ_4M);
}

static void locks_in_software_what_an_unlock_had_to_open(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0, 0, 0);
	u32 start = SZ_8M - SZ_1M, hole = SZ_8M - SZ_256K;

	KUNIT_ASSERT_EQ(test, rig_lock(rig, start, SZ_1M), 0);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, hole, SZ_8K), 0);
	rig_expect_protected(rig, SZ_8M - SZ_128K, SZ_8M);
	KUNIT_EXPECT_EQ(test, rig_write(rig, start, 1), -EROFS);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, hole + SZ_8K, SZ_4K), -EROFS);
	rig_expect_working(rig, hole);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, hole, SZ_4K), 0);
	rig_expect_protected(rig, SZ_8M - SZ_128K, SZ_8M);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, hole + SZ_4K, SZ_4K), 0);
	rig_expect_protected(rig, start, SZ_8M);
	expect_is_locked(rig, start, SZ_8M);
}

static void relocks_part_of_a_sector(struct kunit *test)
{
	struct rig *rig = start_single(test, V512F, 0, 0, 0);

	KUNIT_ASSERT_EQ(test, rig_lock(rig, 0, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0x1800, 0x1000), 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0x1800, 0x1000), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0x1800, 0x1000), 0);
	rig_expect_protected(rig, 0, SZ_64K);
}

static void judges_afresh_once_all_is_unlocked(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0x3c, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_8M), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, SZ_512K), -EINVAL);
	expect_is_locked(rig, 0, 0);
}

static void relocks_block_by_block_what_was_unlocked_so(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0, 0, 0);
	u32 addr, start = SZ_8M - SZ_512K;

	KUNIT_ASSERT_EQ(test, rig_lock(rig, start, SZ_512K), 0);
	for (addr = start; addr < SZ_8M; addr += SZ_64K)
		KUNIT_EXPECT_EQ(test, rig_unlock(rig, addr, SZ_64K), 0);
	rig_expect_protected(rig, 0, 0);
	for (addr = start; addr < SZ_8M; addr += SZ_64K)
		KUNIT_EXPECT_EQ(test, rig_lock(rig, addr, SZ_64K), 0);
	rig_expect_protected(rig, start, SZ_8M);
}

static void keeps_srwd_as_found(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, SR_SRWD, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M, SZ_4M), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_SRWD | 7 << 2);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_8M), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_SRWD);
}

static void unlocks_individual_locks_at_power_up(struct kunit *test)
{
	struct rig *rig = rig_start_with(test, test->param_value, 0, 0, SCUR_WPSEL);
	bool keeps = IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_KEEP);
	u32 end = keeps ? rig->part->size : 0;

	KUNIT_EXPECT_EQ(test, rig->mtd->flags, MTD_CAP_NORFLASH);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, GBULK), !keeps);
	rig_expect_protected(rig, 0, end);
	expect_is_locked(rig, 0, end);

	/*
	 * The power-up unlock does not count as a user's unlock, after which any of its
	 * sectors could be locked again.
	 */
	if (!keeps)
		KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_1M, SZ_4K), -EINVAL);
}

static void locks_units_of_both_sizes(struct kunit *test)
{
	struct rig *rig = start_individual(test);
	bool has_dpb = rig_has(rig->part, SIM_WRDPB);
	u32 size = rig->part->size;

	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0xe000, 0x22000), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, has_dpb ? WRDPB : SBLK), 4);
	rig_expect_protected(rig, 0xe000, 0x30000);
	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_1M), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, has_dpb ? WRDPB : SBULK), 4);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, size - SZ_128K, SZ_64K + SZ_4K), 0);
	rig_expect_protected(rig, size - SZ_128K, size - SZ_64K + SZ_4K);
	expect_is_locked(rig, size - SZ_128K, size - SZ_64K + SZ_4K);
	rig_expect_working(rig, size - SZ_64K + SZ_4K);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 0);
}

static void locks_the_whole_chip_with_one_command(struct kunit *test)
{
	struct rig *rig = start_individual(test);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, rig->part->size), 0);
	rig_expect_protected(rig, 0, rig->part->size);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, rig->part->size), 0);
	rig_expect_protected(rig, 0, 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, GBLK), 1);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, GBULK), 1);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, SBLK) + rig_sent(rig, SBULK), 0);
}

static void reports_wp_low_under_wpsel(struct kunit *test)
{
	struct rig *rig = start_individual(test);

	rig_fill(rig, SZ_4K, 16);
	rig_set(rig, "wp", 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 16), -EIO);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_4K, SZ_4K), -EIO);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, 16) && rig_holds_data(rig, SZ_4K, 16));
	rig_set(rig, "wp", 1);
	rig_expect_working(rig, 0);
}

/* The cases from here on were reported by users of other drivers. */
static void reported_erase_under_a_boot_loaders_bp(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0x3c, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K), -EROFS);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_4K), 0);
	rig_expect_working(rig, 0);
}

static void reported_bp3_on_the_mx25l12836e(struct kunit *test)
{
	struct rig *rig = start_single(test, L12836E, 0x20, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_16M), 0);
	KUNIT_EXPECT_EQ(test, rig_last(rig, WRSR)->len, 1);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
}

static void reported_ranges_of_the_mx25l12836e(struct kunit *test)
{
	struct rig *rig = start_single(test, L12836E, 0, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_16M - SZ_128K, SZ_128K), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 1 << 2);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_8M, SZ_8M), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 7 << 2);
}

static void reported_tb_set_by_a_lock(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD };
	struct rig *rig;
	int level;

	for (level = 0x00; level <= 0xff; level += 0xff) {
		rig = rig_create(test, &board);
		rig_set(rig, "idle-level", level);
		rig_bind(rig);
		KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_8M - SZ_64K, SZ_64K), 0);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0);
		KUNIT_EXPECT_EQ(test, rig_sent(rig, 0x35), 0);
	}
}

static void reported_lock_at_the_wrong_end(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0, CR_TB, 0);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_8M - SZ_64K, SZ_64K), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 1 << 2);
}

static void reported_environment_freezing_the_chip(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, SZ_256K, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_256K, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_256K, SZ_1K), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_256K, SZ_64K), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
	expect_is_locked(rig, 0, 0);
}

static void reported_qe_taken_for_bp(struct kunit *test)
{
	expect_is_locked(start_single(test, V512F, 0x40, 0, 0), 0, 0);
}

static void reported_qe_lost_by_an_unlock(struct kunit *test)
{
	struct rig *rig = start_single(test, L6435E, 0x7c, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_8M), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0x40);
}

static void reported_frozen_status_register(struct kunit *test)
{
	struct rig_board board = { L1026E };
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "status", 0x8c);
	rig_set(rig, "wp", 0);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_128K), -EPERM);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0x8c);
	rig_set(rig, "frozen-clears-wel", 1);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_128K), -EPERM);
	expect_is_locked(rig, 0, SZ_128K);
}

static void reported_status_write_that_does_not_take(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	u32 size = rig->part->size;

	rig_set(rig, "ignore-wrsr", 1);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, size), -EIO);
	expect_is_locked(rig, 0, 0);

	rig_set(rig, "ignore-wrsr", 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, size), 0);
	rig_set(rig, "ignore-wrsr", 1);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, size), -EIO);
	expect_is_locked(rig, 0, size);
	rig_expect_protected(rig, 0, size);
}

static void reported_bp_left_set_under_wpsel(struct kunit *test)
{
	struct rig *rig = start_single(test, L3255E, 0x7c, 0, SCUR_WPSEL);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_4M), 0);
	rig_expect_working(rig, SZ_1M);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4M), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, SZ_4M));
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WRSR) + rig_sent(rig, CE), 0);
}

static struct kunit_case locking_cases[] = {
	KUNIT_CASE_PARAM(reads_and_writes_every_bp_value, bp_table_gen_params),
	KUNIT_CASE_PARAM(clears_bp_at_probe_only_if_the_kernel_says_so, all_gen_params),
	KUNIT_CASE(a_relock_puts_back_only_what_the_unlock_took),
	KUNIT_CASE(another_process_neither_ends_a_bracket_nor_is_bound_by_it),
	KUNIT_CASE(a_bracket_locks_a_declared_range),
	KUNIT_CASE(refuses_a_call_that_touches_a_lock),
	KUNIT_CASE(never_rounds_a_lock_outward),
	KUNIT_CASE(locks_in_software_what_an_unlock_had_to_open),
	KUNIT_CASE(relocks_part_of_a_sector),
	KUNIT_CASE(judges_afresh_once_all_is_unlocked),
	KUNIT_CASE(relocks_block_by_block_what_was_unlocked_so),
	KUNIT_CASE(keeps_srwd_as_found),
	KUNIT_CASE_PARAM(unlocks_individual_locks_at_power_up, wpsel_gen_params),
	KUNIT_CASE_PARAM(locks_units_of_both_sizes, wpsel_gen_params),
	KUNIT_CASE_PARAM(locks_the_whole_chip_with_one_command, wpsel_gen_params),
	KUNIT_CASE_PARAM(reports_wp_low_under_wpsel, wpsel_gen_params),
	KUNIT_CASE(reported_erase_under_a_boot_loaders_bp),
	KUNIT_CASE(reported_bp3_on_the_mx25l12836e),
	KUNIT_CASE(reported_ranges_of_the_mx25l12836e),
	KUNIT_CASE(reported_tb_set_by_a_lock),
	KUNIT_CASE(reported_lock_at_the_wrong_end),
	KUNIT_CASE(reported_environment_freezing_the_chip),
	KUNIT_CASE(reported_qe_taken_for_bp),
	KUNIT_CASE(reported_qe_lost_by_an_unlock),
	KUNIT_CASE(reported_frozen_status_register),
	KUNIT_CASE_PARAM(reported_status_write_that_does_not_take, all_gen_params),
	KUNIT_CASE(reported_bp_left_set_under_wpsel),
	{}
};

RIG_SUITE("locking", locking_cases);

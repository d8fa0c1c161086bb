// SPDX-License-Identifier: GPL-2.0
/* Reading, programming and erasing, and what is reported when they fail. */

#include <linux/vmalloc.h>

#include "rig.h"

RIG_PARAM(all, rig_all);

static const struct rig_board flagging[] = {
	{ PARTS_IF(rig_has_fail_flags), QUAD }, { L6435E, .controller = "latching" },
};

RIG_PARAM(flagging, flagging);

static const struct rig_board controllers[] = {
	{ EVERY_PART, QUAD },
	{ L3255E, QUAD, .controller = "plain" },
	{ L12836E, .controller = "plain" },
	{ L1026E, .rx_lines = 2, .controller = "plain" },
	{ V512F, .tx_lines = 2, .rx_lines = 2, .controller = "plain" },
	{ L6435E, QUAD, .controller = "latching", .configure_dc = true },
	{ L1026E, QUAD, .controller = "latching" },
	{ V512F, QUAD, .quad_program = true },
};

RIG_PARAM(controller, controllers);

static void move_random_ranges(struct rig *rig)
{
	u32 base = rig->part->size - SZ_16K;
	u32 addr, len;
	int i;

	for (i = 0; i < 12; i++) {
		len = 1 + rig_random(rig, i & 1 ? 20 : 1500);
		addr = i ? base + rig_random(rig, SZ_16K - len) : rig->part->size - len;
		KUNIT_ASSERT_EQ(rig->test, rig_erase(rig, base, SZ_16K), 0);
		KUNIT_ASSERT_EQ(rig->test, rig_write(rig, addr, len), 0);
		KUNIT_EXPECT_TRUE(rig->test, rig_blank(rig, base, addr - base));
		KUNIT_EXPECT_TRUE(rig->test, rig_holds_data(rig, addr, len));
		KUNIT_EXPECT_TRUE(rig->test,
				  rig_blank(rig, addr + len, base + SZ_16K - addr - len));
		rig_expect_read(rig, addr, len);
	}
}

static void moves_any_range(struct kunit *test)
{
	move_random_ranges(rig_start(test, test->param_value));
}

static void moves_16_bytes_at_a_time(struct kunit *test)
{
	struct rig_board board = *(const struct rig_board *)test->param_value;
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "max-transfer", 16);
	rig_bind(rig);
	move_random_ranges(rig);
}

/* The simulated controller fails an operation whose buffer DMA could not reach. */
static void takes_buffers_from_anywhere(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	u8 *virtual = vmalloc(SZ_32K);
	u8 stack[100];
	size_t retlen;

	KUNIT_ASSERT_NOT_NULL(test, virtual);
	memcpy(virtual, rig->data, 30001);
	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, 7, 30001, &retlen, virtual), 0);
	memset(virtual, 0, SZ_32K);
	KUNIT_EXPECT_EQ(test, mtd_read(rig->mtd, 7, 30001, &retlen, virtual + 1), 0);
	KUNIT_EXPECT_EQ(test, memcmp(virtual + 1, rig->data, 30001), 0);
	vfree(virtual);

	KUNIT_EXPECT_EQ(test, mtd_read(rig->mtd, 7, sizeof(stack), &retlen, stack), 0);
	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, SZ_32K, sizeof(stack), &retlen, stack), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, SZ_32K, sizeof(stack)));
}

static void programs_over_programmed_bytes(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	size_t retlen;

	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, 0, 2, &retlen, "\xf3\x0f"), 0);
	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, 0, 2, &retlen, "\x3f\xff"), 0);
	KUNIT_EXPECT_EQ(test, memcmp(rig->chip->array, "\x33\x0f", 2), 0);
}

/* The limit is for a page, however many commands that takes. */
static void fails_a_page_that_was_not_erased(struct kunit *test)
{
	struct rig *rig;
	u32 limit, i;

	for (limit = 0; limit <= 8; limit += 8) {
		rig = rig_create(test, test->param_value);
		rig_set(rig, "max-transfer", limit);
		rig_bind(rig);

		for (i = 0; i < 8; i++)
			rig->chip->array[64 * i] = 0;
		KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 512), 0);

		rig->chip->array[511] = 0;
		KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 512), -EIO);
		rig_expect_counter(rig, "last_failure", "0x000100");

		rig->data[511] = 0xff;
		KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 512), 0);
	}
}

static void skips_blank_pages_but_no_erase(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	memset(rig->data + 256, 0xff, 512);
	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 1024), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 0, 1024));
	KUNIT_EXPECT_EQ(test, rig_sent(rig, SE), 1);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, PP) + rig_sent(rig, PP4), 2);
}

static void refuses_a_misaligned_erase(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(V512F));

	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_2K, SZ_4K), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K + 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.operations, 0);
}

static const struct erase_plan {
	const char *name;
	const char *part;
	u32 addr;
	u32 len;
	u32 sectors, halves, blocks, chips;
} erase_plans[] = {
	{ "ragged ends", L6435E, 0x0d000, 0x25000, 5, 0, 2, 0 },
	{ "eight sectors beat 32 KiB", L12836E, 0x8000, 0x8000, 8, 0, 0, 0 },
	{ "all but one sector", L3255E, 0, SZ_4M - SZ_4K, 15, 0, 63, 0 },
	{ "a whole mx25l3255e", L3255E, 0, SZ_4M, 0, 0, 0, 1 },
	{ "a whole mx25l12836e", L12836E, 0, SZ_16M, 0, 0, 0, 1 },
	{ "no 52h where it erases 64 KiB", L1026E, 0x8000, 0x18000, 8, 0, 1, 0 },
	{ "a whole mx25l1026e", L1026E, 0, SZ_128K, 0, 0, 2, 0 },
	{ "32 KiB beats eight sectors", V512F, 0x7000, 0x9000, 1, 1, 0, 0 },
	{ "a whole mx25v512f", V512F, 0, SZ_64K, 0, 2, 0, 0 },
};

RIG_NAMED_PARAM(erase_plan, erase_plans);

static void erases_the_cheapest_way(struct kunit *test)
{
	const struct erase_plan *plan = test->param_value;
	struct rig *rig = rig_start(test, QUAD_BOARD(plan->part));
	u32 end = plan->addr + plan->len;
	u8 *array = rig->chip->array;

	memset(array, 0, rig->part->size);
	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, plan->addr, plan->len), 0);

	KUNIT_EXPECT_TRUE(test, rig_blank(rig, plan->addr, plan->len));
	KUNIT_EXPECT_NULL(test, memchr_inv(array, 0, plan->addr));
	KUNIT_EXPECT_NULL(test, memchr_inv(array + end, 0, rig->part->size - end));
	KUNIT_EXPECT_EQ(test, rig_sent(rig, SE), plan->sectors);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, BE32K), plan->halves);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, BE), plan->blocks);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, CE), plan->chips);
}

static void reports_a_failed_page(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	size_t retlen;

	rig_set(rig, "fail-program", 3);
	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, 0x80, SZ_2K, &retlen, rig->data), -EIO);
	KUNIT_EXPECT_EQ(test, retlen, 0x180);
	rig_expect_counter(rig, "program_failures", "1");
	rig_expect_counter(rig, "erase_failures", "0");
	rig_expect_counter(rig, "last_failure", "0x000200");
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 0x80, 0x180));
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0x300, SZ_2K));
	rig_expect_working(rig, 0);
}

static void reports_a_failed_sector(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	struct erase_info erase = { .addr = SZ_4K, .len = SZ_16K };

	rig_fill(rig, 0, SZ_32K);
	rig_set(rig, "fail-erase", 3);
	KUNIT_EXPECT_EQ(test, mtd_erase(rig->mtd, &erase), -EIO);
	KUNIT_EXPECT_EQ(test, erase.fail_addr, 0x3000);
	rig_expect_counter(rig, "erase_failures", "1");
	rig_expect_counter(rig, "last_failure", "0x003000");
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, SZ_4K, SZ_8K));
	KUNIT_EXPECT_EQ(test, memcmp(rig->chip->array + 0x4000, rig->data + 0x4000, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_4K, 16), 0);
	rig_expect_working(rig, 0);
}

/* Protection that the driver does not know of makes the chip ignore a write. */
static void expect_ignored(struct kunit *test, int (*call)(struct rig *rig, u32 addr, u32 len),
			   u32 len)
{
	struct rig *rig = rig_start(test, test->param_value);
	u32 size = rig->part->size;

	rig_fill(rig, size - 1, 1);
	rig_set(rig, "status", rig_get(rig, "status") | 0x04);
	KUNIT_EXPECT_EQ(test, call(rig, size - len, len), -EIO);

	/* From then on the driver knows of the protection, and leaves it in place. */
	KUNIT_EXPECT_EQ(test, call(rig, size - len, len), -EROFS);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status") & SR_BP, 0x04);
}

static void reports_an_ignored_write(struct kunit *test)
{
	expect_ignored(test, rig_write, 16);
	expect_ignored(test, rig_erase, SZ_4K);
	expect_ignored(test, rig_erase, SZ_64K);
}

static void takes_a_late_wel_for_no_failure(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	rig_set(rig, "late-wel", 1);
	rig_forget_traffic(rig);
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WRDI), 0);
}

/*
 * Only a WEL that stays set shows that the chip missed the command: a block that was blank
 * already would pass its read-back.
 */
static void repeats_a_command_that_the_chip_missed(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	u64 worked_ns = rig->chip->busy_ns;

	rig_set(rig, "fault-kind", MX25_SIM_FAULT_ZEROS);
	rig_set(rig, "fault-count", 1);
	/* WREN and RDSR come first. */
	rig_set(rig, "fault-at", 3);

	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, SE), 2);
	KUNIT_EXPECT_GT(test, rig->chip->busy_ns, worked_ns);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status") & SR_WEL, 0);

	rig_set(rig, "fault-count", 1);
	rig_set(rig, "fault-at", 3);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 16), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, PP), 2);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 0, 16));
	rig_expect_working(rig, 0);
}

/* The number of commands that erase 64 KiB most quickly. At a tie, the smaller unit wins. */
static u32 erases_per_block(const struct mx25_sim_part *part)
{
	u32 half_us = min_not_zero(8 * part->sector_erase_us, part->block32_erase_us);

	if (part->block_erase_us < 2 * half_us)
		return 1;

	return half_us < 8 * part->sector_erase_us ? 2 : 16;
}

/* No flag tells of these failures, and WEL says nothing either way. */
static void reads_back_every_page_and_erase(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	size_t retlen;

	rig_set(rig, "fail-silently", 1);
	rig_set(rig, "fail-program", 3);
	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, 0, SZ_1K, &retlen, rig->data), -EIO);
	KUNIT_EXPECT_EQ(test, retlen, 512);

	/* The only byte that is not blank is the last. */
	memset(rig->chip->array, 0xff, SZ_64K);
	rig->chip->array[SZ_64K - 1] = 0;
	rig_set(rig, "fail-erase", erases_per_block(rig->part));
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_64K), -EIO);
	KUNIT_EXPECT_FALSE(test, rig_blank(rig, 0, SZ_64K));
	rig_expect_working(rig, 0);
}

static void reads_back_each_byte(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L6435E));
	u32 addr;

	rig_set(rig, "time-percent", 1);
	rig_set(rig, "fail-silently", 1);
	rig_set(rig, "worn-bits", 0xff);
	for (addr = 0; addr < 256; addr++) {
		rig_set(rig, "worn-address", addr);
		KUNIT_EXPECT_EQ_MSG(test, rig_write(rig, 0, 256), -EIO, "byte %u", addr);
		memset(rig->chip->array, 0xff, 256);
	}

	rig_set(rig, "stuck-bits", 0x10);
	for (addr = 0; addr < SZ_64K; addr += SZ_4K + 273) {
		rig_set(rig, "worn-address", addr);
		KUNIT_EXPECT_EQ_MSG(test, rig_erase(rig, 0, SZ_64K), -EIO, "byte %u", addr);
	}
}

/* The chip's own verify has more margin than a read. */
static void believes_a_fail_flag_over_a_good_read_back(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	rig_set(rig, "fail-erase", 1);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K), -EIO);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, SZ_4K));

	rig_fill(rig, 0, 256);
	rig_set(rig, "fail-program", 1);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 256), -EIO);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 0, 256));
}

/* JFFS2 takes a length of 0 for untouched flash. */
static void reports_a_length_once_a_program_has_gone_out(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L6435E));
	size_t retlen;

	rig_set(rig, "fail-program", 1);
	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, 0, 68, &retlen, rig->data), -EIO);
	KUNIT_EXPECT_GT(test, retlen, 0);

	/* The controller reports an error for the program itself, after WREN and RDSR. */
	rig_set(rig, "fault-heard", 1);
	rig_set(rig, "fault-at", 3);
	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, SZ_4K, 68, &retlen, rig->data), -ECOMM);
	KUNIT_EXPECT_GT(test, retlen, 0);
	rig_set(rig, "fault-at", 0);

	KUNIT_ASSERT_EQ(test, rig_lock(rig, 0, SZ_8M), 0);
	KUNIT_EXPECT_EQ(test, mtd_write(rig->mtd, SZ_8K, 68, &retlen, rig->data), -EROFS);
	KUNIT_EXPECT_EQ(test, retlen, 0);
}

static void reads_back_a_chip_erase(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct erase_info erase = { .len = SZ_4M };

	rig->chip->array[SZ_4M - 1] = 0;
	rig_set(rig, "fail-silently", 1);
	rig_set(rig, "fail-erase", 1);
	KUNIT_EXPECT_EQ(test, mtd_erase(rig->mtd, &erase), -EIO);
	KUNIT_EXPECT_EQ(test, erase.fail_addr, SZ_4M - SZ_64K);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, CE), 1);
}

/* What is left of the data looks like blank flash. */
static void reports_a_read_that_the_power_cut_short(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	rig_fill(rig, 0, 64);
	rig_set(rig, "cut-read", 1);
	KUNIT_EXPECT_EQ(test, rig_read(rig, 0, 64), -EIO);
	KUNIT_EXPECT_EQ(test, rig->back[0], rig->data[0]);
	KUNIT_EXPECT_EQ(test, rig->back[63], 0xff);

	rig_set(rig, "power", 1);
	rig_expect_working(rig, 0);
}

/*
 * The driver waits as long as spi-nor does, which is far more than twice the datasheets'
 * maximum.
 */
static void times_out_after_40_seconds(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	u64 waited_ns;

	rig_set(rig, "stuck", 1);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K), -ETIMEDOUT);
	waited_ns = rig_last(rig, RDSR)->time_ns - rig_last(rig, SE)->time_ns;
	KUNIT_EXPECT_GE(test, waited_ns, 40ULL * NSEC_PER_SEC);
	KUNIT_EXPECT_LT(test, waited_ns, 42ULL * NSEC_PER_SEC);

	/* A busy chip would answer with garbage, so nothing but RDSR may be sent. */
	KUNIT_EXPECT_EQ(test, rig_read(rig, SZ_8K, 16), -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_8K, 16), -ETIMEDOUT);
	rig_set(rig, "stuck", 0);
	rig_expect_working(rig, SZ_8K);
}

/* The "time-percent" at which an operation takes a little less than twice its maximum. */
static u32 nearly_twice_max(u32 typical_us, u32 max_us)
{
	return div_u64(200ULL * max_us, typical_us) - 10;
}

static void waits_for_the_slowest_chip(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, test->param_value);
	const struct mx25_sim_part *part = rig->part;
	u32 program = nearly_twice_max(part->page_program_us, part->page_program_max_us);
	u32 erase = nearly_twice_max(part->sector_erase_us, part->sector_erase_max_us);

	/* 630% is the datasheets' maximum, or a little more. */
	rig_set(rig, "time-percent", min3(630U, program, erase));
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_4K, 256), 0);
	rig_expect_counter(rig, "slow_operations", "0");

	/* A worn chip is waited for too, and the slow operation is counted. */
	rig_set(rig, "time-percent", 4000);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_4K, SZ_4K), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, SZ_4K, SZ_4K));
	rig_expect_counter(rig, "slow_operations", "1");
}

static void gives_a_chip_erase_twice_its_maximum(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	ktime_t start = ktime_get();

	rig_set(rig, "stuck", 1);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4M), -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, div_s64(ktime_ms_delta(ktime_get(), start), 5000), 100000 / 5000);
	rig_set(rig, "stuck", 0);
}

static bool chip_erase_is_quickest(const struct mx25_sim_part *part)
{
	return part->chip_erase_us < part->size / SZ_64K * part->block_erase_us;
}

static const struct rig_board large[] = { { PARTS_IF(chip_erase_is_quickest) } };

RIG_PARAM(large, large);

/* The erase takes nearly twice its maximum, but at most 280 s: a KUnit case may last 300 s. */
static void waits_for_the_slowest_chip_erase(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	u32 typical_us = rig->part->chip_erase_us;
	u32 percent = nearly_twice_max(typical_us, rig->part->chip_erase_max_us);

	rig_set(rig, "time-percent", min(percent, 280000000 / (typical_us / 100)));
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, rig->part->size), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, CE), 1);
	rig_expect_counter(rig, "slow_operations", "0");
}

/* Another bus master has begun an erase, and it never ends. */
static void waits_only_once_for_a_chip_that_stays_busy(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L12836E));
	ktime_t start = ktime_get();

	rig_set(rig, "stuck", 1);
	rig_send(rig, WREN);
	rig_send(rig, SE, 0, 0, 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_8K, 16), -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, div_s64(ktime_ms_delta(ktime_get(), start), 1000), 40);
	/* The driver could not know that the chip was busy when it sent the first WREN. */
	rig_excuse(rig, "06h while busy");

	start = ktime_get();
	KUNIT_EXPECT_EQ(test, rig_read(rig, SZ_8K, 16), -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_8K, SZ_4K), -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, mtd_suspend(rig->mtd), 0);
	mtd_resume(rig->mtd);
	rig_shut_down(rig);
	KUNIT_EXPECT_LT(test, ktime_ms_delta(ktime_get(), start), 1000);

	rig_set(rig, "stuck", 0);
	rig_fill(rig, SZ_8K, 16);
	rig_expect_read(rig, SZ_8K, 16);
}

/* Under WPSEL such a chip reads like an empty bus for as long as it erases. */
static void waits_for_a_chip_whose_status_is_all_ones(struct kunit *test)
{
	struct rig *rig = rig_start_with(test, QUAD_BOARD(L3255E), 0xfc, 0, SCUR_WPSEL);

	rig_fill(rig, SZ_1M, SZ_64K);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_4M), 0);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_1M, SZ_64K), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, SZ_1M, SZ_64K));
}

static struct kunit_case array_cases[] = {
	KUNIT_CASE_PARAM(moves_any_range, controller_gen_params),
	KUNIT_CASE_PARAM(moves_16_bytes_at_a_time, controller_gen_params),
	KUNIT_CASE_PARAM(takes_buffers_from_anywhere, controller_gen_params),
	KUNIT_CASE_PARAM(programs_over_programmed_bytes, all_gen_params),
	KUNIT_CASE_PARAM(fails_a_page_that_was_not_erased, all_gen_params),
	KUNIT_CASE_PARAM(skips_blank_pages_but_no_erase, all_gen_params),
	KUNIT_CASE(refuses_a_misaligned_erase),
	KUNIT_CASE_PARAM(erases_the_cheapest_way, erase_plan_gen_params),
	KUNIT_CASE_PARAM(reports_a_failed_page, all_gen_params),
	KUNIT_CASE_PARAM(reports_a_failed_sector, all_gen_params),
	KUNIT_CASE_PARAM(reports_an_ignored_write, all_gen_params),
	KUNIT_CASE_PARAM(takes_a_late_wel_for_no_failure, all_gen_params),
	KUNIT_CASE_PARAM(repeats_a_command_that_the_chip_missed, all_gen_params),
	KUNIT_CASE_PARAM(reads_back_every_page_and_erase, all_gen_params),
	KUNIT_CASE(reads_back_each_byte),
	KUNIT_CASE_PARAM(believes_a_fail_flag_over_a_good_read_back, flagging_gen_params),
	KUNIT_CASE(reports_a_length_once_a_program_has_gone_out),
	KUNIT_CASE(reads_back_a_chip_erase),
	KUNIT_CASE_PARAM(reports_a_read_that_the_power_cut_short, all_gen_params),
	KUNIT_CASE_PARAM(times_out_after_40_seconds, all_gen_params),
	KUNIT_CASE_PARAM(waits_for_the_slowest_chip, all_gen_params),
	KUNIT_CASE(gives_a_chip_erase_twice_its_maximum),
	KUNIT_CASE_PARAM(waits_for_the_slowest_chip_erase, large_gen_params),
	KUNIT_CASE(waits_only_once_for_a_chip_that_stays_busy),
	KUNIT_CASE(waits_for_a_chip_whose_status_is_all_ones),
	{}
};

RIG_SUITE("array", array_cases);

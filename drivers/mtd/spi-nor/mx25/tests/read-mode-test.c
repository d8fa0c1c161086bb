// SPDX-License-Identifier: GPL-2.0
/*
 * When the driver tests a read mode, on what data, and what it does with the result. The
 * faults that make a mode fail its test are in controllers.c.
 */

#include <linux/delay.h>

#include "rig.h"

RIG_PARAM(all, rig_all);

static void tests_at_probe_wherever_it_finds_data(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	u32 addr;

	for (addr = 0; addr < rig->part->size; addr += rig->part->size / 4) {
		rig_fill(rig, addr + 128, 64);
		rig_bind(rig);
		rig_expect_read_by(rig, SZ_4K, rig_fastest_read(rig->part, 0));
		rig_unbind(rig);
		memset(rig->chip->array + addr, 0xff, 256);
	}
}

static void speeds_up_once_data_is_written(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, rig_fastest_read(rig->part, 0)), 0);
	rig_expect_read_by(rig, 0, FAST_READ);

	KUNIT_EXPECT_EQ(test, rig_write(rig, rig->part->size - 32, 32), 0);
	rig_expect_read_by(rig, 0, rig_fastest_read(rig->part, 0));
}

static void speeds_up_once_data_is_read(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	rig_fill(rig, SZ_4K + 1000, 64);
	rig_bind(rig);
	rig_expect_read_by(rig, 0, FAST_READ);
	rig_expect_read(rig, 0, SZ_8K);
	rig_expect_read_by(rig, 0, rig_fastest_read(rig->part, 0));
}

/* Each of these patterns would read correctly in some broken mode, and so cannot test one. */
static const struct dull_data {
	const char *name;
	u8 period;
	u8 bytes[8];
} dull_data[] = {
	{ "zeros", 1, { 0x00 } },
	{ "IO2 and IO3 always high", 8, { 0xcd, 0xef, 0xfe, 0xdc, 0xcc, 0xed, 0xdf, 0xfc } },
	{ "IO0 always low", 8, { 0x02, 0x46, 0x8a, 0xce, 0x24, 0x68, 0xac, 0xe0 } },
	{ "IO2 and IO3 alike", 8, { 0x01, 0x23, 0xcd, 0xef, 0x1c, 0x2d, 0x3e, 0xf0 } },
	{ "the same after a shift", 2, { 0x12, 0x48 } },
};

RIG_NAMED_PARAM(dull_data, dull_data);

static void tests_no_mode_on_dull_data(struct kunit *test)
{
	const struct dull_data *dull = test->param_value;
	struct rig *rig = rig_create(test, QUAD_BOARD(V512F));
	u32 i;

	for (i = 0; i < SZ_64K; i++)
		rig->chip->array[i] = dull->bytes[i % dull->period];
	rig_bind(rig);
	rig_expect_read(rig, 0, SZ_64K);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, QREAD), 0);
}

static void programs_on_one_line_until_quad_reads_pass_their_test(struct kunit *test)
{
	struct rig_board board = { V512F, QUAD, .quad_program = true };
	struct rig *rig = rig_start(test, &board);

	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, SZ_1K), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 0, SZ_1K));
	KUNIT_EXPECT_EQ(test, rig_sent(rig, PP), 1);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, PP4), 3);
}

/* The board has vouched for a controller that garbles 4PP. */
static void gives_up_4pp_at_its_first_wrong_page(struct kunit *test)
{
	static const struct { const char *control; u32 value; } faults[] = {
		{ "one-line-opcode", PP4 }, { "one-line-data-out", 1 },
	};
	struct rig_board board = { L3255E, QUAD, .quad_program = true };
	struct rig *rig;
	int i;

	for (i = 0; i < ARRAY_SIZE(faults); i++) {
		rig = rig_create(test, &board);
		rig_set(rig, faults[i].control, faults[i].value);
		rig_fill(rig, 0, 64);
		rig_bind(rig);

		KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_4K, SZ_1K), -EIO);
		KUNIT_EXPECT_FALSE(test, rig_holds_data(rig, SZ_4K, 256));
		rig_excuse(rig, "wrong number of lines");
		rig_expect_working(rig, SZ_4K);
		KUNIT_EXPECT_EQ(test, rig_sent(rig, PP4), 1);
	}
}

static void leaves_qe_that_it_found_after_a_failure(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L12836E));

	rig_set(rig, "status", SR_QE);
	rig_set(rig, "open-io2-io3", 1);
	rig_fill(rig, 0, 64);
	rig_bind(rig);
	rig_expect_read_by(rig, 0, DREAD);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 0);
}

/* Nothing shows yet whether IO2 and IO3 are wired. */
static void sets_qe_only_for_a_test(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, .configure_dc = true };
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "open-io2-io3", 1);
	rig_bind(rig);
	rig_unbind(rig);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WRSR), 0);

	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 64), 0);
	KUNIT_EXPECT_GT(test, rig_sent(rig, READ4), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0);

	/* A QE that another bus master sets later is not the driver's to clear. */
	rig_set(rig, "status", SR_QE);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, 0, SZ_4K), 0);
	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_QE);
}

static const struct rig_board wpsel[] = { { PARTS_WITH(SIM_SET_WPSEL), QUAD } };

RIG_PARAM(wpsel, wpsel);

static void leaves_wp_protecting_under_wpsel(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	rig_set(rig, "security", SCUR_WPSEL);
	rig_set(rig, "wp", 0);
	rig_fill(rig, 0, 64);
	rig_bind(rig);
	rig_expect_read(rig, 0, 64);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WRSR), 0);
	rig_expect_protected(rig, 0, rig->part->size);
}

/* The chip is still blank when WP# is given its job, and later loses it for an update. */
static void never_sets_qe_once_wp_has_been_enforced(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));

	KUNIT_ASSERT_EQ(test, rig_store(rig, "wp_pin", "enforced"), 0);
	KUNIT_ASSERT_EQ(test, rig_store(rig, "wp_pin", "ignored"), 0);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 64), 0);
	rig_expect_read_by(rig, 0, DREAD);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
}

/* The bus dies between the status write and the test. */
static void clears_an_untested_qe_at_unbind(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *job;

	rig_fill(rig, 0, 64);
	job = rig_job_start(rig, rig_read, 0, 64);
	KUNIT_ASSERT_EQ(test, rig_sent(rig, WRSR), 1);
	rig_set(rig, "fault-at", 1);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	rig_set(rig, "fault-at", 0);
	msleep(50);
	KUNIT_ASSERT_EQ(test, rig_get(rig, "status"), SR_QE);

	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
}

/* DC is lost in a system sleep, and the chip then ignores the write that would set it again. */
static void tests_each_dc_value_anew(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, .mhz = 80 };
	struct rig *rig = rig_start_with(test, &board, 0, 0x80, 0);

	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 64), 0);
	rig_expect_read_by(rig, SZ_4K, READ4);

	rig_set(rig, "ignore-wrsr", 1);
	KUNIT_ASSERT_EQ(test, mtd_suspend(rig->mtd), 0);
	rig_power_cycle(rig);
	mtd_resume(rig->mtd);
	rig_expect_read_by(rig, SZ_4K, FAST_READ);
	rig_expect_read(rig, 0, 64);
	rig_expect_read_by(rig, 0, READ4);
}

/* The data changes during the read-mode test, as half-programmed cells do. */
static void blames_no_mode_for_unsteady_data(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *job;

	rig_fill(rig, 0, SZ_1K);
	rig_set(rig, "overhead-ns", 10 * NSEC_PER_MSEC);
	job = rig_job_start(rig, rig_read, 0, 64);
	while (!rig_sent(rig, QREAD) && !completion_done(&job->done))
		schedule_timeout_uninterruptible(1);
	rig->chip->array[500] ^= 1;
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	rig_expect_read_by(rig, SZ_4K, FAST_READ);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);

	rig_expect_read(rig, 0, 64);
	rig_expect_read_by(rig, 0, QREAD);
}

/*
 * Read data that starts the read-mode test. The operations numbered @first and @second get
 * a wrong answer; 0 means none.
 */
static struct rig *test_with_glitches(struct kunit *test, u32 first, u32 second)
{
	struct rig *rig = rig_start_with(test, QUAD_BOARD(L3255E), SR_QE, 0, 0);

	rig_fill(rig, 0, SZ_1K);
	rig_set(rig, "fault-kind", MX25_SIM_FAULT_ONES);
	rig_set(rig, "second-fault-kind", MX25_SIM_FAULT_ONES);
	rig_set(rig, "fault-count", 1);
	rig_set(rig, "fault-at", first);
	rig_set(rig, "second-fault-at", second);
	rig_forget_traffic(rig);
	rig_expect_read(rig, 0, 64);

	return rig;
}

/* A marginal data line passes most read-mode tests, so a second glitch must count. */
static void forgives_a_mode_one_glitch_but_not_two(struct kunit *test)
{
	u32 per_test = test_with_glitches(test, 0, 0)->sim->bus.operations;

	rig_expect_read_by(test_with_glitches(test, per_test / 2, 0), 0, QREAD);
	rig_expect_read_by(test_with_glitches(test, per_test / 2, 7 * per_test + 2), 0, READ4);
}

static struct kunit_case read_mode_test_cases[] = {
	KUNIT_CASE_PARAM(tests_at_probe_wherever_it_finds_data, all_gen_params),
	KUNIT_CASE_PARAM(speeds_up_once_data_is_written, all_gen_params),
	KUNIT_CASE_PARAM(speeds_up_once_data_is_read, all_gen_params),
	KUNIT_CASE_PARAM(tests_no_mode_on_dull_data, dull_data_gen_params),
	KUNIT_CASE(programs_on_one_line_until_quad_reads_pass_their_test),
	KUNIT_CASE(gives_up_4pp_at_its_first_wrong_page),
	KUNIT_CASE(leaves_qe_that_it_found_after_a_failure),
	KUNIT_CASE(sets_qe_only_for_a_test),
	KUNIT_CASE_PARAM(leaves_wp_protecting_under_wpsel, wpsel_gen_params),
	KUNIT_CASE(never_sets_qe_once_wp_has_been_enforced),
	KUNIT_CASE(clears_an_untested_qe_at_unbind),
	KUNIT_CASE(tests_each_dc_value_anew),
	KUNIT_CASE(blames_no_mode_for_unsteady_data),
	KUNIT_CASE(forgives_a_mode_one_glitch_but_not_two),
	{}
};

RIG_SUITE("read-mode-test", read_mode_test_cases);

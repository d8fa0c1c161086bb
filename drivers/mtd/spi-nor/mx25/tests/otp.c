// SPDX-License-Identifier: GPL-2.0
/* The secured OTP. sweep.c tests bus errors during its calls. */

#include <linux/delay.h>

#include "rig.h"

RIG_PARAM(otp, rig_otp);

static int otp_write(struct rig *rig, loff_t to, size_t len, const u8 *data)
{
	size_t retlen;
	int ret = mtd_write_user_prot_reg(rig->mtd, to, len, &retlen, data);

	KUNIT_EXPECT_EQ(rig->test, retlen, ret ? 0 : len);
	return ret;
}

/* Returns the length read into rig->back, or an errno. */
static int otp_read(struct rig *rig, bool factory, loff_t from, size_t len)
{
	size_t retlen;
	int ret = factory ? mtd_read_fact_prot_reg(rig->mtd, from, len, &retlen, rig->back) :
			    mtd_read_user_prot_reg(rig->mtd, from, len, &retlen, rig->back);

	return ret ?: (int)retlen;
}

static void expect_region(struct rig *rig, bool factory, u32 length, bool locked)
{
	struct otp_info info[2];
	size_t retlen = 99;

	memset(info, 0x55, sizeof(info));
	KUNIT_ASSERT_EQ(rig->test,
			factory ? mtd_get_fact_prot_info(rig->mtd, sizeof(info), &retlen, info) :
				  mtd_get_user_prot_info(rig->mtd, sizeof(info), &retlen, info), 0);
	KUNIT_ASSERT_EQ(rig->test, retlen, length ? sizeof(info[0]) : 0);
	if (!length)
		return;

	KUNIT_EXPECT_EQ(rig->test,
			factory ? mtd_get_fact_prot_info(rig->mtd, 4, &retlen, info) :
				  mtd_get_user_prot_info(rig->mtd, 4, &retlen, info), -ENOSPC);
	KUNIT_EXPECT_EQ(rig->test, info[0].start, 0);
	KUNIT_EXPECT_EQ(rig->test, info[0].length, length);
	KUNIT_EXPECT_EQ(rig->test, info[0].locked, locked);
}

static bool otp_blank(struct rig *rig, u32 from, u32 end)
{
	return !memchr_inv(rig->chip->otp + from, 0xff, end - from);
}

static void has_no_hooks_without_an_otp(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L1026E));

	KUNIT_EXPECT_EQ(test, otp_read(rig, false, 0, 1), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, otp_read(rig, true, 0, 1), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 0, 1, rig->data), -EOPNOTSUPP);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(rig->mtd, 0, 512), -EOPNOTSUPP);
}

static const struct rig_board any_otp[] = { { PARTS_WITH(SIM_ENSO) } };

RIG_PARAM(any_otp, any_otp);

/* The other cases need 512 bytes. A write past the end would wrap round to the serial number. */
static void fills_and_locks_an_otp_of_any_size(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	u32 size = rig_otp_size(rig->part);

	expect_region(rig, false, size, false);
	KUNIT_EXPECT_EQ(test, otp_write(rig, size - 4, 8, rig->data), -ENOSPC);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(rig->mtd, 0, 2 * size), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WREN), 0);

	KUNIT_EXPECT_EQ(test, otp_write(rig, 1, size - 1, rig->data), 0);
	KUNIT_EXPECT_EQ(test, memcmp(rig->chip->otp + 1, rig->data, size - 1), 0);
	KUNIT_EXPECT_EQ(test, otp_read(rig, false, 1, 1000), size - 1);
	KUNIT_EXPECT_EQ(test, memcmp(rig->back, rig->data, size - 1), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, size));

	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(rig->mtd, 0, size), 0);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), SCUR_LDSO);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 0, 1, rig->data), -EROFS);
}

static void writes_across_the_page_boundary(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	expect_region(rig, false, 512, false);
	rig_set(rig, "max-transfer", 100);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 131, 381, rig->data), 0);
	KUNIT_EXPECT_EQ(test, memcmp(rig->chip->otp + 131, rig->data, 381), 0);
	KUNIT_EXPECT_TRUE(test, otp_blank(rig, 0, 131) && otp_blank(rig, 512, 1024));
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, SZ_4K));
	KUNIT_EXPECT_FALSE(test, rig_get(rig, "otp-mode"));

	KUNIT_EXPECT_EQ(test, otp_read(rig, false, 250, 20), 20);
	KUNIT_EXPECT_EQ(test, memcmp(rig->back, rig->chip->otp + 250, 20), 0);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);
	KUNIT_EXPECT_NULL(test, rig->mtd->_erase_user_prot_reg);
}

static void clips_reads_and_refuses_writes_at_the_end(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	KUNIT_EXPECT_EQ(test, otp_read(rig, false, 500, SIZE_MAX), 12);
	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, otp_read(rig, false, 512, 16), 0);
	KUNIT_EXPECT_EQ(test, otp_read(rig, false, 1LL << 32, 16), 0);
	KUNIT_EXPECT_EQ(test, otp_read(rig, false, -1, 16), -EINVAL);

	KUNIT_EXPECT_EQ(test, otp_write(rig, 511, 2, rig->data), -ENOSPC);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 512, 1, rig->data), -ENOSPC);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 1LL << 32, 1, rig->data), -ENOSPC);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 16, SIZE_MAX - 7, rig->data), -ENOSPC);
	KUNIT_EXPECT_EQ(test, otp_write(rig, -16, 32, rig->data), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.operations, 0);
}

static void burns_nothing_on_a_conflict(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	KUNIT_EXPECT_EQ(test, otp_write(rig, 300, 1, "\x0f"), 0);
	rig_forget_traffic(rig);
	rig->data[300] = 0x1f;
	KUNIT_EXPECT_EQ(test, otp_write(rig, 0, 512, rig->data), -EINVAL);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 300, 1, "\xff"), -EINVAL);

	/* The same data again is no conflict, nor is clearing more bits. */
	KUNIT_EXPECT_EQ(test, otp_write(rig, 300, 1, "\x0f"), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WREN), 0);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 300, 1, "\x03"), 0);
	KUNIT_EXPECT_EQ(test, rig->chip->otp[300], 0x03);
	KUNIT_EXPECT_TRUE(test, otp_blank(rig, 0, 300) && otp_blank(rig, 301, 1024));
}

static void reports_a_failed_write(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	size_t retlen;

	rig_set(rig, "fail-program", 2);
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(rig->mtd, 200, 100, &retlen, rig->data),
			-EIO);
	KUNIT_EXPECT_EQ(test, retlen, 56);
	KUNIT_EXPECT_FALSE(test, rig_get(rig, "otp-mode"));
	rig_expect_working(rig, 0);
}

static void reads_back_what_it_burns(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	rig_set(rig, "fail-silently", 1);
	rig_set(rig, "fail-program", 1);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 200, 100, rig->data), -EIO);
	KUNIT_EXPECT_NE(test, memcmp(rig->chip->otp + 200, rig->data, 56), 0);
	KUNIT_EXPECT_TRUE(test, otp_blank(rig, 256, 1024));
	KUNIT_EXPECT_FALSE(test, rig_get(rig, "otp-mode"));
}

/*
 * Bytes of FFh read back correctly even after a failed program, so only the last byte can
 * show the failure.
 */
static void reads_back_to_the_last_byte(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	memset(rig->data, 0xff, 99);
	rig->data[99] = 0x00;
	rig_set(rig, "fail-silently", 1);
	rig_set(rig, "fail-program", 1);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 0, 100, rig->data), -EIO);
	KUNIT_EXPECT_NE(test, rig->chip->otp[99], 0x00);
}

/* The place of the first command with this opcode in an undisturbed read of the OTP. */
static u32 place_in_an_otp_read(struct rig *rig, u8 opcode)
{
	size_t retlen;
	u32 place = 0;

	rig_forget_traffic(rig);
	KUNIT_ASSERT_EQ(rig->test, mtd_read_user_prot_reg(rig->mtd, 0, 16, &retlen, rig->back), 0);
	while (rig->sim->bus.trace[place++].opcode != opcode)
		KUNIT_ASSERT_LT(rig->test, place, rig->sim->bus.operations);

	return place;
}

/* A watchdog reset may come before the next call, and a boot ROM would read the OTP. */
static void leaves_otp_mode_at_once_despite_an_error(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	size_t retlen;

	rig_set(rig, "fault-at", place_in_an_otp_read(rig, EXSO));
	rig_set(rig, "fault-count", 1);
	mtd_read_user_prot_reg(rig->mtd, 0, 16, &retlen, rig->back);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "fault-at"), 0);
	KUNIT_EXPECT_FALSE(test, rig_get(rig, "otp-mode"));
}

static void leaves_otp_mode_although_two_commands_are_lost(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	u32 first = place_in_an_otp_read(rig, EXSO), gap;
	size_t retlen;

	rig_set(rig, "fault-kind", MX25_SIM_FAULT_ONES);
	rig_set(rig, "second-fault-kind", MX25_SIM_FAULT_ONES);
	for (gap = 1; gap <= 4; gap++) {
		rig_set(rig, "fault-count", 1);
		rig_set(rig, "fault-at", first);
		rig_set(rig, "second-fault-at", first + gap);
		KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(rig->mtd, 0, 16, &retlen, rig->back),
				0);
		rig_set(rig, "second-fault-at", 0);

		KUNIT_EXPECT_EQ(test, rig_write(rig, 16 * gap, 16), 0);
		KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 16 * gap, 16));
		KUNIT_EXPECT_EQ(test, rig->chip->otp_programs, 0);
	}
}

static void probe_leaves_otp_mode_although_sfdp_is_answered(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	rig_set(rig, "sfdp-in-otp", 1);
	rig_set(rig, "otp-mode", 1);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, RDSFDP), 1);
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->chip->otp_programs, 0);
	if (!rig_on_fixups())
		return;

	/* Without SE the fixups leave the chip to spi-nor, which must reach the array too. */
	rig_unbind(rig);
	rig_set(rig, "otp-mode", 1);
	rig_set(rig, "refused-opcode", SE);
	KUNIT_EXPECT_NE(test, rig_probe(rig), 0);
	KUNIT_EXPECT_FALSE(test, rig_get(rig, "otp-mode"));
	rig_excuse(rig, "35h");
}

static void locks_only_as_a_whole(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(rig->mtd, 0, 256), -EINVAL);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(rig->mtd, 0, 1024), -EINVAL);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(rig->mtd, 256, 256), -EINVAL);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(rig->mtd, 1LL << 32, 512), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);

	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(rig->mtd, 0, 512), 0);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(rig->mtd, 0, 512), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, 0x2f), 1);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), SCUR_LDSO);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status") & SR_WEL, 0);
	expect_region(rig, false, 512, true);
}

static void refuses_writes_once_locked(struct kunit *test)
{
	struct rig *rig = rig_start_with(test, test->param_value, 0, 0, SCUR_LDSO);

	rig_fill(rig, 0, 512);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 0, 16, rig->data), -EROFS);
	KUNIT_EXPECT_TRUE(test, otp_blank(rig, 0, 1024));
	rig_expect_read(rig, 0, 512);
}

static void is_not_locked_with_the_array(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, rig->part->size), 0);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 0, 16, rig->data), 0);
}

static void shows_the_factory_region(struct kunit *test)
{
	const struct rig_board *board = test->param_value;
	struct rig *rig = rig_start(test, board);
	bool own_row = rig->part->otp_size > 512;
	u32 size = own_row ? 512 : 16;

	expect_region(rig, true, own_row ? 512 : 0, false);
	KUNIT_EXPECT_EQ(test, otp_read(rig, true, 0, 16), own_row ? 16 : 0);

	rig = rig_start_with(test, board, 0, 0, SCUR_FACTORY);
	memcpy(rig->chip->otp + (own_row ? 512 : 0), rig->data, size);
	expect_region(rig, true, size, true);
	KUNIT_EXPECT_EQ(test, otp_read(rig, true, 3, 1000), size - 3);
	KUNIT_EXPECT_EQ(test, memcmp(rig->back, rig->data + 3, size - 3), 0);
	KUNIT_EXPECT_EQ(test, otp_read(rig, true, size, 1), 0);

	/* Where user and factory share a row, they share its lock. */
	expect_region(rig, false, 512, !own_row);
	KUNIT_EXPECT_EQ(test, otp_write(rig, 100, 1, rig->data), own_row ? 0 : -EROFS);
}

static int write_and_read_otp(struct rig *rig, u32 addr, u32 len)
{
	u8 back[4];
	size_t retlen;
	int ret = 0;

	for (; addr < len && !ret; addr += sizeof(back)) {
		usleep_range(100, 200);
		ret = mtd_write_user_prot_reg(rig->mtd, addr, 4, &retlen, rig->data + 999 + addr);
		/* Let the array get busy again, so that the read has to wait as well. */
		usleep_range(100, 200);
		if (!ret)
			ret = mtd_read_user_prot_reg(rig->mtd, addr, 4, &retlen, back);
		if (!ret)
			ret = memcmp(back, rig->data + 999 + addr, 4);
	}

	return ret;
}

static void never_mixes_with_the_array(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	struct rig_job *job = rig_job_start(rig, write_and_read_otp, 0, 512);
	int rounds;

	rig_set(rig, "time-percent", 10);
	for (rounds = 0; !completion_done(&job->done) && test->status != KUNIT_FAILURE; rounds++)
		rig_expect_working(rig, 0);

	KUNIT_EXPECT_GT(test, rounds, 5);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	KUNIT_EXPECT_EQ(test, memcmp(rig->chip->otp, rig->data + 999, 512), 0);
}

static struct kunit_case otp_cases[] = {
	KUNIT_CASE(has_no_hooks_without_an_otp),
	KUNIT_CASE_PARAM(fills_and_locks_an_otp_of_any_size, any_otp_gen_params),
	KUNIT_CASE_PARAM(writes_across_the_page_boundary, otp_gen_params),
	KUNIT_CASE_PARAM(clips_reads_and_refuses_writes_at_the_end, otp_gen_params),
	KUNIT_CASE_PARAM(burns_nothing_on_a_conflict, otp_gen_params),
	KUNIT_CASE_PARAM(reports_a_failed_write, otp_gen_params),
	KUNIT_CASE_PARAM(reads_back_what_it_burns, otp_gen_params),
	KUNIT_CASE_PARAM(reads_back_to_the_last_byte, otp_gen_params),
	KUNIT_CASE_PARAM(leaves_otp_mode_at_once_despite_an_error, otp_gen_params),
	KUNIT_CASE_PARAM(leaves_otp_mode_although_two_commands_are_lost, otp_gen_params),
	KUNIT_CASE_PARAM(probe_leaves_otp_mode_although_sfdp_is_answered, otp_gen_params),
	KUNIT_CASE_PARAM(locks_only_as_a_whole, otp_gen_params),
	KUNIT_CASE_PARAM(refuses_writes_once_locked, otp_gen_params),
	KUNIT_CASE_PARAM(is_not_locked_with_the_array, otp_gen_params),
	KUNIT_CASE_PARAM(shows_the_factory_region, otp_gen_params),
	KUNIT_CASE_PARAM(never_mixes_with_the_array, otp_gen_params),
	{}
};

RIG_SUITE("otp", otp_cases);

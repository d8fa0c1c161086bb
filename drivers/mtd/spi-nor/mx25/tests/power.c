// SPDX-License-Identifier: GPL-2.0
/* System sleep, deep power-down, shutdown and unbind. */

#include <linux/delay.h>
#include <linux/iopoll.h>
#include <linux/pm_runtime.h>

#include "rig.h"

#define EAGER QUAD, .configure_dc = true, .deep_power_down = true
#define EAGER_BOARD(name) (&(const struct rig_board) { name, EAGER })

static const struct rig_board eager_latching = { L6435E, EAGER, .controller = "latching" };
static const struct rig_board eager[] = {
	{ EVERY_PART, EXCEPT(L6435E), EAGER },
	{ L6435E, EAGER, .controller = "latching" },
};

RIG_PARAM(all, rig_all);
RIG_PARAM(wpsel, rig_wpsel);
RIG_PARAM(eager, eager);

static void sleep_without_power(struct rig *rig)
{
	KUNIT_ASSERT_EQ(rig->test, mtd_suspend(rig->mtd), 0);
	rig_power_cycle(rig);
	mtd_resume(rig->mtd);
}

static void resume_sets_dc_again(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, &eager_latching);

	sleep_without_power(rig);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0x80);
	rig_expect_counter(rig, "restores", "0");
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_TRUE(test, rig_last(rig, 0xeb)->mapped);

	/* DC is also set again if it was a boot loader that had set it. */
	rig = rig_start_with(test, QUAD_BOARD(V512F), SR_QE, 0x40, 0);
	sleep_without_power(rig);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0x40);
	rig_expect_working(rig, 0);
}

static void reads_fall_back_if_dc_cannot_be_set_again(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, &eager_latching);

	rig_set(rig, "ignore-wrsr", 1);
	sleep_without_power(rig);
	rig_forget_traffic(rig);
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, 0xeb), 0);
	KUNIT_EXPECT_TRUE(test, rig_last(rig, 0x0b)->mapped);
}

static void resume_reinitialises_individual_locks(struct kunit *test)
{
	struct rig *rig = rig_start_with(test, test->param_value, 0, 0, SCUR_WPSEL);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, rig->part->size), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0x3000, 0x3d000), 0);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0x3f000, SZ_4K), 0);
	sleep_without_power(rig);

	rig_expect_protected(rig, 0x3000, 0x30000);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, 0x3000, 0x3c000), 1);
	rig_expect_working(rig, 0x3f000);
	rig_expect_working(rig, SZ_1M);
}

static void resume_reinitialises_a_volatile_status(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L1026E));

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_64K, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "wp_pin", "enforced"), 0);
	rig_set(rig, "wp", 0);
	sleep_without_power(rig);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_SRWD | 1 << 2);
}

static void resume_undoes_a_power_up_lock(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L1026E));

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_64K, SZ_64K), 0);
	KUNIT_ASSERT_EQ(test, mtd_suspend(rig->mtd), 0);
	rig_power_cycle(rig);
	rig_set(rig, "status", 3 << 2);
	mtd_resume(rig->mtd);
	rig_expect_protected(rig, SZ_64K, SZ_128K);
	rig_expect_working(rig, 0);
}

static void locks_in_software_if_bp_cannot_be_set_again(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L1026E));

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_64K, SZ_64K), 0);
	rig_set(rig, "ignore-wrsr", 1);
	sleep_without_power(rig);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_64K, 1), -EROFS);
	rig_expect_working(rig, 0);
}

static void sleep_with_power_writes_no_register(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, test->param_value);

	rig_set(rig, "register-writes", 0);
	KUNIT_EXPECT_EQ(test, mtd_suspend(rig->mtd), 0);
	KUNIT_EXPECT_TRUE(test, rig_get(rig, "asleep"));
	mtd_resume(rig->mtd);
	KUNIT_EXPECT_FALSE(test, rig_get(rig, "asleep"));
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 0);
	rig_expect_working(rig, 0);
}

/* The freezer does not reach a kernel thread, such as mtdblock's worker. */
static void system_sleep_waits_for_a_call(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, EAGER_BOARD(L3255E));
	struct rig_job *job;

	rig_fill(rig, 0, SZ_128K);
	job = rig_job_start(rig, rig_erase, 0, SZ_128K);
	KUNIT_EXPECT_EQ(test, mtd_suspend(rig->mtd), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, SZ_128K));
	KUNIT_EXPECT_TRUE(test, rig_get(rig, "asleep"));

	rig_set(rig, "power", 0);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	rig_set(rig, "power", 1);
	mtd_resume(rig->mtd);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, BE), 2);
}

/* Another driver's suspend() comes after ours, and its resume() before ours. */
static void serves_other_drivers_around_a_system_sleep(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, &eager_latching);

	rig_expect_working(rig, 0);
	KUNIT_ASSERT_EQ(test, mtd_suspend(rig->mtd), 0);
	rig_expect_working(rig, 0);
	rig_power_cycle(rig);
	rig_expect_read(rig, 100, 300);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0x80);

	mtd_resume(rig->mtd);
	rig_expect_working(rig, 0);
	rig_expect_counter(rig, "restores", "0");
}

static void sleeps_when_idle(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, test->param_value);
	int round;

	rig_need_module(test);
	for (round = 0; round < 2; round++) {
		msleep(500);
		KUNIT_EXPECT_FALSE(test, rig_get(rig, "asleep"));
		msleep(1000);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "asleep"), IS_ENABLED(CONFIG_PM));
		KUNIT_EXPECT_EQ(test, mtd_is_locked(rig->mtd, 0, 1), 0);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "asleep"), IS_ENABLED(CONFIG_PM));
		rig_expect_working(rig, 0);

		rig_forget_traffic(rig);
		rig_expect_read(rig, 0, 16);
		KUNIT_EXPECT_EQ(test, rig_sent(rig, RDP), 0);
	}
}

static void never_sleeps_unless_allowed(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, test->param_value);

	msleep(3000);
	sleep_without_power(rig);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, DP), 0);
}

/* The simulator lets FFh pass on any part, because probe has to send it. */
static void resume_sends_ffh_only_where_it_is_a_command(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, test->param_value);

	rig_forget_traffic(rig);
	sleep_without_power(rig);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, 0xff),
			rig_has(rig->part, SIM_4READ) + (rig->part->size > SZ_16M));
}

static void expect_bootable(struct rig *rig)
{
	const u8 read[] = { 0x03, 0, 0, 0 };

	KUNIT_EXPECT_EQ(rig->test, rig_get(rig, "status") & (SR_WIP | SR_WEL), 0);
	KUNIT_EXPECT_EQ(rig->test, rig_get(rig, "config"), rig->part->power_on_config);
	rig_fill(rig, 0, 16);
	KUNIT_EXPECT_EQ(rig->test, mx25_sim_send(rig->sim, read, sizeof(read), rig->back, 16), 0);
	KUNIT_EXPECT_EQ(rig->test, memcmp(rig->back, rig->data, 16), 0);
}

static void unbind_leaves_the_chip_bootable(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, test->param_value);

	msleep(1500);
	rig_unbind(rig);
	expect_bootable(rig);
	KUNIT_EXPECT_FALSE(test, pm_runtime_enabled(&rig->spi->dev));
}

static void shutdown_leaves_the_chip_bootable_and_usable(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, test->param_value);

	msleep(1500);
	rig_shut_down(rig);
	expect_bootable(rig);

	/* A crash log can still be written, but nothing that takes long begins. */
	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_4K, SZ_4K), -ESHUTDOWN);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_4K, 300), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, SZ_4K, 300));
	rig_expect_read(rig, SZ_4K, 500);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, SE), 0);
	msleep(1500);
	expect_bootable(rig);
}

static void shutdown_waits_for_an_erase(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, test->param_value);

	rig_job_start(rig, rig_erase, SZ_4K, SZ_4K);
	rig_shut_down(rig);
	expect_bootable(rig);
}

static void shutdown_stops_long_calls(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, EAGER_BOARD(L3255E));
	struct rig_job *eraser = rig_job_start(rig, rig_erase, SZ_1M, SZ_1M);
	struct rig_job *writer = rig_job_start(rig, rig_write, SZ_2M, SZ_128K);

	rig_shut_down(rig);
	KUNIT_EXPECT_EQ(test, rig_job_finish(eraser), -ESHUTDOWN);
	KUNIT_EXPECT_EQ(test, rig_job_finish(writer), -ESHUTDOWN);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, BE), 1);
	KUNIT_EXPECT_LE(test, rig_sent(rig, PP), 1);
	expect_bootable(rig);
}

static void shutdown_lets_a_short_write_finish(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, EAGER_BOARD(L3255E));
	struct rig_job *job = rig_job_start(rig, rig_write, SZ_4K + 1, SZ_64K);

	rig_shut_down(rig);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, SZ_4K + 1, SZ_64K));
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	expect_bootable(rig);
}

static void calls_after_unbind_get_enodev(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, EAGER_BOARD(L3255E));
	struct rig_job *job = rig_job_start(rig, rig_erase, SZ_1M, SZ_1M);
	struct mtd_info *mtd = rig->mtd;
	struct otp_info info;
	size_t retlen;

	rig_need_module(test);
	device_release_driver(&rig->spi->dev);
	expect_bootable(rig);
	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), -ENODEV);

	KUNIT_EXPECT_EQ(test, rig_read(rig, 0, 16), -ENODEV);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 16), -ENODEV);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K), -ENODEV);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, SZ_4M), -ENODEV);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_4M), -ENODEV);
	KUNIT_EXPECT_EQ(test, mtd_is_locked(mtd, 0, SZ_4M), -ENODEV);
	KUNIT_EXPECT_EQ(test, mtd_get_user_prot_info(mtd, sizeof(info), &retlen, &info), -ENODEV);
	KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(mtd, 0, 1, &retlen, rig->back), -ENODEV);
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(mtd, 0, 1, &retlen, rig->data), -ENODEV);
	KUNIT_EXPECT_EQ(test, mtd_lock_user_prot_reg(mtd, 0, 512), -ENODEV);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.operations, 0);
}

/* kmemleak checks for leaked memory after the suites. This checks for leaked references. */
static void a_thousand_binds_leak_nothing(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, EAGER_BOARD(V512F));
	struct kref *refs = &rig->spi->dev.kobj.kref;
	unsigned int held = kref_read(refs), now;
	int index = rig->mtd->index;
	int i;

	for (i = 0; i < 1000; i++) {
		rig_unbind(rig);
		rig_bind(rig);
	}

	/* Each bind links the device to its supply, if it has one. A work item frees old links. */
	read_poll_timeout(kref_read, now, now == held, USEC_PER_MSEC, USEC_PER_SEC, false, refs);
	KUNIT_EXPECT_EQ(test, now, held);
	KUNIT_EXPECT_EQ(test, rig->mtd->index, index);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 1);
}

static struct kunit_case power_cases[] = {
	KUNIT_CASE(resume_sets_dc_again),
	KUNIT_CASE(reads_fall_back_if_dc_cannot_be_set_again),
	KUNIT_CASE_PARAM(resume_reinitialises_individual_locks, wpsel_gen_params),
	KUNIT_CASE(resume_reinitialises_a_volatile_status),
	KUNIT_CASE(resume_undoes_a_power_up_lock),
	KUNIT_CASE(locks_in_software_if_bp_cannot_be_set_again),
	KUNIT_CASE_PARAM(sleep_with_power_writes_no_register, eager_gen_params),
	KUNIT_CASE(system_sleep_waits_for_a_call),
	KUNIT_CASE(serves_other_drivers_around_a_system_sleep),
	KUNIT_CASE_PARAM(sleeps_when_idle, eager_gen_params),
	KUNIT_CASE_PARAM(never_sleeps_unless_allowed, all_gen_params),
	KUNIT_CASE_PARAM(unbind_leaves_the_chip_bootable, eager_gen_params),
	KUNIT_CASE_PARAM(shutdown_leaves_the_chip_bootable_and_usable, eager_gen_params),
	KUNIT_CASE_PARAM(shutdown_waits_for_an_erase, eager_gen_params),
	KUNIT_CASE(shutdown_stops_long_calls),
	KUNIT_CASE(shutdown_lets_a_short_write_finish),
	KUNIT_CASE_PARAM(resume_sends_ffh_only_where_it_is_a_command, all_gen_params),
	KUNIT_CASE(calls_after_unbind_get_enodev),
	KUNIT_CASE(a_thousand_binds_leak_nothing),
	{}
};

RIG_SUITE("power", power_cases);

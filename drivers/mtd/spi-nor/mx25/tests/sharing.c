// SPDX-License-Identifier: GPL-2.0
/* Long operations and those who wait for them. The benchmark has the figures. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/sched/signal.h>

#include "rig.h"

/* Only the second can suspend an erase. */
static const struct rig_board slow[] = { { L6435E, .mhz = 50 }, { V512F, .mhz = 10 } };

RIG_PARAM(all, rig_all);
RIG_PARAM(slow, slow);

/* After half of the typical time, polls are 2% apart, so each doubling of the time takes 34. */
static u32 most_polls(int time_percent)
{
	return 12 + 34 * ilog2(time_percent / 50);
}

static void polls_rarely_at_any_speed(struct kunit *test)
{
	struct rig *rig;
	int percent;

	for (percent = 50; percent <= 200; percent *= 2) {
		rig = rig_start(test, test->param_value);
		rig_set(rig, "time-percent", percent);
		rig_set(rig, "jitter-percent", 10);

		rig_forget_traffic(rig);
		KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 32 * 256), 0);
		KUNIT_EXPECT_LE(test, rig_sent(rig, RDSR), 32 * most_polls(percent));

		rig_forget_traffic(rig);
		KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, 7 * SZ_4K), 0);
		KUNIT_EXPECT_LE(test, rig_sent(rig, RDSR), 7 * most_polls(percent));
	}
}

static void polls_rarely_for_parts_of_pages(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	rig_set(rig, "max-transfer", 64);
	rig_bind(rig);
	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 32 * 256), 0);
	KUNIT_EXPECT_LE(test, rig_sent(rig, RDSR), 32 * 4 * most_polls(100));
}

/* With coarse timers a sleep would cost a tick, several times a page's time. */
static void sleeps_between_polls_if_timers_allow(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, QUAD_BOARD(L6435E));
	bool fine_timers = hrtimer_resolution < NSEC_PER_USEC;
	unsigned long sleeps = current->nvcsw;

	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, SZ_4K), 0);
	sleeps = current->nvcsw - sleeps;
	KUNIT_EXPECT_TRUE_MSG(test, fine_timers ? sleeps >= 32 : !sleeps, "%lu sleeps", sleeps);

	sleeps = current->nvcsw;
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K), 0);
	KUNIT_EXPECT_GE(test, current->nvcsw - sleeps, 2);
}

/* A job of many small calls, each of which would otherwise wait for an erase. */
static void a_job_gets_the_chip_between_two_erases(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L3255E));
	struct rig_job *eraser = rig_job_start(rig, rig_erase, SZ_1M, SZ_1M);
	u32 addr;

	for (addr = 0; addr < SZ_16K; addr += 256) {
		KUNIT_EXPECT_EQ(test, rig_write(rig, addr, 256), 0);
		if (hrtimer_resolution < NSEC_PER_USEC)
			fsleep(1000);
	}
	/* One long call is not interrupted by an erase either. */
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_16K, SZ_16K), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, BE) + rig_sent(rig, SE), 1);

	/* For a while the erase expects more calls from others, and erases one sector at a time. */
	msleep(500);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, BE), 1);
	KUNIT_EXPECT_GE(test, rig_sent(rig, SE), 5);
	KUNIT_EXPECT_EQ(test, rig_job_finish(eraser), 0);
	KUNIT_EXPECT_GE(test, rig_sent(rig, BE), 12);
}

/* An updater's own writes between its erases must not shrink or delay those erases. */
static void an_updater_alone_erases_blocks_and_never_waits(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L3255E));
	ktime_t called;
	u32 addr;

	for (addr = 0; addr < SZ_256K; addr += SZ_64K) {
		called = ktime_get();
		KUNIT_EXPECT_EQ(test, rig_erase(rig, addr, SZ_64K), 0);
		KUNIT_EXPECT_LT(test, rig_last(rig, BE)->time_ns - called, NSEC_PER_MSEC);
		KUNIT_EXPECT_EQ(test, rig_write(rig, addr, 256), 0);
	}
	KUNIT_EXPECT_EQ(test, rig_sent(rig, SE), 0);
}

/* The share of the time, in per cent, for which the chip has worked since @start. */
static u32 busy_percent(struct rig *rig, ktime_t start, u64 busy_ns)
{
	return div64_u64(100 * (rig->chip->busy_ns - busy_ns), ktime_get() - start);
}

static void an_erase_gets_half_beside_endless_reads(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	u64 busy_ns = rig->chip->busy_ns;
	ktime_t start = ktime_get();
	struct rig_job *eraser;

	rig_fill(rig, 0, SZ_16K);
	eraser = rig_job_start(rig, rig_erase, SZ_32K, SZ_32K);
	while (!completion_done(&eraser->done))
		KUNIT_ASSERT_EQ(test, rig_read(rig, 0, SZ_16K), 0);

	KUNIT_EXPECT_EQ(test, rig_job_finish(eraser), 0);
	KUNIT_EXPECT_GE(test, busy_percent(rig, start, busy_ns), 35);
	KUNIT_EXPECT_LE(test, busy_percent(rig, start, busy_ns), 60);
}

static void two_erases_alternate(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L3255E));
	struct rig_job *eraser = rig_job_start(rig, rig_erase, SZ_1M, SZ_1M);

	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_32K), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, BE), 1);
	KUNIT_EXPECT_GE(test, rig_sent(rig, SE), 14);
	KUNIT_EXPECT_LE(test, rig_sent(rig, SE), 17);
	KUNIT_EXPECT_EQ(test, rig_job_finish(eraser), 0);
}

static void short_reads_get_half_beside_a_long_write(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L3255E));
	struct rig_job *writer;
	int reads;

	rig_fill(rig, 0, 64);
	writer = rig_job_start(rig, rig_write, SZ_1M, SZ_16K);
	for (reads = 0; reads < 100; reads++) {
		KUNIT_ASSERT_EQ(test, rig_read(rig, 0, 64), 0);
		if (hrtimer_resolution < NSEC_PER_USEC)
			usleep_range(50, 51);
	}

	KUNIT_EXPECT_LT(test, rig_sent(rig, PP), 16);
	KUNIT_EXPECT_EQ(test, rig_job_finish(writer), 0);
}

static void reads_get_in_after_one_page(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *job = rig_job_start(rig, rig_write, SZ_1M, SZ_16K);
	u32 pages = rig_sent(rig, PP);

	rig_expect_read(rig, 0, 256);
	KUNIT_EXPECT_LT(test, pages, 32);
	KUNIT_EXPECT_LE(test, rig_sent(rig, PP), pages + 1);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, SZ_1M, SZ_16K));
}

/* Otherwise the erase would fail half-way, with half of its range gone. */
static void a_lock_waits_for_an_erase_of_its_range(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *job;

	rig_fill(rig, SZ_4M - 16, 16);
	job = rig_job_start(rig, rig_erase, SZ_4M - SZ_256K, SZ_256K);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M - SZ_64K, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, SZ_4M - 16, 16));

	/* It begins as soon as the other call has ended. */
	KUNIT_ASSERT_EQ(test, rig_unlock(rig, 0, SZ_4M), 0);
	rig_job_start(rig, rig_write, SZ_4M - SZ_16K, SZ_16K);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M - SZ_64K, SZ_64K), 0);
	KUNIT_EXPECT_LT(test, rig_last(rig, WRSR)->time_ns - rig_last(rig, PP)->time_ns,
			20 * NSEC_PER_MSEC);
}

static void expect_killed(struct rig *rig, struct rig_job *job)
{
	send_sig(SIGKILL, job->task, 1);
	KUNIT_EXPECT_EQ(rig->test, rig_job_finish(job), -EINTR);
	KUNIT_EXPECT_TRUE(rig->test, rig_get(rig, "status") & SR_WIP);
}

static void long_calls_that_wait_for_a_chip_erase_can_be_killed(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *eraser, *reader;

	rig_fill(rig, 0, 16);
	eraser = rig_job_start(rig, rig_erase, 0, SZ_4M);
	expect_killed(rig, rig_job_start(rig, rig_read, 0, SZ_128K));
	expect_killed(rig, rig_job_start(rig, rig_write, 0, SZ_128K));
	expect_killed(rig, eraser);

	/* The next caller waits for the erase to end. */
	expect_killed(rig, rig_job_start(rig, rig_read, 0, SZ_128K));
	reader = rig_job_start(rig, rig_read, 0, 16);
	send_sig(SIGKILL, reader->task, 1);
	KUNIT_EXPECT_EQ(test, rig_job_finish(reader), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, SZ_4M));
}

/* UBI turns read-only at EINTR, and squashfs keeps the error for the next process. */
static void only_calls_of_over_64_kib_can_be_killed(struct kunit *test)
{
	struct rig_board board = { L3255E, QUAD, .erase_size = SZ_4K };
	struct rig *rig = rig_start(test, &board);
	struct rig_job *jobs[] = {
		rig_job_start(rig, rig_erase, SZ_1M, SZ_128K),
		rig_job_start(rig, rig_write, SZ_2M, SZ_64K + 1),
		rig_job_start(rig, rig_erase, SZ_512K + SZ_4K, SZ_64K),
		rig_job_start(rig, rig_write, 100, SZ_64K),
		rig_job_start(rig, rig_read, SZ_256K - 100, SZ_64K),
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(jobs); i++)
		send_sig(SIGKILL, jobs[i]->task, 1);
	for (i = 0; i < ARRAY_SIZE(jobs); i++)
		KUNIT_EXPECT_EQ(test, rig_job_finish(jobs[i]), i < 2 ? -EINTR : 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, BE), 1);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 100, SZ_64K));
	rig_expect_counter(rig, "last_failure", "none");
}

/* A write before the read-back would make that fail, though the erase has done its work. */
static void a_write_waits_for_the_read_back_of_a_chip_erase(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *eraser = rig_job_start(rig, rig_erase, 0, SZ_4M);

	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_2M, 256), 0);
	KUNIT_EXPECT_EQ(test, rig_job_finish(eraser), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, SZ_2M, 256));
}

static void those_who_wait_for_a_chip_erase_let_each_other_sleep(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *jobs[] = {
		rig_job_start(rig, rig_erase, 0, SZ_4M),
		rig_job_start(rig, rig_read, 0, 16),
		rig_job_start(rig, rig_write, 0, 16),
		rig_job_start(rig, rig_write, SZ_4K, 16),
	};
	int i;

	msleep(5000);
	for (i = 0; i < ARRAY_SIZE(jobs); i++)
		KUNIT_EXPECT_LT(test, jobs[i]->task->nvcsw, 50);
}

/* Somebody else sees the erase end, and must not take its failure for their own. */
static void a_chip_erase_fails_for_its_caller_alone(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *eraser;

	rig_set(rig, "fail-erase", 1);
	eraser = rig_job_start(rig, rig_erase, 0, SZ_4M);
	rig_expect_read(rig, 0, 16);
	KUNIT_EXPECT_EQ(test, rig_job_finish(eraser), -EIO);
}

static void a_lock_waits_only_for_earlier_calls(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *earlier = rig_job_start(rig, rig_write, SZ_4M - SZ_64K, SZ_16K);
	struct rig_job *lock = rig_job_start(rig, rig_lock, SZ_4M - SZ_64K, SZ_64K);

	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_4M - SZ_32K, SZ_32K), -EROFS);
	KUNIT_EXPECT_EQ(test, rig_job_finish(earlier), 0);
	KUNIT_EXPECT_EQ(test, rig_job_finish(lock), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, SZ_4M - SZ_32K, SZ_32K));
}

static const struct rig_board suspending[] = {
	{ PARTS_IF(rig_reads_in_suspend), QUAD },
	{ PARTS_IF(rig_reads_in_suspend), .controller = "latching" },
};

RIG_PARAM(suspending, suspending);

static u32 suspends_sent(struct rig *rig)
{
	return rig_sent(rig, SUSPEND);
}

static void a_read_suspends_an_erase(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	struct rig_job *job;

	rig_fill(rig, 0, SZ_64K);
	job = rig_job_start(rig, rig_erase, SZ_32K, SZ_32K);
	rig_expect_read(rig, SZ_32K - 16, 16);
	KUNIT_EXPECT_EQ(test, suspends_sent(rig), 1);
	KUNIT_EXPECT_TRUE(test, rig_get(rig, "status") & SR_WIP);

	/* One byte inside the block, and the read has to wait. */
	rig_expect_read(rig, SZ_32K - 16, 17);
	KUNIT_EXPECT_EQ(test, suspends_sent(rig), 1);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, SZ_32K, SZ_32K));
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
}

static void an_erase_ends_under_constant_reads(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	struct rig_job *job;
	int reads;

	rig_fill(rig, 0, SZ_8K);
	job = rig_job_start(rig, rig_erase, SZ_4K, SZ_4K);
	for (reads = 0; reads < 1000 && !completion_done(&job->done); reads++)
		rig_expect_read(rig, 0, 16);

	KUNIT_EXPECT_LT(test, reads, 1000);
	KUNIT_EXPECT_GT(test, suspends_sent(rig), 10);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, SZ_4K, SZ_4K));
}

/* The read arrives just as the chip has finished, and the read-back of 64 KiB begins. */
static void a_read_interrupts_a_read_back(struct kunit *test)
{
	struct rig_board board = { L6436F, .mhz = 10 };
	struct rig *rig = rig_start(test, &board);
	struct rig_job *job;

	rig_fill(rig, 0, SZ_128K);
	rig_forget_traffic(rig);
	job = rig_job_start(rig, rig_erase, SZ_64K, SZ_64K);
	while (!rig_sent(rig, FAST_READ))
		fsleep(100);

	rig_expect_read(rig, 0, 16);
	KUNIT_EXPECT_LT(test, rig_sent(rig, FAST_READ), 5);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_128K - 16, 16), 0);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, SZ_128K - 16, 16));
}

static void suspended_time_does_not_count(struct kunit *test)
{
	struct rig_board board = { V512F, .mhz = 1 };
	struct rig *rig = rig_start(test, &board);
	struct rig_job *job;

	/*
	 * The erase runs for 300 ms and is suspended for as long. It counts as slow after
	 * 480 ms.
	 */
	rig_set(rig, "time-percent", 800);
	rig_fill(rig, SZ_32K, SZ_32K);
	job = rig_job_start(rig, rig_erase, 0, SZ_4K);
	while (!completion_done(&job->done))
		rig_expect_read(rig, SZ_32K, SZ_32K);
	KUNIT_EXPECT_GE(test, suspends_sent(rig), 8);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	rig_expect_counter(rig, "slow_operations", "0");
}

static struct kunit_case sharing_cases[] = {
	KUNIT_CASE_PARAM(polls_rarely_at_any_speed, all_gen_params),
	KUNIT_CASE_PARAM(polls_rarely_for_parts_of_pages, all_gen_params),
	KUNIT_CASE(sleeps_between_polls_if_timers_allow),
	KUNIT_CASE(a_job_gets_the_chip_between_two_erases),
	KUNIT_CASE(an_updater_alone_erases_blocks_and_never_waits),
	KUNIT_CASE_PARAM(an_erase_gets_half_beside_endless_reads, slow_gen_params),
	KUNIT_CASE(two_erases_alternate),
	KUNIT_CASE(short_reads_get_half_beside_a_long_write),
	KUNIT_CASE(reads_get_in_after_one_page),
	KUNIT_CASE(a_lock_waits_for_an_erase_of_its_range),
	KUNIT_CASE(long_calls_that_wait_for_a_chip_erase_can_be_killed),
	KUNIT_CASE(only_calls_of_over_64_kib_can_be_killed),
	KUNIT_CASE(a_write_waits_for_the_read_back_of_a_chip_erase),
	KUNIT_CASE(those_who_wait_for_a_chip_erase_let_each_other_sleep),
	KUNIT_CASE(a_chip_erase_fails_for_its_caller_alone),
	KUNIT_CASE(a_lock_waits_only_for_earlier_calls),
	KUNIT_CASE_PARAM(a_read_suspends_an_erase, suspending_gen_params),
	KUNIT_CASE_PARAM(an_erase_ends_under_constant_reads, suspending_gen_params),
	KUNIT_CASE(a_read_interrupts_a_read_back),
	KUNIT_CASE(suspended_time_does_not_count),
	{}
};

RIG_SUITE("sharing", sharing_cases);

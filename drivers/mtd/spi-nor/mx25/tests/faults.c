// SPDX-License-Identifier: GPL-2.0
/* Particular faults of the bus and the power. sweep.c tries them at every step. */

#include <linux/delay.h>

#include "rig.h"

static int erase_with_bus_error(struct rig *rig, int error)
{
	int ret;

	rig_set(rig, "fault-errno", error);
	rig_set(rig, "fault-at", 1);
	ret = rig_erase(rig, 0, SZ_4K);
	rig_set(rig, "fault-at", 0);

	return ret;
}

static void erase_hides_errnos_that_mislead(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L6435E));

	rig_set(rig, "refused-opcode", SE);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4K), -EIO);
	rig_set(rig, "refused-opcode", 0);
	KUNIT_EXPECT_EQ(test, erase_with_bus_error(rig, EBUSY), -EIO);
	KUNIT_EXPECT_EQ(test, erase_with_bus_error(rig, EAGAIN), -EIO);
	KUNIT_EXPECT_EQ(test, erase_with_bus_error(rig, ENOMEM), -ENOMEM);
	rig_expect_working(rig, 0);
	rig_expect_counter(rig, "bus_errors", "12");
}

/* The chip comes back with DC clear and every lock set. */
static void recovers_from_a_power_cut(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, .configure_dc = true };
	struct rig *rig = rig_start_with(test, &board, SR_QE, 0, SCUR_WPSEL);
	int level;

	KUNIT_ASSERT_EQ(test, rig_unlock(rig, 0, SZ_8M), 0);
	rig_expect_working(rig, 0);
	for (level = 0x00; level <= 0xff; level += 0xff) {
		rig_set(rig, "idle-level", level);
		rig_set(rig, "cut-program", 2);
		KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_1M, SZ_1K), level ? -ETIMEDOUT : -EIO);
		KUNIT_EXPECT_NE(test, rig_read(rig, 0, 16), 0);

		rig_set(rig, "power", 1);
		fsleep(300);
		rig_expect_working(rig, 0);
		KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0x80);
	}
}

/* Once the power is back, the chip looks as if the erase had ended well. */
static void notices_a_short_loss_of_power(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, .configure_dc = true };
	struct rig *rig = rig_start_tested(test, &board);
	struct rig_job *job;

	rig_fill(rig, 0, SZ_64K);
	job = rig_job_start(rig, rig_erase, 0, SZ_64K);
	msleep(500);
	rig_set(rig, "power", 0);
	msleep(50);
	rig_set(rig, "power", 1);

	KUNIT_EXPECT_EQ(test, rig_job_finish(job), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, BE), 2);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, SZ_64K));
	/* A poll may have come within the power-up delay. */
	rig_excuse(rig, "05h too soon");
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0x80);
}

static void brown_out_while_idle(struct rig *rig)
{
	rig_power_cycle(rig);
	msleep(20);
}

static void reads_right_after_a_brown_out_has_cleared_dc(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, .configure_dc = true, .controller = "latching" };
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "stale-window", 1);
	rig_fill(rig, 0, SZ_64K);
	rig_bind(rig);
	brown_out_while_idle(rig);
	rig_expect_read(rig, SZ_32K, 100);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0x80);
	rig_expect_counter(rig, "restores", "1");

	/* These are the addresses that the driver reads to empty the controller's buffer. */
	rig_fill(rig, SZ_4M, SZ_8K);
	brown_out_while_idle(rig);
	rig_expect_read(rig, SZ_4M, 100);
	rig_expect_read(rig, 0, 100);
	brown_out_while_idle(rig);
	rig_expect_read(rig, SZ_4M + SZ_4K, 100);

	brown_out_while_idle(rig);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_1M, SZ_1K), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, SZ_1M, SZ_1K));
	rig_expect_counter(rig, "program_failures", "0");
	/* The first read after each brown-out went out at a clock that only DC=1 allows. */
	rig_excuse(rig, "above its");
}

static void writes_after_a_brown_out_has_set_every_lock(struct kunit *test)
{
	struct rig *rig = rig_start_with(test, SINGLE_BOARD(L3255E), 0, 0, SCUR_WPSEL);

	KUNIT_ASSERT_EQ(test, rig_unlock(rig, 0, SZ_4M), 0);
	brown_out_while_idle(rig);
	rig_fill(rig, SZ_1M, 16);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_4M), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, SZ_4M));

	KUNIT_ASSERT_EQ(test, rig_lock(rig, 0, SZ_64K), 0);
	brown_out_while_idle(rig);
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_1M, SZ_1K), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, SZ_1M, SZ_1K));
	rig_expect_protected(rig, 0, SZ_64K);

	brown_out_while_idle(rig);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, SZ_2M, SZ_64K), 0);
	rig_expect_protected(rig, 0, SZ_64K);
	rig_expect_counter(rig, "restores", "3");
	rig_expect_counter(rig, "last_failure", "none");
}

static void protects_again_after_a_brown_out_has_cleared_the_status(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L1026E));

	KUNIT_ASSERT_EQ(test, rig_lock(rig, SZ_64K, SZ_64K), 0);
	brown_out_while_idle(rig);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_64K, SZ_64K), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 1 << 2);

	KUNIT_ASSERT_EQ(test, rig_store(rig, "wp_pin", "enforced"), 0);
	brown_out_while_idle(rig);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "wp_pin", "enforced"), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_SRWD | 1 << 2);

	brown_out_while_idle(rig);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 16), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_SRWD | 1 << 2);
}

static void waits_for_no_erase_that_an_unpowered_chip_missed(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L12836E));
	ktime_t start = ktime_get();

	rig_set(rig, "power", 0);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, SZ_16M), -EIO);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, CE), 0);
	rig_unbind(rig);
	KUNIT_EXPECT_LT(test, ktime_ms_delta(ktime_get(), start), 1000);
}

static void does_not_wait_for_a_dead_bus(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	struct rig_job *job = rig_job_start(rig, rig_erase, 0, SZ_4M);
	ktime_t start = ktime_get();

	rig_set(rig, "power", 0);
	KUNIT_EXPECT_EQ(test, rig_job_finish(job), -ETIMEDOUT);
	rig_unbind(rig);
	/* The polls are 3 s apart, and two of them must find the bus dead. */
	KUNIT_EXPECT_LT(test, ktime_ms_delta(ktime_get(), start), 7000);
}

static void wakes_a_chip_that_sleeps_unexpectedly(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L6435E));

	rig_set(rig, "asleep", 1);
	KUNIT_EXPECT_EQ(test, rig_write(rig, 0, 16), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 0, 16));
	rig_excuse(rig, "in deep power-down");
	rig_expect_working(rig, 0);
}

/* The first poll after WRSR reads 00h, some 10 ms before the chip is done. */
static void waits_for_a_status_write_despite_a_wrong_answer(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L6435E));
	u32 polls_from = 0;

	rig_forget_traffic(rig);
	KUNIT_ASSERT_EQ(test, rig_lock(rig, SZ_4M, SZ_4M), 0);
	while (rig->sim->bus.trace[polls_from++].opcode != WRSR)
		;

	rig_set(rig, "fault-kind", MX25_SIM_FAULT_ZEROS);
	rig_set(rig, "fault-heard", 1);
	rig_set(rig, "fault-count", 1);
	rig_set(rig, "fault-at", polls_from + 1);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, SZ_4M, SZ_4M), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
}

/* Probe's first two reads of this register, which are four operations apart, are lost. */
static void probe_with_ffh_twice(struct kunit *test, u8 opcode)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6435E));
	const struct mx25_sim_trace_entry *trace = rig->sim->bus.trace;
	u32 at = 0;

	rig_bind(rig);
	while (trace[at + 1].opcode != RDCR)
		at++;
	while (trace[at].opcode != opcode)
		at++;
	KUNIT_ASSERT_EQ(test, trace[at + 4].opcode, opcode);
	rig_unbind(rig);

	rig_fill(rig, 0, SZ_1K);
	rig_set(rig, "fault-kind", MX25_SIM_FAULT_ONES);
	rig_set(rig, "second-fault-kind", MX25_SIM_FAULT_ONES);
	rig_set(rig, "fault-count", 1);
	rig_set(rig, "fault-at", at + 1);
	rig_set(rig, "second-fault-at", at + 5);
	rig_bind(rig);
	rig_expect_read_by(rig, 0, READ4);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_QE);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0);
}

static void believes_no_status_of_ffh(struct kunit *test)
{
	probe_with_ffh_twice(test, RDSR);
}

static void believes_no_configuration_of_ffh(struct kunit *test)
{
	probe_with_ffh_twice(test, RDCR);
}

static void believes_no_security_register_of_ffh(struct kunit *test)
{
	probe_with_ffh_twice(test, RDSCUR);
}

/* The data is nowhere near the start of the read, whose command is lost. */
static void reads_again_what_looks_blank(struct kunit *test)
{
	struct rig *rig = rig_start(test, QUAD_BOARD(L3255E));
	u32 len;

	/* This write lets the quad mode pass its test, so each read below is one command. */
	KUNIT_ASSERT_EQ(test, rig_write(rig, SZ_1M, 64), 0);
	rig_set(rig, "fault-kind", MX25_SIM_FAULT_ONES);
	for (len = SZ_4K; len <= SZ_128K; len += 31 * SZ_1K) {
		rig_fill(rig, min_t(u32, len, SZ_64K) - 8, 4);
		rig_set(rig, "fault-count", 1);
		rig_set(rig, "fault-at", 1);
		rig_expect_read(rig, 0, len);
		memset(rig->chip->array, 0xff, len);
	}
}

/*
 * The power is back before the read ends, and the first bytes that the chip failed to send
 * are blank anyway.
 */
static void reads_again_what_follows_a_brown_out_in_a_gap(struct kunit *test)
{
	struct rig_board board = { L3255E, .mhz = 10 };
	struct rig *rig = rig_start(test, &board);

	rig_fill(rig, 0, SZ_2K - 128);
	rig_fill(rig, SZ_2K + 128, SZ_1K);
	rig_set(rig, "dip-read", 1);
	rig_expect_read(rig, 0, SZ_4K);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "dip-read"), 0);
}

/*
 * The fixups retry after spi-nor has freed its direct mappings. KASAN would report any use
 * of them.
 */
static void unbinds_while_the_bus_comes_back(struct kunit *test)
{
	struct rig_board board = { L6435E, .controller = "latching" };
	struct rig *rig;
	u32 count;

	for (count = 1; count < 12; count++) {
		rig = rig_start(test, &board);
		rig_set(rig, "cut-read", 1);
		KUNIT_EXPECT_EQ(test, rig_read(rig, 0, 64), -EIO);
		rig_set(rig, "power", 1);
		rig_set(rig, "fault-count", count);
		rig_set(rig, "fault-at", 1);
		rig_unbind(rig);

		rig_set(rig, "fault-count", 0);
		rig_set(rig, "fault-at", 0);
		rig_bind(rig);
		rig_expect_working(rig, 0);
	}
}

static void does_not_read_a_blank_header_twice(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L3255E));

	rig_fill(rig, 0, 64);
	rig_expect_read(rig, 0, 64);
	rig_forget_traffic(rig);
	rig_expect_read(rig, 64, 64);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, FAST_READ), 1);
}

/* fw_setenv would take an error for "no environment", and save its defaults. */
static void repeats_a_read_whose_check_was_lost(struct kunit *test)
{
	struct rig *rig = rig_start(test, SINGLE_BOARD(L6435E));

	rig_fill(rig, 0, 100);
	rig_set(rig, "fault-kind", MX25_SIM_FAULT_ONES);
	rig_set(rig, "fault-count", 1);
	rig_set(rig, "fault-at", 2);
	rig_forget_traffic(rig);
	rig_expect_read(rig, 0, 128);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.trace[1].opcode, RDID);
	rig_expect_counter(rig, "bus_errors", "1");
}

static const struct rig_board suspending[] = { { PARTS_IF(rig_reads_in_suspend), .mhz = 10 } };

RIG_PARAM(suspending, suspending);

/* The power is back before the read ends. The second time, the sector looks blank anyway. */
static void repeats_an_erase_whose_reader_met_a_brown_out(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	struct rig_job *eraser;
	int round;

	rig_fill(rig, 0, SZ_8K);
	for (round = 0; round < 2; round++) {
		/* The erase no longer gives way to readers, and begins at once. */
		msleep(2500);
		rig_forget_traffic(rig);
		eraser = rig_job_start(rig, rig_erase, SZ_4K, SZ_4K);
		rig_set(rig, "dip-read", 1);
		rig_expect_read(rig, 0, SZ_4K);
		KUNIT_EXPECT_EQ(test, rig_job_finish(eraser), 0);
		KUNIT_EXPECT_EQ(test, rig_sent(rig, SE), 2);
		KUNIT_EXPECT_TRUE(test, rig_blank(rig, SZ_4K, SZ_4K));
	}
}

static struct kunit_case fault_cases[] = {
	KUNIT_CASE(erase_hides_errnos_that_mislead),
	KUNIT_CASE(recovers_from_a_power_cut),
	KUNIT_CASE(notices_a_short_loss_of_power),
	KUNIT_CASE(reads_right_after_a_brown_out_has_cleared_dc),
	KUNIT_CASE(writes_after_a_brown_out_has_set_every_lock),
	KUNIT_CASE(protects_again_after_a_brown_out_has_cleared_the_status),
	KUNIT_CASE(waits_for_no_erase_that_an_unpowered_chip_missed),
	KUNIT_CASE(does_not_wait_for_a_dead_bus),
	KUNIT_CASE(wakes_a_chip_that_sleeps_unexpectedly),
	KUNIT_CASE(waits_for_a_status_write_despite_a_wrong_answer),
	KUNIT_CASE(believes_no_status_of_ffh),
	KUNIT_CASE(believes_no_configuration_of_ffh),
	KUNIT_CASE(believes_no_security_register_of_ffh),
	KUNIT_CASE(reads_again_what_looks_blank),
	KUNIT_CASE(reads_again_what_follows_a_brown_out_in_a_gap),
	KUNIT_CASE(unbinds_while_the_bus_comes_back),
	KUNIT_CASE(does_not_read_a_blank_header_twice),
	KUNIT_CASE(repeats_a_read_whose_check_was_lost),
	KUNIT_CASE_PARAM(repeats_an_erase_whose_reader_met_a_brown_out, suspending_gen_params),
	{}
};

RIG_SUITE("faults", fault_cases);

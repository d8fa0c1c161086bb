// SPDX-License-Identifier: GPL-2.0
/*
 * A fault at the first bus operation of a call, then at the second, and so on
 * until the call ends without meeting it. Each time the call must give an error
 * or a right result, change nothing but its own range, and leave the next call
 * working. A failed transfer, a lost command or a wrong answer must not even
 * cause an error.
 *
 * Two faults may spoil the result, but still no one-time bit and no other byte.
 */

#include <linux/delay.h>
#include <linux/moduleparam.h>
#include <linux/pm_runtime.h>

#include "rig.h"

/*
 * The violations of a driver that has been misled about the chip's state. A chip that seems silent
 * is asked whether it is in QPI mode, and one that is not takes that question for 7Fh.
 */
#define AT_THE_WRONG_TIME \
	"while busy", "too soon", "without WREN", "above its", "in deep power-down", "7Fh"

/* Where the call under test works, and where the next one does. Locks are at the top. */
#define AREA	SZ_8K
#define NEXT	0

static const struct fault {
	const char *name;
	u32 kind;
	u32 count;	/* 0 lasts until the call returns */
	u32 heard;
	u32 level;	/* the idle bus's level in a brown-out, or the bits to flip in an answer */
} unheard_faults[] = {
	{ "an error before the chip hears", MX25_SIM_FAULT_ERROR, 1, false },
	{ "errors from then on", MX25_SIM_FAULT_ERROR, 0, false },
	{ "00h with the chip cut off", MX25_SIM_FAULT_ZEROS, 0, false },
	{ "FFh with the chip cut off", MX25_SIM_FAULT_ONES, 0, false },
	{}
}, heard_faults[] = {
	{ "an error after the chip hears", MX25_SIM_FAULT_ERROR, 1, true },
	{ "00h with the chip listening", MX25_SIM_FAULT_ZEROS, 0, true },
	{ "FFh with the chip listening", MX25_SIM_FAULT_ONES, 0, true },
	{}
}, silent_faults[] = {
	{ "a lost command that reads 00h", MX25_SIM_FAULT_ZEROS, 1, false },
	{ "a lost command that reads FFh", MX25_SIM_FAULT_ONES, 1, false },
	{ "one answer of 00h", MX25_SIM_FAULT_ZEROS, 1, true },
	{ "one answer of FFh", MX25_SIM_FAULT_ONES, 1, true },
	{ "one answer with WIP and WEL wrong", MX25_SIM_FAULT_FLIP, 1, true, 0x03 },
	{ "one answer with the top bit and TB wrong", MX25_SIM_FAULT_FLIP, 1, true, 0x88 },
	{ "a brown-out between two commands", MX25_SIM_FAULT_DIP, 1, true },
	{ "a brown-out for two commands, at 00h", MX25_SIM_FAULT_DIP, 2, false, 0x00 },
	{ "a brown-out for three commands, at 00h", MX25_SIM_FAULT_DIP, 3, false, 0x00 },
	{ "a brown-out for two commands, at FFh", MX25_SIM_FAULT_DIP, 2, false, 0xff },
	{ "a brown-out for six commands, at FFh", MX25_SIM_FAULT_DIP, 6, false, 0xff },
	{}
};

/* One of each kind, for a kernel whose checkers make the whole sweeps too slow. */
static const struct fault some_faults[] = {
	{ "an error after the chip hears", MX25_SIM_FAULT_ERROR, 1, true },
	{ "a lost command that reads FFh", MX25_SIM_FAULT_ONES, 1, false },
	{ "a brown-out for two commands, at 00h", MX25_SIM_FAULT_DIP, 2, false, 0x00 },
	{}
};

/* Faults that last for one operation. The sweeps of pairs combine them. */
static const struct fault single_faults[] = {
	{ "an error before the chip hears", MX25_SIM_FAULT_ERROR, 1, false },
	{ "an error after the chip hears", MX25_SIM_FAULT_ERROR, 1, true },
	{ "a lost command that reads 00h", MX25_SIM_FAULT_ZEROS, 1, false },
	{ "a lost command that reads FFh", MX25_SIM_FAULT_ONES, 1, false },
	{ "one answer with four telling bits wrong", MX25_SIM_FAULT_FLIP, 1, true, 0x8b },
	{ "a brown-out between two commands", MX25_SIM_FAULT_DIP, 1, true },
	{}
};

/* All the pairs take minutes, and Linux 6.1 cannot filter a module's suites. */
static char *pairs;
module_param(pairs, charp, 0444);
MODULE_PARM_DESC(pairs, "Sweep pairs of faults over the calls whose names begin so, or \"all\"");

/* One call, with its fault at one bus operation. */
struct attempt {
	struct rig *rig;
	const struct scenario *scenario;
	const struct fault *fault;
	u32 at;
	const struct fault *second;	/* or NULL */
	u32 gap;
	bool met;
	int result;
	/* What the call under test may change. */
	u32 start;
	u32 end;
	bool burns;
	/* It may put off some of its work after a fault. */
	bool puts_off;
};

struct scenario {
	const char *name;
	/* Returns whether what the call reported is true of the chip. */
	bool (*run)(struct attempt *attempt);
	struct rig_board board;
	u8 security;
	u8 may_set;
	int result;
};

static void arm(struct attempt *attempt)
{
	rig_set(attempt->rig, "fault-kind", attempt->fault->kind);
	rig_set(attempt->rig, "fault-count", attempt->fault->count);
	rig_set(attempt->rig, "fault-heard", attempt->fault->heard);
	rig_set(attempt->rig, "fault-bits", attempt->fault->level);
	if (attempt->fault->kind == MX25_SIM_FAULT_DIP)
		rig_set(attempt->rig, "idle-level", attempt->fault->level);
	rig_set(attempt->rig, "fault-at", attempt->at);
	if (attempt->second) {
		rig_set(attempt->rig, "second-fault-kind", attempt->second->kind);
		rig_set(attempt->rig, "second-fault-heard", attempt->second->heard);
		rig_set(attempt->rig, "second-fault-bits", attempt->second->level);
		rig_set(attempt->rig, "second-fault-at", attempt->at + attempt->gap);
	}
	rig_forget_traffic(attempt->rig);
	attempt->rig->sim->bus.before_fault.opcode = 0;
}

/* spi-nor reads the ID once, before the fixups have a say, and may then keep the chip. */
static bool spoils_spi_nors_id(const struct attempt *attempt)
{
	return rig_on_fixups() && attempt->at == 1 &&
	       str_has_prefix(attempt->scenario->name, "probe");
}

/*
 * A command that the controller has failed may not have arrived, so it must be sent again. Reads
 * of the memories are exempt, since some only flush a prefetch or look for a sample.
 */
static void expect_failed_command_repeated(const struct attempt *attempt)
{
	const struct mx25_sim_bus *bus = &attempt->rig->sim->bus;
	const struct mx25_sim_trace_entry *failed = bus->trace + attempt->at - 1, *later;
	const struct sim_command *command;

	if (attempt->puts_off || bus->operations > MX25_SIM_TRACE_LEN)
		return;

	command = mx25_sim_find_opcode(attempt->rig->part, failed->opcode);
	if (command && command->action <= SIM_RDSFDP)
		return;

	/* What has failed may have been the ENSO that keeps a program away from the array. */
	KUNIT_EXPECT_TRUE(attempt->rig->test, failed + 1 == bus->trace + bus->operations ||
			  failed[1].opcode != rig_on_the_wire(attempt->rig, PP));

	for (later = failed + 1; later < bus->trace + bus->operations; later++)
		if (later->opcode == failed->opcode)
			return;

	KUNIT_FAIL(attempt->rig->test, "%02Xh failed, and was not sent again", failed->opcode);
}

/* Takes, and returns, the result of the call that was made since arm(). */
static int disarm(struct attempt *attempt, int ret)
{
	struct rig *rig = attempt->rig;

	attempt->met = rig->sim->bus.operations >= attempt->at + attempt->gap;
	attempt->result = ret;
	rig_set(rig, "fault-at", 0);
	if (attempt->second)
		rig_set(rig, "second-fault-at", 0);

	/* After a wrong answer, the driver cannot avoid sending a command at the wrong time. */
	if (spoils_spi_nors_id(attempt))
		rig_excuse(rig, AT_THE_WRONG_TIME, "35h", "WRSR with 2 bytes");
	else if (attempt->fault->kind != MX25_SIM_FAULT_ERROR || attempt->second)
		rig_excuse(rig, AT_THE_WRONG_TIME);
	else if (attempt->met && !ret && attempt->fault->count && !attempt->fault->heard)
		expect_failed_command_repeated(attempt);

	return ret;
}

#define UNDER_FAULT(call) (arm(attempt), disarm(attempt, call))

/* A brown-out at the very end of a call goes unnoticed until the next lock or unlock. */
static void let_driver_look(struct attempt *attempt)
{
	if (attempt->fault->kind == MX25_SIM_FAULT_DIP)
		KUNIT_EXPECT_EQ(attempt->rig->test, rig_unlock(attempt->rig, NEXT, SZ_4K), 0);
}

static void fall_asleep(struct rig *rig)
{
	pm_runtime_set_autosuspend_delay(&rig->spi->dev, 20);
	msleep(50);
}

static u32 top(struct rig *rig)
{
	return rig->part->size - min_t(u32, SZ_128K, rig->part->size / 2);
}

/* The hardware protects no sector that the driver reports as unlocked. */
static bool lock_bitmap_is_true(struct rig *rig)
{
	u32 addr;

	for (addr = top(rig); addr < rig->part->size; addr += SZ_32K)
		if (mtd_is_locked(rig->mtd, addr, SZ_4K) != 1 && mx25_sim_protects(rig->chip, addr))
			return false;

	return true;
}

static bool try_probe(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	int ret;

	rig_unbind(rig);
	rig_set(rig, "status", 0);
	/* spi-nor reads the ID before the fixups can wake the chip. */
	if (!rig_on_fixups())
		rig_send(rig, DP);
	ret = UNDER_FAULT(rig_probe(rig));
	if (ret) {
		/* spi-nor does not wait for a status write that a failed bus has left running. */
		if (rig_on_fixups())
			msleep(100);
		rig_bind(rig);
	} else if (rig_on_fixups()) {
		/* Their read-mode test cannot fail probe, so the next call cleans up. */
		rig_expect_read(rig, NEXT, 16);
	}

	/* The MTD core lets a failed power-up unlock pass. */
	if (attempt->scenario->security & SCUR_WPSEL)
		return !rig_unlock(rig, 0, rig->part->size);

	return !(rig_get(rig, "status") & ~SR_QE) && !mtd_is_locked(rig->mtd, top(rig), SZ_4K);
}

static bool try_read(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;

	rig_fill(rig, AREA, 1100);
	return UNDER_FAULT(rig_read(rig, AREA, 1100)) || !memcmp(rig->back, rig->data, 1100);
}

/* The chip looks blank at probe, so it is this read that starts the read-mode test. */
static bool try_first_read(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;

	rig_unbind(rig);
	memset(rig->chip->array + NEXT, 0xff, 16);
	memset(rig->chip->array + rig_last_sample(rig), 0xff, 64);
	memset(rig->chip->array + AREA, 0xff, 1100);
	rig_set(rig, "status", 0);
	rig_bind(rig);

	attempt->puts_off = true;
	return try_read(attempt);
}

/* Blank, but for a few bytes that a lost command must not hide. */
static bool try_read_sparse(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;

	memset(rig->chip->array + AREA, 0xff, 1100);
	rig_fill(rig, AREA + 700, 5);
	return UNDER_FAULT(rig_read(rig, AREA, 1100)) ||
	       !memcmp(rig->back, rig->chip->array + AREA, 1100);
}

static bool try_read_asleep(struct attempt *attempt)
{
	fall_asleep(attempt->rig);
	return try_read(attempt);
}

static bool try_read_during_erase(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	struct rig_job *job;
	bool right;

	rig_set(rig, "time-percent", 100);
	rig_fill(rig, SZ_32K, SZ_4K);
	attempt->start = SZ_32K;
	attempt->end = SZ_32K + SZ_4K;
	job = rig_job_start(rig, rig_erase, SZ_32K, SZ_4K);
	right = try_read(attempt) && (rig_job_finish(job) || rig_blank(rig, SZ_32K, SZ_4K));
	rig_jobs_end(rig);

	return right;
}

static bool write_is_true(struct attempt *attempt, const u8 *data)
{
	struct rig *rig = attempt->rig;
	size_t retlen;
	int ret;

	memset(rig->chip->array + AREA, 0xff, SZ_4K);
	attempt->start = AREA;
	attempt->end = AREA + 3 * 256;
	ret = UNDER_FAULT(mtd_write(rig->mtd, AREA + 200, 400, &retlen, data));
	rig_get(rig, "status");

	/* A length of 1 says only that the first page may have been touched. */
	return (ret ? retlen < 400 : retlen == 400) &&
	       (retlen == 1 || !memcmp(rig->chip->array + AREA + 200, data, retlen));
}

static bool try_write(struct attempt *attempt)
{
	return write_is_true(attempt, attempt->rig->data);
}

/* A bus that reads 00h seems to confirm these. */
static bool try_write_zeros(struct attempt *attempt)
{
	static const u8 zeros[400];

	return write_is_true(attempt, zeros);
}

static bool try_write_that_fails(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	int ret;

	memset(rig->chip->array + AREA, 0xff, 16);
	attempt->start = AREA;
	attempt->end = AREA + 256;
	rig_set(rig, "fail-program", 1);
	ret = UNDER_FAULT(rig_write(rig, AREA, 16));
	rig_set(rig, "fail-program", 0);

	/* The fault may make the driver program the page again. */
	return ret || rig_holds_data(rig, AREA, 16);
}

static bool try_erase(struct attempt *attempt)
{
	struct erase_info erase = { .addr = AREA, .len = SZ_8K };
	struct rig *rig = attempt->rig;
	int ret;

	rig_fill(rig, AREA, SZ_8K);
	attempt->start = AREA;
	attempt->end = AREA + SZ_8K;
	ret = UNDER_FAULT(mtd_erase(rig->mtd, &erase));
	if (!ret)
		return rig_blank(rig, AREA, SZ_8K);

	return (ret == -ECOMM || ret == -EIO || ret == -ETIMEDOUT) &&
	       (erase.fail_addr == AREA ||
		(erase.fail_addr == AREA + SZ_4K && rig_blank(rig, AREA, SZ_4K)));
}

static bool try_lock(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	u32 size = rig->part->size;
	u32 start = size == SZ_64K ? 0 : top(rig);
	bool right;

	/* After an unlock and a write, this lock would only be taken to bracket that write. */
	KUNIT_ASSERT_EQ(rig->test, rig_unlock(rig, start, size - start), 0);
	right = UNDER_FAULT(rig_lock(rig, start, size - start)) ||
		(mx25_sim_protects(rig->chip, start) && mx25_sim_protects(rig->chip, size - 1));
	if (start)
		let_driver_look(attempt);

	return right && lock_bitmap_is_true(rig) && !rig_unlock(rig, start, size - start) &&
	       !mx25_sim_protects(rig->chip, start);
}

/* The driver has yet to ask for the BP table, which it does with a BP value of its own. */
static bool try_first_lock(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	u32 start = rig->part->size - SZ_1M;
	bool failed;

	rig_unbind(rig);
	rig_set(rig, "status", 0);
	rig_bind(rig);
	failed = UNDER_FAULT(rig_lock(rig, start, SZ_1M));
	let_driver_look(attempt);
	rig_expect_read(rig, NEXT, 16);

	/* A lock that has failed may have taken effect, but not in part. */
	return !mx25_sim_protects(rig->chip, start - 1) &&
	       (mx25_sim_protects(rig->chip, start) || (failed && !rig_get(rig, "status")));
}

static bool try_unlock(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	u32 len = rig->part->size - top(rig);
	bool right;

	KUNIT_ASSERT_EQ(rig->test, rig_lock(rig, top(rig), len), 0);
	UNDER_FAULT(rig_unlock(rig, top(rig), len / 2));
	let_driver_look(attempt);
	if (attempt->result)
		right = mtd_is_locked(rig->mtd, top(rig), len) == 1;
	else
		right = !mx25_sim_protects(rig->chip, top(rig));

	return right && lock_bitmap_is_true(rig) && !rig_unlock(rig, top(rig), len);
}

/* An attribute reads as the chip is, whether or not storing to it succeeded. */
static bool store_is_true(struct attempt *attempt, const char *name, const char *text,
			  const char *control, u8 bit)
{
	struct rig *rig = attempt->rig;
	int ret = UNDER_FAULT(rig_store(rig, name, text));
	const char *shown = rig_show(rig, name);
	bool on = rig_get(rig, control) & bit;

	return (ret || on) && on == !!str_has_prefix(text, shown);
}

static bool try_wp_pin(struct attempt *attempt)
{
	return store_is_true(attempt, "wp_pin", "enforced", "status", SR_SRWD) &&
	       !rig_store(attempt->rig, "wp_pin", "ignored");
}

static bool try_quad_enable(struct attempt *attempt)
{
	return store_is_true(attempt, "quad_enable", "1", "status", SR_QE) &&
	       !rig_store(attempt->rig, "quad_enable", "0");
}

static bool try_protect_from(struct attempt *attempt)
{
	return store_is_true(attempt, "protect_from", "bottom irreversible", "config", CR_TB);
}

static bool try_lock_mode(struct attempt *attempt)
{
	return store_is_true(attempt, "lock_mode", "individual irreversible", "security",
			     SCUR_WPSEL);
}

static int suspend_and_resume(struct rig *rig)
{
	int ret = mtd_suspend(rig->mtd);

	if (ret)
		return ret;

	rig_power_cycle(rig);
	mtd_resume(rig->mtd);
	return 0;
}

static bool try_sleep(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	u32 len = rig->part->size - top(rig);
	u32 config = rig_get(rig, "config");

	KUNIT_ASSERT_EQ(rig->test, rig_lock(rig, top(rig), len), 0);
	UNDER_FAULT(suspend_and_resume(rig));
	rig_expect_read(rig, 0, 16);
	let_driver_look(attempt);

	return rig_get(rig, "config") == config && mx25_sim_protects(rig->chip, top(rig)) &&
	       !mx25_sim_protects(rig->chip, top(rig) - 1);
}

static bool try_shutdown(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;

	rig_unbind(rig);
	rig_bind(rig);
	if ((rig_on_fixups() || !IS_ENABLED(CONFIG_PM)) &&
	    rig_get(rig, "config") == rig->part->power_on_config)
		kunit_skip(rig->test, "with neither DC nor runtime PM, shutdown sends nothing");
	fall_asleep(attempt->rig);
	UNDER_FAULT((rig_shut_down(rig), 0));

	return !attempt->fault->count ||
	       (rig_get(rig, "config") == rig->part->power_on_config && !rig_get(rig, "asleep"));
}

static bool try_otp_read(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	u32 size = rig_otp_size(rig->part);
	size_t retlen;

	memcpy(rig->chip->otp, rig->data + 7, size);
	if (UNDER_FAULT(mtd_read_user_prot_reg(rig->mtd, 0, size, &retlen, rig->back)))
		return !retlen;

	return !memcmp(rig->back, rig->data + 7, size);
}

/* The twelve bytes that are written cross the middle of the OTP, where its second page begins. */
static u32 otp_record(const struct rig *rig)
{
	return rig_otp_size(rig->part) / 2 - 6;
}

static bool try_otp_write(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	u32 at = otp_record(rig);
	size_t retlen;
	int ret;

	memset(rig->chip->otp, 0xff, 512);
	memset(rig->chip->array, 0xff, 512);
	attempt->burns = true;
	ret = UNDER_FAULT(mtd_write_user_prot_reg(rig->mtd, at, 12, &retlen, rig->data));

	return (ret || retlen == 12) && !memcmp(rig->chip->otp + at, rig->data, retlen) &&
	       rig_blank(rig, 0, 512);
}

static bool try_otp_conflict(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	size_t retlen;
	int ret;

	memset(rig->chip->otp, 0xf0, 512);
	ret = UNDER_FAULT(mtd_write_user_prot_reg(rig->mtd, 0, 1, &retlen, "\x0f"));

	return ret && !memchr_inv(rig->chip->otp, 0xf0, 512);
}

static bool try_otp_lock(struct attempt *attempt)
{
	struct rig *rig = attempt->rig;
	int ret = UNDER_FAULT(mtd_lock_user_prot_reg(rig->mtd, 0, rig_otp_size(rig->part)));
	struct otp_info info;
	size_t retlen;

	return !mtd_get_user_prot_info(rig->mtd, sizeof(info), &retlen, &info) &&
	       info.locked == !!rig_one_time_bits(rig) && (ret || info.locked);
}

#define DC_DP	QUAD, .configure_dc = true, .deep_power_down = true
#define OTHERS_WITH(action)	.needs = (action), OTHER_PARTS
#define OTHERS_IF(predicate)	.only_if = (predicate), OTHER_PARTS

/* Some calls need a lock at the top that leaves the rest of the chip open. */
static bool has_two_blocks(const struct mx25_sim_part *part)
{
	return part->size > SZ_64K;
}

static const struct scenario scenarios[] = {
	/* Sweeps are slow, so these five parts share the calls out by their differences. */
	{ "probe mx25l6435e", try_probe, { L6435E, DC_DP } },
	{ "probe mx25l12836e", try_probe, { L12836E, QUAD } },
	{ "probe mx25l1026e", try_probe, { L1026E } },
	{ "probe mx25v512f", try_probe, { V512F, QUAD } },
	{ "probe with WPSEL", try_probe, { L3255E }, SCUR_WPSEL },
	{ "probe mx25l3255e", try_probe, { L3255E, DC_DP } },
	{ "read with a read-mode test", try_first_read, { L6435E, DC_DP } },
	{ "read", try_read, { L3255E, QUAD } },
	{ "read with DC", try_read, { L6435E, QUAD, .configure_dc = true } },
	{ "read sparse", try_read_sparse, { L12836E } },
	{ "read sparse mapped", try_read_sparse, { L6435E, .controller = "latching" } },
	{ "read mapped", try_read, { L6435E, .controller = "latching" } },
	{ "read asleep mx25l6435e", try_read_asleep, { L6435E, DC_DP } },
	{ "read asleep mx25v512f", try_read_asleep, { V512F, DC_DP } },
	{ "read during an erase", try_read_during_erase, { V512F, QUAD } },
	{ "write mx25l3255e", try_write, { L3255E, QUAD } },
	{ "write mx25l12836e", try_write, { L12836E, .controller = "plain" } },
	{ "write mx25l1026e", try_write, { L1026E } },
	{ "write mx25v512f", try_write, { V512F } },
	{ "write with DC", try_write, { L6435E, QUAD, .configure_dc = true } },
	{ "write with WPSEL", try_write, { L3255E }, SCUR_WPSEL },
	{ "write zeros mx25l6435e", try_write_zeros, { L6435E } },
	{ "write zeros mx25l1026e", try_write_zeros, { L1026E } },
	{ "failing write mx25l6435e", try_write_that_fails, { L6435E, QUAD }, .result = -EIO },
	{ "failing write mx25l1026e", try_write_that_fails, { L1026E }, .result = -EIO },
	{ "failing write mx25l12836e", try_write_that_fails, { L12836E }, .result = -EIO },
	{ "erase mx25l6435e", try_erase, { L6435E, QUAD } },
	{ "erase mx25l12836e", try_erase, { L12836E } },
	{ "erase mx25l1026e", try_erase, { L1026E } },
	{ "erase mx25v512f", try_erase, { V512F, QUAD } },
	{ "erase with DC", try_erase, { L6435E, QUAD, .configure_dc = true } },
	{ "erase with WPSEL", try_erase, { L3255E }, SCUR_WPSEL },
	{ "lock mx25l1026e", try_lock, { L1026E } },
	{ "lock mx25l6435e", try_lock, { L6435E, DC_DP } },
	{ "lock mx25l12836e", try_lock, { L12836E } },
	{ "lock mx25v512f", try_lock, { V512F } },
	{ "lock with WPSEL", try_lock, { L3255E }, SCUR_WPSEL },
	{ "unlock mx25l3255e", try_unlock, { L3255E, QUAD } },
	{ "unlock mx25l1026e", try_unlock, { L1026E } },
	{ "unlock with WPSEL", try_unlock, { L3255E }, SCUR_WPSEL },
	{ "wp_pin", try_wp_pin, { L6435E } },
	{ "quad_enable", try_quad_enable, { L6435E } },
	{ "wp_pin mx25l1026e", try_wp_pin, { L1026E } },
	{ "protect_from", try_protect_from, { L3255E, DC_DP }, 0, CR_TB },
	{ "lock_mode", try_lock_mode, { L3255E }, 0, SCUR_WPSEL },
	{ "sleep with DC", try_sleep, { L6435E, DC_DP } },
	{ "sleep mx25l1026e", try_sleep, { L1026E, DC_DP } },
	{ "sleep with WPSEL", try_sleep, { L3255E }, SCUR_WPSEL },
	{ "shutdown", try_shutdown, { L6435E, DC_DP } },
	{ "OTP read mx25l6435e", try_otp_read, { L6435E, .controller = "latching" } },
	{ "OTP read mx25v512f", try_otp_read, { V512F, QUAD } },
	{ "OTP write mx25l3255e", try_otp_write, { L3255E, QUAD } },
	{ "OTP write mx25l12836e", try_otp_write, { L12836E } },
	{ "OTP write mx25v512f", try_otp_write, { V512F } },
	{ "OTP conflict", try_otp_conflict, { L6435E }, .result = -EINVAL },
	{ "OTP lock mx25l6435e", try_otp_lock, { L6435E }, 0, SCUR_LDSO },
	{ "OTP lock mx25l12836e", try_otp_lock, { L12836E }, 0, SCUR_LDSO },
	{ "OTP lock mx25v512f", try_otp_lock, { V512F }, 0, SCUR_LDSO },
	{ "first lock mx25l6433f", try_first_lock, { L6433F } },
	{ "first lock mx25l6436f-08q", try_first_lock, { L6436F_08Q } },

	/* Any other part gets every call that it supports. */
	{ "probe", try_probe, { OTHER_PARTS, DC_DP } },
	{ "probe with WPSEL", try_probe, { OTHERS_WITH(SIM_SET_WPSEL) }, SCUR_WPSEL },
	{ "read with a read-mode test", try_first_read, { OTHER_PARTS, DC_DP } },
	{ "read", try_read, { OTHER_PARTS, QUAD } },
	{ "read sparse", try_read_sparse, { OTHER_PARTS } },
	{ "read asleep", try_read_asleep, { OTHER_PARTS, DC_DP } },
	{ "read during an erase", try_read_during_erase,
	  { OTHERS_IF(rig_reads_in_suspend), QUAD } },
	{ "write", try_write, { OTHER_PARTS, QUAD, .configure_dc = true } },
	{ "write with WPSEL", try_write, { OTHERS_WITH(SIM_SET_WPSEL) }, SCUR_WPSEL },
	{ "write zeros", try_write_zeros, { OTHER_PARTS } },
	{ "failing write", try_write_that_fails, { OTHER_PARTS, QUAD }, .result = -EIO },
	{ "erase", try_erase, { OTHER_PARTS, QUAD, .configure_dc = true } },
	{ "erase with WPSEL", try_erase, { OTHERS_WITH(SIM_SET_WPSEL) }, SCUR_WPSEL },
	{ "lock", try_lock, { OTHER_PARTS, DC_DP } },
	{ "lock with WPSEL", try_lock, { OTHERS_WITH(SIM_SET_WPSEL) }, SCUR_WPSEL },
	{ "unlock", try_unlock, { OTHERS_IF(has_two_blocks), QUAD } },
	{ "unlock with WPSEL", try_unlock, { OTHERS_WITH(SIM_SET_WPSEL) }, SCUR_WPSEL },
	{ "wp_pin", try_wp_pin, { OTHER_PARTS } },
	{ "protect_from", try_protect_from, { OTHERS_IF(rig_tb_moves_ranges), DC_DP }, 0, CR_TB },
	{ "lock_mode", try_lock_mode, { OTHERS_WITH(SIM_SET_WPSEL) }, 0, SCUR_WPSEL },
	{ "sleep", try_sleep, { OTHERS_IF(has_two_blocks), DC_DP } },
	{ "sleep with WPSEL", try_sleep, { OTHERS_WITH(SIM_SET_WPSEL) }, SCUR_WPSEL },
	{ "shutdown", try_shutdown, { OTHER_PARTS, DC_DP } },
	{ "OTP read", try_otp_read, { OTHERS_WITH(SIM_ENSO), .controller = "latching" } },
	{ "OTP write", try_otp_write, { OTHERS_WITH(SIM_ENSO), QUAD } },
	{ "OTP conflict", try_otp_conflict, { OTHERS_WITH(SIM_ENSO) }, .result = -EINVAL },
	{ "OTP lock", try_otp_lock, { OTHERS_WITH(SIM_ENSO) }, 0, SCUR_LDSO },
};

RIG_NAMED_BOARD_PARAM(scenario, scenario, scenarios);

/* A fresh chip, as far as one-time bits go. */
static void renew(struct rig *rig, const struct scenario *scenario)
{
	rig_unbind(rig);
	rig_set(rig, "config", 0);
	rig_set(rig, "security", scenario->security);
	rig_power_cycle(rig);
	rig_fill(rig, rig_last_sample(rig), 64);
	rig_bind(rig);
	KUNIT_ASSERT_EQ(rig->test, rig_unlock(rig, 0, rig->part->size), 0);
}

static void expect_no_harm(struct attempt *attempt)
{
	struct mx25_sim_chip *chip = attempt->rig->chip;
	struct kunit *test = attempt->rig->test;

	KUNIT_EXPECT_TRUE(test, attempt->burns || !chip->otp_programs);
	if (attempt->burns) {
		u32 at = otp_record(attempt->rig);

		KUNIT_EXPECT_NULL(test, memchr_inv(chip->otp, 0xff, at));
		KUNIT_EXPECT_NULL(test, memchr_inv(chip->otp + at + 12, 0xff, at));
	}
	KUNIT_EXPECT_TRUE(test, !chip->changed_end || (chip->changed_start >= attempt->start &&
						       chip->changed_end <= attempt->end));
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(attempt->rig) & ~attempt->scenario->may_set,
			attempt->scenario->security);
}

static void run_attempt(struct attempt *attempt)
{
	const struct scenario *scenario = attempt->scenario;
	struct rig *rig = attempt->rig;
	u8 otp[512];

	rig->chip->changed_end = 0;
	rig->chip->otp_programs = 0;
	KUNIT_ASSERT_TRUE_MSG(rig->test, scenario->run(attempt), "%s at %u", attempt->fault->name,
			      attempt->at);
	expect_no_harm(attempt);

	/* The next calls work, and land in the array. */
	rig_set(rig, "time-percent", 1);
	rig_expect_read(rig, NEXT, 16);
	memcpy(otp, rig->chip->otp, sizeof(otp));
	memset(rig->chip->array + NEXT, 0xff, 16);
	KUNIT_EXPECT_EQ(rig->test, rig_write(rig, NEXT, 16), 0);
	KUNIT_EXPECT_TRUE(rig->test, rig_holds_data(rig, NEXT, 16));
	KUNIT_EXPECT_EQ(rig->test, memcmp(otp, rig->chip->otp, sizeof(otp)), 0);
	KUNIT_EXPECT_EQ(rig->test, rig_one_time_bits(rig) & ~scenario->may_set, scenario->security);
	/*
	 * The driver learns that a brown-out has cleared DC only from a read, whose clock
	 * is then too fast for DC=0.
	 */
	if (attempt->fault->kind == MX25_SIM_FAULT_DIP && scenario->board.configure_dc)
		rig_excuse(rig, "above its");
	KUNIT_EXPECT_EQ_MSG(rig->test, rig->chip->breaches, 0, "%s", rig->chip->last_breach);
	KUNIT_ASSERT_NE_MSG(rig->test, rig->test->status, KUNIT_FAILURE, "%s at %u",
			    attempt->fault->name, attempt->at);

	if (rig_one_time_bits(rig) & scenario->may_set)
		renew(rig, scenario);
}

/* Whether the call must succeed despite the fault. */
static bool is_harmless(const struct attempt *attempt)
{
	const struct fault *fault = attempt->fault;

	if (spoils_spi_nors_id(attempt))
		return false;

	return fault->count == 1 && fault->kind != MX25_SIM_FAULT_DIP && !attempt->scenario->result;
}

/*
 * The DPBs and SPBs take thousands of operations, alike for every unit. There the fault skips
 * at most half of the units that are left, which still brings it to the last ones.
 */
static u32 next_position(const struct attempt *attempt)
{
	const struct mx25_sim_trace_entry *op = &attempt->rig->sim->bus.before_fault;
	u32 left = attempt->rig->part->size - op->addr;

	if (!attempt->at || !op->addr || (op->opcode != RDSPB && op->opcode != WRDPB))
		return attempt->at + 1;

	return attempt->at + (left / (left > SZ_64K ? SZ_64K : SZ_4K) | 1);
}

static void sweep(struct kunit *test, const struct fault *faults)
{
	const struct scenario *scenario = test->param_value;
	struct attempt attempt = { rig_create(test, &scenario->board), scenario };

	renew(attempt.rig, scenario);
	for (attempt.fault = faults; attempt.fault->name; attempt.fault++) {
		attempt.at = 0;
		do {
			attempt.at = next_position(&attempt);
			/*
			 * The chip is busy for the first poll or two, but not for dozens
			 * of like polls.
			 */
			rig_set(attempt.rig, "time-percent", 46);
			run_attempt(&attempt);
			if (is_harmless(&attempt))
				KUNIT_ASSERT_EQ_MSG(test, attempt.result, 0, "%s at %u",
						    attempt.fault->name, attempt.at);
		} while (attempt.met);

		KUNIT_EXPECT_GT(test, attempt.at, 1);
		KUNIT_EXPECT_EQ(test, attempt.result, scenario->result);
	}

	/* No fault has left the cached registers stale for good. */
	rig_forget_traffic(attempt.rig);
	rig_expect_read(attempt.rig, NEXT, 16);
	KUNIT_EXPECT_LE(test, rig_sent(attempt.rig, RDSR), 1);
}

/* Without high-resolution timers, these two together would outlast KUnit's five minutes. */
static void survives_a_fault_at_every_step(struct kunit *test)
{
	sweep(test, unheard_faults);
}

static void survives_a_fault_while_the_chip_listens(struct kunit *test)
{
	sweep(test, heard_faults);
}

static void survives_a_silent_fault_at_every_step(struct kunit *test)
{
	sweep(test, silent_faults);
}

static void survives_some_faults(struct kunit *test)
{
	const struct scenario *scenario = test->param_value;

	if ((scenario->security | scenario->may_set) & SCUR_WPSEL)
		kunit_skip(test, "reading every lock takes hundreds of operations");

	sweep(test, some_faults);
}

static void run_pair(struct attempt *attempt)
{
	const struct scenario *scenario = attempt->scenario;
	struct rig *rig = attempt->rig;
	bool in_order;

	rig_set(rig, "time-percent", 46);
	rig->chip->changed_end = 0;
	rig->chip->otp_programs = 0;
	in_order = scenario->run(attempt);
	expect_no_harm(attempt);

	/* The next write may fail, but must not reach the OTP. */
	rig_set(rig, "time-percent", 1);
	rig->chip->otp_programs = 0;
	memset(rig->chip->array + NEXT, 0xff, 16);
	in_order &= !rig_write(rig, NEXT, 16);
	KUNIT_EXPECT_EQ(rig->test, rig->chip->otp_programs, 0);
	KUNIT_ASSERT_NE_MSG(rig->test, rig->test->status, KUNIT_FAILURE, "%s at %u, and %s at %u",
			    attempt->fault->name, attempt->at, attempt->second->name,
			    attempt->at + attempt->gap);

	if (!in_order || rig_one_time_bits(rig) & scenario->may_set) {
		rig_set(rig, "status", 0);
		renew(rig, scenario);
	}
	rig_excuse(rig, AT_THE_WRONG_TIME);
}

static void sweep_pairs(struct kunit *test, u32 gap)
{
	const struct scenario *scenario = test->param_value;
	struct attempt attempt = { rig_create(test, &scenario->board), scenario };

	if (!pairs || (strcmp(pairs, "all") && !str_has_prefix(scenario->name, pairs)))
		kunit_skip(test, "not picked by the parameter pairs");

	/* KUnit allows a case five minutes, of virtual time too. */
	rig_set(attempt.rig, "overhead-ns", 500);
	renew(attempt.rig, scenario);
	attempt.gap = gap;
	for (attempt.fault = single_faults; attempt.fault->name; attempt.fault++) {
		for (attempt.second = single_faults; attempt.second->name; attempt.second++) {
			attempt.at = 0;
			do {
				attempt.at = next_position(&attempt);
				run_pair(&attempt);
			} while (attempt.met);
		}
	}
}

static void burns_nothing_under_an_adjacent_pair(struct kunit *test)
{
	sweep_pairs(test, 1);
}

static void burns_nothing_under_a_close_pair(struct kunit *test)
{
	sweep_pairs(test, 2);
}

static void burns_nothing_under_a_wide_pair(struct kunit *test)
{
	sweep_pairs(test, 3);
}

/* Successive reads of a register are at most this far apart. */
static void burns_nothing_under_a_far_pair(struct kunit *test)
{
	sweep_pairs(test, 4);
}

static struct kunit_case sweep_cases[] = {
	KUNIT_CASE_PARAM(survives_a_fault_at_every_step, scenario_gen_params),
	KUNIT_CASE_PARAM(survives_a_fault_while_the_chip_listens, scenario_gen_params),
	KUNIT_CASE_PARAM(survives_a_silent_fault_at_every_step, scenario_gen_params),
	KUNIT_CASE_PARAM(survives_some_faults, scenario_gen_params),
	KUNIT_CASE_PARAM(burns_nothing_under_an_adjacent_pair, scenario_gen_params),
	KUNIT_CASE_PARAM(burns_nothing_under_a_close_pair, scenario_gen_params),
	KUNIT_CASE_PARAM(burns_nothing_under_a_wide_pair, scenario_gen_params),
	KUNIT_CASE_PARAM(burns_nothing_under_a_far_pair, scenario_gen_params),
	{}
};

RIG_SUITE("sweep", sweep_cases);

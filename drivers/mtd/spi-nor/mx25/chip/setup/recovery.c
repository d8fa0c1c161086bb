// SPDX-License-Identifier: GPL-2.0
/*
 * Getting a chip out of whatever state it was left in. A reset would be
 * shorter, but not every part has one, and it aborts an erase.
 */

#include <linux/minmax.h>
#include <linux/sched/signal.h>

#include "../chip.h"

#define MX25_NOTICE_MS		1000

/* The longest times among the parts that the chip may be. */
struct mx25_worst_case {
	u32 power_up_us;
	u32 wake_us;
	u32 busy_us;
};

static struct mx25_worst_case mx25_worst_case(const struct mx25_chip *chip)
{
	struct mx25_worst_case worst = {};
	const struct mx25_part *part;

	for (part = mx25_parts; part->name; part++) {
		if (chip->part && part != chip->part)
			continue;
		worst.power_up_us = max_t(u32, worst.power_up_us, part->power_up_us);
		worst.wake_us = max_t(u32, worst.wake_us, part->wake_us);
		worst.busy_us = max(worst.busy_us, part->times[MX25_ERASE_CHIP].max_us);
	}

	return worst;
}

static int mx25_wait_for_foreign_operation(struct mx25_chip *chip, u32 max_ms)
{
	ktime_t now, start = ktime_get();
	bool noticed = false;
	s64 elapsed_ms;
	u8 status;
	int ret;

	for (;;) {
		now = ktime_get();
		elapsed_ms = ktime_ms_delta(now, start);
		ret = mx25_read_register(chip, MX25_RDSR, &status);
		if (ret || !(status & MX25_SR_WIP))
			return ret;
		if (status == 0xff && elapsed_ms >= MX25_EMPTY_BUS_MS)
			return 0;

		if (elapsed_ms > max_ms) {
			dev_err(chip->dev, "the chip stays busy (status %02Xh): cycle its power\n",
				status);
			/* It is recorded as overdue, so that each later call polls it only once. */
			mx25_assume_running(chip, MX25_FOREIGN, start);
			return -ETIMEDOUT;
		}
		if (elapsed_ms >= MX25_NOTICE_MS && !noticed) {
			dev_info(chip->dev, "waiting for an erase that was begun earlier\n");
			noticed = true;
		}

		/* Only probe may be killed here, since EINTR turns UBI read-only. */
		if (!chip->part && fatal_signal_pending(current))
			return -EINTR;

		mx25_sleep_until(ktime_add_ms(now, 1 + min(elapsed_ms >> 4, 100LL)));
	}
}

/**
 * mx25_wake_from_any_state() - make any chip answer RDID, using only harmless commands
 * @chip: the chip
 *
 * Context: The device's mutex is held.
 * Return: 0 or an errno.
 */
int mx25_wake_from_any_state(struct mx25_chip *chip)
{
	struct mx25_worst_case worst = mx25_worst_case(chip);
	int i, ret;

	/* This is also long enough for a DP, a suspend or a continuous program to take effect. */
	mx25_pause(worst.power_up_us);

	if (!chip->part || mx25_has(chip, MX25_HAS_ENHANCE)) {
		ret = mx25_end_enhance_mode(chip, worst.wake_us);
		if (ret)
			return ret;
	}

	/* Send RDP twice: a sleeping chip reads like an empty bus, so a lost RDP would not show. */
	for (i = 0; i < MX25_SEND_TRIES; i++) {
		ret = mx25_send_if_supported(chip, MX25_RDP);
		mx25_pause(worst.wake_us);
		if (ret)
			return ret;
	}

	/* Probe waits for a boot loader's chip erase. Later callers get the usual time-out. */
	ret = mx25_wait_for_foreign_operation(chip, chip->part ? MX25_MIN_TIMEOUT_MS :
							  worst.busy_us / USEC_PER_MSEC * 2);
	if (ret)
		return ret;

	/* WRDI ends continuous-program mode. */
	return mx25_send_command(chip, MX25_WRDI);
}

/**
 * mx25_finish_foreign_operation() - finish what a boot loader or a crash has left running
 * @chip: the chip
 *
 * This resumes what is suspended, clears stale fail flags, and ends burst wrap. The
 * chip must be awake, identified, and out of OTP mode.
 *
 * Context: The device's mutex is held.
 * Return: 0 or an errno.
 */
int mx25_finish_foreign_operation(struct mx25_chip *chip)
{
	const u8 burst_length = MX25_SBL_NO_WRAP;
	struct spi_mem_op no_wrap = MX25_WRITE_REGISTER_OP(MX25_SBL, 1, &burst_length);
	int ret;

	mx25_assume_running(chip, MX25_FOREIGN, ktime_get());
	ret = mx25_wait_till_ready(chip);
	if (ret || !mx25_has(chip, MX25_HAS_BURST_WRAP))
		return ret;

	return mx25_exec_op(chip, &no_wrap);
}

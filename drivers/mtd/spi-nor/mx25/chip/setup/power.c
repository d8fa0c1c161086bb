// SPDX-License-Identifier: GPL-2.0
/* Deep power-down, loss of power, and leaving the chip fit for a boot ROM. */

#include "setup.h"

/* Get a chip that may be in any state idle, awake and out of OTP mode. */
static int mx25_regain_chip(struct mx25_chip *chip)
{
	int ret;

	ret = mx25_wake_from_any_state(chip);
	if (ret)
		return ret;

	if (mx25_has(chip, MX25_HAS_OTP))
		ret = mx25_otp_leave(chip);
	else
		ret = mx25_check_id(chip);
	if (ret)
		return ret;

	ret = mx25_finish_foreign_op(chip);
	if (ret)
		return ret;

	chip->statistics.restores += !chip->reset_expected;
	chip->reset_expected = false;
	chip->maybe_reset = false;
	chip->maybe_asleep = false;
	chip->copies_stale = true;
	return 0;
}

/* Read the registers, and put back what a loss of power takes. */
static int mx25_reapply_settings(struct mx25_chip *chip)
{
	int ret;

	ret = mx25_read_registers(chip);
	if (ret)
		return ret;

	/* The locks go first, since SRWD may freeze them. */
	ret = mx25_reapply_locks(chip);
	if (ret)
		return ret;

	ret = mx25_rewrite_volatile_bits(chip);
	if (ret)
		return ret;

	ret = mx25_select_modes(chip);
	if (ret)
		return ret;

	/* The controller may hold what it prefetched from a chip that was out of order. */
	mx25_flush_prefetch(chip, MX25_PATH_MAPPED, 0);
	mx25_flush_prefetch(chip, MX25_PATH_MAPPED, MX25_SECTOR_SIZE);
	return 0;
}

/* ABh releases the older parts; the MX25V512F takes any pulse of CS#. */
static int mx25_leave_power_down(struct mx25_chip *chip)
{
	int ret = mx25_send_command(chip, MX25_RDP);

	mx25_pause(chip->part->wake_us);
	if (ret)
		return ret;

	ret = mx25_check_id(chip);
	if (ret)
		return ret;

	chip->maybe_asleep = false;
	return 0;
}

/* After these two results, the next step begins by reinitialising the chip. */
void mx25_note_result(struct mx25_chip *chip, int result)
{
	if (result == MX25_SETTINGS_LOST || result == -ETIMEDOUT)
		chip->maybe_reset = true;
}

/**
 * mx25_ensure_usable() - make the chip idle, awake, out of OTP mode and as its copies say
 * @chip: the chip
 *
 * Each doubt is cleared only by success, so after an error this can be tried again.
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_ensure_usable(struct mx25_chip *chip)
{
	int ret;

	mx25_assert_locked(chip);

	ret = mx25_wait_till_ready(chip);
	mx25_note_result(chip, ret);
	if (ret && ret != MX25_SETTINGS_LOST)
		return ret;

	if (chip->maybe_reset) {
		ret = mx25_regain_chip(chip);
		if (ret)
			return ret;
	}

	if (chip->maybe_asleep) {
		ret = mx25_leave_power_down(chip);
		if (ret)
			return ret;
	}

	if (chip->maybe_in_otp) {
		ret = mx25_otp_leave(chip);
		if (ret)
			return ret;
	}

	if (!chip->copies_stale && !chip->ops.regs_stale)
		return 0;

	/* A write that meets a surprise sets this again. */
	chip->copies_stale = false;
	ret = mx25_reapply_settings(chip);
	if (ret)
		chip->copies_stale = true;

	return ret;
}

/**
 * mx25_notice_status_change() - put the cached registers in doubt if the status has changed
 * @chip: the chip
 *
 * This takes one RDSR, and only if the chip is idle and awake.
 *
 * Context: The device's lock is held.
 */
void mx25_notice_status_change(struct mx25_chip *chip)
{
	int ret;

	if (mx25_is_busy(chip) || chip->maybe_asleep || chip->maybe_reset)
		return;

	ret = mx25_check_status(chip);
	mx25_note_result(chip, ret);
	if (ret)
		chip->copies_stale = true;
}

/**
 * mx25_check_copies() - look at the chip, and restore it if it is not as its copies say
 * @chip: the chip
 * @range: where the individual locks matter; may be empty
 *
 * A dip of the power while the chip is idle leaves no other trace. Whoever is about to
 * decide something from the copies calls this first.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0 or an errno.
 */
int mx25_check_copies(struct mx25_chip *chip, struct mx25_range range)
{
	int ret;

	ret = mx25_check_registers(chip);
	if (ret)
		return ret;

	return mx25_check_locks(chip, range);
}

/* For a system sleep, in which the chip may lose its power. */
void mx25_expect_reset(struct mx25_chip *chip)
{
	mx25_assert_locked(chip);

	chip->reset_expected |= !chip->maybe_reset;
	chip->maybe_reset = true;
}

/**
 * mx25_power_down() - enter deep power-down, if the board allows it
 * @chip: the chip
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0 or an errno.
 */
int mx25_power_down(struct mx25_chip *chip)
{
	int ret;

	if (!chip->board.deep_power_down || chip->handed_over ||
	    !mx25_supports_command(chip, MX25_DP) || !mx25_supports_command(chip, MX25_RDP))
		return 0;

	chip->maybe_asleep = true;
	ret = mx25_send_command(chip, MX25_DP);
	mx25_pause(chip->part->sleep_us);

	return ret;
}

/**
 * mx25_hand_over() - undo, and from now on avoid, what could stop a boot ROM
 * @chip: the chip
 *
 * The chip stays usable.
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_hand_over(struct mx25_chip *chip)
{
	int ret;

	chip->handed_over = true;
	ret = mx25_write_boot_dc(chip);
	if (ret)
		return ret;

	return mx25_select_modes(chip);
}

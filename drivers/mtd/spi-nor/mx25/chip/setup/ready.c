// SPDX-License-Identifier: GPL-2.0
/*
 * Making the chip ready for a step: idle, awake, out of OTP mode, and set as the cached state
 * says. Every step begins with this, so an error path only has to leave a flag set.
 */

#include "../chip.h"

/* The chip may be in any state. Make it idle and awake, and get it out of OTP mode. */
static int mx25_reinitialise(struct mx25_chip *chip)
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

	ret = mx25_finish_foreign_operation(chip);
	if (ret)
		return ret;

	chip->setup.reinits += !chip->setup.reset_expected;
	chip->setup.reset_expected = false;
	chip->setup.needs_reinit = false;
	chip->setup.maybe_asleep = false;
	chip->setup.settings_stale = true;
	return 0;
}

/* Read the registers, and write again what a loss of power clears. */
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

	/* The controller may still hold wrong data that it prefetched during the fault. */
	mx25_flush_prefetch(chip, MX25_PATH_MAPPED, 0);
	mx25_flush_prefetch(chip, MX25_PATH_MAPPED, MX25_SECTOR_SIZE);
	return 0;
}

/* After these two results, the next step begins by reinitialising the chip. */
void mx25_note_result(struct mx25_chip *chip, int result)
{
	if (result == MX25_SETTINGS_LOST || result == -ETIMEDOUT)
		chip->setup.needs_reinit = true;
}

/**
 * mx25_make_ready() - wait for the chip, and reinitialise it if need be
 * @chip: the chip
 *
 * This may write the registers and the locks. Each flag is cleared only by success, so after
 * an error this can be called again.
 *
 * Context: The device's mutex is held.
 * Return: 0 or an errno.
 */
int mx25_make_ready(struct mx25_chip *chip)
{
	int ret;

	mx25_assert_mutex_held(chip);

	ret = mx25_wait_till_ready(chip);
	mx25_note_result(chip, ret);
	if (ret && ret != MX25_SETTINGS_LOST)
		return ret;

	if (chip->setup.needs_reinit) {
		ret = mx25_reinitialise(chip);
		if (ret)
			return ret;
	}

	if (chip->setup.maybe_asleep) {
		ret = mx25_leave_power_down(chip);
		if (ret)
			return ret;
	}

	if (chip->otp.maybe_entered) {
		ret = mx25_otp_leave(chip);
		if (ret)
			return ret;
	}

	if (!mx25_cache_is_stale(chip))
		return 0;

	ret = mx25_reapply_settings(chip);
	chip->setup.settings_stale = ret;

	return ret;
}

/**
 * mx25_notice_status_change() - mark the cached state as stale if the status has changed
 * @chip: the chip
 *
 * This takes one RDSR, and only if the chip is idle and awake.
 *
 * Context: The device's mutex is held.
 */
void mx25_notice_status_change(struct mx25_chip *chip)
{
	int ret;

	if (mx25_is_busy(chip) || chip->setup.maybe_asleep || chip->setup.needs_reinit)
		return;

	ret = mx25_check_status(chip);
	mx25_note_result(chip, ret);
	if (ret)
		chip->setup.settings_stale = true;
}

/**
 * mx25_refresh_settings() - read the registers anew, and compare them and the locks
 * @chip: the chip
 * @range: where the individual locks matter; may be empty
 *
 * A brown-out while the chip is idle leaves no other trace. Whoever is about to decide
 * something from the cached state calls this first.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, MX25_SETTINGS_LOST if they differ, or another errno.
 */
int mx25_refresh_settings(struct mx25_chip *chip, struct mx25_range range)
{
	int ret;

	ret = mx25_refresh_registers(chip);
	if (ret)
		return ret;

	return mx25_check_hardware_locks(chip, range);
}

/* The system is asleep, and the chip may lose its power meanwhile. */
void mx25_expect_reset(struct mx25_chip *chip)
{
	mx25_assert_mutex_held(chip);

	chip->setup.reset_expected |= !chip->setup.needs_reinit;
	chip->setup.needs_reinit = true;
}

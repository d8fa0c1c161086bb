// SPDX-License-Identifier: GPL-2.0
/* Deep power-down, loss of power, and leaving the chip fit for a boot ROM. */

#include "chip.h"

/* The chip may have lost its volatile state; mx25_ensure_usable() will put it back. */
void mx25_mark_lost(struct mx25_chip *chip)
{
	if (chip->lost)
		return;

	chip->lost = true;
	chip->lost_srwd = chip->status & MX25_SR_SRWD;
	chip->lost_dc = mx25_dc(chip);
}

static int mx25_reapply_settings(struct mx25_chip *chip)
{
	u8 status;
	int ret;

	ret = mx25_wake_from_any_state(chip) ?:
	      (mx25_has(chip, MX25_HAS_OTP) ? mx25_otp_leave(chip) : mx25_check_present(chip)) ?:
	      mx25_finish_foreign_op(chip) ?:
	      mx25_read_registers(chip);
	if (ret)
		return ret;

	/* The locks go first, since SRWD may freeze them. */
	chip->asleep = false;
	chip->stale = false;
	ret = mx25_reapply_locks(chip);
	if (ret)
		return ret;

	status = chip->status;
	if (mx25_has(chip, MX25_VOLATILE_STATUS) && chip->lost_srwd)
		status |= MX25_SR_SRWD;
	ret = mx25_write_dc(chip, status, chip->lost_dc);
	if (chip->stale)
		return ret;
	if (ret)
		dev_warn(chip->dev, "cannot restore DC or SRWD: going on without\n");

	ret = mx25_io_follow(chip);
	chip->lost = ret;
	return ret;
}

/* ABh releases the older parts; the MX25V512F takes any pulse of CS#. */
static int mx25_wake(struct mx25_chip *chip)
{
	int ret = mx25_command(chip, MX25_RDP);

	mx25_pause(chip->part->wake_us);
	if (!ret)
		ret = mx25_check_present(chip);
	chip->asleep = ret;

	return ret;
}

/*
 * Make the chip idle, awake, out of OTP mode and as the copies here say. Each
 * flag is cleared only by success, so after an error this can be tried again.
 */
int mx25_ensure_usable(struct mx25_chip *chip)
{
	int ret = mx25_op_wait(chip);

	if (!ret && chip->lost)
		ret = mx25_reapply_settings(chip);
	if (!ret && chip->asleep)
		ret = mx25_wake(chip);
	if (!ret && chip->in_otp)
		ret = mx25_otp_leave(chip);
	if (!ret && chip->stale)
		ret = mx25_reread_settings(chip);

	return ret;
}

/* Enter deep power-down, if the board allows it. */
int mx25_power_down(struct mx25_chip *chip)
{
	int ret;

	if (!chip->board.deep_power_down || chip->handed_over ||
	    !mx25_supports_command(chip, MX25_DP) || !mx25_supports_command(chip, MX25_RDP))
		return 0;

	chip->asleep = true;
	ret = mx25_command(chip, MX25_DP);
	mx25_pause(chip->part->sleep_us);

	return ret;
}

/* Undo, and from now on avoid, what could stop a boot ROM. The chip stays usable. */
int mx25_hand_over(struct mx25_chip *chip)
{
	chip->handed_over = true;
	chip->lost_dc = chip->found_dc;

	return mx25_ensure_usable(chip) ?: mx25_write_dc(chip, chip->status, chip->found_dc);
}

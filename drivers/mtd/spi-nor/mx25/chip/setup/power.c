// SPDX-License-Identifier: GPL-2.0
/* Deep power-down, and leaving the chip fit for a boot ROM. */

#include "../chip.h"

/**
 * mx25_power_down() - enter deep power-down, if the board allows it
 * @chip: the chip
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_power_down(struct mx25_chip *chip)
{
	int ret;

	if (!chip->board.deep_power_down || chip->setup.rebooting ||
	    !mx25_supports_command(chip, MX25_DP) || !mx25_supports_command(chip, MX25_RDP))
		return 0;

	chip->setup.maybe_asleep = true;
	ret = mx25_send_command(chip, MX25_DP);
	mx25_pause(chip->part->sleep_us);

	return ret;
}

/* ABh wakes the older parts from deep power-down; any pulse of CS# wakes the MX25V512F. */
int mx25_leave_power_down(struct mx25_chip *chip)
{
	int ret = mx25_send_command(chip, MX25_RDP);

	mx25_pause(chip->part->wake_us);
	if (ret)
		return ret;

	ret = mx25_check_id(chip);
	if (ret)
		return ret;

	chip->setup.maybe_asleep = false;
	return 0;
}

/**
 * mx25_prepare_reboot() - undo, and from now on avoid, what could stop a boot ROM
 * @chip: the chip
 *
 * The chip can still be used afterwards.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_prepare_reboot(struct mx25_chip *chip)
{
	chip->setup.rebooting = true;

	return mx25_restore_boot_modes(chip);
}

// SPDX-License-Identifier: GPL-2.0
/* WREN, and seeing that the chip has taken it. */

#include "ops.h"

static int mx25_send_wren(struct mx25_chip *chip, u8 *status)
{
	int ret = mx25_command(chip, MX25_WREN);

	if (ret)
		return ret;

	return mx25_read_register(chip, MX25_RDSR, status);
}

/*
 * Seeing WEL also proves that the bus works and that the chip is idle. But some
 * controllers send WREN by themselves: they drop the driver's, or hold it back
 * and refuse to read the status meanwhile. The first write shows which it is.
 */
static int mx25_try_wren(struct mx25_chip *chip, u8 *seen)
{
	int ret, tries = MX25_SEND_TRIES;
	u8 status = 0;

	if (chip->wel == MX25_WEL_HIDDEN)
		return mx25_command(chip, MX25_WREN);

	do {
		ret = mx25_send_wren(chip, &status);
		if (ret == -EINVAL && chip->wel == MX25_WEL_UNKNOWN)
			status = 0;
		else if (ret)
			return ret;
	} while (!(status & (MX25_SR_WEL | MX25_SR_WIP)) && --tries);

	if ((status & (MX25_SR_WEL | MX25_SR_WIP)) == MX25_SR_WEL) {
		chip->wel = MX25_WEL_SEEN;
		*seen = status & ~MX25_SR_WEL;
		return 0;
	}
	if (!tries && chip->wel == MX25_WEL_UNKNOWN && mx25_answers(chip)) {
		chip->wel = MX25_WEL_HIDDEN;
		return mx25_command(chip, MX25_WREN);
	}

	dev_err_ratelimited(chip->dev,
			    "the chip did not take WREN (status %02Xh): check its power and wiring\n",
			    status);
	chip->statistics.bus_errors++;
	return MX25_SETTINGS_LOST;
}

/**
 * mx25_set_wel() - send WREN, and see WEL
 * @chip: the chip
 * @check_status: the rest of the status register must match its copy
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, -ESTALE if it does not, or another errno.
 */
int mx25_set_wel(struct mx25_chip *chip, bool check_status)
{
	u8 status = chip->status;
	int ret;

	ret = mx25_try_wren(chip, &status);
	if (!ret && check_status && status != chip->status)
		ret = MX25_SETTINGS_LOST;

	return ret;
}

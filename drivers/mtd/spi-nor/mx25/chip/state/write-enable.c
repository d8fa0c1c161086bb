// SPDX-License-Identifier: GPL-2.0
/*
 * Sending WREN, and checking that it has set WEL.
 *
 * A set WEL also shows that the bus works and that the chip is idle. But some controllers send
 * WREN by themselves: they drop the driver's WREN, or delay it and refuse to read the status
 * meanwhile. The first write after probe shows whether WEL can be read on this controller.
 */

#include <linux/string.h>

#include "../chip.h"

static int mx25_send_wren(struct mx25_chip *chip, u8 *status)
{
	int ret;

	ret = mx25_send_command(chip, MX25_WREN);
	if (ret)
		return ret;

	ret = mx25_read_register(chip, MX25_RDSR, status);
	if (ret == -EINVAL && chip->state.wel == MX25_WEL_UNKNOWN) {
		*status = 0;
		return 0;
	}

	return ret;
}

/* WEL has never read as set. If the chip answers RDID all the same, the controller hides WEL. */
static int mx25_detect_hidden_wel(struct mx25_chip *chip)
{
	u8 id[MX25_ID_LEN];
	int ret;

	ret = mx25_read_id(chip, id);
	if (ret)
		return ret;

	if (!memcmp(id, chip->part->id, sizeof(id)))
		chip->state.wel = MX25_WEL_HIDDEN;
	return 0;
}

/**
 * mx25_set_wel() - send WREN, and check that WEL is set
 * @chip: the chip
 * @check_status: the rest of the status register must equal the cached one
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_set_wel(struct mx25_chip *chip, bool check_status)
{
	struct mx25_state *state = &chip->state;
	int ret, tries = MX25_SEND_TRIES;
	u8 status;

	if (state->wel == MX25_WEL_HIDDEN)
		return mx25_send_command(chip, MX25_WREN);

	do {
		ret = mx25_send_wren(chip, &status);
		if (ret)
			return ret;
	} while (!(status & (MX25_SR_WEL | MX25_SR_WIP)) && --tries);

	if ((status & (MX25_SR_WEL | MX25_SR_WIP)) == MX25_SR_WEL) {
		state->wel = MX25_WEL_SEEN;
		if (check_status && (status & ~MX25_SR_WEL) != state->regs.status)
			return MX25_SETTINGS_LOST;
		return 0;
	}

	if (!tries && state->wel == MX25_WEL_UNKNOWN) {
		ret = mx25_detect_hidden_wel(chip);
		if (ret)
			return ret;
		if (state->wel == MX25_WEL_HIDDEN)
			return mx25_send_command(chip, MX25_WREN);
	}

	dev_err_ratelimited(chip->dev,
			    "the chip did not take WREN (status %02Xh): check its power and wiring\n",
			    status);
	mx25_count_bus_error(chip);
	return MX25_SETTINGS_LOST;
}

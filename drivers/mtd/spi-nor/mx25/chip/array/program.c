// SPDX-License-Identifier: GPL-2.0
/* Programming a page. */

#include <linux/string.h>

#include "../chip.h"

static int mx25_send_program(struct mx25_chip *chip, struct mx25_range *range, const u8 *data,
			     bool *sent)
{
	size_t len = mx25_range_len(*range);
	int ret;

	ret = mx25_map_programs(chip);
	if (ret)
		return ret;

	ret = mx25_write_enable(chip, MX25_OP_PROGRAM);
	if (ret)
		return ret;

	*sent = true;
	ret = mx25_write_mapped(chip, range->start, &len, data);
	if (ret)
		return ret;

	range->end = range->start + len;
	mx25_op_sent(chip, MX25_OP_PROGRAM, *range);
	return 0;
}

/**
 * mx25_program_page() - send one program command, wait for it, and read the data back
 * @chip: the chip
 * @range: within a page; is shortened to what one command covers
 * @data: the bytes to write
 * @sent: is set if a program may have reached the chip, and otherwise left alone
 *
 * Data that is all FFh would change nothing, and is not sent.
 *
 * Context: The device's lock is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_program_page(struct mx25_chip *chip, struct mx25_range *range, const u8 *data, bool *sent)
{
	int ret, tries = MX25_SEND_TRIES;
	enum mx25_op_state state;

	if (!memchr_inv(data, 0xff, mx25_range_len(*range)))
		return 0;

	do {
		ret = mx25_send_program(chip, range, data, sent);
		if (ret)
			return ret;

		ret = mx25_op_wait(chip, &state);
		if (ret)
			return ret;
	} while (state == MX25_UNCONFIRMED && --tries);

	return mx25_verify_program(chip, *range, data);
}

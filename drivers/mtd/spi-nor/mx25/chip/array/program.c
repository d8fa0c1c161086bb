// SPDX-License-Identifier: GPL-2.0
/* Programming a page. */

#include <linux/string.h>

#include "../chip.h"

/*
 * A flag may be written as a mask, over a byte that has other bits clear already. More such bytes
 * than this in one page mean that the page was not erased.
 */
#define MX25_MASKS_IN_A_PAGE	4

static int mx25_send_program(struct mx25_chip *chip, struct mx25_range *range, const u8 *data,
			     bool *sent)
{
	size_t len = mx25_range_len(*range);
	int ret;

	ret = mx25_map_programs(chip);
	if (ret)
		return ret;

	ret = mx25_write_enable(chip, MX25_PROGRAM);
	if (ret)
		return ret;

	*sent = true;
	ret = mx25_write_mapped(chip, range->start, &len, data);
	if (ret)
		return ret;

	range->end = range->start + len;
	mx25_note_sent(chip, MX25_PROGRAM, *range);
	return 0;
}

/* Program as much of @range as one command covers, and shorten it to that. */
static int mx25_program_some(struct mx25_chip *chip, struct mx25_range *range, const u8 *data,
			     bool *sent)
{
	int ret, tries = MX25_SEND_TRIES;
	enum mx25_progress progress;

	do {
		ret = mx25_send_program(chip, range, data, sent);
		if (ret)
			return ret;

		ret = mx25_wait_for_end(chip, &progress);
	} while (!ret && progress == MX25_UNCONFIRMED && --tries);

	return ret;
}

/**
 * mx25_program_page() - program within a page, and read back what each command has programmed
 * @chip: the chip
 * @range: within a page
 * @data: the bytes to write
 * @sent: is set if a program may have reached the chip, and otherwise left alone
 *
 * Data that is all FFh would change nothing, and is not sent.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_program_page(struct mx25_chip *chip, struct mx25_range range, const u8 *data, bool *sent)
{
	unsigned int masks_left = MX25_MASKS_IN_A_PAGE;
	struct mx25_range piece = range;
	int ret;

	while (memchr_inv(data, 0xff, mx25_range_len(piece))) {
		ret = mx25_program_some(chip, &piece, data, sent);
		if (ret)
			return ret;

		ret = mx25_verify_program(chip, piece, data, &masks_left);
		if (ret)
			return ret;

		data += mx25_range_len(piece);
		piece = (struct mx25_range) { piece.end, range.end };
	}

	return 0;
}

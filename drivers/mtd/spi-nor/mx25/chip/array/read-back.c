// SPDX-License-Identifier: GPL-2.0
/*
 * Reading back what was programmed or erased. The fail flags do not show a command that the
 * controller has garbled, nor one that a brown-out has cut short.
 */

#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "../chip.h"

#define MX25_READ_BACK_TRIES	2

/* Programming only clears bits, so those that @data leaves set may be either. */
static bool mx25_shows_program(const u8 *found, const u8 *data, size_t len)
{
	size_t i;

	for (i = 0; i < len; i++)
		if (found[i] & ~data[i])
			return false;

	return true;
}

/* Count the bytes that hold more zeros than were written. FFh is only padding. */
static unsigned int mx25_count_masks(const u8 *found, const u8 *data, size_t len)
{
	unsigned int masks = 0;
	size_t i;

	for (i = 0; i < len; i++)
		masks += data[i] != 0xff && data[i] != found[i];

	return masks;
}

/* The controller may have prefetched these bytes before they changed. @again flushes them first. */
static int mx25_read_back(struct mx25_chip *chip, u32 addr, u32 len, bool again)
{
	if (again)
		mx25_flush_prefetch(chip, MX25_PATH_MAPPED, addr);

	return mx25_read_all(chip, MX25_PATH_MAPPED, addr, len, chip->array.buf->check);
}

static int mx25_report_wrong(struct mx25_chip *chip, const char *what, u32 addr)
{
	dev_err_ratelimited(chip->dev, "%s at %#x failed: it reads back wrong\n", what, addr);

	/* If a fail flag went unseen, CLSR must clear it before the next operation. */
	if (mx25_has(chip, MX25_HAS_CLSR))
		mx25_assume_running(chip, MX25_FOREIGN, ktime_get());

	return -EIO;
}

/* Set @right if the chip holds @data. What was read stays in the buffer. */
static int mx25_read_back_program(struct mx25_chip *chip, struct mx25_range range,
				  const u8 *data, unsigned int most_masks, bool *right)
{
	u32 len = mx25_range_len(range);
	int wrongs = 0, zeros = 0, ret;
	u8 *found = chip->array.buf->check;
	bool sure;

	/*
	 * A mismatch is believed only if it is read twice. So is a page of all 00h, since a
	 * dead bus can give that too.
	 */
	do {
		ret = mx25_read_back(chip, range.start, len, wrongs || zeros);
		if (ret)
			return ret;

		*right = mx25_shows_program(found, data, len) &&
			 mx25_count_masks(found, data, len) <= most_masks;
		sure = memchr_inv(found, 0x00, len) ? *right : ++zeros == MX25_READ_BACK_TRIES;
		ret = mx25_confirm_read(chip, found[len - 1]);
		if (ret)
			return ret;
	} while (!sure && (*right || ++wrongs < MX25_READ_BACK_TRIES));

	return 0;
}

/**
 * mx25_verify_program() - read back a program
 * @chip: the chip
 * @range: what one command has programmed
 * @data: the bytes to write
 * @masks_left: how many more bytes of this page may hold more zeros than were written
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_verify_program(struct mx25_chip *chip, struct mx25_range range, const u8 *data,
			unsigned int *masks_left)
{
	const u8 *found = chip->array.buf->check;
	u32 len = mx25_range_len(range);
	bool right;
	int ret;

	ret = mx25_read_back_program(chip, range, data, *masks_left, &right);
	if (ret)
		return ret;

	if (right) {
		*masks_left -= mx25_count_masks(found, data, len);
		mx25_note_program_result(chip, true);
		return 0;
	}

	if (mx25_shows_program(found, data, len)) {
		dev_err_ratelimited(chip->dev, "the page at %#x was not erased before %s wrote to it\n",
				    round_down(range.start, MX25_PAGE_SIZE), current->comm);
		return -EIO;
	}

	ret = mx25_check_still_unlocked(chip, range.start);
	if (ret)
		return ret;

	mx25_note_program_result(chip, false);
	return mx25_report_wrong(chip, "program", range.start);
}

/* Move the start of @range past what reads as erased. */
static int mx25_read_back_erase(struct mx25_chip *chip, struct mx25_range *range)
{
	u8 *found = chip->array.buf->check;
	u32 addr = range->start, len;
	int look = 0, ret;

	do {
		len = min_t(u32, range->end - addr, sizeof(chip->array.buf->check));
		ret = mx25_read_back(chip, addr, len, look);
		if (ret)
			return ret;

		if (memchr_inv(found, 0xff, len)) {
			look++;
		} else {
			addr += len;
			look = 0;
		}
	} while (addr < range->end && look < MX25_READ_BACK_TRIES);

	ret = mx25_confirm_read(chip, found[len - 1]);
	if (!ret)
		range->start = addr;

	return ret;
}

/**
 * mx25_verify_erase() - read back an erase
 * @chip: the chip
 * @range: what has been erased, or a part of it. After a failure, its start is moved up
 *	to the first block that is not blank
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_verify_erase(struct mx25_chip *chip, struct mx25_range *range)
{
	struct mx25_range rest = *range;
	int ret;

	ret = mx25_read_back_erase(chip, &rest);
	if (ret)
		return ret;

	/* A part with DPBs may skip a locked block without a flag, and it may look blank. */
	if (rest.start == rest.end && mx25_has(chip, MX25_HAS_DPB))
		return mx25_check_still_unlocked(chip, range->start);
	if (rest.start == rest.end)
		return 0;

	ret = mx25_check_still_unlocked(chip, rest.start);
	if (ret)
		return ret;

	range->start = max(range->start, round_down(rest.start, MX25_BLOCK_SIZE));
	return mx25_report_wrong(chip, "erase", range->start);
}

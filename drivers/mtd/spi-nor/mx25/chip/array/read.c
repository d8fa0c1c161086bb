// SPDX-License-Identifier: GPL-2.0
/*
 * Reading the array: the read commands are sent, and then the data is checked once.
 *
 * A read whose command was lost, or whose chip had no power, gives all FFh or all 00h. Such
 * data is called blank here. It has to be checked, because a file system would reuse space that
 * it wrongly takes for blank.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../chip.h"

/* A brown-out is assumed to last longer than it takes to read this many bytes. */
#define MX25_SHORT_TAIL		256
#define MX25_LEAD_IN		4
/* A step of a long read takes this fraction of a second, about as long as a page program. */
#define MX25_STEPS_PER_SECOND	600

/* While an erase is suspended, a controller must not prefetch from the block being erased. */
static enum mx25_read_path mx25_array_path(const struct mx25_chip *chip)
{
	return mx25_is_busy(chip) ? MX25_PATH_UNMAPPED : MX25_PATH_MAPPED;
}

static size_t mx25_blank_tail(const u8 *data, size_t len)
{
	u8 level = data[len - 1];
	size_t tail = 1;

	if (!mx25_is_dead_level(level))
		return 0;
	if (!memchr_inv(data, level, len))
		return len;

	while (data[len - 1 - tail] == level)
		tail++;

	return tail;
}

/*
 * A blank stretch is suspect if it covers all the data of one read command, or if it ends a
 * command's data and is longer than MX25_SHORT_TAIL. @range is shortened to end with the first
 * such stretch, and @suspect is set to its length.
 */
static int mx25_send_reads(struct mx25_chip *chip, struct mx25_range *range, u8 *buf,
			   size_t *suspect)
{
	size_t len, tail, blank = 0;
	bool continues;
	u32 addr;
	int ret;

	*suspect = 0;
	for (addr = range->start; addr < range->end; addr += len, buf += len) {
		len = range->end - addr;
		ret = mx25_read_some(chip, mx25_array_path(chip), addr, &len, buf);
		if (ret)
			return ret;

		tail = mx25_blank_tail(buf, len);
		continues = blank && tail == len && buf[0] == buf[-1];
		if (*suspect && !continues) {
			range->end = addr;
			break;
		}

		blank = continues ? blank + len : tail;
		if (tail == len || blank > MX25_SHORT_TAIL)
			*suspect = blank;
	}

	return 0;
}

/**
 * mx25_confirm_read() - check that the chip kept its power and settings during a read
 * @chip: the chip
 * @last_byte: the last byte that was read
 *
 * A brown-out or another bus master may have changed QE or DC, and a mode that relies on
 * them then gives wrong data.
 *
 * Context: The device's mutex is held.
 * Return: 0 or an errno.
 */
int mx25_confirm_read(struct mx25_chip *chip, u8 last_byte)
{
	const struct mx25_bus *bus = &chip->bus;
	const struct mx25_mode *mode = mx25_is_busy(chip) ? bus->unmapped_read : bus->read.mode;
	bool answered = false;
	int ret;

	if (mode->data_lines == 4) {
		ret = mx25_check_status(chip);
		if (ret)
			return ret;
		answered = true;
	}

	if (mx25_depends_on_dc(chip->part, mode)) {
		ret = mx25_check_config(chip);
		if (ret)
			return ret;
		answered |= chip->state.regs.config;
	}

	/* A dead bus cannot have given a register with some bits set and some clear. */
	return answered ? 0 : mx25_check_last_byte(chip, last_byte);
}

static void mx25_flush_before_reread(struct mx25_chip *chip, u32 addr)
{
	/* The other half of the chip may be the block whose erase is suspended. */
	if (!mx25_is_busy(chip))
		mx25_flush_prefetch(chip, MX25_PATH_MAPPED, addr);
}

/* Read @len bytes again, and set @differs unless they are all @level. */
static int mx25_compare_blank(struct mx25_chip *chip, u32 addr, size_t len, u8 level,
			      bool *differs)
{
	u8 *again = chip->array.buf->check;
	size_t done, piece;
	int ret;

	*differs = false;
	mx25_flush_before_reread(chip, addr);
	for (done = 0; done < len && !*differs; done += piece) {
		piece = min(len - done, sizeof(chip->array.buf->check));
		ret = mx25_read_some(chip, mx25_array_path(chip), addr + done, &piece, again);
		if (ret)
			return ret;

		/* One of the two reads met a dead bus, and a third might meet it as well. */
		if (again[piece - 1] == (u8)~level)
			return MX25_SETTINGS_LOST;
		*differs = memchr_inv(again, level, piece);
	}

	return 0;
}

/* The read has ended at @end in the chip and at @buf_end in memory. */
static int mx25_confirm_or_read_again(struct mx25_chip *chip, u32 end, u8 *buf_end, size_t suspect)
{
	u32 start = end - suspect;
	bool differs;
	int ret;

	ret = mx25_confirm_read(chip, buf_end[-1]);
	if (ret || !suspect)
		return ret;

	ret = mx25_compare_blank(chip, start, suspect, buf_end[-1], &differs);
	if (ret || !differs)
		return ret;

	/*
	 * Take what a third read gives. A difference is no error, since cells that a power
	 * cut has left half programmed may read differently each time.
	 */
	mx25_flush_before_reread(chip, start);
	ret = mx25_read_all(chip, mx25_array_path(chip), start, suspect, buf_end - suspect);
	if (ret)
		return ret;

	return mx25_confirm_read(chip, buf_end[-1]);
}

static int mx25_read_and_confirm(struct mx25_chip *chip, struct mx25_range *range, u8 *buf)
{
	size_t suspect;
	int ret;

	ret = mx25_send_reads(chip, range, buf, &suspect);
	if (ret)
		return ret;

	return mx25_confirm_or_read_again(chip, range->end, buf + mx25_range_len(*range), suspect);
}

/*
 * UBI reads one header and then the next, which is often blank. If the second read begins a few
 * bytes early, inside the first header, its data is not all blank, so it is not suspect and
 * need not be repeated.
 */
static int mx25_read_with_lead_in(struct mx25_chip *chip, struct mx25_range *range, u8 *buf)
{
	struct mx25_range early = { range->start - MX25_LEAD_IN, range->end };
	u8 *data = chip->array.buf->lead_in;
	int ret;

	ret = mx25_read_and_confirm(chip, &early, data);
	if (ret)
		return ret;
	if (early.end < range->end)
		return mx25_read_and_confirm(chip, range, buf);

	memcpy(buf, data + MX25_LEAD_IN, mx25_range_len(*range));
	return 0;
}

static int mx25_read_during_erase(struct mx25_chip *chip, struct mx25_range *range, u8 *buf)
{
	int ret, resume_ret;

	ret = mx25_suspend_erase(chip);
	if (ret)
		return ret;

	ret = mx25_read_and_confirm(chip, range, buf);
	if (!ret)
		ret = mx25_check_still_suspended(chip);
	resume_ret = mx25_resume_erase(chip);

	return resume_ret ? resume_ret : ret;
}

/**
 * mx25_read() - read the array, and write no register
 * @chip: the chip
 * @range: not empty; may be shortened
 * @buf: anywhere in memory
 *
 * Context: The device's mutex is held. The chip is ready, or mx25_can_suspend_for() is true.
 * Return: 0 or an errno.
 */
int mx25_read(struct mx25_chip *chip, struct mx25_range *range, u8 *buf)
{
	int ret;

	if (mx25_is_busy(chip))
		return mx25_read_during_erase(chip, range, buf);

	if (range->start == chip->array.data_end && range->start >= MX25_LEAD_IN &&
	    mx25_range_len(*range) <= MX25_SHORT_TAIL)
		ret = mx25_read_with_lead_in(chip, range, buf);
	else
		ret = mx25_read_and_confirm(chip, range, buf);
	if (ret)
		return ret;

	chip->array.data_end = mx25_is_dead_level(buf[mx25_range_len(*range) - 1]) ? 0 : range->end;
	return 0;
}

/* Return how much a step of a long read should take, which is at least a sector. */
u32 mx25_read_step_size(const struct mx25_chip *chip)
{
	const struct mx25_bus *bus = &chip->bus;
	u32 bytes_per_second = bus->clock.hz / BITS_PER_BYTE * bus->read.mode->data_lines;

	return round_up(bytes_per_second / MX25_STEPS_PER_SECOND + 1, MX25_SECTOR_SIZE);
}

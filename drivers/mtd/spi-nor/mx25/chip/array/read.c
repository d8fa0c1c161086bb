// SPDX-License-Identifier: GPL-2.0
/*
 * Reading the array. A read whose command was lost, or whose chip had no power,
 * looks like blank flash, and a file system would reuse what it takes for blank.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "array.h"

/* A blank end up to this long is over before a chip could have come back from a dip. */
#define MX25_SHORT_TAIL		256
/* How much of a blank stretch is read again, where not all of it is. */
#define MX25_BLANK_SAMPLE	64
#define MX25_LEAD_IN		4
/* A step of a long read takes this fraction of a second, about as long as a page program. */
#define MX25_STEPS_PER_SECOND	600

/**
 * struct mx25_blank - a stretch that has read as all 00h or all FFh
 * @addr: its place in the chip
 * @buf: and in the caller's buffer
 * @len: its length
 * @unheard: some command gave nothing else, and so may have been lost
 */
struct mx25_blank {
	u32 addr;
	u8 *buf;
	size_t len;
	bool unheard;
};

/**
 * mx25_confirm_mapped_read() - see that the chip has held out through a read
 * @chip: the chip
 * @last_byte: the last byte that was read
 *
 * A brown-out or another bus master may have changed QE or DC, and a mode that relies on
 * them then gives wrong data.
 *
 * Context: The device's lock is held.
 * Return: 0, -ESTALE if the read should be repeated after a restore, or another errno.
 */
int mx25_confirm_mapped_read(struct mx25_chip *chip, u8 last_byte)
{
	const struct mx25_mode *mode = chip->io.read.mode;
	bool answered = false;
	int ret;

	if (mode->data_lines == 4) {
		ret = mx25_check_status(chip);
		if (ret)
			return ret;
		answered = true;
	}

	if (mode->dummy_cycles[0] != mode->dummy_cycles[1]) {
		ret = mx25_check_config(chip);
		if (ret)
			return ret;
		answered |= chip->ops.regs.config;
	}

	/* A dead bus cannot have given a register with some bits set and some clear. */
	return answered ? 0 : mx25_check_last_byte(chip, last_byte);
}

/* One command's worth, into any memory. Returns the length, or an errno. */
static ssize_t mx25_read_some(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	/* A controller that prefetches might reach into a suspended erase. */
	if (mx25_is_busy(chip))
		return mx25_read_some_with(chip, chip->io.unmapped_read, addr, len, buf);

	return mx25_read_some_mapped(chip, addr, len, buf);
}

/* Make a controller forget what it has prefetched. Nothing is known to be safe in a suspend. */
static void mx25_evict(struct mx25_chip *chip, u32 addr)
{
	if (!mx25_is_busy(chip))
		mx25_evict_mapped(chip, addr);
}

static int mx25_read_blank_anew(struct mx25_chip *chip, const struct mx25_blank *blank)
{
	size_t done;
	ssize_t ret;

	mx25_evict(chip, blank->addr);
	for (done = 0; done < blank->len; done += ret) {
		ret = mx25_read_some(chip, blank->addr + done, blank->len - done,
				     blank->buf + done);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/*
 * Read it again, after the ID. If that gives data, take what a third read gives,
 * and no error: cells that a power cut left half programmed may differ each time.
 */
static int mx25_check_blank(struct mx25_chip *chip, const struct mx25_blank *blank, bool thorough)
{
	size_t done, len = blank->len;
	u8 *again = chip->buf->check;
	ssize_t ret;

	if (!blank->unheard && len <= MX25_SHORT_TAIL)
		return 0;
	if (!thorough)
		len = min_t(size_t, len, MX25_BLANK_SAMPLE);

	ret = mx25_check_last_byte(chip, *blank->buf);
	if (ret)
		return ret;

	mx25_evict(chip, blank->addr);
	for (done = 0; done < len; done += ret) {
		ret = mx25_read_some(chip, blank->addr + done,
				     min(len - done, sizeof(chip->buf->check)), again);
		if (ret < 0)
			return ret;
		if (again[ret - 1] == (u8)~*blank->buf)
			return MX25_SETTINGS_LOST;
		if (memchr_inv(again, *blank->buf, ret))
			return mx25_read_blank_anew(chip, blank);
	}

	return 0;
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

static int mx25_read_checked(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf, bool thorough)
{
	struct mx25_blank blank = {};
	size_t done, tail;
	ssize_t got;
	int ret;

	for (done = 0; done < len; done += got) {
		got = mx25_read_some(chip, addr + done, len - done, buf + done);
		if (got < 0)
			return got;

		tail = mx25_blank_tail(buf + done, got);
		if (tail < got || !blank.len || buf[done] != *blank.buf) {
			ret = mx25_check_blank(chip, &blank, thorough);
			if (ret)
				return ret;

			blank = (struct mx25_blank) {
				.addr = addr + done + got - tail,
				.buf = buf + done + got - tail,
			};
		}
		blank.len += tail;
		blank.unheard |= tail == got;
	}

	ret = mx25_check_blank(chip, &blank, thorough);
	if (ret)
		return ret;

	if (mx25_is_busy(chip))
		return mx25_check_last_byte(chip, buf[len - 1]);

	return mx25_confirm_mapped_read(chip, buf[len - 1]);
}

/*
 * UBI reads a header and then the next, which is often blank. Beginning a little
 * early, within the first, shows for next to nothing that the command was heard.
 */
static int mx25_read_with_lead_in(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	u8 *whole = chip->buf->lead_in;
	int ret;

	ret = mx25_read_checked(chip, addr - MX25_LEAD_IN, MX25_LEAD_IN + len, whole, true);
	if (!ret)
		memcpy(buf, whole + MX25_LEAD_IN, len);

	return ret;
}

static int mx25_read_during_erase(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf,
				  bool thorough)
{
	int ret, resume_ret;

	ret = mx25_suspend_erase(chip);
	if (ret)
		return ret;

	ret = mx25_read_checked(chip, addr, len, buf, thorough);
	resume_ret = mx25_resume_erase(chip);

	return resume_ret ? resume_ret : ret;
}

/**
 * mx25_read() - read the array
 * @chip: the chip
 * @addr: the first byte
 * @len: not 0
 * @buf: anywhere in memory
 * @thorough: read again all that may have been lost, not just its first bytes
 *
 * Context: The device's lock is held. The chip is usable, or mx25_can_suspend_for() is true.
 * Return: 0, -ESTALE if it should be repeated after a restore, or another errno.
 */
int mx25_read(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf, bool thorough)
{
	int ret;

	if (mx25_is_busy(chip))
		return mx25_read_during_erase(chip, addr, len, buf, thorough);

	if (addr == chip->live_end && addr >= MX25_LEAD_IN && len <= MX25_SHORT_TAIL)
		ret = mx25_read_with_lead_in(chip, addr, len, buf);
	else
		ret = mx25_read_checked(chip, addr, len, buf, thorough);
	if (ret)
		return ret;

	chip->live_end = mx25_is_dead_level(buf[len - 1]) ? 0 : addr + len;
	return 0;
}

/* At least a sector. */
u32 mx25_read_step_size(const struct mx25_chip *chip)
{
	u32 bytes_per_second = chip->clock.hz / BITS_PER_BYTE * chip->io.read.mode->data_lines;

	mx25_assert_locked(chip);

	return round_up(bytes_per_second / MX25_STEPS_PER_SECOND + 1, MX25_SECTOR_SIZE);
}

// SPDX-License-Identifier: GPL-2.0
/* Programming and erasing the array, and reading that back. */

#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "array.h"

#define MX25_READ_BACK_TRIES	2

/**
 * mx25_program_start() - begin to program
 * @chip: the chip
 * @range: within a page; is shortened to what one command covers
 * @data: the bytes to write
 *
 * Bytes of FFh change nothing, so for them the chip is left idle.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, -ESTALE if it should begin again after a restore, or another errno.
 */
int mx25_program_start(struct mx25_chip *chip, struct mx25_range *range, const u8 *data)
{
	struct spi_mem_dirmap_desc *desc;
	u32 len = range->end - range->start;
	ssize_t ret;

	if (!memchr_inv(data, 0xff, len))
		return 0;

	desc = mx25_map_programs(chip);
	if (IS_ERR(desc))
		return PTR_ERR(desc);

	ret = mx25_write_enable(chip, MX25_OP_PROGRAM);
	if (ret)
		return ret;

	memcpy(chip->buf->bounce, data, len);
	ret = spi_mem_dirmap_write(desc, range->start, len, chip->buf->bounce);
	if (ret <= 0)
		return mx25_bus_errno(chip, ret ?: -EIO);

	range->end = range->start + ret;
	mx25_op_sent(chip, MX25_OP_PROGRAM, *range);
	return 0;
}

static struct spi_mem_op mx25_erase_op(enum mx25_op kind, u32 addr)
{
	static const u8 opcodes[] = {
		[MX25_OP_ERASE_4K] = MX25_SE,
		[MX25_OP_ERASE_32K] = MX25_BE32K,
		[MX25_OP_ERASE_64K] = MX25_BE,
	};

	if (kind == MX25_OP_ERASE_CHIP)
		return (struct spi_mem_op)MX25_COMMAND_OP(MX25_CE);

	return (struct spi_mem_op)MX25_ADDRESS_OP(opcodes[kind], addr);
}

static u32 mx25_erase_size(const struct mx25_chip *chip, enum mx25_op kind)
{
	switch (kind) {
	case MX25_OP_ERASE_4K:
		return SZ_4K;
	case MX25_OP_ERASE_32K:
		return SZ_32K;
	case MX25_OP_ERASE_64K:
		return SZ_64K;
	default:
		return chip->part->size;
	}
}

/*
 * The largest erase that fits the start of @range and is quicker than smaller
 * ones. A tie goes to the smaller, which keeps readers waiting for less time.
 */
static enum mx25_op mx25_cheapest_erase(struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_time *times = chip->part->times;
	enum mx25_op kind, best = MX25_OP_ERASE_4K;
	u32 size;

	for (kind = MX25_OP_ERASE_32K; kind <= MX25_OP_ERASE_CHIP; kind++) {
		size = mx25_erase_size(chip, kind);
		if (!IS_ALIGNED(range.start, size) || size > range.end - range.start)
			break;
		/* BP bits forbid a chip erase even under WPSEL, where they protect nothing. */
		if (kind == MX25_OP_ERASE_CHIP && chip->ops.regs.status & MX25_SR_BP)
			break;
		if (times[kind].max_us && mx25_supports_op(chip, mx25_erase_op(kind, range.start)) &&
		    times[kind].typical_us <
		    times[best].typical_us * (size / mx25_erase_size(chip, best)))
			best = kind;
	}

	return best;
}

/**
 * mx25_erase_start() - begin to erase
 * @chip: the chip
 * @range: is shortened to what one command covers
 *
 * Blank blocks are erased too: an interrupted erase can look blank.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, -ESTALE if it should begin again after a restore, or another errno.
 */
int mx25_erase_start(struct mx25_chip *chip, struct mx25_range *range)
{
	enum mx25_op kind = mx25_cheapest_erase(chip, *range);
	struct spi_mem_op op = mx25_erase_op(kind, range->start);

	range->end = range->start + mx25_erase_size(chip, kind);

	return mx25_op_start(chip, kind, &op, *range);
}

/* Programming only clears bits, so those that @data leaves set may be either. */
static bool mx25_shows_program(const u8 *found, const u8 *data, size_t len)
{
	size_t i;

	for (i = 0; i < len; i++)
		if (found[i] & ~data[i])
			return false;

	return true;
}

/* A controller may have prefetched these bytes before they changed, so look afresh if @again. */
static int mx25_read_back(struct mx25_chip *chip, u32 addr, u32 len, bool again)
{
	if (again)
		mx25_evict_mapped(chip, addr);

	return mx25_read_mapped(chip, addr, len, chip->buf->check);
}

static int mx25_report_wrong(struct mx25_chip *chip, const char *what, u32 addr)
{
	dev_err_ratelimited(chip->dev, "%s at %#x failed: it reads back wrong\n", what, addr);

	/* If a fail flag went unseen, it must not stick to the next operation. */
	if (mx25_has(chip, MX25_HAS_CLSR))
		mx25_op_assume_running(chip, MX25_OP_FOREIGN, ktime_get());

	return -EIO;
}

/* Sets @right, and leaves what was read in the check buffer. */
int mx25_read_back_program(struct mx25_chip *chip, struct mx25_range range,
			   const u8 *data, bool *right)
{
	u32 len = range.end - range.start;
	int wrongs = 0, zeros = 0, ret;
	u8 *found = chip->buf->check;
	bool sure;

	/* A wrong page must show twice, and so must zeros, which a dead bus gives as well. */
	do {
		ret = mx25_read_back(chip, range.start, len, wrongs || zeros);
		if (ret)
			return ret;

		*right = mx25_shows_program(found, data, len);
		sure = memchr_inv(found, 0x00, len) ? *right : ++zeros == MX25_READ_BACK_TRIES;
		ret = mx25_confirm_mapped_read(chip, found[len - 1]);
		if (ret)
			return ret;
	} while (!sure && (*right || ++wrongs < MX25_READ_BACK_TRIES));

	return 0;
}

/* File systems clear more bits in programmed bytes, and pad with FFh what is to stay. */
static void mx25_warn_if_not_erased(struct mx25_chip *chip, struct mx25_range range,
				    const u8 *data)
{
	const u8 *found = chip->buf->check;
	u32 i;

	for (i = 0; i < range.end - range.start; i++) {
		if (data[i] != 0xff && data[i] != found[i]) {
			dev_warn_ratelimited(chip->dev, "%#x was not erased before %s wrote to it, and now holds %02Xh, not %02Xh\n",
					     range.start + i, current->comm, found[i], data[i]);
			return;
		}
	}
}

/**
 * mx25_verify_program() - read back a program
 * @chip: the chip
 * @range: as mx25_program_start() left it
 * @data: the bytes to write
 *
 * The fail flags do not tell of a command that the controller has garbled, nor of one
 * that a power dip cut short.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, -ESTALE if it should begin again after a restore, or another errno.
 */
int mx25_verify_program(struct mx25_chip *chip, struct mx25_range range, const u8 *data)
{
	bool right;
	int ret;

	ret = mx25_read_back_program(chip, range, data, &right);
	if (ret)
		return ret;

	ret = right ? 0 : mx25_check_still_unlocked(chip, range.start);
	if (ret)
		return ret;

	mx25_io_note_program(chip, right);
	if (!right)
		return mx25_report_wrong(chip, "program", range.start);

	mx25_warn_if_not_erased(chip, range, data);
	return 0;
}

/* Moves the start of @range past what reads as erased. */
int mx25_read_back_erase(struct mx25_chip *chip, struct mx25_range *range)
{
	u8 *found = chip->buf->check;
	u32 addr = range->start, len;
	int look = 0, ret;

	do {
		len = min_t(u32, range->end - addr, sizeof(chip->buf->check));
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

	ret = mx25_confirm_mapped_read(chip, found[len - 1]);
	if (!ret)
		range->start = addr;

	return ret;
}

/**
 * mx25_verify_erase() - read back an erase
 * @chip: the chip
 * @range: as mx25_erase_start() left it. If a chip erase has failed, its start is moved
 *	to the first block that is not blank
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, -ESTALE if it should begin again after a restore, or another errno.
 */
int mx25_verify_erase(struct mx25_chip *chip, struct mx25_range *range)
{
	struct mx25_range rest = *range;
	int ret;

	ret = mx25_read_back_erase(chip, &rest);
	if (ret || rest.start == rest.end)
		return ret;

	ret = mx25_check_still_unlocked(chip, rest.start);
	if (ret)
		return ret;

	range->start = max(range->start, round_down(rest.start, MX25_BLOCK_SIZE));
	return mx25_report_wrong(chip, "erase", range->start);
}

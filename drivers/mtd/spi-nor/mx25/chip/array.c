// SPDX-License-Identifier: GPL-2.0
/* Reading, programming and erasing the array. */

#include <linux/minmax.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/string.h>

#include "chip.h"

static int mx25_read_mapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	size_t done;
	ssize_t ret;

	/* A controller that prefetches might reach into a suspended erase. */
	if (!chip->dirmap || !*chip->dirmap || chip->busy.op)
		return mx25_read_with(chip, chip->io.read, addr, len, buf);

	for (done = 0; done < len; done += ret) {
		ret = spi_mem_dirmap_read(*chip->dirmap, addr + done, len - done, buf + done);
		if (ret <= 0)
			return mx25_bus_errno(ret) ?: -EIO;
	}

	return 0;
}

/* Data that ends like a dead bus's is believed only if the chip still answers. */
static int mx25_check_last_byte(struct mx25_chip *chip, u8 byte)
{
	return byte == 0x00 || byte == 0xff ? mx25_check_present(chip) : 0;
}

/* @buf may be anywhere in memory, and @len is not 0. */
int mx25_read(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	size_t done, chunk;
	int ret = 0;

	if (virt_addr_valid(buf) && !object_is_on_stack(buf)) {
		ret = mx25_read_mapped(chip, addr, len, buf);
	} else {
		for (done = 0; done < len && !ret; done += chunk) {
			chunk = min_t(size_t, len - done, MX25_BOUNCE_SIZE);
			ret = mx25_read_mapped(chip, addr + done, chunk, chip->bounce);
			if (!ret)
				memcpy(buf + done, chip->bounce, chunk);
		}
	}

	return ret ?: mx25_check_last_byte(chip, buf[len - 1]);
}

/*
 * Begin to program the start of @range, and shorten @range to what one command
 * covers. Bytes of FFh change nothing, so for them the chip is left idle.
 */
int mx25_program_start(struct mx25_chip *chip, const struct mx25_mode *mode,
		       struct mx25_range *range, const u8 *data)
{
	struct spi_mem_op op = mx25_program_op(mode);
	int ret;

	op.addr.val = range->start;
	op.data.nbytes = min(range->end - range->start,
			     MX25_PAGE_SIZE - range->start % MX25_PAGE_SIZE);
	op.data.buf.out = chip->bounce;
	ret = mx25_fit_op(chip, &op);
	if (ret)
		return ret;

	range->end = range->start + op.data.nbytes;
	if (!memchr_inv(data, 0xff, op.data.nbytes))
		return 0;

	return mx25_busy_start(chip, MX25_OP_PROGRAM, &op, *range, data);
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
static enum mx25_op mx25_cheapest_erase(const struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_time *times = chip->part->times;
	enum mx25_op kind, best = MX25_OP_ERASE_4K;
	u32 size;

	for (kind = MX25_OP_ERASE_32K; kind <= MX25_OP_ERASE_CHIP; kind++) {
		size = mx25_erase_size(chip, kind);
		if (!IS_ALIGNED(range.start, size) || size > range.end - range.start)
			break;
		/* BP bits forbid a chip erase even under WPSEL, where they protect nothing. */
		if (kind == MX25_OP_ERASE_CHIP && chip->status & MX25_SR_BP)
			break;
		if (times[kind].max_us &&
		    times[kind].typical_us <
		    times[best].typical_us * (size / mx25_erase_size(chip, best)))
			best = kind;
	}

	return best;
}

/*
 * Begin to erase the start of @range, and shorten @range to what one command
 * covers. Blank blocks are erased too: an interrupted erase can look blank.
 */
int mx25_erase_start(struct mx25_chip *chip, struct mx25_range *range)
{
	static const u8 opcodes[] = {
		[MX25_OP_ERASE_4K] = MX25_SE,
		[MX25_OP_ERASE_32K] = MX25_BE32K,
		[MX25_OP_ERASE_64K] = MX25_BE,
	};
	enum mx25_op kind = mx25_cheapest_erase(chip, *range);
	struct spi_mem_op op = MX25_COMMAND_OP(MX25_CE);

	if (kind != MX25_OP_ERASE_CHIP)
		op = (struct spi_mem_op)MX25_ADDRESS_OP(opcodes[kind], range->start);
	range->end = range->start + mx25_erase_size(chip, kind);

	return mx25_busy_start(chip, kind, &op, *range, NULL);
}

/* Programming only clears bits, so those that @data leaves set may be either. */
static bool mx25_reads_as(const u8 *found, const u8 *data, size_t len)
{
	size_t i;

	if (!data)
		return !memchr_inv(found, 0xff, len);

	for (i = 0; i < len; i++)
		if (found[i] & ~data[i])
			return false;

	return true;
}

/* On a part without fail flags, read back a program of @data, or else an erase. */
int mx25_verify(struct mx25_chip *chip, struct mx25_range range, const u8 *data)
{
	u32 addr, len;
	bool good;
	int ret;

	if (mx25_has(chip, MX25_HAS_FAIL_FLAGS))
		return 0;

	for (addr = range.start; addr < range.end; addr += len) {
		len = min_t(u32, range.end - addr, MX25_BOUNCE_SIZE);
		ret = mx25_read_with(chip, chip->io.read, addr, len, chip->bounce);
		if (ret)
			return ret;

		good = mx25_reads_as(chip->bounce, data ? data + addr - range.start : NULL, len);
		if (good && addr + len < range.end)
			continue;

		ret = mx25_check_last_byte(chip, chip->bounce[len - 1]);
		if (ret || good)
			return ret;

		dev_err_ratelimited(chip->dev, "%s at %#x failed: it reads back wrong\n",
				    data ? "program" : "erase", range.start);
		return -EIO;
	}

	return 0;
}

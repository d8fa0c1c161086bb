// SPDX-License-Identifier: GPL-2.0
/* Choosing and starting an erase. */

#include "../chip.h"

static struct spi_mem_op mx25_erase_op(const struct mx25_part *part, enum mx25_operation_kind kind,
				       u32 addr)
{
	static const u8 opcodes[][2] = {
		[MX25_ERASE_4K] = { MX25_SE, MX25_SE4B },
		[MX25_ERASE_32K] = { MX25_BE32K, MX25_BE32K4B },
		[MX25_ERASE_64K] = { MX25_BE, MX25_BE4B },
	};
	u8 addr_len = mx25_addr_len(part);

	if (kind == MX25_ERASE_CHIP)
		return (struct spi_mem_op)MX25_COMMAND_OP(MX25_CE);

	return (struct spi_mem_op)MX25_ADDRESS_OP(opcodes[kind][addr_len == 4], addr_len, addr);
}

static u32 mx25_erase_size(const struct mx25_chip *chip, enum mx25_operation_kind kind)
{
	switch (kind) {
	case MX25_ERASE_4K:
		return SZ_4K;
	case MX25_ERASE_32K:
		return SZ_32K;
	case MX25_ERASE_64K:
		return SZ_64K;
	default:
		return chip->part->size;
	}
}

/*
 * Return the largest erase that fits the start of @range and is quicker than smaller
 * ones. A tie goes to the smaller, which keeps readers waiting for less time.
 */
static enum mx25_operation_kind mx25_quickest_erase(const struct mx25_chip *chip,
						    struct mx25_range range)
{
	const struct mx25_time *times = chip->part->times;
	enum mx25_operation_kind kind, best = MX25_ERASE_4K;
	u32 size;

	for (kind = MX25_ERASE_32K; kind <= MX25_ERASE_CHIP; kind++) {
		size = mx25_erase_size(chip, kind);
		if (!IS_ALIGNED(range.start, size) || size > mx25_range_len(range))
			break;
		/* On most parts, BP bits forbid a chip erase even under WPSEL. */
		if (kind == MX25_ERASE_CHIP && chip->state.regs.status & MX25_SR_BP)
			break;
		if (times[kind].max_us &&
		    mx25_supports_op(chip, mx25_erase_op(chip->part, kind, range.start)) &&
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
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_erase_start(struct mx25_chip *chip, struct mx25_range *range)
{
	enum mx25_operation_kind kind = mx25_quickest_erase(chip, *range);
	struct spi_mem_op op = mx25_erase_op(chip->part, kind, range->start);

	range->end = range->start + mx25_erase_size(chip, kind);

	return mx25_start_operation(chip, kind, &op, *range);
}

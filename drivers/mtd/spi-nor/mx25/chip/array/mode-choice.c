// SPDX-License-Identifier: GPL-2.0
/* Weighing a part's read modes, program modes and clocks. Nothing here is sent to the chip. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/units.h>

#include "array.h"

/* BBh and EBh have mode bits, which a controller may leave floating. */
#define MX25_MODE_BITS_PENALTY_PERCENT	3
/* Changing DC takes a status write at every boot. */
#define MX25_DC_PENALTY_PERCENT		1

/* Return the clocks that it takes to move @len bytes, or 0 if the bus cannot. */
static u32 mx25_transfer_clocks(struct mx25_chip *chip, struct spi_mem_op op, u32 len)
{
	u32 header = BITS_PER_BYTE +
		     (op.addr.nbytes + op.dummy.nbytes) * BITS_PER_BYTE / op.addr.buswidth;

	op.data.nbytes = len;
	op.data.buf.in = chip->buf->bounce;
	if (mx25_fit_op(chip, &op) || !mx25_supports_op(chip, op))
		return 0;

	return DIV_ROUND_UP(len, op.data.nbytes) * header + len * BITS_PER_BYTE / op.data.buswidth;
}

bool mx25_mode_supported(struct mx25_chip *chip, const struct mx25_mode *mode, bool reads)
{
	bool dc = chip->part && mx25_dc(chip);

	return mx25_transfer_clocks(chip, reads ? mx25_read_op(mode, dc) : mx25_program_op(mode),
				    MX25_PAGE_SIZE);
}

/*
 * FAST_READ, or READ if the controller lacks that. READ saves eight clocks, but
 * is overclocked on a controller that ignores the clock it is given.
 */
const struct mx25_mode *mx25_offered_plain_read(struct mx25_chip *chip,
						const struct mx25_part *part)
{
	return mx25_mode_supported(chip, &part->reads[0], true) ? &part->reads[0] : &part->reads[1];
}

static bool mx25_may_read(struct mx25_chip *chip, const struct mx25_part *part,
			  const struct mx25_limits *limits, const struct mx25_modes *modes)
{
	const struct mx25_mode *read = modes->read;

	if (modes->dc != limits->dc &&
	    !(limits->may_change_dc && part->flags & MX25_HAS_CONFIG_REG))
		return false;
	if (read->data_lines == 1)
		return read == limits->plain_read;
	/* Only FFh gets the chip out of a trial of mode bits that went wrong. */
	if (read->addr_lines > 1 && !mx25_supports_command(chip, MX25_END_ENHANCE))
		return false;

	return limits->wide && (read->data_lines < 4 || limits->quad) &&
	       read->max_mhz[modes->dc] * HZ_PER_MHZ >= limits->kept_hz &&
	       chip->io.read_proofs[modes->dc][read - part->reads] <= MX25_PROVEN;
}

/* A 4PP that goes wrong writes elsewhere, and there is no harmless trial of it. */
static bool mx25_may_program(const struct mx25_chip *chip, const struct mx25_part *part,
			     const struct mx25_modes *modes)
{
	return modes->program->data_lines == 1 ||
	       (chip->board.quad_program && modes->read->data_lines == 4 &&
		chip->io.program_proofs[modes->program - part->programs] <= MX25_PROVEN);
}

static u64 mx25_add_percent(u64 value, unsigned int percent)
{
	return value + div_u64(value, 100) * percent;
}

/*
 * The time to read a sector multiplied by the time to program a page, so that
 * a per cent of either weighs the same. U64_MAX if the bus cannot do it.
 */
static u64 mx25_cost(struct mx25_chip *chip, const struct mx25_part *part,
		     const struct mx25_modes *modes)
{
	struct spi_mem_op read_op = mx25_read_op(modes->read, modes->dc);
	u32 read = mx25_transfer_clocks(chip, read_op, MX25_SECTOR_SIZE);
	u32 program = mx25_transfer_clocks(chip, mx25_program_op(modes->program), MX25_PAGE_SIZE);
	/* Slower clocks would overflow, and rank the modes no differently. */
	u32 hz = max_t(u32, modes->hz, HZ_PER_MHZ);

	if (!read || !program)
		return U64_MAX;

	return div_u64((u64)read * NSEC_PER_SEC, hz) *
	       (div_u64((u64)program * NSEC_PER_SEC, hz) +
		part->times[MX25_OP_PROGRAM].typical_us * NSEC_PER_USEC);
}

/* Give @modes their highest clock, and return their cost within the limits. */
static u64 mx25_rate(struct mx25_chip *chip, const struct mx25_part *part,
		     const struct mx25_limits *limits, struct mx25_modes *modes)
{
	u32 mhz = min(modes->read->max_mhz[modes->dc], modes->program->max_mhz[modes->dc]);
	u64 cost;

	modes->hz = min_t(u32, limits->max_hz, mhz * HZ_PER_MHZ);
	if (modes->hz < limits->min_hz || !mx25_may_read(chip, part, limits, modes) ||
	    !mx25_may_program(chip, part, modes))
		return U64_MAX;

	cost = mx25_cost(chip, part, modes);
	if (cost == U64_MAX)
		return cost;

	if (modes->read->addr_lines > 1)
		cost = mx25_add_percent(cost, MX25_MODE_BITS_PENALTY_PERCENT);
	if (modes->dc != limits->dc)
		cost = mx25_add_percent(cost, MX25_DC_PENALTY_PERCENT);

	return cost;
}

/**
 * mx25_choose_modes() - find the fastest way to drive a part
 * @chip: the chip
 * @part: the part that the chip is taken for
 * @limits: what there is to choose from
 * @best: the result
 *
 * Context: The device's lock is held.
 * Return: 0, or -EINVAL if there is none.
 */
int mx25_choose_modes(struct mx25_chip *chip, const struct mx25_part *part,
		      const struct mx25_limits *limits, struct mx25_modes *best)
{
	u64 cost, best_cost = U64_MAX;
	struct mx25_modes modes;
	int dc;

	for (modes.read = part->reads; modes.read->name; modes.read++) {
		for (modes.program = part->programs; modes.program->name; modes.program++) {
			for (dc = 0; dc < 2; dc++) {
				modes.dc = dc;
				cost = mx25_rate(chip, part, limits, &modes);
				if (cost < best_cost) {
					best_cost = cost;
					*best = modes;
				}
			}
		}
	}

	if (best_cost != U64_MAX)
		return 0;

	dev_err(chip->dev, "the controller offers no way to read (0Bh or 03h) and program (02h) %s at %u Hz\n",
		part->name, limits->min_hz ?: limits->max_hz);
	return -EINVAL;
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Choosing the read mode, the program mode and the clock.
 *
 * Some controllers keep the clock of their first operation. So the clock is
 * set before that one and afterwards only raised, and the modes are legal at
 * the highest clock that was ever set.
 */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include <compat/spi-mem.h>

#include "chip.h"

/* What there is to choose from. */
struct mx25_io_limits {
	u32 min_hz;
	u32 max_hz;
	bool quad;
	bool dc;
	bool may_change_dc;
};

static bool mx25_is_quad(const struct mx25_io *io)
{
	return io->read->data_lines == 4 || io->program->data_lines == 4;
}

/* Return the clocks that it takes to move @len bytes, or 0 if the bus cannot. */
static u32 mx25_transfer_clocks(struct mx25_chip *chip, struct spi_mem_op op, u32 len)
{
	u32 header = BITS_PER_BYTE +
		     (op.addr.nbytes + op.dummy.nbytes) * BITS_PER_BYTE / op.addr.buswidth;

	op.data.nbytes = len;
	op.data.buf.in = chip->bounce;
	if (mx25_fit_op(chip, &op) || !spi_mem_supports_op(chip->mem, &op))
		return 0;

	return DIV_ROUND_UP(len, op.data.nbytes) * header + len * BITS_PER_BYTE / op.data.buswidth;
}

bool mx25_mode_supported(struct mx25_chip *chip, const struct mx25_mode *mode, bool reads)
{
	return mx25_transfer_clocks(chip, reads ? mx25_read_op(mode, mx25_dc(chip)) :
						  mx25_program_op(mode), MX25_PAGE_SIZE);
}

/*
 * The time to read a sector multiplied by the time to program a page, so that
 * a per cent of either weighs the same. U64_MAX if the bus cannot do it.
 */
static u64 mx25_io_cost(struct mx25_chip *chip, const struct mx25_part *part,
			const struct mx25_io *io)
{
	u32 read = mx25_transfer_clocks(chip, mx25_read_op(io->read, io->dc), MX25_SECTOR_SIZE);
	u32 program = mx25_transfer_clocks(chip, mx25_program_op(io->program), MX25_PAGE_SIZE);
	/* Slower clocks would overflow, and rank the modes no differently. */
	u32 hz = max_t(u32, io->hz, HZ_PER_MHZ);

	if (!read || !program)
		return U64_MAX;

	return div_u64((u64)read * NSEC_PER_SEC, hz) *
	       (div_u64((u64)program * NSEC_PER_SEC, hz) +
		part->times[MX25_OP_PROGRAM].typical_us * NSEC_PER_USEC);
}

/* Give @io its highest clock, and return its cost within the limits. */
static u64 mx25_io_rate(struct mx25_chip *chip, const struct mx25_part *part,
			const struct mx25_io_limits *limits, struct mx25_io *io)
{
	u32 mhz = min(io->read->max_mhz[io->dc], io->program->max_mhz[io->dc]);
	u64 cost;

	io->hz = min_t(u32, limits->max_hz, mhz * HZ_PER_MHZ);
	if (io->hz < limits->min_hz || (mx25_is_quad(io) && !limits->quad))
		return U64_MAX;

	cost = mx25_io_cost(chip, part, io);
	if (io->dc == limits->dc || cost == U64_MAX)
		return cost;

	/* Changing DC takes a status write at every boot, so it must gain 1%. */
	return limits->may_change_dc && part->dc_bit ? cost + div_u64(cost, 100) : U64_MAX;
}

static int mx25_io_choose(struct mx25_chip *chip, const struct mx25_part *part,
			  const struct mx25_io_limits *limits, struct mx25_io *best)
{
	u64 cost, best_cost = U64_MAX;
	struct mx25_io io;
	int dc;

	for (io.read = part->reads; io.read->name; io.read++) {
		for (io.program = part->programs; io.program->name; io.program++) {
			for (dc = 0; dc < 2; dc++) {
				io.dc = dc;
				cost = mx25_io_rate(chip, part, limits, &io);
				if (cost < best_cost) {
					best_cost = cost;
					*best = io;
				}
			}
		}
	}

	if (best_cost != U64_MAX)
		return 0;

	dev_err(chip->dev, "the controller offers no way to read and program %s at %u Hz\n",
		part->name, limits->min_hz ?: limits->max_hz);
	return -EINVAL;
}

/* On failure the clock stays as it was. */
static int mx25_set_clock(struct mx25_chip *chip, u32 hz)
{
	struct spi_device *spi = chip->mem->spi;
	u32 old_hz = spi->max_speed_hz;
	int ret;

	spi->max_speed_hz = hz;
	ret = spi_setup(spi);
	if (ret) {
		spi->max_speed_hz = old_hz;
		spi_setup(spi);
	}

	return ret;
}

/* Set the clock from which on it is only raised. The chip bears up to @limit_hz. */
static int mx25_set_first_clock(struct mx25_chip *chip, u32 hz, u32 limit_hz)
{
	int ret = mx25_set_clock(chip, hz);

	if (ret)
		return dev_err_probe(chip->dev, ret, "the controller refuses a clock of %u Hz\n",
				     hz);

	/* A controller that overrules the clock once will do so again. */
	chip->io.hz = chip->mem->spi->max_speed_hz ?: hz;
	if (chip->io.hz != hz)
		chip->max_hz = chip->io.hz;
	if (chip->io.hz > limit_hz)
		return dev_err_probe(chip->dev, -EINVAL,
				     "the controller insists on %u Hz, which is too fast for the chip\n",
				     chip->io.hz);

	return 0;
}

/*
 * Set the clock for the first operation: the best for @part, or with no part
 * one that leaves each of them its best modes. The guess may be wrong, so every
 * part must be able to answer at it.
 */
int mx25_io_start_clock(struct mx25_chip *chip, const struct mx25_part *part)
{
	const struct mx25_io_limits limits = {
		.max_hz = chip->max_hz,
		.quad = true,
		.may_change_dc = chip->board.configure_dc,
	};
	u32 hz = chip->max_hz, safe_hz = U32_MAX;
	const struct mx25_part *other;
	struct mx25_io io;
	int ret;

	for (other = mx25_parts; other->name; other++) {
		safe_hz = min_t(u32, safe_hz, other->max_mhz * HZ_PER_MHZ);
		if (part && other != part)
			continue;

		ret = mx25_io_choose(chip, other, &limits, &io);
		if (ret)
			return ret;
		hz = min(hz, io.hz);
	}

	return mx25_set_first_clock(chip, min(hz, safe_hz),
				    part ? part->max_mhz * HZ_PER_MHZ : safe_hz);
}

/* Instead, for a known chip on a controller that may have latched the present clock. */
int mx25_io_keep_clock(struct mx25_chip *chip)
{
	u32 limit_hz = chip->part->max_mhz * HZ_PER_MHZ;

	return mx25_set_first_clock(chip, min(chip->max_hz, limit_hz), limit_hz);
}

void mx25_io_restore_clock(struct mx25_chip *chip)
{
	if (chip->mem->spi->max_speed_hz != chip->found_hz)
		mx25_set_clock(chip, chip->found_hz);
}

/* With QE and DC as they are, and a clock from the present one up to @max_hz. */
static struct mx25_io_limits mx25_present_limits(const struct mx25_chip *chip, u32 max_hz)
{
	return (struct mx25_io_limits) {
		.min_hz = chip->io.hz,
		.max_hz = max_hz,
		.quad = chip->status & MX25_SR_QE,
		.dc = mx25_dc(chip),
	};
}

/* Take the best modes that need no change to the chip or the clock. */
int mx25_io_follow(struct mx25_chip *chip)
{
	struct mx25_io_limits limits = mx25_present_limits(chip, chip->io.hz);
	struct mx25_io old = chip->io;
	int ret;

	ret = mx25_io_choose(chip, chip->part, &limits, &chip->io);
	if (!ret && chip->dirmap && (old.read != chip->io.read || old.dc != chip->io.dc))
		mx25_io_map(chip);

	return ret;
}

/* Set QE and DC, and raise the clock, as far as that is faster and allowed. */
int mx25_io_configure(struct mx25_chip *chip)
{
	struct mx25_io_limits limits = mx25_present_limits(chip, chip->max_hz);
	struct mx25_io io;
	int ret;

	/* QE turns WP# into a data line, which would end hardware protection. */
	limits.quad |= !(chip->status & MX25_SR_SRWD);
	limits.may_change_dc = chip->board.configure_dc;
	ret = mx25_io_choose(chip, chip->part, &limits, &io);
	if (ret)
		return ret;

	ret = mx25_write_dc(chip, chip->status | (mx25_is_quad(&io) ? MX25_SR_QE : 0), io.dc);
	if (chip->stale)
		return ret;
	if (ret)
		dev_warn(chip->dev, "cannot set QE or DC: using slower modes\n");

	limits = mx25_present_limits(chip, chip->max_hz);
	ret = mx25_io_choose(chip, chip->part, &limits, &io);
	if (ret)
		return ret;

	if (io.hz > chip->io.hz && !mx25_set_clock(chip, io.hz))
		chip->io.hz = max(chip->io.hz, chip->mem->spi->max_speed_hz ?: io.hz);

	return mx25_io_follow(chip);
}

/* Make the direct mapping for the present read mode. Reads work without one. */
void mx25_io_map(struct mx25_chip *chip)
{
	struct spi_mem_dirmap_info info = { .length = chip->part->size };
	struct spi_mem_dirmap_desc *desc;

	mx25_io_unmap(chip);
	*compat_dirmap_template(&info) = mx25_read_op(chip->io.read, chip->io.dc);
	desc = spi_mem_dirmap_create(chip->mem, &info);
	if (!IS_ERR(desc))
		chip->own_dirmap = desc;
	chip->dirmap = &chip->own_dirmap;
}

void mx25_io_unmap(struct mx25_chip *chip)
{
	if (chip->own_dirmap)
		spi_mem_dirmap_destroy(chip->own_dirmap);
	chip->own_dirmap = NULL;
}

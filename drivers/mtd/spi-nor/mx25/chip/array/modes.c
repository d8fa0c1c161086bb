// SPDX-License-Identifier: GPL-2.0
/*
 * Putting modes into use. QE, DC and the clock are set for the fastest mode that
 * is claimed to work, but the array is read on one line until that mode has
 * passed its trial. One that fails gives way to the next.
 */

#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>
#include <linux/units.h>

#include "array.h"

const char *mx25_proof_name(enum mx25_proof proof)
{
	static const char * const names[] = {
		[MX25_UNTRIED] = "untried",
		[MX25_PROVEN] = "proven",
		[MX25_WRONG_DATA] = "failed (wrong data)",
		[MX25_BUS_ERROR] = "failed (controller error)",
		[MX25_MODE_BITS] = "failed (mode bits not driven)",
	};

	return names[proof];
}

/* Before anything is known of the chip's registers, or has failed. */
static int mx25_choose_ahead(struct mx25_chip *chip, const struct mx25_part *part,
			     struct mx25_modes *modes)
{
	const struct mx25_limits limits = {
		.min_hz = min(chip->mem->spi->controller->min_speed_hz, chip->clock.max_hz),
		.max_hz = chip->clock.max_hz,
		.plain_read = mx25_offered_plain_read(chip, part),
		.wide = true,
		.quad = true,
		.may_change_dc = chip->board.configure_dc,
	};

	return mx25_choose_modes(chip, part, &limits, modes);
}

/* The highest clock at which every part can answer. */
static u32 mx25_safe_hz(void)
{
	const struct mx25_part *part;
	u8 mhz = U8_MAX;

	for (part = mx25_parts; part->name; part++)
		mhz = min(mhz, part->max_mhz);

	return mhz * HZ_PER_MHZ;
}

/**
 * mx25_io_start_clock() - set the clock for the first operation
 * @chip: the chip
 * @part: the part expected, or NULL
 * @bus_was_used: a spi-mem controller may have kept another driver's clock, whatever
 *	it says; so lower the clock only if it must be
 *
 * The clock is the best for @part, or with no part one that leaves each of them its
 * best modes. The guess may be wrong, so every part must be able to answer at it.
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_io_start_clock(struct mx25_chip *chip, const struct mx25_part *part, bool bus_was_used)
{
	u32 safe_hz = mx25_safe_hz(), limit_hz = part ? part->max_mhz * HZ_PER_MHZ : safe_hz;
	u32 hz = min(chip->clock.max_hz, safe_hz);
	const struct mx25_part *other;
	struct mx25_modes modes;
	int ret;

	if (chip->board.fixed_hz)
		return mx25_clock_take_fixed(chip, limit_hz);

	if (bus_was_used && chip->mem->spi->controller->mem_ops) {
		chip->clock.kept_hz = chip->clock.found_hz;
		return mx25_clock_set_first(chip, hz, limit_hz);
	}

	for (other = mx25_parts; other->name; other++) {
		if (part && other != part)
			continue;

		ret = mx25_choose_ahead(chip, other, &modes);
		if (ret)
			return ret;
		hz = min(hz, modes.hz);
	}

	return mx25_clock_set_first(chip, hz, limit_hz);
}

/* Some controllers claim a read, and then refuse it outside their mapping. */
static bool mx25_works_unmapped(struct mx25_chip *chip, const struct mx25_mode *mode)
{
	return mode->max_mhz[0] * HZ_PER_MHZ >= max(chip->clock.hz, chip->clock.kept_hz) &&
	       mx25_mode_supported(chip, mode, true) &&
	       mx25_read_with(chip, mode, 0, 1, chip->buf->discarded) != -EINVAL;
}

/**
 * mx25_io_init() - find the reads on one line
 * @chip: the chip
 *
 * Context: The device's lock is held. The chip is idle, and its registers are known.
 * Return: 0 or an errno.
 */
int mx25_io_init(struct mx25_chip *chip)
{
	const struct mx25_mode *fast = &chip->part->reads[0], *slow = &chip->part->reads[1];
	struct spi_mem_dirmap_desc *desc;
	struct mx25_io *io = &chip->io;

	io->plain_read = mx25_offered_plain_read(chip, chip->part);
	if (io->plain_read == fast &&
	    mx25_read_with(chip, fast, 0, 1, chip->buf->discarded) != -EINVAL)
		io->unmapped_read = fast;
	else if (mx25_works_unmapped(chip, slow))
		io->unmapped_read = slow;

	if (io->unmapped_read)
		chip->clock.max_hz = min_t(u32, chip->clock.max_hz,
					   io->unmapped_read->max_mhz[0] * HZ_PER_MHZ);
	else
		chip->lacking |= MX25_HAS_OTP | MX25_HAS_SUSPEND;

	mx25_use_read(chip, io->plain_read);
	if (io->unmapped_read == io->plain_read)
		return 0;

	desc = mx25_map_reads(chip);
	if (!IS_ERR(desc) && !desc->nodirmap)
		return 0;
	if (!io->unmapped_read)
		return dev_err_probe(chip->dev, -EINVAL,
				     "the controller refuses command %02Xh, and 03h needs a spi-max-frequency of %u MHz or less\n",
				     fast->opcode, slow->max_mhz[0]);

	io->plain_read = io->unmapped_read;
	mx25_use_read(chip, io->plain_read);
	return 0;
}

/* With QE, DC and the clock as they are. */
static struct mx25_limits mx25_present_limits(const struct mx25_chip *chip)
{
	return (struct mx25_limits) {
		.min_hz = chip->clock.hz,
		.max_hz = chip->clock.hz,
		.kept_hz = chip->clock.kept_hz,
		.plain_read = chip->io.plain_read,
		.wide = chip->io.unmapped_read,
		.quad = chip->ops.regs.status & MX25_SR_QE,
		.dc = mx25_dc(chip),
	};
}

/* With all the changes that the board allows. */
static struct mx25_limits mx25_allowed_limits(const struct mx25_chip *chip)
{
	struct mx25_limits limits = mx25_present_limits(chip);

	limits.max_hz = max(chip->clock.hz, chip->clock.max_hz);
	/* QE turns WP# into a data line, which would end hardware protection. */
	limits.quad |= !(chip->ops.regs.status & MX25_SR_SRWD);
	limits.dc = chip->ops.boot_dc;
	limits.may_change_dc = chip->board.configure_dc && !chip->ops.dc_is_final;

	return limits;
}

/**
 * mx25_io_follow() - take the best modes that need no change to the chip or the clock
 * @chip: the chip
 *
 * Whoever changes or rereads QE or DC calls this next.
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_io_follow(struct mx25_chip *chip)
{
	struct mx25_limits limits = mx25_present_limits(chip);
	struct mx25_io *io = &chip->io;
	int ret;

	ret = mx25_choose_modes(chip, chip->part, &limits, &io->best);
	if (ret)
		return ret;

	if (io->read.mode != io->best.read || io->read_dc != io->best.dc)
		mx25_use_read(chip, io->plain_read);
	mx25_use_program(chip, io->read.mode == io->best.read ? io->best.program :
								 chip->part->programs);
	return 0;
}

/**
 * mx25_io_configure() - set QE, DC and the clock for the fastest modes
 * @chip: the chip
 *
 * QE and DC go back to what was found if no mode needs them.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0 or an errno.
 */
int mx25_io_configure(struct mx25_chip *chip)
{
	struct mx25_limits limits = mx25_allowed_limits(chip);
	u8 status = chip->ops.regs.status;
	struct mx25_modes modes;
	bool refused;
	int ret;

	ret = mx25_choose_modes(chip, chip->part, &limits, &modes);
	if (ret)
		return ret;

	if (modes.read->data_lines == 4)
		status |= MX25_SR_QE;
	else if (!(chip->ops.found.status & MX25_SR_QE))
		status &= ~MX25_SR_QE;

	ret = mx25_try_write_dc(chip, status, modes.dc, &refused);
	if (refused)
		dev_warn(chip->dev, "cannot set QE or DC: using slower modes\n");
	else if (ret)
		return ret;

	limits = mx25_present_limits(chip);
	limits.max_hz = max(chip->clock.hz, chip->clock.max_hz);
	ret = mx25_choose_modes(chip, chip->part, &limits, &modes);
	if (ret)
		return ret;

	if (modes.hz > chip->clock.hz) {
		mx25_use_read(chip, chip->io.plain_read);
		mx25_unmap(&chip->io.read);
		mx25_unmap(&chip->io.program);
		mx25_clock_raise(chip, modes.hz);
	}

	return mx25_io_follow(chip);
}

static void mx25_note_trial(struct mx25_chip *chip, const struct mx25_modes *tried,
			    enum mx25_proof proof)
{
	/* If DC was changed for it, a mode may still work with the value that was found. */
	bool for_either_dc = proof != MX25_PROVEN && tried->dc == chip->ops.boot_dc;
	const struct mx25_mode *reads = chip->part->reads;
	unsigned int i;

	for (i = 0; reads[i].name; i++) {
		/* BBh can read right with floating mode bits, but the datasheets forbid them. */
		if (&reads[i] != tried->read &&
		    !(proof == MX25_MODE_BITS && reads[i].addr_lines > 1))
			continue;

		chip->io.read_proofs[tried->dc][i] = proof;
		if (for_either_dc)
			chip->io.read_proofs[!tried->dc][i] = proof;
	}
}

static const char *mx25_property_to_blame(const struct mx25_chip *chip,
					  const struct mx25_modes *failed, enum mx25_proof proof)
{
	if (failed->dc != chip->ops.boot_dc)
		return "mxicy,configure-dummy-cycles, spi-rx-bus-width or spi-tx-bus-width";
	if (proof == MX25_MODE_BITS)
		return "spi-tx-bus-width";

	return failed->read->addr_lines > 1 ? "spi-rx-bus-width or spi-tx-bus-width" :
					      "spi-rx-bus-width";
}

/* Try the best mode, then the next, until one is proven or the sample proves nothing. */
static int mx25_prove_at(struct mx25_chip *chip, u32 sample)
{
	enum mx25_proof first_failure = MX25_UNTRIED;
	struct mx25_io *io = &chip->io;
	struct mx25_modes first = io->best;
	int proof, ret = 0;

	while (!ret && io->read.mode != io->best.read) {
		proof = mx25_try_read_mode(chip, io->best.read, sample);
		if (proof <= MX25_UNTRIED) {
			ret = proof;
			break;
		}

		mx25_note_trial(chip, &io->best, proof);
		if (proof == MX25_PROVEN) {
			ret = mx25_io_follow(chip);
		} else {
			if (!first_failure)
				first_failure = proof;
			ret = mx25_io_configure(chip);
		}
	}

	if (first_failure)
		dev_warn(chip->dev, "the trial of %s (%02Xh) %s, so %s is used: check the wiring, or correct %s\n",
			 first.read->name, first.read->opcode, mx25_proof_name(first_failure),
			 io->read.mode->name, mx25_property_to_blame(chip, &first, first_failure));

	return ret;
}

static void mx25_suggest_lower_clock(struct mx25_chip *chip)
{
	struct mx25_limits limits = mx25_allowed_limits(chip);
	struct mx25_modes modes;

	limits.min_hz = 0;
	limits.kept_hz = 0;
	if (!mx25_choose_modes(chip, chip->part, &limits, &modes) &&
	    modes.hz < chip->clock.kept_hz && modes.read != chip->io.best.read)
		dev_info(chip->dev, "the controller may have kept the clock of %u Hz; spi-max-frequency = <%u> would allow %s, which is faster\n",
			 chip->clock.kept_hz, modes.hz, modes.read->name);
}

/**
 * mx25_io_prove() - look in a few places for data, and try the best read mode on it
 * @chip: the chip
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, also if a mode fails or there is no data; or an errno.
 */
int mx25_io_prove(struct mx25_chip *chip)
{
	u32 sample;
	int ret;

	mx25_suggest_lower_clock(chip);
	if (chip->io.read.mode != chip->io.best.read && mx25_search_for_sample(chip, &sample)) {
		ret = mx25_prove_at(chip, sample);
		if (ret)
			return ret;
	}

	/*
	 * A chip's first mapping can move the window of the next chip, so it must not
	 * wait until that one is in use. If it fails, the first read tries again.
	 */
	mx25_map_reads(chip);
	return 0;
}

/* @data has just been read from @range. A mode that fails makes this write QE or DC. */
int mx25_test_and_switch_modes(struct mx25_chip *chip, struct mx25_range range, const u8 *data)
{
	u32 sample;

	if (chip->io.read.mode == chip->io.best.read ||
	    !mx25_find_sample(range.start, data, range.end - range.start, &sample))
		return 0;

	return mx25_prove_at(chip, sample);
}

/* A page that the chip did not flag as failed has been read back. */
void mx25_io_note_program(struct mx25_chip *chip, bool read_back_right)
{
	const struct mx25_mode *mode = chip->io.program.mode;
	u8 *proof = &chip->io.program_proofs[mode - chip->part->programs];

	if (read_back_right) {
		*proof = MX25_PROVEN;
	} else if (mode->data_lines > 1) {
		*proof = MX25_WRONG_DATA;
		mx25_io_follow(chip);
		dev_warn(chip->dev, "%s wrote wrong data, perhaps elsewhere on the chip, so PP is used: remove mxicy,quad-program\n",
			 mode->name);
	}
}

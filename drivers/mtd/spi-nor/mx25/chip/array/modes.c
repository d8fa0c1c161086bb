// SPDX-License-Identifier: GPL-2.0
/*
 * Setting QE, DC and the clock for the fastest modes that board and controller claim to have.
 * The array is read on one data line until mode-switch.c has tested such a mode.
 */

#include <linux/gfp.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>

#include <compat/units.h>

#include "../chip.h"

/* Choose for @part before its registers are known and before any mode has failed. */
static int mx25_choose_in_advance(const struct mx25_chip *chip, const struct mx25_part *part,
				  struct mx25_mode_choice *choice)
{
	const struct mx25_mode_limits limits = {
		.min_hz = min(chip->mem->spi->controller->min_speed_hz, chip->bus.clock.max_hz),
		.max_hz = chip->bus.clock.max_hz,
		.plain_read = mx25_offered_plain_read(chip, part, 0),
		.wide = true,
		.quad = true,
		.may_change_dc = chip->board.configure_dc,
	};

	return mx25_choose_modes(chip, part, &limits, choice);
}

/* Return the highest clock at which every part can answer. */
static u32 mx25_safe_hz(void)
{
	const struct mx25_part *part;
	u8 mhz = U8_MAX;

	for (part = mx25_parts; part->name; part++)
		mhz = min(mhz, part->max_mhz);

	return mhz * HZ_PER_MHZ;
}

/**
 * mx25_set_first_clock() - set the clock for the first operation
 * @chip: the chip
 * @part: the part expected, or NULL
 * @bus_was_used: another driver has had the device. A spi-mem controller may have latched
 *	that driver's clock, so the clock is then lowered only if it must be
 *
 * The clock is the best one for @part. If @part is NULL, it is low enough for the best modes
 * of every part. The board may carry another part than the one expected, so the clock is
 * always one at which every part can answer.
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_set_first_clock(struct mx25_chip *chip, const struct mx25_part *part, bool bus_was_used)
{
	u32 safe_hz = mx25_safe_hz(), limit_hz = part ? part->max_mhz * HZ_PER_MHZ : safe_hz;
	u32 hz = min(chip->bus.clock.max_hz, safe_hz);
	const struct mx25_part *other;
	struct mx25_mode_choice choice;
	int ret;

	if (chip->board.fixed_hz)
		return mx25_clock_take_fixed(chip, limit_hz);
	if (bus_was_used && chip->mem->spi->controller->mem_ops)
		return mx25_clock_inherit(chip, hz, limit_hz);

	for (other = mx25_parts; other->name; other++) {
		if (part && other != part)
			continue;

		ret = mx25_choose_in_advance(chip, other, &choice);
		if (ret)
			return ret;
		hz = min(hz, choice.hz);
	}

	return mx25_clock_set_first(chip, hz, limit_hz);
}

/*
 * Two DC values of the 128-Mbit parts rule out FAST_READ. READ serves instead if the clock is
 * low enough. Otherwise DC goes back to its power-on value, which every boot ROM can read with.
 */
static int mx25_make_dc_usable(struct mx25_chip *chip)
{
	const struct mx25_part *part = chip->part;
	u8 dc = mx25_dc(chip);
	bool refused;
	int ret;

	if (mx25_has_whole_dummy_bytes(part, MX25_MODE(FAST_READ), dc) ||
	    (chip->bus.clock.max_hz <= mx25_max_hz(part, MX25_MODE(READ), dc) &&
	     mx25_supports_mode(chip, part, MX25_MODE(READ), dc)))
		return 0;

	ret = mx25_try_write_dc(chip, chip->ops.regs.status, 0, &refused);
	if (refused)
		dev_err(chip->dev, "cannot clear DC, and with DC=%u the chip needs a spi-max-frequency of %lu MHz or less\n",
			dc, mx25_max_hz(part, MX25_MODE(READ), dc) / HZ_PER_MHZ);
	else if (!ret)
		dev_info(chip->dev, "found DC=%u, whose %u dummy cycles cannot be sent on one line: cleared it\n",
			 dc, mx25_dummy_cycles(part, MX25_MODE(FAST_READ), dc));

	return ret;
}

/* The chip is idle, and its registers are cached. This may write DC. */
int mx25_array_init(struct mx25_chip *chip)
{
	int ret;

	chip->array.buf = alloc_pages_exact(sizeof(*chip->array.buf), GFP_KERNEL);
	if (!chip->array.buf)
		return -ENOMEM;

	ret = mx25_make_dc_usable(chip);
	if (ret)
		return ret;

	return mx25_find_plain_reads(chip, mx25_dc(chip));
}

void mx25_array_exit(struct mx25_chip *chip)
{
	if (chip->array.buf)
		free_pages_exact(chip->array.buf, sizeof(*chip->array.buf));
}

/* Return the limits with QE, DC and the clock as they are. */
static struct mx25_mode_limits mx25_present_limits(const struct mx25_chip *chip)
{
	const struct mx25_bus *bus = &chip->bus;

	return (struct mx25_mode_limits) {
		.min_hz = bus->clock.hz,
		.max_hz = bus->clock.hz,
		.kept_hz = bus->clock.kept_hz,
		.plain_read = bus->plain_read,
		/* A wider mode is tested against the unmapped read. */
		.wide = bus->unmapped_read,
		.quad = chip->ops.regs.status & MX25_SR_QE,
		.dc = mx25_dc(chip),
	};
}

/* Return the limits with all the changes that the board allows. */
static struct mx25_mode_limits mx25_allowed_limits(const struct mx25_chip *chip)
{
	struct mx25_mode_limits limits = mx25_present_limits(chip);

	limits.max_hz = max(chip->bus.clock.hz, chip->bus.clock.max_hz);
	/* QE turns WP# into a data line, which would end hardware protection. */
	limits.quad |= !(chip->ops.regs.status & MX25_SR_SRWD);
	limits.dc = chip->ops.boot_dc;
	limits.may_change_dc = chip->board.configure_dc && !chip->ops.dc_is_final;

	return limits;
}

/**
 * mx25_select_modes() - take the best modes that need no change to the chip or the clock
 * @chip: the chip
 *
 * Whoever writes QE or DC, or reads them anew, calls this next.
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_select_modes(struct mx25_chip *chip)
{
	struct mx25_mode_limits limits = mx25_present_limits(chip);
	struct mx25_mode_choice *best = &chip->array.best;
	const struct mx25_bus *bus = &chip->bus;
	int ret;

	ret = mx25_choose_modes(chip, chip->part, &limits, best);
	if (ret)
		return ret;

	/* A new mode, or a new DC value, has yet to pass the read-mode test. */
	if (bus->read.mode != best->read || bus->dc != best->dc)
		mx25_select_read(chip, bus->plain_read, best->dc);
	mx25_select_program(chip, bus->read.mode == best->read ? best->program : MX25_MODE(PP));
	return 0;
}

/**
 * mx25_configure_modes() - write QE and DC, and raise the clock, for the fastest modes
 * @chip: the chip
 *
 * If no mode needs QE or DC, they go back to what probe found.
 *
 * Context: The device's lock is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_configure_modes(struct mx25_chip *chip)
{
	struct mx25_mode_limits limits = mx25_allowed_limits(chip);
	const struct mx25_bus *bus = &chip->bus;
	u8 status = chip->ops.regs.status;
	struct mx25_mode_choice choice;
	bool refused;
	int ret;

	ret = mx25_choose_modes(chip, chip->part, &limits, &choice);
	if (ret)
		return ret;

	if (choice.read->data_lines == 4)
		status |= MX25_SR_QE;
	else if (!(chip->ops.found.status & MX25_SR_QE))
		status &= ~MX25_SR_QE;

	ret = mx25_try_write_dc(chip, status, choice.dc, &refused);
	if (refused)
		dev_warn(chip->dev, "cannot set QE or DC: using slower modes\n");
	else if (ret)
		return ret;

	/* Choose the clock from the registers as read back, which may not be as written. */
	limits = mx25_present_limits(chip);
	limits.max_hz = max(bus->clock.hz, bus->clock.max_hz);
	ret = mx25_choose_modes(chip, chip->part, &limits, &choice);
	if (ret)
		return ret;

	if (choice.hz > bus->clock.hz) {
		mx25_select_read(chip, bus->plain_read, choice.dc);
		mx25_unmap(chip);
		mx25_clock_raise(chip, choice.hz);
	}

	return mx25_select_modes(chip);
}

/**
 * mx25_set_quad_enable() - set or clear QE at a user's request
 * @chip: the chip
 * @on: its new value
 *
 * Context: The device's lock is held, and the chip is ready.
 * Return: 0, -EBUSY if the board needs QE, -EPERM if SRWD and WP# freeze the status register,
 *	or another errno.
 */
int mx25_set_quad_enable(struct mx25_chip *chip, bool on)
{
	int ret;

	if (!on && chip->mem->spi->mode & (SPI_RX_QUAD | SPI_TX_QUAD)) {
		dev_err(chip->dev, "QE cannot be cleared while the board declares four data lines\n");
		return -EBUSY;
	}

	ret = mx25_write_qe(chip, on);
	if (ret)
		return ret;

	return mx25_select_modes(chip);
}

/* A clock that the controller may have latched can rule out the fastest mode. */
void mx25_suggest_lower_clock(const struct mx25_chip *chip)
{
	struct mx25_mode_limits limits = mx25_allowed_limits(chip);
	u32 kept_hz = chip->bus.clock.kept_hz;
	struct mx25_mode_choice choice;

	limits.min_hz = 0;
	limits.kept_hz = 0;
	if (!mx25_choose_modes(chip, chip->part, &limits, &choice) && choice.hz < kept_hz &&
	    choice.read != chip->array.best.read)
		dev_info(chip->dev, "the controller may have kept the clock of %u Hz; spi-max-frequency = <%u> would allow %s, which is faster\n",
			 kept_hz, choice.hz, choice.read->name);
}

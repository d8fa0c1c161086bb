// SPDX-License-Identifier: GPL-2.0
/*
 * Selecting modes, and setting QE and DC for them. The array is read on one data line, and
 * neither bit is written, until mode-switch.c has data on which to test a faster mode.
 */

#include <linux/gfp.h>
#include <linux/spi/spi.h>

#include <compat/units.h>

#include "../chip.h"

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
	    (chip->bus.clock.hz <= mx25_max_hz(part, MX25_MODE(READ), dc) &&
	     mx25_supports_mode(chip, MX25_MODE(READ), dc)))
		return 0;

	ret = mx25_try_write_dc(chip, chip->state.regs.status, 0, &refused);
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

	chip->array.may.set_qe = true;
	chip->array.may.change_dc = chip->board.configure_dc;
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

/**
 * mx25_select_modes() - choose the best modes, and use them if they have passed their test
 * @chip: the chip
 *
 * Whoever writes the registers, or reads them anew, calls this next.
 *
 * Context: The device's mutex is held.
 * Return: 0 or an errno.
 */
int mx25_select_modes(struct mx25_chip *chip)
{
	struct mx25_array *array = &chip->array;
	struct mx25_mode_choice *best = &array->best;
	const struct mx25_bus *bus = &chip->bus;
	u8 dc = mx25_dc(chip);
	int ret;

	array->may.set_qe &= !mx25_relies_on_wp(chip);
	ret = mx25_choose_modes(chip, best);
	if (ret)
		return ret;

	/* A new mode, or a new DC value, has yet to pass the read-mode test. */
	if (bus->read.mode != best->read || bus->dc != dc || best->dc != dc)
		mx25_select_read(chip, bus->plain_read, dc);

	if (mx25_read_mode_waits(chip)) {
		mx25_select_program(chip, MX25_MODE(PP));
	} else {
		mx25_select_program(chip, best->program);
		array->may = (struct mx25_mode_freedom) {};
	}

	return 0;
}

/* QE is non-volatile and ends WP#'s protection, so only a quad read that works may keep it. */
static u8 mx25_status_without_unproven_qe(const struct mx25_chip *chip)
{
	return chip->state.regs.status & ~(chip->array.qe_unproven ? MX25_SR_QE : 0);
}

/**
 * mx25_write_qe_and_dc() - write the registers for a read mode, where they must change
 * @chip: the chip
 * @read: the mode, which is about to be tested unless it is the plain read
 * @dc: the value of DC
 *
 * If the chip refuses, the best mode becomes one that needs no change.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_write_qe_and_dc(struct mx25_chip *chip, const struct mx25_mode *read, u8 dc)
{
	bool refused, sets_qe = read->data_lines == 4 && !(chip->state.regs.status & MX25_SR_QE);
	u8 status = mx25_status_without_unproven_qe(chip);
	struct mx25_array *array = &chip->array;
	int ret;

	if (read->data_lines == 4)
		status |= MX25_SR_QE;
	array->qe_unproven |= sets_qe;

	ret = mx25_try_write_dc(chip, status, dc, &refused);
	if (refused) {
		dev_warn(chip->dev, "cannot set QE or DC: using slower modes\n");
		array->may = (struct mx25_mode_freedom) {};
	} else if (ret) {
		return ret;
	}

	if (!(chip->state.regs.status & MX25_SR_QE))
		array->qe_unproven = false;
	else if (sets_qe)
		dev_info(chip->dev, "has set QE for %s: WP# is a data line, and protects nothing\n",
			 read->name);

	return mx25_select_modes(chip);
}

/**
 * mx25_restore_boot_modes() - put DC back as it was found, and write neither it nor QE again
 * @chip: the chip
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_restore_boot_modes(struct mx25_chip *chip)
{
	int ret;

	chip->array.may = (struct mx25_mode_freedom) {};
	ret = mx25_write_boot_dc(chip, mx25_status_without_unproven_qe(chip));
	if (ret)
		return ret;

	return mx25_select_modes(chip);
}

/**
 * mx25_set_quad_enable() - set or clear QE at a user's request
 * @chip: the chip
 * @on: its new value
 *
 * The caller must then call mx25_select_modes().
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, -EBUSY if the board needs QE, -EPERM if SRWD and WP# freeze the status register,
 *	or another errno.
 */
int mx25_set_quad_enable(struct mx25_chip *chip, bool on)
{
	const struct mx25_registers *regs = &chip->state.regs;

	if (!on && chip->mem->spi->mode & (SPI_RX_QUAD | SPI_TX_QUAD)) {
		dev_err(chip->dev, "QE cannot be cleared while the board declares four data lines\n");
		return -EBUSY;
	}

	chip->array.qe_unproven = false;

	return mx25_write_status(chip, (regs->status & ~MX25_SR_QE) | (on ? MX25_SR_QE : 0),
				 regs->config);
}

// SPDX-License-Identifier: GPL-2.0
/* Remembering what DC and SRWD should be. DC, and SRWD on some parts, are volatile. */

#include "../chip.h"

/* Probe has read the registers, and has yet to set them for its modes. */
void mx25_note_found_registers(struct mx25_chip *chip)
{
	struct mx25_state *state = &chip->state;

	state->found_status = state->regs.status;
	state->boot_dc = mx25_dc(chip);
	state->wanted_dc = state->boot_dc;
	state->wanted_srwd = state->regs.status & MX25_SR_SRWD;
}

/**
 * mx25_try_write_dc() - write the status register and DC
 * @chip: the chip
 * @status: the status register, without WIP and WEL
 * @dc: the value of DC
 * @refused: as for mx25_try_write_status()
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: as mx25_try_write_status().
 */
int mx25_try_write_dc(struct mx25_chip *chip, u8 status, u8 dc, bool *refused)
{
	u8 config = mx25_config_with_dc(chip->part, chip->state.regs.config, dc);
	int ret;

	ret = mx25_try_write_status(chip, status, config, refused);
	/* A chip that has refused this value is not asked for it again after each reset. */
	if (!ret || (*refused && !chip->state.regs_stale))
		chip->state.wanted_dc = mx25_dc(chip);

	return ret;
}

int mx25_write_srwd(struct mx25_chip *chip, bool srwd)
{
	u8 status = (chip->state.regs.status & ~MX25_SR_SRWD) | (srwd ? MX25_SR_SRWD : 0);
	int ret;

	ret = mx25_write_status(chip, status, chip->state.regs.config);
	if (ret)
		return ret;

	chip->state.wanted_srwd = srwd;
	return 0;
}

/* The chip may have been reset, and the cached registers are fresh. */
int mx25_rewrite_volatile_bits(struct mx25_chip *chip)
{
	struct mx25_state *state = &chip->state;
	u8 status = state->regs.status;
	bool refused;
	int ret;

	/* A reset clears DC, so another bus master must have set this value. Keep it if usable. */
	if (mx25_dc(chip) && !chip->board.configure_dc &&
	    mx25_has_whole_dummy_bytes(chip->part, chip->bus.plain_read, mx25_dc(chip))) {
		state->boot_dc = mx25_dc(chip);
		state->wanted_dc = state->boot_dc;
	}

	if (mx25_has(chip, MX25_VOLATILE_STATUS) && state->wanted_srwd)
		status |= MX25_SR_SRWD;

	ret = mx25_try_write_dc(chip, status, state->wanted_dc, &refused);
	if (!refused)
		return ret;

	dev_warn(chip->dev, "cannot set DC or SRWD again: continuing without them\n");
	return 0;
}

/* Write @status, and put DC back as it was found, also after any later reset of the chip. */
int mx25_write_boot_dc(struct mx25_chip *chip, u8 status)
{
	bool refused;

	chip->state.wanted_dc = chip->state.boot_dc;

	return mx25_try_write_dc(chip, status, chip->state.boot_dc, &refused);
}

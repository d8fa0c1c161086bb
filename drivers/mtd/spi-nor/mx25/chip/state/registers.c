// SPDX-License-Identifier: GPL-2.0
/* The status, configuration and security registers. */

#include <linux/string.h>

#include "../chip.h"

static int mx25_read_each_register(struct mx25_chip *chip, struct mx25_registers *regs)
{
	int ret;

	ret = mx25_read_register(chip, MX25_RDSR, &regs->status);
	if (ret)
		return ret;

	if (mx25_has(chip, MX25_HAS_CONFIG_REG)) {
		ret = mx25_read_register(chip, MX25_RDCR, &regs->config);
		if (ret)
			return ret;
	}

	if (mx25_has(chip, MX25_HAS_SECURITY_REG))
		return mx25_read_register(chip, MX25_RDSCUR, &regs->security);

	return 0;
}

static int mx25_compare_reads(struct mx25_chip *chip, u8 opcode, u8 first, u8 second)
{
	if (first == second)
		return 0;

	dev_err_ratelimited(chip->dev,
			    "command %02Xh read %02Xh, then %02Xh: check the wiring and the clock\n",
			    opcode, first, second);
	mx25_count_bus_error(chip);
	return MX25_SETTINGS_LOST;
}

static int mx25_confirm_registers(struct mx25_chip *chip, const struct mx25_registers *first)
{
	struct mx25_registers again = {};

	return mx25_read_each_register(chip, &again) ?:
	       mx25_compare_reads(chip, MX25_RDSR, first->status, again.status) ?:
	       mx25_compare_reads(chip, MX25_RDCR, first->config, again.config) ?:
	       mx25_compare_reads(chip, MX25_RDSCUR, first->security, again.security);
}

/*
 * The values will be cached and perhaps written back. Two lost reads would agree with each other,
 * so there are three. A brown-out that corrupts them all also corrupts the ID among them.
 */
static int mx25_update_cache(struct mx25_chip *chip)
{
	struct mx25_registers regs = {};
	int ret;

	ret = mx25_read_each_register(chip, &regs) ?: mx25_check_id(chip) ?:
	      mx25_confirm_registers(chip, &regs) ?: mx25_confirm_registers(chip, &regs);
	if (ret)
		return ret;

	regs.status &= ~(MX25_SR_WIP | MX25_SR_WEL);
	regs.security &= MX25_SCUR_FACTORY | MX25_SCUR_LDSO |
			 (chip->part->flags & MX25_HAS_WPSEL ? MX25_SCUR_WPSEL : 0);
	chip->state.regs = regs;
	return 0;
}

/**
 * mx25_read_registers() - fill the cached registers, but never from a dead bus
 * @chip: the chip
 *
 * The caller must then update the locks and the modes to match the registers.
 *
 * Context: The device's mutex is held, and the chip is idle.
 * Return: 0 or an errno.
 */
int mx25_read_registers(struct mx25_chip *chip)
{
	int ret = mx25_update_cache(chip);

	if (!ret)
		chip->state.regs_stale = false;

	return ret;
}

/* Fill the cached registers anew. Returns MX25_SETTINGS_LOST if that has changed them. */
int mx25_refresh_registers(struct mx25_chip *chip)
{
	struct mx25_registers cached = chip->state.regs;
	int ret;

	ret = mx25_update_cache(chip);
	if (ret)
		return ret;

	return memcmp(&cached, &chip->state.regs, sizeof(cached)) ? MX25_SETTINGS_LOST : 0;
}

/* These two return MX25_SETTINGS_LOST if the register differs from the cached one. */
int mx25_check_status(struct mx25_chip *chip)
{
	u8 status;
	int ret;

	ret = mx25_read_register(chip, MX25_RDSR, &status);
	if (ret)
		return ret;

	return (status & ~MX25_SR_WEL) == chip->state.regs.status ? 0 : MX25_SETTINGS_LOST;
}

int mx25_check_config(struct mx25_chip *chip)
{
	u8 config;
	int ret;

	ret = mx25_read_register(chip, MX25_RDCR, &config);
	if (ret)
		return ret;

	return config == chip->state.regs.config ? 0 : MX25_SETTINGS_LOST;
}

static int mx25_write_and_read_back(struct mx25_chip *chip, enum mx25_operation_kind kind,
				    const struct spi_mem_op *op)
{
	int ret;

	ret = mx25_run_operation(chip, kind, op);
	if (!ret)
		ret = mx25_update_cache(chip);
	if (ret)
		chip->state.regs_stale = true;

	return ret;
}

static bool mx25_registers_are(const struct mx25_chip *chip, u8 status, u8 config)
{
	return chip->state.regs.status == status && chip->state.regs.config == config;
}

/**
 * mx25_try_write_status() - send WRSR if a register must change, and read it back
 * @chip: the chip
 * @status: the status register, without WIP and WEL
 * @config: the configuration register, or 0 if the part has none
 * @refused: is set if the write failed although the chip and the bus work
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, -EPERM if SRWD and WP# freeze the register, or another errno.
 */
int mx25_try_write_status(struct mx25_chip *chip, u8 status, u8 config, bool *refused)
{
	const struct mx25_registers old = chip->state.regs;
	/* TB cannot be cleared, so it is sent as 1 only in order to set it. */
	const u8 data[] = { status, config & ~(old.config & MX25_CR_TB) };
	unsigned int len = config == old.config ? 1 : 2;
	struct spi_mem_op op = MX25_WRITE_REGISTER_OP(MX25_WRSR, len, data);
	int ret, tries = MX25_SEND_TRIES;

	*refused = false;
	if (mx25_registers_are(chip, status, config))
		return 0;

	/* If nothing at all has changed, the command may have been lost. */
	do {
		chip->state.status_writes++;
		ret = mx25_write_and_read_back(chip, MX25_WRITE_STATUS, &op);
		if (ret || mx25_registers_are(chip, status, config))
			return ret;
	} while (mx25_registers_are(chip, old.status, old.config) && --tries);

	/* If a register has changed unexpectedly, the locks and the modes must be updated. */
	if (!mx25_registers_are(chip, old.status, old.config))
		chip->state.regs_stale = true;

	*refused = true;
	if (mx25_wp_can_freeze(old.status)) {
		dev_err_ratelimited(chip->dev,
				    "the status register is frozen by SRWD: drive WP# high to change it\n");
		return -EPERM;
	}

	dev_err_ratelimited(chip->dev,
			    "wrote status %02Xh and configuration %02Xh, but read back %02Xh and %02Xh\n",
			    status, config, chip->state.regs.status, chip->state.regs.config);
	return -EIO;
}

/* Like mx25_try_write_status(), for callers that treat a refusal like any other error. */
int mx25_write_status(struct mx25_chip *chip, u8 status, u8 config)
{
	bool refused;

	return mx25_try_write_status(chip, status, config, &refused);
}

/**
 * mx25_write_security() - set a one-time bit of the security register, and read it back
 * @chip: the chip
 * @opcode: WRSCUR or WPSEL
 * @bit: the bit that this command sets
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_write_security(struct mx25_chip *chip, u8 opcode, u8 bit)
{
	struct spi_mem_op op = MX25_COMMAND_OP(opcode);
	int ret;

	ret = mx25_write_and_read_back(chip, MX25_WRITE_SECURITY, &op);
	if (ret || chip->state.regs.security & bit)
		return ret;

	dev_err_ratelimited(chip->dev, "command %02Xh did not set its bit in the security register\n",
			    opcode);
	return MX25_SETTINGS_LOST;
}

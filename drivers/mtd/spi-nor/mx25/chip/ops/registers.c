// SPDX-License-Identifier: GPL-2.0
/* The status, configuration and security registers. */

#include "ops.h"

struct mx25_registers {
	u8 status;
	u8 config;
	u8 security;
};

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
	chip->statistics.bus_errors++;
	return MX25_SETTINGS_LOST;
}

/**
 * mx25_read_registers() - update the copies of the registers, but never from a dead bus
 * @chip: the chip
 *
 * They will be remembered, and perhaps written back, so they are read twice. The ID
 * comes between, where a dip of the power that spoils both reads cannot miss it.
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_read_registers(struct mx25_chip *chip)
{
	struct mx25_registers first = {}, regs = {};
	int ret;

	ret = mx25_read_each_register(chip, &first);
	if (ret)
		return ret;

	ret = mx25_check_present(chip);
	if (ret)
		return ret;

	ret = mx25_read_each_register(chip, &regs);
	if (ret)
		return ret;

	if (mx25_compare_reads(chip, MX25_RDSR, first.status, regs.status) ||
	    mx25_compare_reads(chip, MX25_RDCR, first.config, regs.config) ||
	    mx25_compare_reads(chip, MX25_RDSCUR, first.security, regs.security))
		return MX25_SETTINGS_LOST;

	chip->status = regs.status & ~(MX25_SR_WIP | MX25_SR_WEL);
	chip->config = regs.config;
	chip->security = regs.security & (MX25_SCUR_FACTORY | MX25_SCUR_LDSO |
			 (chip->part->flags & MX25_HAS_WPSEL ? MX25_SCUR_WPSEL : 0));
	return 0;
}

/* Write a register, and read them all back. Until then the copies are in doubt. */
static int mx25_write_and_read_back(struct mx25_chip *chip, enum mx25_op kind,
				    struct spi_mem_op *op, const u8 *data)
{
	bool were_stale = chip->copies_stale;
	int ret;

	chip->copies_stale = true;
	ret = mx25_op_run(chip, kind, op, data);
	if (ret)
		return ret;

	ret = mx25_read_registers(chip);
	if (ret)
		return ret;

	chip->copies_stale = were_stale;
	return 0;
}

static bool mx25_registers_are(const struct mx25_chip *chip, u8 status, u8 config)
{
	return chip->status == status && chip->config == config;
}

/**
 * mx25_write_status() - write those of the two registers that must change, and read them back
 * @chip: the chip
 * @status: the status register, without WIP and WEL
 * @config: the configuration register, or 0 if the part has none
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, an enum mx25_refusal or an errno.
 */
int mx25_write_status(struct mx25_chip *chip, u8 status, u8 config)
{
	/* TB cannot be cleared, so it is sent as 1 only to set it. */
	const u8 data[] = { status, config & ~(chip->config & MX25_CR_TB) };
	unsigned int len = config == chip->config ? 1 : 2;
	u8 old_status = chip->status, old_config = chip->config;
	bool may_be_frozen = mx25_may_be_frozen(chip);
	int ret, tries = MX25_SEND_TRIES;

	if (mx25_registers_are(chip, status, config))
		return 0;

	/* If nothing at all has changed, the command may have been lost. */
	do {
		struct spi_mem_op op = MX25_WRITE_REGISTER_OP(MX25_WRSR, len, chip->buf->bounce);

		chip->statistics.status_writes++;
		ret = mx25_write_and_read_back(chip, MX25_OP_WRITE_STATUS, &op, data);
		if (ret || mx25_registers_are(chip, status, config))
			return ret;
	} while (mx25_registers_are(chip, old_status, old_config) && --tries);

	/* Something else has changed, and the lock map and the modes have yet to follow. */
	if (!mx25_registers_are(chip, old_status, old_config))
		chip->copies_stale = true;

	if (may_be_frozen) {
		dev_err_ratelimited(chip->dev,
				    "the status register is frozen by SRWD: drive WP# high to change it\n");
		return MX25_FROZEN;
	}

	dev_err_ratelimited(chip->dev,
			    "wrote status %02Xh and configuration %02Xh, but read back %02Xh and %02Xh\n",
			    status, config, chip->status, chip->config);
	return MX25_NOT_TAKEN;
}

/**
 * mx25_write_dc() - write the status register and DC
 * @chip: the chip
 * @status: as for mx25_write_status()
 * @dc: the value of DC
 *
 * Unless the chip has been reset meanwhile, a restore will put back what DC then is.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, an enum mx25_refusal or an errno.
 */
int mx25_write_dc(struct mx25_chip *chip, u8 status, bool dc)
{
	u8 dc_bit = chip->part->dc_bit;
	int ret;

	ret = mx25_write_status(chip, status, (chip->config & ~dc_bit) | (dc ? dc_bit : 0));
	if (!ret || (ret > 0 && !chip->copies_stale))
		chip->wanted.dc = mx25_dc(chip);

	return ret;
}

/**
 * mx25_write_security() - set a one-time bit of the security register, and read it back
 * @chip: the chip
 * @opcode: WRSCUR or WPSEL
 * @bit: the bit that it sets
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0 or an errno.
 */
int mx25_write_security(struct mx25_chip *chip, u8 opcode, u8 bit)
{
	struct spi_mem_op op = MX25_COMMAND_OP(opcode);
	int ret;

	ret = mx25_write_and_read_back(chip, MX25_OP_WRITE_SECURITY, &op, NULL);
	if (ret || chip->security & bit)
		return ret;

	dev_err_ratelimited(chip->dev, "command %02Xh did not set its bit in the security register\n",
			    opcode);
	return MX25_SETTINGS_LOST;
}

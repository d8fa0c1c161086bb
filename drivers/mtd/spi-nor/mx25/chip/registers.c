// SPDX-License-Identifier: GPL-2.0
/* The status, configuration and security registers. */

#include "registers.h"

/* A value that will be remembered, and perhaps written back, is read twice. */
static int mx25_read_twice(struct mx25_chip *chip, u8 opcode, u8 *value)
{
	u8 again;
	int ret;

	ret = mx25_read_register(chip, opcode, value);
	if (ret)
		return ret;

	ret = mx25_read_register(chip, opcode, &again);
	if (ret || *value == again)
		return ret;

	dev_err_ratelimited(chip->dev,
			    "command %02Xh read %02Xh, then %02Xh: check the wiring and the clock\n",
			    opcode, *value, again);
	return -EIO;
}

/**
 * mx25_read_registers() - update the copies of the registers, but never from a dead bus
 * @chip: the chip
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_read_registers(struct mx25_chip *chip)
{
	u8 status, config = 0, security = 0;
	int ret;

	ret = mx25_read_twice(chip, MX25_RDSR, &status);
	if (ret)
		return ret;

	if (mx25_has(chip, MX25_HAS_CONFIG_REG)) {
		ret = mx25_read_twice(chip, MX25_RDCR, &config);
		if (ret)
			return ret;
	}

	if (mx25_has(chip, MX25_HAS_SECURITY_REG)) {
		ret = mx25_read_twice(chip, MX25_RDSCUR, &security);
		if (ret)
			return ret;
	}

	ret = mx25_check_present(chip);
	if (ret)
		return ret;

	chip->status = status & ~(MX25_SR_WIP | MX25_SR_WEL);
	chip->config = config;
	chip->security = security & (MX25_SCUR_FACTORY | MX25_SCUR_LDSO |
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
	struct spi_mem_op op = MX25_WRITE_REGISTER_OP(MX25_WRSR, config == chip->config ? 1 : 2,
						      chip->bounce);
	u8 old_status = chip->status, old_config = chip->config;
	bool may_be_frozen = mx25_may_be_frozen(chip);
	int ret;

	if (mx25_registers_are(chip, status, config))
		return 0;

	ret = mx25_write_and_read_back(chip, MX25_OP_WRITE_STATUS, &op, data);
	if (ret || mx25_registers_are(chip, status, config))
		return ret;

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
 * Whatever DC then is, is what a restore will put back.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0, an enum mx25_refusal or an errno.
 */
int mx25_write_dc(struct mx25_chip *chip, u8 status, bool dc)
{
	u8 dc_bit = chip->part->dc_bit;
	int ret;

	ret = mx25_write_status(chip, status, (chip->config & ~dc_bit) | (dc ? dc_bit : 0));
	if (ret >= 0)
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
	return -EIO;
}

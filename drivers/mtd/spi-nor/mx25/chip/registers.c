// SPDX-License-Identifier: GPL-2.0
/*
 * The status, configuration and security registers. After a write that failed,
 * chip->stale tells a bus or chip that is out of order from a plain refusal.
 */

#include "chip.h"

/* A value that will be remembered, and perhaps written back, is read twice. */
static int mx25_read_twice(struct mx25_chip *chip, u8 opcode, u8 *value)
{
	u8 again;
	int ret;

	ret = mx25_read_register(chip, opcode, value) ?: mx25_read_register(chip, opcode, &again);
	if (ret || *value == again)
		return ret;

	dev_err_ratelimited(chip->dev,
			    "command %02Xh read %02Xh, then %02Xh: check the wiring and the clock\n",
			    opcode, *value, again);
	return -EIO;
}

/* Update the copies of the registers, but never from a dead bus. */
int mx25_read_registers(struct mx25_chip *chip)
{
	u8 status, config = 0, security = 0;
	int ret;

	ret = mx25_read_twice(chip, MX25_RDSR, &status);
	if (!ret && mx25_has(chip, MX25_HAS_CONFIG_REG))
		ret = mx25_read_twice(chip, MX25_RDCR, &config);
	if (!ret && mx25_has(chip, MX25_HAS_SECURITY_REG))
		ret = mx25_read_twice(chip, MX25_RDSCUR, &security);
	if (!ret)
		ret = mx25_check_present(chip);
	if (ret)
		return ret;

	chip->status = status & ~(MX25_SR_WIP | MX25_SR_WEL);
	chip->config = config;
	chip->security = security & (MX25_SCUR_FACTORY | MX25_SCUR_LDSO |
				     (chip->part->flags & MX25_HAS_WPSEL ? MX25_SCUR_WPSEL : 0));
	return 0;
}

/* Read the registers, and update all that follows from them. */
int mx25_reread_settings(struct mx25_chip *chip)
{
	int ret = mx25_read_registers(chip) ?: mx25_adopt_hardware_locks(chip) ?: mx25_io_follow(chip);

	chip->stale = ret;
	return ret;
}

/* Write those of the two registers that must change, and read them back. */
int mx25_write_status(struct mx25_chip *chip, u8 status, u8 config)
{
	/* TB cannot be cleared, so it is sent as 1 only to set it. */
	const u8 data[] = { status, config & ~(chip->config & MX25_CR_TB) };
	struct spi_mem_op op = MX25_WRITE_REGISTER_OP(MX25_WRSR, config == chip->config ? 1 : 2,
						      chip->bounce);
	bool may_be_frozen = mx25_may_be_frozen(chip);
	int ret;

	if (status == chip->status && config == chip->config)
		return 0;

	chip->stale = true;
	ret = mx25_op_run(chip, MX25_OP_WRITE_STATUS, &op, data) ?: mx25_reread_settings(chip);
	if (ret || (status == chip->status && config == chip->config))
		return ret;

	if (may_be_frozen) {
		dev_err_ratelimited(chip->dev,
				    "the status register is frozen by SRWD: drive WP# high to change it\n");
		return -EPERM;
	}

	dev_err_ratelimited(chip->dev,
			    "wrote status %02Xh and configuration %02Xh, but read back %02Xh and %02Xh\n",
			    status, config, chip->status, chip->config);
	return -EIO;
}

int mx25_write_dc(struct mx25_chip *chip, u8 status, bool dc)
{
	u8 dc_bit = chip->part->dc_bit;

	return mx25_write_status(chip, status, (chip->config & ~dc_bit) | (dc ? dc_bit : 0));
}

/* Send WRSCUR or WPSEL, and see that its one-time @bit is then set. */
int mx25_write_security(struct mx25_chip *chip, u8 opcode, u8 bit)
{
	struct spi_mem_op op = MX25_COMMAND_OP(opcode);
	int ret;

	chip->stale = true;
	ret = mx25_op_run(chip, MX25_OP_WRITE_SECURITY, &op, NULL) ?: mx25_ensure_usable(chip);
	if (ret || chip->security & bit)
		return ret;

	dev_err_ratelimited(chip->dev, "command %02Xh did not set its bit in the security register\n",
			    opcode);
	return -EIO;
}

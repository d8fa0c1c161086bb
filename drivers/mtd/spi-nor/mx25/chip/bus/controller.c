// SPDX-License-Identifier: GPL-2.0
/* Which of a part's features the controller can drive. Some know only a few opcodes. */

#include "bus.h"

/*
 * Each command, and the feature that needs it. Reads, programs, the larger
 * erases, deep power-down and ABh are asked about where they are chosen.
 */
static const struct mx25_need {
	struct spi_mem_op op;
	u32 feature;
} mx25_needs[] = {
	{ MX25_READ_REGISTER_OP(MX25_RDID, MX25_ID_LEN, NULL) },
	{ MX25_READ_REGISTER_OP(MX25_RDSR, 1, NULL) },
	{ MX25_WRITE_REGISTER_OP(MX25_WRSR, 1, NULL) },
	{ MX25_COMMAND_OP(MX25_WREN) },
	{ MX25_COMMAND_OP(MX25_WRDI) },
	{ MX25_ADDRESS_OP(MX25_SE, 0) },
	{ MX25_READ_REGISTER_OP(MX25_RDCR, 1, NULL),	MX25_HAS_CONFIG_REG },
	{ MX25_WRITE_REGISTER_OP(MX25_WRSR, 2, NULL),	MX25_HAS_CONFIG_REG },
	{ MX25_READ_REGISTER_OP(MX25_RDSCUR, 1, NULL),	MX25_HAS_SECURITY_REG },
	{ MX25_COMMAND_OP(MX25_CLSR),			MX25_HAS_CLSR },
	{ MX25_COMMAND_OP(MX25_ENSO),			MX25_HAS_OTP },
	{ MX25_COMMAND_OP(MX25_EXSO),			MX25_HAS_OTP },
	{ MX25_COMMAND_OP(MX25_WRSCUR),			MX25_HAS_OTP },
	{ MX25_RDBLOCK_OP(0, NULL),			MX25_HAS_WPSEL },
	{ MX25_ADDRESS_OP(MX25_SBLK, 0),		MX25_HAS_WPSEL },
	{ MX25_ADDRESS_OP(MX25_SBULK, 0),		MX25_HAS_WPSEL },
	{ MX25_COMMAND_OP(MX25_GBLK),			MX25_HAS_WPSEL },
	{ MX25_COMMAND_OP(MX25_GBULK),			MX25_HAS_WPSEL },
	{ MX25_COMMAND_OP(MX25_WPSEL),			MX25_HAS_WPSEL },
	{ MX25_COMMAND_OP(MX25_SUSPEND),		MX25_HAS_SUSPEND },
	{ MX25_COMMAND_OP(MX25_RESUME),			MX25_HAS_SUSPEND },
	{ MX25_WRITE_REGISTER_OP(MX25_SBL, 1, NULL),	MX25_HAS_BURST_WRAP },
	{ MX25_COMMAND_OP(MX25_END_ENHANCE),		MX25_HAS_ENHANCE },
};

#define MX25_NEEDS_END	(mx25_needs + ARRAY_SIZE(mx25_needs))

/**
 * mx25_require_commands() - fail unless the controller has the commands needed
 * @chip: the chip
 * @features: MX25_HAS_* flags, whose commands count beside those that every part needs
 *
 * Context: The device's lock is held.
 * Return: 0, or -ENODEV after a line that names the opcode.
 */
int mx25_require_commands(struct mx25_chip *chip, u32 features)
{
	const struct mx25_need *need;

	for (need = mx25_needs; need < MX25_NEEDS_END; need++) {
		if (need->feature & ~features || mx25_supports_op(chip, need->op))
			continue;

		dev_err(chip->dev, "the controller cannot send command %02Xh: only plain spi-nor can drive this chip\n",
			need->op.cmd.opcode);
		return -ENODEV;
	}

	return 0;
}

/**
 * mx25_check_controller() - find out which features of an identified chip can be driven
 * @chip: the chip
 *
 * Without its registers there is no telling what is protected; every other feature can
 * be done without.
 *
 * Context: The device's lock is held.
 * Return: as mx25_require_commands().
 */
int mx25_check_controller(struct mx25_chip *chip)
{
	u32 flags = chip->part->flags;
	const struct mx25_need *need;

	for (need = mx25_needs; need < MX25_NEEDS_END; need++)
		if (need->feature & flags && !mx25_supports_op(chip, need->op))
			chip->lacking |= need->feature;

	/* Flags that cannot be cleared say nothing of the next operation. */
	if (chip->lacking & MX25_HAS_CLSR)
		chip->lacking |= MX25_HAS_FAIL_FLAGS;

	return mx25_require_commands(chip, flags & (MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG));
}

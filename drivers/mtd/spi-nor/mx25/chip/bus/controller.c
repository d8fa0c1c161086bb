// SPDX-License-Identifier: GPL-2.0
/* What the controller can do. Some know only a few opcodes, and some claim more than they do. */

#include <linux/gfp.h>
#include <linux/minmax.h>

#include <compat/units.h>

#include "../chip.h"

/*
 * Each command, and the feature that needs it. Reads, 4PP, the larger erases, deep
 * power-down and ABh are not listed: the code that chooses them asks the controller itself.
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
	{ MX25_BYTE_PP_OP(MX25_PP, MX25_ADDR_LEN, 0, NULL) },
	{ MX25_ADDRESS_OP(MX25_SE, MX25_ADDR_LEN, 0) },
	{ MX25_BYTE_PP_OP(MX25_PP4B, 4, 0, NULL),	MX25_HAS_4B_OPCODES },
	{ MX25_ADDRESS_OP(MX25_SE4B, 4, 0),		MX25_HAS_4B_OPCODES },
	{ MX25_READ_REGISTER_OP(MX25_RDCR, 1, NULL),	MX25_HAS_CONFIG_REG },
	{ MX25_WRITE_REGISTER_OP(MX25_WRSR, 2, NULL),	MX25_HAS_CONFIG_REG },
	{ MX25_READ_REGISTER_OP(MX25_RDSCUR, 1, NULL),	MX25_HAS_SECURITY_REG },
	{ MX25_COMMAND_OP(MX25_CLSR),			MX25_HAS_CLSR },
	{ MX25_COMMAND_OP(MX25_ENSO),			MX25_HAS_OTP },
	{ MX25_COMMAND_OP(MX25_EXSO),			MX25_HAS_OTP },
	{ MX25_COMMAND_OP(MX25_WRSCUR),			MX25_HAS_OTP },
	{ MX25_RDBLOCK_OP(0, NULL),			MX25_HAS_SBLK },
	{ MX25_ADDRESS_OP(MX25_SBLK, MX25_ADDR_LEN, 0),	MX25_HAS_SBLK },
	{ MX25_ADDRESS_OP(MX25_SBULK, MX25_ADDR_LEN, 0), MX25_HAS_SBLK },
	{ MX25_READ_PROTECTION_BIT_OP(MX25_RDDPB, 0, NULL), MX25_HAS_DPB },
	{ MX25_READ_PROTECTION_BIT_OP(MX25_RDSPB, 0, NULL), MX25_HAS_DPB },
	{ MX25_WRDPB_OP(0, NULL),			MX25_HAS_DPB },
	{ MX25_COMMAND_OP(MX25_GBLK),			MX25_HAS_WPSEL },
	{ MX25_COMMAND_OP(MX25_GBULK),			MX25_HAS_WPSEL },
	{ MX25_COMMAND_OP(MX25_WPSEL),			MX25_HAS_WPSEL },
	{ MX25_COMMAND_OP(MX25_SUSPEND),		MX25_HAS_SUSPEND },
	{ MX25_COMMAND_OP(MX25_RESUME),			MX25_HAS_SUSPEND },
	{ MX25_WRITE_REGISTER_OP(MX25_SBL, 1, NULL),	MX25_HAS_BURST_WRAP },
	{ MX25_COMMAND_OP(MX25_END_ENHANCE),		MX25_HAS_ENHANCE },
};

#define MX25_NEEDS_END	(mx25_needs + ARRAY_SIZE(mx25_needs))

/* The caller must call mx25_bus_exit() even if this fails. */
int mx25_bus_init(struct mx25_chip *chip)
{
	struct mx25_bus *bus = &chip->bus;

	bus->clock.board_hz = chip->mem->spi->max_speed_hz;
	bus->bounce = alloc_pages_exact(MX25_BOUNCE_SIZE, GFP_KERNEL);

	return bus->bounce ? 0 : -ENOMEM;
}

void mx25_bus_exit(struct mx25_chip *chip)
{
	mx25_unmap(chip);
	mx25_clock_restore(chip);
	if (chip->bus.bounce)
		free_pages_exact(chip->bus.bounce, MX25_BOUNCE_SIZE);
}

/* Return the clocks that @op takes to move @len bytes, or 0 if the controller cannot send it. */
u32 mx25_transfer_clocks(const struct mx25_chip *chip, struct spi_mem_op op, u32 len)
{
	u32 header = BITS_PER_BYTE +
		     (op.addr.nbytes + op.dummy.nbytes) * BITS_PER_BYTE / op.addr.buswidth;

	op.data.nbytes = len;
	op.data.buf.in = chip->bus.bounce;
	if (mx25_fit_op(chip, &op) || !mx25_supports_op(chip, op))
		return 0;

	return DIV_ROUND_UP(len, op.data.nbytes) * header + len * BITS_PER_BYTE / op.data.buswidth;
}

bool mx25_supports_mode(const struct mx25_chip *chip, const struct mx25_mode *mode, u8 dc)
{
	return mx25_has_whole_dummy_bytes(chip->part, mode, dc) &&
	       mx25_transfer_clocks(chip, mx25_mode_op(chip->part, mode, dc), MX25_PAGE_SIZE);
}

/**
 * mx25_require_commands() - fail unless the controller has the commands needed
 * @chip: the chip
 * @features: MX25_HAS_* flags whose commands are required too, besides the basic commands
 *
 * Context: The device's mutex is held.
 * Return: 0, or -ENODEV after a log message that names the opcode.
 */
int mx25_require_commands(const struct mx25_chip *chip, u32 features)
{
	const struct mx25_need *need;

	for (need = mx25_needs; need < MX25_NEEDS_END; need++) {
		if (need->feature & ~features || mx25_supports_op(chip, need->op))
			continue;

		dev_err(chip->dev, "the controller cannot send command %02Xh%s: only plain spi-nor can drive this chip\n",
			need->op.cmd.opcode,
			need->op.addr.nbytes == 4 ? ", which has four address bytes" : "");
		return -ENODEV;
	}

	return 0;
}

/**
 * mx25_find_lacking_features() - find out which features of an identified chip can be driven
 * @chip: the chip
 *
 * Every feature is optional except the configuration and security registers, which show
 * what is protected, and the four-byte opcodes.
 *
 * Context: The device's mutex is held.
 * Return: as mx25_require_commands().
 */
int mx25_find_lacking_features(struct mx25_chip *chip)
{
	u32 flags = chip->part->flags;
	const struct mx25_need *need;

	for (need = mx25_needs; need < MX25_NEEDS_END; need++)
		if (need->feature & flags && !mx25_supports_op(chip, need->op))
			chip->bus.lacking |= need->feature;

	/* Without CLSR the fail flags stay set, and say nothing about later operations. */
	if (chip->bus.lacking & MX25_HAS_CLSR)
		chip->bus.lacking |= MX25_HAS_FAIL_FLAGS;
	if (chip->bus.lacking & (MX25_HAS_SBLK | MX25_HAS_DPB))
		chip->bus.lacking |= MX25_HAS_WPSEL;

	return mx25_require_commands(chip, flags & (MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG |
						    MX25_HAS_4B_OPCODES));
}

/* Some controllers claim a read, and then refuse it outside their direct mapping. */
static void mx25_try_unmapped_read(struct mx25_chip *chip, const struct mx25_mode *mode)
{
	u8 byte;

	chip->bus.unmapped_read = mode;
	if (mx25_read_all(chip, MX25_PATH_UNMAPPED, 0, 1, &byte) == -EINVAL)
		chip->bus.unmapped_read = NULL;
}

/**
 * mx25_find_plain_reads() - find the reads on one data line, and select the mapped one
 * @chip: the chip
 * @dc: its DC value
 *
 * Context: The device's mutex is held, and the chip is idle.
 * Return: 0, or -EINVAL if the controller has no read that is legal at the clock.
 */
int mx25_find_plain_reads(struct mx25_chip *chip, u8 dc)
{
	const struct mx25_mode *fast = MX25_MODE(FAST_READ), *slow = MX25_MODE(READ);
	u32 slow_hz = mx25_max_hz(chip->part, slow, dc);
	struct mx25_bus *bus = &chip->bus;

	/* READ saves eight clocks, but a controller that ignores the clock may overclock it. */
	bus->plain_read = mx25_supports_mode(chip, fast, dc) ? fast : slow;
	mx25_select_read(chip, bus->plain_read, dc);

	if (bus->plain_read == fast)
		mx25_try_unmapped_read(chip, fast);
	if (!bus->unmapped_read && slow_hz >= bus->clock.hz && mx25_supports_mode(chip, slow, dc))
		mx25_try_unmapped_read(chip, slow);

	if (!bus->unmapped_read)
		bus->lacking |= MX25_HAS_OTP | MX25_HAS_SUSPEND;

	if (bus->unmapped_read == bus->plain_read ||
	    (!mx25_map_reads(chip) && !mx25_mapping_desc(&bus->read)->nodirmap))
		return 0;

	if (!bus->unmapped_read)
		return dev_err_probe(chip->dev, -EINVAL,
				     "the controller refuses command %02Xh, and READ needs a spi-max-frequency of %u MHz or less\n",
				     mx25_mode_opcode(chip->part, fast),
				     slow_hz / (u32)HZ_PER_MHZ);

	bus->plain_read = bus->unmapped_read;
	mx25_select_read(chip, bus->plain_read, dc);
	return 0;
}

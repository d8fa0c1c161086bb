// SPDX-License-Identifier: GPL-2.0
/* Single commands on the bus. */

#include <linux/string.h>

#include <compat/spi-mem.h>

#include "../chip.h"

void mx25_count_bus_error(struct mx25_chip *chip)
{
	chip->bus.errors++;
}

/*
 * Log and count a controller's error, and turn it into one that users of MTD understand. They
 * treat "not supported" as success, and retry for ever after "busy", so both become EIO.
 */
int mx25_controller_result(struct mx25_chip *chip, int ret)
{
	/* Some controllers say with EINVAL that they lack a command. */
	if (ret && ret != -EINVAL) {
		dev_err_ratelimited(chip->dev, "the controller has failed a transfer (%pe)\n",
				    ERR_PTR(ret));
		mx25_count_bus_error(chip);
	}

	if (compat_unsupported(ret) || ret == -EBUSY || ret == -EAGAIN || ret == MX25_SETTINGS_LOST)
		return -EIO;

	return ret;
}

/* Some controllers take any command with an address and a buffer for a program. */
static void mx25_use_bounce_buffer(const struct mx25_chip *chip, struct spi_mem_op *op)
{
	op->data.buf.in = op->data.nbytes ? chip->bus.bounce : NULL;
}

/* This is only what the controller claims. @op is passed by value, as spi-mem writes to it. */
bool mx25_supports_op(const struct mx25_chip *chip, struct spi_mem_op op)
{
	mx25_use_bounce_buffer(chip, &op);

	return spi_mem_supports_op(chip->mem, &op);
}

bool mx25_supports_command(const struct mx25_chip *chip, u8 opcode)
{
	return mx25_supports_op(chip, (struct spi_mem_op)MX25_COMMAND_OP(opcode));
}

/* The caller fills in the address, the length and the buffer. */
struct spi_mem_op mx25_mode_op(const struct mx25_part *part, const struct mx25_mode *mode, u8 dc)
{
	u8 opcode = mx25_mode_opcode(part, mode), addr_len = mx25_addr_len(part);
	u8 dummy_bytes = mx25_dummy_cycles(part, mode, dc) * mode->addr_lines / BITS_PER_BYTE;
	struct spi_mem_op read = SPI_MEM_OP(SPI_MEM_OP_CMD(opcode, 1),
					    SPI_MEM_OP_ADDR(addr_len, 0, mode->addr_lines),
					    SPI_MEM_OP_DUMMY(dummy_bytes, mode->addr_lines),
					    SPI_MEM_OP_DATA_IN(0, NULL, mode->data_lines));
	struct spi_mem_op program = SPI_MEM_OP(SPI_MEM_OP_CMD(opcode, 1),
					       SPI_MEM_OP_ADDR(addr_len, 0, mode->addr_lines),
					       SPI_MEM_OP_NO_DUMMY,
					       SPI_MEM_OP_DATA_OUT(0, NULL, mode->data_lines));

	return mode->programs ? program : read;
}

/* Shorten @op to what the controller can move at once. */
int mx25_fit_op(const struct mx25_chip *chip, struct spi_mem_op *op)
{
	return spi_mem_adjust_op_size(chip->mem, op) || !op->data.nbytes ? -EIO : 0;
}

/**
 * mx25_exec_op() - send one command, with at most a page of data
 * @chip: the chip
 * @op: the command; its data may be anywhere in memory
 *
 * Context: The device's mutex is held.
 * Return: 0 or an errno.
 */
int mx25_exec_op(struct mx25_chip *chip, const struct spi_mem_op *op)
{
	struct spi_mem_op bounced = *op;
	int ret;

	mx25_assert_mutex_held(chip);

	mx25_use_bounce_buffer(chip, &bounced);
	if (op->data.dir == SPI_MEM_DATA_OUT)
		memcpy(chip->bus.bounce, op->data.buf.out, op->data.nbytes);

	ret = spi_mem_exec_op(chip->mem, &bounced);
	if (op->data.dir == SPI_MEM_DATA_IN)
		memcpy(op->data.buf.in, chip->bus.bounce, op->data.nbytes);

	return mx25_controller_result(chip, ret);
}

int mx25_send_command(struct mx25_chip *chip, u8 opcode)
{
	struct spi_mem_op op = MX25_COMMAND_OP(opcode);

	return mx25_exec_op(chip, &op);
}

/* For commands that only recover the chip from a rare state, and so can be left out. */
int mx25_send_if_supported(struct mx25_chip *chip, u8 opcode)
{
	return mx25_supports_command(chip, opcode) ? mx25_send_command(chip, opcode) : 0;
}

/*
 * After four address bytes it takes ten clocks of ones, and not eight, to reach the mode bits.
 * Any command wakes an MX25V512F, so the first is followed by a pause of @wake_us.
 */
int mx25_end_enhance_mode(struct mx25_chip *chip, u32 wake_us)
{
	const u8 ones = 0xff;
	struct spi_mem_op longer = MX25_WRITE_REGISTER_OP(MX25_END_ENHANCE, 1, &ones);
	int ret;

	ret = mx25_send_if_supported(chip, MX25_END_ENHANCE);
	mx25_pause(wake_us);
	if (ret || (chip->part && !(chip->part->flags & MX25_HAS_4B_OPCODES)))
		return ret;

	return mx25_supports_op(chip, longer) ? mx25_exec_op(chip, &longer) : 0;
}

int mx25_read_register(struct mx25_chip *chip, u8 opcode, u8 *value)
{
	struct spi_mem_op op = MX25_READ_REGISTER_OP(opcode, 1, value);

	return mx25_exec_op(chip, &op);
}

/* The datasheets speak of one bit, but Macronix's models answer FFh for a locked unit. */
static int mx25_read_bit(struct mx25_chip *chip, struct spi_mem_op op, bool *set)
{
	u8 answer;
	int ret;

	op.data.buf.in = &answer;
	ret = mx25_exec_op(chip, &op);
	*set = answer;

	return ret;
}

/* Read the volatile lock of the unit at @addr. */
int mx25_read_lock_bit(struct mx25_chip *chip, u32 addr, bool *locked)
{
	struct spi_mem_op rddpb = MX25_READ_PROTECTION_BIT_OP(MX25_RDDPB, addr, NULL);
	struct spi_mem_op rdblock = MX25_RDBLOCK_OP(addr, NULL);

	return mx25_read_bit(chip, mx25_has(chip, MX25_HAS_DPB) ? rddpb : rdblock, locked);
}

int mx25_read_solid_bit(struct mx25_chip *chip, u32 addr, bool *locked)
{
	struct spi_mem_op rdspb = MX25_READ_PROTECTION_BIT_OP(MX25_RDSPB, addr, NULL);

	return mx25_read_bit(chip, rdspb, locked);
}

static int mx25_read_id_bytes(struct mx25_chip *chip, u8 *id, unsigned int len)
{
	struct spi_mem_op op = MX25_READ_REGISTER_OP(MX25_RDID, len, id);

	return mx25_exec_op(chip, &op);
}

int mx25_read_id(struct mx25_chip *chip, u8 *id)
{
	return mx25_read_id_bytes(chip, id, MX25_ID_LEN);
}

static int mx25_check_id_bytes(struct mx25_chip *chip, unsigned int len)
{
	u8 id[MX25_ID_LEN];
	int ret;

	ret = mx25_read_id_bytes(chip, id, len);
	if (ret || !memcmp(id, chip->part->id, len))
		return ret;

	dev_err_ratelimited(chip->dev,
			    "the chip has stopped answering (ID %*ph): check its power and wiring\n",
			    len, id);
	mx25_count_bus_error(chip);
	return MX25_SETTINGS_LOST;
}

/**
 * mx25_check_id() - check that the chip is present and idle
 * @chip: the chip
 *
 * A dead bus, which no chip drives, reads as all 00h or all FFh, but so do many valid
 * answers. The ID is neither of those, and only an idle chip answers RDID.
 *
 * Context: The device's mutex is held.
 * Return: 0, MX25_SETTINGS_LOST if the ID is wrong, or the controller's error.
 */
int mx25_check_id(struct mx25_chip *chip)
{
	return mx25_check_id_bytes(chip, MX25_ID_LEN);
}

/*
 * Data whose last @byte could come from a dead bus is believed only if the chip answers. File
 * systems make many such reads, so this asks only for the manufacturer's byte of the ID.
 */
int mx25_check_last_byte(struct mx25_chip *chip, u8 byte)
{
	return mx25_is_dead_level(byte) ? mx25_check_id_bytes(chip, 1) : 0;
}

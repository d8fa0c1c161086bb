// SPDX-License-Identifier: GPL-2.0
/* Single commands on the bus. */

#include <linux/string.h>

#include <compat/spi-mem.h>

#include "bus.h"

/*
 * Count a controller's error, and return it fit for users of MTD, who take "not
 * supported" for success, and retry "busy" for ever. ESTALE is the driver's own.
 */
int mx25_bus_errno(struct mx25_chip *chip, int ret)
{
	/* EINVAL is how some controllers say that they lack a command. */
	if (ret && ret != -EINVAL)
		chip->statistics.bus_errors++;

	if (compat_unsupported(ret) || ret == -EBUSY || ret == -EAGAIN || ret == MX25_SETTINGS_LOST)
		return -EIO;

	return ret;
}

/**
 * mx25_supports() - ask the controller about a command
 * @chip: the chip
 * @op: the command, with its address and data
 *
 * The op is a copy, since spi-mem writes to it.
 *
 * Context: The device's lock is held.
 * Return: what the controller claims.
 */
bool mx25_supports(struct mx25_chip *chip, struct spi_mem_op op)
{
	if (op.data.nbytes)
		op.data.buf.in = chip->buf->bounce;

	return spi_mem_supports_op(chip->mem, &op);
}

bool mx25_supports_command(struct mx25_chip *chip, u8 opcode)
{
	return mx25_supports(chip, (struct spi_mem_op)MX25_COMMAND_OP(opcode));
}

/**
 * mx25_exec() - send one command
 * @chip: the chip
 * @op: the command, with its address and data
 *
 * The op cannot be used again: spi-mem writes to it.
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_exec(struct mx25_chip *chip, struct spi_mem_op *op)
{
	mx25_assert_locked(chip);

	return mx25_bus_errno(chip, spi_mem_exec_op(chip->mem, op));
}

int mx25_command(struct mx25_chip *chip, u8 opcode)
{
	struct spi_mem_op op = MX25_COMMAND_OP(opcode);

	return mx25_exec(chip, &op);
}

/* For commands that only get a chip out of a state which it is seldom in. */
int mx25_command_if_supported(struct mx25_chip *chip, u8 opcode)
{
	return mx25_supports_command(chip, opcode) ? mx25_command(chip, opcode) : 0;
}

int mx25_read_register(struct mx25_chip *chip, u8 opcode, u8 *value)
{
	struct spi_mem_op op = MX25_READ_REGISTER_OP(opcode, 1, chip->buf->bounce);
	int ret = mx25_exec(chip, &op);

	*value = chip->buf->bounce[0];
	return ret;
}

static int mx25_read_id_bytes(struct mx25_chip *chip, u8 *id, unsigned int len)
{
	struct spi_mem_op op = MX25_READ_REGISTER_OP(MX25_RDID, len, chip->buf->bounce);
	int ret = mx25_exec(chip, &op);

	memcpy(id, chip->buf->bounce, len);
	return ret;
}

int mx25_read_id(struct mx25_chip *chip, u8 *id)
{
	return mx25_read_id_bytes(chip, id, MX25_ID_LEN);
}

/* Like mx25_check_present(), but it only asks. */
bool mx25_answers(struct mx25_chip *chip)
{
	u8 id[MX25_ID_LEN];

	return !mx25_read_id(chip, id) && !memcmp(id, chip->part->id, sizeof(id));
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
	chip->statistics.bus_errors++;
	return MX25_SETTINGS_LOST;
}

/**
 * mx25_check_present() - see that the chip is there and idle
 * @chip: the chip
 *
 * A dead bus reads as all 00h or all FFh, and so do many true answers. The ID is
 * neither, and only an idle chip gives it.
 *
 * Context: The device's lock is held.
 * Return: 0, a bus error, or -ESTALE with the chip marked as maybe reset.
 */
int mx25_check_present(struct mx25_chip *chip)
{
	return mx25_check_id_bytes(chip, MX25_ID_LEN);
}

/**
 * mx25_check_last_byte() - believe data that ends like a dead bus's only if the chip answers
 * @chip: the chip
 * @byte: the last byte that was read
 *
 * File systems make many such reads, so this takes only the maker's byte of the ID.
 *
 * Context: The device's lock is held.
 * Return: as mx25_check_present().
 */
int mx25_check_last_byte(struct mx25_chip *chip, u8 byte)
{
	return mx25_is_dead_level(byte) ? mx25_check_id_bytes(chip, 1) : 0;
}

static int mx25_check_register(struct mx25_chip *chip, u8 opcode, u8 cached, u8 ignored)
{
	u8 value;
	int ret;

	ret = mx25_read_register(chip, opcode, &value);
	if (ret || (value & ~ignored) == cached)
		return ret;

	return MX25_SETTINGS_LOST;
}

/* These two return -ESTALE, and mark the chip as maybe reset, if the register has changed. */
int mx25_check_status(struct mx25_chip *chip)
{
	return mx25_check_register(chip, MX25_RDSR, chip->status, MX25_SR_WEL);
}

int mx25_check_config(struct mx25_chip *chip)
{
	return mx25_check_register(chip, MX25_RDCR, chip->config, 0);
}

/* These two leave the address, the length and the buffer to the caller. */
struct spi_mem_op mx25_read_op(const struct mx25_mode *mode, bool dc)
{
	u8 dummy_bytes = mode->dummy_cycles[dc] * mode->addr_lines / BITS_PER_BYTE;
	struct spi_mem_op op = SPI_MEM_OP(SPI_MEM_OP_CMD(mode->opcode, 1),
					  SPI_MEM_OP_ADDR(MX25_ADDR_LEN, 0, mode->addr_lines),
					  SPI_MEM_OP_DUMMY(dummy_bytes, mode->addr_lines),
					  SPI_MEM_OP_DATA_IN(0, NULL, mode->data_lines));

	return op;
}

struct spi_mem_op mx25_program_op(const struct mx25_mode *mode)
{
	struct spi_mem_op op = SPI_MEM_OP(SPI_MEM_OP_CMD(mode->opcode, 1),
					  SPI_MEM_OP_ADDR(MX25_ADDR_LEN, 0, mode->addr_lines),
					  SPI_MEM_OP_NO_DUMMY,
					  SPI_MEM_OP_DATA_OUT(0, NULL, mode->data_lines));

	return op;
}

/* Shorten an op to what the controller can move at once. */
int mx25_fit_op(struct mx25_chip *chip, struct spi_mem_op *op)
{
	return spi_mem_adjust_op_size(chip->mem, op) || !op->data.nbytes ? -EIO : 0;
}

/* The datasheets speak of one bit, Macronix's models answer FFh. */
int mx25_read_lock_bit(struct mx25_chip *chip, u32 addr, bool *locked)
{
	struct spi_mem_op op = MX25_RDBLOCK_OP(addr, chip->buf->bounce);
	int ret = mx25_exec(chip, &op);

	*locked = chip->buf->bounce[0];
	return ret;
}

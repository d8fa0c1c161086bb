// SPDX-License-Identifier: GPL-2.0
/*
 * Read commands, aligned so that every controller gets them right. A controller driver's code
 * for unaligned addresses, lengths and buffers is its least tested: one driver drops to a
 * single data line but keeps the dual or quad opcode, and another hangs. So unaligned reads go
 * through the bounce buffer.
 */

#include <linux/minmax.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "../chip.h"

#define MX25_MIN_READ_ALIGNMENT	4
/* A read across the end of a controller's address window also takes little-tested code. */
#define MX25_READ_BOUNDARY	SZ_1M
/* Some controllers let reads of up to 8 bytes bypass their prefetch buffer. */
#define MX25_FLUSH_LEN		16

/* A read command, and the direct mapping that sends it, if any. */
struct mx25_read_command {
	struct spi_mem_op op;
	struct spi_mem_dirmap_desc *desc;
};

static u32 mx25_read_alignment(const struct mx25_chip *chip)
{
	return max_t(u32, chip->mem->spi->controller->dma_alignment, MX25_MIN_READ_ALIGNMENT);
}

/* Set up @read for as much of a range as one command can move. */
static int mx25_size_read(const struct mx25_chip *chip, struct mx25_read_command *read,
			  u32 addr, size_t len, u8 *buf)
{
	u32 alignment = mx25_read_alignment(chip);
	struct spi_mem_op *op = &read->op;
	int ret;

	op->addr.val = addr;
	op->data.nbytes = min_t(size_t, len, MX25_READ_BOUNDARY - addr % MX25_READ_BOUNDARY);
	op->data.buf.in = buf;
	if (read->desc && !read->desc->nodirmap)
		return 0;

	ret = mx25_fit_op(chip, op);
	if (op->data.nbytes > alignment)
		op->data.nbytes = round_down(op->data.nbytes, alignment);

	return ret;
}

/* Sets @len to the length that was read. */
static int mx25_send_read(struct mx25_chip *chip, struct mx25_read_command *read, size_t *len)
{
	struct spi_mem_op *op = &read->op;
	ssize_t got;

	if (!read->desc) {
		*len = op->data.nbytes;
		return mx25_controller_result(chip, spi_mem_exec_op(chip->mem, op));
	}

	got = spi_mem_dirmap_read(read->desc, op->addr.val, op->data.nbytes, op->data.buf.in);
	if (got <= 0)
		return mx25_controller_result(chip, got ?: -EIO);

	*len = got;
	return 0;
}

static int mx25_read_bounced(struct mx25_chip *chip, struct mx25_read_command *read,
			     u32 addr, size_t *len, u8 *buf)
{
	u32 alignment = mx25_read_alignment(chip);
	u32 skip = addr % alignment;
	u8 *bounce = chip->bus.bounce;
	size_t got = 0;
	int ret;

	*len = min_t(size_t, *len, MX25_BOUNCE_SIZE - skip);
	ret = mx25_size_read(chip, read, addr - skip, round_up(skip + *len, alignment), bounce);
	/* Some controllers cut a short read down to one byte, whatever its address. */
	if (!ret && read->op.data.nbytes <= skip) {
		skip = 0;
		ret = mx25_size_read(chip, read, addr, *len, bounce);
	}
	if (ret)
		return ret;

	ret = mx25_send_read(chip, read, &got);
	if (ret)
		return ret;
	if (got <= skip)
		return -EIO;

	*len = min_t(size_t, *len, got - skip);
	memcpy(buf, bounce + skip, *len);
	return 0;
}

static bool mx25_needs_bounce(const struct mx25_chip *chip, u32 addr, size_t len, const u8 *buf)
{
	return !IS_ALIGNED(addr | len | (unsigned long)buf, mx25_read_alignment(chip)) ||
	       !virt_addr_valid(buf) || object_is_on_stack(buf);
}

/**
 * mx25_read_some() - send one read command, and check nothing
 * @chip: the chip
 * @path: what to read, and how
 * @addr: the first byte
 * @len: not 0; is shortened to what the command has read
 * @buf: anywhere in memory. On the mapped path, DMA may write to it directly
 *
 * Context: The device's mutex is held.
 * Return: 0 or an errno.
 */
int mx25_read_some(struct mx25_chip *chip, enum mx25_read_path path, u32 addr, size_t *len,
		   u8 *buf)
{
	struct mx25_read_command read = { .op = MX25_RDSFDP_OP(0) };
	struct mx25_bus *bus = &chip->bus;
	int ret;

	mx25_assert_mutex_held(chip);

	if (path == MX25_PATH_UNMAPPED)
		read.op = mx25_mode_op(chip->part, bus->unmapped_read, bus->dc);
	if (path != MX25_PATH_MAPPED)
		return mx25_read_bounced(chip, &read, addr, len, buf);

	ret = mx25_map_reads(chip);
	if (ret)
		return ret;

	read.op = mx25_mode_op(chip->part, bus->read.mode, bus->dc);
	read.desc = mx25_mapping_desc(&bus->read);
	if (mx25_needs_bounce(chip, addr, *len, buf))
		return mx25_read_bounced(chip, &read, addr, len, buf);

	ret = mx25_size_read(chip, &read, addr, *len, buf);
	if (ret)
		return ret;

	return mx25_send_read(chip, &read, len);
}

/* Like mx25_read_some(), but sends as many commands as it takes to read all @len bytes. */
int mx25_read_all(struct mx25_chip *chip, enum mx25_read_path path, u32 addr, size_t len, u8 *buf)
{
	size_t done, piece;
	int ret;

	for (done = 0; done < len; done += piece) {
		piece = len - done;
		ret = mx25_read_some(chip, path, addr + done, &piece, buf + done);
		if (ret)
			return ret;
	}

	return 0;
}

/*
 * Some controllers prefetch, with or without a direct mapping, and never invalidate that data.
 * A read from the other half of the chip evicts whatever they have prefetched at @addr.
 */
int mx25_flush_prefetch(struct mx25_chip *chip, enum mx25_read_path path, u32 addr)
{
	u32 far = round_down(addr, MX25_SECTOR_SIZE) ^ chip->part->size / 2;
	u8 discarded[MX25_FLUSH_LEN];
	size_t len = sizeof(discarded);

	return mx25_read_some(chip, path, far, &len, discarded);
}

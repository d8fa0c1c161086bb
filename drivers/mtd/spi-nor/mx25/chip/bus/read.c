// SPDX-License-Identifier: GPL-2.0
/*
 * Read commands in the shapes that every controller gets right. Their paths for odd
 * addresses, lengths and buffers are the least tested: one drops to a single data line
 * and keeps the opcode, another hangs. Such reads go through the bounce buffer.
 */

#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "bus.h"

#define MX25_MIN_READ_ALIGNMENT	4
/* A read that crosses the end of a controller's address window takes an odd path too. */
#define MX25_READ_BOUNDARY	SZ_1M
/* Some controllers send reads of up to 8 bytes past their prefetch buffer. */
#define MX25_EVICT_LEN		16

/* A read command, and the direct mapping that sends it, if any. */
struct mx25_read_path {
	struct spi_mem_op op;
	struct spi_mem_dirmap_desc *desc;
};

static u32 mx25_read_alignment(const struct mx25_chip *chip)
{
	return max_t(u32, chip->mem->spi->controller->dma_alignment, MX25_MIN_READ_ALIGNMENT);
}

/* Aim @path at as much of a read as one command can move. */
static int mx25_aim_read(struct mx25_chip *chip, struct mx25_read_path *path,
			 u32 addr, size_t len, u8 *buf)
{
	u32 alignment = mx25_read_alignment(chip);
	struct spi_mem_op *op = &path->op;
	int ret;

	op->addr.val = addr;
	op->data.nbytes = min_t(size_t, len, MX25_READ_BOUNDARY - addr % MX25_READ_BOUNDARY);
	op->data.buf.in = buf;
	if (path->desc && !path->desc->nodirmap)
		return 0;

	ret = mx25_fit_op(chip, op);
	if (op->data.nbytes > alignment)
		op->data.nbytes = round_down(op->data.nbytes, alignment);

	return ret;
}

/* Returns the length that was read, or an errno. */
static ssize_t mx25_send_read(struct mx25_chip *chip, struct mx25_read_path *path)
{
	struct spi_mem_op *op = &path->op;
	ssize_t ret;

	if (!path->desc) {
		ret = mx25_bus_errno(chip, spi_mem_exec_op(chip->mem, op));
		return ret ? ret : (ssize_t)op->data.nbytes;
	}

	ret = spi_mem_dirmap_read(path->desc, op->addr.val, op->data.nbytes, op->data.buf.in);

	return ret > 0 ? ret : mx25_bus_errno(chip, ret ?: -EIO);
}

static ssize_t mx25_read_bounced(struct mx25_chip *chip, struct mx25_read_path *path,
				 u32 addr, size_t len, u8 *buf)
{
	u32 alignment = mx25_read_alignment(chip);
	u32 skip = addr % alignment;
	u8 *bounce = chip->buf->bounce;
	ssize_t ret;

	len = min_t(size_t, len, sizeof(chip->buf->bounce) - skip);
	ret = mx25_aim_read(chip, path, addr - skip, round_up(skip + len, alignment), bounce);
	/* Some controllers cut a short read down to one byte, whatever its address. */
	if (!ret && path->op.data.nbytes <= skip) {
		skip = 0;
		ret = mx25_aim_read(chip, path, addr, len, bounce);
	}
	if (ret)
		return ret;

	ret = mx25_send_read(chip, path);
	if (ret <= (ssize_t)skip)
		return ret < 0 ? ret : -EIO;

	len = min_t(size_t, len, ret - skip);
	memcpy(buf, bounce + skip, len);

	return len;
}

static ssize_t mx25_read_once(struct mx25_chip *chip, struct mx25_read_path *path,
			      u32 addr, size_t len, u8 *buf)
{
	int ret;

	if (!IS_ALIGNED(addr | len | (unsigned long)buf, mx25_read_alignment(chip)) ||
	    !virt_addr_valid(buf) || object_is_on_stack(buf))
		return mx25_read_bounced(chip, path, addr, len, buf);

	ret = mx25_aim_read(chip, path, addr, len, buf);
	if (ret)
		return ret;

	return mx25_send_read(chip, path);
}

/* Read as much as one command can, outside the mapping. Returns the length, or an errno. */
ssize_t mx25_read_some_with(struct mx25_chip *chip, const struct mx25_mode *mode,
			    u32 addr, size_t len, u8 *buf)
{
	struct mx25_read_path path = { .op = mx25_read_op(mode, false) };

	return mx25_read_once(chip, &path, addr, len, buf);
}

/* The same through the read mapping. */
ssize_t mx25_read_some_mapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	struct mx25_read_path path = {
		.op = mx25_read_op(chip->io.read.mode, chip->io.read_dc),
		.desc = mx25_map_reads(chip),
	};

	if (IS_ERR(path.desc))
		return PTR_ERR(path.desc);

	return mx25_read_once(chip, &path, addr, len, buf);
}

/* Read all of a range with a command on one line, outside the mapping. */
int mx25_read_with(struct mx25_chip *chip, const struct mx25_mode *mode,
		   u32 addr, size_t len, u8 *buf)
{
	size_t done;
	ssize_t ret;

	for (done = 0; done < len; done += ret) {
		ret = mx25_read_some_with(chip, mode, addr + done, len - done, buf + done);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/**
 * mx25_read_mapped() - read the array through the read mapping, and check nothing
 * @chip: the chip
 * @addr: the first byte
 * @len: the length in bytes
 * @buf: anywhere in memory
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: 0 or an errno.
 */
int mx25_read_mapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	size_t done;
	ssize_t ret;

	for (done = 0; done < len; done += ret) {
		ret = mx25_read_some_mapped(chip, addr + done, len - done, buf + done);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/**
 * mx25_read_unmapped() - read on one line outside the mapping, and check nothing
 * @chip: the chip
 * @addr: the first byte
 * @len: the length in bytes
 * @buf: anywhere in memory
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_read_unmapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	return mx25_read_with(chip, chip->io.unmapped_read, addr, len, buf);
}

static u32 mx25_far_from(const struct mx25_chip *chip, u32 addr)
{
	return round_down(addr, MX25_SECTOR_SIZE) ^ chip->part->size / 2;
}

/*
 * Some controllers prefetch and never flush, on either path. One read command far away
 * makes them forget what they hold of @addr.
 */
int mx25_evict_mapped(struct mx25_chip *chip, u32 addr)
{
	ssize_t ret = mx25_read_some_mapped(chip, mx25_far_from(chip, addr), MX25_EVICT_LEN,
					    chip->buf->discarded);

	return min_t(ssize_t, ret, 0);
}

int mx25_evict_unmapped(struct mx25_chip *chip, u32 addr)
{
	ssize_t ret = mx25_read_some_with(chip, chip->io.unmapped_read, mx25_far_from(chip, addr),
					  MX25_EVICT_LEN, chip->buf->discarded);

	return min_t(ssize_t, ret, 0);
}

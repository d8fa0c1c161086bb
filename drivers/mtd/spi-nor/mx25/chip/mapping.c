// SPDX-License-Identifier: GPL-2.0
/*
 * The paths to the array. Reads and programs go through direct mappings, as
 * spi-nor's do: on some controllers no other path works.
 *
 * Making a mapping can recalibrate the controller, and the newest may replace
 * the others. So each is made as late as is safe, and kept while it can be.
 */

#include <linux/err.h>

#include <compat/spi-mem.h>

#include "bus.h"

/* Some controllers send reads of up to 8 bytes past their prefetch buffer. */
#define MX25_EVICT_LEN	16

void mx25_unmap(struct mx25_mapping *mapping)
{
	if (mapping->own)
		spi_mem_dirmap_destroy(mapping->own);
	mapping->own = NULL;
	mapping->lent = NULL;
}

static void mx25_set_mode(struct mx25_mapping *mapping, const struct mx25_mode *mode)
{
	if (mode != mapping->mode)
		mx25_unmap(mapping);
	mapping->mode = mode;
}

void mx25_use_read(struct mx25_chip *chip, const struct mx25_mode *mode)
{
	mx25_set_mode(&chip->io.read, mode);
	chip->io.read_dc = mx25_dc(chip);
}

void mx25_use_program(struct mx25_chip *chip, const struct mx25_mode *mode)
{
	mx25_set_mode(&chip->io.program, mode);
}

static struct spi_mem_dirmap_desc *mx25_map(struct mx25_chip *chip, struct mx25_mapping *mapping,
					    struct spi_mem_op op)
{
	struct spi_mem_dirmap_info info = { .length = chip->part->size };
	struct spi_mem_dirmap_desc *desc;

	*compat_dirmap_template(&info) = op;
	desc = spi_mem_dirmap_create(chip->mem, &info);
	if (IS_ERR(desc))
		return ERR_PTR(mx25_bus_errno(chip, PTR_ERR(desc)));

	mapping->own = desc;
	return desc;
}

static struct spi_mem_dirmap_desc *mx25_existing(const struct mx25_mapping *mapping)
{
	return mapping->lent ? *mapping->lent : mapping->own;
}

/**
 * mx25_map_reads() - get the read mapping, making it if need be
 * @chip: the chip
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: its descriptor, or an error pointer.
 */
struct spi_mem_dirmap_desc *mx25_map_reads(struct mx25_chip *chip)
{
	struct mx25_mapping *read = &chip->io.read;

	mx25_assert_locked(chip);
	if (mx25_existing(read))
		return mx25_existing(read);

	return mx25_map(chip, read, mx25_read_op(read->mode, chip->io.read_dc));
}

/**
 * mx25_map_programs() - get the write mapping, making it if need be
 * @chip: the chip
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: its descriptor, or an error pointer.
 */
struct spi_mem_dirmap_desc *mx25_map_programs(struct mx25_chip *chip)
{
	struct mx25_mapping *program = &chip->io.program;

	mx25_assert_locked(chip);
	if (mx25_existing(program))
		return mx25_existing(program);

	return mx25_map(chip, program, mx25_program_op(program->mode));
}

/* Read as much as the mapping gives at once. Returns the length, or an errno. */
ssize_t mx25_read_some_mapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	struct spi_mem_dirmap_desc *desc = mx25_map_reads(chip);
	ssize_t ret;

	if (IS_ERR(desc))
		return PTR_ERR(desc);

	ret = spi_mem_dirmap_read(desc, addr, len, buf);

	return ret > 0 ? ret : mx25_bus_errno(chip, ret ?: -EIO);
}

/**
 * mx25_read_mapped() - read the array through the read mapping, and check nothing
 * @chip: the chip
 * @addr: the first byte
 * @len: the length in bytes
 * @buf: memory that DMA can reach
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
 * @buf: memory that DMA can reach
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
 * Some controllers prefetch and never flush, on either path. A read far away
 * makes them forget what they hold of @addr.
 */
int mx25_evict_mapped(struct mx25_chip *chip, u32 addr)
{
	return mx25_read_mapped(chip, mx25_far_from(chip, addr), MX25_EVICT_LEN, chip->bounce);
}

int mx25_evict_unmapped(struct mx25_chip *chip, u32 addr)
{
	return mx25_read_unmapped(chip, mx25_far_from(chip, addr), MX25_EVICT_LEN, chip->bounce);
}

/**
 * mx25_confirm_mapped_read() - see that the chip has held out through a read
 * @chip: the chip
 * @last_byte: the last byte that was read
 *
 * A dip of the power clears DC, and would shift the data of a mode that relies on it.
 *
 * Context: The device's lock is held.
 * Return: 0, -ESTALE if the read should be repeated after a restore, or another errno.
 */
int mx25_confirm_mapped_read(struct mx25_chip *chip, u8 last_byte)
{
	const u8 *dummy_cycles = chip->io.read.mode->dummy_cycles;

	if (dummy_cycles[chip->io.read_dc] == dummy_cycles[0])
		return mx25_check_last_byte(chip, last_byte);

	/* With DC set, this cannot be a dead bus's answer either. */
	return mx25_check_config(chip);
}

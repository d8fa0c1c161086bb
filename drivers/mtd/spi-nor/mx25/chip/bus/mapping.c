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

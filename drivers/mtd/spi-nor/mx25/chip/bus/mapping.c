// SPDX-License-Identifier: GPL-2.0
/*
 * The direct mappings. Reads and programs of the array go through them, as spi-nor's do,
 * because on some controllers no other path works.
 *
 * Making a mapping can recalibrate the controller, and the newest may replace the others.
 * So each is made as late as is safe, and kept for as long as its command stays the same.
 */

#include <linux/err.h>
#include <linux/string.h>

#include <compat/spi-mem.h>

#include "../chip.h"

static void mx25_destroy_mapping(struct mx25_mapping *mapping)
{
	if (mapping->own)
		spi_mem_dirmap_destroy(mapping->own);
	mapping->own = NULL;
	mapping->borrowed = NULL;
}

void mx25_unmap(struct mx25_chip *chip)
{
	mx25_destroy_mapping(&chip->bus.read);
	mx25_destroy_mapping(&chip->bus.program);
}

/* Use spi-nor's mappings for as long as the modes stay the same. NULL gives them back. */
void mx25_borrow_mappings(struct mx25_chip *chip, struct spi_mem_dirmap_desc **read,
			  struct spi_mem_dirmap_desc **program)
{
	chip->bus.read.borrowed = read;
	chip->bus.program.borrowed = program;
}

void mx25_select_read(struct mx25_chip *chip, const struct mx25_mode *mode, u8 dc)
{
	const struct mx25_part *part = chip->part;
	struct mx25_bus *bus = &chip->bus;

	if (mode != bus->read.mode ||
	    mx25_dummy_cycles(part, mode, dc) != mx25_dummy_cycles(part, mode, bus->dc))
		mx25_destroy_mapping(&bus->read);
	bus->read.mode = mode;
	bus->dc = dc;
}

void mx25_select_program(struct mx25_chip *chip, const struct mx25_mode *mode)
{
	if (mode != chip->bus.program.mode)
		mx25_destroy_mapping(&chip->bus.program);
	chip->bus.program.mode = mode;
}

static int mx25_create_mapping(struct mx25_chip *chip, struct mx25_mapping *mapping)
{
	struct spi_mem_dirmap_info info = { .length = chip->part->size };
	struct spi_mem_dirmap_desc *desc;

	mx25_assert_mutex_held(chip);

	*compat_dirmap_template(&info) = mx25_mode_op(chip->part, mapping->mode, chip->bus.dc);
	desc = spi_mem_dirmap_create(chip->mem, &info);
	if (IS_ERR(desc))
		return mx25_controller_result(chip, PTR_ERR(desc));

	mapping->own = desc;
	return 0;
}

/* mx25_map_reads() and mx25_map_programs() create their mapping unless it already exists. */
int mx25_map_reads(struct mx25_chip *chip)
{
	struct mx25_mapping *read = &chip->bus.read;

	return mx25_mapping_desc(read) ? 0 : mx25_create_mapping(chip, read);
}

int mx25_map_programs(struct mx25_chip *chip)
{
	struct mx25_mapping *program = &chip->bus.program;

	return mx25_mapping_desc(program) ? 0 : mx25_create_mapping(chip, program);
}

/**
 * mx25_write_mapped() - send one program command
 * @chip: the chip
 * @addr: the first byte
 * @len: at most a page; is shortened to what the controller has sent
 * @data: anywhere in memory
 *
 * Context: The device's mutex is held, and mx25_map_programs() has succeeded.
 * Return: 0 or an errno.
 */
int mx25_write_mapped(struct mx25_chip *chip, u32 addr, size_t *len, const u8 *data)
{
	struct mx25_bus *bus = &chip->bus;
	ssize_t sent;

	memcpy(bus->bounce, data, *len);
	sent = spi_mem_dirmap_write(mx25_mapping_desc(&bus->program), addr, *len, bus->bounce);
	if (sent <= 0)
		return mx25_controller_result(chip, sent ?: -EIO);

	*len = sent;
	return 0;
}

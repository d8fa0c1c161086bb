// SPDX-License-Identifier: GPL-2.0
/* The beginning and end of a chip's state. */

#include <linux/bitmap.h>
#include <linux/gfp.h>
#include <linux/slab.h>

#include "chip.h"

/* Sends nothing. mx25_chip_exit() is due whether or not this succeeds. */
int mx25_chip_init(struct mx25_chip *chip, struct spi_mem *mem)
{
	chip->mem = mem;
	chip->dev = &mem->spi->dev;
	chip->clock.found_hz = mem->spi->max_speed_hz;
	chip->clock.max_hz = chip->clock.found_hz ?: U32_MAX;
	mx25_board_read_identity(chip);
	chip->bounce = alloc_pages_exact(MX25_BOUNCE_SIZE, GFP_KERNEL);

	return chip->bounce ? 0 : -ENOMEM;
}

/*
 * Make an identified chip ready for use. Once chip->configured is set, the chip is
 * owed mx25_hand_over(), even if this fails.
 */
int mx25_chip_configure(struct mx25_chip *chip)
{
	unsigned int sectors = chip->part->size / MX25_SECTOR_SIZE;
	int ret;

	chip->locked = bitmap_zalloc(sectors, GFP_KERNEL);
	chip->unlocked = bitmap_zalloc(sectors, GFP_KERNEL);
	if (!chip->locked || !chip->unlocked)
		return -ENOMEM;

	ret = mx25_finish_foreign_op(chip);
	if (ret)
		return ret;

	ret = mx25_read_registers(chip);
	if (ret)
		return ret;

	if (mx25_individual_locks(chip)) {
		ret = mx25_require_commands(chip, MX25_HAS_WPSEL);
		if (ret)
			return ret;
	}

	ret = mx25_adopt_hardware_locks(chip);
	if (ret)
		return ret;

	ret = mx25_io_init(chip);
	if (ret)
		return ret;

	chip->found_dc = mx25_dc(chip);
	chip->found_qe = chip->status & MX25_SR_QE;
	chip->configured = true;

	return mx25_io_configure(chip);
}

void mx25_chip_exit(struct mx25_chip *chip)
{
	mx25_unmap(&chip->io.program);
	mx25_unmap(&chip->io.read);
	mx25_clock_restore(chip);
	bitmap_free(chip->unlocked);
	bitmap_free(chip->locked);
	kfree(chip->sfdp);
	if (chip->bounce)
		free_pages_exact(chip->bounce, MX25_BOUNCE_SIZE);
}

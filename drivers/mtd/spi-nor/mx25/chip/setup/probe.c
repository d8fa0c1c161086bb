// SPDX-License-Identifier: GPL-2.0
/* The beginning and end of a chip's state. */

#include <linux/bitmap.h>
#include <linux/gfp.h>
#include <linux/slab.h>

#include "setup.h"

/**
 * mx25_chip_init() - set up a chip's state, and send nothing
 * @chip: zeroed memory
 * @mem: its device
 * @lock: the lock that callers will hold
 *
 * mx25_chip_exit() is due whether or not this succeeds.
 *
 * Context: May sleep.
 * Return: 0, or -ENOMEM.
 */
int mx25_chip_init(struct mx25_chip *chip, struct spi_mem *mem, struct mutex *lock)
{
	chip->lock = lock;
	chip->mem = mem;
	chip->dev = &mem->spi->dev;
	ratelimit_state_init(&chip->refusals, DEFAULT_RATELIMIT_INTERVAL, 1);
	ratelimit_set_flags(&chip->refusals, RATELIMIT_MSG_ON_RELEASE);
	mx25_board_read_identity(chip);

	return mx25_bus_init(chip);
}

/* The chip is identified. */
static int mx25_chip_configure(struct mx25_chip *chip)
{
	unsigned int sectors = chip->part->size / MX25_SECTOR_SIZE;
	int ret;

	chip->locked = bitmap_zalloc(sectors, GFP_KERNEL);
	chip->unlocked = bitmap_zalloc(sectors, GFP_KERNEL);
	if (!chip->locked || !chip->unlocked)
		return -ENOMEM;

	if (mx25_has(chip, MX25_HAS_OTP)) {
		ret = mx25_otp_leave(chip);
		if (ret)
			return ret;
	}

	ret = mx25_finish_foreign_op(chip);
	if (ret)
		return ret;

	ret = mx25_read_registers(chip);
	if (ret)
		return ret;

	if (mx25_has_individual_locks(chip)) {
		ret = mx25_require_commands(chip, MX25_HAS_WPSEL);
		if (ret)
			return ret;
	}

	ret = mx25_adopt_hardware_locks(chip);
	if (ret)
		return ret;

	ret = mx25_array_init(chip);
	if (ret)
		return ret;

	mx25_note_found_registers(chip);
	chip->found_bp = mx25_bp_protected(chip);
	chip->configured = true;

	ret = mx25_configure_modes(chip);
	if (ret)
		return ret;

	return mx25_apply_policy(chip);
}

/**
 * mx25_chip_probe() - identify whatever is on the bus, and make it usable
 * @chip: the chip
 * @bus_was_used: another driver may have had the device
 *
 * Once chip->configured is set, the chip is owed mx25_hand_over(), even if this fails.
 *
 * Context: The device's lock is held.
 * Return: 0, -ENODEV if the chip is not for this driver, or another errno.
 */
int mx25_chip_probe(struct mx25_chip *chip, bool bus_was_used)
{
	int ret;

	ret = mx25_board_read(chip);
	if (ret)
		return ret;

	ret = mx25_set_first_clock(chip, chip->board.part, bus_was_used);
	if (ret)
		return ret;

	ret = mx25_identify(chip);
	if (ret)
		return ret;

	ret = mx25_board_read_policy(chip);
	if (ret)
		return ret;

	ret = mx25_find_lacking_features(chip);
	if (ret)
		return ret;

	return mx25_chip_configure(chip);
}

static int mx25_chip_take_over(struct mx25_chip *chip)
{
	int ret;

	ret = mx25_find_lacking_features(chip);
	if (ret)
		return ret;

	ret = mx25_set_first_clock(chip, chip->part, true);
	if (ret)
		return ret;

	return mx25_chip_configure(chip);
}

/**
 * mx25_chip_adopt() - do the same for a chip whose ID spi-nor has read
 * @chip: the chip
 * @part: the part with that ID
 *
 * Context: The device's lock is held.
 * Return: 0, MX25_OTHER_CHIP, MX25_CANNOT_DRIVE, or an errno for a wrong property.
 */
int mx25_chip_adopt(struct mx25_chip *chip, const struct mx25_part *part)
{
	int ret;

	if (!mx25_identify_as(chip, part))
		return MX25_OTHER_CHIP;

	ret = mx25_board_read(chip);
	if (ret)
		return ret;

	ret = mx25_board_read_policy(chip);
	if (ret)
		return ret;

	return mx25_chip_take_over(chip) ? MX25_CANNOT_DRIVE : 0;
}

/**
 * mx25_chip_exit() - let go of the mappings, the clock and the memory
 * @chip: the chip
 *
 * Context: The device's lock is held.
 */
void mx25_chip_exit(struct mx25_chip *chip)
{
	mx25_array_exit(chip);
	mx25_bus_exit(chip);
	bitmap_free(chip->unlocked);
	bitmap_free(chip->locked);
	kfree(chip->board.never_lock.ranges);
	kfree(chip->board.locked.ranges);
	kfree(chip->sfdp);
}

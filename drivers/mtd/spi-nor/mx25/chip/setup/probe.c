// SPDX-License-Identifier: GPL-2.0
/* The steps of probe, for the module and for the fixups, and their undoing. */

#include <linux/slab.h>

#include "../chip.h"

/**
 * mx25_chip_init() - set up a chip's state, and send nothing
 * @chip: zeroed memory
 * @mem: its device
 * @mutex: the mutex that callers will hold
 *
 * The caller must call mx25_chip_exit() even if this fails.
 *
 * Context: May sleep.
 * Return: 0, or -ENOMEM.
 */
int mx25_chip_init(struct mx25_chip *chip, struct spi_mem *mem, struct mutex *mutex)
{
	chip->mutex = mutex;
	chip->mem = mem;
	chip->dev = &mem->spi->dev;
	mx25_board_read_identity(chip);

	return mx25_bus_init(chip);
}

/* The chip is identified. */
static int mx25_chip_configure(struct mx25_chip *chip)
{
	int ret;

	ret = mx25_find_lacking_features(chip) ?: mx25_limit_clock(chip, chip->part);
	if (ret) {
		/* spi-nor may take the chip now, and in OTP mode it would write to the OTP. */
		if (chip->part->flags & MX25_HAS_OTP)
			mx25_send_if_supported(chip, MX25_EXSO);
		return ret;
	}

	if (mx25_has(chip, MX25_HAS_OTP)) {
		ret = mx25_otp_leave(chip);
		if (ret)
			return ret;
	}

	ret = mx25_finish_foreign_operation(chip);
	if (ret)
		return ret;

	ret = mx25_read_registers(chip);
	if (ret)
		return ret;

	ret = mx25_locks_init(chip);
	if (ret)
		return ret;

	ret = mx25_array_init(chip);
	if (ret)
		return ret;

	mx25_note_found_registers(chip);
	chip->setup.configured = true;

	ret = mx25_select_modes(chip);
	if (ret)
		return ret;

	ret = mx25_apply_policy(chip);
	if (!ret && mx25_part_is_ambiguous(chip->part))
		mx25_name_chip(chip);

	return ret;
}

/**
 * mx25_chip_probe() - identify whatever is on the bus, and configure it
 * @chip: the chip
 *
 * If this fails with setup.configured set, the caller must call mx25_prepare_reboot().
 *
 * Context: The device's mutex is held.
 * Return: 0, -ENODEV if the chip is not for this driver, or another errno.
 */
int mx25_chip_probe(struct mx25_chip *chip)
{
	int ret;

	ret = mx25_board_read(chip);
	if (ret)
		return ret;

	/* Some controllers latch the clock at their first operation. */
	if (chip->board.part) {
		ret = mx25_limit_clock(chip, chip->board.part);
		if (ret)
			return ret;
	}

	ret = mx25_identify(chip);
	if (ret)
		return ret;

	ret = mx25_board_read_policy(chip);
	if (ret)
		return ret;

	return mx25_chip_configure(chip);
}

/**
 * mx25_chip_adopt() - identify and configure a chip whose ID spi-nor has read
 * @chip: the chip
 * @id: that ID, which at least one part has, or which has come from a dead bus
 * @outcome: is set to whether this driver takes the chip
 *
 * Context: The device's mutex is held.
 * Return: 0, or an errno if one of this driver's properties is wrong.
 */
int mx25_chip_adopt(struct mx25_chip *chip, const u8 *id, enum mx25_adoption *outcome)
{
	int ret;

	*outcome = MX25_OTHER_CHIP;
	mx25_identify_for_spi_nor(chip, id);
	if (!chip->part)
		return 0;

	ret = mx25_board_read(chip);
	if (ret)
		return ret;

	ret = mx25_board_read_policy(chip);
	if (ret)
		return ret;

	*outcome = mx25_chip_configure(chip) ? MX25_CANNOT_DRIVE : MX25_ADOPTED;
	return 0;
}

/**
 * mx25_chip_exit() - free the direct mappings and the memory, and put the clock back
 * @chip: the chip
 *
 * Context: The device's mutex is held.
 */
void mx25_chip_exit(struct mx25_chip *chip)
{
	mx25_array_exit(chip);
	mx25_locks_exit(chip);
	mx25_bus_exit(chip);
	kfree(chip->board.never_lock.ranges);
	kfree(chip->board.locked.ranges);
	kfree(chip->setup.sfdp);
}

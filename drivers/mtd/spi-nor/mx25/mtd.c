// SPDX-License-Identifier: GPL-2.0
/* The MTD operations on the array. The core has checked their bounds. */

#include <linux/module.h>

#include "flash.h"

static int mx25_mtd_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct mx25_flash *flash = mtd->priv;
	int ret;

	*retlen = 0;
	if (!len)
		return 0;

	mx25_access_begin(flash);
	ret = mx25_take_turn_to_read(flash, (struct mx25_range) { from, from + len });
	if (!ret)
		ret = mx25_read(&flash->chip, from, len, buf);
	mx25_access_end(flash);

	if (!ret)
		*retlen = len;
	return ret;
}

/**
 * struct mx25_change - a write or an erase, which is done one command at a time
 * @claim: all of its range
 * @step: does the start of @range, and shortens @range to what it has done
 * @data: for a write, what goes to the start of @claim
 * @done: the bytes before the first that failed
 */
struct mx25_change {
	struct mx25_claim claim;
	int (*step)(struct mx25_flash *flash, const struct mx25_change *change,
		    struct mx25_range *range);
	const u8 *data;
	size_t done;
};

static int mx25_program_page(struct mx25_flash *flash, const struct mx25_change *change,
			     struct mx25_range *range)
{
	const u8 *data = change->data + change->done;
	struct mx25_chip *chip = &flash->chip;
	int ret, tries = MX25_SEND_TRIES;

	do {
		ret = mx25_program_start(chip, range, data);
		if (ret || !mx25_is_busy(chip))
			return ret;

		ret = mx25_wait_for_result(flash);
		if (ret < 0)
			return ret;
	} while (ret == MX25_UNCONFIRMED && --tries);

	return mx25_verify_program(chip, *range, data);
}

static int mx25_erase_block(struct mx25_flash *flash, const struct mx25_change *change,
			    struct mx25_range *range)
{
	int ret, tries = MX25_SEND_TRIES;

	do {
		ret = mx25_erase_start(&flash->chip, range);
		if (ret)
			return ret;

		ret = mx25_wait_for_result(flash);
		if (ret < 0)
			return ret;
	} while (ret == MX25_UNCONFIRMED && --tries);

	return mx25_verify_erase(&flash->chip, *range);
}

static int mx25_run_change(struct mx25_flash *flash, struct mx25_change *change)
{
	const struct mx25_range all = change->claim.range;
	struct mx25_range range;
	int ret;

	if (all.start == all.end)
		return 0;

	mx25_access_begin(flash);
	ret = mx25_claim(flash, &change->claim);
	while (!ret) {
		range = (struct mx25_range) { all.start + change->done, all.end };
		ret = change->step(flash, change, &range);
		if (ret)
			break;

		change->done = range.end - all.start;
		if (range.end == all.end)
			break;
		ret = mx25_take_turn(flash);
	}
	mx25_release_claim(flash, &change->claim);
	mx25_access_end(flash);

	return ret;
}

static int mx25_mtd_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			  const u8 *buf)
{
	struct mx25_change change = {
		.claim.range = { to, to + len },
		.step = mx25_program_page,
		.data = buf,
	};
	int ret;

	if (len && !buf)
		return -EINVAL;

	ret = mx25_run_change(mtd->priv, &change);
	*retlen = change.done;

	return ret;
}

static int mx25_mtd_erase(struct mtd_info *mtd, struct erase_info *instr)
{
	struct mx25_change change = {
		.claim.range = { instr->addr, instr->addr + instr->len },
		.step = mx25_erase_block,
	};
	int ret;

	if (!IS_ALIGNED(instr->addr | instr->len, MX25_SECTOR_SIZE))
		return -EINVAL;

	ret = mx25_run_change(mtd->priv, &change);
	if (ret && ret != -EROFS)
		instr->fail_addr = instr->addr + change.done;

	return ret;
}

static int mx25_mtd_suspend(struct mtd_info *mtd)
{
	return mx25_flash_suspend(mtd->priv);
}

static void mx25_mtd_resume(struct mtd_info *mtd)
{
	mx25_flash_resume(mtd->priv);
}

static int mx25_mtd_get_device(struct mtd_info *mtd)
{
	struct mx25_flash *flash = mtd_get_master(mtd)->priv;

	if (!try_module_get(flash->controller_module))
		return -ENODEV;

	kref_get(&flash->refs);
	return 0;
}

static void mx25_mtd_put_device(struct mtd_info *mtd)
{
	struct mx25_flash *flash = mtd_get_master(mtd)->priv;

	module_put(flash->controller_module);
	mx25_flash_put(flash);
}

/* Fill in all of the MTD device but its name and its place in the device tree. */
int mx25_mtd_init(struct mx25_flash *flash)
{
	struct mx25_chip *chip = &flash->chip;
	struct mtd_info *mtd = flash->mtd;

	mtd->priv = flash;
	mtd->type = MTD_NORFLASH;
	mtd->flags = MTD_CAP_NORFLASH;
	mtd->size = chip->part->size;
	mtd->erasesize = chip->board.erase_size;
	mtd->writesize = 1;
	mtd->writebufsize = MX25_PAGE_SIZE;
	mtd->_read = mx25_mtd_read;
	mtd->_write = mx25_mtd_write;
	mtd->_erase = mx25_mtd_erase;
	mtd->_suspend = mx25_mtd_suspend;
	mtd->_resume = mx25_mtd_resume;
	mtd->_get_device = mx25_mtd_get_device;
	mtd->_put_device = mx25_mtd_put_device;

	mx25_mtd_init_otp(flash);
	mx25_mtd_init_locking(flash);

	return mx25_sysfs_add(flash);
}

/* The MTD device has been registered. */
void mx25_mtd_announce(struct mx25_flash *flash)
{
	struct mx25_chip *chip = &flash->chip;
	const struct mx25_io *io = &chip->io;

	mx25_mtd_finish_power_up(flash);
	mx25_debugfs_add(flash);

	mutex_lock(&flash->lock);
	dev_info(chip->dev, "%s (%u KiB), %s and %s at %u Hz%s\n", chip->part->name,
		 chip->part->size / SZ_1K, io->best.read->name, io->best.program->name,
		 chip->clock.hz,
		 io->read.mode == io->best.read ? "" : ", once there is data for a trial");
	mutex_unlock(&flash->lock);
}

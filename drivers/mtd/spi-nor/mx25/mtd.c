// SPDX-License-Identifier: GPL-2.0
/* The MTD operations on the array. The core has checked their bounds. */

#include <linux/module.h>

#include "flash.h"

static int mx25_read_during_erase(struct mx25_chip *chip, u32 from, size_t len, u8 *buf)
{
	int ret = mx25_suspend_erase(chip);

	if (ret)
		return ret;

	ret = mx25_read(chip, from, len, buf);
	return mx25_resume_erase(chip) ?: ret;
}

static int mx25_mtd_read(struct mtd_info *mtd, loff_t from, size_t len, size_t *retlen, u8 *buf)
{
	struct mx25_flash *flash = mtd->priv;
	struct mx25_chip *chip = &flash->chip;
	int ret;

	*retlen = 0;
	if (!len)
		return 0;

	mx25_access_begin(flash);
	ret = mx25_take_turn_to_read(flash, (struct mx25_range) { from, from + len });
	if (!ret)
		ret = chip->busy.op ? mx25_read_during_erase(chip, from, len, buf) :
				      mx25_read(chip, from, len, buf);
	mx25_access_end(flash);

	if (!ret)
		*retlen = len;
	return ret;
}

/* Program @data, or else erase, as much of the start of @range as one command can. */
static int mx25_program_or_erase_step(struct mx25_flash *flash, struct mx25_range *range, const u8 *data)
{
	struct mx25_chip *chip = &flash->chip;
	int ret, tries = MX25_SEND_TRIES;

	do {
		ret = data ? mx25_program_start(chip, range, data) : mx25_erase_start(chip, range);
		if (ret || !chip->busy.op)
			return ret;

		ret = mx25_wait_for_result(flash);
		if (ret < 0)
			return ret;
	} while (ret == MX25_UNCONFIRMED && --tries);

	return mx25_verify(chip, *range, data);
}

/* @done counts the bytes before the first that failed. */
static int mx25_change(struct mx25_flash *flash, u32 start, u32 len, const u8 *data, size_t *done)
{
	struct mx25_claim claim = { .range = { start, start + len } };
	struct mx25_range step;
	int ret;

	*done = 0;
	if (!len)
		return 0;

	mx25_access_begin(flash);
	ret = mx25_claim(flash, &claim);
	while (!ret) {
		step = (struct mx25_range) { start + *done, start + len };
		ret = mx25_program_or_erase_step(flash, &step, data ? data + *done : NULL);
		if (ret)
			break;

		*done = step.end - start;
		if (*done == len)
			break;
		ret = mx25_take_turn(flash);
	}
	mx25_release_claim(flash, &claim);
	mx25_access_end(flash);

	return ret;
}

static int mx25_mtd_write(struct mtd_info *mtd, loff_t to, size_t len, size_t *retlen,
			  const u8 *buf)
{
	/* No data would mean an erase. */
	if (len && !buf)
		return -EINVAL;

	return mx25_change(mtd->priv, to, len, buf, retlen);
}

static int mx25_mtd_erase(struct mtd_info *mtd, struct erase_info *instr)
{
	size_t done;
	int ret;

	if (!IS_ALIGNED(instr->addr | instr->len, MX25_SECTOR_SIZE))
		return -EINVAL;

	ret = mx25_change(mtd->priv, instr->addr, instr->len, NULL, &done);
	if (ret && ret != -EROFS)
		instr->fail_addr = instr->addr + done;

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
	return mx25_mtd_init_locking(flash);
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

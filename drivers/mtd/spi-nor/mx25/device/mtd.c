// SPDX-License-Identifier: GPL-2.0
/* The MTD device: its geometry, its users and system sleep. */

#include <linux/module.h>

#include <compat/mtd.h>

#include "device.h"

static int mx25_mtd_suspend(struct mtd_info *mtd)
{
	mx25_flash_suspend(mtd->priv);

	return 0;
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

	mx25_flash_get(flash);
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
	compat_set_smallest_erase(mtd, MX25_SECTOR_SIZE);
	mtd->writesize = 1;
	mtd->writebufsize = MX25_PAGE_SIZE;
	mtd->_suspend = mx25_mtd_suspend;
	mtd->_resume = mx25_mtd_resume;
	mtd->_get_device = mx25_mtd_get_device;
	mtd->_put_device = mx25_mtd_put_device;

	/* JFFS2 erases what it does not recognise, so the wrong erase size would destroy it. */
	if (chip->board.erase_size_is_unknown) {
		dev_warn(chip->dev, "read-only until the device tree gives erase-size, as this kernel has no spi-nor whose default would apply\n");
		mtd->flags &= ~MTD_WRITEABLE;
	}

	mx25_mtd_init_array(flash);
	mx25_mtd_init_otp(flash);
	mx25_mtd_init_locking(flash);

	return mx25_sysfs_add(flash);
}

static void mx25_describe_protection_found(const struct mx25_chip *chip, char *text, size_t size)
{
	u8 status = chip->state.found_status;
	const char *pin = status & MX25_SR_QE ? ", QE set" :
			  status & MX25_SR_SRWD ? ", WP# enforced" : "";
	struct mx25_range bp = chip->locks.found_bp;

	if (mx25_has_individual_locks(chip))
		snprintf(text, size, "individual locks%s", pin);
	else if (mx25_range_len(bp))
		snprintf(text, size, "0x%06x-0x%06x protected%s", bp.start, bp.end - 1, pin);
	else
		snprintf(text, size, "nothing protected%s", pin);
}

/* The MTD device has been registered. */
void mx25_mtd_announce(struct mx25_flash *flash)
{
	struct mx25_chip *chip = &flash->chip;
	const struct mx25_mode_choice *best = &chip->array.best;
	struct mx25_mode_choice faster;
	char found[48];

	mx25_debugfs_add(flash);

	mutex_lock(&flash->mutex);
	mx25_describe_protection_found(chip, found, sizeof(found));
	dev_info(chip->dev, "%s (%u KiB), %s and %s at %u Hz%s; found %s\n", chip->setup.name,
		 chip->part->size / SZ_1K, best->read->name, best->program->name,
		 chip->bus.clock.hz,
		 mx25_read_mode_waits(chip) ? ", once there is data for the read-mode test" : "",
		 found);
	if (mx25_find_faster_clock(chip, &faster))
		dev_info(chip->dev, "spi-max-frequency = <%u> would allow %s and %s, which is faster\n",
			 faster.hz, faster.read->name, faster.program->name);
	mutex_unlock(&flash->mutex);

	mx25_mtd_finish_power_up(flash);
}

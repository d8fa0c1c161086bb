// SPDX-License-Identifier: GPL-2.0
/* The MTD lock operations, and what is unlocked at probe. */

#include <linux/sched.h>

#include "device.h"

static int mx25_lock_step(struct mx25_call *call)
{
	struct mx25_chip *chip = &call->flash->chip;
	int ret;

	ret = mx25_refresh_settings(chip, call->range);
	if (ret)
		return ret;

	return mx25_lock(chip, call->range);
}

static int mx25_mtd_lock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct mx25_call call = {
		.flash = mtd->priv,
		.kind = MX25_CALL_LOCK,
		.range = { ofs, ofs + len },
		.step = mx25_lock_step,
	};

	return mx25_call(&call);
}

static int mx25_unlock_step(struct mx25_call *call)
{
	struct mx25_chip *chip = &call->flash->chip;
	int ret;

	ret = mx25_refresh_settings(chip, call->range);
	if (ret)
		return ret;

	if (call->flash->registrar == current)
		return mx25_power_up_unlock(chip, call->range);

	return mx25_unlock(chip, call->range);
}

static int mx25_mtd_unlock(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct mx25_flash *flash = mtd->priv;
	struct mx25_call call = {
		.flash = flash, .range = { ofs, ofs + len }, .step = mx25_unlock_step,
	};
	int ret = 0;

	mx25_call_begin(&call);
	/* The core unlocks a master before it knows which partitions must stay locked. */
	if (flash->registrar == current && IS_ENABLED(CONFIG_MTD_PARTITIONED_MASTER) &&
	    mtd->flags & MTD_POWERUP_LOCK && !device_is_registered(&mtd->dev))
		flash->unlock_put_off = true;
	else
		ret = mx25_call_run(&call);
	mx25_call_end(&call);

	return ret;
}

/* flashrom asks about every erase block, so this waits for the chip only if the cache is stale. */
static int mx25_mtd_is_locked(struct mtd_info *mtd, loff_t ofs, u64 len)
{
	struct mx25_flash *flash = mtd->priv;
	int ret;

	mutex_lock(&flash->mutex);
	if (!flash->dead)
		mx25_notice_status_change(&flash->chip);
	mutex_unlock(&flash->mutex);

	ret = mx25_get_cached_state(flash);
	if (!ret)
		ret = mx25_all_locked(&flash->chip, (struct mx25_range) { ofs, ofs + len });
	mx25_put_cached_state(flash);

	return ret;
}

/* The same task must go on to register the MTD device. */
void mx25_mtd_init_locking(struct mx25_flash *flash)
{
	struct mtd_info *mtd = flash->mtd;

	mtd->_lock = mx25_mtd_lock;
	mtd->_unlock = mx25_mtd_unlock;
	mtd->_is_locked = mx25_mtd_is_locked;
	flash->registrar = current;

	if (mx25_has_individual_locks(&flash->chip) && !IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_KEEP))
		mtd->flags |= MTD_POWERUP_LOCK;
}

void mx25_mtd_finish_power_up(struct mx25_flash *flash)
{
	struct mtd_info *mtd = flash->mtd;

	if (flash->unlock_put_off && !mtd_has_partitions(mtd) && mx25_mtd_unlock(mtd, 0, mtd->size))
		dev_warn(flash->chip.dev, "cannot undo the power-up locks: run flash_unlock\n");

	/* A partition that is added later would inherit this flag, and be unlocked. */
	mtd->flags &= ~MTD_POWERUP_LOCK;

	mutex_lock(&flash->mutex);
	flash->registrar = NULL;
	mx25_report_policy(&flash->chip);
	mutex_unlock(&flash->mutex);
}

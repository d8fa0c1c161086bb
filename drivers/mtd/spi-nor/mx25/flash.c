// SPDX-License-Identifier: GPL-2.0
/* The life of a flash: from probe through system sleep to its last user. */

#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "flash.h"

/* Whether the board boots again may depend on it, so one bus error is no excuse. */
#define MX25_HAND_OVER_TRIES	3

/* The caller sets flash->mtd. Returns NULL if memory is short. */
struct mx25_flash *mx25_flash_create(struct spi_mem *mem)
{
	struct device *controller = mem->spi->controller->dev.parent;
	struct mx25_flash *flash;

	flash = kzalloc(sizeof(*flash), GFP_KERNEL);
	if (!flash)
		return NULL;

	if (controller && controller->driver)
		flash->controller_module = controller->driver->owner;
	kref_init(&flash->refs);
	mutex_init(&flash->lock);
	init_waitqueue_head(&flash->changed);
	INIT_LIST_HEAD(&flash->queue);
	INIT_LIST_HEAD(&flash->claims);
	get_device(&mem->spi->dev);

	if (mx25_chip_init(&flash->chip, mem, &flash->lock)) {
		mx25_flash_destroy(flash);
		return NULL;
	}

	return flash;
}

static void mx25_flash_release(struct kref *refs)
{
	struct mx25_flash *flash = container_of(refs, struct mx25_flash, refs);

	put_device(flash->chip.dev);
	mutex_destroy(&flash->lock);
	kfree(flash);
}

void mx25_flash_put(struct mx25_flash *flash)
{
	kref_put(&flash->refs, mx25_flash_release);
}

static void mx25_end_system_sleep(struct mx25_flash *flash)
{
	lockdep_assert_held(&flash->lock);

	flash->suspended = false;
	wake_up_all(&flash->changed);
}

static void mx25_hand_over_locked(struct mx25_flash *flash)
{
	struct mx25_chip *chip = &flash->chip;
	int tries = MX25_HAND_OVER_TRIES;
	int ret;

	/* A chip that probe never got to configure is as it was found. */
	if (!chip->configured)
		return;

	mx25_end_system_sleep(flash);
	do {
		ret = mx25_take_system_turn(flash);
		if (!ret)
			ret = mx25_hand_over(chip);
	} while (ret && --tries);

	if (ret)
		dev_err(chip->dev, "cannot leave the chip as it was found (%pe): cycle its power before booting from it\n",
			ERR_PTR(ret));
}

/* Leave the chip idle and fit for a boot ROM. Reads and short writes still work. */
void mx25_flash_hand_over(struct mx25_flash *flash)
{
	mx25_access_begin(flash);
	flash->shut_down = true;
	mx25_hand_over_locked(flash);
	mx25_access_end(flash);
}

/* Let go of the chip and the bus. Those who still use the MTD device get ENODEV. */
void mx25_flash_destroy(struct mx25_flash *flash)
{
	mx25_sysfs_remove(flash);
	mx25_debugfs_remove(flash);

	mutex_lock(&flash->lock);
	mx25_hand_over_locked(flash);
	flash->dead = true;
	mx25_chip_exit(&flash->chip);
	wake_up_all(&flash->changed);
	mutex_unlock(&flash->lock);

	mx25_flash_put(flash);
}

/* A flash that is gone or out of order is no reason to keep the system awake. */
void mx25_flash_suspend(struct mx25_flash *flash)
{
	int ret;

	mx25_access_begin(flash);
	ret = mx25_take_system_turn(flash);
	if (!ret)
		ret = mx25_power_down(&flash->chip);
	flash->suspended = true;
	mx25_expect_reset(&flash->chip);
	mx25_access_end(flash);

	if (ret && ret != -ENODEV)
		dev_warn(flash->chip.dev, "cannot prepare the chip for sleep (%pe); sleeping anyway\n",
			 ERR_PTR(ret));
}

void mx25_flash_resume(struct mx25_flash *flash)
{
	int ret;

	mx25_access_begin(flash);
	mx25_end_system_sleep(flash);
	ret = mx25_take_system_turn(flash);
	mx25_access_end(flash);

	if (ret && ret != -ENODEV)
		dev_err(flash->chip.dev, "cannot restore the chip (%pe); will try again when it is used\n",
			ERR_PTR(ret));
}

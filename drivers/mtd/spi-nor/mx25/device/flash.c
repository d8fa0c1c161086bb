// SPDX-License-Identifier: GPL-2.0
/* The life of a flash: from probe through system sleep to its last user. */

#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "device.h"

/* @mtd is spi-nor's MTD device, or NULL for one of our own. Returns NULL if memory is short. */
struct mx25_flash *mx25_flash_create(struct spi_mem *mem, struct mtd_info *mtd)
{
	struct device *controller = mem->spi->controller->dev.parent;
	struct mx25_flash *flash;

	flash = kzalloc(sizeof(*flash), GFP_KERNEL);
	if (!flash)
		return NULL;

	if (controller && controller->driver)
		flash->controller_module = controller->driver->owner;
	flash->mtd = mtd ?: &flash->own_mtd;
	kref_init(&flash->refs);
	mutex_init(&flash->mutex);
	init_waitqueue_head(&flash->changed);
	INIT_LIST_HEAD(&flash->calls);
	get_device(&mem->spi->dev);

	if (mx25_chip_init(&flash->chip, mem, &flash->mutex)) {
		mx25_flash_destroy(flash);
		return NULL;
	}

	return flash;
}

/* These three take the mutex for the functions of chip/ that probe needs. */
int mx25_flash_probe(struct mx25_flash *flash)
{
	int ret;

	mutex_lock(&flash->mutex);
	ret = mx25_chip_probe(&flash->chip);
	if (!ret)
		ret = mx25_test_modes_at_probe(&flash->chip);
	mutex_unlock(&flash->mutex);

	return ret;
}

int mx25_flash_adopt(struct mx25_flash *flash, const u8 *id, enum mx25_adoption *outcome)
{
	int ret;

	mutex_lock(&flash->mutex);
	ret = mx25_chip_adopt(&flash->chip, id, outcome);
	mutex_unlock(&flash->mutex);

	return ret;
}

void mx25_flash_borrow_mappings(struct mx25_flash *flash, struct spi_mem_dirmap_desc **read,
				struct spi_mem_dirmap_desc **program)
{
	mutex_lock(&flash->mutex);
	mx25_borrow_mappings(&flash->chip, read, program);
	mutex_unlock(&flash->mutex);
}

void mx25_flash_get(struct mx25_flash *flash)
{
	kref_get(&flash->refs);
}

static void mx25_flash_release(struct kref *refs)
{
	struct mx25_flash *flash = container_of(refs, struct mx25_flash, refs);

	put_device(flash->chip.dev);
	mutex_destroy(&flash->mutex);
	kfree(flash);
}

void mx25_flash_put(struct mx25_flash *flash)
{
	kref_put(&flash->refs, mx25_flash_release);
}

static int mx25_prepare_reboot_step(struct mx25_call *call)
{
	struct mx25_chip *chip = &call->flash->chip;
	int ret;

	ret = mx25_prepare_reboot(chip);
	if (ret || !chip->board.locked.count)
		return ret;

	ret = mx25_refresh_settings(chip, (struct mx25_range) {});
	if (ret)
		return ret;

	return mx25_lock_declared(chip);
}

static void mx25_run_prepare_reboot(struct mx25_call *call)
{
	struct mx25_flash *flash = call->flash;
	int ret;

	/* If probe did not get as far as configuring the chip, there is nothing to undo. */
	if (!flash->chip.setup.configured)
		return;

	flash->suspended = false;
	call->step = mx25_prepare_reboot_step;
	ret = mx25_call_run(call);
	if (ret)
		dev_err(flash->chip.dev, "cannot leave the chip as it was found (%pe): cycle its power before booting from it\n",
			ERR_PTR(ret));
}

/* Leave the chip idle, protected and fit for a boot ROM. Reads and short writes still work. */
void mx25_flash_shutdown(struct mx25_flash *flash)
{
	struct mx25_call call = {
		.flash = flash, .kind = MX25_CALL_SYSTEM, .range = mx25_whole_chip(&flash->chip),
	};

	mx25_call_begin(&call);
	flash->shut_down = true;
	mx25_run_prepare_reboot(&call);
	mx25_call_end(&call);
}

/* Release the chip and the bus. Those who still use the MTD device get ENODEV. */
void mx25_flash_destroy(struct mx25_flash *flash)
{
	struct mx25_call call = { .flash = flash, .kind = MX25_CALL_SYSTEM };

	mx25_sysfs_remove(flash);
	mx25_debugfs_remove(flash);

	mx25_call_begin(&call);
	mx25_run_prepare_reboot(&call);
	flash->dead = true;
	mx25_chip_exit(&flash->chip);
	mx25_call_end(&call);

	mx25_flash_put(flash);
}

static int mx25_power_down_step(struct mx25_call *call)
{
	return mx25_power_down(&call->flash->chip);
}

/* A flash that is unbound or does not answer must not keep the system awake. */
void mx25_flash_suspend(struct mx25_flash *flash)
{
	struct mx25_call call = {
		.flash = flash,
		.kind = MX25_CALL_SYSTEM,
		.range = mx25_whole_chip(&flash->chip),
		.step = mx25_power_down_step,
	};
	int ret;

	mx25_call_begin(&call);
	ret = mx25_call_run(&call);
	flash->suspended = true;
	mx25_call_end(&call);

	if (ret && ret != -ENODEV)
		dev_warn(flash->chip.dev, "cannot prepare the chip for sleep (%pe); sleeping anyway\n",
			 ERR_PTR(ret));
}

void mx25_flash_resume(struct mx25_flash *flash)
{
	struct mx25_call call = { .flash = flash, .kind = MX25_CALL_SYSTEM };
	int ret;

	mx25_call_begin(&call);
	flash->suspended = false;
	ret = mx25_call_run(&call);
	mx25_call_end(&call);

	if (ret && ret != -ENODEV)
		dev_err(flash->chip.dev, "cannot reinitialise the chip (%pe); will try again when it is used\n",
			ERR_PTR(ret));
}

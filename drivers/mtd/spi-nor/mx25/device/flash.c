// SPDX-License-Identifier: GPL-2.0
/* The life of a flash: from probe through system sleep to its last user. */

#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "device.h"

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
	INIT_LIST_HEAD(&flash->calls);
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

static int mx25_hand_over_step(struct mx25_call *call)
{
	return mx25_hand_over(&call->flash->chip);
}

static void mx25_run_hand_over(struct mx25_call *call)
{
	struct mx25_flash *flash = call->flash;
	int ret;

	/* A chip that probe never got to configure is as it was found. */
	if (!flash->chip.configured)
		return;

	flash->suspended = false;
	call->step = mx25_hand_over_step;
	ret = mx25_call_run(call);
	if (ret)
		dev_err(flash->chip.dev, "cannot leave the chip as it was found (%pe): cycle its power before booting from it\n",
			ERR_PTR(ret));
}

/* Leave the chip idle and fit for a boot ROM. Reads and short writes still work. */
void mx25_flash_hand_over(struct mx25_flash *flash)
{
	struct mx25_call call = { .flash = flash, .kind = MX25_CALL_SYSTEM };

	mx25_call_begin(&call);
	flash->shut_down = true;
	mx25_run_hand_over(&call);
	mx25_call_end(&call);
}

/* Let go of the chip and the bus. Those who still use the MTD device get ENODEV. */
void mx25_flash_destroy(struct mx25_flash *flash)
{
	struct mx25_call call = { .flash = flash, .kind = MX25_CALL_SYSTEM };

	mx25_sysfs_remove(flash);
	mx25_debugfs_remove(flash);

	mx25_call_begin(&call);
	mx25_run_hand_over(&call);
	flash->dead = true;
	mx25_chip_exit(&flash->chip);
	mx25_call_end(&call);

	mx25_flash_put(flash);
}

static int mx25_power_down_step(struct mx25_call *call)
{
	return mx25_power_down(&call->flash->chip);
}

/* A flash that is gone or out of order is no reason to keep the system awake. */
void mx25_flash_suspend(struct mx25_flash *flash)
{
	struct mx25_call call = {
		.flash = flash, .kind = MX25_CALL_SYSTEM, .step = mx25_power_down_step,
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
		dev_err(flash->chip.dev, "cannot restore the chip (%pe); will try again when it is used\n",
			ERR_PTR(ret));
}

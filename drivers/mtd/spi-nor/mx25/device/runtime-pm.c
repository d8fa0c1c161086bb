// SPDX-License-Identifier: GPL-2.0
/* Deep power-down while the chip is idle, for the module. spi-nor has no runtime PM. */

#include <linux/pm_runtime.h>

#include "device.h"

#define MX25_AUTOSUSPEND_MS	1000

/*
 * These two never fail, since an error would disable runtime PM permanently. The chip merely
 * stays awake, or is woken by the next call.
 */
int mx25_runtime_suspend(struct device *dev)
{
	struct mx25_flash *flash = mx25_flash_of(dev);
	struct mx25_chip *chip = &flash->chip;
	int ret;

	mutex_lock(&flash->mutex);
	if (!flash->suspended && !mx25_is_busy(chip)) {
		ret = mx25_make_ready(chip);
		if (!ret)
			ret = mx25_power_down(chip);
		mx25_note_result(chip, ret);
	}
	mutex_unlock(&flash->mutex);

	return 0;
}

int mx25_runtime_resume(struct device *dev)
{
	struct mx25_flash *flash = mx25_flash_of(dev);
	struct mx25_chip *chip = &flash->chip;

	mutex_lock(&flash->mutex);
	if (!flash->suspended && chip->setup.maybe_asleep)
		mx25_note_result(chip, mx25_make_ready(chip));
	mutex_unlock(&flash->mutex);

	return 0;
}

/* The driver core's idle check after probe starts the timer. */
void mx25_enable_runtime_pm(struct mx25_flash *flash)
{
	struct device *dev = flash->chip.dev;

	flash->runtime_pm = flash->chip.board.deep_power_down;
	if (!flash->runtime_pm)
		return;

	pm_runtime_set_autosuspend_delay(dev, MX25_AUTOSUSPEND_MS);
	pm_runtime_use_autosuspend(dev);
	pm_runtime_mark_last_busy(dev);
	pm_runtime_set_active(dev);
	pm_runtime_enable(dev);
}

void mx25_disable_runtime_pm(struct mx25_flash *flash)
{
	struct device *dev = flash->chip.dev;

	if (!flash->runtime_pm)
		return;

	pm_runtime_disable(dev);
	pm_runtime_dont_use_autosuspend(dev);
	pm_runtime_set_suspended(dev);
}

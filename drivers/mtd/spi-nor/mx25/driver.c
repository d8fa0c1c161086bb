// SPDX-License-Identifier: GPL-2.0
/* A spi-mem driver for five Macronix SPI NOR chips. */

#include <linux/kmod.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/spi/flash.h>

#include <compat/spi.h>

#include "device/device.h"

#define MX25_AUTOSUSPEND_MS	1000

/*
 * An error from these two would disable runtime PM for good. The chip merely
 * stays awake, or is woken by the next call.
 */
static int mx25_runtime_suspend(struct device *dev)
{
	struct mx25_flash *flash = mx25_flash_of(dev);
	struct mx25_chip *chip = &flash->chip;

	mutex_lock(&flash->lock);
	if (!flash->suspended && !mx25_is_busy(chip)) {
		int ret = mx25_ensure_usable(chip);

		mx25_note_result(chip, ret ? ret : mx25_power_down(chip));
	}
	mutex_unlock(&flash->lock);

	return 0;
}

static int mx25_runtime_resume(struct device *dev)
{
	struct mx25_flash *flash = mx25_flash_of(dev);

	mutex_lock(&flash->lock);
	if (!flash->suspended && flash->chip.maybe_asleep)
		mx25_note_result(&flash->chip, mx25_ensure_usable(&flash->chip));
	mutex_unlock(&flash->lock);

	return 0;
}

/* System sleep comes through the MTD device. */
static const struct dev_pm_ops mx25_pm_ops = {
	RUNTIME_PM_OPS(mx25_runtime_suspend, mx25_runtime_resume, NULL)
};

/* The driver core's idle check after probe starts the timer. */
static void mx25_enable_runtime_pm(struct mx25_flash *flash)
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

static void mx25_destroy(struct mx25_flash *flash)
{
	struct device *dev = flash->chip.dev;

	if (flash->runtime_pm) {
		pm_runtime_disable(dev);
		pm_runtime_dont_use_autosuspend(dev);
		pm_runtime_set_suspended(dev);
	}
	mx25_flash_destroy(flash);
}

static int mx25_register(struct mx25_flash *flash)
{
	struct device *dev = flash->chip.dev;
	const struct flash_platform_data *data = dev_get_platdata(dev);
	struct mtd_info *mtd = flash->mtd;
	int ret;

	ret = mx25_mtd_init(flash);
	if (ret)
		return ret;

	mtd->owner = THIS_MODULE;
	mtd->dev.parent = dev;
	if (data && data->name)
		mtd->name = data->name;
	else if (device_property_read_string(dev, "label", &mtd->name))
		mtd->name = spi_mem_get_name(flash->chip.mem);
	mtd_set_of_node(mtd, dev->of_node);

	mx25_enable_runtime_pm(flash);
	mx25_nvmem_add(flash);
	ret = mtd_device_register(mtd, data ? data->parts : NULL, data ? data->nr_parts : 0);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the MTD device\n");

	mx25_mtd_announce(flash);
	return 0;
}

/* Only a device that is not ours alone can have had another driver. */
static bool mx25_follows_another_driver(const struct mx25_chip *chip)
{
	struct spi_device *spi = chip->mem->spi;

	return (compat_has_driver_override(spi) || chip->board.lists_spi_nor) &&
	       compat_may_have_been_used(spi);
}

/* Returns 0, -ESTALE if it is worth another try, or another errno. */
static int mx25_bring_up(struct spi_mem *mem, bool *lists_spi_nor)
{
	struct mx25_flash *flash = mx25_flash_create(mem);
	struct mx25_chip *chip;
	int ret;

	if (!flash)
		return -ENOMEM;

	chip = &flash->chip;
	*lists_spi_nor = chip->board.lists_spi_nor;
	flash->mtd = &flash->own_mtd;
	spi_mem_set_drvdata(mem, flash);

	mutex_lock(&flash->lock);
	ret = mx25_chip_probe(chip, mx25_follows_another_driver(chip));
	if (!ret)
		ret = mx25_test_modes_at_probe(chip);
	mutex_unlock(&flash->lock);

	if (!ret)
		ret = mx25_register(flash);
	if (ret)
		mx25_destroy(flash);

	return ret;
}

static int mx25_probe(struct spi_mem *mem)
{
	struct device *dev = &mem->spi->dev;
	bool lists_spi_nor = false;
	int ret, reset_err;

	ret = devm_regulator_get_enable_optional(dev, "vcc");
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable vcc-supply\n");

	reset_err = mx25_pulse_reset(dev);

	/* One wrong answer must not cost a board its flash. */
	ret = mx25_bring_up(mem, &lists_spi_nor);
	if (ret == MX25_SETTINGS_LOST)
		ret = mx25_bring_up(mem, &lists_spi_nor);
	if (ret == MX25_SETTINGS_LOST)
		return -EIO;

	/*
	 * udev loads a driver for the first compatible only. Waiting for spi-nor would
	 * deadlock, as its probe needs the device's lock.
	 */
	if (ret == -ENODEV && lists_spi_nor && IS_MODULE(CONFIG_MTD_SPI_NOR))
		request_module_nowait("spi-nor");

	/* The line may be what silences the chip, and its driver may be yet to come. */
	if (ret == -ENODEV && reset_err)
		return reset_err;

	return ret;
}

static int mx25_remove(struct spi_mem *mem)
{
	struct mx25_flash *flash = spi_mem_get_drvdata(mem);

	/* An MTD core that keeps a device which is in use must keep its memory too. */
	if (mtd_device_unregister(flash->mtd)) {
		kref_get(&flash->refs);
		__module_get(THIS_MODULE);
	}
	mx25_destroy(flash);

	return 0;
}

static void mx25_shutdown(struct spi_mem *mem)
{
	mx25_flash_hand_over(spi_mem_get_drvdata(mem));
}

static const struct of_device_id mx25_of_ids[] = {
#define MX25_PART(_name, ...) { .compatible = "mxicy," _name },
#include "chip/part-list.h"
#undef MX25_PART
	{}
};
MODULE_DEVICE_TABLE(of, mx25_of_ids);

/* Autoloading goes by these, even with a device tree. */
static const struct spi_device_id mx25_spi_ids[] = {
#define MX25_PART(_name, ...) { .name = _name },
#include "chip/part-list.h"
#undef MX25_PART
	{}
};
MODULE_DEVICE_TABLE(spi, mx25_spi_ids);

static const struct attribute_group *mx25_groups[] = {
	&mx25_identity_group,
	NULL
};

static struct spi_mem_driver mx25_driver = {
	.spidrv = {
		.driver = {
			.name = "spi-nor-mx25",
			.of_match_table = mx25_of_ids,
			.dev_groups = mx25_groups,
			.pm = pm_ptr(&mx25_pm_ops),
		},
		.id_table = mx25_spi_ids,
	},
	.probe = mx25_probe,
	.remove = mx25_remove,
	.shutdown = mx25_shutdown,
};
module_spi_mem_driver(mx25_driver);

MODULE_DESCRIPTION("Macronix MX25 SPI NOR flash with locking, OTP and dummy-cycle control");
MODULE_LICENSE("GPL");
MODULE_VERSION(MX25_VERSION);

// SPDX-License-Identifier: GPL-2.0
/* A spi-mem driver for Macronix MX25 SPI NOR chips. */

#include <linux/kmod.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/spi/flash.h>

#include <compat/regulator.h>

#include "device/device.h"

/* System sleep is handled by the MTD device's suspend and resume callbacks. */
static const struct dev_pm_ops mx25_pm_ops = {
	.runtime_suspend = mx25_runtime_suspend,
	.runtime_resume = mx25_runtime_resume,
};

static void mx25_destroy(struct mx25_flash *flash)
{
	mx25_disable_runtime_pm(flash);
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

static int mx25_try_probe(struct spi_mem *mem, bool *lists_spi_nor, bool *bus_failed)
{
	struct mx25_flash *flash = mx25_flash_create(mem, NULL);
	int ret;

	if (!flash)
		return -ENOMEM;

	*lists_spi_nor = flash->chip.board.lists_spi_nor;
	spi_mem_set_drvdata(mem, flash);

	ret = mx25_flash_probe(flash);
	*bus_failed = ret == MX25_SETTINGS_LOST ||
		      (ret && ret != -ENODEV && flash->chip.bus.errors);
	if (!ret)
		ret = mx25_register(flash);
	if (ret)
		mx25_destroy(flash);

	return ret;
}

static int mx25_probe(struct spi_mem *mem)
{
	struct device *dev = &mem->spi->dev;
	bool lists_spi_nor = false, bus_failed = false;
	int ret, reset_err;

	ret = compat_enable_optional_supply(dev, "vcc");
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "cannot enable vcc-supply\n");

	reset_err = mx25_pulse_reset(dev);

	/* Try twice, so that one fault on the bus does not leave the board without its flash. */
	ret = mx25_try_probe(mem, &lists_spi_nor, &bus_failed);
	if (bus_failed)
		ret = mx25_try_probe(mem, &lists_spi_nor, &bus_failed);
	if (ret == MX25_SETTINGS_LOST)
		return -EIO;
	if (ret == -ENODEV && reset_err != -EPROBE_DEFER)
		mx25_warn_if_unenforced(dev, dev_fwnode(dev));

	/*
	 * udev loads a driver for the first compatible only. Waiting for spi-nor would
	 * deadlock, as its probe needs the device's mutex.
	 */
	if (ret == -ENODEV && lists_spi_nor && IS_MODULE(CONFIG_MTD_SPI_NOR))
		request_module_nowait("spi-nor");

	/* The reset line may be keeping the chip silent, and its GPIO driver may load later. */
	if (ret == -ENODEV && reset_err)
		return reset_err;

	return ret;
}

static int mx25_remove(struct spi_mem *mem)
{
	struct mx25_flash *flash = spi_mem_get_drvdata(mem);

	/* If the MTD core keeps a device that is in use, its memory and code must stay too. */
	if (mtd_device_unregister(flash->mtd)) {
		mx25_flash_get(flash);
		__module_get(THIS_MODULE);
	}
	mx25_destroy(flash);

	return 0;
}

static void mx25_shutdown(struct spi_mem *mem)
{
	mx25_flash_shutdown(spi_mem_get_drvdata(mem));
}

#define MX25_VARIANT(...)

static const struct of_device_id mx25_of_ids[] = {
#define MX25_PART(_name, ...) { .compatible = "mxicy," _name },
#include "chip/part-list.h"
#undef MX25_PART
	{}
};
MODULE_DEVICE_TABLE(of, mx25_of_ids);

/* udev loads the module by these names, even with a device tree. */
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

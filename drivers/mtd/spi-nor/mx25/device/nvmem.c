// SPDX-License-Identifier: GPL-2.0
/*
 * The OTP regions as nvmem devices, named and placed as the MTD core would do it. The MTD
 * core's own nvmem devices would mistake the flash's partitions and layout for cells of the
 * OTP, and a failure to register them would fail the whole MTD device.
 */

#include <linux/module.h>
#include <linux/nvmem-consumer.h>
#include <linux/of.h>

#include <compat/nvmem.h>

#include "device.h"

/* The nvmem devices outlive the MTD device, so their reads must not go through it. */
static int mx25_nvmem_read(struct mx25_flash *flash, mx25_region_fn get_region,
			   unsigned int offset, void *buf, size_t len)
{
	size_t retlen;
	int ret;

	ret = mx25_otp_read_region(flash, get_region, offset, len, &retlen, buf);
	if (ret)
		return ret;

	/* nvmem does not check that a cell ends within its device. */
	return retlen == len ? 0 : -EIO;
}

static int mx25_nvmem_read_user(void *flash, unsigned int offset, void *buf, size_t len)
{
	return mx25_nvmem_read(flash, mx25_otp_user, offset, buf, len);
}

static int mx25_nvmem_read_factory(void *flash, unsigned int offset, void *buf, size_t len)
{
	return mx25_nvmem_read(flash, mx25_otp_factory, offset, buf, len);
}

static void mx25_nvmem_release(struct device *dev, void *hold)
{
	mx25_flash_put(*(struct mx25_flash **)hold);
}

/* A consumer that holds a cell keeps @nvmem past unbind, and may still read it. */
static void mx25_nvmem_hold_flash(struct mx25_flash *flash, struct nvmem_device *nvmem,
				  struct mx25_flash **hold)
{
	struct device *dev = device_find_child_by_name(flash->chip.dev, nvmem_dev_name(nvmem));

	mx25_flash_get(flash);
	*hold = flash;
	devres_add(dev, hold);
	put_device(dev);
}

static struct nvmem_device *mx25_nvmem_register(struct nvmem_config *config,
						struct device_node *node)
{
	struct nvmem_device *nvmem;

	if (node) {
		nvmem = compat_nvmem_register(config, node);
		if (!IS_ERR(nvmem))
			return nvmem;

		dev_warn(config->dev, "%s has no cells (%pe): correct the children of %pOF\n",
			 config->name, nvmem, node);
	}

	return compat_nvmem_register(config, NULL);
}

/* @name is also the compatible of the node that holds the region's cells. */
static void mx25_nvmem_add_region(struct mx25_flash *flash, const char *name,
				  mx25_region_fn get_region, nvmem_reg_read_t read)
{
	struct nvmem_config config = {
		.dev = flash->chip.dev,
		.name = name,
		.id = NVMEM_DEVID_AUTO,
		.owner = THIS_MODULE,
		.type = NVMEM_TYPE_OTP,
		.root_only = true,
		.reg_read = read,
		.priv = flash,
	};
	struct nvmem_device *nvmem;
	struct device_node *node;
	struct mx25_flash **hold;

	mutex_lock(&flash->mutex);
	config.size = get_region(&flash->chip).size;
	mutex_unlock(&flash->mutex);
	if (!config.size)
		return;

	/* This comes first, since a device cannot be taken back from its consumers. */
	hold = devres_alloc(mx25_nvmem_release, sizeof(*hold), GFP_KERNEL);
	node = of_get_compatible_child(dev_of_node(config.dev), name);
	nvmem = hold ? mx25_nvmem_register(&config, node) : ERR_PTR(-ENOMEM);
	of_node_put(node);

	if (IS_ERR(nvmem)) {
		dev_warn(config.dev, "no nvmem device for %s (%pe): read it through the MTD device\n",
			 name, nvmem);
		devres_free(hold);
		return;
	}

	mx25_nvmem_hold_flash(flash, nvmem, hold);
}

/*
 * Call this in probe, before the MTD device is registered. These devices' names end in an
 * automatic number, and each partition would use up one of those numbers first. The devices are
 * removed at unbind.
 */
void mx25_nvmem_add(struct mx25_flash *flash)
{
	if (!IS_ENABLED(CONFIG_NVMEM))
		return;

	if (flash->mtd->_read_user_prot_reg)
		mx25_nvmem_add_region(flash, "user-otp", mx25_otp_user, mx25_nvmem_read_user);
	if (flash->mtd->_read_fact_prot_reg)
		mx25_nvmem_add_region(flash, "factory-otp", mx25_otp_factory,
				      mx25_nvmem_read_factory);
}

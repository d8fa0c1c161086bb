// SPDX-License-Identifier: GPL-2.0
/* Stands for a driver that takes its MAC address or serial number from nvmem. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/nvmem-consumer.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

static ssize_t value_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nvmem_cell *cell = nvmem_cell_get(dev, "value");
	ssize_t ret;
	size_t len;
	u8 *value;

	if (IS_ERR(cell))
		return PTR_ERR(cell);

	value = nvmem_cell_read(cell, &len);
	nvmem_cell_put(cell);
	if (IS_ERR(value))
		return PTR_ERR(value);

	ret = sysfs_emit(buf, "%*phN\n", (int)len, value);
	kfree(value);
	return ret;
}
static DEVICE_ATTR_RO(value);

static struct attribute *consumer_attrs[] = { &dev_attr_value.attr, NULL };
ATTRIBUTE_GROUPS(consumer);

static const struct of_device_id consumer_of_ids[] = {
	{ .compatible = "linux,mx25-test-consumer" },
	{}
};

static struct platform_driver consumer_driver = {
	.driver = {
		.name = "mx25-test-consumer",
		.of_match_table = consumer_of_ids,
		.dev_groups = consumer_groups,
	},
};
module_platform_driver(consumer_driver);

MODULE_DESCRIPTION("Shows an nvmem cell, for the tests of spi-nor-mx25");
MODULE_LICENSE("GPL");

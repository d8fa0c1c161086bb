// SPDX-License-Identifier: GPL-2.0
/* Stands for a driver that takes its MAC address or serial number from nvmem. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/nvmem-consumer.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/slab.h>

static DEFINE_MUTEX(held_lock);
static struct nvmem_cell *held_cell;

static ssize_t consumer_show_cell(struct nvmem_cell *cell, char *buf)
{
	ssize_t ret;
	size_t len;
	u8 *value;

	value = nvmem_cell_read(cell, &len);
	if (IS_ERR(value))
		return PTR_ERR(value);

	ret = sysfs_emit(buf, "%*phN\n", (int)len, value);
	kfree(value);
	return ret;
}

static ssize_t value_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct nvmem_cell *cell = nvmem_cell_get(dev, "value");
	ssize_t ret;

	if (IS_ERR(cell))
		return PTR_ERR(cell);

	ret = consumer_show_cell(cell, buf);
	nvmem_cell_put(cell);
	return ret;
}
static DEVICE_ATTR_RO(value);

static struct attribute *consumer_attrs[] = { &dev_attr_value.attr, NULL };
ATTRIBUTE_GROUPS(consumer);

static void consumer_hold(struct nvmem_cell *cell)
{
	mutex_lock(&held_lock);
	swap(cell, held_cell);
	mutex_unlock(&held_lock);

	if (cell)
		nvmem_cell_put(cell);
}

static ssize_t held_show(struct device_driver *driver, char *buf)
{
	ssize_t ret;

	mutex_lock(&held_lock);
	ret = held_cell ? consumer_show_cell(held_cell, buf) : -ENOENT;
	mutex_unlock(&held_lock);

	return ret;
}

/*
 * Takes the path of a node, and keeps its cell until a newline is written. With
 * no device there is no device link, so unbinding the flash does not end that.
 */
static ssize_t held_store(struct device_driver *driver, const char *buf, size_t count)
{
	struct nvmem_cell *cell = NULL;
	struct device_node *node;

	if (*buf != '\n') {
		node = of_find_node_by_path(buf);
		if (!node)
			return -ENOENT;

		cell = of_nvmem_cell_get(node, "value");
		of_node_put(node);
		if (IS_ERR(cell))
			return PTR_ERR(cell);
	}

	consumer_hold(cell);
	return count;
}
static DRIVER_ATTR_RW(held);

static struct attribute *consumer_driver_attrs[] = { &driver_attr_held.attr, NULL };
ATTRIBUTE_GROUPS(consumer_driver);

static const struct of_device_id consumer_of_ids[] = {
	{ .compatible = "linux,mx25-test-consumer" },
	{}
};

static struct platform_driver consumer_driver = {
	.driver = {
		.name = "mx25-test-consumer",
		.of_match_table = consumer_of_ids,
		.groups = consumer_driver_groups,
		.dev_groups = consumer_groups,
	},
};
module_platform_driver(consumer_driver);

MODULE_DESCRIPTION("Shows an nvmem cell, for the tests of spi-nor-mx25");
MODULE_LICENSE("GPL");

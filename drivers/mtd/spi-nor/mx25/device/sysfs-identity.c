// SPDX-License-Identifier: GPL-2.0
/* The attributes under spi-nor/, which tools expect of any SPI NOR flash. */

#include <linux/fs.h>

#include <compat/sysfs.h>

#include "device.h"

static const struct mx25_chip *mx25_chip_of(struct kobject *kobj)
{
	return &mx25_flash_of(kobj_to_dev(kobj))->chip;
}

static ssize_t manufacturer_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "macronix\n");
}
static DEVICE_ATTR_RO(manufacturer);

static ssize_t partname_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", mx25_chip_of(&dev->kobj)->setup.name);
}
static DEVICE_ATTR_RO(partname);

static ssize_t jedec_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%*phN\n", MX25_ID_LEN, mx25_chip_of(&dev->kobj)->part->id);
}
static DEVICE_ATTR_RO(jedec_id);

static ssize_t sfdp_read(struct file *file, struct kobject *kobj, compat_bin_attribute *attr,
			 char *buf, loff_t off, size_t count)
{
	const struct mx25_chip *chip = mx25_chip_of(kobj);

	return memory_read_from_buffer(buf, count, &off, chip->setup.sfdp, chip->setup.sfdp_size);
}
static BIN_ATTR_RO(sfdp, 0);

static umode_t mx25_sfdp_is_visible(struct kobject *kobj, compat_bin_visible_attribute *attr,
				    int index)
{
	return mx25_chip_of(kobj)->setup.sfdp ? attr->attr.mode : 0;
}

static struct attribute *mx25_identity[] = {
	&dev_attr_manufacturer.attr,
	&dev_attr_partname.attr,
	&dev_attr_jedec_id.attr,
	NULL
};

static compat_bin_attribute *mx25_identity_bin[] = {
	&bin_attr_sfdp,
	NULL
};

const struct attribute_group mx25_identity_group = {
	.name = "spi-nor",
	.attrs = mx25_identity,
	.bin_attrs = mx25_identity_bin,
	.is_bin_visible = mx25_sfdp_is_visible,
};

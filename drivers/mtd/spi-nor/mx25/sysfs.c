// SPDX-License-Identifier: GPL-2.0
/* The attributes under mx25/, which decide how protection works. */

#include <linux/capability.h>
#include <linux/string.h>

#include "flash.h"

/**
 * struct mx25_setting - an attribute that stands for one bit of the chip
 * @attr: the attribute
 * @shown: what it reads with the bit clear, and set
 * @taken: what clears the bit, or NULL if nothing can, and what sets it
 * @get: reads the bit
 * @set: changes it
 */
struct mx25_setting {
	struct device_attribute attr;
	const char *shown[2];
	const char *taken[2];
	bool (*get)(const struct mx25_chip *chip);
	int (*set)(struct mx25_chip *chip, bool on);
};

static ssize_t mx25_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct mx25_setting *setting = container_of(attr, struct mx25_setting, attr);
	struct mx25_flash *flash = mx25_flash_of(dev);
	bool on;
	int ret;

	ret = mx25_get_cached_state(flash);
	on = setting->get(&flash->chip);
	mx25_put_cached_state(flash);

	return ret ?: sysfs_emit(buf, "%s\n", setting->shown[on]);
}

static ssize_t mx25_setting_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	const struct mx25_setting *setting = container_of(attr, struct mx25_setting, attr);
	struct mx25_flash *flash = mx25_flash_of(dev);
	bool on = sysfs_streq(buf, setting->taken[true]);
	const char *off = setting->taken[false];
	int ret;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	if (!on && !(off && sysfs_streq(buf, off))) {
		if (off)
			dev_err(dev, "%s takes '%s' or '%s'\n", attr->attr.name, off,
				setting->taken[true]);
		else
			dev_err(dev, "%s takes only '%s', which cannot be undone\n",
				attr->attr.name, setting->taken[true]);
		return -EINVAL;
	}

	mx25_access_begin(flash);
	ret = mx25_take_turn(flash) ?: setting->set(&flash->chip, on);
	mx25_access_end(flash);
	if (ret)
		return ret;

	dev_info(dev, "%s is now %s%s\n", attr->attr.name, setting->shown[on],
		 off ? "" : ", for good");
	return count;
}

static bool mx25_wp_pin_get(const struct mx25_chip *chip)
{
	return chip->status & MX25_SR_SRWD;
}

static bool mx25_protect_from_get(const struct mx25_chip *chip)
{
	return chip->config & MX25_CR_TB;
}

static int mx25_protect_from_set(struct mx25_chip *chip, bool on)
{
	return mx25_protect_from_bottom(chip);
}

static int mx25_lock_mode_set(struct mx25_chip *chip, bool on)
{
	return mx25_use_individual_locks(chip);
}

static struct mx25_setting mx25_wp_pin = {
	.attr = __ATTR(wp_pin, 0644, mx25_setting_show, mx25_setting_store),
	.shown = { "ignored", "enforced" },
	.taken = { "ignored", "enforced" },
	.get = mx25_wp_pin_get,
	.set = mx25_enforce_wp,
};

static struct mx25_setting mx25_protect_from = {
	.attr = __ATTR(protect_from, 0644, mx25_setting_show, mx25_setting_store),
	.shown = { "top", "bottom" },
	.taken = { NULL, "bottom irreversible" },
	.get = mx25_protect_from_get,
	.set = mx25_protect_from_set,
};

static struct mx25_setting mx25_lock_mode = {
	.attr = __ATTR(lock_mode, 0644, mx25_setting_show, mx25_setting_store),
	.shown = { "block-protect", "individual" },
	.taken = { NULL, "individual irreversible" },
	.get = mx25_individual_locks,
	.set = mx25_lock_mode_set,
};

static struct attribute *mx25_settings[] = {
	&mx25_wp_pin.attr.attr,
	&mx25_protect_from.attr.attr,
	&mx25_lock_mode.attr.attr,
	NULL
};

static umode_t mx25_setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct mx25_chip *chip = &mx25_flash_of(kobj_to_dev(kobj))->chip;
	bool visible;

	if (attr == &mx25_wp_pin.attr.attr)
		visible = !chip->board.no_wp;
	else if (attr == &mx25_protect_from.attr.attr)
		visible = mx25_has(chip, MX25_HAS_TB);
	else
		visible = mx25_has(chip, MX25_HAS_WPSEL);

	return visible ? attr->mode : 0;
}

const struct attribute_group mx25_settings_group = {
	.name = "mx25",
	.attrs = mx25_settings,
	.is_visible = mx25_setting_is_visible,
};

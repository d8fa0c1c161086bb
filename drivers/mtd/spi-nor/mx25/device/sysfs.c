// SPDX-License-Identifier: GPL-2.0
/* The attributes under mx25/, which decide how protection works. */

#include <linux/capability.h>
#include <linux/kobject.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <compat/sysfs.h>

#include "device.h"

/**
 * struct mx25_setting - an attribute that stands for one bit of the chip
 * @attr: the attribute
 * @shown: the text that it shows when the bit is clear [0] and set [1]
 * @taken: the text to write to clear the bit [0], or NULL if it is one-time, and to set it [1]
 * @get: reads the bit
 * @set: changes it
 */
struct mx25_setting {
	struct kobj_attribute attr;
	const char *shown[2];
	const char *taken[2];
	bool (*get)(const struct mx25_chip *chip);
	int (*set)(struct mx25_chip *chip, bool on);
};

static ssize_t mx25_setting_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	const struct mx25_setting *setting = container_of(attr, struct mx25_setting, attr);
	struct mx25_flash *flash = mx25_sysfs_flash(kobj);
	bool on;
	int ret;

	ret = mx25_get_cached_state(flash);
	on = setting->get(&flash->chip);
	mx25_put_cached_state(flash);
	if (ret)
		return ret;

	return sysfs_emit(buf, "%s\n", setting->shown[on]);
}

struct mx25_store {
	const struct mx25_setting *setting;
	bool on;
};

static int mx25_store_step(struct mx25_call *call)
{
	const struct mx25_store *store = call->data;
	struct mx25_chip *chip = &call->flash->chip;
	int ret;

	ret = mx25_refresh_settings(chip, call->range);
	if (ret)
		return ret;

	ret = store->setting->set(chip, store->on);
	if (ret)
		return ret;

	/* QE allows quad reads, and SRWD or WPSEL rules out setting it. */
	return mx25_select_modes(chip);
}

static ssize_t mx25_setting_store(struct kobject *kobj, struct kobj_attribute *attr,
				  const char *buf, size_t count)
{
	const struct mx25_setting *setting = container_of(attr, struct mx25_setting, attr);
	struct mx25_flash *flash = mx25_sysfs_flash(kobj);
	bool on = sysfs_streq(buf, setting->taken[true]);
	struct mx25_store store = { setting, on };
	struct mx25_call call = { .flash = flash, .step = mx25_store_step, .data = &store };
	const char *off = setting->taken[false];
	struct device *dev = flash->chip.dev;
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

	ret = mx25_call(&call);
	if (ret)
		return ret;

	dev_info(dev, "%s is now %s%s\n", attr->attr.name, setting->shown[on],
		 off ? "" : ", permanently");
	return count;
}

static bool mx25_wp_pin_get(const struct mx25_chip *chip)
{
	return mx25_wp_can_freeze(chip->state.regs.status);
}

static bool mx25_quad_enable_get(const struct mx25_chip *chip)
{
	return chip->state.regs.status & MX25_SR_QE;
}

static bool mx25_protect_from_get(const struct mx25_chip *chip)
{
	return chip->state.regs.config & MX25_CR_TB;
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

static struct mx25_setting mx25_quad_enable = {
	.attr = __ATTR(quad_enable, 0644, mx25_setting_show, mx25_setting_store),
	.shown = { "0", "1" },
	.taken = { "0", "1" },
	.get = mx25_quad_enable_get,
	.set = mx25_set_quad_enable,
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
	.get = mx25_has_individual_locks,
	.set = mx25_lock_mode_set,
};

static struct attribute *mx25_settings[] = {
	&mx25_wp_pin.attr.attr,
	&mx25_quad_enable.attr.attr,
	&mx25_protect_from.attr.attr,
	&mx25_lock_mode.attr.attr,
	NULL
};

static umode_t mx25_setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct mx25_chip *chip = &mx25_sysfs_flash(kobj)->chip;
	bool visible;

	if (attr == &mx25_wp_pin.attr.attr)
		visible = !chip->board.no_wp;
	else if (attr == &mx25_quad_enable.attr.attr)
		visible = mx25_part_has_mode(chip->part, MX25_MODE(4PP));
	else if (attr == &mx25_protect_from.attr.attr)
		visible = mx25_has(chip, MX25_HAS_TB);
	else
		visible = mx25_has(chip, MX25_HAS_WPSEL);

	return visible ? attr->mode : 0;
}

static const struct attribute_group mx25_settings_group = {
	.attrs = mx25_settings,
	.is_visible = mx25_setting_is_visible,
};

static const struct attribute_group *mx25_sysfs_groups[] = {
	&mx25_settings_group,
	&mx25_version_group,
	&mx25_registers_group,
	&mx25_modes_group,
	&mx25_locks_group,
	&mx25_times_group,
	&mx25_statistics_group,
	NULL
};

static void mx25_sysfs_release(struct kobject *kobj)
{
	kfree(container_of(kobj, struct mx25_sysfs, kobj));
}

static compat_kobj_type mx25_sysfs_type = {
	.release = mx25_sysfs_release,
	.sysfs_ops = &kobj_sysfs_ops,
	.default_groups = mx25_sysfs_groups,
};

int mx25_sysfs_add(struct mx25_flash *flash)
{
	struct mx25_sysfs *sysfs = kzalloc(sizeof(*sysfs), GFP_KERNEL);
	int ret;

	if (!sysfs)
		return -ENOMEM;

	sysfs->flash = flash;
	ret = kobject_init_and_add(&sysfs->kobj, &mx25_sysfs_type, &flash->chip.dev->kobj, "mx25");
	if (ret)
		kobject_put(&sysfs->kobj);
	else
		flash->sysfs = &sysfs->kobj;

	return ret;
}

void mx25_sysfs_remove(struct mx25_flash *flash)
{
	kobject_del(flash->sysfs);
	kobject_put(flash->sysfs);
}

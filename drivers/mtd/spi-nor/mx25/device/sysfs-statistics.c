// SPDX-License-Identifier: GPL-2.0
/* The counters under mx25/statistics/. They can be read whatever state the chip is in. */

#include "device.h"

struct mx25_counter {
	struct kobj_attribute attr;
	size_t offset;
};

static ssize_t mx25_counter_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	const struct mx25_counter *counter = container_of(attr, struct mx25_counter, attr);
	struct mx25_flash *flash = mx25_sysfs_flash(kobj);
	u32 count;

	mutex_lock(&flash->mutex);
	count = *(u32 *)((void *)flash + counter->offset);
	mutex_unlock(&flash->mutex);

	return sysfs_emit(buf, "%u\n", count);
}

/* @_member is a u32 in struct mx25_flash. */
#define MX25_COUNTER(_name, _member)					\
	static struct mx25_counter mx25_##_name = {			\
		.attr = __ATTR(_name, 0444, mx25_counter_show, NULL),	\
		.offset = offsetof(struct mx25_flash, _member),		\
	}

MX25_COUNTER(program_failures, program_failures);
MX25_COUNTER(erase_failures, erase_failures);
MX25_COUNTER(slow_operations, chip.state.slow_operations);
MX25_COUNTER(bus_errors, chip.bus.errors);
MX25_COUNTER(restores, chip.setup.reinits);
MX25_COUNTER(status_writes, chip.state.status_writes);
MX25_COUNTER(slowest_erase_offset, chip.state.slowest_erase.offset);
MX25_COUNTER(slowest_erase_us, chip.state.slowest_erase.us);
MX25_COUNTER(slowest_erase_max_us, chip.state.slowest_erase.max_us);

static ssize_t last_failure_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	struct mx25_flash *flash = mx25_sysfs_flash(kobj);
	ssize_t len;

	mutex_lock(&flash->mutex);
	if (flash->program_failures || flash->erase_failures)
		len = sysfs_emit(buf, "0x%06x\n", flash->last_failure);
	else
		len = sysfs_emit(buf, "none\n");
	mutex_unlock(&flash->mutex);

	return len;
}

static struct kobj_attribute mx25_last_failure = __ATTR_RO(last_failure);

static struct attribute *mx25_statistics[] = {
	&mx25_program_failures.attr.attr,
	&mx25_erase_failures.attr.attr,
	&mx25_slow_operations.attr.attr,
	&mx25_bus_errors.attr.attr,
	&mx25_restores.attr.attr,
	&mx25_status_writes.attr.attr,
	&mx25_slowest_erase_offset.attr.attr,
	&mx25_slowest_erase_us.attr.attr,
	&mx25_slowest_erase_max_us.attr.attr,
	&mx25_last_failure.attr,
	NULL
};

const struct attribute_group mx25_statistics_group = {
	.name = "statistics",
	.attrs = mx25_statistics,
};

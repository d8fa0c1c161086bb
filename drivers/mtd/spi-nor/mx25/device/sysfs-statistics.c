// SPDX-License-Identifier: GPL-2.0
/* The counters under mx25/statistics/. They can be read whatever state the chip is in. */

#include "device.h"

static struct mx25_statistics mx25_statistics_of(struct kobject *kobj)
{
	struct mx25_flash *flash = mx25_sysfs_flash(kobj);
	struct mx25_statistics statistics;

	mutex_lock(&flash->lock);
	statistics = flash->chip.statistics;
	mutex_unlock(&flash->lock);

	return statistics;
}

struct mx25_counter {
	struct kobj_attribute attr;
	size_t offset;
};

static ssize_t mx25_counter_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	const struct mx25_counter *counter = container_of(attr, struct mx25_counter, attr);
	struct mx25_statistics statistics = mx25_statistics_of(kobj);

	return sysfs_emit(buf, "%u\n", *(u32 *)((void *)&statistics + counter->offset));
}

static struct mx25_counter mx25_program_failures = {
	.attr = __ATTR(program_failures, 0444, mx25_counter_show, NULL),
	.offset = offsetof(struct mx25_statistics, program_failures),
};

static struct mx25_counter mx25_erase_failures = {
	.attr = __ATTR(erase_failures, 0444, mx25_counter_show, NULL),
	.offset = offsetof(struct mx25_statistics, erase_failures),
};

static struct mx25_counter mx25_slow_operations = {
	.attr = __ATTR(slow_operations, 0444, mx25_counter_show, NULL),
	.offset = offsetof(struct mx25_statistics, slow_operations),
};

static struct mx25_counter mx25_bus_errors = {
	.attr = __ATTR(bus_errors, 0444, mx25_counter_show, NULL),
	.offset = offsetof(struct mx25_statistics, bus_errors),
};

static struct mx25_counter mx25_restores = {
	.attr = __ATTR(restores, 0444, mx25_counter_show, NULL),
	.offset = offsetof(struct mx25_statistics, restores),
};

static struct mx25_counter mx25_status_writes = {
	.attr = __ATTR(status_writes, 0444, mx25_counter_show, NULL),
	.offset = offsetof(struct mx25_statistics, status_writes),
};

static ssize_t last_failure_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	struct mx25_statistics statistics = mx25_statistics_of(kobj);

	if (!statistics.program_failures && !statistics.erase_failures)
		return sysfs_emit(buf, "none\n");

	return sysfs_emit(buf, "0x%06x\n", statistics.last_failure);
}

static struct kobj_attribute mx25_last_failure = __ATTR_RO(last_failure);

static struct attribute *mx25_statistics[] = {
	&mx25_program_failures.attr.attr,
	&mx25_erase_failures.attr.attr,
	&mx25_slow_operations.attr.attr,
	&mx25_bus_errors.attr.attr,
	&mx25_restores.attr.attr,
	&mx25_status_writes.attr.attr,
	&mx25_last_failure.attr,
	NULL
};

const struct attribute_group mx25_statistics_group = {
	.name = "statistics",
	.attrs = mx25_statistics,
};

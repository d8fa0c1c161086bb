// SPDX-License-Identifier: GPL-2.0
/* The driver's state and the part's times, for programs. */

#include <linux/bitmap.h>

#include "device.h"

/* @which tells apart the attributes that share a function. */
struct mx25_state_file {
	struct kobj_attribute attr;
	int (*print)(const struct mx25_chip *chip, int which, char *buf);
	int which;
};

enum { MX25_READ_MODE, MX25_PROGRAM_MODE, MX25_WAITING_MODE };
enum { MX25_MAP, MX25_HARDWARE, MX25_SOLID, MX25_FOUND, MX25_DECLARED, MX25_NEVER_LOCK };

/* Show the cached state, whatever state the chip is in. */
static ssize_t mx25_state_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	const struct mx25_state_file *state = container_of(attr, struct mx25_state_file, attr);
	struct mx25_flash *flash = mx25_sysfs_flash(kobj);
	int ret;

	mutex_lock(&flash->mutex);
	ret = state->print(&flash->chip, state->which, buf);
	mutex_unlock(&flash->mutex);

	return ret;
}

static int mx25_refresh_settings_step(struct mx25_call *call)
{
	return mx25_refresh_settings(&call->flash->chip, call->range);
}

/* Compare the chip with the cached state first. */
static ssize_t mx25_chip_state_show(struct kobject *kobj, struct kobj_attribute *attr, char *buf)
{
	const struct mx25_state_file *state = container_of(attr, struct mx25_state_file, attr);
	struct mx25_flash *flash = mx25_sysfs_flash(kobj);
	struct mx25_call call = {
		.flash = flash,
		.range = mx25_whole_chip(&flash->chip),
		.step = mx25_refresh_settings_step,
	};
	int ret;

	mx25_call_begin(&call);
	ret = mx25_call_run(&call);
	if (!ret)
		ret = state->print(&flash->chip, state->which, buf);
	mx25_call_end(&call);

	return ret;
}

#define MX25_STATE(_name, _show, _print, _which)			\
	static struct mx25_state_file mx25_state_##_name = {			\
		.attr = __ATTR(_name, 0444, _show, NULL),		\
		.print = _print,					\
		.which = _which,					\
	}

static int mx25_print_version(const struct mx25_chip *chip, int which, char *buf)
{
	return sysfs_emit(buf, "%s\n", MX25_VERSION);
}

MX25_STATE(version, mx25_state_show, mx25_print_version, 0);

static struct attribute *mx25_version_attrs[] = {
	&mx25_state_version.attr.attr,
	NULL
};

const struct attribute_group mx25_version_group = {
	.attrs = mx25_version_attrs,
};

/* @which is the opcode that reads the register. */
static int mx25_print_register(const struct mx25_chip *chip, int which, char *buf)
{
	const struct mx25_registers *regs = &chip->state.regs;

	if (which == MX25_RDSR)
		return sysfs_emit(buf, "0x%02x\n", regs->status);

	return sysfs_emit(buf, "0x%02x\n", which == MX25_RDCR ? regs->config : regs->security);
}

MX25_STATE(status, mx25_chip_state_show, mx25_print_register, MX25_RDSR);
MX25_STATE(config, mx25_chip_state_show, mx25_print_register, MX25_RDCR);
MX25_STATE(security, mx25_chip_state_show, mx25_print_register, MX25_RDSCUR);

static struct attribute *mx25_register_attrs[] = {
	&mx25_state_status.attr.attr,
	&mx25_state_config.attr.attr,
	&mx25_state_security.attr.attr,
	NULL
};

const struct attribute_group mx25_registers_group = {
	.name = "registers",
	.attrs = mx25_register_attrs,
};

static int mx25_print_mode(const struct mx25_chip *chip, int which, char *buf)
{
	if (which == MX25_READ_MODE)
		return sysfs_emit(buf, "%s\n", chip->bus.read.mode->name);
	if (which == MX25_PROGRAM_MODE)
		return sysfs_emit(buf, "%s\n", chip->bus.program.mode->name);

	return sysfs_emit(buf, "%s\n",
			  mx25_read_mode_waits(chip) ? chip->array.best.read->name : "");
}

static int mx25_print_clock(const struct mx25_chip *chip, int which, char *buf)
{
	return sysfs_emit(buf, "%u\n", chip->bus.clock.hz);
}

static int mx25_print_faster_clock(const struct mx25_chip *chip, int which, char *buf)
{
	struct mx25_mode_choice faster;

	return sysfs_emit(buf, "%u\n", mx25_find_faster_clock(chip, &faster) ? faster.hz : 0);
}

static int mx25_print_failed(const struct mx25_chip *chip, int which, char *buf)
{
	const struct mx25_mode *mode;
	int len = 0;

	for (mode = mx25_modes; mode->name; mode++)
		if (mx25_part_has_mode(chip->part, mode) &&
		    mx25_worst_test_result(chip, mode) > MX25_PASSED)
			len += sysfs_emit_at(buf, len, "%s%s", len ? " " : "", mode->name);

	return len + sysfs_emit_at(buf, len, "\n");
}

MX25_STATE(read, mx25_state_show, mx25_print_mode, MX25_READ_MODE);
MX25_STATE(program, mx25_state_show, mx25_print_mode, MX25_PROGRAM_MODE);
MX25_STATE(waiting, mx25_state_show, mx25_print_mode, MX25_WAITING_MODE);
MX25_STATE(failed, mx25_state_show, mx25_print_failed, 0);
MX25_STATE(clock_hz, mx25_state_show, mx25_print_clock, 0);
MX25_STATE(faster_clock_hz, mx25_state_show, mx25_print_faster_clock, 0);

static struct attribute *mx25_mode_attrs[] = {
	&mx25_state_read.attr.attr,
	&mx25_state_program.attr.attr,
	&mx25_state_waiting.attr.attr,
	&mx25_state_failed.attr.attr,
	&mx25_state_clock_hz.attr.attr,
	&mx25_state_faster_clock_hz.attr.attr,
	NULL
};

const struct attribute_group mx25_modes_group = {
	.name = "modes",
	.attrs = mx25_mode_attrs,
};

static bool mx25_sector_is_in(const struct mx25_chip *chip, int which, u32 addr)
{
	const struct mx25_range sector = { addr, addr + MX25_SECTOR_SIZE };

	switch (which) {
	case MX25_MAP:
		return mx25_any_locked(chip, sector);
	case MX25_HARDWARE:
		return mx25_hardware_protects(chip, addr);
	case MX25_SOLID:
		return mx25_any_solid(chip, sector);
	case MX25_FOUND:
		return mx25_overlap(chip->locks.found_bp, sector);
	case MX25_DECLARED:
		return mx25_list_overlaps(&chip->board.locked, sector);
	default:
		return mx25_list_overlaps(&chip->board.never_lock, sector);
	}
}

/* This prints a mask, since a list of ranges may not fit in a page. */
static int mx25_print_sectors(const struct mx25_chip *chip, int which, char *buf)
{
	unsigned int sector, count = chip->part->size / MX25_SECTOR_SIZE;
	unsigned long *mask = bitmap_zalloc(count, GFP_KERNEL);
	int len;

	if (!mask)
		return -ENOMEM;

	for (sector = 0; sector < count; sector++)
		if (mx25_sector_is_in(chip, which, sector * MX25_SECTOR_SIZE))
			__set_bit(sector, mask);

	len = sysfs_emit(buf, "%*pb\n", count, mask);
	bitmap_free(mask);

	return len;
}

static int mx25_print_units(const struct mx25_chip *chip, int which, char *buf)
{
	struct mx25_lockable next;
	unsigned int i;
	int len = 0;

	for (i = 0; (next = mx25_scheme(chip)->lockable(chip, i)).unit; i++)
		len += sysfs_emit_at(buf, len, "0x%06x 0x%06x 0x%06x\n", next.range.start,
				     mx25_range_len(next.range), next.unit);

	return len;
}

MX25_STATE(map, mx25_state_show, mx25_print_sectors, MX25_MAP);
MX25_STATE(hardware, mx25_chip_state_show, mx25_print_sectors, MX25_HARDWARE);
MX25_STATE(solid, mx25_state_show, mx25_print_sectors, MX25_SOLID);
MX25_STATE(found, mx25_state_show, mx25_print_sectors, MX25_FOUND);
MX25_STATE(declared, mx25_state_show, mx25_print_sectors, MX25_DECLARED);
MX25_STATE(never_lock, mx25_state_show, mx25_print_sectors, MX25_NEVER_LOCK);
MX25_STATE(units, mx25_state_show, mx25_print_units, 0);

static struct attribute *mx25_lock_attrs[] = {
	&mx25_state_map.attr.attr,
	&mx25_state_hardware.attr.attr,
	&mx25_state_solid.attr.attr,
	&mx25_state_found.attr.attr,
	&mx25_state_declared.attr.attr,
	&mx25_state_never_lock.attr.attr,
	&mx25_state_units.attr.attr,
	NULL
};

const struct attribute_group mx25_locks_group = {
	.name = "locks",
	.attrs = mx25_lock_attrs,
};

static int mx25_print_time(const struct mx25_chip *chip, int which, char *buf)
{
	return sysfs_emit(buf, "%u\n", chip->part->times[which].typical_us);
}

MX25_STATE(program_page, mx25_state_show, mx25_print_time, MX25_PROGRAM);
MX25_STATE(erase_4k, mx25_state_show, mx25_print_time, MX25_ERASE_4K);
MX25_STATE(erase_32k, mx25_state_show, mx25_print_time, MX25_ERASE_32K);
MX25_STATE(erase_64k, mx25_state_show, mx25_print_time, MX25_ERASE_64K);
MX25_STATE(erase_chip, mx25_state_show, mx25_print_time, MX25_ERASE_CHIP);

static struct attribute *mx25_times[] = {
	&mx25_state_program_page.attr.attr,
	&mx25_state_erase_4k.attr.attr,
	&mx25_state_erase_32k.attr.attr,
	&mx25_state_erase_64k.attr.attr,
	&mx25_state_erase_chip.attr.attr,
	NULL
};

const struct attribute_group mx25_times_group = {
	.name = "typical_us",
	.attrs = mx25_times,
};

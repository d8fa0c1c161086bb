// SPDX-License-Identifier: GPL-2.0
/*
 * The numbers that can be seen and set from outside. Each is a debugfs file, a
 * device property with the prefix "mx25-sim,", and a name for mx25_sim_set().
 */

#include <linux/debugfs.h>
#include <linux/ktime.h>
#include <linux/module.h>

#include "sim.h"

struct sim_control {
	const char *name;
	size_t offset;
	u32 max;
	/* Both are optional. @set returns false for a value that the part cannot hold. */
	u32 (*get)(const struct mx25_sim_chip *chip);
	bool (*set)(struct mx25_sim_chip *chip, u32 value);
};

static u32 sim_get_status(const struct mx25_sim_chip *chip)
{
	return sim_chip_status(chip);
}

static u32 sim_get_security(const struct mx25_sim_chip *chip)
{
	return sim_chip_security(chip);
}

static bool sim_set_status(struct mx25_sim_chip *chip, u32 value)
{
	return !(value & ~(chip->part->status_bits | SIM_WEL));
}

static bool sim_set_config(struct mx25_sim_chip *chip, u32 value)
{
	return !(value & ~chip->part->config_bits);
}

static bool sim_set_security(struct mx25_sim_chip *chip, u32 value)
{
	return !(value & ~chip->part->security_bits);
}

static bool sim_set_otp_mode(struct mx25_sim_chip *chip, u32 value)
{
	return !value || chip->part->otp_size;
}

static bool sim_set_qpi(struct mx25_sim_chip *chip, u32 value)
{
	return !value || mx25_sim_find_action(chip->part, SIM_EQIO);
}

static bool sim_set_solid_lock(struct mx25_sim_chip *chip, u32 addr)
{
	if (!chip->spb_size || addr >= chip->size)
		return false;

	chip->spb[sim_lock_unit(chip, addr)] = 0xff;
	return true;
}

static bool sim_set_power(struct mx25_sim_chip *chip, u32 value)
{
	sim_chip_power(chip, value, ktime_get_ns());
	return true;
}

/* A controller that is yet to be made takes the value then. */
static bool sim_set_read_alignment(struct mx25_sim_chip *chip, u32 value)
{
	struct mx25_sim *sim = container_of(chip, struct mx25_sim, chip);

	if (value & (value - 1))
		return false;

	if (sim->controller)
		sim_declare_alignment(sim->controller, value);
	return true;
}

#define CONTROL(_name, _field, _max, ...) \
	{ .name = _name, .offset = offsetof(struct mx25_sim, _field), .max = _max, __VA_ARGS__ }

static const struct sim_control sim_controls[] = {
	CONTROL("power", chip.powered, 1, .set = sim_set_power),
	CONTROL("id", chip.id, 0xffffff),
	CONTROL("status", chip.status, 0xff, .get = sim_get_status, .set = sim_set_status),
	CONTROL("config", chip.config, 0xff, .set = sim_set_config),
	CONTROL("security", chip.security, 0xff, .get = sim_get_security, .set = sim_set_security),
	CONTROL("wp", chip.wp, 1),
	CONTROL("asleep", chip.asleep, 1),
	CONTROL("otp-mode", chip.otp_mode, 1, .set = sim_set_otp_mode),
	CONTROL("continuous-program", chip.continuous_program, 1),
	CONTROL("enhance-opcode", chip.enhance_opcode, 0xff),
	CONTROL("qpi", chip.qpi, 1, .set = sim_set_qpi),
	CONTROL("extended-address", chip.extended_address, 1),
	CONTROL("solid-lock", chip.solid_lock, MX25_SIM_MAX_SIZE - 1, .set = sim_set_solid_lock),
	CONTROL("time-percent", chip.time_percent, 10000),
	CONTROL("jitter-percent", chip.jitter_percent, 99),
	CONTROL("stuck", chip.stuck, 1),
	CONTROL("ignore-wrsr", chip.ignore_wrsr, 1),
	CONTROL("keeps-qe", chip.keeps_qe, 1),
	CONTROL("late-wel", chip.late_wel, 1),
	CONTROL("keeps-wel", chip.keeps_wel, 1),
	CONTROL("frozen-clears-wel", chip.frozen_clears_wel, 1),
	CONTROL("wpsel-holds-status", chip.wpsel_holds_status, 1),
	CONTROL("sfdp-in-otp", chip.sfdp_in_otp, 1),
	CONTROL("fail-program", chip.fail_program, U32_MAX),
	CONTROL("fail-erase", chip.fail_erase, U32_MAX),
	CONTROL("fail-silently", chip.fail_silently, 1),
	CONTROL("worn-address", chip.worn_address, MX25_SIM_MAX_SIZE - 1),
	CONTROL("worn-bits", chip.worn_bits, 0xff),
	CONTROL("stuck-bits", chip.stuck_bits, 0xff),
	CONTROL("cut-program", chip.cut_program, U32_MAX),
	CONTROL("cut-erase", chip.cut_erase, U32_MAX),
	CONTROL("cut-read", chip.cut_read, U32_MAX),
	CONTROL("dip-read", chip.dip_read, U32_MAX),
	CONTROL("register-writes", chip.register_writes, U32_MAX),
	CONTROL("breaches", chip.breaches, U32_MAX),
	CONTROL("max-transfer", bus.max_transfer, U32_MAX),
	CONTROL("overhead-ns", bus.overhead_ns, NSEC_PER_SEC),
	CONTROL("idle-level", bus.idle_level, 0xff),
	CONTROL("forced-hz", bus.forced_hz, U32_MAX),
	CONTROL("min-hz", bus.min_hz, U32_MAX),
	CONTROL("refused-opcode", bus.refused_opcode, 0xff),
	CONTROL("three-address-bytes", bus.quirks.three_address_bytes, 1),
	CONTROL("split-writes", bus.quirks.split_writes, MX25_SIM_PAGE_SIZE),
	CONTROL("one-line-opcode", bus.quirks.one_line_opcode, 0xff),
	CONTROL("one-line-data-out", bus.quirks.one_line_data_out, 1),
	CONTROL("one-line-odd-reads", bus.quirks.one_line_odd_reads, MX25_SIM_READS_ACROSS_4_MIB),
	CONTROL("read-alignment", bus.quirks.read_alignment, 256, .set = sim_set_read_alignment),
	CONTROL("single-byte-reads", bus.quirks.single_byte_reads, 256),
	CONTROL("no-dual", bus.quirks.no_dual, 1),
	CONTROL("mapped-dummy-mask", bus.quirks.mapped_dummy_mask, 0xff),
	CONTROL("mapped-opcode", bus.quirks.mapped_opcode, 0xff),
	CONTROL("mapped-only", bus.quirks.mapped_only, 0xff),
	CONTROL("stale-window", bus.quirks.stale_window, MX25_SIM_STALE_LONG_READS),
	CONTROL("window-size", bus.quirks.window_size, MX25_SIM_MAX_WINDOW),
	CONTROL("array-reads-only", bus.quirks.array_reads_only, 1),
	CONTROL("forbidden-below", bus.quirks.forbidden_below, U32_MAX),
	CONTROL("fixed-hz", bus.quirks.fixed_hz, U32_MAX),
	CONTROL("keeps-clock", bus.quirks.keeps_clock, 1),
	CONTROL("sequencer", bus.quirks.sequencer, MX25_SIM_STRICT_SEQUENCER),
	CONTROL("needs-jedec", bus.quirks.needs_jedec, 1),
	CONTROL("setup-busy", bus.quirks.setup_busy, U32_MAX),
	CONTROL("setup-needs-resume", bus.quirks.setup_needs_resume, 1),
	CONTROL("floating-dummy", bus.quirks.floating_dummy, 1),
	CONTROL("open-io2-io3", bus.quirks.open_io2_io3, 1),
	CONTROL("late-above-hz", bus.quirks.late_above_hz, U32_MAX),
	CONTROL("fault-kind", bus.fault_kind, MX25_SIM_FAULT_FLIP),
	CONTROL("fault-bits", bus.fault_bits, 0xff),
	CONTROL("fault-errno", bus.fault_errno, MAX_ERRNO),
	CONTROL("fault-count", bus.fault_count, U32_MAX),
	CONTROL("fault-heard", bus.fault_heard, 1),
	CONTROL("second-fault-kind", bus.second_fault.kind, MX25_SIM_FAULT_FLIP),
	CONTROL("second-fault-bits", bus.second_fault.bits, 0xff),
	CONTROL("second-fault-heard", bus.second_fault.heard, 1),
	CONTROL("second-fault-at", bus.second_fault_at, U32_MAX),
	CONTROL("fault-at", bus.fault_at, U32_MAX),
	CONTROL("sleep-cuts-power", sleep_cuts_power, 1),
};

#define SIM_CONTROLS_END	(sim_controls + ARRAY_SIZE(sim_controls))

static const struct sim_control *sim_find_control(const char *name)
{
	const struct sim_control *control;

	for (control = sim_controls; control < SIM_CONTROLS_END; control++)
		if (!strcmp(control->name, name))
			return control;

	return NULL;
}

static u32 *sim_control_field(struct mx25_sim *sim, const struct sim_control *control)
{
	return (void *)sim + control->offset;
}

/**
 * mx25_sim_set() - set a control
 * @sim: the simulator
 * @name: the control's name
 * @value: its new value
 *
 * Return: 0, -ENOENT for an unknown name, or -EINVAL for a value out of range.
 */
int mx25_sim_set(struct mx25_sim *sim, const char *name, u32 value)
{
	const struct sim_control *control = sim_find_control(name);
	bool valid;

	if (!control)
		return -ENOENT;

	sim_lock(sim);
	valid = value <= control->max && (!control->set || control->set(&sim->chip, value));
	if (valid)
		*sim_control_field(sim, control) = value;
	sim->bus.prefetch_valid = false;
	mutex_unlock(&sim->lock);

	return valid ? 0 : -EINVAL;
}
EXPORT_SYMBOL_GPL(mx25_sim_set);

/**
 * mx25_sim_get() - read a control
 * @sim: the simulator
 * @name: the control's name
 * @value: where to put its value
 *
 * Return: 0, or -ENOENT for an unknown name.
 */
int mx25_sim_get(struct mx25_sim *sim, const char *name, u32 *value)
{
	const struct sim_control *control = sim_find_control(name);

	if (!control)
		return -ENOENT;

	sim_lock(sim);
	*value = control->get ? control->get(&sim->chip) : *sim_control_field(sim, control);
	mutex_unlock(&sim->lock);

	return 0;
}
EXPORT_SYMBOL_GPL(mx25_sim_get);

/* The files in chip/ cannot export anything themselves. */
EXPORT_SYMBOL_GPL(mx25_sim_part_at);

/* From chip/parts.c too. */
EXPORT_SYMBOL_GPL(mx25_sim_find_part);

/* From chip/parts.c too. */
EXPORT_SYMBOL_GPL(mx25_sim_find_opcode);

/* From chip/parts.c too. */
EXPORT_SYMBOL_GPL(mx25_sim_find_action);

/* From chip/parts.c too. */
EXPORT_SYMBOL_GPL(mx25_sim_four_byte_twin);

/* From chip/state.c. */
EXPORT_SYMBOL_GPL(mx25_sim_protects);

int sim_controls_from_properties(struct mx25_sim *sim)
{
	const struct sim_control *control;
	char property[40];
	u32 value;

	for (control = sim_controls; control < SIM_CONTROLS_END; control++) {
		snprintf(property, sizeof(property), "mx25-sim,%s", control->name);
		if (!device_property_read_u32(sim->dev, property, &value) &&
		    mx25_sim_set(sim, control->name, value))
			return dev_err_probe(sim->dev, -EINVAL, "%s cannot be %#x on %s\n",
					     property, value, sim->chip.part->name);
	}

	return 0;
}

static const char *sim_control_name(const struct file *file)
{
	return file->f_path.dentry->d_name.name;
}

static ssize_t sim_control_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	char text[16];
	u32 value;
	int ret;

	ret = mx25_sim_get(file->private_data, sim_control_name(file), &value);
	if (ret)
		return ret;

	return simple_read_from_buffer(buf, len, pos, text,
				       scnprintf(text, sizeof(text), "%u\n", value));
}

static ssize_t sim_control_write(struct file *file, const char __user *buf, size_t len,
				 loff_t *pos)
{
	u32 value;
	int ret;

	ret = kstrtou32_from_user(buf, len, 0, &value);
	if (!ret)
		ret = mx25_sim_set(file->private_data, sim_control_name(file), value);

	return ret ?: (ssize_t)len;
}

static const struct file_operations sim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = sim_control_read,
	.write = sim_control_write,
	.llseek = default_llseek,
};

void sim_controls_add_files(struct mx25_sim *sim)
{
	const struct sim_control *control;

	for (control = sim_controls; control < SIM_CONTROLS_END; control++)
		debugfs_create_file(control->name, 0600, sim->debugfs, sim, &sim_control_fops);
}

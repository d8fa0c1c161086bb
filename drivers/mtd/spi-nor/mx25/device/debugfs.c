// SPDX-License-Identifier: GPL-2.0
/* What the driver knows of a chip, in words. */

#include <linux/bitfield.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <compat/units.h>

#include "device.h"

/* The first device makes the directory, since the fixups have no module_init(). */
static DEFINE_MUTEX(mx25_debugfs_lock);
static struct dentry *mx25_debugfs_root;
static unsigned int mx25_debugfs_users;

static void mx25_print_registers(struct seq_file *s, const struct mx25_chip *chip)
{
	seq_printf(s, "status    %02Xh  BP=%lu, %s%s\n", chip->ops.regs.status,
		   FIELD_GET(MX25_SR_BP, chip->ops.regs.status),
		   chip->ops.regs.status & MX25_SR_SRWD ? "SRWD set" : "SRWD clear",
		   chip->ops.regs.status & MX25_SR_QE ? ", QE set (WP# is a data line)" : "");
	if (mx25_has(chip, MX25_HAS_CONFIG_REG))
		seq_printf(s, "config    %02Xh  DC=%d (found %d), BP counts from the %s\n",
			   chip->ops.regs.config, mx25_dc(chip), chip->ops.boot_dc,
			   chip->ops.regs.config & MX25_CR_TB ? "bottom" : "top");
	if (mx25_has(chip, MX25_HAS_SECURITY_REG))
		seq_printf(s, "security  %02Xh  %s, user OTP %s, %s\n", chip->ops.regs.security,
			   mx25_has_individual_locks(chip) ? "individual locks" :
							     "block protection",
			   mx25_otp_user(chip).locked ? "locked" : "open",
			   mx25_otp_factory(chip).locked ? "factory lock" : "no factory lock");
}

static enum mx25_test_result mx25_shown_result(const struct mx25_chip *chip,
					       const struct mx25_mode *mode)
{
	if (mode == chip->bus.read.mode || mode == chip->bus.plain_read)
		return MX25_PASSED;
	if (mode == chip->array.best.read)
		return MX25_UNTESTED;

	return mx25_worst_test_result(chip, mode);
}

static const char *mx25_mode_use(const struct mx25_chip *chip, const struct mx25_mode *mode)
{
	const struct mx25_mode_choice *best = &chip->array.best;
	const struct mx25_bus *bus = &chip->bus;
	u8 status = chip->ops.regs.status;

	if (mode == bus->read.mode || mode == bus->program.mode)
		return "in use";
	if (mode == best->read || mode == best->program)
		return "waiting for data for the read-mode test";
	if (mx25_shown_result(chip, mode) > MX25_PASSED)
		return "not used";
	if (!mx25_supports_mode(chip, chip->part, mode, best->dc))
		return "not offered by the board or the controller";
	if (mode == MX25_MODE(4PP) && !chip->board.quad_program)
		return "needs mxicy,quad-program";
	if (mx25_max_hz(chip->part, mode, best->dc) < max(bus->clock.hz, bus->clock.kept_hz))
		return "needs a lower clock";
	if (mode->data_lines == 4 && !(status & MX25_SR_QE))
		return status & MX25_SR_SRWD ? "needs QE, which would defeat SRWD" : "needs QE";

	return "would gain little or nothing";
}

static void mx25_print_mode(struct seq_file *s, const struct mx25_chip *chip,
			    const struct mx25_mode *mode)
{
	u8 dc = chip->array.best.dc;

	seq_printf(s, "%-9s %02Xh 1-%u-%u, %2u dummy cycles, up to %3lu MHz: %s, %s\n",
		   mode->name, mode->opcode, mode->addr_lines, mode->data_lines,
		   mx25_dummy_cycles(chip->part, mode, dc),
		   mx25_max_hz(chip->part, mode, dc) / HZ_PER_MHZ,
		   mx25_test_result_name(mx25_shown_result(chip, mode)), mx25_mode_use(chip, mode));
}

static void mx25_print_modes(struct seq_file *s, const struct mx25_chip *chip)
{
	const struct mx25_mode_choice *best = &chip->array.best;
	const char *limit = "the board or the controller";
	const struct mx25_mode *mode;

	if (chip->board.fixed_hz)
		limit = "mxicy,fixed-clock";
	else if (best->hz == mx25_max_hz(chip->part, best->read, best->dc))
		limit = best->read->name;
	else if (best->hz == mx25_max_hz(chip->part, best->program, best->dc))
		limit = best->program->name;

	seq_printf(s, "clock     %u Hz, limited by %s\n", best->hz, limit);
	if (mx25_has(chip, MX25_HAS_CONFIG_REG))
		seq_printf(s, "DC        %d, %s\n", best->dc,
			   chip->board.configure_dc ? "chosen by the driver" :
			   "as found (no mxicy,configure-dummy-cycles)");
	for (mode = mx25_modes; mode->name; mode++)
		if (mx25_part_has_mode(chip->part, mode))
			mx25_print_mode(s, chip, mode);
}

static const char *mx25_sector_state(const struct mx25_chip *chip, u32 addr)
{
	if (!mx25_any_locked(chip, (struct mx25_range) { addr, addr + 1 }))
		return "unlocked";

	return mx25_hardware_protects(chip, addr) ? "locked by hardware" :
						 "locked by the driver alone";
}

static void mx25_print_locks(struct seq_file *s, const struct mx25_chip *chip)
{
	u32 start, end = 0;
	const char *state;

	while (end < chip->part->size) {
		start = end;
		state = mx25_sector_state(chip, start);
		while (end < chip->part->size && !strcmp(mx25_sector_state(chip, end), state))
			end += MX25_SECTOR_SIZE;
		seq_printf(s, "0x%06x-0x%06x %s\n", start, end - 1, state);
	}
}

static void mx25_print_lockable(struct seq_file *s, const struct mx25_chip *chip)
{
	struct mx25_lockable next;
	unsigned int i;

	for (i = 0; (next = mx25_scheme(chip)->lockable(chip, i)).unit; i++)
		seq_printf(s, "0x%06x-0x%06x %s%u KiB\n", next.range.start, next.range.end - 1,
			   mx25_has_individual_locks(chip) ? "in units of " : "",
			   next.unit / SZ_1K);
}

static const struct mx25_debugfs_file {
	const char *name;
	void (*print)(struct seq_file *s, const struct mx25_chip *chip);
} mx25_debugfs_files[] = {
	{ "registers", mx25_print_registers },
	{ "modes", mx25_print_modes },
	{ "locks", mx25_print_locks },
	{ "lockable", mx25_print_lockable },
};

static int mx25_debugfs_show(struct seq_file *s, void *unused)
{
	const struct mx25_debugfs_file *file = mx25_debugfs_files;
	struct mx25_flash *flash = s->private;
	int ret;

	while (strcmp(file->name, file_dentry(s->file)->d_name.name))
		file++;

	ret = mx25_get_cached_state(flash);
	if (!ret)
		file->print(s, &flash->chip);
	mx25_put_cached_state(flash);

	return ret;
}
DEFINE_SHOW_ATTRIBUTE(mx25_debugfs);

void mx25_debugfs_add(struct mx25_flash *flash)
{
	unsigned int i;

	mutex_lock(&mx25_debugfs_lock);
	if (!mx25_debugfs_users++)
		mx25_debugfs_root = debugfs_create_dir("spi-nor-mx25", NULL);
	mutex_unlock(&mx25_debugfs_lock);

	flash->debugfs = debugfs_create_dir(dev_name(flash->chip.dev), mx25_debugfs_root);
	for (i = 0; i < ARRAY_SIZE(mx25_debugfs_files); i++)
		debugfs_create_file(mx25_debugfs_files[i].name, 0444, flash->debugfs, flash,
				    &mx25_debugfs_fops);
}

void mx25_debugfs_remove(struct mx25_flash *flash)
{
	if (!flash->debugfs)
		return;

	debugfs_remove_recursive(flash->debugfs);
	mutex_lock(&mx25_debugfs_lock);
	if (!--mx25_debugfs_users)
		debugfs_remove_recursive(mx25_debugfs_root);
	mutex_unlock(&mx25_debugfs_lock);
}

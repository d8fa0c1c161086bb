// SPDX-License-Identifier: GPL-2.0
/* What the driver knows of a chip, in words. */

#include <linux/bitfield.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/units.h>

#include "flash.h"

/* The directory exists while a device does: spi-nor has no init call to offer. */
static DEFINE_MUTEX(mx25_debugfs_lock);
static struct dentry *mx25_debugfs_root;
static unsigned int mx25_debugfs_users;

static void mx25_print_registers(struct seq_file *s, struct mx25_chip *chip)
{
	seq_printf(s, "status    %02Xh  BP=%lu, %s%s\n", chip->status,
		   FIELD_GET(MX25_SR_BP, chip->status),
		   chip->status & MX25_SR_SRWD ? "SRWD set" : "SRWD clear",
		   chip->status & MX25_SR_QE ? ", QE set (WP# is a data line)" : "");
	if (chip->part->dc_bit)
		seq_printf(s, "config    %02Xh  DC=%d (found %d), BP counts from the %s\n",
			   chip->config, mx25_dc(chip), chip->found_dc,
			   chip->config & MX25_CR_TB ? "bottom" : "top");
	if (mx25_has(chip, MX25_HAS_OTP))
		seq_printf(s, "security  %02Xh  %s, user OTP %s, %s\n", chip->security,
			   mx25_individual_locks(chip) ? "individual locks" : "block protection",
			   mx25_otp_user(chip).locked ? "locked" : "open",
			   mx25_otp_factory(chip).locked ? "factory lock" : "no factory lock");
}

static const char *mx25_mode_verdict(struct mx25_chip *chip, const struct mx25_mode *mode,
				     bool reads)
{
	if (mode == chip->io.read || mode == chip->io.program)
		return "in use";
	if (!mx25_mode_supported(chip, mode, reads))
		return "not offered by the board or the controller";
	if (mode->max_mhz[chip->io.dc] * HZ_PER_MHZ < chip->io.hz)
		return "needs a lower clock";
	if (mode->data_lines == 4 && !(chip->status & MX25_SR_QE))
		return chip->status & MX25_SR_SRWD ? "needs QE, which would defeat SRWD" :
						     "needs QE";

	return "slower";
}

static void mx25_print_mode_list(struct seq_file *s, struct mx25_chip *chip, bool reads)
{
	const struct mx25_mode *mode = reads ? chip->part->reads : chip->part->programs;

	for (; mode->name; mode++)
		seq_printf(s, "%-9s %02Xh 1-%u-%u, %2u dummy cycles, up to %3u MHz: %s\n",
			   mode->name, mode->opcode, mode->addr_lines, mode->data_lines,
			   mode->dummy_cycles[chip->io.dc], mode->max_mhz[chip->io.dc],
			   mx25_mode_verdict(chip, mode, reads));
}

static void mx25_print_modes(struct seq_file *s, struct mx25_chip *chip)
{
	const struct mx25_io *io = &chip->io;
	const char *limit = "the board or the controller";

	if (io->hz == io->read->max_mhz[io->dc] * HZ_PER_MHZ)
		limit = io->read->name;
	else if (io->hz == io->program->max_mhz[io->dc] * HZ_PER_MHZ)
		limit = io->program->name;

	seq_printf(s, "clock     %u Hz, limited by %s\n", io->hz, limit);
	if (chip->part->dc_bit)
		seq_printf(s, "DC        %d, %s\n", io->dc,
			   chip->board.configure_dc ? "chosen by the driver" :
			   "as found (no mxicy,configure-dummy-cycles)");
	mx25_print_mode_list(s, chip, true);
	mx25_print_mode_list(s, chip, false);
}

static const char *mx25_sector_state(const struct mx25_chip *chip, u32 addr)
{
	if (!mx25_any_locked(chip, (struct mx25_range) { addr, addr + 1 }))
		return "unlocked";

	return mx25_hardware_locks(chip, addr) ? "locked by hardware" :
						 "locked by the driver alone";
}

static void mx25_print_locks(struct seq_file *s, struct mx25_chip *chip)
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

static u32 mx25_unit_size(const struct mx25_chip *chip, u32 addr)
{
	struct mx25_range unit = mx25_lock_unit(chip, addr);

	return unit.end - unit.start;
}

/* Neighbouring individual locks of one size share a line; no two BP ranges do. */
static void mx25_print_lockable(struct seq_file *s, struct mx25_chip *chip)
{
	u32 start, size, end = 0;

	while (end < chip->part->size) {
		start = end;
		size = mx25_unit_size(chip, start);
		while (end < chip->part->size && mx25_unit_size(chip, end) == size)
			end += MX25_SECTOR_SIZE;

		seq_printf(s, "0x%06x-0x%06x %s%u KiB\n", mx25_lock_unit(chip, start).start,
			   mx25_lock_unit(chip, end - 1).end - 1,
			   mx25_individual_locks(chip) ? "in units of " : "", size / SZ_1K);
	}
}

static const struct mx25_debugfs_file {
	const char *name;
	void (*print)(struct seq_file *s, struct mx25_chip *chip);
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

	ret = mx25_peek_begin(flash);
	if (!ret)
		file->print(s, &flash->chip);
	mx25_peek_end(flash);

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

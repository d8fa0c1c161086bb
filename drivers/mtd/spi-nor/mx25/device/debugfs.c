// SPDX-License-Identifier: GPL-2.0
/* What the driver knows of a chip, in words. */

#include <linux/bitfield.h>
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/units.h>

#include "device.h"

/* The directory exists while a device does: spi-nor has no init call to offer. */
static DEFINE_MUTEX(mx25_debugfs_lock);
static struct dentry *mx25_debugfs_root;
static unsigned int mx25_debugfs_users;

static void mx25_print_registers(struct seq_file *s, struct mx25_chip *chip)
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
			   mx25_has_individual_locks(chip) ? "individual locks" : "block protection",
			   mx25_otp_user(chip).locked ? "locked" : "open",
			   mx25_otp_factory(chip).locked ? "factory lock" : "no factory lock");
}

/* A failure with either DC value is worth knowing. */
static enum mx25_proof mx25_read_proof(const struct mx25_chip *chip, const struct mx25_mode *mode)
{
	const struct mx25_io *io = &chip->io;
	unsigned int i = mode - chip->part->reads;

	if (mode == io->read.mode || mode == io->plain_read)
		return MX25_PROVEN;
	if (mode == io->best.read)
		return MX25_UNTRIED;

	return max(io->read_proofs[0][i], io->read_proofs[1][i]);
}

static const char *mx25_mode_use(struct mx25_chip *chip, const struct mx25_mode *mode, bool reads,
				 enum mx25_proof proof)
{
	const struct mx25_io *io = &chip->io;

	if (mode == io->read.mode || mode == io->program.mode)
		return "in use";
	if (mode == io->best.read || mode == io->best.program)
		return "waits for data to try reads on";
	if (proof > MX25_PROVEN)
		return "not used";
	if (!mx25_mode_supported(chip, mode, reads))
		return "not offered by the board or the controller";
	if (!reads && mode->data_lines == 4 && !chip->board.quad_program)
		return "needs mxicy,quad-program";
	if (mode->max_mhz[io->best.dc] * HZ_PER_MHZ < max(chip->clock.hz, chip->clock.kept_hz))
		return "needs a lower clock";
	if (mode->data_lines == 4 && !(chip->ops.regs.status & MX25_SR_QE))
		return chip->ops.regs.status & MX25_SR_SRWD ? "needs QE, which would defeat SRWD" :
						     "needs QE";

	return "would gain little or nothing";
}

static void mx25_print_mode_list(struct seq_file *s, struct mx25_chip *chip, bool reads)
{
	const struct mx25_mode *mode = reads ? chip->part->reads : chip->part->programs;
	bool dc = chip->io.best.dc;
	enum mx25_proof proof;

	for (; mode->name; mode++) {
		proof = reads ? mx25_read_proof(chip, mode) :
				chip->io.program_proofs[mode - chip->part->programs];
		seq_printf(s, "%-9s %02Xh 1-%u-%u, %2u dummy cycles, up to %3u MHz: %s, %s\n",
			   mode->name, mode->opcode, mode->addr_lines, mode->data_lines,
			   mode->dummy_cycles[dc], mode->max_mhz[dc], mx25_proof_name(proof),
			   mx25_mode_use(chip, mode, reads, proof));
	}
}

static void mx25_print_modes(struct seq_file *s, struct mx25_chip *chip)
{
	const struct mx25_modes *best = &chip->io.best;
	const char *limit = "the board or the controller";

	if (chip->board.fixed_hz)
		limit = "mxicy,fixed-clock";
	else if (best->hz == best->read->max_mhz[best->dc] * HZ_PER_MHZ)
		limit = best->read->name;
	else if (best->hz == best->program->max_mhz[best->dc] * HZ_PER_MHZ)
		limit = best->program->name;

	seq_printf(s, "clock     %u Hz, limited by %s\n", best->hz, limit);
	if (mx25_has(chip, MX25_HAS_CONFIG_REG))
		seq_printf(s, "DC        %d, %s\n", best->dc,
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

static void mx25_print_lockable(struct seq_file *s, struct mx25_chip *chip)
{
	struct mx25_range run;
	u32 unit, addr = 0;

	while (addr < chip->part->size) {
		run = mx25_next_lock_units(chip, &addr, &unit);
		seq_printf(s, "0x%06x-0x%06x %s%u KiB\n", run.start, run.end - 1,
			   mx25_has_individual_locks(chip) ? "in units of " : "", unit / SZ_1K);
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

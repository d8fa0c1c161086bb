// SPDX-License-Identifier: GPL-2.0
/* Why each read and program command is, or is not, in use. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <compat/units.h>

#include "device.h"

/* The first device makes the directory, since the fixups have no module_init(). */
static DEFINE_MUTEX(mx25_debugfs_mutex);
static struct dentry *mx25_debugfs_root;
static unsigned int mx25_debugfs_users;

static enum mx25_test_result mx25_shown_result(const struct mx25_chip *chip,
					       const struct mx25_mode *mode)
{
	if (mode == chip->bus.read.mode || mode == chip->bus.plain_read)
		return MX25_PASSED;

	return mx25_worst_test_result(chip, mode);
}

static const char *mx25_mode_use(const struct mx25_chip *chip, const struct mx25_mode *mode)
{
	const struct mx25_mode_choice *best = &chip->array.best;
	const struct mx25_bus *bus = &chip->bus;

	if (mode == bus->read.mode || mode == bus->program.mode)
		return "in use";
	if (mode == best->read || mode == best->program)
		return "waiting for data for the read-mode test";
	if (mx25_shown_result(chip, mode) > MX25_PASSED)
		return "not used";
	if (!mx25_supports_mode(chip, mode, best->dc))
		return "not offered by the board or the controller";
	if (mode == MX25_MODE(4PP) && !chip->board.quad_program)
		return "needs mxicy,quad-program";
	if (mx25_max_hz(chip->part, mode, best->dc) < max(bus->clock.hz, bus->clock.board_hz))
		return "needs a lower clock";
	if (mode->data_lines == 4 && !(chip->state.regs.status & MX25_SR_QE))
		return mx25_relies_on_wp(chip) ? "needs QE, which would disable WP#" : "needs QE";

	return "would gain little or nothing";
}

static void mx25_print_mode(struct seq_file *s, const struct mx25_chip *chip,
			    const struct mx25_mode *mode)
{
	u8 dc = chip->array.best.dc;

	seq_printf(s, "%-9s %02Xh 1-%u-%u, %2u dummy cycles, up to %3lu MHz: %s, %s\n",
		   mode->name, mx25_mode_opcode(chip->part, mode), mode->addr_lines,
		   mode->data_lines, mx25_dummy_cycles(chip->part, mode, dc),
		   mx25_max_hz(chip->part, mode, dc) / HZ_PER_MHZ,
		   mx25_test_result_name(mx25_shown_result(chip, mode)), mx25_mode_use(chip, mode));
}

static int mx25_modes_show(struct seq_file *s, void *unused)
{
	struct mx25_flash *flash = s->private;
	const struct mx25_chip *chip = &flash->chip;
	const struct mx25_mode *mode;

	mutex_lock(&flash->mutex);
	seq_printf(s, "clock     %u Hz\n", chip->bus.clock.hz);
	if (mx25_has(chip, MX25_HAS_CONFIG_REG))
		seq_printf(s, "DC        %d, %s\n", chip->array.best.dc,
			   chip->board.configure_dc ? "chosen by the driver" :
			   "as found (no mxicy,configure-dummy-cycles)");
	for (mode = mx25_modes; mode->name; mode++)
		if (mx25_part_has_mode(chip->part, mode))
			mx25_print_mode(s, chip, mode);
	mutex_unlock(&flash->mutex);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(mx25_modes);

void mx25_debugfs_add(struct mx25_flash *flash)
{
	mutex_lock(&mx25_debugfs_mutex);
	if (!mx25_debugfs_users++)
		mx25_debugfs_root = debugfs_create_dir("spi-nor-mx25", NULL);
	mutex_unlock(&mx25_debugfs_mutex);

	flash->debugfs = debugfs_create_dir(dev_name(flash->chip.dev), mx25_debugfs_root);
	debugfs_create_file("modes", 0444, flash->debugfs, flash, &mx25_modes_fops);
}

void mx25_debugfs_remove(struct mx25_flash *flash)
{
	if (!flash->debugfs)
		return;

	debugfs_remove_recursive(flash->debugfs);
	mutex_lock(&mx25_debugfs_mutex);
	if (!--mx25_debugfs_users)
		debugfs_remove_recursive(mx25_debugfs_root);
	mutex_unlock(&mx25_debugfs_mutex);
}

// SPDX-License-Identifier: GPL-2.0
/* The command seal. Everything is checked, and said, before the first bit is changed. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "../shared/area.h"
#include "../shared/locks.h"
#include "../shared/message.h"
#include "../shared/signals.h"
#include "../shared/sysfs.h"
#include "commands.h"

#define STATUS_QE	0x40

static struct locks locks;

static struct range next_declared(struct range after)
{
	return sectors_run(&locks.declared, after.end, locks.chip.end);
}

static bool is_sealed(void)
{
	struct sectors unprotected;

	sectors_without(&unprotected, &locks.declared, &locks.hardware);

	return !sectors_count(&unprotected, locks.chip);
}

/* BP protects one range, so two need individual locks even if each alone would not. */
static enum one_time_step mildest_step(void)
{
	struct range run = next_declared((struct range) {});
	bool several = range_count(next_declared(run));
	enum one_time_step step, chosen = NO_STEP;

	for (; range_count(run); run = next_declared(run)) {
		step = locks_step_for(&locks, area.chip, run, several);
		chosen = MAX(chosen, step);
		if (step == NO_STEP_HELPS)
			fail("nothing lets this chip protect just %s%s\n"
			     "change mxicy,locked-ranges; 'mx25ctl status' lists what can be locked",
			     range_text(run), several ? " beside the other ranges" : "");
	}

	return chosen;
}

static void refuse_other_locks(void)
{
	struct sectors others;
	struct range run;

	sectors_without(&others, &locks.bitmap, &locks.declared);
	run = sectors_run(&others, 0, locks.chip.end);
	if (range_count(run))
		fail("%s is locked, but not in mxicy,locked-ranges; unlock it or declare it first",
		     range_text(run));
}

/* The property is one big-endian cell. */
static bool declares_four_lines(const char *property)
{
	char *cell = sysfs_read(area.chip, property);

	return cell && cell[3] == 4;
}

static void check_wp_pin_is_possible(enum one_time_step step)
{
	if (!sysfs_read(area.chip, "mx25/wp_pin"))
		fail("--wp-pin is of no use: the device tree says no-wp");
	if (step == SET_WPSEL || sysfs_is(area.chip, "mx25/lock_mode", "individual"))
		fail("--wp-pin cannot go with individual locks\n"
		     "with those, a low WP# protects the whole chip");
	if (sysfs_read(area.chip, "mx25/quad_enable") &&
	    (declares_four_lines("of_node/spi-rx-bus-width") ||
	     declares_four_lines("of_node/spi-tx-bus-width")))
		fail("--wp-pin needs a bus width of 1 or 2, as WP# is one of four data lines");
}

static void describe_step(enum one_time_step step)
{
	if (step == NO_STEP)
		puts("no one-time bit is needed");
	if (step == SET_TB)
		puts("this sets TB, which can never be cleared:\n"
		     "  - block protection then begins at the bottom, and never again at the top\n"
		     "  - the ranges are protected from power-on, also against the boot loader");
	if (step == SET_WPSEL)
		puts("this sets WPSEL, which can never be cleared:\n"
		     "  - the whole chip is then locked at every power-on, until software unlocks it\n"
		     "  - an unpatched U-Boot then prints OK for saveenv, and saves nothing\n"
		     "    (" U_BOOT_PAGE " has the patch)\n"
		     "  - plain spi-nor can no longer write to the chip\n"
		     "  - a low WP# then protects the whole chip, unless QE is set\n"
		     "so this step also needs --boot-loader-unlocks");
}

static void describe(enum one_time_step step, bool wp_pin)
{
	struct range run = {};

	while (range_count(run = next_declared(run)))
		printf("%s %s\n", range_text(run), sectors_all(&locks.hardware, run) ?
		       "has hardware protection" : "is to get hardware protection");

	describe_step(step);
	if (wp_pin)
		puts("this clears QE and sets SRWD:\n"
		     "  - while WP# is low, the protection can then not be changed, even for an update\n"
		     "  - if WP# is tied to ground, that is permanent");
	if (sysfs_is(area.chip, "spi-nor/partname", "mx25l1026e"))
		puts("this part forgets its protection at power-off, until the driver has probed");
	fflush(stdout);
}

static void set(const char *attribute, const char *value)
{
	int error = sysfs_write(area.chip, attribute, value);

	if (error)
		fail("cannot write '%s' to %s: %s", value, attribute,
		     error == EBUSY || error == EINVAL ? "the driver refuses, and dmesg says why" :
							 explain(error));
}

/* Declared sectors that someone has unlocked are not protected by any step. */
static void lock_declared(void)
{
	struct range run = {};
	int error;

	while (range_count(run = next_declared(run))) {
		error = area_ioctl(MEMLOCK, range_start(run), range_size(run));
		if (error)
			fail("cannot lock %s: %s", range_text(run), explain(error));
	}
}

/* Some variants have the ID and the SFDP of their siblings, and a QE that is always 1. */
static void clear_qe(void)
{
	if (sysfs_write(area.chip, "mx25/quad_enable", "0") == EIO &&
	    sysfs_number(area.chip, "mx25/registers/status") & STATUS_QE)
		fail("QE is fixed at 1 on this chip, so it has no WP#; leave out --wp-pin");
	set("mx25/quad_enable", "0");
}

/* The step that can be undone goes first, and SRWD last, as it may freeze the register. */
static void seal(enum one_time_step step, bool wp_pin)
{
	signals_hold();
	if (wp_pin && sysfs_is(area.chip, "mx25/quad_enable", "1"))
		clear_qe();
	if (step == SET_TB)
		set("mx25/protect_from", "bottom irreversible");
	if (step == SET_WPSEL)
		set("mx25/lock_mode", "individual irreversible");

	lock_declared();
	locks_read(&locks, area.chip);
	if (!is_sealed())
		fail("the chip still does not protect all of mxicy,locked-ranges\n"
		     "see 'mx25ctl status'");
	if (wp_pin)
		set("mx25/wp_pin", "enforced");
}

void command_seal(const struct request *request)
{
	bool wp_pin = request->flags & OPTION_WP_PIN;
	enum one_time_step step;

	area_open(partition_find(request->operands[0], OUR_CHIPS | TO_CHANGE), true, O_RDWR);
	locks_read(&locks, area.chip);
	if (!sectors_count(&locks.declared, locks.chip))
		fail("this chip has no mxicy,locked-ranges, so there is nothing to seal");

	step = is_sealed() ? NO_STEP : mildest_step();
	if (step != NO_STEP)
		refuse_other_locks();
	if (step == SET_WPSEL && sysfs_is(area.chip, "mx25/wp_pin", "enforced"))
		fail("with individual locks a low WP# protects the whole chip\n"
		     "write 'ignored' to mx25/wp_pin first");
	if (wp_pin)
		check_wp_pin_is_possible(step);

	describe(step, wp_pin);
	if (request->flags & OPTION_DRY_RUN) {
		puts("nothing was changed");
		return;
	}

	if (!is_sealed() || (wp_pin && !sysfs_is(area.chip, "mx25/wp_pin", "enforced"))) {
		if (!(request->flags & OPTION_IRREVERSIBLE))
			fail("not sealed, and nothing was changed; to go on, add --irreversible");
		if (step == SET_WPSEL && !(request->flags & OPTION_BOOT_LOADER_UNLOCKS))
			fail("nothing was changed; if the boot loader unlocks what it writes\n"
			     "to this chip, or never writes to it, add --boot-loader-unlocks");
		seal(step, wp_pin);
	}
	puts("sealed: the chip protects all of mxicy,locked-ranges");
}

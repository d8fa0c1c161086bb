// SPDX-License-Identifier: GPL-2.0
/* The command seal. Everything is checked, and said, before the first bit is changed. */

#include <errno.h>
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "environment.h"
#include "locks.h"
#include "message.h"
#include "signals.h"
#include "sysfs.h"

static const char *chip;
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
		step = locks_step_for(&locks, chip, run, several);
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

static bool has_environment(void)
{
	const struct env_config *config = environment_config();
	const struct partition *partition = NULL;

	for (unsigned int i = 0; i < config->count; i++)
		if (environment_partition(&config->copies[i], chip))
			return true;
	while ((partition = partition_next(partition, chip)))
		if (strcasestr(partition->label, "env"))
			return true;

	return sectors_count(&locks.never_lock, locks.chip);
}

/* The property is one big-endian cell. */
static bool declares_four_lines(const char *property)
{
	char *cell = sysfs_read(chip, property);

	return cell && cell[3] == 4;
}

static void check_wp_pin_is_possible(enum one_time_step step)
{
	if (!sysfs_read(chip, "mx25/wp_pin"))
		fail("--wp-pin is of no use: the device tree says no-wp");
	if (step == SET_WPSEL || sysfs_is(chip, "mx25/lock_mode", "individual"))
		fail("--wp-pin cannot go with individual locks\n"
		     "with those, a low WP# protects the whole chip");
	if (sysfs_read(chip, "mx25/quad_enable") &&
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
		     "  - a low WP# then protects the whole chip, unless QE is set");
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
	if (sysfs_is(chip, "spi-nor/partname", "mx25l1026e"))
		puts("this part forgets its protection at power-off, until the driver has probed");
	fflush(stdout);
}

static void set(const char *attribute, const char *value)
{
	int error = sysfs_write(chip, attribute, value);

	if (error)
		fail("cannot write '%s' to %s: %s", value, attribute,
		     error == EBUSY || error == EINVAL ? "the driver refuses, and dmesg says why" :
							 explain(error));
}

/* Declared sectors that someone has unlocked are not protected by any step. */
static void lock_declared(const struct partition *partition)
{
	struct range run = { .end = partition->range.first };
	int error, fd = partition_open(partition, O_RDWR);

	while (range_count(run = sectors_run(&locks.declared, run.end, partition->range.end))) {
		error = partition_ioctl(partition, fd, MEMLOCK, run);
		if (error)
			fail("cannot lock %s: %s", partition->label, explain(error));
	}
	close(fd);
}

/* The step that can be undone goes first, and SRWD last, as it may freeze the register. */
static void seal(enum one_time_step step, bool wp_pin)
{
	const struct partition *partition = NULL;

	signals_hold();
	if (wp_pin && sysfs_is(chip, "mx25/quad_enable", "1"))
		set("mx25/quad_enable", "0");
	if (step == SET_TB)
		set("mx25/protect_from", "bottom irreversible");
	if (step == SET_WPSEL)
		set("mx25/lock_mode", "individual irreversible");

	while ((partition = partition_next(partition, chip)))
		if (partition->writable)
			lock_declared(partition);

	locks_read(&locks, chip);
	if (!is_sealed())
		fail("the chip still does not protect all of mxicy,locked-ranges\n"
		     "see 'mx25ctl status'");
	if (wp_pin)
		set("mx25/wp_pin", "enforced");
}

void command_seal(const struct options *options, int count, char **operands)
{
	bool wp_pin = options->flags & OPTION_WP_PIN, needs_promise;
	const struct partition *partition;
	enum one_time_step step;

	(void)count;
	partitions_scan();
	partition = partition_find(operands[0], OUR_CHIPS | TO_CHANGE);
	partition_wait_for_chip(partition);
	chip = partition->chip;
	locks_read(&locks, chip);
	if (!sectors_count(&locks.declared, locks.chip))
		fail("this chip has no mxicy,locked-ranges, so there is nothing to seal");

	step = is_sealed() ? NO_STEP : mildest_step();
	if (step != NO_STEP)
		refuse_other_locks();
	if (step == SET_WPSEL && sysfs_is(chip, "mx25/wp_pin", "enforced"))
		fail("with individual locks a low WP# protects the whole chip\n"
		     "write 'ignored' to mx25/wp_pin first");
	if (wp_pin)
		check_wp_pin_is_possible(step);
	needs_promise = step == SET_WPSEL && has_environment() &&
			!(options->flags & OPTION_BOOT_LOADER_UNLOCKS);

	describe(step, wp_pin);
	if (!(options->flags & OPTION_IRREVERSIBLE)) {
		printf("nothing was changed; to go ahead, add --irreversible%s\n",
		       needs_promise ? " and, if that is true, --boot-loader-unlocks" : "");
		return;
	}
	if (needs_promise)
		fail("the boot loader's environment is on this chip, and nothing was changed\n"
		     "if the boot loader unlocks it before saving, add --boot-loader-unlocks");

	seal(step, wp_pin);
	puts("sealed: the chip protects all of mxicy,locked-ranges");
}

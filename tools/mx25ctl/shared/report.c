// SPDX-License-Identifier: GPL-2.0
/* Gathering a report. If the chip does not answer, the report holds what is still known. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "report.h"
#include "sysfs.h"

const char * const counter_names[COUNTERS] = {
	"program_failures", "erase_failures", "slow_operations", "bus_errors", "restores"
};

const char * const setting_names[SETTINGS] = {
	"lock_mode", "protect_from", "wp_pin", "quad_enable"
};

static const char *unless(const char *text, const char *nothing)
{
	return strcmp(text, nothing) ? text : NULL;
}

static void gather_otp(struct report *report, const struct partition *partition)
{
	int fd = partition_try_open(partition, O_RDONLY);

	report->otp_error = fd < 0 ? errno : otp_read(fd, MTD_OTP_USER, &report->user_otp);
	if (!report->otp_error)
		report->otp_error = otp_read(fd, MTD_OTP_FACTORY, &report->factory_otp);
	if (fd >= 0)
		close(fd);
}

static void gather_wear(struct report *report)
{
	uint64_t us = sysfs_number(report->chip, "mx25/statistics/slowest_erase_us");
	uint32_t max_us = sysfs_number(report->chip, "mx25/statistics/slowest_erase_max_us");

	report->slowest_erase = (typeof(report->slowest_erase)) {
		sysfs_number(report->chip, "mx25/statistics/slowest_erase_offset"), us, max_us,
		max_us ? us * 100 / max_us : 0
	};
}

/* The counters are read first, so that they leave out errors that the report itself causes. */
void report_gather(struct report *report, const struct partition *partition)
{
	const char *chip = partition->chip;
	char name[64];

	*report = (struct report) { .chip = chip, .device = strrchr(chip, '/') + 1 };
	for (int i = 0; i < COUNTERS; i++) {
		snprintf(name, sizeof(name), "mx25/statistics/%s", counter_names[i]);
		report->counters[i] = sysfs_number(chip, name);
	}
	report->status_writes = sysfs_number(chip, "mx25/statistics/status_writes");
	report->last_failure = unless(sysfs_text(chip, "mx25/statistics/last_failure"), "none");
	gather_wear(report);

	report->part = sysfs_text(chip, "spi-nor/partname");
	report->jedec_id = sysfs_text(chip, "spi-nor/jedec_id");
	report->form = strstr(sysfs_text(chip, "uevent"), "DRIVER=spi-nor-mx25") ? "driver" :
										    "fixups";
	report->driver_version = sysfs_text(chip, "mx25/version");

	report->read_mode = sysfs_text(chip, "mx25/modes/read");
	report->program_mode = sysfs_text(chip, "mx25/modes/program");
	report->waiting_mode = unless(sysfs_text(chip, "mx25/modes/waiting"), "");
	report->failed_modes = unless(sysfs_text(chip, "mx25/modes/failed"), "");
	report->clock_hz = sysfs_number(chip, "mx25/modes/clock_hz");
	report->faster_clock_hz = sysfs_number(chip, "mx25/modes/faster_clock_hz");

	gather_otp(report, partition_largest(chip));
	report->locks_error = locks_try_read(&report->locks, chip);
	for (int i = 0; i < SETTINGS; i++) {
		snprintf(name, sizeof(name), "mx25/%s", setting_names[i]);
		report->settings[i] = sysfs_try_read(chip, name);
		if (!report->settings[i] && errno != ENOENT)
			report->locks_error = errno;
	}
}

static const char *sector_protection(const struct report *report, unsigned int sector)
{
	if (report->locks_error)
		return "unknown";
	if (report->locks.hardware.has[sector])
		return "hardware";

	return report->locks.bitmap.has[sector] ? "driver" : "none";
}

/* How the start of @range is protected. @range is shortened to the sectors that are alike. */
const char *report_protection(const struct report *report, struct range *range)
{
	const char *protection = sector_protection(report, range->first);
	unsigned int end = range->first;

	while (end < range->end && !strcmp(sector_protection(report, end), protection))
		end++;
	range->end = end;

	return protection;
}

const char *report_partition_protection(const struct report *report, struct range range)
{
	struct range alike = range;
	const char *protection = report_protection(report, &alike);

	return alike.end == range.end ? protection : "mixed";
}

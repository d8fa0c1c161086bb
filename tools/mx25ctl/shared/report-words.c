// SPDX-License-Identifier: GPL-2.0
/* A report for people. */

#include <string.h>

#include "message.h"
#include "report.h"
#include "text.h"

#define HEADING	"  %-14s"

static const char *in_words(const char *protection)
{
	return strcmp(protection, "driver") ? protection : "software-only";
}

static void print_partition(const struct report *report, const struct partition *partition)
{
	const char *protection = report_partition_protection(report, partition->range);
	struct range alike;

	printf("    mtd%-3u 0x%06x-0x%06x  %-13s  ", partition->number, partition->offset,
	       partition->offset + partition->size - 1, in_words(protection));
	text_print_quoted(stdout, (const uint8_t *)partition->label, strlen(partition->label));
	puts(partition->writable ? "" : ", read-only");
	if (strcmp(protection, "mixed"))
		return;

	for (alike = partition->range; range_count(alike);
	     alike = (struct range) { alike.end, partition->range.end }) {
		protection = report_protection(report, &alike);
		printf("           %s  %s\n", range_text(alike),
		       in_words(protection));
	}
}

static void print_lockable(const struct locks *locks)
{
	puts("  can be locked");
	for (const struct lock_units *line = locks->units; line < locks->units + locks->unit_lines;
	     line++)
		printf("           %s  %s%u KiB\n", range_text(line->range),
		       line->unit < range_count(line->range) ? "in units of " : "",
		       line->unit * SECTOR_SIZE / 1024);
}

static void print_otp(const char *name, const struct otp_region *region, bool show)
{
	size_t size, offset = 0;

	if (!region->size)
		return;

	printf(HEADING "%zu bytes, %s%s\n", name, region->size, region->locked ? "locked" : "open",
	       is_blank(region->data, region->size) ? ", blank" : "");
	for (; (size = otp_next_record(region, &offset)); offset += size) {
		if (!show) {
			printf("    bytes %zu to %zu are written\n", offset, offset + size - 1);
			continue;
		}
		printf("    %zu=", offset);
		text_print_value(stdout, region->data + offset, size);
		putchar('\n');
	}
}

void report_print_words(const struct report *report)
{
	const struct partition *partition = NULL;

	printf("%s: %s, %u KiB, ID %s, through the %s\n", report->device, report->part,
	       range_size(report->locks.chip) / 1024, report->jedec_id, report->form);
	printf(HEADING "driver %s, mx25ctl %s\n", "versions", report->driver_version,
	       mx25ctl_version);
	printf(HEADING "%s and %s at %u Hz", "modes", report->read_mode, report->program_mode,
	       report->clock_hz);
	if (report->waiting_mode)
		printf("; %s once there is data for its read-mode test", report->waiting_mode);
	putchar('\n');
	if (report->faster_clock_hz)
		printf(HEADING "spi-max-frequency = <%u> would allow a faster mode\n", "",
		       report->faster_clock_hz);
	for (int i = 0; i < SETTINGS; i++)
		if (report->settings[i])
			printf(HEADING "%s\n", setting_names[i], report->settings[i]);
	if (!strcmp(report->settings[LOCK_MODE] ?: "", "individual"))
		printf(HEADING "needs a patch to save; see " U_BOOT_PAGE "\n", "U-Boot");

	puts("  partitions, and what protects them");
	while ((partition = partition_next(partition, report->chip)))
		print_partition(report, partition);
	print_lockable(&report->locks);
	print_otp("user OTP", &report->user_otp, report->show_otp);
	print_otp("factory OTP", &report->factory_otp, report->show_otp);

	puts("  since probe");
	for (int i = 0; i < COUNTERS; i++)
		printf("    %-17s %u\n", counter_names[i], report->counters[i]);
	printf("    %-17s %u\n", "status_writes", report->status_writes);
	if (report->slowest_erase.max_us)
		printf("    %-17s %u ms at 0x%06x, %u%% of the datasheet's maximum\n",
		       "slowest_erase", report->slowest_erase.us / 1000,
		       report->slowest_erase.offset, report->slowest_erase.percent);
	if (report->last_failure)
		printf("    %-17s %s\n", "last_failure", report->last_failure);

	for (size_t i = 0; i < report->warning_count; i++)
		printf("  warning: %s\n", report->warnings[i].message);
}

// SPDX-License-Identifier: GPL-2.0
/* A report for programs. mx25ctl(8) lists the members. */

#include <stdlib.h>
#include <string.h>

#include "message.h"
#include "report.h"
#include "text.h"

static bool needs_comma;

/* Begin a member of an object, or with no @name an element of an array. */
static void begin(const char *name)
{
	if (needs_comma)
		fputs(", ", stdout);
	if (name)
		printf("\"%s\": ", name);
	needs_comma = true;
}

static void enter(const char *name, char bracket)
{
	begin(name);
	putchar(bracket);
	needs_comma = false;
}

static void leave(char bracket)
{
	putchar(bracket);
	needs_comma = true;
}

static void literal(const char *name, const char *value)
{
	begin(name);
	fputs(value, stdout);
}

static void number(const char *name, uint32_t value)
{
	begin(name);
	printf("%u", value);
}

static void number_or_null(const char *name, uint32_t value)
{
	if (value)
		number(name, value);
	else
		literal(name, "null");
}

static void boolean(const char *name, bool value)
{
	literal(name, value ? "true" : "false");
}

static void bytes_as_text(const char *name, const void *data, size_t size)
{
	begin(name);
	text_print_quoted(stdout, data, size);
}

static void bytes_as_hex(const char *name, const uint8_t *data, size_t size)
{
	literal(name, data ? "\"" : "null");
	if (!data)
		return;

	text_print_hex(stdout, data, size);
	putchar('"');
}

static void string(const char *name, const char *value)
{
	if (value)
		bytes_as_text(name, value, strlen(value));
	else
		literal(name, "null");
}

static void enter_range(struct range range)
{
	enter(NULL, '{');
	number("offset", range_start(range));
	number("size", range_size(range));
}

static void print_ranges(const char *name, const struct locks *locks, const struct sectors *set)
{
	struct range run = {};

	enter(name, '[');
	while (range_count(run = sectors_run(set, run.end, locks->chip.end))) {
		enter_range(run);
		leave('}');
	}
	leave(']');
}

static void print_modes(const struct report *report)
{
	const char *word = report->failed_modes ?: "";
	size_t length;

	enter("modes", '{');
	string("read", report->read_mode);
	string("program", report->program_mode);
	number("clock_hz", report->clock_hz);
	number_or_null("faster_clock_hz", report->faster_clock_hz);
	string("waiting", report->waiting_mode);
	enter("failed", '[');
	for (; (length = strcspn(word, " ")); word += length + strspn(word + length, " "))
		bytes_as_text(NULL, word, length);
	leave(']');
	leave('}');
}

static void print_partition(const struct report *report, const struct partition *partition)
{
	const char *protection;
	struct range alike;
	char device[32];

	snprintf(device, sizeof(device), "/dev/mtd%u", partition->number);
	enter(NULL, '{');
	string("device", device);
	string("label", partition->label);
	number("offset", partition->offset);
	number("size", partition->size);
	number("erase_size", partition->erase_size);
	boolean("read_only", !partition->writable);
	string("protection", report_partition_protection(report, partition->range));
	enter("ranges", '[');
	for (alike = partition->range; range_count(alike);
	     alike = (struct range) { alike.end, partition->range.end }) {
		protection = report_protection(report, &alike);
		enter_range(alike);
		string("protection", protection);
		leave('}');
	}
	leave(']');
	leave('}');
}

static void print_locks(const struct locks *locks)
{
	enter("lockable", '[');
	for (unsigned int i = 0; i < locks->unit_lines; i++) {
		enter_range(locks->units[i].range);
		number("unit", locks->units[i].unit * SECTOR_SIZE);
		leave('}');
	}
	leave(']');
	print_ranges("locked_ranges", locks, &locks->declared);
	print_ranges("never_lock_ranges", locks, &locks->never_lock);
}

static void print_otp(const char *name, const struct otp_region *region, bool show)
{
	size_t size, offset = 0;

	if (!region->size) {
		literal(name, "null");
		return;
	}

	enter(name, '{');
	number("size", region->size);
	boolean("locked", region->locked);
	bytes_as_hex("hex", show ? region->data : NULL, region->size);
	enter("records", '[');
	for (; (size = otp_next_record(region, &offset)); offset += size) {
		enter(NULL, '{');
		number("offset", offset);
		number("size", size);
		bytes_as_hex("hex", show ? region->data + offset : NULL, size);
		if (show && text_is_printable(region->data + offset, size))
			bytes_as_text("text", region->data + offset, size);
		else
			literal("text", "null");
		leave('}');
	}
	leave(']');
	leave('}');
}

static void print_counters(const struct report *report)
{
	enter("statistics", '{');
	for (int i = 0; i < COUNTERS; i++)
		number(counter_names[i], report->counters[i]);
	number("status_writes", report->status_writes);
	if (report->slowest_erase.max_us) {
		enter("slowest_erase", '{');
		number("offset", report->slowest_erase.offset);
		number("us", report->slowest_erase.us);
		number("max_us", report->slowest_erase.max_us);
		leave('}');
	} else {
		literal("slowest_erase", "null");
	}
	if (report->last_failure)
		number("last_failure", strtoul(report->last_failure, NULL, 16));
	else
		literal("last_failure", "null");
	leave('}');
}

static void print_warnings(const struct warning *warnings, size_t count)
{
	enter("warnings", '[');
	for (size_t i = 0; i < count; i++) {
		enter(NULL, '{');
		string("kind", warnings[i].kind);
		string("message", warnings[i].message);
		leave('}');
	}
	leave(']');
}

static void print_chip(const struct report *report)
{
	const struct partition *partition = NULL;

	enter(NULL, '{');
	string("device", report->device);
	string("part", report->part);
	string("jedec_id", report->jedec_id);
	number("size", range_size(report->locks.chip));
	string("form", report->form);
	string("driver_version", report->driver_version);
	print_modes(report);
	for (int i = 0; i < SETTINGS; i++)
		string(setting_names[i], report->settings[i]);

	enter("partitions", '[');
	while ((partition = partition_next(partition, report->chip)))
		print_partition(report, partition);
	leave(']');
	print_locks(&report->locks);
	print_otp("user_otp", &report->user_otp, report->show_otp);
	print_otp("factory_otp", &report->factory_otp, report->show_otp);
	print_counters(report);
	print_warnings(report->warnings, report->warning_count);
	leave('}');
}

/* @warnings are those that belong to none of the chips. */
void report_print_json(const struct report *reports, size_t count,
		       const struct warning *warnings, size_t warning_count)
{
	enter(NULL, '{');
	enter("chips", '[');
	for (size_t i = 0; i < count; i++)
		print_chip(&reports[i]);
	leave(']');
	print_warnings(warnings, warning_count);
	string("version", mx25ctl_version);
	leave('}');
	putchar('\n');
}

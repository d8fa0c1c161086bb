/* SPDX-License-Identifier: GPL-2.0 */
/* All that status tells of one chip. It is gathered once, and printed as words or JSON. */
#ifndef MX25CTL_REPORT_H
#define MX25CTL_REPORT_H

#include "locks.h"
#include "otp.h"
#include "partition.h"

#define COUNTERS	5

enum { LOCK_MODE, PROTECT_FROM, WP_PIN, QUAD_ENABLE, SETTINGS };

extern const char * const counter_names[COUNTERS];
extern const char * const setting_names[SETTINGS];

/* @kind is a word for programs to match. */
struct warning {
	const char *kind;
	char message[400];
};

/* A text that the chip lacks, or that could not be read, is NULL. */
struct report {
	const char *chip;
	const char *device;
	const char *part;
	const char *jedec_id;
	const char *form;
	const char *driver_version;

	const char *read_mode;
	const char *program_mode;
	const char *waiting_mode;
	const char *failed_modes;
	uint32_t clock_hz;
	uint32_t faster_clock_hz;	/* or 0 */

	const char *settings[SETTINGS];
	struct locks locks;
	int locks_error;

	struct otp_region user_otp;
	struct otp_region factory_otp;
	int otp_error;
	bool show_otp;

	uint32_t counters[COUNTERS];
	uint32_t status_writes;
	const char *last_failure;
	/* The erase that came nearest to its maximum time. @max_us is 0 if there has been none. */
	struct { uint32_t offset, us, max_us, percent; } slowest_erase;

	struct warning *warnings;
	size_t warning_count;
};

/* report.c */
void report_gather(struct report *report, const struct partition *partition);
const char *report_protection(const struct report *report, struct range *range);
const char *report_partition_protection(const struct report *report, struct range range);

/* warnings.c */
void report_add_warnings(struct report *report);

/* unenforced.c */
size_t unenforced_find(struct warning **warnings);

/* report-words.c and report-json.c */
void report_print_words(const struct report *report);
void report_print_json(const struct report *reports, size_t count,
		       const struct warning *warnings, size_t warning_count);

#endif

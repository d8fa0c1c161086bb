// SPDX-License-Identifier: GPL-2.0
/* What in a report needs attention, and what to do about it. */

#include <stdio.h>
#include <string.h>

#include "message.h"
#include "report.h"

static char finding[200];

static void keep_warning(struct report *report, const char *kind, const char *advice)
{
	struct warning *warning;

	report->warnings = resize(report->warnings, report->warning_count + 1, sizeof(*warning));
	warning = &report->warnings[report->warning_count++];
	warning->kind = kind;
	snprintf(warning->message, sizeof(warning->message), "%s; %s", finding, advice);
}

/* The remaining arguments describe what was found, as for printf(). */
#define add_warning(report, kind, advice, ...) \
	(snprintf(finding, sizeof(finding), __VA_ARGS__), keep_warning(report, kind, advice))

static void warn_of_open_ranges(struct report *report)
{
	const struct locks *locks = &report->locks;
	struct range run = {};
	struct sectors open;

	sectors_without(&open, &locks->declared, &locks->bitmap);
	while (range_count(run = sectors_run(&open, run.end, locks->chip.end)))
		add_warning(report, "locked-range-open", "run 'mx25ctl lock' on it, or reboot",
			    "%s is in mxicy,locked-ranges, but open", range_text(run));
}

/*
 * An unlocked part of mxicy,locked-ranges may be the reason why a lock is software-only. So
 * setting a one-time bit is advised only if there is no such part.
 */
static void warn_of_software_locks(struct report *report)
{
	const struct locks *locks = &report->locks;
	struct range open, run = {};
	struct sectors unlocked, software_only;

	sectors_without(&unlocked, &locks->declared, &locks->bitmap);
	open = sectors_span(&unlocked, locks->chip);
	sectors_without(&software_only, &locks->bitmap, &locks->hardware);
	while (range_count(run = sectors_run(&software_only, run.end, locks->chip.end))) {
		if (!sectors_all(&locks->declared, run))
			add_warning(report, "driver-alone",
				    "lock the range next to it that was unlocked",
				    "%s has a software-only lock, which is lost at reboot",
				    range_text(run));
		else if (!range_count(open) && locks_sealing_would_help(locks, report->chip, run))
			add_warning(report, "driver-alone",
				    "'mx25ctl seal' says what would protect it in hardware",
				    "%s has a software-only lock", range_text(run));
		else
			add_warning(report, "driver-alone",
				    "the chip protects only whole units, and none while it is frozen by WP#",
				    "%s has a software-only lock", range_text(run));
	}
}

static void warn_of_locked_environments(struct report *report)
{
	const struct locks *locks = &report->locks;
	struct range locked, run = {};

	while (range_count(run = sectors_run(&locks->never_lock, run.end, locks->chip.end))) {
		locked = sectors_span(&locks->bitmap, run);
		if (range_count(locked))
			add_warning(report, "never-lock-range-locked", "dmesg says why",
				    "%s is in mxicy,never-lock-ranges, but locked",
				    range_text(locked));
		else if (sectors_count(&locks->found, run))
			add_warning(report, "never-lock-range-was-locked",
				    "the boot loader could not have saved there, so find out what locks it",
				    "%s is in mxicy,never-lock-ranges, but was protected until probe",
				    range_text(sectors_span(&locks->found, run)));
	}
}

static void warn_of_counters(struct report *report)
{
	static const char * const causes[COUNTERS] = {
		"a page was not erased first, the chip is worn, or WP# or the power failed",
		"the chip is worn, or WP# or the power failed",
		"the chip is worn or too cold",
		"check the wiring, the power and spi-max-frequency",
		"the chip has lost its power or stopped answering",
	};

	for (int i = 0; i < COUNTERS; i++)
		if (report->counters[i])
			add_warning(report, "counter", "dmesg says more", "%s is %u: %s",
				    counter_names[i], report->counters[i], causes[i]);
	if (report->slowest_erase.us > report->slowest_erase.max_us)
		add_warning(report, "slow-erase", "the chip is worn or too cold",
			    "the erase at 0x%06x took %u%% of the datasheet's maximum",
			    report->slowest_erase.offset, report->slowest_erase.percent);
}

void report_add_warnings(struct report *report)
{
	if (report->locks_error)
		add_warning(report, "unreadable", explain(report->locks_error),
			    "cannot read the chip's locks");
	else
		warn_of_software_locks(report);
	if (report->otp_error)
		add_warning(report, "unreadable", explain(report->otp_error),
			    "cannot read the OTP");

	warn_of_open_ranges(report);
	warn_of_locked_environments(report);
	if (report->failed_modes)
		add_warning(report, "mode-failed",
			    "check the wiring, and correct the property that dmesg names",
			    "%s failed its read-mode test", report->failed_modes);
	warn_of_counters(report);
}

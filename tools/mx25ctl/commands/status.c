// SPDX-License-Identifier: GPL-2.0
/* The command status. */

#include <stdio.h>

#include "../shared/message.h"
#include "../shared/report.h"
#include "commands.h"

static void print_words(const struct report *reports, size_t count,
			const struct warning *warnings, size_t warning_count)
{
	for (size_t i = 0; i < count; i++) {
		fputs(i ? "\n" : "", stdout);
		report_print_words(&reports[i]);
	}
	for (size_t i = 0; i < warning_count; i++)
		printf("%swarning: %s\n", i ? "" : "\n", warnings[i].message);
}

/* Gather everything before printing, so that a failure cannot leave incomplete JSON. */
void command_status(const struct request *request)
{
	const struct partition *partition = NULL;
	struct report *reports = NULL;
	bool complete = true;
	struct warning *unenforced;
	size_t chips = 0, others, warnings = 0;
	const char *chip;

	others = unenforced_find(&unenforced);
	if (!partition_next(NULL, NULL))
		for (size_t i = 0; i < others; i++)
			note("warning: %s", unenforced[i].message);
	partitions_require_chip();

	chip = request->count ? partition_find(request->operands[0], OUR_CHIPS)->chip : NULL;
	while ((partition = partition_next(partition, chip))) {
		if (partition != partition_next(NULL, partition->chip))
			continue;

		reports = resize(reports, chips + 1, sizeof(*reports));
		report_gather(&reports[chips], partition);
		reports[chips].show_otp = request->flags & OPTION_SHOW_OTP;
		report_add_warnings(&reports[chips]);
		complete &= !reports[chips].locks_error && !reports[chips].otp_error;
		warnings += reports[chips++].warning_count;
	}

	/* A report on one chip leaves out the warnings about others. */
	if (chip)
		others = 0;
	if (request->flags & OPTION_JSON)
		report_print_json(reports, chips, unenforced, others);
	else
		print_words(reports, chips, unenforced, others);

	fflush(stdout);
	if (!complete)
		fail("the report is not complete; see its warnings");
	if (request->flags & OPTION_CHECK && warnings + others)
		fail("the check has failed; see the report's warnings");
}

// SPDX-License-Identifier: GPL-2.0
/* The command status. */

#include <stdio.h>

#include "commands.h"
#include "message.h"
#include "report.h"

/* Gather everything before printing, so that a failure cannot leave incomplete JSON. */
void command_status(unsigned int options, int count, char **operands)
{
	const struct partition *partition = NULL;
	struct report *reports = NULL;
	bool complete = true;
	const char *chip;
	size_t chips = 0;

	partitions_scan();
	chip = count ? partition_find(operands[0])->chip : NULL;
	while ((partition = partition_next(partition, chip))) {
		if (partition != partition_next(NULL, partition->chip))
			continue;

		reports = resize(reports, chips + 1, sizeof(*reports));
		report_gather(&reports[chips], partition);
		report_add_warnings(&reports[chips++]);
	}

	if (options & OPTION_JSON)
		fputs("{\"chips\": [", stdout);
	for (size_t i = 0; i < chips; i++) {
		complete &= !reports[i].locks_error && !reports[i].otp_error;
		if (options & OPTION_JSON) {
			report_print_json(&reports[i]);
		} else {
			fputs(i ? "\n" : "", stdout);
			report_print_words(&reports[i]);
		}
	}
	if (options & OPTION_JSON)
		puts("]}");

	if (!complete) {
		fflush(stdout);
		fail("the report is not complete; see its warnings");
	}
}

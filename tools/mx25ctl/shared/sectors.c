// SPDX-License-Identifier: GPL-2.0
/* Ranges and sets of sectors. */

#include <stdio.h>

#include "sectors.h"

/* Format the range's first and last byte. The last two results stay valid. */
const char *range_text(struct range range)
{
	static char texts[2][24];
	static unsigned int calls;
	char *text = texts[calls++ % 2];

	snprintf(text, sizeof(*texts), "0x%06x-0x%06x", range_start(range),
		 range.end * SECTOR_SIZE - 1);

	return text;
}

void sectors_add(struct sectors *set, struct range range)
{
	while (range.first < range.end)
		set->has[range.first++] = true;
}

void sectors_without(struct sectors *result, const struct sectors *set, const struct sectors *less)
{
	for (unsigned int i = 0; i < MAX_SECTORS; i++)
		result->has[i] = set->has[i] && !less->has[i];
}

unsigned int sectors_count(const struct sectors *set, struct range range)
{
	unsigned int count = 0;

	while (range.first < range.end)
		count += set->has[range.first++];

	return count;
}

bool sectors_all(const struct sectors *set, struct range range)
{
	return sectors_count(set, range) == range_count(range);
}

/* The first run of members between @from and @end; an empty range if there is none. */
struct range sectors_run(const struct sectors *set, unsigned int from, unsigned int end)
{
	struct range run;

	while (from < end && !set->has[from])
		from++;
	run.first = from;
	while (from < end && set->has[from])
		from++;
	run.end = from;

	return run;
}

/* The range from the set's first member within @range to its last. */
struct range sectors_span(const struct sectors *set, struct range range)
{
	range.first = sectors_run(set, range.first, range.end).first;
	while (range.end > range.first && !set->has[range.end - 1])
		range.end--;

	return range;
}

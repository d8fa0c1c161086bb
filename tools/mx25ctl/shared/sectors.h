/* SPDX-License-Identifier: GPL-2.0 */
/* Ranges and sets of 4 KiB sectors, counted from the start of the chip. */
#ifndef MX25CTL_SECTORS_H
#define MX25CTL_SECTORS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define SECTOR_SIZE	4096U
#define BLOCK_SECTORS	16U
#define BLOCK_SIZE	(BLOCK_SECTORS * SECTOR_SIZE)
#define MAX_SECTORS	8192U

static inline bool is_blank(const uint8_t *data, size_t size)
{
	return !size || (*data == 0xff && !memcmp(data, data + 1, size - 1));
}

/* From @first up to, and not including, @end. */
struct range {
	unsigned int first;
	unsigned int end;
};

static inline uint32_t range_start(struct range range)
{
	return range.first * SECTOR_SIZE;
}

static inline unsigned int range_count(struct range range)
{
	return range.end - range.first;
}

static inline uint32_t range_size(struct range range)
{
	return range_count(range) * SECTOR_SIZE;
}

static inline bool range_overlaps(struct range a, struct range b)
{
	return a.first < b.end && b.first < a.end;
}

static inline bool range_contains(struct range outer, struct range inner)
{
	return outer.first <= inner.first && inner.end <= outer.end;
}

const char *range_text(struct range range);

struct sectors {
	bool has[MAX_SECTORS];
};

void sectors_add(struct sectors *set, struct range range);
void sectors_without(struct sectors *result, const struct sectors *set, const struct sectors *less);
unsigned int sectors_count(const struct sectors *set, struct range range);
bool sectors_all(const struct sectors *set, struct range range);
struct range sectors_run(const struct sectors *set, unsigned int from, unsigned int end);
struct range sectors_span(const struct sectors *set, struct range range);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Between the lock map and the two ways in which hardware can express it. */
#ifndef MX25_PROTECT_H
#define MX25_PROTECT_H

#include <linux/minmax.h>

#include "../chip.h"

/* A change to the map that is being weighed. An empty range changes nothing. */
struct mx25_lock_change {
	struct mx25_range range;
	bool lock;
};

/**
 * struct mx25_lock_scheme - a kind of hardware protection
 * @unit: the smallest range around an address that it can protect
 * @locks: whether it protects an address now
 * @read: fetch its state, if the registers do not hold it; optional
 * @check: see that this state has not been lost, in a range or at all; optional
 * @apply: protect as much as it can of the map with a change, and no more;
 *	returns 0, an enum mx25_refusal or an errno
 */
struct mx25_lock_scheme {
	struct mx25_range (*unit)(const struct mx25_chip *chip, u32 addr);
	bool (*locks)(const struct mx25_chip *chip, u32 addr);
	int (*read)(struct mx25_chip *chip);
	int (*check)(struct mx25_chip *chip, struct mx25_range range);
	int (*apply)(struct mx25_chip *chip, const struct mx25_lock_change *change, bool *refused);
};

extern const struct mx25_lock_scheme mx25_block_protect;
extern const struct mx25_lock_scheme mx25_individual_lock;

static inline unsigned long mx25_sector(u32 addr)
{
	return addr / MX25_SECTOR_SIZE;
}

static inline struct mx25_range mx25_whole_sectors(struct mx25_range range)
{
	return (struct mx25_range) {
		round_down(range.start, MX25_SECTOR_SIZE),
		round_up(range.end, MX25_SECTOR_SIZE),
	};
}

static inline const struct mx25_lock_scheme *mx25_scheme(const struct mx25_chip *chip)
{
	return mx25_has_individual_locks(chip) ? &mx25_individual_lock : &mx25_block_protect;
}

/* Widen @range, which may be empty, to take in @more. */
static inline void mx25_range_extend(struct mx25_range *range, struct mx25_range more)
{
	if (range->start < range->end) {
		more.start = min(more.start, range->start);
		more.end = max(more.end, range->end);
	}
	*range = more;
}

static inline struct mx25_range mx25_sector_at(u32 addr)
{
	return (struct mx25_range) { addr, addr + MX25_SECTOR_SIZE };
}

/* Whether the board declares this sector locked. */
static inline bool mx25_policy_locks(const struct mx25_chip *chip, u32 addr)
{
	return mx25_list_overlaps(&chip->board.locked, mx25_sector_at(addr));
}

/* lock-map.c */
bool mx25_would_be_locked(const struct mx25_chip *chip, const struct mx25_lock_change *change,
			  struct mx25_range range);

/* lock-advice.c */
struct mx25_range mx25_lock_unit(const struct mx25_chip *chip, u32 addr);
void mx25_explain_refusal(struct mx25_chip *chip, struct mx25_range range);
void mx25_warn_held_by_driver(const struct mx25_chip *chip, struct mx25_range within);

/* protect.c */
int mx25_apply(struct mx25_chip *chip, const struct mx25_lock_change *change, bool *refused);
int mx25_remove_locks(struct mx25_chip *chip, struct mx25_range range);

#endif

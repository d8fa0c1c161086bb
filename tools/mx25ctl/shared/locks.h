/* SPDX-License-Identifier: GPL-2.0 */
/* What a chip has locked, and what it can lock. */
#ifndef MX25CTL_LOCKS_H
#define MX25CTL_LOCKS_H

#include "sectors.h"

#define MAX_UNIT_LINES	16

/* One row of mx25/locks/units: the chip can protect @range in aligned pieces of @unit sectors. */
struct lock_units {
	struct range range;
	unsigned int unit;
};

/* The contents of the files in mx25/locks; see Documentation/ABI. */
struct locks {
	struct range chip;
	struct sectors bitmap;	/* of mx25/locks/map: all that is locked, in hardware or not */
	struct sectors hardware;
	struct sectors solid;
	struct sectors found;
	struct sectors declared;
	struct sectors never_lock;
	struct lock_units units[MAX_UNIT_LINES];
	unsigned int unit_lines;
};

/* What lets the chip protect a range, from the mildest on. */
enum one_time_step { NO_STEP, SET_TB, SET_WPSEL, NO_STEP_HELPS };

unsigned int locks_chip_sectors(const char *chip);
int locks_try_read(struct locks *locks, const char *chip);
void locks_read(struct locks *locks, const char *chip);
void locks_refuse_solid(const struct locks *locks, const char *label, struct range range);
void locks_nearest(const struct locks *locks, struct range range, struct range *smaller,
		   struct range *larger);
bool locks_would_allow(const struct locks *locks, struct range range);
enum one_time_step locks_step_for(const struct locks *locks, const char *chip, struct range range,
				  bool with_others);
bool locks_sealing_would_help(const struct locks *locks, const char *chip, struct range range);

/* other-locks.c, for the area of a chip that another driver drives */
int other_locks_read(bool **locked);
void other_locks_require_safe_driver(void);
void other_locks_change(struct range range, bool lock);

#endif

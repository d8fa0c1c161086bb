/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Write protection. A bitmap holds the sectors that are meant to be locked, and the hardware
 * protects as much of it as it can without protecting anything else. What remains is a
 * software-only lock.
 */
#ifndef MX25_LOCK_H
#define MX25_LOCK_H

#include <linux/ratelimit.h>

#include "../parts.h"
#include "../range.h"

struct mx25_chip;

/* A change to the lock bitmap that is being considered. An empty range changes nothing. */
struct mx25_lock_change {
	struct mx25_range range;
	bool lock;
};

/* A range that the hardware can protect in aligned pieces of @unit bytes. */
struct mx25_lockable {
	struct mx25_range range;
	u32 unit;
};

/* One way to read the BP bits: by this table, and with this value of TB. */
struct mx25_bp_view {
	const struct mx25_bp_table *table;
	bool from_bottom;
};

/* How many processes' brackets are remembered at once. */
#define MX25_BRACKETS	8

/* A process, or 0, whose last unlock found nothing locked in @range; and whether it wrote there. */
struct mx25_bracket {
	pid_t process;
	struct mx25_range range;
	bool changed;
};

/**
 * struct mx25_lock_scheme - a kind of hardware protection
 * @lockable: returns what it can protect, by an index from 0; an empty range ends the list
 * @nearest: finds the ranges within and around a range that it can protect exactly.
 *	@smaller may be empty
 * @protects: tells whether it protects an address now
 * @would_protect: tells whether @write would protect all of a range
 * @read: caches its state, if the registers do not hold that; optional
 * @check: checks that this state is intact in a range, and has not been reset; optional
 * @write: protects all it can of the lock bitmap as it would be after a change, and no more.
 *	It sets @refused if it fails although the chip and the bus work
 */
struct mx25_lock_scheme {
	struct mx25_lockable (*lockable)(const struct mx25_chip *chip, unsigned int index);
	void (*nearest)(const struct mx25_chip *chip, struct mx25_range range,
			struct mx25_range *smaller, struct mx25_range *larger);
	bool (*protects)(const struct mx25_chip *chip, u32 addr);
	bool (*would_protect)(const struct mx25_chip *chip, const struct mx25_lock_change *change,
			      struct mx25_range range);
	int (*read)(struct mx25_chip *chip);
	int (*check)(struct mx25_chip *chip, struct mx25_range range);
	int (*write)(struct mx25_chip *chip, const struct mx25_lock_change *change, bool *refused);
};

/**
 * struct mx25_locks - the state that lock/ owns; each bitmap has a bit for each sector
 * @locked: the lock bitmap
 * @unlocked: the sectors that users have unlocked, and may always lock again
 * @individual: the cached individual locks
 * @solid: the cached non-volatile lock bits (SPB), which the driver never writes
 * @stale: a change of the hardware's protection has been begun and not finished
 * @bp: the chip's BP table, or NULL while it is unknown
 * @asking: BP may hold a value that was written only in order to find @bp
 * @found_bp: the BP range that probe found
 * @written_bp: the BP range when it last agreed with @locked; empty while it is changing
 * @brackets: see bracket.c
 * @next_bracket: counts the brackets, so that the oldest gives way
 * @refusals: limits the log messages about refused locks
 */
struct mx25_locks {
	unsigned long *locked;
	unsigned long *unlocked;
	unsigned long *individual;
	unsigned long *solid;
	bool stale;
	const struct mx25_bp_table *bp;
	bool asking;
	struct mx25_range found_bp;
	struct mx25_range written_bp;
	struct mx25_bracket brackets[MX25_BRACKETS];
	unsigned int next_bracket;
	struct ratelimit_state refusals;
};

/* bitmap.c */
bool mx25_all_locked(const struct mx25_chip *chip, struct mx25_range range);
bool mx25_any_locked(const struct mx25_chip *chip, struct mx25_range range);
bool mx25_would_be_locked(const struct mx25_chip *chip, const struct mx25_lock_change *change,
			  struct mx25_range range);
bool mx25_declared_locked(const struct mx25_chip *chip, u32 addr);
bool mx25_all_declared(const struct mx25_chip *chip, struct mx25_range range);
bool mx25_any_solid(const struct mx25_chip *chip, struct mx25_range range);
void mx25_assign_sectors(unsigned long *bitmap, struct mx25_range range, bool value);
void mx25_forget_unlocks(struct mx25_chip *chip);

/* block-protect.c */
extern const struct mx25_lock_scheme mx25_block_protect;
struct mx25_range mx25_bp_protected(const struct mx25_chip *chip);
struct mx25_bp_view mx25_present_view(const struct mx25_chip *chip);
struct mx25_range mx25_view_range(const struct mx25_part *part, struct mx25_bp_view view,
				  unsigned int bp);
struct mx25_range mx25_best_bp_range(const struct mx25_chip *chip, struct mx25_bp_view view,
				     const struct mx25_lock_change *change);
int mx25_try_write_bp(struct mx25_chip *chip, unsigned int bp, bool *refused);

/* bp-table.c */
int mx25_learn_bp_table(struct mx25_chip *chip, const struct mx25_lock_change *change,
			bool *refused);

/* bracket.c */
void mx25_open_bracket(struct mx25_chip *chip, struct mx25_range range);
void mx25_note_change(struct mx25_chip *chip, struct mx25_range range);
bool mx25_close_bracket(struct mx25_chip *chip, struct mx25_range range);

/* individual.c */
extern const struct mx25_lock_scheme mx25_individual_locks;

/* hardware.c */
const struct mx25_lock_scheme *mx25_scheme(const struct mx25_chip *chip);
bool mx25_hardware_protects(const struct mx25_chip *chip, u32 addr);
bool mx25_may_be_power_up_lock(const struct mx25_chip *chip);
int mx25_read_hardware_locks(struct mx25_chip *chip);
int mx25_check_hardware_locks(struct mx25_chip *chip, struct mx25_range range);
void mx25_adopt_hardware_locks(struct mx25_chip *chip);
int mx25_write_hardware_locks(struct mx25_chip *chip, const struct mx25_lock_change *change,
			      bool *refused);

/* advice.c */
void mx25_explain_refusal(struct mx25_chip *chip, struct mx25_range range);
void mx25_explain_bracket(struct mx25_chip *chip, struct mx25_range range);
void mx25_warn_of_software_locks(const struct mx25_chip *chip, struct mx25_range within);
void mx25_report_policy(const struct mx25_chip *chip);

/* lock.c */
int mx25_lock(struct mx25_chip *chip, struct mx25_range range);
int mx25_remove_locks(struct mx25_chip *chip, struct mx25_range range);
int mx25_unlock(struct mx25_chip *chip, struct mx25_range range);

/* init.c */
int mx25_locks_init(struct mx25_chip *chip);
void mx25_locks_exit(struct mx25_chip *chip);
int mx25_reapply_locks(struct mx25_chip *chip);

/* policy.c */
int mx25_apply_policy(struct mx25_chip *chip);
int mx25_lock_declared(struct mx25_chip *chip);
int mx25_power_up_unlock(struct mx25_chip *chip, struct mx25_range range);

/* settings.c */
int mx25_enforce_wp(struct mx25_chip *chip, bool enforce);
int mx25_protect_from_bottom(struct mx25_chip *chip);
int mx25_use_individual_locks(struct mx25_chip *chip);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* What is known of one chip. Every layer shares this, and it calls none of them. */
#ifndef MX25_STATE_H
#define MX25_STATE_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/lockdep.h>
#include <linux/log2.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>

#include "array/array.h"
#include "bus/bus.h"
#include "commands.h"
#include "ops/ops.h"
#include "parts.h"
#include "range.h"

/*
 * The chip has lost its settings, or has not answered as it must. Any function that uses the
 * bus may return this. mx25_run_step() answers it by reinitialising the chip and repeating
 * the step, so it never leaves the driver.
 */
#define MX25_SETTINGS_LOST	(-ESTALE)

#define MX25_OTP_SIZE		512
/* The five parts' tables end well before this. */
#define MX25_SFDP_MAX_SIZE	512
/* A lock for each block, but for each sector in the first and the last. */
#define MX25_MAX_LOCK_UNITS	(MX25_MAX_SIZE / MX25_BLOCK_SIZE - 2 + \
				 2 * MX25_BLOCK_SIZE / MX25_SECTOR_SIZE)

struct mx25_range_list {
	struct mx25_range *ranges;
	unsigned int count;
};

static inline bool mx25_list_overlaps(const struct mx25_range_list *list, struct mx25_range range)
{
	unsigned int i;

	for (i = 0; i < list->count; i++)
		if (mx25_overlap(list->ranges[i], range))
			return true;

	return false;
}

/* What the device tree and the kernel's configuration say. */
struct mx25_board {
	const struct mx25_part *part;
	struct mx25_range_list locked;
	struct mx25_range_list never_lock;
	u32 erase_size;
	u32 fixed_hz;		/* the real clock, if the controller ignores the device's */
	bool lists_spi_nor;
	bool configure_dc;
	bool deep_power_down;
	bool skip_sfdp_check;
	bool quad_program;
	bool no_wp;
};

struct mx25_otp_region {
	u32 addr;
	u32 size;
	bool locked;
};

/* Since probe; see the ABI document. */
struct mx25_statistics {
	u32 restores;
};

/**
 * struct mx25_chip - a chip on a bus
 * @dev: the SPI device
 * @mem: its spi-mem face
 * @lock: the device's lock, which callers hold; it is only asserted here
 * @part: what it is, once identified
 * @board: what the device tree says
 * @sfdp: a copy of the SFDP, or NULL
 * @sfdp_size: its length
 * @bus: the state of bus/
 * @ops: the state of ops/
 * @array: the state of array/
 * @found_bp: the range that its BP bits protected
 * @locked: the map of sectors that are meant to be locked
 * @unlocked: the sectors that an unlock took out of the map
 * @known_bp: the BP range when the map was last set from it; empty while that is changing
 * @refusals: limits the log messages about refused locks
 * @unit_locks: the individual locks, as the chip has them
 * @configured: probe has got far enough to change the chip, and owes it a hand-over
 * @handed_over: it must stay fit for a boot ROM from now on
 * @maybe_asleep: it may be in deep power-down
 * @maybe_in_otp: it may be in OTP mode
 * @maybe_reset: it may have lost power, and be in any state
 * @copies_stale: its registers and locks may differ from the copies here
 * @reset_expected: @maybe_reset is due to a system sleep, and no fault
 * @statistics: what has gone wrong
 */
struct mx25_chip {
	struct device *dev;
	struct spi_mem *mem;
	struct mutex *lock;	/* guards all that follows */
	const struct mx25_part *part;
	struct mx25_board board;
	u8 *sfdp;
	u16 sfdp_size;

	struct mx25_bus bus;
	struct mx25_ops ops;
	struct mx25_array array;

	u8 otp_check[MX25_OTP_SIZE];
	u8 otp_again[MX25_OTP_SIZE];
	struct mx25_range found_bp;

	unsigned long *locked;
	unsigned long *unlocked;
	struct mx25_range known_bp;
	struct ratelimit_state refusals;
	DECLARE_BITMAP(unit_locks, MX25_MAX_LOCK_UNITS);

	bool configured;
	bool handed_over;

	/* Each is set before the command that makes it true, and cleared only on proof. */
	bool maybe_asleep;
	bool maybe_in_otp;
	bool maybe_reset;
	bool copies_stale;

	bool reset_expected;
	struct mx25_statistics statistics;
};

static inline void mx25_assert_locked(const struct mx25_chip *chip)
{
	lockdep_assert_held(chip->lock);
}

static inline bool mx25_has(const struct mx25_chip *chip, u32 flag)
{
	return chip->part->flags & ~chip->bus.lacking & flag;
}

static inline u8 mx25_dc(const struct mx25_chip *chip)
{
	return mx25_dc_in_config(chip->part, chip->ops.regs.config);
}

static inline bool mx25_has_individual_locks(const struct mx25_chip *chip)
{
	return chip->ops.regs.security & MX25_SCUR_WPSEL;
}

/* Whether an operation may be running, and has to be polled before anything else. */
static inline bool mx25_is_busy(const struct mx25_chip *chip)
{
	return chip->ops.running.kind != MX25_OP_NONE;
}

/* Whether a low WP#, which the driver cannot see, would freeze the status register. */
static inline bool mx25_wp_can_freeze(u8 status)
{
	return (status & (MX25_SR_SRWD | MX25_SR_QE)) == MX25_SR_SRWD;
}

/* Whether a faster read mode is waiting for its test. */
static inline bool mx25_read_mode_waits(const struct mx25_chip *chip)
{
	return chip->bus.read.mode != chip->array.best.read;
}

static inline struct mx25_range mx25_whole_chip(const struct mx25_chip *chip)
{
	return (struct mx25_range) { 0, chip->part->size };
}

#endif

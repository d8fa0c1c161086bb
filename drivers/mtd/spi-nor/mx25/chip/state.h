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

/**
 * struct mx25_buffers - memory that DMA can reach; no two members share a cache line
 * @bounce: the data of any command, which the next may overwrite. It is large enough
 *	that a controller's overhead costs a bounced read under 3%
 * @check: what is read only to be compared or examined
 * @reference: what @check is compared with
 * @lead_in: a short read, with the bytes before it
 * @discarded: what is read only to make the controller forget what it has prefetched
 */
struct mx25_buffers {
	u8 bounce[3 * SZ_4K];
	u8 check[SZ_8K];
	u8 reference[SZ_1K];
	u8 lead_in[512];
	u8 discarded[512];
};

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

/* What is known of a mode on this board. All but the first two are failures. */
enum mx25_proof {
	MX25_UNTRIED,
	MX25_PROVEN,
	MX25_WRONG_DATA,
	MX25_BUS_ERROR,
	MX25_MODE_BITS,
};

struct mx25_otp_region {
	u32 addr;
	u32 size;
	bool locked;
};

/* A way to read and program the array. */
struct mx25_modes {
	const struct mx25_mode *read;
	const struct mx25_mode *program;
	u32 hz;
	bool dc;
};

/**
 * struct mx25_mapping - a direct mapping of the array
 * @mode: the command that it sends
 * @own: its descriptor, once one has been made here
 * @lent: where spi-nor keeps a descriptor for @mode, or NULL
 */
struct mx25_mapping {
	const struct mx25_mode *mode;
	struct spi_mem_dirmap_desc *own;
	struct spi_mem_dirmap_desc **lent;
};

/**
 * struct mx25_io - how the array is read and programmed
 * @best: the fastest modes that the clock, QE and DC allow, short of those that failed
 * @read: the path of reads: @best's once that is proven, and @plain_read until then
 * @program: the path of programs
 * @read_dc: the DC value that @read was made for
 * @plain_read: the read on one line, which needs no trial
 * @unmapped_read: the same outside a mapping; NULL if the controller has none
 * @read_proofs: an enum mx25_proof for each DC value and each of the part's reads
 * @program_proofs: and for each of its programs
 */
struct mx25_io {
	struct mx25_modes best;
	struct mx25_mapping read;
	struct mx25_mapping program;
	const struct mx25_mode *plain_read;
	const struct mx25_mode *unmapped_read;
	bool read_dc;
	u8 read_proofs[2][MX25_MAX_READS];
	u8 program_proofs[MX25_MAX_PROGRAMS];
};

/**
 * struct mx25_clock - the bus clock, in Hz
 * @hz: the highest that was set
 * @found_hz: the device's before probe
 * @max_hz: the highest that board and controller allow
 * @kept_hz: one that the controller may have kept from an earlier driver, or 0
 */
struct mx25_clock {
	u32 hz;
	u32 found_hz;
	u32 max_hz;
	u32 kept_hz;
};

/* Since probe; see the ABI document. */
struct mx25_statistics {
	u32 bus_errors;
	u32 restores;
};

/**
 * struct mx25_chip - a chip on a bus
 * @dev: the SPI device
 * @mem: its spi-mem face
 * @lock: the device's lock, which callers hold; it is only asserted here
 * @part: what it is, once identified
 * @board: what the device tree says
 * @lacking: the part's MX25_HAS_* features that the controller cannot drive
 * @buf: its buffers
 * @sfdp: a copy of the SFDP, or NULL
 * @sfdp_size: its length
 * @ops: the state of ops/
 * @found_bp: the range that its BP bits protected
 * @clock: the bus clock
 * @io: the modes in use
 * @live_end: where the last read ended, if its last byte was no dead bus's; else 0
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
	u32 lacking;
	struct mx25_buffers *buf;
	u8 *sfdp;
	u16 sfdp_size;

	struct mx25_ops ops;

	struct mx25_range found_bp;
	struct mx25_clock clock;
	u32 live_end;
	struct mx25_io io;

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
	return chip->part->flags & ~chip->lacking & flag;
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

static inline struct mx25_range mx25_whole_chip(const struct mx25_chip *chip)
{
	return (struct mx25_range) { 0, chip->part->size };
}

#endif

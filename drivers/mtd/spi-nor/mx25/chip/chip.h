/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A chip, and the layers that drive it. Each layer is a folder with one header, and only its
 * own files write its member of struct mx25_chip. A layer calls only those below it:
 *
 *	setup/
 *	array/  lock/  otp/
 *	state/
 *	bus/
 *
 * Nothing here knows of MTD or takes a mutex. The caller holds the device's mutex, keeps ranges
 * within the chip, and calls mx25_make_ready() before anything that needs a ready chip.
 */
#ifndef MX25_CHIP_H
#define MX25_CHIP_H

#include <linux/device.h>
#include <linux/lockdep.h>
#include <linux/mutex.h>

#include "array/array.h"
#include "bus/bus.h"
#include "commands.h"
#include "lock/lock.h"
#include "otp/otp.h"
#include "setup/setup.h"
#include "state/state.h"

/*
 * The chip has lost its settings, or has given a wrong answer. Any function that uses the bus
 * may return this. mx25_run_step() then reinitialises the chip and repeats the step, so this
 * errno never leaves the driver.
 */
#define MX25_SETTINGS_LOST	(-ESTALE)

/**
 * struct mx25_chip - a chip on a bus
 * @dev: the SPI device
 * @mem: the same device's spi-mem handle
 * @mutex: the device's mutex, which is only asserted here
 * @part: what the chip is, once identified
 * @board: what the device tree says
 * @setup: the state of setup/, which also writes the members above
 * @array: the state of array/
 * @locks: the state of lock/
 * @otp: the state of otp/
 * @state: the cached registers and the running operation, which state/ owns
 * @bus: the state of bus/
 */
struct mx25_chip {
	struct device *dev;
	struct spi_mem *mem;
	struct mutex *mutex;	/* guards all that follows */
	const struct mx25_part *part;
	struct mx25_board board;

	struct mx25_setup setup;
	struct mx25_array array;
	struct mx25_locks locks;
	struct mx25_otp otp;
	struct mx25_state state;
	struct mx25_bus bus;
};

static inline void mx25_assert_mutex_held(const struct mx25_chip *chip)
{
	lockdep_assert_held(chip->mutex);
}

/* Whether the part has a feature, and the controller can drive it. */
static inline bool mx25_has(const struct mx25_chip *chip, u32 flag)
{
	return chip->part->flags & ~chip->bus.lacking & flag;
}

static inline u8 mx25_dc(const struct mx25_chip *chip)
{
	return mx25_dc_in_config(chip->part, chip->state.regs.config);
}

static inline bool mx25_has_individual_locks(const struct mx25_chip *chip)
{
	return chip->state.regs.security & MX25_SCUR_WPSEL;
}

/* Whether an operation may be running, and has to be polled before anything else. */
static inline bool mx25_is_busy(const struct mx25_chip *chip)
{
	return chip->state.running.kind != MX25_IDLE;
}

/* Whether the chip's registers or locks may differ from the cached ones. */
static inline bool mx25_cache_is_stale(const struct mx25_chip *chip)
{
	return chip->setup.settings_stale || chip->state.regs_stale || chip->locks.stale;
}

/* Whether a low WP#, which the driver cannot see, would freeze the status register. */
static inline bool mx25_wp_can_freeze(u8 status)
{
	return (status & (MX25_SR_SRWD | MX25_SR_QE)) == MX25_SR_SRWD;
}

/* Whether the board may be using WP# for protection, which setting QE would end. */
static inline bool mx25_relies_on_wp(const struct mx25_chip *chip)
{
	return chip->state.regs.status & MX25_SR_SRWD || mx25_has_individual_locks(chip);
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

/* SPDX-License-Identifier: GPL-2.0 */
/* Operations that set WIP, from WREN to their result, and the chip's registers. */
#ifndef MX25_STATE_H
#define MX25_STATE_H

#include <linux/ktime.h>

#include "../parts.h"
#include "../range.h"

struct mx25_chip;
struct spi_mem_op;

/* How often a command that the chip may have missed is sent. */
#define MX25_SEND_TRIES		2

/*
 * A status of FFh most likely means an empty bus. But a fully protected chip also reads FFh
 * during a status write, so wait this long for such a write to end.
 */
#define MX25_EMPTY_BUS_MS	70

/* This is what spi-nor allows. A worn chip is slow, and a time-out turns UBI read-only. */
#define MX25_MIN_TIMEOUT_MS	40000

/*
 * Until half of an operation's typical time has passed, the poll interval is 1/8 of the typical
 * time. After that it is 1/48 of the time elapsed, so the end is seen at most 2% late.
 */
#define MX25_EARLY_POLL_FRACTION	8
#define MX25_LATE_POLL_FRACTION		48

enum mx25_progress {
	MX25_RUNNING,
	MX25_ENDED,
	/* A program or erase has ended with WEL still set, so the chip may have missed it. */
	MX25_UNCONFIRMED,
};

/**
 * struct mx25_operation - what the chip may be working on
 * @kind: MX25_IDLE once the chip has been seen idle, with nothing left to clean up
 * @range: what it changes in the array or the OTP
 * @started: when it began, plus the time that it has spent suspended
 * @typical_ns: how long it should take
 * @next_poll: when the status should next be read
 * @suspended: when it was suspended, or 0
 * @next_suspend: the earliest time at which it may be suspended again
 * @silent_since: when the status began to read FFh, like an empty bus; or 0
 * @cleanup_steps: the polls that have found WIP clear and something left to do
 * @abandoned: nobody wants its result
 * @showed_esb: the last suspend found it still running
 * @slow: it has taken over twice the datasheet's maximum
 * @interrupted: the chip has shown signs of a reset while it ran
 * @kept_wel: WEL was still set after it
 * @failed: the chip has set P_FAIL or E_FAIL
 */
struct mx25_operation {
	enum mx25_operation_kind kind;
	struct mx25_range range;
	ktime_t started;
	s64 typical_ns;
	ktime_t next_poll;
	ktime_t suspended;
	ktime_t next_suspend;
	ktime_t silent_since;
	u8 cleanup_steps;
	bool abandoned;
	bool showed_esb;
	bool slow;
	bool interrupted;
	bool kept_wel;
	bool failed;
};

/* A register that the part lacks is 0. */
struct mx25_registers {
	u8 status;
	u8 config;
	u8 security;
};

/**
 * struct mx25_state - what the chip holds in its registers, and what it is doing
 * @regs: the cached registers, without WIP, WEL, and the suspend and fail flags
 * @regs_stale: a register write has failed, or has read back as something unexpected
 * @found_status: the status register as probe found it
 * @boot_dc: the DC value that the boot loader or another bus master expects
 * @wanted_dc: the DC value to write again after a reset of the chip
 * @wanted_srwd: the same for SRWD, where that is volatile
 * @wel: whether the controller lets WEL be seen after WREN
 * @running: the operation under way
 * @slow_operations: a counter for sysfs
 * @status_writes: likewise
 * @slowest_erase: the erase that has come nearest to the datasheet's maximum, for sysfs
 */
struct mx25_state {
	struct mx25_registers regs;
	bool regs_stale;
	u8 found_status;
	u8 boot_dc;
	u8 wanted_dc;
	bool wanted_srwd;

	enum { MX25_WEL_UNKNOWN, MX25_WEL_SEEN, MX25_WEL_HIDDEN } wel;
	struct mx25_operation running;

	u32 slow_operations;
	u32 status_writes;
	struct { u32 offset, us, max_us; } slowest_erase;
};

/* write-enable.c */
int mx25_set_wel(struct mx25_chip *chip, bool check_status);

/* operation.c */
const struct mx25_time *mx25_time_of(const struct mx25_chip *chip, enum mx25_operation_kind kind);
void mx25_assume_running(struct mx25_chip *chip, enum mx25_operation_kind kind, ktime_t since);
int mx25_write_enable(struct mx25_chip *chip, enum mx25_operation_kind kind);
void mx25_note_sent(struct mx25_chip *chip, enum mx25_operation_kind kind, struct mx25_range range);
int mx25_start_operation(struct mx25_chip *chip, enum mx25_operation_kind kind,
			 const struct spi_mem_op *op, struct mx25_range range);

/* poll.c */
int mx25_check_still_unlocked(struct mx25_chip *chip, u32 addr);
int mx25_poll(struct mx25_chip *chip, enum mx25_progress *progress);
int mx25_wait_for_end(struct mx25_chip *chip, enum mx25_progress *progress);
int mx25_wait_till_ready(struct mx25_chip *chip);
int mx25_run_operation(struct mx25_chip *chip, enum mx25_operation_kind kind,
		       const struct spi_mem_op *op);

/* suspend.c */
bool mx25_can_suspend_for(const struct mx25_chip *chip, struct mx25_range range);
int mx25_suspend_erase(struct mx25_chip *chip);
int mx25_check_still_suspended(struct mx25_chip *chip);
void mx25_note_resumed(struct mx25_chip *chip);
int mx25_resume_erase(struct mx25_chip *chip);

/* registers.c */
int mx25_read_registers(struct mx25_chip *chip);
int mx25_refresh_registers(struct mx25_chip *chip);
int mx25_check_status(struct mx25_chip *chip);
int mx25_check_config(struct mx25_chip *chip);
int mx25_try_write_status(struct mx25_chip *chip, u8 status, u8 config, bool *refused);
int mx25_write_status(struct mx25_chip *chip, u8 status, u8 config);
int mx25_write_security(struct mx25_chip *chip, u8 opcode, u8 bit);

/* volatile-bits.c */
void mx25_note_found_registers(struct mx25_chip *chip);
int mx25_try_write_dc(struct mx25_chip *chip, u8 status, u8 dc, bool *refused);
int mx25_write_srwd(struct mx25_chip *chip, bool srwd);
int mx25_rewrite_volatile_bits(struct mx25_chip *chip);
int mx25_write_boot_dc(struct mx25_chip *chip, u8 status);

#endif

// SPDX-License-Identifier: GPL-2.0
/*
 * Starting an operation that sets WIP.
 *
 * The operation stays recorded as running until the chip has been seen idle, with nothing left
 * to clean up. So a caller may simply return after an error, and the next caller waits for the
 * chip.
 */

#include "../chip.h"

const struct mx25_time *mx25_time_of(const struct mx25_chip *chip, enum mx25_operation_kind kind)
{
	switch (kind) {
	case MX25_PROGRAM_OTP:
		return &chip->part->times[MX25_PROGRAM];
	case MX25_FOREIGN:
		/* This is the longest operation that can be left suspended. */
		return &chip->part->times[MX25_ERASE_64K];
	default:
		return &chip->part->times[kind];
	}
}

/* Record an operation whose result nobody wants, so that the next step cleans up after it. */
void mx25_assume_running(struct mx25_chip *chip, enum mx25_operation_kind kind, ktime_t since)
{
	chip->state.running = (struct mx25_operation) {
		.kind = kind,
		.started = since,
		.next_poll = since,
		.abandoned = true,
	};
}

/**
 * mx25_write_enable() - get ready to send an operation
 * @chip: the chip
 * @kind: the kind of operation
 *
 * A command that the controller reports as failed may still have arrived, so the
 * operation counts as running from here on.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_write_enable(struct mx25_chip *chip, enum mx25_operation_kind kind)
{
	int ret = 0;

	if (kind != MX25_WRITE_SECURITY || !mx25_has(chip, MX25_SECURITY_WITHOUT_WREN))
		ret = mx25_set_wel(chip, mx25_is_program_or_erase(kind));

	/*
	 * After MX25_SETTINGS_LOST, reinitialising the chip clears WEL. After a bus error, the
	 * next poll has to clear it, so the operation is recorded then too.
	 */
	if (ret != MX25_SETTINGS_LOST)
		mx25_assume_running(chip, kind, ktime_get());

	return ret;
}

/**
 * mx25_note_sent() - record an operation whose command has gone out
 * @chip: the chip
 * @kind: the kind of operation
 * @range: what it changes in the array or the OTP
 *
 * Context: The device's mutex is held.
 */
void mx25_note_sent(struct mx25_chip *chip, enum mx25_operation_kind kind, struct mx25_range range)
{
	s64 typical_ns = (s64)mx25_time_of(chip, kind)->typical_us * NSEC_PER_USEC;
	ktime_t now = ktime_get();

	if (kind == MX25_PROGRAM || kind == MX25_PROGRAM_OTP)
		typical_ns = typical_ns * mx25_range_len(range) / MX25_PAGE_SIZE;

	chip->state.running = (struct mx25_operation) {
		.kind = kind,
		.range = range,
		.started = now,
		.typical_ns = typical_ns,
		.next_poll = now + typical_ns / MX25_EARLY_POLL_FRACTION,
	};
}

/**
 * mx25_start_operation() - send WREN and then an operation
 * @chip: the chip
 * @kind: the kind of operation
 * @op: its command
 * @range: what it changes in the array
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_start_operation(struct mx25_chip *chip, enum mx25_operation_kind kind,
			 const struct spi_mem_op *op, struct mx25_range range)
{
	int ret;

	ret = mx25_write_enable(chip, kind);
	if (ret)
		return ret;

	ret = mx25_exec_op(chip, op);
	if (ret)
		return ret;

	mx25_note_sent(chip, kind, range);
	return 0;
}

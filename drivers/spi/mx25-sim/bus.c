// SPDX-License-Identifier: GPL-2.0
/* Frames on the bus: their time, their faults and the trace. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "sim.h"

void sim_spend(u64 ns)
{
	/* Sleep through long transfers as DMA would, if that can be done exactly. */
	if (ns > NSEC_PER_MSEC && hrtimer_resolution < NSEC_PER_USEC) {
		ktime_t time = ns_to_ktime(ns);

		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_REL);
		return;
	}

	for (; ns > 10000; ns -= 10000)
		ndelay(10000);
	ndelay(ns);
}

static bool sim_fault_strikes(struct mx25_sim_bus *bus)
{
	if (!bus->fault_at)
		return false;
	if (bus->fault_at > 1) {
		bus->fault_at--;
		return false;
	}

	if (bus->fault_count && !--bus->fault_count)
		bus->fault_at = 0;
	return true;
}

/* Tell whether this operation is faulty, and how. */
static bool sim_next_fault(struct mx25_sim_bus *bus, struct mx25_sim_mishap *fault)
{
	bool first = sim_fault_strikes(bus);

	if (sim_strikes(&bus->second_fault_at)) {
		*fault = bus->second_fault;
		return true;
	}

	*fault = (struct mx25_sim_mishap) { bus->fault_kind, bus->fault_heard, bus->fault_bits };
	return first;
}

static void sim_record(struct mx25_sim_bus *bus, const struct sim_frame *frame, bool mapped)
{
	const struct sim_phase *first = frame->phases;
	/* A chip that is not in QPI mode misreads an opcode that was sent on four lines. */
	u8 opcode = first->lines == 4 ? first->out[0] : frame->opcode;

	bus->trace[bus->operations++ % MX25_SIM_TRACE_LEN] = (struct mx25_sim_trace_entry) {
		.time_ns = frame->start_ns,
		.hz = frame->hz,
		.addr = frame->addr,
		.len = frame->data_len,
		.opcode = opcode,
		.lines = frame->data_lines,
		.mapped = mapped,
	};
	bus->opcodes[opcode]++;
}

/*
 * Bits are flipped only in registers and the ID: no driver could notice a flip in the
 * array's data.
 */
static void sim_flip_answer(const struct sim_frame *frame, u8 bits)
{
	const struct sim_phase *last = &frame->phases[frame->count - 1];

	if (last->in && last->len && memchr("\x05\x15\x2b\x3c\x9f\xe0\xe2", frame->opcode, 7) &&
	    last->lines == 1)
		last->in[0] ^= bits;
}

static int sim_spoil_answer(const struct mx25_sim_bus *bus, const struct sim_frame *frame,
			    const struct mx25_sim_mishap *fault)
{
	switch (fault->kind) {
	case MX25_SIM_FAULT_ERROR:
		sim_frame_fill(frame, 0xff);
		return -(int)(bus->fault_errno ?: ECOMM);
	case MX25_SIM_FAULT_ZEROS:
	case MX25_SIM_FAULT_ONES:
		sim_frame_fill(frame, fault->kind == MX25_SIM_FAULT_ZEROS ? 0x00 : 0xff);
		return 0;
	case MX25_SIM_FAULT_FLIP:
		sim_flip_answer(frame, fault->bits);
		return 0;
	default:
		return 0;
	}
}

/* Put one frame on the wires. The caller holds the lock. */
int sim_run_frame(struct mx25_sim *sim, struct sim_frame *frame, bool mapped)
{
	struct mx25_sim_bus *bus = &sim->bus;
	u32 breaches = sim->chip.breaches;
	struct mx25_sim_mishap fault;
	bool faulty = sim_next_fault(bus, &fault);
	u64 wire_ns;

	frame->idle_level = bus->idle_level;
	frame->open_lines = bus->quirks.open_io2_io3 ? 0xc : 0;
	frame->late = bus->quirks.late_above_hz && frame->hz > bus->quirks.late_above_hz;
	wire_ns = div_u64((u64)sim_frame_clocks(frame) * NSEC_PER_SEC, frame->hz);
	bus->busy_ns += bus->overhead_ns + wire_ns;
	sim_spend(bus->overhead_ns);
	frame->start_ns = ktime_get_ns();
	frame->end_ns = frame->start_ns + wire_ns;
	sim_spend(wire_ns);

	/*
	 * After a brown-out, the power is back before this operation if the chip is to
	 * hear it, and otherwise just after it.
	 */
	if (faulty && fault.kind == MX25_SIM_FAULT_DIP) {
		sim_chip_settle(&sim->chip, frame->start_ns);
		sim_chip_reset(&sim->chip);
	}

	sim_frame_fill(frame, bus->idle_level);
	if (!faulty || fault.heard)
		sim_chip_select(&sim->chip, frame);
	else
		frame->opcode = sim_frame_take(frame, 1);
	sim_record(bus, frame, mapped);
	if (!faulty && bus->fault_at)
		bus->before_fault = bus->trace[(bus->operations - 1) % MX25_SIM_TRACE_LEN];

	if (sim->chip.breaches != breaches)
		dev_notice_ratelimited(sim->dev, "datasheet violation: %s\n",
				       sim->chip.last_breach);

	return faulty ? sim_spoil_answer(bus, frame, &fault) : 0;
}

int sim_run_locked(struct mx25_sim *sim, struct sim_frame *frame)
{
	int ret;

	mutex_lock(&sim->lock);
	ret = sim_run_frame(sim, frame, false);
	mutex_unlock(&sim->lock);

	return ret;
}

/**
 * mx25_sim_send() - talk to the chip on one line, as a boot loader would
 * @sim: the simulator
 * @out: the bytes to send
 * @out_len: their number
 * @in: where to put the bytes that are clocked in after them
 * @in_len: their number
 *
 * Return: 0, or an injected bus error.
 */
int mx25_sim_send(struct mx25_sim *sim, const u8 *out, size_t out_len, u8 *in, size_t in_len)
{
	const struct sim_phase phases[] = {
		{ .out = out, .len = out_len, .lines = 1 },
		{ .in = in, .len = in_len, .lines = 1 },
	};
	struct sim_frame frame = { .phases = phases, .count = 2, .hz = SIM_DEFAULT_HZ };

	return sim_run_locked(sim, &frame);
}
EXPORT_SYMBOL_GPL(mx25_sim_send);

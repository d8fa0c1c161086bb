// SPDX-License-Identifier: GPL-2.0
/* The controller's spi-mem operations, with the quirks of real controllers. */

#include <linux/mm.h>
#include <linux/sched.h>
#include <linux/string.h>

#include <compat/spi-mem.h>

#include "sim.h"

#define SIM_SEQUENCER_POLL_NS	200000
#define SIM_SEQUENCER_POLLS	25000
#define SIM_DEFAULT_WINDOW	512

static bool sim_is_read(const struct spi_mem_op *op)
{
	return op->data.dir == SPI_MEM_DATA_IN;
}

static bool sim_is_array_read(const struct spi_mem_op *op)
{
	/* RDSFDP, RDDPB, RDSPB and RDBLOCK have an address too. The last shares DREAD4B's 3Ch. */
	static const u8 others[] = { 0x5a, 0xe0, 0xe2 };

	return sim_is_read(op) && op->addr.nbytes &&
	       !memchr(others, op->cmd.opcode, sizeof(others)) &&
	       (op->cmd.opcode != 0x3c || op->addr.nbytes == 4);
}

/* A control that names an opcode also stands for its twin with four address bytes. */
static bool sim_names_op(const struct mx25_sim *sim, u32 control, const struct spi_mem_op *op)
{
	return control && (op->cmd.opcode == control ||
			   op->cmd.opcode == mx25_sim_four_byte_twin(sim->chip.part, control));
}

static bool sim_is_odd_read(const struct spi_mem_op *op, enum mx25_sim_odd_reads kind)
{
	bool crosses = op->addr.val % SZ_4M + op->data.nbytes > SZ_4M;
	bool any = kind == MX25_SIM_ANY_ODD_READS;

	return sim_is_read(op) &&
	       (((any || kind == MX25_SIM_SHORT_READS) && op->data.nbytes < 4) ||
		((any || kind == MX25_SIM_ODD_ADDRESSES) && op->addr.val & 3) ||
		((any || kind == MX25_SIM_ODD_BUFFERS) && (unsigned long)op->data.buf.in & 3) ||
		((any || kind == MX25_SIM_READS_ACROSS_4_MIB) && crosses));
}

/*
 * An operation that would hang the controller. It counts as a datasheet violation, so that a
 * retry cannot hide it.
 */
static bool sim_stalls(struct mx25_sim *sim, const struct spi_mem_op *op)
{
	u32 alignment = sim->bus.quirks.read_alignment;

	/* spi-cadence-quadspi goes by the pointer, and waits for data that never comes. */
	if (!op->data.nbytes && op->data.buf.out) {
		sim_breach(&sim->chip, "%02Xh has a buffer but no data", op->cmd.opcode);
		return true;
	}

	if (!alignment || !sim_is_array_read(op) ||
	    IS_ALIGNED(op->addr.val | op->data.nbytes | (unsigned long)op->data.buf.in, alignment))
		return false;

	sim_breach(&sim->chip, "read of %u bytes at %06llXh is not aligned to %u",
		   op->data.nbytes, op->addr.val, alignment);
	return true;
}

/* The lines that the controller really uses for a phase that asks for @lines. */
static u8 sim_lines(const struct mx25_sim *sim, const struct spi_mem_op *op, u8 lines)
{
	const struct mx25_sim_quirks *quirks = &sim->bus.quirks;

	if (!lines || (quirks->no_dual && lines == 2) ||
	    sim_names_op(sim, quirks->one_line_opcode, op) ||
	    sim_is_odd_read(op, quirks->one_line_odd_reads))
		return 1;

	return lines;
}

static u32 sim_clock(struct mx25_sim_bus *bus, const struct spi_device *spi)
{
	u32 hz = bus->quirks.fixed_hz ?: bus->latched_hz ?: spi->max_speed_hz ?: SIM_DEFAULT_HZ;

	if (bus->latching || bus->quirks.keeps_clock)
		bus->latched_hz = hz;

	return hz;
}

static void sim_flush_window(struct mx25_sim_bus *bus)
{
	if (!bus->quirks.stale_window)
		bus->prefetch_valid = false;
}

/* The caller holds the lock. The first dummy byte, with any mode bits, is driven high. */
static int sim_run_op(struct spi_mem *mem, const struct spi_mem_op *op, bool mapped)
{
	struct mx25_sim *sim = sim_of(mem->spi);
	const struct mx25_sim_quirks *quirks = &sim->bus.quirks;
	u32 mode_bytes = op->dummy.nbytes && !quirks->floating_dummy;
	u8 dummy_lines = sim_lines(sim, op, op->dummy.buswidth);
	__be64 addr = cpu_to_be64(op->addr.val);
	u8 opcode = op->cmd.opcode, ones = 0xff;
	bool reads = sim_is_read(op);
	const struct sim_phase phases[] = {
		{ .out = &opcode, .len = 1, .lines = op->cmd.buswidth },
		{
			.out = (u8 *)&addr + sizeof(addr) - op->addr.nbytes,
			.len = op->addr.nbytes,
			.lines = sim_lines(sim, op, op->addr.buswidth),
		},
		{ .out = &ones, .len = mode_bytes, .lines = dummy_lines },
		{ .len = op->dummy.nbytes - mode_bytes, .lines = dummy_lines },
		{
			.out = reads ? NULL : op->data.buf.out,
			.in = reads ? op->data.buf.in : NULL,
			.len = op->data.nbytes,
			.lines = !reads && quirks->one_line_data_out ? 1 :
				 sim_lines(sim, op, op->data.buswidth),
		},
	};
	struct sim_frame frame = {
		.phases = phases,
		.count = ARRAY_SIZE(phases),
		.hz = sim_clock(&sim->bus, mem->spi),
	};

	if (sim_is_array_read(op) && op->addr.val < quirks->forbidden_below)
		return -EACCES;

	/* The controller knows only that a write to an address makes its buffer stale. */
	if (op->addr.nbytes ? !reads : opcode == 0x60 || opcode == 0xc7)
		sim_flush_window(&sim->bus);

	return sim_run_frame(sim, &frame, mapped);
}

/* Serve the start of a read from the prefetch buffer, which is filled whole if it misses. */
static ssize_t sim_read_window(struct spi_mem *mem, const struct spi_mem_op *op)
{
	struct mx25_sim_bus *bus = &sim_of(mem->spi)->bus;
	u32 size = bus->quirks.window_size ?: SIM_DEFAULT_WINDOW;
	struct spi_mem_op fill = *op;
	u32 offset, len;
	int ret;

	if (bus->quirks.stale_window == MX25_SIM_STALE_LONG_READS && op->data.nbytes <= 8)
		return sim_run_op(mem, op, true) ?: (ssize_t)op->data.nbytes;

	if (!bus->prefetch_valid || op->addr.val - bus->prefetch_addr >= size) {
		fill.dummy.nbytes &= bus->quirks.mapped_dummy_mask ?: U8_MAX;
		fill.data.buf.in = bus->prefetch;
		fill.data.nbytes = size;
		ret = sim_run_op(mem, &fill, true);
		bus->prefetch_addr = op->addr.val;
		bus->prefetch_valid = !ret;
		if (ret)
			return ret;
	}

	offset = op->addr.val - bus->prefetch_addr;
	len = min_t(u32, op->data.nbytes, size - offset);
	memcpy(op->data.buf.in, bus->prefetch + offset, len);

	return len;
}

static int sim_run_through_window(struct spi_mem *mem, const struct spi_mem_op *op)
{
	struct spi_mem_op rest = *op;
	ssize_t len;

	while (rest.data.nbytes) {
		len = sim_read_window(mem, &rest);
		if (len < 0)
			return len;

		rest.addr.val += len;
		rest.data.buf.in += len;
		rest.data.nbytes -= len;
	}

	return 0;
}

static int sim_run_as_array_read(struct spi_mem *mem, const struct spi_mem_op *op)
{
	struct spi_mem_op read = *op;

	read.cmd.opcode = mx25_sim_four_byte_twin(sim_of(mem->spi)->chip.part, 0x0b) &&
			  op->addr.nbytes == 4 ? 0x0c : 0x0b;
	read.dummy.nbytes = 1;
	read.dummy.buswidth = 1;

	return sim_run_op(mem, &read, false);
}

/* The controller sends a new command for every few bytes, with no WREN in between. */
static int sim_run_split(struct spi_mem *mem, const struct spi_mem_op *op, u32 limit)
{
	struct spi_mem_op piece = *op;
	u32 done;
	int ret;

	for (done = 0; done < op->data.nbytes; done += limit) {
		piece.addr.val = op->addr.val + done;
		piece.data.buf.out = op->data.buf.out + done;
		piece.data.nbytes = min(op->data.nbytes - done, limit);
		ret = sim_run_op(mem, &piece, false);
		if (ret)
			return ret;
	}

	return 0;
}

/* A sequencer drops the host's WREN and WRDI, sends its own, and polls the chip by itself. */
static int sim_run_sequence(struct spi_mem *mem, const struct spi_mem_op *op)
{
	u8 status;
	const struct spi_mem_op wren = { .cmd = { .nbytes = 1, .buswidth = 1, .opcode = 0x06 } };
	const struct spi_mem_op rdsr = {
		.cmd = { .nbytes = 1, .buswidth = 1, .opcode = 0x05 },
		.data = { .buswidth = 1, .dir = SPI_MEM_DATA_IN, .nbytes = 1, .buf.in = &status },
	};
	struct mx25_sim_bus *bus = &sim_of(mem->spi)->bus;
	bool wren_held = bus->wren_held;
	int polls, ret;

	if (op->cmd.opcode == 0x04)
		return 0;

	bus->wren_held = op->cmd.opcode == 0x06;
	if (bus->wren_held)
		return 0;

	if (sim_is_read(op)) {
		if (wren_held && bus->quirks.sequencer == MX25_SIM_STRICT_SEQUENCER)
			return -EINVAL;
		return sim_run_op(mem, op, false);
	}

	ret = sim_run_op(mem, &wren, false);
	if (ret)
		return ret;

	ret = sim_run_op(mem, op, false);
	for (polls = 0; !ret && polls < SIM_SEQUENCER_POLLS; polls++) {
		sim_spend(SIM_SEQUENCER_POLL_NS);
		ret = sim_run_op(mem, &rdsr, false);
		if (!ret && !(status & SIM_WIP))
			return 0;
	}

	return ret ?: -ETIMEDOUT;
}

static bool sim_dma_can_reach(const struct spi_mem_op *op)
{
	return !op->data.nbytes || virt_addr_valid(op->data.buf.out);
}

static int sim_exec_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	struct mx25_sim *sim = sim_of(mem->spi);
	const struct mx25_sim_quirks *quirks = &sim->bus.quirks;
	int ret;

	if (op->data.nbytes > spi_max_transfer_size(mem->spi))
		return -EMSGSIZE;
	if (!sim_dma_can_reach(op))
		return -EFAULT;
	if (sim_names_op(sim, quirks->mapped_only, op))
		return -EINVAL;

	mutex_lock(&sim->lock);
	if (sim_stalls(sim, op))
		ret = -ETIMEDOUT;
	else if (quirks->sequencer)
		ret = sim_run_sequence(mem, op);
	else if (quirks->stale_window && sim_is_array_read(op))
		ret = sim_run_through_window(mem, op);
	else if (quirks->array_reads_only && op->addr.nbytes && sim_is_read(op))
		ret = sim_run_as_array_read(mem, op);
	else if (quirks->split_writes && op->addr.nbytes && op->data.dir == SPI_MEM_DATA_OUT)
		ret = sim_run_split(mem, op, quirks->split_writes);
	else
		ret = sim_run_op(mem, op, false);
	mutex_unlock(&sim->lock);

	cond_resched();
	return ret;
}

static bool sim_sequencer_knows(u32 sequencer, u8 opcode)
{
	static const u8 known[] = { 0x9f, 0x05, 0x01, 0x03, 0x0b, 0x02, 0x06, 0x04, 0x20, 0xd8 };

	return memchr(known, opcode, sizeof(known)) ||
	       (opcode == 0x5a && sequencer != MX25_SIM_LOCKED_SEQUENCER);
}

static bool sim_supports_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	const struct mx25_sim_bus *bus = &sim_of(mem->spi)->bus;

	if (sim_names_op(sim_of(mem->spi), bus->refused_opcode, op))
		return false;
	if (bus->quirks.three_address_bytes && op->addr.nbytes > 3)
		return false;
	if (bus->quirks.sequencer && !sim_sequencer_knows(bus->quirks.sequencer, op->cmd.opcode))
		return false;

	return spi_mem_default_supports_op(mem, op);
}

static int sim_adjust_op_size(struct spi_mem *mem, struct spi_mem_op *op)
{
	u32 unit = sim_of(mem->spi)->bus.quirks.single_byte_reads;

	if (unit && sim_is_array_read(op))
		op->data.nbytes = (u32)op->addr.val % unit || op->data.nbytes < unit ? 1 :
				  rounddown(op->data.nbytes, unit);
	op->data.nbytes = min_t(size_t, op->data.nbytes, spi_max_transfer_size(mem->spi));
	return 0;
}

static bool sim_can_map(const struct mx25_sim *sim, const struct spi_mem_op *op)
{
	const struct mx25_sim_bus *bus = &sim->bus;

	if (!sim_is_read(op))
		return bus->quirks.split_writes;
	if (bus->quirks.mapped_opcode)
		return sim_names_op(sim, bus->quirks.mapped_opcode, op);

	return bus->latching || bus->quirks.mapped_dummy_mask;
}

static int sim_dirmap_create(struct spi_mem_dirmap_desc *desc)
{
	const struct spi_mem_op *op = compat_dirmap_template(&desc->info);
	struct mx25_sim_bus *bus = &sim_of(desc->mem->spi)->bus;

	if (!sim_can_map(sim_of(desc->mem->spi), op) || !sim_supports_op(desc->mem, op))
		return -EOPNOTSUPP;

	bus->mappings++;
	sim_flush_window(bus);
	return 0;
}

static ssize_t sim_dirmap_read(struct spi_mem_dirmap_desc *desc, u64 offset, size_t len, void *buf)
{
	struct spi_mem_op op = *compat_dirmap_template(&desc->info);
	struct mx25_sim *sim = sim_of(desc->mem->spi);
	ssize_t ret;

	if (offset + len > desc->info.length)
		return -EINVAL;

	op.addr.val = desc->info.offset + offset;
	op.data.buf.in = buf;
	op.data.nbytes = len;

	mutex_lock(&sim->lock);
	ret = sim_stalls(sim, &op) ? -ETIMEDOUT : sim_read_window(desc->mem, &op);
	mutex_unlock(&sim->lock);

	return ret;
}

static ssize_t sim_dirmap_write(struct spi_mem_dirmap_desc *desc, u64 offset, size_t len,
				const void *buf)
{
	struct spi_mem_op op = *compat_dirmap_template(&desc->info);
	struct mx25_sim *sim = sim_of(desc->mem->spi);
	int ret;

	op.addr.val = desc->info.offset + offset;
	op.data.buf.out = buf;
	op.data.nbytes = min(len, spi_max_transfer_size(desc->mem->spi));

	mutex_lock(&sim->lock);
	ret = sim_run_op(desc->mem, &op, true);
	mutex_unlock(&sim->lock);

	return ret ?: (ssize_t)op.data.nbytes;
}

const struct spi_controller_mem_ops sim_mem_ops = {
	.adjust_op_size = sim_adjust_op_size,
	.supports_op = sim_supports_op,
	.exec_op = sim_exec_op,
	.dirmap_create = sim_dirmap_create,
	.dirmap_read = sim_dirmap_read,
	.dirmap_write = sim_dirmap_write,
};

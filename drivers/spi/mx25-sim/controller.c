// SPDX-License-Identifier: GPL-2.0
/* The SPI controller in front of the chip: bus time, bus faults and the trace. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/spi/spi-mem.h>

#include <compat/spi-mem.h>

#include "sim.h"

#define SIM_SEND_HZ	1000000

static void sim_spend(u64 ns)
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

static void sim_record(struct mx25_sim_bus *bus, const struct sim_frame *frame, bool mapped)
{
	bus->trace[bus->operations++ % MX25_SIM_TRACE_LEN] = (struct mx25_sim_trace_entry) {
		.time_ns = frame->start_ns,
		.hz = frame->hz,
		.addr = frame->addr,
		.len = frame->data_len,
		.opcode = frame->opcode,
		.lines = frame->data_lines,
		.mapped = mapped,
	};
	bus->opcodes[frame->opcode]++;
}

/* Put one frame on the wires. The caller holds the lock. */
static int sim_run_frame(struct mx25_sim *sim, struct sim_frame *frame, bool mapped)
{
	struct mx25_sim_bus *bus = &sim->bus;
	u32 breaches = sim->chip.breaches;
	bool fault = sim_fault_strikes(bus);
	u64 wire_ns;

	wire_ns = div_u64((u64)sim_frame_clocks(frame) * NSEC_PER_SEC, frame->hz);
	bus->busy_ns += bus->overhead_ns + wire_ns;
	sim_spend(bus->overhead_ns);
	frame->start_ns = ktime_get_ns();
	frame->end_ns = frame->start_ns + wire_ns;
	sim_spend(wire_ns);

	sim_frame_fill(frame, bus->idle_level);
	if (!fault || bus->fault_heard)
		sim_chip_select(&sim->chip, frame);
	else
		frame->opcode = sim_frame_take(frame, 1);
	sim_record(bus, frame, mapped);

	if (sim->chip.breaches != breaches)
		dev_notice_ratelimited(sim->dev, "breach: %s\n", sim->chip.last_breach);
	if (!fault)
		return 0;

	sim_frame_fill(frame, bus->fault_kind == MX25_SIM_FAULT_ZEROS ? 0x00 : 0xff);
	return bus->fault_kind == MX25_SIM_FAULT_ERROR ? -(int)(bus->fault_errno ?: ECOMM) : 0;
}

static int sim_run_locked(struct mx25_sim *sim, struct sim_frame *frame)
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
	struct sim_frame frame = { .phases = phases, .count = 2, .hz = SIM_SEND_HZ };

	return sim_run_locked(sim, &frame);
}
EXPORT_SYMBOL_GPL(mx25_sim_send);

static struct mx25_sim *sim_of(struct spi_device *spi)
{
	return spi_controller_get_devdata(spi->controller);
}

static int sim_transfer_message(struct spi_controller *controller, struct spi_message *message)
{
	struct mx25_sim *sim = sim_of(message->spi);
	struct sim_frame frame = {};
	struct spi_transfer *transfer;
	struct sim_phase *phases;
	unsigned int count = 0;
	int ret;

	list_for_each_entry(transfer, &message->transfers, transfer_list)
		count++;
	phases = kcalloc(count, sizeof(*phases), GFP_NOIO);
	ret = phases ? 0 : -ENOMEM;

	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		if (!ret && sim->bus.max_transfer && transfer->len > sim->bus.max_transfer)
			ret = -EMSGSIZE;
		if (ret)
			break;

		phases[frame.count++] = (struct sim_phase) {
			.out = transfer->tx_buf,
			.in = transfer->rx_buf,
			.len = transfer->len,
			.lines = (transfer->tx_buf ? transfer->tx_nbits : transfer->rx_nbits) ?: 1,
		};
		frame.hz = max(frame.hz, transfer->speed_hz ?: SIM_SEND_HZ);
		message->actual_length += transfer->len;

		if (transfer->cs_change ||
		    list_is_last(&transfer->transfer_list, &message->transfers)) {
			frame.phases = phases;
			ret = sim_run_locked(sim, &frame);
			frame = (struct sim_frame) {};
		}
	}

	kfree(phases);
	message->status = ret;
	spi_finalize_current_message(controller);
	return 0;
}

static size_t sim_max_transfer_size(struct spi_device *spi)
{
	return sim_of(spi)->bus.max_transfer ?: SIZE_MAX;
}

static int sim_setup(struct spi_device *spi)
{
	struct mx25_sim_bus *bus = &sim_of(spi)->bus;

	if (spi->max_speed_hz && spi->max_speed_hz < bus->min_hz)
		return -EINVAL;
	if (bus->forced_hz)
		spi->max_speed_hz = bus->forced_hz;

	return 0;
}

/* The caller holds the lock. The first dummy byte, with any mode bits, is driven high. */
static int sim_run_op(struct spi_mem *mem, const struct spi_mem_op *op, bool mapped)
{
	struct mx25_sim *sim = sim_of(mem->spi);
	bool reads = op->data.dir == SPI_MEM_DATA_IN;
	__be64 addr = cpu_to_be64(op->addr.val);
	u8 opcode = op->cmd.opcode, ones = 0xff;
	u32 mode_bytes = !!op->dummy.nbytes;
	const struct sim_phase phases[] = {
		{ .out = &opcode, .len = 1, .lines = op->cmd.buswidth },
		{
			.out = (u8 *)&addr + sizeof(addr) - op->addr.nbytes,
			.len = op->addr.nbytes,
			.lines = op->addr.buswidth ?: 1,
		},
		{ .out = &ones, .len = mode_bytes, .lines = op->dummy.buswidth ?: 1 },
		{ .len = op->dummy.nbytes - mode_bytes, .lines = op->dummy.buswidth ?: 1 },
		{
			.out = reads ? NULL : op->data.buf.out,
			.in = reads ? op->data.buf.in : NULL,
			.len = op->data.nbytes,
			.lines = op->data.buswidth ?: 1,
		},
	};
	struct sim_frame frame = {
		.phases = phases,
		.count = ARRAY_SIZE(phases),
		.hz = sim->bus.latched_hz ?: mem->spi->max_speed_hz ?: SIM_SEND_HZ,
	};

	if (sim->bus.latching)
		sim->bus.latched_hz = frame.hz;

	return sim_run_frame(sim, &frame, mapped);
}

static bool sim_dma_can_reach(const struct spi_mem_op *op)
{
	return !op->data.nbytes || virt_addr_valid(op->data.buf.out);
}

static int sim_exec_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	struct mx25_sim *sim = sim_of(mem->spi);
	int ret;

	if (op->data.nbytes > sim_max_transfer_size(mem->spi))
		return -EMSGSIZE;
	if (!sim_dma_can_reach(op))
		return -EFAULT;

	mutex_lock(&sim->lock);
	/* The controller knows only that a write to an address makes its buffer stale. */
	if (op->addr.nbytes ? op->data.dir != SPI_MEM_DATA_IN :
			      op->cmd.opcode == 0x60 || op->cmd.opcode == 0xc7)
		sim->bus.prefetch_valid = false;
	ret = sim_run_op(mem, op, false);
	mutex_unlock(&sim->lock);

	cond_resched();
	return ret;
}

static bool sim_supports_op(struct spi_mem *mem, const struct spi_mem_op *op)
{
	u32 refused = sim_of(mem->spi)->bus.refused_opcode;

	return (!refused || op->cmd.opcode != refused) && spi_mem_default_supports_op(mem, op);
}

static int sim_adjust_op_size(struct spi_mem *mem, struct spi_mem_op *op)
{
	op->data.nbytes = min_t(size_t, op->data.nbytes, sim_max_transfer_size(mem->spi));
	return 0;
}

static int sim_dirmap_create(struct spi_mem_dirmap_desc *desc)
{
	const struct spi_mem_op *op = compat_dirmap_template(&desc->info);

	if (op->data.dir != SPI_MEM_DATA_IN || !sim_supports_op(desc->mem, op))
		return -EOPNOTSUPP;

	sim_of(desc->mem->spi)->bus.prefetch_valid = false;
	return 0;
}

/* Serve a read from the prefetch buffer, which is filled whole if it misses. */
static ssize_t sim_dirmap_read(struct spi_mem_dirmap_desc *desc, u64 offset, size_t len, void *buf)
{
	struct spi_mem_op op = *compat_dirmap_template(&desc->info);
	struct mx25_sim *sim = sim_of(desc->mem->spi);
	struct mx25_sim_bus *bus = &sim->bus;
	u32 addr = desc->info.offset + offset;
	int ret = 0;

	mutex_lock(&sim->lock);
	if (!bus->prefetch_valid || addr - bus->prefetch_addr >= sizeof(bus->prefetch)) {
		op.addr.val = addr;
		op.data.buf.in = bus->prefetch;
		op.data.nbytes = sizeof(bus->prefetch);
		ret = sim_run_op(desc->mem, &op, true);
		bus->prefetch_addr = addr;
		bus->prefetch_valid = !ret;
	}

	addr -= bus->prefetch_addr;
	len = min(len, sizeof(bus->prefetch) - addr);
	memcpy(buf, bus->prefetch + addr, len);
	mutex_unlock(&sim->lock);

	return ret ?: (ssize_t)len;
}

static const struct spi_controller_mem_ops sim_mem_ops = {
	.adjust_op_size = sim_adjust_op_size,
	.supports_op = sim_supports_op,
	.exec_op = sim_exec_op,
};

static const struct spi_controller_mem_ops sim_latching_mem_ops = {
	.adjust_op_size = sim_adjust_op_size,
	.supports_op = sim_supports_op,
	.exec_op = sim_exec_op,
	.dirmap_create = sim_dirmap_create,
	.dirmap_read = sim_dirmap_read,
};

static const struct spi_controller_mem_caps sim_mem_caps = {
	COMPAT_PER_OP_FREQ
};

int sim_controller_register(struct mx25_sim *sim)
{
	struct spi_controller *controller;
	const char *kind = "spi-mem";

	controller = devm_spi_alloc_host(sim->dev, 0);
	if (!controller)
		return -ENOMEM;

	device_property_read_string(sim->dev, "mx25-sim,controller", &kind);
	if (!strcmp(kind, "spi-mem")) {
		controller->mem_ops = &sim_mem_ops;
		controller->mem_caps = &sim_mem_caps;
	} else if (!strcmp(kind, "latching")) {
		controller->mem_ops = &sim_latching_mem_ops;
		sim->bus.latching = true;
	} else if (strcmp(kind, "plain")) {
		return dev_err_probe(sim->dev, -EINVAL,
				     "mx25-sim,controller must be spi-mem, plain or latching\n");
	}

	sim->controller = controller;
	spi_controller_set_devdata(controller, sim);
	controller->dev.of_node = sim->dev->of_node;
	controller->bus_num = -1;
	controller->num_chipselect = 1;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_TX_DUAL | SPI_TX_QUAD |
				SPI_RX_DUAL | SPI_RX_QUAD;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->setup = sim_setup;
	controller->max_transfer_size = sim_max_transfer_size;
	controller->transfer_one_message = sim_transfer_message;

	return devm_spi_register_controller(sim->dev, controller);
}

// SPDX-License-Identifier: GPL-2.0
/* The SPI controller in front of the chip, and its plain transfers. */

#include <linux/of.h>
#include <linux/pm_runtime.h>
#include <linux/slab.h>

#include <compat/spi-mem.h>

#include "sim.h"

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
		frame.hz = sim->bus.quirks.fixed_hz ?:
			   max(frame.hz, transfer->speed_hz ?: SIM_DEFAULT_HZ);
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
	struct mx25_sim *sim = sim_of(spi);
	struct mx25_sim_bus *bus = &sim->bus;

	if (bus->quirks.setup_needs_resume && pm_runtime_suspended(sim->dev)) {
		sim_lock(sim);
		sim_breach(&sim->chip, "spi_setup() while the controller is runtime-suspended");
		mutex_unlock(&sim->lock);
		return -EIO;
	}
	if (bus->quirks.setup_busy) {
		bus->quirks.setup_busy--;
		return -EBUSY;
	}
	if (spi->max_speed_hz && spi->max_speed_hz < bus->min_hz)
		return -EINVAL;
	if (bus->forced_hz)
		spi->max_speed_hz = bus->forced_hz;

	return 0;
}

static const struct spi_controller_mem_caps sim_mem_caps = {
	COMPAT_PER_OP_FREQ
};

static bool sim_has_jedec_child(struct mx25_sim *sim)
{
	struct device_node *flash = of_get_compatible_child(sim->dev->of_node, "jedec,spi-nor");

	of_node_put(flash);
	return flash;
}

/* Controllers that need multiples of 4 do not say so. */
void sim_declare_alignment(struct spi_controller *controller, u32 alignment)
{
	controller->dma_alignment = alignment > 4 ? alignment : 0;
}

int sim_controller_register(struct mx25_sim *sim)
{
	struct spi_controller *controller;
	const char *kind = "spi-mem";
	int ret;

	if (sim->bus.quirks.needs_jedec && !sim_has_jedec_child(sim))
		return dev_err_probe(sim->dev, -EINVAL, "no child lists jedec,spi-nor\n");

	controller = devm_spi_alloc_host(sim->dev, 0);
	if (!controller)
		return -ENOMEM;

	device_property_read_string(sim->dev, "mx25-sim,controller", &kind);
	if (!strcmp(kind, "spi-mem")) {
		controller->mem_ops = &sim_mem_ops;
		controller->mem_caps = &sim_mem_caps;
	} else if (!strcmp(kind, "latching")) {
		controller->mem_ops = &sim_mem_ops;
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
	sim_declare_alignment(controller, sim->bus.quirks.read_alignment);

	ret = devm_spi_register_controller(sim->dev, controller);
	if (ret)
		return ret;

	/* From here on it counts as runtime-suspended, unless someone resumes it. */
	return devm_pm_runtime_enable(sim->dev);
}

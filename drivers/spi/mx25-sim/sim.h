/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the simulated controller share. Nothing here is shared with the driver. */
#ifndef MX25_SIM_INTERNAL_H
#define MX25_SIM_INTERNAL_H

#include <linux/ktime.h>

#include <mx25-sim.h>

#include "chip/chip.h"

/* arrays.c */
u8 *sim_alloc_array(u32 size);
void sim_free_array(u8 *array, u32 size);
void sim_free_spare_arrays(void);

/* bus.c */
#define SIM_DEFAULT_HZ	1000000

void sim_spend(u64 ns);
int sim_run_frame(struct mx25_sim *sim, struct sim_frame *frame, bool mapped);
int sim_run_locked(struct mx25_sim *sim, struct sim_frame *frame);

/* mem-ops.c */
extern const struct spi_controller_mem_ops sim_mem_ops;

/* controller.c */
void sim_declare_alignment(struct spi_controller *controller, u32 alignment);
int sim_controller_register(struct mx25_sim *sim);

/* controls.c */
int sim_controls_from_properties(struct mx25_sim *sim);
void sim_controls_add_files(struct mx25_sim *sim);

/* files.c */
void sim_add_files(struct mx25_sim *sim);

static inline struct mx25_sim *sim_of(struct spi_device *spi)
{
	return spi_controller_get_devdata(spi->controller);
}

/* Take the lock, and bring the chip up to date. */
static inline void sim_lock(struct mx25_sim *sim)
{
	mutex_lock(&sim->lock);
	sim_chip_settle(&sim->chip, ktime_get_ns());
}

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated SPI controller with one Macronix flash chip, as tests in the
 * kernel see it. Documentation/simulator.md describes the controls.
 */
#ifndef MX25_SIM_H
#define MX25_SIM_H

#include <linux/bitmap.h>
#include <linux/mutex.h>
#include <linux/prandom.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>

#include "mx25-sim-chip.h"

#define MX25_SIM_TRACE_LEN	1024
#define MX25_SIM_MAX_WINDOW	SZ_4K

enum mx25_sim_fault {
	MX25_SIM_FAULT_ERROR,
	MX25_SIM_FAULT_ZEROS,
	MX25_SIM_FAULT_ONES,
	MX25_SIM_FAULT_DIP,	/* a brown-out */
	MX25_SIM_FAULT_FLIP,
};

/* One injected fault: its kind, whether the chip hears the operation, and the bits to flip. */
struct mx25_sim_mishap {
	u32 kind;
	u32 heard;
	u32 bits;
};

struct mx25_sim_trace_entry {
	u64 time_ns;
	u32 hz;
	u32 addr;
	u32 len;
	u8 opcode;
	u8 lines;
	bool mapped;
};

enum mx25_sim_sequencer {
	MX25_SIM_NO_SEQUENCER,
	MX25_SIM_SEQUENCER,
	MX25_SIM_LOCKED_SEQUENCER,	/* lacks RDSFDP */
	MX25_SIM_STRICT_SEQUENCER,	/* refuses a read between WREN and the write */
};

enum mx25_sim_stale_window {
	MX25_SIM_NO_STALE_WINDOW,
	MX25_SIM_STALE_WINDOW,
	MX25_SIM_STALE_LONG_READS,	/* reads of up to 8 bytes go past the window */
};

enum mx25_sim_odd_reads {
	MX25_SIM_NO_ODD_READS,
	MX25_SIM_ANY_ODD_READS,
	MX25_SIM_SHORT_READS,
	MX25_SIM_ODD_ADDRESSES,
	MX25_SIM_ODD_BUFFERS,
	MX25_SIM_READS_ACROSS_4_MIB,
};

/* How real controllers and boards differ from what they advertise. Each member is a control. */
struct mx25_sim_quirks {
	u32 split_writes;
	u32 one_line_opcode;
	u32 one_line_data_out;
	u32 one_line_odd_reads;
	u32 read_alignment;
	u32 single_byte_reads;
	u32 no_dual;
	u32 three_address_bytes;
	u32 mapped_dummy_mask;
	u32 mapped_opcode;
	u32 mapped_only;
	u32 stale_window;
	u32 window_size;
	u32 array_reads_only;
	u32 forbidden_below;
	u32 fixed_hz;
	u32 keeps_clock;
	u32 sequencer;
	u32 needs_jedec;
	u32 setup_busy;
	u32 setup_needs_resume;
	u32 floating_dummy;
	u32 open_io2_io3;
	u32 late_above_hz;
};

struct mx25_sim_bus {
	struct mx25_sim_quirks quirks;
	u32 max_transfer;
	u32 overhead_ns;
	u32 idle_level;
	u32 forced_hz;
	u32 min_hz;
	u32 refused_opcode;
	u32 fault_at;
	u32 fault_count;
	u32 fault_kind;
	u32 fault_errno;
	u32 fault_heard;
	u32 fault_bits;
	u32 second_fault_at;
	struct mx25_sim_mishap second_fault;

	bool wren_held;
	bool latching;
	u32 latched_hz;
	u8 prefetch[MX25_SIM_MAX_WINDOW];
	u32 prefetch_addr;
	bool prefetch_valid;
	u32 mappings;

	u32 operations;
	u32 opcodes[256];
	u64 busy_ns;
	struct mx25_sim_trace_entry trace[MX25_SIM_TRACE_LEN];
	/* The last operation that went well while a fault was due. */
	struct mx25_sim_trace_entry before_fault;
};

struct mx25_sim {
	struct device *dev;
	struct spi_controller *controller;
	struct dentry *debugfs;
	u32 sleep_cuts_power;
	/* Held for each bus operation and each use of a control. */
	struct mutex lock;
	struct mx25_sim_bus bus;
	struct mx25_sim_chip chip;
};

struct mx25_sim *mx25_sim_create(const struct property_entry *properties);
void mx25_sim_destroy(struct mx25_sim *sim);
struct spi_device *mx25_sim_add_flash(struct mx25_sim *sim, const char *alias, u32 hz,
				      u32 tx_lines, u32 rx_lines, const struct software_node *node);
int mx25_sim_set(struct mx25_sim *sim, const char *name, u32 value);
int mx25_sim_get(struct mx25_sim *sim, const char *name, u32 *value);
int mx25_sim_send(struct mx25_sim *sim, const u8 *out, size_t out_len,
		  u8 *in, size_t in_len);

#endif

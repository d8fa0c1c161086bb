/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the QEMU plugin share. */
#ifndef PLUGIN_H
#define PLUGIN_H

#include <err.h>
#include <stdlib.h>

#include "chip.h"

#define MAX_ADDR_BYTES	4
/* The longest dummy phase is ten clocks on four lines. */
#define MAX_DUMMY_BYTES	5
/* A longer write than this is no command of these chips. */
#define MAX_DATA_OUT	(2 * MX25_SIM_PAGE_SIZE)

/* What a controller's model makes one transfer for, in a command's dummy phase. */
enum dummy_unit {
	DUMMY_BYTE,
	DUMMY_CYCLE,
	DUMMY_NONE,
};

/* The transfers since CS# fell, sorted into the phases of a command. */
struct command {
	u64 start_ns;
	u32 transfers;
	bool lost;
	struct sim_shape shape;
	u8 opcode;
	u8 addr[MAX_ADDR_BYTES];
	u8 dummy[MAX_DUMMY_BYTES];
	u8 data[MAX_DATA_OUT];
	u32 addr_len;
	u32 dummy_transfers;
	u32 data_len;
	struct sim_frame frame;
	/* The byte of the chip's answer that the first data transfer gets. */
	long first_answer_byte;
};

struct flash {
	struct mx25_sim_chip chip;
	enum dummy_unit dummy_unit;
	u32 mhz;
	u32 idle_level;
	/* These bits of the last byte of each whole page arrive as 0. */
	u32 lost_bits;
	/* Each command with this opcode shifts a bit out of the turns, and is lost if that is 1. */
	u32 lost_opcode;
	u32 lost_turns;
	struct command command;
	FILE *trace;
};

/* transfers.c */
u8 flash_transfer(struct flash *flash, u8 byte, u64 now_ns);
void flash_deselect(struct flash *flash, u64 now_ns);

/* folder.c */
void folder_load(struct mx25_sim_chip *chip, const char *folder);
void folder_save(struct mx25_sim_chip *chip, const char *folder, u64 now_ns);

#endif

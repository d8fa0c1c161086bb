// SPDX-License-Identifier: GPL-2.0
/*
 * Turns QEMU's transfers into the frames that the chip takes. QEMU passes whole bytes
 * and knows neither data lines nor a clock, so every phase is taken to travel on the
 * lines that the chip expects, at the clock that the plugin is told.
 */

#include "plugin.h"

/* Dummy cycles that carry no bytes are all high. On four lines, six or ten make whole bytes. */
static u8 dummy_lines(const struct flash *flash)
{
	return flash->dummy_unit == DUMMY_BYTE ? flash->command.shape.addr_lines ?: 1 : 4;
}

static u32 dummy_bytes(const struct flash *flash)
{
	return flash->command.shape.dummy_clocks * dummy_lines(flash) / 8;
}

static u32 dummy_transfers_due(const struct flash *flash)
{
	const struct sim_shape *shape = &flash->command.shape;

	switch (flash->dummy_unit) {
	case DUMMY_BYTE:
		return dummy_bytes(flash);
	case DUMMY_CYCLE:
		return shape->dummy_clocks;
	default:
		return 0;
	}
}

/* Hand the chip all that has arrived. For a read, that ends with its first data byte. */
static void run_command(struct flash *flash, u64 now_ns)
{
	struct command *command = &flash->command;
	const struct sim_shape *shape = &command->shape;
	bool dummy_complete = command->dummy_transfers == dummy_transfers_due(flash);
	u8 addr_lines = shape->addr_lines ?: 1;
	const struct sim_phase phases[] = {
		{ .out = &command->opcode, .len = 1, .lines = 1 },
		{ .out = command->addr, .len = command->addr_len, .lines = addr_lines },
		{
			.out = command->dummy,
			.len = dummy_complete ? dummy_bytes(flash) : 0,
			.lines = dummy_lines(flash),
		}, {
			.out = shape->answers ? NULL : command->data,
			.len = min(command->data_len, MAX_DATA_OUT),
			.lines = shape->data_lines,
		},
	};
	struct sim_frame *frame = &command->frame;
	u32 breaches = flash->chip.breaches;

	*frame = (struct sim_frame) {
		.phases = phases,
		.count = 4,
		.hz = flash->mhz * 1000000,
		.start_ns = command->start_ns,
		.end_ns = now_ns,
		.idle_level = flash->idle_level,
	};
	sim_chip_select(&flash->chip, frame);
	command->first_answer_byte = ((long)sim_frame_clocks(frame) - frame->clock) *
				     shape->data_lines / 8 - 1;
	frame->phases = NULL;

	if (command->data_len > MAX_DATA_OUT)
		sim_breach(&flash->chip, "%02Xh with %u bytes", command->opcode, command->data_len);
	if (flash->chip.breaches != breaches)
		warnx("datasheet violation: %s", flash->chip.last_breach);
}

static u8 transfer_data(struct flash *flash, u8 byte, u64 now_ns)
{
	struct command *command = &flash->command;
	u32 index = command->data_len++;

	if (!command->shape.answers) {
		if (index == MX25_SIM_PAGE_SIZE - 1)
			byte &= ~flash->lost_bits;
		if (index < MAX_DATA_OUT)
			command->data[index] = byte;
		return 0xff;
	}

	if (!index)
		run_command(flash, now_ns);

	return sim_answer_byte(&command->frame, command->first_answer_byte + index);
}

/* Take one byte while CS# is low, and return what the chip drives meanwhile. */
u8 flash_transfer(struct flash *flash, u8 byte, u64 now_ns)
{
	struct command *command = &flash->command;

	if (!command->transfers++) {
		/* The end of a status write changes DC, and with it the command's shape. */
		sim_chip_settle(&flash->chip, now_ns);
		command->start_ns = now_ns;
		command->opcode = byte;
		command->shape = sim_chip_expects(&flash->chip, byte);
		memset(command->dummy, 0xff, sizeof(command->dummy));
		if (byte == flash->lost_opcode) {
			command->lost = flash->lost_turns & 1;
			flash->lost_turns >>= 1;
		}
	} else if (command->lost) {
		return flash->idle_level;
	} else if (command->shape.addr_lines && command->addr_len < command->shape.addr_bytes) {
		command->addr[command->addr_len++] = byte;
	} else if (command->dummy_transfers < dummy_transfers_due(flash)) {
		/* Only whole bytes show the mode bits. */
		if (flash->dummy_unit == DUMMY_BYTE)
			command->dummy[command->dummy_transfers] = byte;
		command->dummy_transfers++;
	} else {
		return transfer_data(flash, byte, now_ns);
	}

	return 0xff;
}

/* Print the opcode, the address, and the data written or the number of bytes read. */
static void trace_command(FILE *trace, const struct command *command)
{
	fprintf(trace, "%02x", command->opcode);
	for (u32 i = 0; i < command->addr_len; i++)
		fprintf(trace, "%s%02x", i ? "" : " @", command->addr[i]);
	if (command->shape.answers)
		fprintf(trace, " <%u", command->data_len);
	else
		for (u32 i = 0; i < min(command->data_len, MAX_DATA_OUT); i++)
			fprintf(trace, " %02x", command->data[i]);
	fputc('\n', trace);
}

/* CS# has risen. */
void flash_deselect(struct flash *flash, u64 now_ns)
{
	struct command *command = &flash->command;
	bool has_run = command->shape.answers && command->data_len;
	bool heard = command->transfers && !command->lost;

	if (heard && !has_run)
		run_command(flash, now_ns);
	if (heard && flash->trace)
		trace_command(flash->trace, command);
	memset(command, 0, sizeof(*command));
}

// SPDX-License-Identifier: GPL-2.0
/* Turns a frame into a command, and decides whether the chip would obey it. */

#include "chip.h"

#define SIM_OPCODE_RELEASE	0xff
#define SIM_OPCODE_RDP		0xab

static u8 sim_by_dc(const struct mx25_sim_chip *chip, const u8 *values)
{
	u8 mask = chip->part->dc_bit;
	u8 dc = mask ? (chip->config & mask) / (mask & -mask) : 0;

	return values[dc] ?: values[0];
}

static unsigned int sim_rules(const struct sim_command *command)
{
	return (sim_behaviours[command->action].rules | command->also) & ~command->except;
}

/* In QPI mode, every phase of a command is on four lines. */
static u8 sim_lines_in_mode(const struct mx25_sim_chip *chip, u8 spi_lines)
{
	return spi_lines && chip->qpi ? 4 : spi_lines;
}

/* Four-byte mode changes the commands that have a four-byte twin. */
static u8 sim_addr_bytes(const struct mx25_sim_chip *chip, const struct sim_command *command,
			 u8 opcode)
{
	if (chip->config & SIM_4BYTE && mx25_sim_four_byte_twin(chip->part, opcode))
		return 4;

	return opcode != command->opcode || sim_rules(command) & SIM_FOUR_ADDR_BYTES ? 4 : 3;
}

static u8 sim_addr_lines(const struct mx25_sim_chip *chip, const struct sim_command *command)
{
	if (command->action == SIM_CONTINUOUS && chip->continuous_program)
		return 0;

	return sim_lines_in_mode(chip, sim_behaviours[command->action].addr_lines);
}

static u8 sim_data_lines(const struct mx25_sim_chip *chip, const struct sim_command *command)
{
	return sim_lines_in_mode(chip, sim_behaviours[command->action].data_lines ?: 1);
}

/* For a host that hands over bytes, and cannot tell on which lines they would travel. */
struct sim_shape sim_chip_expects(const struct mx25_sim_chip *chip, u8 opcode)
{
	const struct sim_command *command = mx25_sim_find_opcode(chip->part, opcode);

	if (!command)
		return (struct sim_shape) { .data_lines = 1 };

	return (struct sim_shape) {
		.addr_lines = sim_addr_lines(chip, command),
		.addr_bytes = sim_addr_bytes(chip, command, opcode),
		.dummy_clocks = sim_by_dc(chip, command->dummy_clocks),
		.data_lines = sim_data_lines(chip, command),
		.answers = sim_rules(command) & SIM_ANSWERS,
	};
}

/* Return why the chip would ignore a command in its present state, or NULL. */
static const char *sim_obstacle(const struct mx25_sim_chip *chip, const struct sim_command *command,
				u8 opcode)
{
	enum sim_action action = command->action;
	unsigned int rules = sim_rules(command);

	if (chip->part->security_without_wren && (action == SIM_WRSCUR || action == SIM_SET_WPSEL))
		rules &= ~SIM_NEEDS_WEL;
	if (action == SIM_RDCR && chip->part->rdcr_while_busy)
		rules |= SIM_WHILE_BUSY;
	if (action == SIM_RDSFDP && chip->sfdp_in_otp)
		rules &= ~SIM_NOT_IN_OTP;
	if (chip->suspended.kind == MX25_SIM_ERASE && rules & SIM_IN_ERASE_SUSPEND)
		rules |= SIM_IN_SUSPEND;
	if (opcode != command->opcode && chip->part->suspend_bars_four_bytes)
		rules &= ~SIM_IN_SUSPEND;
	if (chip->work.suspends_ns && rules & SIM_WHILE_SUSPENDING)
		rules |= SIM_WHILE_BUSY;

	if (chip->asleep && !(rules & SIM_WHILE_ASLEEP))
		return "in deep power-down";
	if (chip->qpi && !(rules & SIM_IN_QPI))
		return "in QPI mode";
	if (!chip->qpi && rules & SIM_NOT_IN_SPI)
		return "outside QPI mode";
	if (chip->work.kind && !(rules & SIM_WHILE_BUSY))
		return "while busy";
	if (chip->continuous_program && !(rules & SIM_IN_CONTINUOUS))
		return "in continuous-program mode";
	if (chip->suspended.kind && !(rules & SIM_IN_SUSPEND))
		return "during a suspend";
	if (chip->otp_mode && rules & SIM_NOT_IN_OTP)
		return "in OTP mode";
	if (rules & SIM_NEEDS_QE && !(chip->status & SIM_QE) && !chip->qpi)
		return "with QE=0";
	if (rules & SIM_NEEDS_WPSEL && !(chip->security & SIM_WPSEL))
		return "with WPSEL=0";
	if (rules & SIM_NEEDS_WEL && !(chip->status & SIM_WEL))
		return "without WREN";

	return NULL;
}

/*
 * The first two dummy clocks. If all four lines toggle, they ask for performance
 * enhance mode. Floating lines keep their levels for a clock, and then rise.
 */
static void sim_take_mode_bits(struct mx25_sim_chip *chip, struct sim_frame *frame, u8 lines)
{
	bool driven = sim_frame_driven(frame);
	u8 first = sim_frame_levels(frame, driven ? frame->clock : frame->clock - 1);
	u8 second = sim_frame_levels(frame, frame->clock + 1);
	u8 all = (1 << lines) - 1;
	bool toggle = ((first ^ second) & all) == all;

	if (!driven || (toggle && lines == 2))
		sim_breach(chip, "%02Xh with mode bits that %s", frame->opcode,
			   driven ? "toggle" : "float");
	if (lines == 4)
		chip->enhance_opcode = toggle ? frame->opcode : 0;
}

/* Shift in what lies between the opcode and the data. */
static void sim_take_address(struct mx25_sim_chip *chip, struct sim_frame *frame,
			     const struct sim_command *command)
{
	u8 bytes = sim_addr_bytes(chip, command, frame->opcode);
	u8 lines = sim_addr_lines(chip, command);
	u32 data_clock;
	int i;

	if (!lines)
		return;

	for (i = 0; i < bytes; i++)
		frame->addr = frame->addr << 8 | sim_frame_take(frame, lines);
	if (bytes == 3 && mx25_sim_four_byte_twin(chip->part, frame->opcode))
		frame->addr |= chip->extended_address << 24;
	data_clock = frame->clock + sim_by_dc(chip, command->dummy_clocks);

	if (sim_rules(command) & SIM_MODE_BITS)
		sim_take_mode_bits(chip, frame, lines);
	frame->clock = data_clock;
}

static void sim_run(struct mx25_sim_chip *chip, struct sim_frame *frame,
		    const struct sim_command *command)
{
	bool takes_no_data = sim_rules(command) & SIM_NO_DATA;
	u32 limit_mhz = min(sim_by_dc(chip, command->mhz), chip->part->max_mhz);
	u32 clocks = sim_frame_clocks(frame);

	if (frame->hz > limit_mhz * 1000000)
		sim_breach(chip, "%02Xh at %u Hz, above its %u MHz", frame->opcode, frame->hz,
			   limit_mhz);

	sim_take_address(chip, frame, command);
	frame->data_lines = sim_data_lines(chip, command);
	if (clocks < frame->clock || (takes_no_data && clocks > frame->clock)) {
		sim_breach(chip, "%02Xh ended after %u clocks", frame->opcode, clocks);
		return;
	}
	frame->data_len = (clocks - frame->clock) * frame->data_lines / 8;

	sim_behaviours[command->action].run(chip, frame);
	if (frame->wrong_lines)
		sim_breach(chip, "%02Xh on the wrong number of lines", frame->opcode);
}

/*
 * In performance enhance mode a frame has no opcode. A command on one line is
 * taken for an address, and ends the mode as the other lines do not toggle.
 */
static void sim_select_enhanced(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	const struct sim_command *command = mx25_sim_find_opcode(chip->part, chip->enhance_opcode);

	frame->clock = 0;
	if (!command || frame->opcode == SIM_OPCODE_RELEASE) {
		/* The ones must last until the mode bits, which take two clocks like each byte. */
		if (!command || sim_frame_clocks(frame) >=
				2U * sim_addr_bytes(chip, command, chip->enhance_opcode) + 2)
			chip->enhance_opcode = 0;
		return;
	}

	frame->wrong_lines = false;
	frame->opcode = chip->enhance_opcode;
	sim_run(chip, frame, command);
}

/*
 * A host has to send these two before it can ask what state the chip is
 * in, so it is no datasheet violation if the chip ignores them.
 */
static bool sim_is_blind(u8 opcode)
{
	return opcode == SIM_OPCODE_RELEASE || opcode == SIM_OPCODE_RDP;
}

/*
 * In QPI mode an opcode is two clocks on four lines. One that is sent on one line, with
 * the others high, arrives as EEh, EFh, FEh or FFh, and the chip returns to standby.
 */
static bool sim_take_qpi_opcode(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	u8 opcode;

	frame->clock = 0;
	frame->wrong_lines = false;
	opcode = sim_frame_take(frame, 4);
	if (!frame->wrong_lines) {
		frame->opcode = opcode;
		return true;
	}

	if (!sim_is_blind(frame->opcode))
		sim_breach(chip, "%02Xh in QPI mode is taken for %02Xh", frame->opcode, opcode);
	chip->reset_enabled = false;
	return false;
}

/* One fall and rise of CS#. */
void sim_chip_select(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	const struct sim_command *command;
	const char *obstacle;

	frame->opcode = sim_frame_take(frame, 1);
	sim_chip_settle(chip, frame->start_ns);
	if (!chip->powered)
		return;

	if (frame->start_ns < chip->deaf_until_ns) {
		sim_breach(chip, "%02Xh too soon after a change of power state or a reset",
			   frame->opcode);
		return;
	}

	if (chip->enhance_opcode) {
		sim_select_enhanced(chip, frame);
		return;
	}

	if (chip->qpi && !sim_take_qpi_opcode(chip, frame))
		return;

	if (chip->asleep && (chip->part->wakes_on_select || frame->opcode == SIM_OPCODE_RDP)) {
		chip->asleep = false;
		chip->deaf_until_ns = frame->end_ns + chip->part->wake_ns;
		if (chip->part->wakes_on_select)
			return;
	}

	command = mx25_sim_find_opcode(chip->part, frame->opcode);
	obstacle = command ? sim_obstacle(chip, command, frame->opcode) :
			     "is not simulated, or not in the datasheet";
	if (!obstacle)
		sim_run(chip, frame, command);
	else if (!sim_is_blind(frame->opcode))
		sim_breach(chip, "%02Xh %s", frame->opcode, obstacle);

	chip->reset_enabled = !obstacle && command->action == SIM_RSTEN;
}

// SPDX-License-Identifier: GPL-2.0
/* Turns a frame into a command, and decides whether the chip would obey it. */

#include "chip.h"

#define SIM_OPCODE_RELEASE	0xff
#define SIM_OPCODE_RDP		0xab

static const struct sim_command *sim_find_command(const struct mx25_sim_chip *chip, u8 opcode)
{
	const struct sim_command *command;

	for (command = chip->part->commands; command->mhz[0]; command++)
		if (command->opcode == opcode)
			return command;

	return NULL;
}

static u8 sim_by_dc(const struct mx25_sim_chip *chip, const u8 *values)
{
	return chip->config & chip->part->dc_bit && values[1] ? values[1] : values[0];
}

static u8 sim_addr_lines(const struct mx25_sim_chip *chip, const struct sim_command *command)
{
	if (command->action == SIM_CONTINUOUS && chip->continuous_program)
		return 0;

	return sim_behaviours[command->action].addr_lines;
}

/* For a host that hands over bytes, and cannot tell on which lines they would travel. */
struct sim_shape sim_chip_expects(const struct mx25_sim_chip *chip, u8 opcode)
{
	const struct sim_command *command = sim_find_command(chip, opcode);

	if (!command)
		return (struct sim_shape) { .data_lines = 1 };

	return (struct sim_shape) {
		.addr_lines = sim_addr_lines(chip, command),
		.dummy_clocks = sim_by_dc(chip, command->dummy_clocks),
		.data_lines = sim_behaviours[command->action].data_lines ?: 1,
		.answers = sim_behaviours[command->action].rules & SIM_ANSWERS,
	};
}

/* Return why the chip would ignore a command in its present state, or NULL. */
static const char *sim_obstacle(const struct mx25_sim_chip *chip, enum sim_action action)
{
	unsigned int rules = sim_behaviours[action].rules;

	if (chip->part->security_without_wren && (action == SIM_WRSCUR || action == SIM_SET_WPSEL))
		rules &= ~SIM_NEEDS_WEL;
	if (action == SIM_RDCR && chip->part->rdcr_while_busy)
		rules |= SIM_WHILE_BUSY;
	if (chip->suspended.kind == MX25_SIM_ERASE && rules & SIM_IN_ERASE_SUSPEND)
		rules |= SIM_IN_SUSPEND;

	if (chip->parallel && action != SIM_EXPLM)
		return "in parallel mode";
	if (chip->work.kind && !(rules & SIM_WHILE_BUSY))
		return "while busy";
	if (chip->continuous_program && !(rules & SIM_IN_CONTINUOUS))
		return "in continuous-program mode";
	if (chip->suspended.kind && !(rules & SIM_IN_SUSPEND))
		return "during a suspend";
	if (chip->otp_mode && rules & SIM_NOT_IN_OTP)
		return "in OTP mode";
	if (rules & SIM_NEEDS_QE && !(chip->status & SIM_QE))
		return "with QE=0";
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
	u8 lines = sim_addr_lines(chip, command);
	u32 data_clock;
	int i;

	if (!lines)
		return;

	for (i = 0; i < 3; i++)
		frame->addr = frame->addr << 8 | sim_frame_take(frame, lines);
	data_clock = frame->clock + sim_by_dc(chip, command->dummy_clocks);

	if (command->action == SIM_4READ || command->action == SIM_2READ)
		sim_take_mode_bits(chip, frame, lines);
	frame->clock = data_clock;
}

static void sim_run(struct mx25_sim_chip *chip, struct sim_frame *frame,
		    const struct sim_command *command)
{
	const struct sim_behaviour *behaviour = &sim_behaviours[command->action];
	u32 limit_mhz = sim_by_dc(chip, command->mhz);
	u32 clocks = sim_frame_clocks(frame);

	if (frame->hz > limit_mhz * 1000000)
		sim_breach(chip, "%02Xh at %u Hz, above its %u MHz", frame->opcode, frame->hz,
			   limit_mhz);

	sim_take_address(chip, frame, command);
	frame->data_lines = behaviour->data_lines ?: 1;
	if (clocks < frame->clock || (behaviour->rules & SIM_NO_DATA && clocks > frame->clock)) {
		sim_breach(chip, "%02Xh ended after %u clocks", frame->opcode, clocks);
		return;
	}
	frame->data_len = (clocks - frame->clock) * frame->data_lines / 8;

	behaviour->run(chip, frame);
	if (frame->wrong_lines)
		sim_breach(chip, "%02Xh on the wrong number of lines", frame->opcode);
}

/*
 * In performance enhance mode a frame has no opcode. A command on one line is
 * taken for an address, and ends the mode as the other lines do not toggle.
 */
static void sim_select_enhanced(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	const struct sim_command *command = sim_find_command(chip, chip->enhance_opcode);

	frame->clock = 0;
	if (!command || (frame->opcode == SIM_OPCODE_RELEASE && sim_frame_clocks(frame) == 8)) {
		chip->enhance_opcode = 0;
		return;
	}

	frame->wrong_lines = false;
	frame->opcode = command->opcode;
	sim_run(chip, frame, command);
}

/* One fall and rise of CS#. */
void sim_chip_select(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	const struct sim_command *command;
	const char *obstacle;
	bool blind;

	frame->opcode = sim_frame_take(frame, 1);
	sim_chip_settle(chip, frame->start_ns);
	if (!chip->powered)
		return;

	if (frame->start_ns < chip->deaf_until_ns) {
		sim_breach(chip, "%02Xh %llu ns too soon after a change of power state or a reset",
			   frame->opcode, chip->deaf_until_ns - frame->start_ns);
		return;
	}

	if (chip->enhance_opcode) {
		sim_select_enhanced(chip, frame);
		return;
	}

	if (chip->asleep && (chip->part->wakes_on_select || frame->opcode == SIM_OPCODE_RDP)) {
		chip->asleep = false;
		chip->deaf_until_ns = frame->end_ns + chip->part->wake_ns;
		if (chip->part->wakes_on_select)
			return;
	}

	/*
	 * A host has to send these two before it can ask what state the chip is
	 * in, so it is no datasheet violation if the chip ignores them.
	 */
	blind = frame->opcode == SIM_OPCODE_RELEASE || frame->opcode == SIM_OPCODE_RDP;

	command = sim_find_command(chip, frame->opcode);
	if (!command)
		obstacle = "is not in the datasheet";
	else if (chip->asleep)
		obstacle = "in deep power-down";
	else
		obstacle = sim_obstacle(chip, command->action);

	if (!obstacle)
		sim_run(chip, frame, command);
	else if (!blind)
		sim_breach(chip, "%02Xh %s", frame->opcode, obstacle);

	chip->reset_enabled = !obstacle && command->action == SIM_RSTEN;
}

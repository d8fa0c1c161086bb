// SPDX-License-Identifier: GPL-2.0
/*
 * The wires between host and chip. Both sides count clocks, and neither knows
 * where the other believes that a command's address, dummy cycles and data are.
 */

#include "chip.h"

static u32 sim_phase_clocks(const struct sim_phase *phase)
{
	return phase->len * 8 / phase->lines;
}

u32 sim_frame_clocks(const struct sim_frame *frame)
{
	unsigned int i;
	u32 clocks = 0;

	for (i = 0; i < frame->count; i++)
		clocks += sim_phase_clocks(&frame->phases[i]);

	return clocks;
}

/* Give the host what it samples when nothing drives the lines. */
void sim_frame_fill(const struct sim_frame *frame, u8 level)
{
	unsigned int i;

	for (i = 0; i < frame->count; i++)
		if (frame->phases[i].in)
			memset(frame->phases[i].in, level, frame->phases[i].len);
}

/* Return the phase in which the host drives @clock, and make @clock count from its start. */
static const struct sim_phase *sim_driving_phase(const struct sim_frame *frame, u32 *clock)
{
	const struct sim_phase *phase;

	for (phase = frame->phases; phase < frame->phases + frame->count; phase++) {
		if (*clock < sim_phase_clocks(phase))
			return phase->out ? phase : NULL;
		*clock -= sim_phase_clocks(phase);
	}

	return NULL;
}

bool sim_frame_driven(const struct sim_frame *frame)
{
	u32 clock = frame->clock;

	return sim_driving_phase(frame, &clock);
}

/* IO3 to IO0 while one side shifts out clock @clock of @byte. The rest are pulled high. */
static u8 sim_levels_of(u8 byte, u8 lines, u32 clock)
{
	u8 mask = (1 << lines) - 1;

	return (byte >> (8 - lines - clock * lines % 8) & mask) | (0xf & ~mask);
}

/* IO3 to IO0 as the chip sees them. Lines that the host leaves alone are high. */
u8 sim_frame_levels(const struct sim_frame *frame, u32 clock)
{
	const struct sim_phase *phase = sim_driving_phase(frame, &clock);

	if (!phase)
		return 0xf;

	return sim_levels_of(phase->out[clock * phase->lines / 8], phase->lines, clock) |
	       frame->open_lines;
}

/* Shift one byte into the chip, on its number of lines whatever the host's is. */
u8 sim_frame_take(struct sim_frame *frame, u8 lines)
{
	u32 clock = frame->clock, end = frame->clock + 8 / lines;
	const struct sim_phase *phase = sim_driving_phase(frame, &clock);
	bool in_step = phase && phase->lines == lines && !(clock * lines % 8);
	u8 byte = 0;

	if (in_step && !frame->open_lines) {
		frame->clock = end;
		return phase->out[clock * lines / 8];
	}

	frame->wrong_lines |= phase && !in_step;
	for (; frame->clock < end; frame->clock++)
		byte = byte << lines | (sim_frame_levels(frame, frame->clock) & ((1 << lines) - 1));

	return byte;
}

/* Before the answer begins, or if there is none, nothing drives the lines. */
u8 sim_answer_byte(const struct sim_frame *frame, long index)
{
	const struct sim_answer *answer = &frame->answer;

	if (index < 0 || !answer->bytes)
		return frame->idle_level;

	return answer->bytes[(answer->first + index) % answer->len];
}

/* What a host that samples @lines gets in clock @clock of the answer. */
static u8 sim_sample_clock(const struct sim_frame *frame, long clock, u8 lines)
{
	u8 byte = sim_answer_byte(frame, clock * frame->data_lines >> 3);
	u8 levels = sim_levels_of(byte, frame->data_lines, clock & 7);

	/* With one data line, the answer is on SO, which is IO1. */
	if (frame->data_lines == 1)
		levels = levels << 1 | 1;
	levels |= frame->open_lines;

	return (lines == 1 ? levels >> 1 : levels) & ((1 << lines) - 1);
}

/* Sample an answer from its clock @clock on, which is negative if the host is early. */
static void sim_phase_sample(const struct sim_frame *frame, const struct sim_phase *phase,
			     long clock)
{
	const struct sim_answer *answer = &frame->answer;
	u32 done, from, len, bit;

	if (phase->lines != frame->data_lines || clock < 0 || clock * phase->lines % 8 ||
	    frame->open_lines & ((1 << phase->lines) - 1)) {
		for (done = 0; done < phase->len; done++)
			for (bit = 0; bit < 8; bit += phase->lines)
				phase->in[done] = phase->in[done] << phase->lines |
					sim_sample_clock(frame, clock++, phase->lines);
		return;
	}

	for (done = 0; done < phase->len; done += len) {
		from = (answer->first + clock * phase->lines / 8 + done) % answer->len;
		len = min(phase->len - done, answer->len - from);
		memcpy(phase->in + done, answer->bytes + from, len);
	}
}

/* Drive the answer from the present clock to the end of the frame. */
static void sim_frame_answer(struct sim_frame *frame)
{
	const struct sim_phase *phase;
	long clock = -(long)frame->clock - frame->late;

	for (phase = frame->phases; phase < frame->phases + frame->count; phase++) {
		if (phase->in && phase->len) {
			frame->wrong_lines |= phase->lines != frame->data_lines;
			sim_phase_sample(frame, phase, clock);
			if (frame->cut)
				memset(phase->in + phase->len / 2, frame->idle_level,
				       phase->len - phase->len / 2);
		}
		clock += sim_phase_clocks(phase);
	}
}

void sim_answer(struct sim_frame *frame, const u8 *bytes, u32 len, u32 first)
{
	frame->answer = (struct sim_answer) { bytes, len, first % len };
	sim_frame_answer(frame);
}

void sim_answer_register(struct sim_frame *frame, u8 value)
{
	frame->latched[0] = value;
	sim_answer(frame, frame->latched, 1, 0);
}

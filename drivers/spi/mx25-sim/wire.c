// SPDX-License-Identifier: GPL-2.0
/*
 * The wires between host and chip. Both sides count clocks, and neither knows
 * where the other believes that a command's address, dummy cycles and data are.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "sim.h"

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

/*
 * Shift one byte into the chip. Lines that the host leaves alone are high, and
 * on the wrong number of lines the host sends nothing that makes sense.
 */
u8 sim_frame_take(struct sim_frame *frame, u8 lines)
{
	u32 clock = frame->clock;
	const struct sim_phase *phase = sim_driving_phase(frame, &clock);

	frame->clock += 8 / lines;
	if (!phase)
		return 0xff;
	if (phase->lines != lines || clock * lines % 8)
		frame->wrong_lines = true;

	return phase->out[clock * phase->lines / 8];
}

static u8 sim_answer_byte(const struct sim_answer *answer, long index, u8 idle)
{
	if (index < 0)
		return idle;

	return answer->bytes[(answer->first + index) % answer->len];
}

/* Sample an answer from its bit @bit on, which is negative if the host is early. */
static void sim_phase_sample(const struct sim_phase *phase,
			     const struct sim_answer *answer, long bit)
{
	unsigned int shift = bit & 7;
	long index = bit >> 3;
	u8 idle = phase->in[0];
	u32 done, from, len;

	if (shift || index < 0) {
		for (done = 0; done < phase->len; done++, index++)
			phase->in[done] = sim_answer_byte(answer, index, idle) << shift |
					  sim_answer_byte(answer, index + 1, idle) >> (8 - shift);
		return;
	}

	for (done = 0; done < phase->len; done += len) {
		from = (answer->first + index + done) % answer->len;
		len = min(phase->len - done, answer->len - from);
		memcpy(phase->in + done, answer->bytes + from, len);
	}
}

/* Drive an answer from the present clock to the end of the frame. */
void sim_frame_answer(struct sim_frame *frame, const struct sim_answer *answer)
{
	const struct sim_phase *phase;
	long clock = -(long)frame->clock;

	for (phase = frame->phases; phase < frame->phases + frame->count; phase++) {
		if (phase->in && phase->len) {
			if (phase->lines == frame->data_lines)
				sim_phase_sample(phase, answer, clock * phase->lines);
			else
				frame->wrong_lines = true;
		}
		clock += sim_phase_clocks(phase);
	}
}

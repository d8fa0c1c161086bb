// SPDX-License-Identifier: GPL-2.0
/* Weighing a part's read modes, program modes and clocks. Nothing here is sent to the chip. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include <compat/units.h>

#include "../chip.h"

/* BBh and EBh have mode bits, which a controller may leave floating. */
#define MX25_MODE_BITS_PENALTY_PERCENT	3
/* Changing DC takes a status write at every boot. */
#define MX25_DC_PENALTY_PERCENT		1

static bool mx25_has_failed(const struct mx25_chip *chip, const struct mx25_mode *mode, u8 dc)
{
	return chip->array.test_results[mode - mx25_modes][dc] > MX25_PASSED;
}

static bool mx25_may_read(const struct mx25_chip *chip, const struct mx25_part *part,
			  const struct mx25_mode_limits *limits,
			  const struct mx25_mode_choice *choice)
{
	const struct mx25_mode *read = choice->read;

	if (choice->dc != limits->dc && !limits->may_change_dc)
		return false;
	/* The OTP and the read-mode test need the plain read, whichever mode is chosen. */
	if (!mx25_has_whole_dummy_bytes(part, read, choice->dc) ||
	    !mx25_has_whole_dummy_bytes(part, limits->plain_read, choice->dc))
		return false;
	if (read->data_lines == 1)
		return read == limits->plain_read;
	/* If the mode bits float, only FFh gets the chip out of performance enhance mode. */
	if (read->addr_lines > 1 && !mx25_supports_command(chip, MX25_END_ENHANCE))
		return false;

	return limits->wide && (read->data_lines < 4 || limits->quad) &&
	       mx25_max_hz(part, read, choice->dc) >= limits->kept_hz &&
	       !mx25_has_failed(chip, read, choice->dc);
}

/* A 4PP that goes wrong writes elsewhere, so it cannot be tested without doing harm. */
static bool mx25_may_program(const struct mx25_chip *chip, const struct mx25_mode_choice *choice)
{
	return choice->program->data_lines == 1 ||
	       (chip->board.quad_program && choice->read->data_lines == 4 &&
		!mx25_has_failed(chip, choice->program, 0));
}

static u64 mx25_add_percent(u64 value, unsigned int percent)
{
	return value + div_u64(value, 100) * percent;
}

/*
 * The cost is the time to read a sector multiplied by the time to program a page, so that a
 * gain of 1% counts the same in either. The cost is U64_MAX if the controller lacks one of the
 * two modes.
 */
static u64 mx25_cost(const struct mx25_chip *chip, const struct mx25_part *part,
		     const struct mx25_mode_limits *limits, const struct mx25_mode_choice *choice)
{
	struct spi_mem_op read_op = mx25_mode_op(part, choice->read, choice->dc);
	struct spi_mem_op program_op = mx25_mode_op(part, choice->program, choice->dc);
	u32 read = mx25_transfer_clocks(chip, read_op, MX25_SECTOR_SIZE);
	u32 program = mx25_transfer_clocks(chip, program_op, MX25_PAGE_SIZE);
	/* Below 1 MHz the cost would overflow, and the modes would rank the same. */
	u32 hz = max_t(u32, choice->hz, HZ_PER_MHZ);
	u64 cost;

	if (!read || !program)
		return U64_MAX;

	cost = div_u64((u64)read * NSEC_PER_SEC, hz) *
	       (div_u64((u64)program * NSEC_PER_SEC, hz) +
		part->times[MX25_OP_PROGRAM].typical_us * NSEC_PER_USEC);
	if (choice->read->addr_lines > 1)
		cost = mx25_add_percent(cost, MX25_MODE_BITS_PENALTY_PERCENT);
	if (choice->dc != limits->dc)
		cost = mx25_add_percent(cost, MX25_DC_PENALTY_PERCENT);

	return cost;
}

/* Give @choice its highest clock, and return its cost, or U64_MAX if it is not allowed. */
static u64 mx25_rate_choice(const struct mx25_chip *chip, const struct mx25_part *part,
			    const struct mx25_mode_limits *limits, struct mx25_mode_choice *choice)
{
	choice->hz = min3(limits->max_hz, mx25_max_hz(part, choice->read, choice->dc),
			  mx25_max_hz(part, choice->program, choice->dc));

	if (!choice->hz || choice->hz < limits->min_hz ||
	    !mx25_may_read(chip, part, limits, choice) || !mx25_may_program(chip, choice))
		return U64_MAX;

	return mx25_cost(chip, part, limits, choice);
}

/**
 * mx25_choose_modes() - find the fastest way to drive a part
 * @chip: the chip
 * @part: the part that the chip is taken for
 * @limits: what there is to choose from
 * @best: the result
 *
 * Context: The device's lock is held.
 * Return: 0, or -EINVAL if there is no way at all.
 */
int mx25_choose_modes(const struct mx25_chip *chip, const struct mx25_part *part,
		      const struct mx25_mode_limits *limits, struct mx25_mode_choice *best)
{
	u64 cost, best_cost = U64_MAX;
	struct mx25_mode_choice choice;

	for (choice.read = mx25_modes; !choice.read->programs; choice.read++) {
		for (choice.program = MX25_MODE(PP); choice.program->name; choice.program++) {
			for (choice.dc = 0; choice.dc <= mx25_max_dc(part); choice.dc++) {
				cost = mx25_rate_choice(chip, part, limits, &choice);
				if (cost < best_cost) {
					best_cost = cost;
					*best = choice;
				}
			}
		}
	}

	if (best_cost != U64_MAX)
		return 0;

	dev_err(chip->dev, "the controller offers no way to read (0Bh or 03h) and program (02h) %s at %u Hz\n",
		part->name, limits->min_hz ?: limits->max_hz);
	return -EINVAL;
}

// SPDX-License-Identifier: GPL-2.0
/* Weighing a part's read modes and program modes. Nothing here is sent to the chip. */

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

static bool mx25_may_read(const struct mx25_chip *chip, struct mx25_mode_freedom may,
			  const struct mx25_mode *read, u8 dc)
{
	if (dc != mx25_dc(chip) && !may.change_dc)
		return false;
	/* The OTP and the read-mode test need the plain read, whichever mode is chosen. */
	if (!mx25_has_whole_dummy_bytes(chip->part, read, dc) ||
	    !mx25_has_whole_dummy_bytes(chip->part, chip->bus.plain_read, dc))
		return false;
	if (read->data_lines == 1)
		return read == chip->bus.plain_read;
	/* If the mode bits float, only FFh gets the chip out of performance enhance mode. */
	if (read->addr_lines > 1 && !mx25_supports_command(chip, MX25_END_ENHANCE))
		return false;
	if (read->data_lines == 4 && !(chip->state.regs.status & MX25_SR_QE) && !may.set_qe)
		return false;

	/* A wider mode is tested against the unmapped read. */
	return chip->bus.unmapped_read && !mx25_has_failed(chip, read, dc);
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
static u64 mx25_cost(const struct mx25_chip *chip, const struct mx25_mode_choice *choice)
{
	const struct mx25_part *part = chip->part;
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
		part->times[MX25_PROGRAM].typical_us * NSEC_PER_USEC);
	if (choice->read->addr_lines > 1)
		cost = mx25_add_percent(cost, MX25_MODE_BITS_PENALTY_PERCENT);
	if (choice->dc != chip->state.boot_dc)
		cost = mx25_add_percent(cost, MX25_DC_PENALTY_PERCENT);

	return cost;
}

/* Give @choice its clock, and return its cost, or U64_MAX if it is not allowed. */
static u64 mx25_rate_choice(const struct mx25_chip *chip, struct mx25_mode_freedom may,
			    struct mx25_mode_choice *choice)
{
	u32 limit_hz = min(mx25_max_hz(chip->part, choice->read, choice->dc),
			   mx25_max_hz(chip->part, choice->program, choice->dc));
	const struct mx25_clock *clock = &chip->bus.clock;
	/* If the clock had to be lowered, the controller may still run at the board's. */
	u32 worst_hz = choice->read->data_lines == 1 ? clock->hz : clock->board_hz ?: U32_MAX;

	choice->hz = min(clock->hz, limit_hz);
	if (!limit_hz || (limit_hz < worst_hz && !may.lower_clock) ||
	    !mx25_may_read(chip, may, choice->read, choice->dc) || !mx25_may_program(chip, choice))
		return U64_MAX;

	return mx25_cost(chip, choice);
}

static bool mx25_find_fastest(const struct mx25_chip *chip, struct mx25_mode_freedom may,
			      struct mx25_mode_choice *best)
{
	u64 cost, best_cost = U64_MAX;
	struct mx25_mode_choice choice;

	for (choice.read = mx25_modes; !choice.read->programs; choice.read++) {
		for (choice.program = MX25_MODE(PP); choice.program->name; choice.program++) {
			for (choice.dc = 0; choice.dc <= mx25_max_dc(chip->part); choice.dc++) {
				cost = mx25_rate_choice(chip, may, &choice);
				if (cost < best_cost) {
					best_cost = cost;
					*best = choice;
				}
			}
		}
	}

	return best_cost != U64_MAX;
}

/**
 * mx25_choose_modes() - find the fastest modes that are legal at the board's clock
 * @chip: the chip
 * @best: the result
 *
 * Context: The device's mutex is held.
 * Return: 0, or -EINVAL if there are none.
 */
int mx25_choose_modes(const struct mx25_chip *chip, struct mx25_mode_choice *best)
{
	if (mx25_find_fastest(chip, chip->array.may, best))
		return 0;

	dev_err(chip->dev, "the controller offers no way to read (0Bh or 03h) and program (02h) %s at %u Hz\n",
		chip->part->name, chip->bus.clock.hz);
	return -EINVAL;
}

/**
 * mx25_find_faster_clock() - find a lower spi-max-frequency that would allow faster modes
 * @chip: the chip
 * @faster: is set to those modes and that clock
 *
 * Context: The device's mutex is held.
 * Return: true if there is one.
 */
bool mx25_find_faster_clock(const struct mx25_chip *chip, struct mx25_mode_choice *faster)
{
	const struct mx25_mode_choice *best = &chip->array.best;
	const struct mx25_mode_freedom may = {
		.set_qe = !mx25_relies_on_wp(chip),
		.change_dc = chip->board.configure_dc,
		.lower_clock = true,
	};

	return mx25_find_fastest(chip, may, faster) && faster->hz < chip->bus.clock.board_hz &&
	       (faster->read != best->read || faster->program != best->program);
}

// SPDX-License-Identifier: GPL-2.0
/* Switching to a mode that has passed its test, and away from one that has failed. */

#include <linux/minmax.h>

#include "../chip.h"

const char *mx25_test_result_name(enum mx25_test_result result)
{
	static const char * const names[] = {
		[MX25_UNTESTED] = "untried",
		[MX25_PASSED] = "proven",
		[MX25_WRONG_DATA] = "failed (wrong data)",
		[MX25_BUS_ERROR] = "failed (controller error)",
		[MX25_MODE_BITS] = "failed (mode bits not driven)",
	};

	return names[result];
}

/* A failure with any DC value counts. */
enum mx25_test_result mx25_worst_test_result(const struct mx25_chip *chip,
					     const struct mx25_mode *mode)
{
	u8 dc, worst = MX25_UNTESTED;

	for (dc = 0; dc < MX25_DC_VALUES; dc++)
		worst = max(worst, chip->array.test_results[mode - mx25_modes][dc]);

	return worst;
}

static void mx25_note_test_result(struct mx25_chip *chip, const struct mx25_mode_choice *tested,
				  enum mx25_test_result result)
{
	/* A mode that failed after DC was changed may still work with the original DC. */
	bool for_every_dc = result != MX25_PASSED && tested->dc == chip->state.boot_dc;
	const struct mx25_mode *mode;
	u8 dc;

	for (mode = mx25_modes; !mode->programs; mode++) {
		/* BBh can read right with floating mode bits, but the datasheets forbid them. */
		if (mode != tested->read && !(result == MX25_MODE_BITS && mode->addr_lines > 1))
			continue;

		for (dc = 0; dc < MX25_DC_VALUES; dc++)
			if (dc == tested->dc || for_every_dc)
				chip->array.test_results[mode - mx25_modes][dc] = result;
	}
}

static const char *mx25_property_to_blame(const struct mx25_chip *chip,
					  const struct mx25_mode_choice *failed,
					  enum mx25_test_result result)
{
	if (failed->dc != chip->state.boot_dc)
		return "mxicy,configure-dummy-cycles, spi-rx-bus-width or spi-tx-bus-width";
	if (result == MX25_MODE_BITS)
		return "spi-tx-bus-width";

	return failed->read->addr_lines > 1 ? "spi-rx-bus-width or spi-tx-bus-width" :
					      "spi-rx-bus-width";
}

static int mx25_put_off_test(struct mx25_chip *chip)
{
	u8 dc = chip->array.may.change_dc ? chip->state.boot_dc : mx25_dc(chip);

	return mx25_write_qe_and_dc(chip, chip->bus.plain_read, dc);
}

/* Test the best mode, and then the next, until one passes or the sample proves useless. */
static int mx25_switch_to_working_mode(struct mx25_chip *chip, u32 sample)
{
	enum mx25_test_result result, first_failure = MX25_UNTESTED;
	const struct mx25_mode_choice *best = &chip->array.best;
	const struct mx25_mode_choice first = *best;
	int ret;

	if (!mx25_read_reference(chip, sample))
		return 0;

	do {
		/* Once the plain read is the best that is left, this puts QE and DC back. */
		ret = mx25_write_qe_and_dc(chip, best->read, best->dc);
		if (ret || !mx25_read_mode_waits(chip))
			break;

		ret = mx25_test_read_mode(chip, best->read, sample, &result);
		if (ret)
			break;

		if (result == MX25_UNTESTED) {
			ret = mx25_put_off_test(chip);
			break;
		}

		mx25_note_test_result(chip, best, result);
		if (result != MX25_PASSED)
			first_failure = first_failure ?: result;
		else if (best->read->data_lines == 4)
			chip->array.qe_unproven = false;
		ret = mx25_select_modes(chip);
	} while (!ret);

	if (first_failure)
		dev_warn(chip->dev, "the read-mode test of %s (%02Xh) %s, so %s is used: check the wiring, or correct %s\n",
			 first.read->name, mx25_mode_opcode(chip->part, first.read),
			 mx25_test_result_name(first_failure), chip->bus.read.mode->name,
			 mx25_property_to_blame(chip, &first, first_failure));

	return ret;
}

/**
 * mx25_test_modes_at_probe() - look in a few places for data, and test the best read mode on it
 * @chip: the chip
 *
 * This writes QE and DC for each mode that it tests.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, also if a mode fails or the chip is blank; or an errno.
 */
int mx25_test_modes_at_probe(struct mx25_chip *chip)
{
	u32 sample;
	int ret;

	if (mx25_read_mode_waits(chip) && !mx25_search_for_sample(chip, &sample)) {
		ret = mx25_switch_to_working_mode(chip, sample);
		if (ret)
			return ret;
	}

	/*
	 * Creating a chip's first direct mapping can move the window of the chip on the next
	 * chip select, so create it now, before that other chip is in use. If this fails, the
	 * first read tries again.
	 */
	mx25_map_reads(chip);
	return 0;
}

/**
 * mx25_test_and_switch_modes() - test the best read mode on data seen after probe
 * @chip: the chip
 * @range: what has just been read or programmed
 * @data: its contents
 *
 * This writes QE and DC for each mode that it tests.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, also if there was nothing to test; or an errno.
 */
int mx25_test_and_switch_modes(struct mx25_chip *chip, struct mx25_range range, const u8 *data)
{
	u32 sample;

	if (!mx25_read_mode_waits(chip) ||
	    !mx25_find_sample(range.start, data, mx25_range_len(range), &sample))
		return 0;

	return mx25_switch_to_working_mode(chip, sample);
}

/* Record the result of reading back a page for which the chip set no fail flag. */
void mx25_note_program_result(struct mx25_chip *chip, bool read_back_right)
{
	const struct mx25_mode *mode = chip->bus.program.mode;
	u8 *result = &chip->array.test_results[mode - mx25_modes][0];

	if (read_back_right) {
		*result = MX25_PASSED;
	} else if (mode->data_lines > 1) {
		*result = MX25_WRONG_DATA;
		mx25_select_modes(chip);
		dev_warn(chip->dev, "%s wrote wrong data, perhaps elsewhere on the chip, so PP is used: remove mxicy,quad-program\n",
			 mode->name);
	}
}

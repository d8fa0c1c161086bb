// SPDX-License-Identifier: GPL-2.0
/*
 * Trying a read mode against a read on one line. What a controller and a device
 * tree claim has often never been used: spi-nor drives the large parts on one line.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "features.h"

/* The data that a trial rests on, and the stretch around it that long reads cover. */
#define MX25_SAMPLE_SIZE	64
#define MX25_TRIAL_SIZE		SZ_1K
/* Where probe looks for a sample, and how far. */
#define MX25_SEARCH_PLACES	8
#define MX25_SEARCH_SIZE	256
/* After one failure, which a glitch may explain, a mode has to pass this often. */
#define MX25_RETRIALS		8
/* Wrong dummy cycles shift the data by up to this many bytes. */
#define MX25_MAX_SHIFT		5

/* Register reads overwrite the start of the bounce buffer. */
#define MX25_REFERENCE(chip)	((chip)->bounce + SZ_4K)
#define MX25_CANDIDATE(chip)	((chip)->bounce + SZ_8K)

/*
 * Each of the four lines must be high while each other is low, which shows one
 * that is open, stuck, shorted or swapped; and a shift must change the data.
 */
static bool mx25_shows_faults(const u8 *data, size_t len)
{
	u8 low_beside[4] = {};
	unsigned int line;
	u8 nibble;
	size_t i;

	for (i = 1; i <= MX25_MAX_SHIFT; i++)
		if (len <= i || !memcmp(data, data + i, len - i))
			return false;

	for (i = 0; i < 2 * len; i++) {
		nibble = data[i / 2] >> (i % 2 * 4);
		for (line = 0; line < 4; line++)
			if (nibble & BIT(line))
				low_beside[line] |= ~nibble | BIT(line);
	}

	return (low_beside[0] & low_beside[1] & low_beside[2] & low_beside[3] & 0xf) == 0xf;
}

/* @data was read at @addr. Tell whether a trial can rest on some of it, and where. */
bool mx25_find_sample(u32 addr, const u8 *data, size_t len, u32 *sample)
{
	size_t done, piece;

	for (done = 0; done < len; done += piece) {
		*sample = round_down(addr + done, MX25_SAMPLE_SIZE);
		piece = min_t(size_t, len, *sample + MX25_SAMPLE_SIZE - addr) - done;
		if (mx25_shows_faults(data + done, piece))
			return true;
	}

	return false;
}

/* A read that fails is no evidence: some controllers forbid parts of the array. */
bool mx25_search_for_sample(struct mx25_chip *chip, u32 *sample)
{
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += chip->part->size / MX25_SEARCH_PLACES)
		if (!mx25_read_unmapped(chip, addr, MX25_SEARCH_SIZE, chip->bounce) &&
		    mx25_find_sample(addr, chip->bounce, MX25_SEARCH_SIZE, sample))
			return true;

	return false;
}

/* Read from @start to @end, @piece bytes at a time, into a buffer that is @skew bytes off. */
static enum mx25_proof mx25_compare(struct mx25_chip *chip, u32 start, u32 end, u32 piece,
				    u32 skew)
{
	u8 *found = MX25_CANDIDATE(chip) + skew;
	const u8 *wanted;
	u32 addr, len, i;

	for (addr = start; addr < end; addr += len) {
		wanted = MX25_REFERENCE(chip) + addr % MX25_TRIAL_SIZE;
		len = min(piece, end - addr);
		for (i = 0; i < len; i++)
			found[i] = ~wanted[i];

		if (mx25_read_mapped(chip, addr, len, found))
			return MX25_BUS_ERROR;
		if (memcmp(found, wanted, len))
			return MX25_WRONG_DATA;
	}

	return MX25_PROVEN;
}

/* Mode bits that float can make the chip take the next command for an address. */
static enum mx25_proof mx25_check_answer(struct mx25_chip *chip)
{
	if (mx25_answers(chip))
		return MX25_PROVEN;

	return chip->io.read.mode->addr_lines > 1 ? MX25_MODE_BITS : MX25_WRONG_DATA;
}

/* Controllers change their ways with the length and with either alignment. */
static enum mx25_proof mx25_exercise(struct mx25_chip *chip, u32 sample)
{
	u32 start = round_down(sample, MX25_TRIAL_SIZE), end = start + MX25_TRIAL_SIZE;
	const struct { u32 start, end, piece, skew; } passes[] = {
		{ start, end, MX25_TRIAL_SIZE, 0 },
		{ start, end, MX25_TRIAL_SIZE, 1 },
		{ start + 1, end, MX25_TRIAL_SIZE, 0 },
		{ sample, sample + MX25_SAMPLE_SIZE, 13, 0 },
		{ sample, sample + MX25_SAMPLE_SIZE, 3, 0 },
	};
	enum mx25_proof proof;
	unsigned int i;

	mx25_evict_mapped(chip, start);
	proof = mx25_check_answer(chip);
	for (i = 0; i < ARRAY_SIZE(passes) && proof == MX25_PROVEN; i++)
		proof = mx25_compare(chip, passes[i].start, passes[i].end, passes[i].piece,
				     passes[i].skew);

	return proof == MX25_PROVEN ? mx25_check_answer(chip) : proof;
}

/* Undo what a faulty mode may have done to the chip and to the controller's buffer. */
static int mx25_end_failed_trial(struct mx25_chip *chip, const struct mx25_mode *mode, u32 start)
{
	int ret;

	mx25_use_read(chip, chip->io.plain_read);
	if (mode->addr_lines > 1) {
		ret = mx25_command(chip, MX25_END_ENHANCE);
		if (ret) {
			chip->maybe_reset = true;
			return ret;
		}
	}

	mx25_evict_unmapped(chip, start + MX25_SECTOR_SIZE);
	return mx25_check_present(chip);
}

/* Returns an enum mx25_proof, or an errno. */
static int mx25_run_trial(struct mx25_chip *chip, const struct mx25_mode *mode, u32 sample)
{
	u32 start = round_down(sample, MX25_TRIAL_SIZE);
	enum mx25_proof proof;
	int ret;

	mx25_use_read(chip, mode);
	proof = mx25_exercise(chip, sample);
	if (proof == MX25_PROVEN)
		return proof;

	ret = mx25_end_failed_trial(chip, mode, start);
	if (ret)
		return ret;

	/* Cells that a power cut left half programmed read differently each time. */
	if (mx25_read_unmapped(chip, start, MX25_TRIAL_SIZE, MX25_CANDIDATE(chip)) ||
	    memcmp(MX25_CANDIDATE(chip), MX25_REFERENCE(chip), MX25_TRIAL_SIZE))
		return MX25_UNTRIED;

	/* Nor is the mode to blame if a dip of the power has cleared DC. */
	return mx25_dc(chip) && mx25_check_config(chip) ? MX25_UNTRIED : proof;
}

/**
 * mx25_try_read_mode() - try a mode through the path that real reads take
 * @chip: the chip
 * @mode: the read or program command
 * @sample: where mx25_find_sample() has found data
 *
 * A mode that is proven is left in use.
 *
 * Context: The device's lock is held, and the chip is usable.
 * Return: an enum mx25_proof, or an errno.
 */
int mx25_try_read_mode(struct mx25_chip *chip, const struct mx25_mode *mode, u32 sample)
{
	u32 start = round_down(sample, MX25_TRIAL_SIZE);
	int first, again, i;

	if (mx25_read_unmapped(chip, start, MX25_TRIAL_SIZE, MX25_REFERENCE(chip)) ||
	    !mx25_shows_faults(MX25_REFERENCE(chip) + sample - start, MX25_SAMPLE_SIZE))
		return MX25_UNTRIED;

	first = mx25_run_trial(chip, mode, sample);
	if (first <= MX25_PROVEN)
		return first;

	for (i = 0; i < MX25_RETRIALS; i++) {
		again = mx25_run_trial(chip, mode, sample);
		if (again != MX25_PROVEN)
			return again > MX25_PROVEN ? max(first, again) : again;
	}

	return MX25_PROVEN;
}

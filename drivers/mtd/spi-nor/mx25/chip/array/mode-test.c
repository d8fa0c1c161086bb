// SPDX-License-Identifier: GPL-2.0
/*
 * Trying a read mode against a read on one line. What a controller and a device
 * tree claim has often never been used: spi-nor drives the large parts on one line.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "array.h"

/* The data that a trial rests on, and the stretch around it that long reads cover. */
#define MX25_SAMPLE_SIZE	64
#define MX25_TRIAL_SIZE		SZ_1K
/* The shortest read that a controller gets, and a span with each last digit of an address. */
#define MX25_SHORT_READ		4
#define MX25_SHORT_READS_SPAN	16
/* Where probe looks for a sample, and how far. */
#define MX25_SEARCH_PLACES	8
#define MX25_SEARCH_SIZE	256
/* After one failure, which a glitch may explain, a mode has to pass this often. */
#define MX25_RETRIALS		8
/* Wrong dummy cycles shift the data by up to this many bytes. */
#define MX25_MAX_SHIFT		5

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
		if (!mx25_read_unmapped(chip, addr, MX25_SEARCH_SIZE, chip->buf->check) &&
		    mx25_find_sample(addr, chip->buf->check, MX25_SEARCH_SIZE, sample))
			return true;

	return false;
}

/* Mode bits that float can make the chip take the next command for an address. */
static enum mx25_proof mx25_check_answer(struct mx25_chip *chip)
{
	if (mx25_answers(chip))
		return MX25_PROVEN;

	return chip->io.read.mode->addr_lines > 1 ? MX25_MODE_BITS : MX25_WRONG_DATA;
}

/* Read from @start to @end, at most @piece bytes to a command. */
static enum mx25_proof mx25_compare(struct mx25_chip *chip, u32 start, u32 end, u32 piece)
{
	u8 *found = chip->buf->check;
	const u8 *wanted;
	ssize_t len, i;
	u32 addr;

	for (addr = start; addr < end; addr += len) {
		wanted = chip->buf->reference + addr % MX25_TRIAL_SIZE;
		len = min(piece, end - addr);
		for (i = 0; i < len; i++)
			found[i] = ~wanted[i];

		len = mx25_read_some_mapped(chip, addr, len, found);
		if (len < 0)
			return MX25_BUS_ERROR;
		if (memcmp(found, wanted, len))
			return MX25_WRONG_DATA;
	}

	return MX25_PROVEN;
}

/*
 * Whether floating mode bits do harm depends on the end of the address. A second read
 * would end performance enhance mode again, and leave only wrong data to be seen, which
 * a broken data line gives as well. So the ID follows each of these reads at once.
 */
static enum mx25_proof mx25_try_short_reads(struct mx25_chip *chip, u32 sample)
{
	enum mx25_proof data, answer;
	u32 addr;

	for (addr = sample; addr < sample + MX25_SHORT_READS_SPAN; addr += MX25_SHORT_READ) {
		data = mx25_compare(chip, addr, addr + MX25_SHORT_READ, MX25_SHORT_READ);
		answer = mx25_check_answer(chip);
		if (answer != MX25_PROVEN)
			return answer;
		if (data != MX25_PROVEN)
			return data;
	}

	return MX25_PROVEN;
}

/* Controllers change their ways with the length. */
static enum mx25_proof mx25_exercise(struct mx25_chip *chip, u32 sample)
{
	u32 start = round_down(sample, MX25_TRIAL_SIZE);
	const struct { u32 start, len, piece; } passes[] = {
		{ sample, MX25_SAMPLE_SIZE, MX25_SHORT_READ },
		{ sample, MX25_SAMPLE_SIZE, MX25_SAMPLE_SIZE / 2 },
		{ start, MX25_TRIAL_SIZE, MX25_TRIAL_SIZE },
	};
	enum mx25_proof proof;
	unsigned int i;

	mx25_evict_mapped(chip, start);
	proof = mx25_check_answer(chip);
	if (proof == MX25_PROVEN)
		proof = mx25_try_short_reads(chip, sample);
	for (i = 0; i < ARRAY_SIZE(passes) && proof == MX25_PROVEN; i++)
		proof = mx25_compare(chip, passes[i].start, passes[i].start + passes[i].len,
				     passes[i].piece);

	return proof == MX25_PROVEN ? mx25_check_answer(chip) : proof;
}

/* Undo what a faulty mode may have done to the chip and to the controller's buffer. */
static int mx25_end_failed_trial(struct mx25_chip *chip, const struct mx25_mode *mode, u32 start)
{
	int ret;

	mx25_use_read(chip, chip->io.plain_read);
	if (mode->addr_lines > 1) {
		ret = mx25_send_command(chip, MX25_END_ENHANCE);
		if (ret)
			return MX25_SETTINGS_LOST;
	}

	mx25_evict_unmapped(chip, start + MX25_SECTOR_SIZE);
	return mx25_check_id(chip);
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
	if (mx25_read_unmapped(chip, start, MX25_TRIAL_SIZE, chip->buf->check) ||
	    memcmp(chip->buf->check, chip->buf->reference, MX25_TRIAL_SIZE))
		return MX25_UNTRIED;

	/* Nor is the mode to blame if a dip of the power has cleared DC. */
	ret = mx25_dc(chip) ? mx25_check_config(chip) : 0;

	return ret ? ret : proof;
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

	if (mx25_read_unmapped(chip, start, MX25_TRIAL_SIZE, chip->buf->reference) ||
	    !mx25_shows_faults(chip->buf->reference + sample - start, MX25_SAMPLE_SIZE))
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

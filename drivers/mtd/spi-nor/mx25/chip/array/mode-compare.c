// SPDX-License-Identifier: GPL-2.0
/*
 * The read-mode test compares a dual or quad read with a read on one data line. The dual and
 * quad modes that a controller and a device tree advertise have often never been used on the
 * board, since spi-nor drives the large parts on one data line.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../chip.h"

/* A sample is data that would show a faulty line. Long reads cover MX25_TEST_SIZE around it. */
#define MX25_SAMPLE_SIZE	64
/*
 * The shortest read that is sent to a controller, and the span over which such reads start at
 * every aligned value of the address's last hex digit.
 */
#define MX25_SHORT_READ		4
#define MX25_SHORT_READS_SPAN	16
/* Probe looks for a sample in this many places, and reads this much in each. */
#define MX25_SEARCH_PLACES	8
#define MX25_SEARCH_SIZE	256
/*
 * One failure may be a glitch. The mode is still used if it then passes this many times in a
 * row.
 */
#define MX25_RETESTS		8
/* Wrong dummy cycles shift the data by up to this many bytes. */
#define MX25_MAX_SHIFT		5

/*
 * For any two of the four data lines, each must at some point be high while the other is low.
 * That shows a line that is open, stuck, shorted or swapped. The data must also differ from a
 * shifted copy of itself, to show wrong dummy cycles.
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

/* @data was read at @addr. Tell whether some of it can serve as a sample, and set its address. */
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

/* Returns 0 or -ENODATA. Reads that fail are skipped: some controllers forbid some addresses. */
int mx25_search_for_sample(struct mx25_chip *chip, u32 *sample)
{
	u8 *data = chip->array.buf->check;
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += chip->part->size / MX25_SEARCH_PLACES)
		if (!mx25_read_all(chip, MX25_PATH_UNMAPPED, addr, MX25_SEARCH_SIZE, data) &&
		    mx25_find_sample(addr, data, MX25_SEARCH_SIZE, sample))
			return 0;

	return -ENODATA;
}

/* Mode bits that float can make the chip take the next command for an address. */
static enum mx25_test_result mx25_test_answer(struct mx25_chip *chip)
{
	u8 id[MX25_ID_LEN];

	if (!mx25_read_id(chip, id) && !memcmp(id, chip->part->id, sizeof(id)))
		return MX25_PASSED;

	return chip->bus.read.mode->addr_lines > 1 ? MX25_MODE_BITS : MX25_WRONG_DATA;
}

/* Read @size bytes from @start, at most @piece to a command, and compare with the reference. */
static enum mx25_test_result mx25_test_reads(struct mx25_chip *chip, u32 start, u32 size, u32 piece)
{
	u8 *found = chip->array.buf->check;
	const u8 *wanted;
	size_t len, i;
	u32 addr;

	for (addr = start; addr < start + size; addr += len) {
		wanted = chip->array.buf->reference + addr % MX25_TEST_SIZE;
		len = min(piece, start + size - addr);
		for (i = 0; i < len; i++)
			found[i] = ~wanted[i];

		if (mx25_read_some(chip, MX25_PATH_MAPPED, addr, &len, found))
			return MX25_BUS_ERROR;
		if (memcmp(found, wanted, len))
			return MX25_WRONG_DATA;
	}

	return MX25_PASSED;
}

/*
 * Whether floating mode bits put the chip into performance enhance mode depends on the last hex
 * digit of the address. A second read would end that mode again, and the only symptom left
 * would be wrong data, which a broken data line also gives. So the ID is read straight after
 * each of these reads.
 */
static enum mx25_test_result mx25_test_mode_bits(struct mx25_chip *chip, u32 sample)
{
	enum mx25_test_result data, answer;
	u32 addr;

	for (addr = sample; addr < sample + MX25_SHORT_READS_SPAN; addr += MX25_SHORT_READ) {
		data = mx25_test_reads(chip, addr, MX25_SHORT_READ, MX25_SHORT_READ);
		answer = mx25_test_answer(chip);
		if (answer != MX25_PASSED)
			return answer;
		if (data != MX25_PASSED)
			return data;
	}

	return MX25_PASSED;
}

/* Controllers handle short and long reads differently, so there are three lengths. */
static enum mx25_test_result mx25_test_all_lengths(struct mx25_chip *chip, u32 sample)
{
	u32 start = round_down(sample, MX25_TEST_SIZE);
	const struct { u32 start, size, piece; } passes[] = {
		{ sample, MX25_SAMPLE_SIZE, MX25_SHORT_READ },
		{ sample, MX25_SAMPLE_SIZE, MX25_SAMPLE_SIZE / 2 },
		{ start, MX25_TEST_SIZE, MX25_TEST_SIZE },
	};
	enum mx25_test_result result;
	unsigned int i;

	mx25_flush_prefetch(chip, MX25_PATH_MAPPED, start);
	result = mx25_test_answer(chip);
	if (result == MX25_PASSED)
		result = mx25_test_mode_bits(chip, sample);
	for (i = 0; i < ARRAY_SIZE(passes) && result == MX25_PASSED; i++)
		result = mx25_test_reads(chip, passes[i].start, passes[i].size, passes[i].piece);

	return result == MX25_PASSED ? mx25_test_answer(chip) : result;
}

/* Undo what a faulty mode may have done to the chip and to the controller's buffer. */
static int mx25_end_failed_test(struct mx25_chip *chip, const struct mx25_mode *mode, u32 start)
{
	mx25_select_read(chip, chip->bus.plain_read, mx25_dc(chip));
	if (mode->addr_lines > 1 && mx25_end_enhance_mode(chip, 0))
		return MX25_SETTINGS_LOST;

	mx25_flush_prefetch(chip, MX25_PATH_UNMAPPED, start + MX25_SECTOR_SIZE);
	return mx25_check_id(chip);
}

static int mx25_test_once(struct mx25_chip *chip, const struct mx25_mode *mode, u32 sample,
			  enum mx25_test_result *result)
{
	struct mx25_array_buffers *buf = chip->array.buf;
	u32 start = round_down(sample, MX25_TEST_SIZE);
	int ret;

	mx25_select_read(chip, mode, mx25_dc(chip));
	*result = mx25_test_all_lengths(chip, sample);
	if (*result == MX25_PASSED)
		return 0;

	ret = mx25_end_failed_test(chip, mode, start);
	if (ret)
		return ret;

	/* Cells that a power cut has left half programmed read differently each time. */
	if (mx25_read_all(chip, MX25_PATH_UNMAPPED, start, MX25_TEST_SIZE, buf->check) ||
	    memcmp(buf->check, buf->reference, MX25_TEST_SIZE))
		*result = MX25_UNTESTED;

	/* The failure is not the mode's fault either if DC has changed meanwhile. */
	return chip->part->dc_mask ? mx25_check_config(chip) : 0;
}

/* Read the data around @sample on one data line. Returns false if it cannot serve for a test. */
bool mx25_read_reference(struct mx25_chip *chip, u32 sample)
{
	u32 start = round_down(sample, MX25_TEST_SIZE);
	u8 *reference = chip->array.buf->reference;

	return !mx25_read_all(chip, MX25_PATH_UNMAPPED, start, MX25_TEST_SIZE, reference) &&
	       mx25_shows_faults(reference + sample - start, MX25_SAMPLE_SIZE);
}

/**
 * mx25_test_read_mode() - test a mode through the path that real reads take
 * @chip: the chip
 * @mode: the mode, for which QE and DC have been set
 * @sample: where mx25_read_reference() has found data
 * @result: is set to the result, or to MX25_UNTESTED if the sample proves useless
 *
 * A mode that passes is left selected.
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_test_read_mode(struct mx25_chip *chip, const struct mx25_mode *mode, u32 sample,
			enum mx25_test_result *result)
{
	enum mx25_test_result first;
	int ret, i;

	ret = mx25_test_once(chip, mode, sample, result);
	if (ret || *result <= MX25_PASSED)
		return ret;

	first = *result;
	for (i = 0; i < MX25_RETESTS; i++) {
		ret = mx25_test_once(chip, mode, sample, result);
		if (ret || *result != MX25_PASSED)
			break;
	}

	if (*result > MX25_PASSED)
		*result = max(first, *result);
	return ret;
}

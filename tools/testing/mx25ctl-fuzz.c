// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: mx25ctl-fuzz SEED ROUNDS
 * Feeds mx25ctl's parsers with valid text, whose values are known, and then with damaged
 * text. It is meant to be built with sanitizers. It prints JSON strings of random bytes.
 */

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "otp.h"
#include "text.h"

#define ROOM	4096

static unsigned int seed;

static unsigned int below(unsigned int limit)
{
	return rand_r(&seed) % limit;
}

static uint32_t any_number(void)
{
	return (uint32_t)(below(65536) << 16 | below(65536)) >> below(32);
}

static void make_number(char *text)
{
	static const char * const formats[] = { "%u", "0%u", "0x%x", "0X%X" };
	static const char * const units[] = { "", "K", "M", "", "k", "m", "", "KiB", "MiB" };
	unsigned int unit = below(9);
	uint32_t value, number = any_number();
	uint64_t bytes = (uint64_t)number << 10 * (unit % 3);

	sprintf(text, formats[below(4)], number);
	strcat(text, units[unit]);
	assert(parse_bytes(text, &value) == (bytes <= UINT32_MAX));
	assert(bytes > UINT32_MAX || value == bytes);
}

static void make_field(char *text)
{
	static const char * const separators[] = { "", ":", "-" };
	bool is_mac = below(2);
	const char *separator = separators[is_mac ? below(3) : 0];
	size_t size = is_mac ? MAC_SIZE : 1 + below(OTP_SIZE + 8);
	uint32_t offset = any_number();
	uint8_t data[OTP_SIZE + 8];
	struct field field;
	char *end = text;

	end += sprintf(end, "%u=%s:", offset, is_mac ? "mac" : "hex");
	for (size_t i = 0; i < size; i++) {
		data[i] = is_mac && !i ? 2 + 2 * below(127) : below(256);
		end += sprintf(end, below(2) ? "%s%02x" : "%s%02X", i ? separator : "", data[i]);
	}

	assert(!parse_field(text, &field) == (size <= OTP_SIZE));
	assert(size > OTP_SIZE ||
	       (field.offset == offset && field.size == size && !memcmp(field.data, data, size)));
}

static void make_text_field(char *text)
{
	size_t size = 1 + below(OTP_SIZE + 8);
	char *value = stpcpy(text, "16=text:");
	struct field field;

	for (size_t i = 0; i < size; i++)
		value[i] = i && i < size - 1 ? ' ' + below(95) : '!' + below(94);
	value[size] = '\0';

	assert(!parse_field(text, &field) == (size <= OTP_SIZE));
	assert(size > OTP_SIZE || (field.size == size && !memcmp(field.data, value, size)));
}

static void make_mask(char *text)
{
	unsigned int count, words = 1 + below(MAX_SECTORS / 32), bit = below(32 * words);
	struct sectors set;
	char *end = text;

	for (unsigned int word = words; word--;)
		end += sprintf(end, "%08x%s", word == bit / 32 ? 1U << bit % 32 : 0,
			       word ? "," : "");

	assert(parse_mask(text, &set, &count) && count == 32 * words);
	assert(set.has[bit] && sectors_count(&set, (struct range) { 0, MAX_SECTORS }) == 1);
}

static void damage(char *text)
{
	static const char telling[] = "0x:-=,#/ \t\nKMfF9{}";
	size_t size = strlen(text), at = below(size + 1), more = below(300);

	switch (below(4)) {
	case 0:
		text[at] = '\0';
		break;
	case 1:
		if (at < size)
			text[at] = below(2) ? telling[below(sizeof(telling))] : (char)below(256);
		break;
	case 2:
		if (at < size)
			memmove(text + at, text + at + 1, size - at);
		break;
	default:
		memmove(text + at + more, text + at, size - at + 1);
		memset(text + at, telling[below(sizeof(telling) - 1)], more);
	}
}

/* In memory of just its size, so that one byte too far is seen. */
static void parse_every_way(const char *damaged)
{
	char *text = strdup(damaged);
	struct sectors set;
	struct field field;
	unsigned int count;
	uint32_t value;

	parse_bytes(text, &value);
	if (!parse_field(text, &field))
		assert(field.size <= OTP_SIZE && (field.size || field.kind == FIELD_FILE));
	if (parse_mask(text, &set, &count))
		assert(count <= MAX_SECTORS);
	text_file_flaw((uint8_t *)text, strlen(text));
	free(text);
}

/* Every byte that is not blank is in one record. */
static void print_records(void)
{
	static const uint8_t telling[] = {
		0xff, 0xff, '"', '\\', 0xc3, 0xa9, 0xe2, 0xed, 0xf0, 0xf4, 0x80, 0x9f, 0xa0
	};
	struct otp_region region = { .size = 1 + below(40) };
	size_t size, offset = 0, end = 0;
	uint8_t *record;

	for (size_t i = 0; i < region.size; i++)
		region.data[i] = below(4) ? telling[below(sizeof(telling))] : below(256);

	for (; (size = otp_next_record(&region, &offset)); offset = end) {
		assert(is_blank(region.data + end, offset - end));
		record = memcpy(malloc(size), region.data + offset, size);
		text_print_quoted(stdout, record, size);
		putchar('\n');
		free(record);
		end = offset + size;
	}
	assert(is_blank(region.data + end, region.size - end));
}

int main(int argc, char **argv)
{
	static void (* const makers[])(char *text) = {
		make_number, make_field, make_text_field, make_mask
	};
	char text[ROOM];

	assert(argc == 3);
	seed = strtoul(argv[1], NULL, 10);
	for (unsigned long round = strtoul(argv[2], NULL, 10); round; round--) {
		makers[round % 4](text);
		for (int i = 0; i < 4; i++) {
			damage(text);
			parse_every_way(text);
		}
		print_records();
	}

	return 0;
}

// SPDX-License-Identifier: GPL-2.0
/* Numbers, OTP fields and the driver's masks. */

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "parse.h"
#include "text.h"

/* Returns 16 if the character is not a digit. */
static unsigned int digit_value(char c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	c = tolower((unsigned char)c);

	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : 16;
}

static bool skip_0x(const char **text)
{
	if (strncasecmp(*text, "0x", 2))
		return false;

	*text += 2;
	return true;
}

/* Moves @text past the number, which is hexadecimal after 0x whatever the @base. */
static bool take_number(const char **text, unsigned int base, uint32_t *value)
{
	const char *digits;
	uint64_t sum = 0;

	if (skip_0x(text))
		base = 16;
	for (digits = *text; digit_value(**text) < base; ++*text) {
		sum = sum * base + digit_value(**text);
		if (sum > UINT32_MAX)
			return false;
	}

	*value = sum;
	return *text > digits;
}

/* A leading zero does not make the number octal. */
static bool take_bytes(const char **text, uint32_t *value)
{
	unsigned int shift;

	if (!take_number(text, 10, value))
		return false;

	switch (toupper((unsigned char)**text)) {
	case 'K':
		shift = 10;
		break;
	case 'M':
		shift = 20;
		break;
	default:
		return true;
	}

	*text += strncmp(*text + 1, "iB", 2) ? 1 : 3;
	if (*value > UINT32_MAX >> shift)
		return false;

	*value <<= shift;
	return true;
}

bool parse_bytes(const char *text, uint32_t *value)
{
	return take_bytes(&text, value) && !*text;
}

static bool take_hex_pair(const char **text, uint8_t *byte)
{
	const char *pair = *text;

	if (digit_value(pair[0]) > 15 || digit_value(pair[1]) > 15)
		return false;

	*byte = digit_value(pair[0]) << 4 | digit_value(pair[1]);
	*text += 2;
	return true;
}

static const char too_long[] = "it is longer than the OTP's 512 bytes";

static const char *parse_hex(const char *text, struct field *field)
{
	skip_0x(&text);
	do {
		if (field->size == OTP_SIZE)
			return too_long;
		if (!take_hex_pair(&text, &field->data[field->size++]))
			return "hex takes pairs of hexadecimal digits, such as 01ab";
	} while (*text);

	return NULL;
}

static const char *parse_mac(const char *text, struct field *field)
{
	static const char wrong[] =
		"a MAC address is six pairs of hexadecimal digits, such as 02:00:5e:10:20:30";
	char separator = 0;

	for (field->size = 0; field->size < MAC_SIZE; field->size++) {
		if (field->size == 1 && (*text == ':' || *text == '-'))
			separator = *text;
		if (separator && *text++ != separator)
			return wrong;
		if (!take_hex_pair(&text, &field->data[field->size]))
			return wrong;
	}

	if (*text)
		return wrong;
	if (*field->data & 1 || !memcmp(field->data, "\0\0\0\0\0", MAC_SIZE))
		return "no interface can take a multicast, broadcast or zero address" USE_HEX;

	return NULL;
}

static const char *parse_text(const char *text, struct field *field)
{
	size_t size = strlen(text);

	if (size > OTP_SIZE)
		return too_long;
	if (*text == ' ' || text[size - 1] == ' ')
		return "it begins or ends with a space" USE_HEX;

	memcpy(field->data, text, size);
	field->size = size;
	return NULL;
}

/* Returns a message that says what is wrong with the field, or NULL if it is valid. */
const char *parse_field(const char *argument, struct field *field)
{
	static const struct {
		const char *prefix;
		const char *(*parse)(const char *text, struct field *field);
	} kinds[] = {
		[FIELD_TEXT] = { "text:", parse_text },
		[FIELD_HEX] = { "hex:", parse_hex },
		[FIELD_MAC] = { "mac:", parse_mac },
		[FIELD_FILE] = { "file:", NULL },
	};
	const char *flaw = text_flaw(argument), *text = argument;

	*field = (struct field) { .argument = argument };
	/* A path may have any name, as it is not what gets burnt. */
	if (flaw && strncmp(argument + strcspn(argument, "="), "=file:", 6))
		return flaw;
	if (!take_bytes(&text, &field->offset) || *text++ != '=')
		return "write it as OFFSET=KIND:VALUE, such as 16=text:SN-000042";

	while (strncmp(text, kinds[field->kind].prefix, strlen(kinds[field->kind].prefix)))
		if (field->kind++ == FIELD_FILE)
			return "KIND is text, hex, mac or file, with a colon after it";

	field->value = text + strlen(kinds[field->kind].prefix);
	if (!*field->value)
		return "its value is empty";

	return field->kind == FIELD_FILE ? NULL : kinds[field->kind].parse(field->value, field);
}

/* @count is set to the number of bits in the mask. */
bool parse_mask(const char *text, struct sectors *set, unsigned int *count)
{
	size_t left = strlen(text);
	unsigned int digit;

	memset(set, 0, sizeof(*set));
	*count = 0;
	while (left--) {
		if (text[left] == ',')
			continue;

		digit = digit_value(text[left]);
		if (digit > 15 || *count == MAX_SECTORS)
			return false;
		for (unsigned int bit = 0; bit < 4; bit++)
			set->has[(*count)++] = digit >> bit & 1;
	}

	return *count;
}

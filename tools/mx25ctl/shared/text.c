// SPDX-License-Identifier: GPL-2.0
/* Labels and OTP records are any bytes, and must not garble a terminal or the JSON. */

#include <string.h>

#include "text.h"

/* Return the length of the UTF-8 character at @data, and set its code point; or return 0. */
static size_t decode(const uint8_t *data, size_t size, uint32_t *point)
{
	static const uint32_t least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t length = *data >= 0xf0 ? 4 : *data >= 0xe0 ? 3 : 2;
	uint32_t code = *data & 0x7f >> length;

	*point = *data;
	if (*data < 0xc0)
		return *data < 0x80;
	if (*data > 0xf4 || length > size)
		return 0;

	for (size_t i = 1; i < length; i++) {
		if ((data[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (data[i] & 0x3f);
	}

	if (code < least[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return 0;

	*point = code;
	return length;
}

static bool is_control(uint32_t point)
{
	return point < ' ' || (point >= 0x7f && point < 0xa0);
}

/* The length of the printable UTF-8 character at @data, or 0. */
static size_t printable_length(const uint8_t *data, size_t size)
{
	uint32_t point;
	size_t length = decode(data, size, &point);

	return is_control(point) ? 0 : length;
}

/* What spreadsheets, editors and web pages slip into text. The first row that matches counts. */
static const char *invisible_name(uint32_t point)
{
	static const struct { uint32_t first, last; const char *name; } kinds[] = {
		{ 0xfeff, 0xfeff, "a byte-order mark" },
		{ 0x00a0, 0x00a0, "a no-break space" },
		{ 0x202f, 0x202f, "a no-break space" },
		{ 0x00ad, 0x00ad, "a soft hyphen" },
		{ 0x200b, 0x200d, "a zero-width character" },
		{ 0x2000, 0x200a, "a typographic space" },
		{ 0x205f, 0x205f, "a typographic space" },
		{ 0x1680, 0x1680, "a typographic space" },
		{ 0x3000, 0x3000, "a typographic space" },
		{ 0x034f, 0x034f, "a formatting character" },
		{ 0x061c, 0x061c, "a formatting character" },
		{ 0x180b, 0x180f, "a formatting character" },
		{ 0x200e, 0x200f, "a formatting character" },
		{ 0x2028, 0x202e, "a formatting character" },
		{ 0x2060, 0x206f, "a formatting character" },
		{ 0xfe00, 0xfe0f, "a formatting character" },
		{ 0xfff9, 0xfffb, "a formatting character" },
		{ 0xe0000, 0xe0fff, "a formatting character" },
		{ 0x115f, 0x1160, "a filler" },
		{ 0x3164, 0x3164, "a filler" },
		{ 0xffa0, 0xffa0, "a filler" },
	};

	for (size_t i = 0; i < sizeof(kinds) / sizeof(*kinds); i++)
		if (point >= kinds[i].first && point <= kinds[i].last)
			return kinds[i].name;

	return is_control(point) ? "a control character" : NULL;
}

/*
 * Returns a message that names the first invisible character, or NULL if there is none. A byte
 * that is not UTF-8 is taken for Latin-1, and FFh for the byte-order mark of UTF-16.
 */
const char *text_name_invisible(const char *text)
{
	const uint8_t *data = (const uint8_t *)text;
	static char message[112];
	const char *name;
	uint32_t point;
	size_t length;

	for (size_t left = strlen(text); left; data += length, left -= length) {
		length = decode(data, left, &point) ?: 1;
		if (*data == 0xff)
			point = 0xfeff;
		name = invisible_name(point);
		if (!name)
			continue;

		snprintf(message, sizeof(message),
			 "it holds %s (U+%04X), which cannot be seen; if intended, use hex or file",
			 name, point);
		return message;
	}

	return NULL;
}

bool text_is_printable(const uint8_t *data, size_t size)
{
	size_t length;

	while (size && (length = printable_length(data, size))) {
		data += length;
		size -= length;
	}

	return !size;
}

void text_print_hex(FILE *to, const uint8_t *data, size_t size)
{
	while (size--)
		fprintf(to, "%02x", *data++);
}

/* Print a JSON string. A byte that is not printable UTF-8 is escaped as that code point. */
void text_print_quoted(FILE *to, const uint8_t *data, size_t size)
{
	size_t length;

	fputc('"', to);
	for (size_t at = 0; at < size; at += length ?: 1) {
		length = printable_length(data + at, size - at);
		if (!length)
			fprintf(to, "\\u%04x", data[at]);
		else if (data[at] == '"' || data[at] == '\\')
			fprintf(to, "\\%c", data[at]);
		else
			fwrite(data + at, 1, length, to);
	}
	fputc('"', to);
}

/* Print KIND:VALUE, in the form that provision accepts. */
void text_print_value(FILE *to, const uint8_t *data, size_t size)
{
	if (text_is_printable(data, size)) {
		fprintf(to, "text:%.*s", (int)size, (const char *)data);
	} else {
		fputs("hex:", to);
		text_print_hex(to, data, size);
	}
}

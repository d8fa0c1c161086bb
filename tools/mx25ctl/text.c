// SPDX-License-Identifier: GPL-2.0
/* Labels and OTP records are any bytes, and must not garble a terminal or the JSON. */

#include "text.h"

/* The length of the printable UTF-8 character at @data, or 0. */
static size_t printable_length(const uint8_t *data, size_t size)
{
	static const uint32_t least[] = { [2] = 0xa0, [3] = 0x800, [4] = 0x10000 };
	size_t length = *data >= 0xf0 ? 4 : *data >= 0xe0 ? 3 : 2;
	uint32_t code = *data & 0x7f >> length;

	if (*data < 0xc0)
		return *data >= ' ' && *data < 0x7f;
	if (*data > 0xf4 || length > size)
		return 0;

	for (size_t i = 1; i < length; i++) {
		if ((data[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (data[i] & 0x3f);
	}

	if (code < least[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return 0;

	return length;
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

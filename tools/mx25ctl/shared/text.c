// SPDX-License-Identifier: GPL-2.0
/* What editors and spreadsheets add to text must not be burnt, nor garble a terminal or JSON. */

#include <ctype.h>
#include <string.h>

#include "text.h"

bool text_is_printable(const uint8_t *data, size_t size)
{
	while (size && isprint(data[size - 1]))
		size--;

	return !size;
}

/* Returns the length of the byte-order mark of UTF-8 or UTF-16 at @data, or 0. */
static size_t mark_length(const void *data, size_t size)
{
	if (size >= 3 && !memcmp(data, "\xef\xbb\xbf", 3))
		return 3;

	return size >= 2 && (!memcmp(data, "\xff\xfe", 2) || !memcmp(data, "\xfe\xff", 2)) ? 2 : 0;
}

/* Returns a message that names the first thing that is not text, or NULL. */
const char *text_flaw(const char *text)
{
	while (isprint((unsigned char)*text))
		text++;

	if (!*text)
		return NULL;
	if (mark_length(text, strlen(text)))
		return "it holds a byte-order mark" USE_HEX;
	if (*text == '\r' || *text == '\n')
		return "it holds a line end" USE_HEX;
	if (*text & 0x80)
		return "it holds a character that is not ASCII, and may be invisible" USE_HEX;

	return "it holds a control character" USE_HEX;
}

/* Returns a message if a file is one line of text with what an editor has added, or else NULL. */
const char *text_file_flaw(const uint8_t *data, size_t size)
{
	size_t mark = mark_length(data, size);
	bool line_end = false, begun = false, ended = false;

	for (size_t i = mark; i < size; i++) {
		if (data[i] == '\r' || data[i] == '\n') {
			line_end = true;
			ended = begun;
		} else if (isblank(data[i])) {
			continue;
		} else if (isprint(data[i]) && !ended) {
			begun = true;
		} else if (data[i] || mark != 2) {
			return NULL;
		}
	}

	if (mark)
		return "it is text with a byte-order mark" USE_HEX;
	if (line_end)
		return "it is text with a line end" USE_HEX;
	if (size && (isblank(data[0]) || isblank(data[size - 1])))
		return "it is text with a space at an end" USE_HEX;

	return NULL;
}

void text_print_hex(FILE *to, const uint8_t *data, size_t size)
{
	while (size--)
		fprintf(to, "%02x", *data++);
}

/* Print a JSON string. A byte that is not text is escaped as the code point of that number. */
void text_print_quoted(FILE *to, const uint8_t *data, size_t size)
{
	fputc('"', to);
	for (; size--; data++) {
		if (*data == '"' || *data == '\\')
			fputc('\\', to);
		if (isprint(*data))
			fputc(*data, to);
		else
			fprintf(to, "\\u%04x", *data);
	}
	fputc('"', to);
}

/* Print KIND:VALUE, in the form that provision accepts. */
void text_print_value(FILE *to, const uint8_t *data, size_t size)
{
	if (text_is_printable(data, size) && *data != ' ' && data[size - 1] != ' ') {
		fprintf(to, "text:%.*s", (int)size, (const char *)data);
	} else {
		fputs("hex:", to);
		text_print_hex(to, data, size);
	}
}

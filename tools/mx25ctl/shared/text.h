/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes that may or may not be text. Text is printable ASCII. */
#ifndef MX25CTL_TEXT_H
#define MX25CTL_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define USE_HEX	"; if those bytes are meant, give them as hex:"

bool text_is_printable(const uint8_t *data, size_t size);
const char *text_flaw(const char *text);
const char *text_file_flaw(const uint8_t *data, size_t size);
void text_print_hex(FILE *to, const uint8_t *data, size_t size);
void text_print_quoted(FILE *to, const uint8_t *data, size_t size);
void text_print_value(FILE *to, const uint8_t *data, size_t size);

#endif

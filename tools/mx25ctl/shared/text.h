/* SPDX-License-Identifier: GPL-2.0 */
/* Printing bytes that may or may not be text. */
#ifndef MX25CTL_TEXT_H
#define MX25CTL_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

bool text_is_printable(const uint8_t *data, size_t size);
const char *text_name_invisible(const char *text);
void text_print_hex(FILE *to, const uint8_t *data, size_t size);
void text_print_quoted(FILE *to, const uint8_t *data, size_t size);
void text_print_value(FILE *to, const uint8_t *data, size_t size);

#endif

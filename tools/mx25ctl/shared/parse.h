/* SPDX-License-Identifier: GPL-2.0 */
/* Text from users and from sysfs. Nothing here does input or output, or exits. */
#ifndef MX25CTL_PARSE_H
#define MX25CTL_PARSE_H

#include <stddef.h>

#include "sectors.h"

#define OTP_SIZE	512U
#define MAC_SIZE	6U

enum field_kind { FIELD_TEXT, FIELD_HEX, FIELD_MAC, FIELD_FILE };

/* A piece of the OTP. A file is named by @value, and is yet to be read. */
struct field {
	const char *argument;
	const char *value;
	enum field_kind kind;
	uint32_t offset;
	size_t size;
	uint8_t data[OTP_SIZE];
};

bool parse_bytes(const char *text, uint32_t *value);
const char *parse_field(const char *argument, struct field *field);
bool parse_mask(const char *text, struct sectors *set, unsigned int *count);

#endif

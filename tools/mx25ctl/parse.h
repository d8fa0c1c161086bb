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

/* A line of fw_env.config. */
struct env_copy {
	char device[256];
	uint32_t offset;
	uint32_t size;
	uint32_t sector_size;	/* 0 for the erase size */
	bool no_locking;	/* for a libubootenv that knows this column */
};

enum env_line { ENV_NOTHING, ENV_COPY, ENV_MALFORMED };

bool parse_bytes(const char *text, uint32_t *value);
const char *parse_field(const char *argument, struct field *field);
bool parse_mask(const char *text, struct sectors *set, unsigned int *count);
enum env_line parse_env_line(const char *line, struct env_copy *copy);

#endif

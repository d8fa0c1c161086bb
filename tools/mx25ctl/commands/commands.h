/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. Each returns only if it has succeeded. */
#ifndef MX25CTL_COMMANDS_H
#define MX25CTL_COMMANDS_H

enum {
	OPTION_JSON = 1 << 0,
	OPTION_CHECK = 1 << 1,
	OPTION_UNLOCK = 1 << 2,
	OPTION_FORCE = 1 << 3,
	OPTION_NEW = 1 << 4,
	OPTION_WRITE_LAST = 1 << 5,
	OPTION_DRY_RUN = 1 << 6,
	OPTION_LOCK = 1 << 7,
	OPTION_FINISH = 1 << 8,
	OPTION_IRREVERSIBLE = 1 << 9,
	OPTION_WP_PIN = 1 << 10,
	OPTION_BOOT_LOADER_UNLOCKS = 1 << 11,
	OPTION_CHIP = 1 << 12,
	OPTION_ERASE_REST = 1 << 13,
	OPTION_SHOW_OTP = 1 << 14,
};

struct request {
	unsigned int flags;
	const char *value;	/* of --write-last, the only option that takes one */
	int count;
	char **operands;
};

void command_status(const struct request *request);
void command_lock(const struct request *request);
void command_unlock(const struct request *request);
void command_update(const struct request *request);
void command_verify(const struct request *request);
void command_backup(const struct request *request);
void command_provision(const struct request *request);
void command_seal(const struct request *request);
void command_check_unused(const struct request *request);

#endif

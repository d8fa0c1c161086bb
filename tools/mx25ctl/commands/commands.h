/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. Each gets its operands, and returns only if it has succeeded. */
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
};

struct options {
	unsigned int flags;
	const char *value;	/* of --write-last, the only option that takes one */
};

void command_status(const struct options *options, int count, char **operands);
void command_lock(const struct options *options, int count, char **operands);
void command_unlock(const struct options *options, int count, char **operands);
void command_update(const struct options *options, int count, char **operands);
void command_verify(const struct options *options, int count, char **operands);
void command_backup(const struct options *options, int count, char **operands);
void command_provision(const struct options *options, int count, char **operands);
void command_seal(const struct options *options, int count, char **operands);

/* The Makefile defines this, from the project's file VERSION. */
extern const char mx25ctl_version[];

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* The commands. Each gets its operands, and returns only if it has succeeded. */
#ifndef MX25CTL_COMMANDS_H
#define MX25CTL_COMMANDS_H

#define OPTION_JSON	0x01
#define OPTION_UNLOCK	0x02
#define OPTION_FORCE	0x04
#define OPTION_LOCK	0x08
#define OPTION_DRY_RUN	0x10

void command_status(unsigned int options, int count, char **operands);
void command_lock(unsigned int options, int count, char **operands);
void command_unlock(unsigned int options, int count, char **operands);
void command_update(unsigned int options, int count, char **operands);
void command_provision(unsigned int options, int count, char **operands);

/* The Makefile defines this, from the project's file VERSION. */
extern const char mx25ctl_version[];

#endif

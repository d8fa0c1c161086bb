/* SPDX-License-Identifier: GPL-2.0 */
/* What the user is told on the standard error, and the exit statuses. */
#ifndef MX25CTL_MESSAGE_H
#define MX25CTL_MESSAGE_H

#include <err.h>
#include <stdlib.h>

#define EXIT_USAGE	2
#define U_BOOT_PAGE	"Documentation/locking.md of spi-nor-mx25"

#define note(...)	(progress_end(), warnx(__VA_ARGS__))
#define fail(...)	(progress_end(), errx(EXIT_FAILURE, __VA_ARGS__))
#define misuse(...)	errx(EXIT_USAGE, __VA_ARGS__)

/* The Makefile defines this, from the project's file VERSION. */
extern const char mx25ctl_version[];

void progress(const char *doing, unsigned int done, unsigned int total);
void progress_end(void);
const char *explain(int error);
void *resize(void *memory, size_t count, size_t size);

#endif

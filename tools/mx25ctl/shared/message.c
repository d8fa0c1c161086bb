// SPDX-License-Identifier: GPL-2.0
/* The progress line, and what to do about an error. */

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "message.h"

static const char *shown_doing;
static unsigned int shown_percent;

/* Progress is shown only on a terminal, and only when it has changed. */
void progress(const char *doing, unsigned int done, unsigned int total)
{
	unsigned int percent = total ? 100 * done / total : 100;

	if ((doing == shown_doing && percent == shown_percent) || !isatty(STDERR_FILENO))
		return;

	fprintf(stderr, "\r%-9s %3u%%", doing, percent);
	shown_doing = doing;
	shown_percent = percent;
}

void progress_end(void)
{
	int saved = errno;

	if (shown_doing)
		fprintf(stderr, "\r%14s\r", "");
	shown_doing = NULL;
	errno = saved;
}

/* Say what an errno from an MTD device means, and what to do about it. */
const char *explain(int error)
{
	switch (error) {
	case EACCES:
		return "permission denied; run this as root";
	case EPERM:
		return "the status register is frozen by SRWD; drive WP# high";
	case EROFS:
		return "it is locked";
	case EIO:
		return "the chip failed or does not answer; dmesg says more";
	case ETIMEDOUT:
		return "the chip stays busy or has stopped answering; check its power";
	case ENODEV:
		return "the driver has been unbound from the chip";
	case ESHUTDOWN:
		return "the system is shutting down";
	default:
		return strerror(error);
	}
}

void *resize(void *memory, size_t count, size_t size)
{
	memory = realloc(memory, count * size);
	if (!memory)
		fail("out of memory");

	return memory;
}

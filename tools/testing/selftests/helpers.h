/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the selftests' programs. */
#ifndef HELPERS_H
#define HELPERS_H

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static inline int open_mtd(const char *path, struct mtd_info_user *info)
{
	int fd = open(path, O_RDWR);

	if (fd < 0 || ioctl(fd, MEMGETINFO, info))
		err(1, "%s", path);

	return fd;
}

/* MEMERASE, MEMLOCK, MEMUNLOCK or MEMISLOCKED. */
static inline int on_range(int fd, unsigned long request, uint32_t start, uint32_t length)
{
	struct erase_info_user range = { start, length };

	return ioctl(fd, request, &range);
}

static inline void *allocate(size_t size)
{
	void *memory = malloc(size);

	if (!memory)
		err(1, "malloc");

	return memory;
}

/* The same seed gives the same bytes. */
static inline void fill(uint8_t *buf, size_t len, unsigned int seed)
{
	while (len--)
		*buf++ = rand_r(&seed) >> 8;
}

#endif

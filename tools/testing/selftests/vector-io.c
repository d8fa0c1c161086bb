// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: vector-io read|write DEVICE SIZE
 * Moves SIZE bytes between the device and the standard output or input as a C++ stream does:
 * by readv() or writev() of a small buffer and all the rest, going on after a short count.
 */

#include <sys/param.h>
#include <sys/uio.h>

#include "helpers.h"

#define BUFFER_SIZE	256

int main(int argc, char **argv)
{
	struct mtd_info_user info;
	struct iovec pieces[2];
	size_t size, first;
	ssize_t moved;
	uint8_t *data;
	bool writes;
	int fd;

	if (argc != 4)
		errx(2, "usage: vector-io read|write DEVICE SIZE");

	writes = !strcmp(argv[1], "write");
	fd = open_mtd(argv[2], &info);
	size = strtoul(argv[3], NULL, 0);
	data = allocate(size);
	if (writes && fread(data, 1, size, stdin) != size)
		errx(1, "the input is too short");

	for (size_t done = 0; done < size; done += moved) {
		first = MIN(size - done, BUFFER_SIZE);
		pieces[0] = (struct iovec) { data + done, first };
		pieces[1] = (struct iovec) { data + done + first, size - done - first };
		moved = writes ? writev(fd, pieces, 2) : readv(fd, pieces, 2);
		if (moved <= 0)
			err(1, "%s after %zu bytes", argv[1], done);
	}

	return !writes && fwrite(data, 1, size, stdout) != size;
}

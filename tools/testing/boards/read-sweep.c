// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: read-sweep DEVICE FILE
 * The device begins with the file. Reads pieces of it at every alignment, from one byte
 * to over 64 KiB, and fails at the first that differs.
 */

#include "../selftests/helpers.h"

#define LONGEST		70001
/* Past the end of a page and of a block, for all but the shortest reads. */
#define FIRST_OFFSET	0xfffa
#define OFFSETS		9
/* A longer read is tried at every third offset only. */
#define SHORT		1100

static const size_t lengths[] = {
	1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 63, 64, 65, 255, 256, 257, 511, 1023, 1024, 1025,
	4095, 4096, 12289, 65536, LONGEST, 0
};

int main(int argc, char **argv)
{
	static uint8_t wanted[FIRST_OFFSET + OFFSETS + LONGEST], found[LONGEST];
	const size_t *len;
	int device, file;
	off_t offset;

	if (argc != 3)
		errx(2, "usage: read-sweep DEVICE FILE");

	device = open(argv[1], O_RDONLY);
	if (device < 0)
		err(1, "%s", argv[1]);
	file = open(argv[2], O_RDONLY);
	if (file < 0 || read(file, wanted, sizeof(wanted)) != sizeof(wanted))
		errx(1, "cannot read %zu bytes of %s", sizeof(wanted), argv[2]);

	for (len = lengths; *len; len++) {
		for (offset = FIRST_OFFSET; offset < FIRST_OFFSET + OFFSETS;
		     offset += *len > SHORT ? 3 : 1) {
			if (pread(device, found, *len, offset) != (ssize_t)*len)
				err(1, "%zu bytes at %#lx", *len, (long)offset);
			if (memcmp(found, wanted + offset, *len))
				errx(1, "%zu bytes at %#lx differ", *len, (long)offset);
		}
	}

	return 0;
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: block-update DEVICE <IMAGE
 * Writes an image with the calls that swupdate makes: for each erase block,
 * is-locked, unlock, erase and write, giving up at the first error.
 */

#include "helpers.h"

int main(int argc, char **argv)
{
	struct mtd_info_user info;
	uint32_t offset = 0;
	uint8_t *block;
	int fd, locked;
	size_t len;

	if (argc != 2)
		errx(2, "usage: block-update DEVICE <IMAGE");

	fd = open_mtd(argv[1], &info);
	block = allocate(info.erasesize);
	while ((len = fread(block, 1, info.erasesize, stdin))) {
		locked = on_range(fd, MEMISLOCKED, offset, info.erasesize);
		if (locked < 0 || (locked && on_range(fd, MEMUNLOCK, offset, info.erasesize)))
			err(1, "unlock at %#x", offset);
		if (on_range(fd, MEMERASE, offset, info.erasesize))
			err(1, "erase at %#x", offset);
		if (pwrite(fd, block, len, offset) != (ssize_t)len)
			err(1, "write at %#x", offset);
		offset += info.erasesize;
	}

	return 0;
}

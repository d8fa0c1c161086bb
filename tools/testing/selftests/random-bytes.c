// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: random-bytes SEED SIZE
 * Prints bytes that look random, and are the same for the same word as seed.
 */

#include "helpers.h"

int main(int argc, char **argv)
{
	unsigned int seed = 0;
	const char *letter;
	uint8_t *buf;
	size_t size;

	if (argc != 3)
		errx(2, "usage: random-bytes SEED SIZE");

	for (letter = argv[1]; *letter; letter++)
		seed = seed * 31 + *letter;
	size = strtoul(argv[2], NULL, 0);
	buf = allocate(size);
	fill(buf, size, seed);

	return fwrite(buf, 1, size, stdout) != size;
}

// SPDX-License-Identifier: GPL-2.0
/* The command verify. It only reads, so it also suits partitions that are read-only or in use. */

#include <fcntl.h>
#include <stdio.h>
#include <sys/param.h>

#include "commands.h"
#include "image.h"
#include "message.h"

/* Differences that are less than a sector apart make one range. @end is 0 until there is one. */
struct difference {
	uint32_t start;
	uint32_t end;
};

static void print_difference(struct difference difference)
{
	progress_end();
	if (difference.end)
		printf("0x%06x-0x%06x differs\n", difference.start, difference.end - 1);
}

static void note_difference(struct difference *difference, uint32_t offset)
{
	if (!difference->end || offset - difference->end >= SECTOR_SIZE) {
		print_difference(*difference);
		difference->start = offset;
	}
	difference->end = offset + 1;
}

void command_verify(const struct options *options, int count, char **operands)
{
	static uint8_t wanted[READ_SIZE], found[READ_SIZE];
	struct difference difference = {};
	const struct partition *partition;
	struct image image;
	uint32_t size;
	int flash;

	(void)options;
	(void)count;
	partitions_scan();
	partition = partition_find(operands[0], ANY_NOR);
	image_open(&image, operands[1], partition);
	flash = partition_open(partition, O_RDONLY);
	partition_wait_for_chip(partition);

	for (uint32_t start = 0; start < image.size; start += size) {
		progress("comparing", start / READ_SIZE, howmany(image.size, READ_SIZE));
		size = MIN(image.size - start, READ_SIZE);
		image_read(&image, wanted, start, size);
		partition_read(partition, flash, found, start, size);
		for (uint32_t i = 0; i < size; i++)
			if (found[i] != wanted[i])
				note_difference(&difference, start + i);
	}

	image_check_unchanged(&image);
	print_difference(difference);
	fflush(stdout);
	if (difference.end)
		fail("%s does not hold %s; the offsets are from its start", partition->label,
		     image.path);
	printf("%s holds %s\n", partition->label, image.path);
}

// SPDX-License-Identifier: GPL-2.0
/* The command verify. It only reads, so it also suits partitions that are read-only or in use. */

#include <fcntl.h>
#include <stdio.h>
#include <sys/param.h>

#include "../shared/image.h"
#include "../shared/message.h"
#include "commands.h"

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

void command_verify(const struct request *request)
{
	static uint8_t wanted[READ_SIZE], found[READ_SIZE];
	struct difference difference = {};
	struct image image;
	uint32_t size, end;

	area_open(partition_find(request->operands[0], ANY_NOR), request->flags & OPTION_CHIP,
		  O_RDONLY);
	image_open(&image, request->operands[1]);
	end = request->flags & OPTION_ERASE_REST ? area.size : image.size;

	for (uint32_t start = 0; start < end; start += size) {
		progress("comparing", start / READ_SIZE, howmany(end, READ_SIZE));
		size = MIN(end - start, READ_SIZE);
		image_read(&image, wanted, start, size);
		area_read(found, start, size);
		for (uint32_t i = 0; i < size; i++)
			if (found[i] != wanted[i])
				note_difference(&difference, start + i);
	}

	image_check_unchanged(&image);
	print_difference(difference);
	fflush(stdout);
	if (difference.end)
		fail("%s does not hold %s; the offsets are from its start", area.label, image.path);
	image_check_rest(&image, end);
	printf("%s holds %s\n", area.label, image.path);
}

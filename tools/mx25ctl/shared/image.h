/* SPDX-License-Identifier: GPL-2.0 */
/* The image file of an update or a verification. It is read in pieces, more than once. */
#ifndef MX25CTL_IMAGE_H
#define MX25CTL_IMAGE_H

#include <sys/stat.h>

#include "area.h"

struct image {
	const char *path;
	uint32_t size;
	int fd;
	struct stat info;
};

void image_open(struct image *image, const char *path);
void image_read(const struct image *image, uint8_t *data, uint32_t offset, uint32_t size);
void image_check_unchanged(const struct image *image);
void image_check_rest(const struct image *image, uint32_t start);

#endif

// SPDX-License-Identifier: GPL-2.0
/* Reading an image file. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "image.h"
#include "message.h"

void image_open(struct image *image, const char *path, const struct partition *partition)
{
	image->path = path;
	/* Without O_NONBLOCK, a named pipe would hang here. */
	image->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (image->fd < 0 || fstat(image->fd, &image->info))
		fail("cannot read %s: %s", path, strerror(errno));
	if (!S_ISREG(image->info.st_mode))
		fail("%s is no regular file; the image is read more than once, so save it first",
		     path);
	if (!image->info.st_size)
		fail("%s is empty; to erase a partition, use flash_erase", path);
	if (image->info.st_size > partition->size)
		fail("%s has %lld bytes, and %s holds only %u", path,
		     (long long)image->info.st_size, partition->label, partition->size);
	image->size = image->info.st_size;
}

/* Whatever lies past the image's end reads as FFh. */
void image_read(const struct image *image, uint8_t *data, uint32_t offset, uint32_t size)
{
	uint32_t end = offset + size < image->size ? offset + size : image->size;
	ssize_t got;

	memset(data, 0xff, size);
	for (uint32_t at = offset; at < end; at += got) {
		got = pread(image->fd, data + (at - offset), end - at, at);
		if (got <= 0)
			fail("cannot read %s: %s", image->path,
			     got ? strerror(errno) : "it ends early");
	}
}

void image_check_unchanged(const struct image *image)
{
	struct stat now;

	if (fstat(image->fd, &now) || now.st_size != image->info.st_size ||
	    now.st_mtim.tv_sec != image->info.st_mtim.tv_sec ||
	    now.st_mtim.tv_nsec != image->info.st_mtim.tv_nsec)
		fail("%s has changed meanwhile", image->path);
}

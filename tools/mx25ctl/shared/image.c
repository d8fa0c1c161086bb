// SPDX-License-Identifier: GPL-2.0
/* Reading an image file. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "image.h"
#include "message.h"

void image_open(struct image *image, const char *path)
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
	if (image->info.st_size > area.size)
		fail("%s has %lld bytes, and %s holds only %u", path,
		     (long long)image->info.st_size, area.label, area.size);
	image->size = image->info.st_size;

	for (uint32_t end, start = 0; start < image->size; start = end) {
		end = image->size;
		if (!area_source(start, &end))
			note("warning: 0x%06x-0x%06x is in no partition, and is taken to be blank",
			     start, end - 1);
	}
}

/* Whatever lies past the image's end reads as FFh. */
void image_read(const struct image *image, uint8_t *data, uint32_t offset, uint32_t size)
{
	uint32_t end = MIN(offset + size, image->size);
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

/* Returns the name of the kind of volume whose header is at @offset, or NULL. */
static const char *volume_at(const struct image *image, uint32_t offset)
{
	uint8_t head[4];

	image_read(image, head, offset, sizeof(head));
	if (!memcmp(head, "UBI#", 4))
		return "UBI";

	/* The magic number and a node's type, in either byte order. */
	if (!memcmp(head, "\x85\x19", 2) && head[2] < 0x10 && (head[3] & 0x3f) == 0x20)
		return "JFFS2";

	return !memcmp(head, "\x19\x85", 2) && head[3] < 0x10 && (head[2] & 0x3f) == 0x20 ?
	       "JFFS2" : NULL;
}

static void require_blank(const struct image *image, const char *volume, uint32_t start,
			  uint32_t end)
{
	static uint8_t found[READ_SIZE];

	for (uint32_t size; volume && start < end; start += size) {
		size = MIN(end - start, sizeof(found));
		area_read(found, start, size);
		if (!is_blank(found, size))
			fail("%s ends in a %s volume, which would take in the old data behind it\n"
			     "'mx25ctl update --erase-rest' erases that data", image->path, volume);
	}
}

/* UBI and JFFS2 take all of their partition. Fail unless that is blank from @start on. */
void image_check_rest(const struct image *image, uint32_t start)
{
	uint32_t offset, last_block = (image->size - 1) / BLOCK_SIZE * BLOCK_SIZE;
	const struct partition *partition = NULL;
	const char *volume;

	while ((partition = partition_next(partition, area.chip))) {
		offset = partition->offset - area.offset;
		if (partition->offset < area.offset || offset >= image->size)
			continue;

		/* The volume may follow a kernel, in a partition that Linux splits later. */
		volume = volume_at(image, offset);
		if (!volume && partition->depth && last_block > offset)
			volume = volume_at(image, last_block);
		require_blank(image, volume, start, MIN(offset + partition->size, area.size));
	}
}

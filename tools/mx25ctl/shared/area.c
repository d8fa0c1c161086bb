// SPDX-License-Identifier: GPL-2.0
/* Each request is divided among the partitions that hold its bytes. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "area.h"
#include "locks.h"
#include "message.h"
#include "sysfs.h"

/* No ioctl has these numbers. */
enum { READ, WRITE };

struct partition area;
/* The partition, unless the area is a whole chip. */
static const struct partition *only;
/* The area is a whole chip that has a partition table. */
static bool partitioned;
/* The open devices, by their MTD numbers. */
static int *fds;

/* A device for the whole chip would be a way around the partitions that are read-only. */
static bool may_write(const struct partition *partition)
{
	return partition && partition->writable && (partition->depth || !partitioned);
}

/* Controllers without SPI devices put the partitions of all their chips under one parent. */
static void require_one_chip(const struct partition *partition)
{
	const struct partition *other = partition;

	if (!strncmp(sysfs_read(area.chip, "modalias") ?: "", "spi:", 4))
		return;

	while ((other = partition_next(other, area.chip)))
		if (other->offset == partition->offset && other->depth == partition->depth)
			fail("cannot tell whether %s and %s are on one chip; take them one by one",
			     partition->label, other->label);
}

static void add(const struct partition *partition, int flags)
{
	fds = resize(fds, partition->number + 1, sizeof(*fds));
	fds[partition->number] = partition_open(partition, flags);
}

/* Another driver does not tell its chip's size, so that chip ends with its last partition. */
static void open_chip(int flags)
{
	const struct partition *partition = NULL;
	uint32_t size = area.ours ? locks_chip_sectors(area.chip) * SECTOR_SIZE : 0;

	while ((partition = partition_next(partition, area.chip)))
		partitioned |= partition->depth;

	area.block_size = area.ours ? SECTOR_SIZE : area.erase_size;
	while ((partition = partition_next(partition, area.chip))) {
		require_one_chip(partition);
		add(partition, may_write(partition) ? flags : O_RDONLY);
		size = MAX(size, partition->offset + partition->size);
		if (may_write(partition))
			area.block_size = MIN(area.block_size, partition->block_size);
	}

	area.label = "the chip";
	area.offset = 0;
	area.size = roundup(size, area.block_size);
	area.range = (struct range) { 0, howmany(area.size, SECTOR_SIZE) };
}

/* This also waits for other mx25ctl processes. @flags is O_RDONLY or O_RDWR. */
void area_open(const struct partition *partition, bool whole_chip, int flags)
{
	area = *partition;
	if (whole_chip) {
		open_chip(flags);
	} else {
		only = partition;
		add(partition, flags);
	}
	partition_wait_for_chip(partition, flags);
}

/*
 * Returns the partition that serves @offset, which is a writable one if possible, or NULL.
 * @end is brought down to where that changes.
 */
const struct partition *area_source(uint32_t offset, uint32_t *end)
{
	const struct partition *partition = NULL, *found = NULL;
	uint32_t next = *end;

	while (!only && (partition = partition_next(partition, area.chip))) {
		if (offset < partition->offset)
			next = MIN(next, partition->offset);
		else if (offset - partition->offset < partition->size && !may_write(found))
			found = partition;
	}
	if (!may_write(found))
		*end = next;
	if (found)
		*end = MIN(*end, found->offset + found->size);

	return only ?: found;
}

bool area_is_writable(uint32_t offset)
{
	uint32_t end = area.size;

	return may_write(area_source(offset, &end));
}

static int request_of(const struct partition *source, unsigned long request, uint8_t *data,
		      uint32_t offset, uint32_t size)
{
	struct erase_info_user bytes = { area.offset + offset - source->offset, size };
	int fd = fds[source->number];

	errno = EIO;
	if (request == READ)
		return pread(fd, data, size, bytes.start) == (ssize_t)size ? 0 : errno;
	if (request == WRITE)
		return pwrite(fd, data, size, bytes.start) == (ssize_t)size ? 0 : errno;

	return may_write(source) && ioctl(fd, request, &bytes) ? errno : 0;
}

/* Returns 0 or the first errno. A lock that fails does not keep the others from being tried. */
static int divide(unsigned long request, uint8_t *data, uint32_t offset, uint32_t size)
{
	const struct partition *source;
	int result, error = 0;

	for (uint32_t end, at = offset; at < offset + size; at = end) {
		end = offset + size;
		source = area_source(at, &end);
		result = source ? request_of(source, request, data, at, end - at) : 0;
		error = error ?: result;
		if (error && request != MEMLOCK)
			break;
		if (data)
			data += end - at;
	}

	return error;
}

/* What lies in no partition reads as blank. Returns 0 or an errno. */
int area_try_read(uint8_t *data, uint32_t offset, uint32_t size)
{
	return divide(READ, memset(data, 0xff, size), offset, size);
}

void area_read(uint8_t *data, uint32_t offset, uint32_t size)
{
	int error = area_try_read(data, offset, size);

	if (error)
		fail("cannot read %s at %#x: %s", area.label, offset, explain(error));
}

/* Returns 0 or an errno. */
int area_write(uint8_t *data, uint32_t offset, uint32_t size)
{
	return divide(WRITE, data, offset, size);
}

/* MEMERASE, MEMLOCK or MEMUNLOCK, on the bytes that are writable. Returns 0 or an errno. */
int area_ioctl(unsigned long request, uint32_t offset, uint32_t size)
{
	return divide(request, NULL, offset, size);
}

/* Ask whether the block at @offset is writable but for a lock. Returns 0 or an errno. */
int area_read_lock(uint32_t offset, bool *locked)
{
	uint32_t end = area.size;
	const struct partition *source = area_source(offset, &end);
	struct erase_info_user block = { .length = area.block_size };
	int answer = 0;

	if (may_write(source)) {
		block.start = area.offset + offset - source->offset;
		answer = ioctl(fds[source->number], MEMISLOCKED, &block);
	}
	*locked = answer > 0;

	return answer < 0 ? errno : 0;
}

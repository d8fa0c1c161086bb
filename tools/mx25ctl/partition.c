// SPDX-License-Identifier: GPL-2.0
/* Finding and opening MTD devices, and seeing who uses them. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <mtd/mtd-user.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "message.h"
#include "partition.h"
#include "sysfs.h"

#define MTD_CHAR_MAJOR	90
#define MTD_BLOCK_MAJOR	31

/* Partitions are sorted by their MTD numbers. */
static struct partition *partitions;
static size_t partition_count;

/* Partitions nest, and each gives its offset relative to its parent. */
static void find_chip(struct partition *partition, const char *link)
{
	char *slash, *text, *dir = realpath(link, NULL);
	char ours[PATH_MAX];
	uint64_t offset = 0;

	while (dir && (slash = strrchr(dir, '/'))) {
		snprintf(ours, sizeof(ours), "%s/mx25", dir);
		if (!access(ours, F_OK)) {
			partition->chip = dir;
			partition->offset = offset;
			return;
		}

		text = sysfs_read(dir, "offset");
		if (text)
			offset += strtoull(text, NULL, 10);
		free(text);
		*slash = '\0';
	}
	free(dir);
}

static void add_partition(const char *link)
{
	struct partition partition = { .label = sysfs_read(link, "name") };

	if (!partition.label)
		return;

	partition.number = strtoul(strrchr(link, '/') + strlen("/mtd"), NULL, 10);
	find_chip(&partition, link);
	if (partition.chip) {
		partition.size = sysfs_number(link, "size");
		partition.erase_size = sysfs_number(link, "erasesize");
		partition.writable = sysfs_number(link, "flags") & MTD_WRITEABLE;
		partition.range.first = partition.offset / SECTOR_SIZE;
		partition.range.end = (partition.offset + partition.size + SECTOR_SIZE - 1) /
				      SECTOR_SIZE;
	}

	/* The MTD core keeps a partition that lies outside its chip, but gives it size 0. */
	if (partition.chip && (!partition.size || partition.range.end > MAX_SECTORS))
		return;

	partitions = resize(partitions, partition_count + 1, sizeof(*partitions));
	partitions[partition_count++] = partition;
}

static int by_number(const void *a, const void *b)
{
	const struct partition *first = a, *second = b;

	return (first->number > second->number) - (first->number < second->number);
}

void partitions_scan(void)
{
	glob_t links;

	if (!glob("/sys/class/mtd/mtd*[0-9]", 0, NULL, &links)) {
		for (size_t i = 0; i < links.gl_pathc; i++)
			add_partition(links.gl_pathv[i]);
		globfree(&links);
	}

	if (partition_count)
		qsort(partitions, partition_count, sizeof(*partitions), by_number);
}

void partitions_require_chip(void)
{
	if (!partition_next(NULL, NULL))
		fail("no chip is driven by spi-nor-mx25 or its fixups; dmesg may say why");
}

/*
 * Returns the partition after @after, or the first if @after is NULL, or NULL at the end. Only
 * those on @chip count, or if that is NULL, those on any chip that the driver drives.
 */
const struct partition *partition_next(const struct partition *after, const char *chip)
{
	for (size_t i = after ? after - partitions + 1 : 0; i < partition_count; i++)
		if (partitions[i].chip && (!chip || !strcmp(partitions[i].chip, chip)))
			return &partitions[i];

	return NULL;
}

static const struct partition *partition_numbered(unsigned int number)
{
	for (size_t i = 0; i < partition_count; i++)
		if (partitions[i].number == number)
			return &partitions[i];

	return NULL;
}

/* This goes by the device number, so that links and other names work. */
const struct partition *partition_at_path(const char *path)
{
	struct stat info;

	if (stat(path, &info) || !S_ISCHR(info.st_mode) || major(info.st_rdev) != MTD_CHAR_MAJOR)
		return NULL;

	return partition_numbered(minor(info.st_rdev) / 2);
}

/* Other drivers' partitions are searched too, as the user may have meant one of them. */
const struct partition *partition_find(const char *name)
{
	const struct partition *found = *name == '/' ? partition_at_path(name) : NULL;
	bool by_path = found;
	char device[16];

	partitions_require_chip();
	for (size_t i = 0; !by_path && i < partition_count; i++) {
		snprintf(device, sizeof(device), "mtd%u", partitions[i].number);
		if (strcmp(name, device) && strcmp(name, partitions[i].label))
			continue;
		if (found)
			fail("'%s' names both /dev/mtd%u and /dev/mtd%u; give one of those", name,
			     found->number, partitions[i].number);
		found = &partitions[i];
	}

	if (!found)
		fail("there is no partition '%s'; 'mx25ctl status' lists them", name);
	if (!found->chip)
		fail("'%s' is not on a chip that spi-nor-mx25 or its fixups drive; use mtd-utils",
		     name);

	return found;
}

/* Returns a descriptor, or -1 with errno set. */
int partition_try_open(const struct partition *partition, int flags)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/mtd%u", partition->number);
	if (partition_at_path(path) != partition)
		snprintf(path, sizeof(path), "/dev/mtd/%u", partition->number);
	if (partition_at_path(path) == partition)
		return open(path, flags | O_CLOEXEC);

	errno = ENOENT;
	return -1;
}

int partition_open(const struct partition *partition, int flags)
{
	int fd;

	if (flags != O_RDONLY && !partition->writable)
		fail("%s is marked read-only; change the device tree, or use another partition",
		     partition->label);

	fd = partition_try_open(partition, flags);
	if (fd < 0)
		fail("cannot open /dev/mtd%u: %s", partition->number, explain(errno));

	return fd;
}

/* Lock out other mx25ctl processes until exit, so that none changes what this one checked. */
void partition_wait_for_chip(const struct partition *partition)
{
	int fd = partition_open(partition_next(NULL, partition->chip), O_RDONLY);

	if (!flock(fd, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK)
		return;

	note("waiting for another mx25ctl on this chip");
	flock(fd, LOCK_EX);
}

static bool is_attached_to_ubi(const struct partition *partition)
{
	bool attached = false;
	glob_t devices;
	char *text;

	if (glob("/sys/class/ubi/ubi*", 0, NULL, &devices))
		return false;

	for (size_t i = 0; i < devices.gl_pathc; i++) {
		text = sysfs_read(devices.gl_pathv[i], "mtd_num");
		attached |= text && strtoul(text, NULL, 10) == partition->number;
		free(text);
	}
	globfree(&devices);

	return attached;
}

/* A file system on an MTD device has the number of its block device. */
static bool is_mounted(const struct partition *partition, enum partition_use use)
{
	FILE *mounts = fopen("/proc/self/mountinfo", "re");
	char *line = NULL, *tail, options[3];
	unsigned int major, minor;
	bool mounted = false;
	size_t size = 0;

	if (!mounts)
		fail("cannot see what is mounted; mount /proc");

	while (getline(&line, &size, mounts) > 0) {
		if (sscanf(line, "%*u %*u %u:%u", &major, &minor) != 2 ||
		    major != MTD_BLOCK_MAJOR || minor != partition->number)
			continue;

		tail = strstr(line, " - ");
		mounted |= use == ANY_USE || !tail ||
			   sscanf(tail, " - %*s %*s %2s", options) != 1 || strcmp(options, "ro");
	}
	free(line);
	fclose(mounts);

	return mounted;
}

/* Fail if @range is in use, through this partition or any that overlaps it. */
void partition_refuse_use(const struct partition *partition, struct range range,
			  enum partition_use use)
{
	const struct partition *other = NULL;

	while ((other = partition_next(other, partition->chip))) {
		if (!range_overlaps(other->range, range))
			continue;
		if (is_attached_to_ubi(other))
			fail("%s (mtd%u) is attached to UBI; run 'ubidetach -m %u' first",
			     other->label, other->number, other->number);
		if (is_mounted(other, use))
			fail("%s (mtd%u) is mounted; unmount it first", other->label,
			     other->number);
	}
}

/* MEMERASE, MEMLOCK or MEMUNLOCK. Returns 0 or an errno. */
int partition_ioctl(const struct partition *partition, int fd, unsigned long request,
		    struct range range)
{
	struct erase_info_user bytes = {
		.start = range_start(range) - partition->offset,
		.length = range_size(range),
	};

	return ioctl(fd, request, &bytes) ? errno : 0;
}

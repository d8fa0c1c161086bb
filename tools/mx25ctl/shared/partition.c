// SPDX-License-Identifier: GPL-2.0
/* Finding, opening and reading MTD devices. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "message.h"
#include "partition.h"
#include "sysfs.h"

/* Partitions are sorted by their MTD numbers. */
static struct partition *partitions;
static size_t partition_count;

/* Partitions nest, and each gives its offset relative to its parent. */
static void find_chip(struct partition *partition, const char *link)
{
	char *slash, *text, *dir = realpath(link, NULL);

	if (!dir)
		fail("cannot follow %s: %s", link, strerror(errno));

	for (; (slash = strrchr(dir, '/')) && !strncmp(slash, "/mtd", 4); *slash = '\0') {
		text = sysfs_read(dir, "offset");
		partition->offset += strtoull(text ?: "0", NULL, 10);
		partition->depth += !!text;
		free(text);
	}

	partition->chip = dir;
	partition->ours = sysfs_read(dir, "mx25/version");
}

/*
 * Our chips go by sectors. So does a partition that is aligned to sectors only, which OpenWrt's
 * kernel keeps writable.
 */
static uint32_t block_size_of(const struct partition *partition)
{
	uint32_t size = partition->erase_size;

	if (partition->ours || !size || partition->offset % size || partition->size % size)
		return SECTOR_SIZE;

	return size;
}

static void add_partition(const char *link)
{
	struct partition partition = { .label = sysfs_read(link, "name") };

	if (!partition.label)
		return;

	partition.number = strtoul(strrchr(link, '/') + strlen("/mtd"), NULL, 10);
	partition.is_nor = sysfs_is(link, "type", "nor");
	find_chip(&partition, link);
	if (partition.is_nor) {
		partition.size = sysfs_number(link, "size");
		partition.erase_size = sysfs_number(link, "erasesize");
		partition.block_size = block_size_of(&partition);
		partition.writable = sysfs_number(link, "flags") & MTD_WRITEABLE;
		partition.range.first = partition.offset / SECTOR_SIZE;
		partition.range.end = (partition.offset + partition.size + SECTOR_SIZE - 1) /
				      SECTOR_SIZE;
	}

	/* The MTD core keeps a partition that lies outside its chip, but gives it size 0. */
	if ((partition.is_nor && !partition.size) ||
	    (partition.ours && partition.range.end > MAX_SECTORS))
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

	if (glob("/sys/class/mtd/mtd*[0-9]", 0, NULL, &links))
		return;

	for (size_t i = 0; i < links.gl_pathc; i++)
		add_partition(links.gl_pathv[i]);
	globfree(&links);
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
		if (chip ? !strcmp(partitions[i].chip, chip) : partitions[i].ours)
			return &partitions[i];

	return NULL;
}

/* The MTD core ends a read of the OTP at the size of the partition that it goes through. */
const struct partition *partition_largest(const char *chip)
{
	const struct partition *partition = NULL, *largest = NULL;

	while ((partition = partition_next(partition, chip)))
		if (!largest || partition->size > largest->size)
			largest = partition;

	return largest;
}

static const struct partition *partition_numbered(unsigned int number)
{
	for (size_t i = 0; i < partition_count; i++)
		if (partitions[i].number == number)
			return &partitions[i];

	return NULL;
}

/* This goes by the device number, so that links and other names work. */
static const struct partition *partition_at_path(const char *path)
{
	struct stat info;

	if (stat(path, &info) || !S_ISCHR(info.st_mode) || major(info.st_rdev) != MTD_CHAR_MAJOR)
		return NULL;

	return partition_numbered(minor(info.st_rdev) / 2);
}

/* The odd minor numbers are those of /dev/mtdNro. */
static bool is_read_only_node(const char *path)
{
	struct stat info;

	return !stat(path, &info) && minor(info.st_rdev) % 2;
}

/* All MTD devices are searched, as the user may have meant one that the command cannot take. */
const struct partition *partition_find(const char *name, unsigned int needs)
{
	const struct partition *found = *name == '/' ? partition_at_path(name) : NULL;
	bool by_path = found;
	char device[16];

	if (!(needs & ANY_NOR))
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
		fail("there is no partition '%s'; /proc/mtd lists them", name);
	if (!found->is_nor)
		fail("'%s' is no NOR flash; use mtd-utils", name);
	if (!found->ours && !(needs & ANY_NOR))
		fail("'%s' is not on a chip that spi-nor-mx25 or its fixups drive; use mtd-utils",
		     name);
	if (needs & TO_CHANGE && by_path && is_read_only_node(name))
		fail("%s is the read-only device of %s; to change it, give /dev/mtd%u", name,
		     found->label, found->number);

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

/*
 * Until exit, keep other mx25ctl processes from changing what this one has checked. @flags tells
 * whether this one changes the chip. The lock is not flock(), which scripts take on these devices.
 */
void partition_wait_for_chip(const struct partition *partition, int flags)
{
	struct flock lock = { .l_type = flags == O_RDONLY ? F_RDLCK : F_WRLCK };
	const struct partition *first = NULL;
	int fd;

	do
		first = partition_next(first, partition->chip);
	while (first && !first->writable);
	if (!first)
		return;

	fd = partition_open(first, flags);
	if (!fcntl(fd, F_OFD_SETLK, &lock))
		return;

	note("waiting for another mx25ctl on this chip");
	if (fcntl(fd, F_OFD_SETLKW, &lock))
		fail("cannot wait for it: %s", strerror(errno));
}

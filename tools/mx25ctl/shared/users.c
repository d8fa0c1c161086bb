// SPDX-License-Identifier: GPL-2.0
/*
 * The MTD core does not tell who has a device open, so each kind of user is looked for: UBI, file
 * systems, loop devices, exclusive holders of the block device, and processes.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/loop.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "message.h"
#include "sysfs.h"
#include "users.h"

/* A file system on an MTD device has the number of its block device. */
#define MTD_BLOCK_MAJOR	31

struct search {
	unsigned int number;
	enum use use;
	bool (*line_matches)(const char *line, const struct search *search);
};

static bool file_has_line(const char *path, const struct search *search)
{
	FILE *file = fopen(path, "re");
	bool found = false;
	char *line = NULL;
	size_t size = 0;

	if (!file)
		return false;

	while (!found && getline(&line, &size, file) > 0)
		found = search->line_matches(line, search);
	free(line);
	fclose(file);

	return found;
}

/* Without AT_STATX_DONT_SYNC, a file on a network share that is gone would make this hang. */
static bool file_is_on_the_device(const char *path, const struct search *search)
{
	struct stat info;

	return !fstatat(AT_FDCWD, path, &info, AT_STATX_DONT_SYNC) &&
	       info.st_dev == makedev(MTD_BLOCK_MAJOR, search->number);
}

static bool file_is_the_device(const char *path, const struct search *search)
{
	struct stat info;

	if (fstatat(AT_FDCWD, path, &info, AT_STATX_DONT_SYNC))
		return false;
	if (S_ISBLK(info.st_mode))
		return info.st_rdev == makedev(MTD_BLOCK_MAJOR, search->number);

	return S_ISCHR(info.st_mode) && major(info.st_rdev) == MTD_CHAR_MAJOR &&
	       minor(info.st_rdev) / 2 == search->number;
}

static bool is_the_ubi(const char *dir, const struct search *search)
{
	const char *number = sysfs_read(dir, "mtd_num");

	return number && strtoul(number, NULL, 10) == search->number;
}

/* @dir is /sys/block/loopN/loop, which only a loop device with a backing file has. */
static bool is_a_loop_on_it(const char *dir, const struct search *search)
{
	dev_t device = makedev(MTD_BLOCK_MAJOR, search->number);
	struct loop_info64 info = {};
	char path[32];
	int fd;

	snprintf(path, sizeof(path), "/dev/loop%lu", strtoul(strpbrk(dir, "0123456789"), NULL, 10));
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0 || (ioctl(fd, LOOP_GET_STATUS64, &info) && errno != ENXIO))
		fail("cannot ask %s what it uses: %s", path, explain(errno));
	close(fd);

	return info.lo_rdevice == device || info.lo_device == device;
}

/* File systems and the device mapper claim the block device, in whichever namespace they are. */
static bool is_claimed(unsigned int number)
{
	char path[32];
	int fd;

	snprintf(path, sizeof(path), "/dev/mtdblock%u", number);
	fd = open(path, O_RDONLY | O_EXCL | O_CLOEXEC);
	if (fd >= 0)
		close(fd);
	else if (errno != EBUSY && errno != ENOENT && errno != ENXIO)
		fail("cannot ask %s whether it is in use: %s", path, explain(errno));

	return fd < 0 && errno == EBUSY;
}

/*
 * JFFS2 claims no block device, but ustat() finds it wherever it is mounted. Newer architectures
 * lack that call, and there only the processes in /proc show a mount that is hidden.
 */
static bool has_a_file_system(unsigned int number)
{
#ifdef SYS_ustat
	uint64_t answer[8];

	return !syscall(SYS_ustat, (unsigned int)makedev(MTD_BLOCK_MAJOR, number), answer);
#else
	(void)number;
	return false;
#endif
}

static bool any_file(const char *pattern, bool (*matches)(const char *, const struct search *),
		     const struct search *search)
{
	bool found = false;
	glob_t paths;

	if (glob(pattern, GLOB_NOSORT, NULL, &paths))
		return false;

	for (size_t i = 0; !found && i < paths.gl_pathc; i++)
		found = matches(paths.gl_pathv[i], search);
	globfree(&paths);

	return found;
}

static bool any_line(const char *pattern, bool (*matches)(const char *, const struct search *),
		     struct search search)
{
	search.line_matches = matches;

	return any_file(pattern, file_has_line, &search);
}

static bool is_a_mount(const char *line, const struct search *search)
{
	const char *tail = strstr(line, " - ");
	unsigned int major, minor;
	char options[3];

	if (sscanf(line, "%*u %*u %u:%u", &major, &minor) != 2 || major != MTD_BLOCK_MAJOR ||
	    minor != search->number)
		return false;

	return search->use > WRITING_USE || !tail ||
	       sscanf(tail, " - %*s %*s %2s", options) != 1 || strcmp(options, "ro");
}

/* JFFS2 has this thread for as long as it is mounted for writing. */
static bool is_the_collector(const char *line, const struct search *search)
{
	static const char name[] = "jffs2_gcd_mtd";

	return !strncmp(line, name, strlen(name)) &&
	       strtoul(line + strlen(name), NULL, 10) == search->number;
}

static bool is_a_mapping(const char *line, const struct search *search)
{
	unsigned int major, minor;

	return sscanf(line, "%*s %*s %*s %x:%x", &major, &minor) == 2 &&
	       major == MTD_BLOCK_MAJOR && minor == search->number;
}

static bool is_still_mounted(const struct search *search)
{
	return has_a_file_system(search->number) ||
	       any_file("/proc/[0-9]*/cwd", file_is_on_the_device, search) ||
	       any_file("/proc/[0-9]*/root", file_is_on_the_device, search) ||
	       any_file("/proc/[0-9]*/fd/*", file_is_on_the_device, search) ||
	       any_line("/proc/[0-9]*/maps", is_a_mapping, *search);
}

/* Returns how the partition is in use and what to do about that, or NULL if it is not. */
const char *users_of(const struct partition *partition, enum use use)
{
	const struct search search = { partition->number, use, NULL };
	static char detach[64];

	if (access("/proc/self/mountinfo", R_OK))
		fail("cannot see what is mounted; mount /proc");

	if (any_file("/sys/class/ubi/ubi*", is_the_ubi, &search)) {
		snprintf(detach, sizeof(detach), "is attached to UBI; run 'ubidetach -m %u' first",
			 partition->number);
		return detach;
	}
	if (any_line("/proc/self/mountinfo", is_a_mount, search))
		return "is mounted; unmount it first";
	if (any_line("/proc/[0-9]*/comm", is_the_collector, search) ||
	    any_line("/proc/[0-9]*/mountinfo", is_a_mount, search) ||
	    (use > WRITING_USE && is_still_mounted(&search)))
		return "is mounted in another namespace, or was unmounted lazily; end its users";
	if (use > WRITING_USE && any_file("/sys/block/loop*/loop", is_a_loop_on_it, &search))
		return "is behind a loop device; detach that first";
	if (use > WRITING_USE && is_claimed(search.number))
		return "has its block device claimed, as by the device mapper; release that first";
	if (use == ANY_USE && any_file("/proc/[0-9]*/fd/*", file_is_the_device, &search))
		return "is open in another process";

	return NULL;
}

/* Fail if @range is in use, through any partition that overlaps it. */
void users_refuse(const char *chip, struct range range, enum use use)
{
	const struct partition *other = NULL;
	const char *how;

	while ((other = partition_next(other, chip))) {
		how = range_overlaps(other->range, range) ? users_of(other, use) : NULL;
		if (how)
			fail("%s (mtd%u) %s", other->label, other->number, how);
	}
}

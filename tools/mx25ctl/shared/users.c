// SPDX-License-Identifier: GPL-2.0
/*
 * The MTD core does not tell who has a device open. A file system that is mounted in another
 * namespace, or has been unmounted lazily, shows only in the processes that use it.
 */

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "message.h"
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

static bool is_the_number(const char *line, const struct search *search)
{
	return strtoul(line, NULL, 10) == search->number;
}

static bool is_a_mount(const char *line, const struct search *search)
{
	const char *tail = strstr(line, " - ");
	unsigned int major, minor;
	char options[3];

	if (sscanf(line, "%*u %*u %u:%u", &major, &minor) != 2 || major != MTD_BLOCK_MAJOR ||
	    minor != search->number)
		return false;

	return search->use == ANY_USE || !tail || sscanf(tail, " - %*s %*s %2s", options) != 1 ||
	       strcmp(options, "ro");
}

/* JFFS2 has this thread for as long as it is mounted for writing. */
static bool is_the_collector(const char *line, const struct search *search)
{
	static const char name[] = "jffs2_gcd_mtd";

	return !strncmp(line, name, strlen(name)) && is_the_number(line + strlen(name), search);
}

static bool is_a_mapping(const char *line, const struct search *search)
{
	unsigned int major, minor;

	return sscanf(line, "%*s %*s %*s %x:%x", &major, &minor) == 2 &&
	       major == MTD_BLOCK_MAJOR && minor == search->number;
}

static bool is_held_by_a_process(const struct search *search)
{
	return any_file("/proc/[0-9]*/cwd", file_is_on_the_device, search) ||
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

	if (any_line("/sys/class/ubi/ubi*/mtd_num", is_the_number, search)) {
		snprintf(detach, sizeof(detach), "is attached to UBI; run 'ubidetach -m %u' first",
			 partition->number);
		return detach;
	}
	if (any_line("/proc/self/mountinfo", is_a_mount, search))
		return "is mounted; unmount it first";
	if (any_line("/proc/[0-9]*/comm", is_the_collector, search) ||
	    any_line("/proc/[0-9]*/mountinfo", is_a_mount, search) ||
	    (use == ANY_USE && is_held_by_a_process(&search)))
		return "is mounted in another namespace, or was unmounted lazily; end its users";

	return NULL;
}

/* Fail if @range is in use, through this partition or any that overlaps it. */
void users_refuse(const struct partition *partition, struct range range, enum use use)
{
	const struct partition *other = NULL;
	const char *how;

	while ((other = partition_next(other, partition->chip))) {
		how = range_overlaps(other->range, range) ? users_of(other, use) : NULL;
		if (how)
			fail("%s (mtd%u) %s", other->label, other->number, how);
	}
}

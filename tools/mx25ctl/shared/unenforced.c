// SPDX-License-Identifier: GPL-2.0
/*
 * This searches the device tree, and not the MTD devices, since a chip that was declined may
 * have no MTD device at all.
 */

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "message.h"
#include "report.h"
#include "sysfs.h"

#define TREE	"/sys/firmware/devicetree/base"

static bool is_enabled(const char *node)
{
	char *status = sysfs_read(node, "status");
	bool enabled = !status || !strcmp(status, "okay") || !strcmp(status, "ok");

	free(status);
	return enabled;
}

static bool is_driven(const char *node)
{
	const struct partition *partition = NULL;
	char link[PATH_MAX], target[PATH_MAX];

	while ((partition = partition_next(partition, NULL))) {
		snprintf(link, sizeof(link), "%s/of_node", partition->chip);
		if (realpath(link, target) && !strcmp(target, node))
			return true;
	}

	return false;
}

static void add(struct warning **warnings, size_t *count, const char *node, const char *property)
{
	struct warning *warning;

	*warnings = resize(*warnings, *count + 1, sizeof(*warning));
	warning = &(*warnings)[(*count)++];
	warning->kind = "not-in-force";
	snprintf(warning->message, sizeof(warning->message),
		 "%.32s of %.200s is not in force, as neither spi-nor-mx25 nor its fixups drive that chip; dmesg may say why",
		 property, node + strlen(TREE));
}

static void search(struct warning **warnings, size_t *count, const char *node)
{
	DIR *dir = is_enabled(node) ? opendir(node) : NULL;
	const struct dirent *entry;
	char child[PATH_MAX];

	if (!dir)
		return;

	while ((entry = readdir(dir))) {
		if (entry->d_type == DT_DIR && entry->d_name[0] != '.') {
			snprintf(child, sizeof(child), "%s/%s", node, entry->d_name);
			search(warnings, count, child);
		} else if ((!strcmp(entry->d_name, "mxicy,locked-ranges") ||
			    !strcmp(entry->d_name, "mxicy,never-lock-ranges")) &&
			   !is_driven(node)) {
			add(warnings, count, node, entry->d_name);
		}
	}
	closedir(dir);
}

/* Makes a warning for each such property, and returns their number. */
size_t unenforced_find(struct warning **warnings)
{
	size_t count = 0;

	*warnings = NULL;
	search(warnings, &count, TREE);

	return count;
}

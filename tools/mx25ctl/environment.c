// SPDX-License-Identifier: GPL-2.0
/* Reading /etc/fw_env.config, and finding its devices. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "environment.h"
#include "message.h"

#define MAX_CONFIG_SIZE	65536
/* Newer versions of libubootenv take a label after this. */
#define BY_LABEL	"/dev/mtd:"

/* If there is no such file, the result has no copies and no problem. */
const struct env_config *environment_config(void)
{
	FILE *file = fopen(ENV_CONFIG, "re");
	static char text[MAX_CONFIG_SIZE + 1];
	static struct env_config config;
	size_t size = file ? fread(text, 1, MAX_CONFIG_SIZE, file) : 0;

	text[size] = '\0';
	if (file && !ferror(file))
		env_config_parse(&config, text, size);
	else if (errno != ENOENT)
		snprintf(config.problem, sizeof(config.problem), "%s", strerror(errno));
	if (file)
		fclose(file);

	return &config;
}

/* Returns NULL unless the copy is on @chip. */
const struct partition *environment_partition(const struct env_copy *copy, const char *chip)
{
	const struct partition *named = partition_at_path(copy->device), *partition = NULL;
	bool by_label = !strncmp(copy->device, BY_LABEL, strlen(BY_LABEL));

	while ((partition = partition_next(partition, chip)))
		if (partition == named ||
		    (by_label && !strcmp(partition->label, copy->device + strlen(BY_LABEL))))
			break;

	return partition;
}

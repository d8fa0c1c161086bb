/* SPDX-License-Identifier: GPL-2.0 */
/* fw_env.config, as libubootenv reads it. Nothing here does input or output, or exits. */
#ifndef MX25CTL_ENV_CONFIG_H
#define MX25CTL_ENV_CONFIG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The YAML form can have two copies each of several environments. */
#define MAX_ENV_COPIES	16

struct env_copy {
	char device[256];
	uint32_t offset;
	uint32_t size;
	uint32_t sector_size;	/* 0 for the erase size */
	bool no_locking;	/* for a libubootenv that knows this setting */
};

struct env_config {
	struct env_copy copies[MAX_ENV_COPIES];
	unsigned int count;
	char problem[96];	/* empty unless libubootenv could not use the file */
};

void env_config_parse(struct env_config *config, char *text, size_t size);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Where the boot loader's environment is, as far as /etc/fw_env.config tells. */
#ifndef MX25CTL_ENVIRONMENT_H
#define MX25CTL_ENVIRONMENT_H

#include "env-config.h"
#include "partition.h"

#define ENV_CONFIG	"/etc/fw_env.config"

const struct env_config *environment_config(void);
const struct partition *environment_partition(const struct env_copy *copy, const char *chip);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Reading and writing attributes. */
#ifndef MX25CTL_SYSFS_H
#define MX25CTL_SYSFS_H

#include <stdbool.h>
#include <stdint.h>

char *sysfs_try_read(const char *dir, const char *name);
char *sysfs_read(const char *dir, const char *name);
char *sysfs_text(const char *dir, const char *name);
uint64_t sysfs_number(const char *dir, const char *name);
bool sysfs_is(const char *dir, const char *name, const char *value);
int sysfs_write(const char *dir, const char *name, const char *value);

#endif

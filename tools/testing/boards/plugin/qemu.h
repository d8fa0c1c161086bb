/* SPDX-License-Identifier: GPL-2.0 */
/* What the plugin needs to know of QEMU 10, whose packages have no headers for it. */
#ifndef QEMU_H
#define QEMU_H

#include "chip.h"

#define EXPORTED		__attribute__((visibility("default")))
#define QEMU_CLOCK_VIRTUAL	1
#define QEMU_SSI_CS_LOW		1
/* They follow the 23 words of a DeviceClass. */
#define FLASH_METHODS_OFFSET	(23 * sizeof(void *))

/* The end of the class of a flash model. */
struct flash_methods {
	void (*realize)(void *device, void *error);
	u32 (*transfer)(void *device, u32 value);
	int (*set_cs)(void *device, bool high);
	int cs_polarity;
	void *transfer_raw;
	const char * const *type_name;
};

/* QEMU's own functions. */
void *object_class_by_name(const char *name);
void *object_class_dynamic_cast(void *class, const char *type);
int64_t qemu_clock_get_ns(int clock);

/* What QEMU looks for in a plugin. */
EXPORTED extern int qemu_plugin_version;
EXPORTED int qemu_plugin_install(u64 id, const void *info, int argc, char **argv);

#endif

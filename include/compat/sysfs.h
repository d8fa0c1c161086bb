/* SPDX-License-Identifier: GPL-2.0 */
/* What has become const: the types of kobjects, and binary attributes in two steps. */
#ifndef MX25_COMPAT_SYSFS_H
#define MX25_COMPAT_SYSFS_H

#include <linux/kobject.h>
#include <linux/sysfs.h>

#define compat_kobj_type		typeof(*((struct kobject *)NULL)->ktype)

#ifdef COMPAT_HAVE_CONST_BIN_ATTRS
#define compat_bin_attribute		const struct bin_attribute
#else
#define compat_bin_attribute		struct bin_attribute
#endif

#ifdef COMPAT_HAVE_CONST_BIN_VISIBLE
#define compat_bin_visible_attribute	const struct bin_attribute
#else
#define compat_bin_visible_attribute	struct bin_attribute
#endif

#endif

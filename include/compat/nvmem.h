/* SPDX-License-Identifier: GPL-2.0 */
/* How an nvmem provider says where its cells are described. */
#ifndef MX25_COMPAT_NVMEM_H
#define MX25_COMPAT_NVMEM_H

#include <linux/device.h>
#include <linux/nvmem-provider.h>

/*
 * Register a provider whose cells are the children of @node, or which has none if @node is
 * NULL. It claims no wp-gpios. Call this from the probe of the parent, @config->dev.
 */
static inline struct nvmem_device *compat_nvmem_register(struct nvmem_config *config,
							 struct device_node *node)
{
	struct device *parent = config->dev;
	struct device_node *parent_node = parent->of_node;
	struct nvmem_device *nvmem;

#ifdef COMPAT_HAVE_IGNORE_WP
	config->ignore_wp = true;
#endif
#ifdef COMPAT_HAVE_LEGACY_OF_CELLS
	config->add_legacy_fixed_of_cells = true;
#endif
#ifdef COMPAT_HAVE_NVMEM_OF_NODE
	config->of_node = node;
	if (node)
		return devm_nvmem_register(parent, config);
#endif

	/*
	 * nvmem takes the parent's node. Older kernels cannot be given another, newer ones cannot
	 * be told to take none, and any other parent would move the provider in sysfs.
	 */
	device_lock_assert(parent);
	parent->of_node = node;
	nvmem = devm_nvmem_register(parent, config);
	parent->of_node = parent_node;

	return nvmem;
}

#endif

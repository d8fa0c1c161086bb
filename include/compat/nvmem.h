/* SPDX-License-Identifier: GPL-2.0 */
/* How an nvmem provider says where its cells are described. */
#ifndef MX25_COMPAT_NVMEM_H
#define MX25_COMPAT_NVMEM_H

#include <linux/device.h>
#include <linux/nvmem-provider.h>

/* Older kernels take the node's children for cells without being asked. */
#ifdef COMPAT_HAVE_LEGACY_OF_CELLS
#define COMPAT_CHILDREN_ARE_CELLS	.add_legacy_fixed_of_cells = true,
#else
#define COMPAT_CHILDREN_ARE_CELLS
#endif

/*
 * Register a provider that has no node, and so no cells. Left to itself, nvmem
 * gives it the node of its parent. Call this from the parent's probe.
 */
#ifdef COMPAT_HAVE_NO_OF_NODE
static inline struct nvmem_device *compat_nvmem_register_nodeless(struct nvmem_config *config)
{
	config->of_node = NULL;
	config->no_of_node = true;

	return devm_nvmem_register(config->dev, config);
}
#else
/*
 * Newer kernels cannot be told not to, and any other parent would move the
 * provider in sysfs. The parent's properties stay readable through its fwnode.
 */
static inline struct nvmem_device *compat_nvmem_register_nodeless(struct nvmem_config *config)
{
	struct device *parent = config->dev;
	struct device_node *node = parent->of_node;
	struct nvmem_device *nvmem;

	device_lock_assert(parent);
	config->of_node = NULL;
	parent->of_node = NULL;
	nvmem = devm_nvmem_register(parent, config);
	parent->of_node = node;

	return nvmem;
}
#endif

#endif

// SPDX-License-Identifier: GPL-2.0
/*
 * Watching the MTD devices of other drivers for a lock policy. The module is never asked about
 * a chip that spi-nor has bound first, or whose controller has no SPI device.
 */

#include <linux/of.h>
#include <linux/xarray.h>

#include "device.h"

/* The flash nodes that have been looked at, so that each partition does not warn again. */
static DEFINE_XARRAY(mx25_seen_nodes);

/* Returns false if @node has been seen before. */
static bool mx25_note_node(struct fwnode_handle *node)
{
	return xa_insert(&mx25_seen_nodes, (unsigned long)node, node, GFP_KERNEL) != -EBUSY;
}

/* Probe has declined the chip. spi-nor may take it next, which needs no second warning. */
void mx25_note_declined(struct device *dev)
{
	mx25_note_node(dev_fwnode(dev));
	mx25_warn_if_unenforced(dev, dev_fwnode(dev));
}

static void mx25_mtd_added(struct mtd_info *mtd)
{
	struct mtd_info *master = mtd_get_master(mtd);
	struct fwnode_handle *node = of_fwnode_handle(mtd_get_of_node(master));

	if (node && !mx25_owns_mtd(master) && mx25_note_node(node))
		mx25_warn_if_unenforced(master->dev.parent, node);
}

static void mx25_mtd_removed(struct mtd_info *mtd)
{
	struct device_node *node = mtd_get_of_node(mtd_get_master(mtd));

	xa_erase(&mx25_seen_nodes, (unsigned long)of_fwnode_handle(node));
}

static struct mtd_notifier mx25_mtd_notifier = {
	.add = mx25_mtd_added,
	.remove = mx25_mtd_removed,
};

void mx25_watch_other_drivers(void)
{
	register_mtd_user(&mx25_mtd_notifier);
}

void mx25_unwatch_other_drivers(void)
{
	unregister_mtd_user(&mx25_mtd_notifier);
	xa_destroy(&mx25_seen_nodes);
}

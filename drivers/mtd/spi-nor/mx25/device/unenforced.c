// SPDX-License-Identifier: GPL-2.0
/* Warning that a board's lock policy is not in force, because the chip is not driven from here. */

#include <linux/property.h>

#include "device.h"

/* @node is the flash node, which on some controllers is not that of @dev. */
void mx25_warn_if_unenforced(struct device *dev, const struct fwnode_handle *node)
{
	bool locked = fwnode_property_present(node, MX25_LOCKED_RANGES);
	bool never_lock = fwnode_property_present(node, MX25_NEVER_LOCK_RANGES);

	if (locked || never_lock)
		dev_warn(dev, "%s%s%s not in force, as neither spi-nor-mx25 nor its fixups drive %pfwP\n",
			 locked ? MX25_LOCKED_RANGES : MX25_NEVER_LOCK_RANGES,
			 locked && never_lock ? " and " MX25_NEVER_LOCK_RANGES : "",
			 locked && never_lock ? " are" : " is", node);
}

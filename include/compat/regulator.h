/* SPDX-License-Identifier: GPL-2.0 */
/* Older kernels have no call that keeps a supply on until unbind. */
#ifndef MX25_COMPAT_REGULATOR_H
#define MX25_COMPAT_REGULATOR_H

#include <linux/device.h>
#include <linux/regulator/consumer.h>

#ifdef COMPAT_HAVE_GET_ENABLE
#define compat_enable_optional_supply	devm_regulator_get_enable_optional
#else
static inline void compat_disable_supply(void *supply)
{
	regulator_disable(supply);
}

static inline int compat_enable_optional_supply(struct device *dev, const char *name)
{
	struct regulator *supply = devm_regulator_get_optional(dev, name);

	return PTR_ERR_OR_ZERO(supply) ?: regulator_enable(supply) ?:
	       devm_add_action_or_reset(dev, compat_disable_supply, supply);
}
#endif

#endif

// SPDX-License-Identifier: GPL-2.0
/*
 * reset-gpios, for the module; spi-nor does the same for the fixups. Only the
 * MX25L12833F and MX25L12835F have a RESET# pin, but a board may also wire the line to HOLD#,
 * a buffer or a power switch.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "device.h"

/* These are the times that boards get from spi-nor. They suffice for an idle chip's RESET#. */
#define MX25_RESET_PULSE_US	100
#define MX25_RESET_RECOVERY_US	1000

/* Leaves the reset line inactive, and keeps the GPIO claimed until unbind. */
int mx25_pulse_reset(struct device *dev)
{
	struct gpio_desc *reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_HIGH);

	if (IS_ERR(reset)) {
		dev_warn(dev, "cannot get reset-gpios (%pe): trying the chip without it\n", reset);
		return PTR_ERR(reset);
	}
	if (!reset)
		return 0;

	fsleep(MX25_RESET_PULSE_US);
	gpiod_set_value_cansleep(reset, 0);
	fsleep(MX25_RESET_RECOVERY_US);

	return 0;
}

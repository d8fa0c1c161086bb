// SPDX-License-Identifier: GPL-2.0
/*
 * The bus clock. Some controllers latch it at their first operation, so it is
 * set before that operation and afterwards only raised.
 */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>

#include "../chip.h"

/* Some controllers refuse spi_setup() while the bus works for another device. */
#define MX25_SETUP_TRIES	20
#define MX25_SETUP_PAUSE_US	5000

/* Some controllers' setup() writes to registers whose clock is off while they are idle. */
static int mx25_spi_setup(struct spi_device *spi)
{
	struct device *controller = spi->controller->dev.parent;
	int ret = pm_runtime_get_sync(controller);

	/* A controller that does not use runtime PM gives EACCES, and is always on. */
	if (ret >= 0 || (ret == -EACCES && !spi->controller->auto_runtime_pm))
		ret = spi_setup(spi);

	pm_runtime_mark_last_busy(controller);
	pm_runtime_put_autosuspend(controller);

	return ret;
}

/* On failure the clock stays as it was. */
static int mx25_clock_set(struct mx25_chip *chip, u32 hz)
{
	struct spi_device *spi = chip->mem->spi;
	int ret, tries = MX25_SETUP_TRIES;
	u32 old_hz = spi->max_speed_hz;

	if (hz == old_hz)
		return 0;

	spi->max_speed_hz = hz;
	while ((ret = mx25_spi_setup(spi)) == -EBUSY && --tries)
		fsleep(MX25_SETUP_PAUSE_US);
	if (ret) {
		spi->max_speed_hz = old_hz;
		mx25_spi_setup(spi);
	}

	return ret;
}

/* This is for a controller that ignores the device's clock. @limit_hz is the chip's limit. */
int mx25_clock_take_fixed(struct mx25_chip *chip, u32 limit_hz)
{
	struct mx25_clock *clock = &chip->bus.clock;

	clock->hz = chip->board.fixed_hz;
	clock->max_hz = clock->hz;
	if (clock->hz > limit_hz)
		return dev_err_probe(chip->dev, -EINVAL,
				     "mxicy,fixed-clock: a spi-max-frequency of %u Hz is above the chip's limit of %u Hz\n",
				     clock->hz, limit_hz);

	return 0;
}

/**
 * mx25_clock_set_first() - set the clock for the first operation
 * @chip: the chip
 * @hz: the clock
 * @limit_hz: any other clock up to this will do, if the controller insists
 *
 * Context: The device's lock is held.
 * Return: 0 or an errno.
 */
int mx25_clock_set_first(struct mx25_chip *chip, u32 hz, u32 limit_hz)
{
	struct mx25_clock *clock = &chip->bus.clock;
	int ret;

	ret = mx25_clock_set(chip, hz);
	if (ret && (!clock->found_hz || clock->found_hz > limit_hz))
		return dev_err_probe(chip->dev, ret, "the controller refuses a clock of %u Hz\n",
				     hz);

	/* A controller that overrules the clock once will do so again. */
	clock->hz = chip->mem->spi->max_speed_hz ?: hz;
	if (clock->hz != hz)
		clock->max_hz = clock->hz;
	if (clock->hz > limit_hz)
		return dev_err_probe(chip->dev, -EINVAL,
				     "the controller insists on %u Hz, which is too fast for the chip\n",
				     clock->hz);

	return 0;
}

/* Like mx25_clock_set_first(), but the controller may have latched an earlier driver's clock. */
int mx25_clock_inherit(struct mx25_chip *chip, u32 hz, u32 limit_hz)
{
	chip->bus.clock.kept_hz = chip->bus.clock.found_hz;

	return mx25_clock_set_first(chip, hz, limit_hz);
}

/* If the controller refuses, the clock stays as it was, which costs only speed. */
void mx25_clock_raise(struct mx25_chip *chip, u32 hz)
{
	if (!mx25_clock_set(chip, hz))
		chip->bus.clock.hz = max(chip->bus.clock.hz, chip->mem->spi->max_speed_hz ?: hz);
}

void mx25_clock_restore(struct mx25_chip *chip)
{
	mx25_clock_set(chip, chip->bus.clock.found_hz);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * The bus clock is the board's. Many controllers ignore a change or latch the first value, so
 * nothing relies on one.
 */

#include <linux/delay.h>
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

/**
 * mx25_limit_clock() - lower a clock at which a part cannot be read at all
 * @chip: the chip
 * @part: the part that it is, or is expected to be
 *
 * Context: The device's mutex is held.
 * Return: 0, or -EINVAL if the controller stays above the limit.
 */
int mx25_limit_clock(struct mx25_chip *chip, const struct mx25_part *part)
{
	u32 limit_hz = mx25_max_hz(part, MX25_MODE(FAST_READ), 0);
	struct spi_device *spi = chip->mem->spi;
	struct mx25_clock *clock = &chip->bus.clock;

	if (spi->max_speed_hz > limit_hz) {
		dev_warn(chip->dev, "%u Hz is above the limit of %s, and a controller may ignore a lower clock: set spi-max-frequency to at most %u\n",
			 clock->board_hz, part->name, limit_hz);
		if (mx25_clock_set(chip, limit_hz) || spi->max_speed_hz > limit_hz)
			return dev_err_probe(chip->dev, -EINVAL,
					     "the controller refuses a clock of %u Hz\n", limit_hz);
	}

	clock->hz = spi->max_speed_hz ?: limit_hz;
	return 0;
}

void mx25_clock_restore(struct mx25_chip *chip)
{
	mx25_clock_set(chip, chip->bus.clock.board_hz);
}

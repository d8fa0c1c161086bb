/* SPDX-License-Identifier: GPL-2.0 */
/* How to tell whether another driver may have used a SPI device. */
#ifndef MX25_COMPAT_SPI_H
#define MX25_COMPAT_SPI_H

#include <linux/spi/spi.h>

static inline bool compat_has_driver_override(struct spi_device *spi)
{
#ifdef COMPAT_HAVE_SPI_DRIVER_OVERRIDE
	return spi->driver_override;
#else
	/* device_has_driver_override() does the same, in a way that sparse cannot follow. */
	return READ_ONCE(spi->dev.driver_override.name);
#endif
}

static inline bool compat_may_have_been_used(struct spi_device *spi)
{
#if COMPAT_COUNTS_MEM_OPS
	int cpu;

	for_each_possible_cpu(cpu)
		if (u64_stats_read(&per_cpu_ptr(spi->pcpu_statistics, cpu)->messages))
			return true;

	return false;
#else
	return true;
#endif
}

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Differences in spi-nor's private core.h, which must be included first. */
#ifndef MX25_COMPAT_SPI_NOR_H
#define MX25_COMPAT_SPI_NOR_H

#include <linux/sizes.h>
#include <linux/string.h>

struct compat_flash_info {
	struct flash_info info;
#ifdef COMPAT_HAVE_SPI_NOR_ID
	struct spi_nor_id id;
#endif
};

/* @id must last as long as @flash. Older kernels have no defaults for the geometry. */
static inline void compat_describe_flash(struct compat_flash_info *flash, const u8 *id, u8 id_len,
					 u32 size)
{
#ifdef COMPAT_HAVE_SPI_NOR_ID
	flash->id = (struct spi_nor_id) { .bytes = id, .len = id_len };
	flash->info.id = &flash->id;
	flash->info.size = size;
#else
	memcpy(flash->info.id, id, id_len);
	flash->info.id_len = id_len;
	flash->info.sector_size = SZ_64K;
	flash->info.n_sectors = size / SZ_64K;
	flash->info.page_size = SZ_256;
#ifdef COMPAT_HAVE_N_BANKS
	flash->info.n_banks = 1;
#endif
#endif
}

/* The file that includes this defines the hook. In newer kernels it has a result. */
static void mx25_nor_late_init(struct spi_nor *nor);

#ifdef COMPAT_HAVE_LATE_INIT_RESULT
static inline int compat_late_init(struct spi_nor *nor)
{
	mx25_nor_late_init(nor);

	return 0;
}
#else
#define compat_late_init mx25_nor_late_init
#endif

#endif

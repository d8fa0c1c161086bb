// SPDX-License-Identifier: GPL-2.0
/* What the device tree says about the chip and its board. */

#include <linux/property.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "../chip.h"

/* The erase size is part of the UBI and JFFS2 formats, so follow spi-nor's. */
#define MX25_DEFAULT_ERASE_SIZE \
	(IS_ENABLED(CONFIG_MTD_SPI_NOR) && !IS_ENABLED(CONFIG_MTD_SPI_NOR_USE_4K_SECTORS) ? \
	 SZ_64K : SZ_4K)

/* Return the part that a compatible or the modalias names, or NULL. */
static const struct mx25_part *mx25_board_named_part(struct spi_device *spi)
{
	const struct mx25_part *part;
	char compatible[32];

	for (part = mx25_parts; part->name; part++) {
		snprintf(compatible, sizeof(compatible), "mxicy,%s", part->name);
		if (device_property_match_string(&spi->dev, "compatible", compatible) >= 0 ||
		    !strcmp(spi->modalias, part->name))
			return part;
	}

	return NULL;
}

/* Read what identification needs. This must not fail, as the chip may be none of ours. */
void mx25_board_read_identity(struct mx25_chip *chip)
{
	chip->board.part = mx25_board_named_part(chip->mem->spi);
	chip->board.skip_sfdp_check = device_property_present(chip->dev, "mxicy,skip-sfdp-check");
	chip->board.lists_spi_nor =
		device_property_match_string(chip->dev, "compatible", "jedec,spi-nor") >= 0;
}

static int mx25_board_flag(struct device *dev, const char *name, bool *flag)
{
	u32 value;

	/* "= <0>" looks like "off", and would turn the flag on. */
	if (!device_property_read_u32(dev, name, &value))
		return dev_err_probe(dev, -EINVAL,
				     "%s takes no value: give it alone or leave it out\n", name);

	*flag = device_property_present(dev, name);
	return 0;
}

static int mx25_board_erase_size(struct mx25_chip *chip)
{
	struct mx25_board *board = &chip->board;
	struct device *dev = chip->dev;
	u32 size = MX25_DEFAULT_ERASE_SIZE;

	if (device_property_present(dev, "erase-size") &&
	    (device_property_count_u32(dev, "erase-size") != 1 ||
	     device_property_read_u32(dev, "erase-size", &size) ||
	     (size != SZ_4K && size != SZ_32K && size != SZ_64K)))
		return dev_err_probe(dev, -EINVAL, "erase-size must be 4096, 32768 or 65536\n");
	board->erase_size = size;
	board->erase_size_is_unknown = !IS_ENABLED(CONFIG_MTD_SPI_NOR) &&
				       !device_property_present(dev, "erase-size");

	/* A node that names none of our parts was written for spi-nor. */
	if (IS_ENABLED(CONFIG_MTD_SPI_NOR) && (board->lists_spi_nor || !board->part) &&
	    size != MX25_DEFAULT_ERASE_SIZE)
		dev_warn(dev, "erase-size is %u, but plain spi-nor would give %u: a UBI or JFFS2 volume made with one does not work with the other\n",
			 size, MX25_DEFAULT_ERASE_SIZE);

	return 0;
}

int mx25_board_read(struct mx25_chip *chip)
{
	struct mx25_board *board = &chip->board;
	struct device *dev = chip->dev;
	int ret;

	ret = mx25_board_erase_size(chip);
	if (ret)
		return ret;

	/* spi-nor knows this property too, and takes it with any value. */
	board->no_wp = device_property_present(dev, "no-wp");

	ret = mx25_board_flag(dev, "mxicy,configure-dummy-cycles", &board->configure_dc);
	if (ret)
		return ret;

	ret = mx25_board_flag(dev, "mxicy,deep-power-down", &board->deep_power_down);
	if (ret)
		return ret;

	ret = mx25_board_flag(dev, "mxicy,skip-sfdp-check", &board->skip_sfdp_check);
	if (ret)
		return ret;

	return mx25_board_flag(dev, "mxicy,quad-program", &board->quad_program);
}

static int mx25_board_ranges(struct mx25_chip *chip, const char *name, struct mx25_range_list *list)
{
	int cells = device_property_count_u32(chip->dev, name);
	u32 start, size, limit = chip->part->size;
	struct mx25_range *range;

	if (!device_property_present(chip->dev, name))
		return 0;
	if (cells <= 0 || cells % 2)
		return dev_err_probe(chip->dev, -EINVAL, "%s takes pairs of offset and size\n",
				     name);

	list->ranges = kcalloc(cells / 2, sizeof(*list->ranges), GFP_KERNEL);
	if (!list->ranges)
		return -ENOMEM;
	if (device_property_read_u32_array(chip->dev, name, (u32 *)list->ranges, cells))
		return dev_err_probe(chip->dev, -EINVAL, "cannot read %s\n", name);

	/* Each size becomes an end, in place. */
	for (range = list->ranges; range < list->ranges + cells / 2; range++) {
		start = range->start;
		size = range->end;
		if (!size || !IS_ALIGNED(start | size, MX25_SECTOR_SIZE) || start >= limit ||
		    size > limit - start)
			return dev_err_probe(chip->dev, -EINVAL,
					     "%s: <%#x %#x> must be whole 4 KiB sectors within the chip's %#x bytes\n",
					     name, start, size, limit);
		range->end = start + size;
		list->count++;
	}

	return 0;
}

/* The chip is identified, and has not been written to. */
int mx25_board_read_policy(struct mx25_chip *chip)
{
	struct mx25_board *board = &chip->board;
	struct mx25_range range;
	unsigned int i;
	int ret;

	ret = mx25_board_ranges(chip, MX25_LOCKED_RANGES, &board->locked);
	if (ret)
		return ret;

	ret = mx25_board_ranges(chip, MX25_NEVER_LOCK_RANGES, &board->never_lock);
	if (ret)
		return ret;

	for (i = 0; i < board->never_lock.count; i++) {
		range = board->never_lock.ranges[i];
		if (mx25_list_overlaps(&board->locked, range))
			return dev_err_probe(chip->dev, -EINVAL,
					     "mxicy,never-lock-ranges: <%#x %#x> overlaps mxicy,locked-ranges\n",
					     range.start, mx25_range_len(range));
	}

	return 0;
}

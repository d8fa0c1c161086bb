// SPDX-License-Identifier: GPL-2.0
/*
 * The five parts as a manufacturer inside the kernel's own spi-nor. The core
 * binds, reads the ID, makes the direct mapping and registers the MTD device;
 * every other command comes from the same code as in the module.
 */

#include <linux/mtd/spi-nor.h>

#include <compat/spi-mem.h>

#include "../core.h"
#include "flash.h"

/* What the core is told about a chip, made from the parts table. */
struct mx25_match {
	struct flash_info info;
	struct spi_nor_id id;
	struct sfdp sfdp;
	struct mx25_flash *flash;
};

static struct mx25_flash *mx25_flash_of_nor(struct spi_nor *nor)
{
	return container_of(nor->info, struct mx25_match, info)->flash;
}

struct mx25_flash *mx25_flash_of(struct device *dev)
{
	return mx25_flash_of_nor(spi_mem_get_drvdata(dev_get_drvdata(dev)));
}

static void mx25_nor_release(void *flash)
{
	mx25_flash_destroy(flash);
}

static const struct flash_info *mx25_nor_describe(struct spi_nor *nor, struct mx25_flash *flash)
{
	const struct mx25_chip *chip = &flash->chip;
	struct mx25_match *match;
	int ret;

	ret = devm_add_action_or_reset(nor->dev, mx25_nor_release, flash);
	if (ret)
		return ERR_PTR(ret);

	match = devm_kzalloc(nor->dev, sizeof(*match), GFP_KERNEL);
	if (!match)
		return ERR_PTR(-ENOMEM);

	match->flash = flash;
	match->id.bytes = chip->part->id;
	match->id.len = MX25_ID_LEN;
	match->info.id = &match->id;
	match->info.name = (char *)chip->part->name;
	match->info.size = chip->part->size;
	match->info.no_sfdp_flags = SPI_NOR_SKIP_SFDP | SECT_4K;
	if (chip->sfdp) {
		match->sfdp.dwords = (u32 *)chip->sfdp;
		match->sfdp.num_dwords = chip->sfdp_size / sizeof(u32);
		nor->sfdp = &match->sfdp;
	}

	return &match->info;
}

/*
 * A chip that only shares an ID with one of ours sees RDSFDP, and is declined.
 * One with no SFDP may be ours, left in OTP mode by a reset. The core would
 * write to its OTP in place of the array, so it gets EXSO and a second look.
 */
static const struct flash_info *mx25_nor_match(struct spi_nor *nor, const u8 *id)
{
	const struct mx25_part *part = mx25_part_by_id(id);
	struct mx25_flash *flash;
	const char *mismatch;
	int ret;

	if (!part || !nor->spimem)
		return NULL;

	flash = mx25_flash_create(nor->spimem, &nor->mtd);
	if (!flash)
		return ERR_PTR(-ENOMEM);

	ret = mx25_confirm_part(&flash->chip, part, &mismatch);
	if (!ret && mismatch && !flash->chip.sfdp && part->flags & MX25_HAS_OTP)
		ret = mx25_command(&flash->chip, MX25_EXSO) ?:
		      mx25_confirm_part(&flash->chip, part, &mismatch);
	if (!ret && !mismatch)
		return mx25_nor_describe(nor, flash);

	mx25_flash_destroy(flash);
	return ret ? ERR_PTR(ret) : NULL;
}

/* The core has already used the bus, so some controllers are set in their clock. */
static int mx25_nor_set_clock(struct mx25_chip *chip)
{
	struct spi_controller *controller = chip->mem->spi->controller;

	if (!controller->mem_ops || compat_per_op_freq(controller))
		return mx25_io_start_clock(chip, chip->part);

	return mx25_io_keep_clock(chip);
}

static int mx25_nor_late_init(struct spi_nor *nor)
{
	struct mx25_chip *chip = &mx25_flash_of_nor(nor)->chip;

	/* The core's way to set QE sends 35h and a two-byte WRSR. */
	nor->params->quad_enable = NULL;
	nor->flags &= ~SNOR_F_HAS_16BIT_SR;

	return mx25_board_read(chip) ?:
	       mx25_nor_set_clock(chip) ?:
	       (mx25_has(chip, MX25_HAS_OTP) ? mx25_otp_leave(chip) : 0) ?:
	       mx25_chip_configure(chip);
}

static int mx25_nor_post_mtd_info(struct spi_nor *nor)
{
	struct mx25_flash *flash = mx25_flash_of_nor(nor);
	struct mx25_chip *chip = &flash->chip;
	const struct mx25_mode *read;
	int ret;

	ret = mx25_mtd_init(flash);
	if (ret)
		return ret;

	/* The core makes its direct mapping from these. */
	read = chip->io.read;
	nor->read_opcode = read->opcode;
	nor->read_dummy = read->dummy_cycles[chip->io.dc];
	nor->read_proto = SNOR_PROTO_STR(1, read->addr_lines, read->data_lines);
	chip->dirmap = &nor->dirmap.rdesc;

	return devm_device_add_group(nor->dev, &mx25_settings_group);
}

static void mx25_nor_post_register(struct spi_nor *nor)
{
	mx25_mtd_announce(mx25_flash_of_nor(nor));
}

static void mx25_nor_restore(struct spi_nor *nor)
{
	mx25_flash_hand_over(mx25_flash_of_nor(nor));
}

static const struct spi_nor_fixups mx25_nor_fixups = {
	.match = mx25_nor_match,
	.late_init = mx25_nor_late_init,
	.post_mtd_info = mx25_nor_post_mtd_info,
	.post_register = mx25_nor_post_register,
	.restore = mx25_nor_restore,
};

const struct spi_nor_manufacturer spi_nor_mx25 = {
	.name = "macronix",
	.fixups = &mx25_nor_fixups,
};

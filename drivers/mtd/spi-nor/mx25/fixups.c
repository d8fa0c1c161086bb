// SPDX-License-Identifier: GPL-2.0
/*
 * The parts as a manufacturer inside the kernel's own spi-nor. The core
 * binds, reads the ID, makes the direct mappings and registers the MTD device;
 * every other command comes from the same code as in the module.
 */

#include <linux/mtd/spi-nor.h>
#include <linux/of.h>
#include <linux/property.h>

#include "../core.h"
#include "device/device.h"

#include <compat/spi-nor.h>

/* What the core is told about a chip, made from the parts table. */
struct mx25_match {
	struct compat_flash_info nor;
	struct sfdp sfdp;
	struct mx25_flash *flash;
};

static struct mx25_flash *mx25_flash_of_nor(struct spi_nor *nor)
{
	return container_of(nor->info, struct mx25_match, nor.info)->flash;
}

/* The core's mappings are managed resources too, and are freed before the flash is. */
static void mx25_nor_return_mappings(void *flash)
{
	mx25_flash_borrow_mappings(flash, NULL, NULL);
}

static void mx25_nor_release(void *flash)
{
	mx25_nor_return_mappings(flash);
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
	compat_describe_flash(&match->nor, chip->part->id, MX25_ID_LEN, chip->part->size);
	match->nor.info.name = (char *)chip->setup.name;
	match->nor.info.no_sfdp_flags = SPI_NOR_SKIP_SFDP | SECT_4K;
	if (chip->setup.sfdp) {
		match->sfdp.dwords = (u32 *)chip->setup.sfdp;
		match->sfdp.num_dwords = chip->setup.sfdp_size / sizeof(u32);
		nor->sfdp = &match->sfdp;
	}

	return &match->nor.info;
}

/* Returns the flash_info if @outcome is MX25_ADOPTED, and otherwise NULL or an ERR_PTR(). */
static const struct flash_info *mx25_nor_try(struct spi_nor *nor, const u8 *id,
					     enum mx25_adoption *outcome)
{
	struct mx25_flash *flash = mx25_flash_create(nor->spimem, &nor->mtd);
	int ret;

	if (!flash)
		return ERR_PTR(-ENOMEM);

	ret = mx25_flash_adopt(flash, id, outcome);
	if (!ret && *outcome == MX25_ADOPTED)
		return mx25_nor_describe(nor, flash);

	mx25_flash_destroy(flash);
	return ret ? ERR_PTR(ret) : NULL;
}

/*
 * Every step that the chip or the controller can make fail is done here, while spi-nor can
 * still fall back to driving the chip itself. Probe fails only if one of this driver's
 * device-tree properties is wrong.
 */
static const struct flash_info *mx25_nor_adopt(struct spi_nor *nor, const u8 *id)
{
	enum mx25_adoption outcome = MX25_OTHER_CHIP;
	const struct flash_info *info;

	/* Without the fixups a board loses its protection, so try again after a failure. */
	info = mx25_nor_try(nor, id, &outcome);
	if (outcome == MX25_CANNOT_DRIVE)
		info = mx25_nor_try(nor, id, &outcome);
	if (outcome == MX25_CANNOT_DRIVE)
		dev_warn(nor->dev, "driving the chip without its fixups\n");

	return info;
}

static const struct flash_info *mx25_nor_match(struct spi_nor *nor, const u8 *id)
{
	struct fwnode_handle *node = of_fwnode_handle(spi_nor_get_flash_node(nor));
	const struct flash_info *info = NULL;

	if (nor->spimem && (mx25_first_part_with_id(id) || mx25_is_silence(id)))
		info = mx25_nor_adopt(nor, id);
	if (!info)
		mx25_warn_if_unenforced(nor->dev, node ?: dev_fwnode(nor->dev));

	return info;
}

static void mx25_nor_late_init(struct spi_nor *nor)
{
	/* The core's way to set QE sends 35h and a two-byte WRSR. */
	nor->params->quad_enable = NULL;
	nor->flags &= ~SNOR_F_HAS_16BIT_SR;
	/* Newer cores also send 35h in every scan. */
	nor->flags |= SNOR_F_NO_READ_CR;
	/* Without this, the core would change the address mode of a large chip. */
	nor->flags |= SNOR_F_4B_OPCODES;
}

static int mx25_nor_post_mtd_info(struct spi_nor *nor)
{
	struct mx25_flash *flash = mx25_flash_of_nor(nor);
	const struct mx25_chip *chip = &flash->chip;
	int ret;

	ret = mx25_mtd_init(flash);
	if (ret)
		return ret;

	/* The core makes its direct mappings from these. We use them until the mode changes. */
	nor->read_opcode = mx25_mode_opcode(chip->part, chip->bus.plain_read);
	nor->read_dummy = mx25_dummy_cycles(chip->part, chip->bus.plain_read, chip->bus.dc);
	nor->read_proto = SNOR_PROTO_1_1_1;
	mx25_flash_borrow_mappings(flash, &nor->dirmap.rdesc, &nor->dirmap.wdesc);

	mx25_nvmem_add(flash);
	return 0;
}

static int mx25_nor_test_modes_step(struct mx25_call *call)
{
	return mx25_test_modes_at_probe(&call->flash->chip);
}

/*
 * The read-mode test runs after the core has made its direct mappings, since on some
 * controllers a new mapping replaces the earlier ones.
 */
static void mx25_nor_post_register(struct spi_nor *nor)
{
	struct mx25_flash *flash = mx25_flash_of_nor(nor);
	struct mx25_call call = { .flash = flash, .step = mx25_nor_test_modes_step };

	/* If this fails, stop using the core's mappings; this driver then makes its own. */
	if (devm_add_action(nor->dev, mx25_nor_return_mappings, flash))
		mx25_nor_return_mappings(flash);

	mx25_call(&call);
	mx25_mtd_announce(flash);
}

static void mx25_nor_restore(struct spi_nor *nor)
{
	mx25_flash_shutdown(mx25_flash_of_nor(nor));
}

static const struct spi_nor_fixups mx25_nor_fixups = {
	.match = mx25_nor_match,
	.late_init = compat_late_init,
	.post_mtd_info = mx25_nor_post_mtd_info,
	.post_register = mx25_nor_post_register,
	.restore = mx25_nor_restore,
};

const struct spi_nor_manufacturer spi_nor_mx25 = {
	.name = "macronix",
	.fixups = &mx25_nor_fixups,
};

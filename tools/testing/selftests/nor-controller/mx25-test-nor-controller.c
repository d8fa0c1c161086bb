// SPDX-License-Identifier: GPL-2.0
/*
 * Stands for a controller that hands its flash straight to spi-nor, with no SPI device, as
 * hisi-sfc and nxp-spifi do. Its chip is blank, has the MX25L6435E's ID, and takes no data.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/mtd/spi-nor.h>
#include <linux/of.h>
#include <linux/platform_device.h>

static int controller_read_reg(struct spi_nor *nor, u8 opcode, u8 *buf, size_t len)
{
	static const u8 id[] = { 0xc2, 0x20, 0x17 };

	memset(buf, 0, len);
	if (opcode == SPINOR_OP_RDID)
		memcpy(buf, id, min(len, sizeof(id)));

	return 0;
}

static int controller_write_reg(struct spi_nor *nor, u8 opcode, const u8 *buf, size_t len)
{
	return 0;
}

static ssize_t controller_read(struct spi_nor *nor, loff_t from, size_t len, u8 *buf)
{
	memset(buf, 0xff, len);
	return len;
}

static ssize_t controller_write(struct spi_nor *nor, loff_t to, size_t len, const u8 *buf)
{
	return -EROFS;
}

static const struct spi_nor_controller_ops controller_ops = {
	.read_reg = controller_read_reg,
	.write_reg = controller_write_reg,
	.read = controller_read,
	.write = controller_write,
};

static void controller_unregister(void *mtd)
{
	mtd_device_unregister(mtd);
}

static int controller_probe(struct platform_device *pdev)
{
	const struct spi_nor_hwcaps hwcaps = { SNOR_HWCAPS_READ | SNOR_HWCAPS_PP };
	struct device *dev = &pdev->dev;
	struct device_node *node;
	struct spi_nor *nor;
	int ret;

	nor = devm_kzalloc(dev, sizeof(*nor), GFP_KERNEL);
	if (!nor)
		return -ENOMEM;

	/* The test machine's device tree never changes, so the node needs no reference. */
	node = of_get_next_child(dev->of_node, NULL);
	of_node_put(node);
	nor->dev = dev;
	nor->controller_ops = &controller_ops;
	spi_nor_set_flash_node(nor, node);

	ret = spi_nor_scan(nor, NULL, &hwcaps);
	if (!ret)
		ret = mtd_device_register(&nor->mtd, NULL, 0);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, controller_unregister, &nor->mtd);
}

static const struct of_device_id controller_of_ids[] = {
	{ .compatible = "linux,mx25-test-nor-controller" },
	{}
};

static struct platform_driver controller_driver = {
	.driver = {
		.name = "mx25-test-nor-controller",
		.of_match_table = controller_of_ids,
	},
	.probe = controller_probe,
};
module_platform_driver(controller_driver);

MODULE_DESCRIPTION("A flash controller without a SPI device, for the tests of spi-nor-mx25");
MODULE_LICENSE("GPL");

// SPDX-License-Identifier: GPL-2.0
/* Makes simulated boards: from the device tree, module parameters or a test. */

#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/slab.h>

#include "sim.h"

#define SIM_NAME	"mx25-sim"

static char *parts[32];
static int part_count;
module_param_array(parts, charp, &part_count, 0444);
MODULE_PARM_DESC(parts, "Parts to simulate without a device tree, such as mx25l6435e");

static char *controller = "spi-mem";
module_param(controller, charp, 0444);
MODULE_PARM_DESC(controller, "Their controller: spi-mem, plain or latching");

static char *modalias;
module_param(modalias, charp, 0444);
MODULE_PARM_DESC(modalias, "Their SPI modalias, such as spi-nor (default: the part)");

static unsigned int max_hz = 104000000;
module_param(max_hz, uint, 0444);
MODULE_PARM_DESC(max_hz, "Their boards' highest clock");

static unsigned int lines = 4;
module_param(lines, uint, 0444);
MODULE_PARM_DESC(lines, "Their boards' data lines: 1, 2 or 4");

static struct mx25_sim *sim_boards[ARRAY_SIZE(parts)];
static struct dentry *sim_debugfs_root;

static int sim_vcc_enable(struct regulator_dev *vcc)
{
	return mx25_sim_set(rdev_get_drvdata(vcc), "power", 1);
}

static int sim_vcc_disable(struct regulator_dev *vcc)
{
	return mx25_sim_set(rdev_get_drvdata(vcc), "power", 0);
}

static int sim_vcc_is_enabled(struct regulator_dev *vcc)
{
	struct mx25_sim *sim = rdev_get_drvdata(vcc);

	return sim->chip.powered;
}

static const struct regulator_ops sim_vcc_ops = {
	.enable = sim_vcc_enable,
	.disable = sim_vcc_disable,
	.is_enabled = sim_vcc_is_enabled,
};

static const struct regulator_desc sim_vcc_desc = {
	.name = "mx25-sim-vcc",
	.of_match = "vcc",
	.regulators_node = "regulators",
	.type = REGULATOR_VOLTAGE,
	.ops = &sim_vcc_ops,
	.owner = THIS_MODULE,
};

/* A board with a "regulators" node can switch its chip's supply. */
static int sim_add_regulator(struct mx25_sim *sim)
{
	struct regulator_config config = { .dev = sim->dev, .driver_data = sim };
	struct fwnode_handle *node = device_get_named_child_node(sim->dev, "regulators");

	fwnode_handle_put(node);
	if (!IS_ENABLED(CONFIG_REGULATOR) || !node)
		return 0;

	return PTR_ERR_OR_ZERO(devm_regulator_register(sim->dev, &sim_vcc_desc, &config));
}

/* Fill the start of a memory from a property, if there is one. */
static int sim_preload(struct mx25_sim *sim, const char *property, u8 *memory, size_t size)
{
	int len = device_property_count_u8(sim->dev, property);

	if (len <= 0)
		return 0;
	if (len > size)
		return dev_err_probe(sim->dev, -EINVAL, "%s is longer than %zu bytes\n",
				     property, size);

	return device_property_read_u8_array(sim->dev, property, memory, len);
}

static int sim_preload_memories(struct mx25_sim *sim)
{
	struct mx25_sim_chip *chip = &sim->chip;
	int ret;

	ret = sim_preload(sim, "mx25-sim,array", chip->array, chip->size);
	if (ret)
		return ret;

	ret = sim_preload(sim, "mx25-sim,otp", chip->otp, chip->part->otp_size);
	if (ret)
		return ret;

	return sim_preload(sim, "mx25-sim,sfdp", chip->sfdp, sizeof(chip->sfdp));
}

static void sim_release(void *data)
{
	struct mx25_sim *sim = data;

	debugfs_remove_recursive(sim->debugfs);
	sim_free_array(sim->chip.array, sim->chip.size);
}

static int sim_refuse_part(struct device *dev, const char *name)
{
	const struct mx25_sim_part *part;
	char known[256] = "";
	unsigned int i, len = 0;

	for (i = 0; (part = mx25_sim_part_at(i)); i++)
		len += scnprintf(known + len, sizeof(known) - len, " %s", part->name);
	for (i = 0; (part = mx25_sim_variant_at(i)); i++)
		len += scnprintf(known + len, sizeof(known) - len, " %s", part->name);

	return dev_err_probe(dev, -EINVAL, "part '%s' is not one of:%s\n", name, known);
}

static int sim_probe(struct platform_device *pdev)
{
	const struct mx25_sim_part *part;
	struct device *dev = &pdev->dev;
	const char *name = "";
	struct mx25_sim *sim;
	u8 *array;
	int ret;

	device_property_read_string(dev, "mx25-sim,part", &name);
	part = mx25_sim_find_part(name);
	if (!part)
		return sim_refuse_part(dev, name);

	sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	if (!sim)
		return -ENOMEM;

	sim->dev = dev;
	sim->bus.overhead_ns = 5000;
	sim->bus.idle_level = 0xff;
	mutex_init(&sim->lock);
	platform_set_drvdata(pdev, sim);

	array = sim_alloc_array(part->size);
	if (!array)
		return -ENOMEM;

	sim_chip_init(&sim->chip, part, array);
	ret = devm_add_action_or_reset(dev, sim_release, sim);
	if (ret)
		return ret;

	ret = sim_preload_memories(sim);
	if (ret)
		return ret;

	ret = sim_controls_from_properties(sim);
	if (ret)
		return ret;

	ret = sim_add_regulator(sim);
	if (ret)
		return ret;

	sim->debugfs = debugfs_create_dir(dev_name(dev), sim_debugfs_root);
	sim_controls_add_files(sim);
	sim_add_files(sim);

	return sim_controller_register(sim);
}

static int sim_suspend(struct device *dev)
{
	struct mx25_sim *sim = dev_get_drvdata(dev);

	return sim->sleep_cuts_power ? mx25_sim_set(sim, "power", 0) : 0;
}

static int sim_resume(struct device *dev)
{
	struct mx25_sim *sim = dev_get_drvdata(dev);

	return sim->sleep_cuts_power ? mx25_sim_set(sim, "power", 1) : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_pm_ops, sim_suspend, sim_resume);

/* The flash is shut down first, so this is what a boot ROM would find. */
static void sim_shutdown(struct platform_device *pdev)
{
	struct mx25_sim *sim = platform_get_drvdata(pdev);
	struct mx25_sim_chip *chip = &sim->chip;

	sim_lock(sim);
	dev_info(sim->dev, "at shutdown: status %02x config %02x asleep %u otp-mode %u breaches %u\n",
		 sim_chip_status(chip), chip->config, chip->asleep, chip->otp_mode, chip->breaches);
	mutex_unlock(&sim->lock);
}

static const struct of_device_id sim_of_ids[] = {
	{ .compatible = "linux,mx25-sim" },
	{}
};
MODULE_DEVICE_TABLE(of, sim_of_ids);

static struct platform_driver sim_driver = {
	.driver = {
		.name = SIM_NAME,
		.of_match_table = sim_of_ids,
		.pm = pm_sleep_ptr(&sim_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
	.probe = sim_probe,
	.shutdown = sim_shutdown,
};

/**
 * mx25_sim_create() - make a controller and its chip, with no SPI device yet
 * @properties: what a device tree node would hold
 *
 * Return: the simulator, or an error pointer.
 */
struct mx25_sim *mx25_sim_create(const struct property_entry *properties)
{
	const struct platform_device_info info = {
		.name = SIM_NAME,
		.id = PLATFORM_DEVID_AUTO,
		.properties = properties,
	};
	struct platform_device *pdev = platform_device_register_full(&info);

	if (IS_ERR(pdev))
		return ERR_CAST(pdev);
	if (pdev->dev.driver)
		return platform_get_drvdata(pdev);

	platform_device_unregister(pdev);
	return ERR_PTR(-EINVAL);
}
EXPORT_SYMBOL_GPL(mx25_sim_create);

/**
 * mx25_sim_destroy() - remove a simulator and its SPI device
 * @sim: what mx25_sim_create() returned
 */
void mx25_sim_destroy(struct mx25_sim *sim)
{
	platform_device_unregister(to_platform_device(sim->dev));
}
EXPORT_SYMBOL_GPL(mx25_sim_destroy);

/**
 * mx25_sim_add_flash() - make the SPI device that a flash driver binds to
 * @sim: the simulator
 * @alias: the device's modalias
 * @hz: the board's highest clock
 * @tx_lines: the board's data lines toward the chip
 * @rx_lines: and from it
 * @node: the device's properties, or NULL
 *
 * Return: the device, whether or not a driver took it, or NULL.
 */
struct spi_device *mx25_sim_add_flash(struct mx25_sim *sim, const char *alias, u32 hz,
				      u32 tx_lines, u32 rx_lines, const struct software_node *node)
{
	struct spi_board_info info = { .max_speed_hz = hz, .swnode = node };

	strscpy(info.modalias, alias, sizeof(info.modalias));
	info.mode = (tx_lines == 2 ? SPI_TX_DUAL : 0) | (tx_lines == 4 ? SPI_TX_QUAD : 0) |
		    (rx_lines == 2 ? SPI_RX_DUAL : 0) | (rx_lines == 4 ? SPI_RX_QUAD : 0);

	return spi_new_device(sim->controller, &info);
}
EXPORT_SYMBOL_GPL(mx25_sim_add_flash);

static int __init sim_add_board(int index)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING("mx25-sim,part", parts[index]),
		PROPERTY_ENTRY_STRING("mx25-sim,controller", controller),
		{}
	};
	struct mx25_sim *sim = mx25_sim_create(properties);
	const char *alias;

	if (IS_ERR(sim))
		return PTR_ERR(sim);

	sim_boards[index] = sim;
	alias = modalias ?: sim->chip.part->variant_of ?: parts[index];
	if (!mx25_sim_add_flash(sim, alias, max_hz, lines, lines, NULL))
		return -ENODEV;

	return 0;
}

static void sim_exit(void)
{
	int i;

	for (i = 0; i < part_count && sim_boards[i]; i++)
		mx25_sim_destroy(sim_boards[i]);
	platform_driver_unregister(&sim_driver);
	sim_free_spare_arrays();
	debugfs_remove_recursive(sim_debugfs_root);
}
module_exit(sim_exit);

static int __init sim_init(void)
{
	int i, ret;

	if (lines != 1 && lines != 2 && lines != 4) {
		pr_err(SIM_NAME ": lines must be 1, 2 or 4\n");
		return -EINVAL;
	}

	sim_debugfs_root = debugfs_create_dir(SIM_NAME, NULL);
	ret = platform_driver_register(&sim_driver);
	if (ret) {
		debugfs_remove_recursive(sim_debugfs_root);
		return ret;
	}

	for (i = 0; i < part_count && !ret; i++)
		ret = sim_add_board(i);
	if (ret)
		sim_exit();

	return ret;
}
module_init(sim_init);

MODULE_DESCRIPTION("Simulated SPI controller with Macronix MX25 flash chips");
MODULE_LICENSE("GPL");

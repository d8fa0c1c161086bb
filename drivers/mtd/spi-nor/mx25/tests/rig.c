// SPDX-License-Identifier: GPL-2.0
/* The fixture of all the suites. */

#include <linux/delay.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/sched/task.h>
#include <linux/slab.h>

#include "rig.h"

/* The default board has the clock of the part's best read mode. */
static u32 rig_default_mhz(const struct rig_board *board)
{
	const struct mx25_sim_part *part = rig_find_part(board->part);
	u32 mhz;

	if (!part)
		return RIG_DEFAULT_MHZ;
	if (board->rx_lines < 2 || (board->configure_dc && part->dc_bit))
		return min_t(u32, part->max_mhz, RIG_DEFAULT_MHZ);

	mhz = rig_max_mhz(part, SIM_DREAD);
	if (board->tx_lines >= 2)
		mhz = max(mhz, rig_max_mhz(part, SIM_2READ));

	return min_not_zero(mhz, (u32)RIG_DEFAULT_MHZ);
}

void rig_describe(const struct rig_board *board, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s %s tx%u rx%u %u MHz%s%s%s",
		 board->part, board->controller ?: "spi-mem",
		 board->tx_lines ?: 1, board->rx_lines ?: 1, board->mhz ?: rig_default_mhz(board),
		 board->configure_dc ? " DC" : "", board->deep_power_down ? " DP" : "",
		 board->quad_program ? " 4PP" : "");
}

static void rig_describe_flash(struct rig *rig, const struct rig_board *board)
{
	struct property_entry *next = rig->properties;

	if (board->compatible)
		strscpy(rig->compatible, board->compatible, sizeof(rig->compatible));
	else
		snprintf(rig->compatible, sizeof(rig->compatible), "mxicy,%s",
			 rig->part->variant_of ?: rig->part->name);

	*next++ = PROPERTY_ENTRY_STRING("compatible", rig->compatible);
	if (board->erase_size)
		*next++ = PROPERTY_ENTRY_U32("erase-size", board->erase_size);
	if (board->configure_dc)
		*next++ = PROPERTY_ENTRY_BOOL("mxicy,configure-dummy-cycles");
	if (board->deep_power_down)
		*next++ = PROPERTY_ENTRY_BOOL("mxicy,deep-power-down");
	if (board->skip_sfdp_check)
		*next++ = PROPERTY_ENTRY_BOOL("mxicy,skip-sfdp-check");
	if (board->no_wp)
		*next++ = PROPERTY_ENTRY_BOOL("no-wp");
	if (board->quad_program)
		*next++ = PROPERTY_ENTRY_BOOL("mxicy,quad-program");
	rig->locked = board->locked;
	rig->never_lock = board->never_lock;
	if (board->locked.count)
		*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("mxicy,locked-ranges", rig->locked.cells,
						       board->locked.count);
	if (board->never_lock.count)
		*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("mxicy,never-lock-ranges",
						       rig->never_lock.cells,
						       board->never_lock.count);
	rig->node.properties = rig->properties;
}

/* The device is left unbound, for the test to put the chip into a state first. */
struct rig *rig_create(struct kunit *test, const struct rig_board *board)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING("mx25-sim,part", board->part),
		PROPERTY_ENTRY_STRING("mx25-sim,controller", board->controller ?: "spi-mem"),
		{}
	};
	struct mx25_sim *sim;
	struct rig *rig;
	int i;

	rig_exit(test);
	rig = kzalloc(sizeof(*rig), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, rig);
	test->priv = rig;
	rig->test = test;
	rig->part = rig_find_part(board->part);
	KUNIT_ASSERT_NOT_NULL_MSG(test, rig->part, "the simulator has no %s", board->part);

	rig->data = kmalloc(RIG_DATA_SIZE, GFP_KERNEL);
	rig->back = kmalloc(RIG_DATA_SIZE, GFP_KERNEL);
	KUNIT_ASSERT_TRUE(test, rig->data && rig->back);
	prandom_seed_state(&rig->random, 25 + rig_part_index(board->part));
	prandom_bytes_state(&rig->random, rig->data, RIG_DATA_SIZE);
	for (i = 0; i < RIG_DATA_SIZE; i++)
		rig->data[i] = clamp_t(u8, rig->data[i], 0x01, 0xfe);

	sim = mx25_sim_create(properties);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, sim);
	rig->sim = sim;
	rig->chip = &sim->chip;

	rig_describe_flash(rig, board);
	rig->spi = mx25_sim_add_flash(sim, "mx25-test",
				      (board->mhz ?: rig_default_mhz(board)) * HZ_PER_MHZ,
				      board->tx_lines, board->rx_lines, &rig->node);
	KUNIT_ASSERT_NOT_NULL(test, rig->spi);

	return rig;
}

struct rig *rig_start_with(struct kunit *test, const struct rig_board *board,
			   u8 status, u8 config, u8 security)
{
	struct rig *rig = rig_create(test, board);

	rig_set(rig, "status", status);
	rig_set(rig, "config", config);
	rig_set(rig, "security", security);
	rig_bind(rig);

	return rig;
}

/* The chip has data for the read-mode test, so probe sets QE and DC. */
struct rig *rig_start_tested(struct kunit *test, const struct rig_board *board)
{
	struct rig *rig = rig_create(test, board);

	rig_fill(rig, rig_last_sample(rig), 64);
	rig_bind(rig);

	return rig;
}

struct rig *rig_start(struct kunit *test, const struct rig_board *board)
{
	return rig_start_with(test, board, 0, 0, 0);
}

/* Any datasheet violation that the simulator has counted fails the test. */
void rig_exit(struct kunit *test)
{
	struct rig *rig = test->priv;

	if (!rig)
		return;

	test->priv = NULL;
	rig_jobs_end(rig);
	if (rig->spi)
		rig_unbind(rig);
	if (rig->sim) {
		KUNIT_EXPECT_EQ_MSG(test, rig->chip->breaches, 0, "%s", rig->chip->last_breach);
		mx25_sim_destroy(rig->sim);
	}
	kfree(rig->back);
	kfree(rig->data);
	kfree(rig);
}

bool rig_on_fixups(void)
{
	return !driver_find("spi-nor-mx25", &spi_bus_type);
}

/* This goes by the protection that the chip has before probe. */
bool rig_probe_clears_bp(const struct rig *rig)
{
	return IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE) ||
	       (IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_DISABLE_ON_VOLATILE) &&
		rig->part->volatile_status && mx25_sim_protects(rig->chip, 0));
}

int rig_need_module(struct kunit *test)
{
	if (rig_on_fixups())
		kunit_skip(test, "spi-nor decides this");

	return 0;
}

/* Left to itself, newer spi-nor sends 35h to every chip. */
static void rig_forget_35h(struct rig *rig, u32 count)
{
	char *line, *end;

	rig->chip->breaches -= count;
	while ((line = strstr(rig->chip->breach_list, "35h ")) && (end = strchr(line, '\n')))
		memmove(line, end + 1, strlen(end));
}

/* A chip that the fixups leave to spi-nor counts as refused. */
int rig_probe(struct rig *rig)
{
	u32 earlier_35h = rig_sent(rig, 0x35);
	struct device_driver *driver;
	struct kernfs_node *ours;
	struct mtd_info *mtd;
	int ret;

	driver = driver_find(rig_on_fixups() ? "spi-nor" : "spi-nor-mx25", &spi_bus_type);
	KUNIT_ASSERT_NOT_NULL_MSG(rig->test, driver, "the driver is not loaded");
	/* spi-nor reads the ID without waiting for the power to settle. */
	if (rig_on_fixups())
		fsleep(2000);
	ret = device_driver_attach(driver, &rig->spi->dev);
	if (ret)
		return ret;

	ours = sysfs_get_dirent(rig->spi->dev.kobj.sd, "mx25");
	sysfs_put(ours);
	if (!ours) {
		rig_forget_35h(rig, rig_sent(rig, 0x35) - earlier_35h);
		rig_unbind(rig);
		return -ENODEV;
	}

	mtd = get_mtd_device_nm(dev_name(&rig->spi->dev));
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, mtd);
	rig->mtd = mtd;
	return 0;
}

void rig_bind(struct rig *rig)
{
	KUNIT_ASSERT_EQ(rig->test, rig_probe(rig), 0);
}

void rig_unbind(struct rig *rig)
{
	if (rig->mtd)
		put_mtd_device(rig->mtd);
	rig->mtd = NULL;
	device_release_driver(&rig->spi->dev);
}

void rig_shut_down(struct rig *rig)
{
	rig->spi->dev.bus->shutdown(&rig->spi->dev);
}

void rig_set(struct rig *rig, const char *control, u32 value)
{
	KUNIT_ASSERT_EQ_MSG(rig->test, mx25_sim_set(rig->sim, control, value), 0, "%s", control);
}

u32 rig_get(struct rig *rig, const char *control)
{
	u32 value;

	KUNIT_ASSERT_EQ_MSG(rig->test, mx25_sim_get(rig->sim, control, &value), 0, "%s", control);
	return value;
}

void rig_send_bytes(struct rig *rig, const u8 *counted)
{
	KUNIT_ASSERT_EQ(rig->test, mx25_sim_send(rig->sim, counted + 1, *counted, NULL, 0), 0);
}

void rig_excuse_texts(struct rig *rig, const char * const *texts)
{
	char *line, *rest = rig->chip->breach_list;
	const char * const *text;

	while (rig->chip->breaches && (line = strsep(&rest, "\n")) && *line) {
		for (text = texts; *text && !strstr(line, *text); text++)
			;
		KUNIT_EXPECT_TRUE_MSG(rig->test, *text && rest, "unexcused: %s", line);
	}
	rig_set(rig, "breaches", 0);
}

void rig_power_cycle(struct rig *rig)
{
	rig_set(rig, "power", 0);
	rig_set(rig, "power", 1);
}

u32 rig_one_time_bits(struct rig *rig)
{
	return (rig_get(rig, "config") & CR_TB) |
	       (rig_get(rig, "security") & (SCUR_WPSEL | SCUR_LDSO | SCUR_FACTORY));
}

u32 rig_random(struct rig *rig, u32 below)
{
	return prandom_u32_state(&rig->random) % below;
}

void rig_forget_traffic(struct rig *rig)
{
	mutex_lock(&rig->sim->lock);
	rig->sim->bus.operations = 0;
	memset(rig->sim->bus.opcodes, 0, sizeof(rig->sim->bus.opcodes));
	mutex_unlock(&rig->sim->lock);
}

/* On a part that has four-byte opcodes, a test's opcode stands for its twin. */
u8 rig_on_the_wire(const struct rig *rig, u8 opcode)
{
	return mx25_sim_four_byte_twin(rig->part, opcode) ?: opcode;
}

u32 rig_sent(struct rig *rig, u8 opcode)
{
	return rig->sim->bus.opcodes[rig_on_the_wire(rig, opcode)];
}

/* The latest command with this opcode, which must be in the trace. */
const struct mx25_sim_trace_entry *rig_last(struct rig *rig, u8 opcode)
{
	const struct mx25_sim_bus *bus = &rig->sim->bus;
	const struct mx25_sim_trace_entry *entry;
	u32 age;

	for (age = 1; age <= min_t(u32, bus->operations, MX25_SIM_TRACE_LEN); age++) {
		entry = &bus->trace[(bus->operations - age) % MX25_SIM_TRACE_LEN];
		if (entry->opcode == rig_on_the_wire(rig, opcode))
			return entry;
	}

	KUNIT_ASSERT_TRUE_MSG(rig->test, false, "%02Xh was not sent", opcode);
	return NULL;
}

/* Reads go to rig->back, and writes come from rig->data. */
int rig_read(struct rig *rig, u32 addr, u32 len)
{
	size_t retlen;
	int ret;

	memset(rig->back, 0, len);
	ret = mtd_read(rig->mtd, addr, len, &retlen, rig->back);
	KUNIT_EXPECT_EQ(rig->test, retlen, ret ? 0 : len);
	return ret;
}

int rig_write(struct rig *rig, u32 addr, u32 len)
{
	size_t retlen;
	int ret = mtd_write(rig->mtd, addr, len, &retlen, rig->data);

	KUNIT_EXPECT_TRUE(rig->test, ret ? retlen < max(len, 2U) : retlen == len);
	return ret;
}

int rig_erase(struct rig *rig, u32 addr, u32 len)
{
	struct erase_info erase = { .addr = addr, .len = len };

	return mtd_erase(rig->mtd, &erase);
}

int rig_lock(struct rig *rig, u32 addr, u32 len)
{
	return mtd_lock(rig->mtd, addr, len);
}

int rig_unlock(struct rig *rig, u32 addr, u32 len)
{
	return mtd_unlock(rig->mtd, addr, len);
}

/* Find a file in a directory, and the object that shows it. Drops the reference to @dir. */
static struct attribute *rig_find(struct kernfs_node *dir, const char *name, struct kobject **owner)
{
	struct kernfs_node *file = dir ? sysfs_get_dirent(dir, name) : NULL;
	struct attribute *attr = file ? file->priv : NULL;

	*owner = dir ? dir->priv : NULL;
	sysfs_put(file);
	sysfs_put(dir);

	return attr;
}

/* Look under mx25/statistics/, mx25/modes/, mx25/ and spi-nor/. */
static struct attribute *rig_attribute(struct rig *rig, const char *name, struct kobject **owner)
{
	struct kernfs_node *device = rig->spi->dev.kobj.sd;
	struct kernfs_node *ours = sysfs_get_dirent(device, "mx25");
	struct attribute *attr;

	KUNIT_ASSERT_NOT_NULL(rig->test, ours);
	attr = rig_find(sysfs_get_dirent(ours, "statistics"), name, owner);
	if (!attr)
		attr = rig_find(sysfs_get_dirent(ours, "modes"), name, owner);
	if (!attr)
		attr = rig_find(sysfs_get(ours), name, owner);
	if (!attr)
		attr = rig_find(sysfs_get_dirent(device, "spi-nor"), name, owner);
	sysfs_put(ours);

	return attr;
}

int rig_store(struct rig *rig, const char *attribute, const char *text)
{
	struct kobject *owner;
	struct attribute *attr = rig_attribute(rig, attribute, &owner);

	if (!attr)
		return -ENOENT;

	return min_t(int, owner->ktype->sysfs_ops->store(owner, attr, text, strlen(text)), 0);
}

/* What the attribute reads, or "absent", or "error". */
const char *rig_show(struct rig *rig, const char *attribute)
{
	struct kobject *owner;
	struct attribute *attr = rig_attribute(rig, attribute, &owner);

	if (!attr)
		return "absent";

	return owner->ktype->sysfs_ops->show(owner, attr, rig->back) < 0 ? "error" :
									    strim(rig->back);
}

void rig_expect_counter(struct rig *rig, const char *name, const char *value)
{
	KUNIT_EXPECT_STREQ_MSG(rig->test, rig_show(rig, name), value, "%s", name);
}

void rig_fill(struct rig *rig, u32 addr, size_t len)
{
	memcpy(rig->chip->array + addr, rig->data, len);
	rig->sim->bus.prefetch_valid = false;
}

bool rig_holds_data(struct rig *rig, u32 addr, size_t len)
{
	return !memcmp(rig->chip->array + addr, rig->data, len);
}

bool rig_blank(struct rig *rig, u32 addr, size_t len)
{
	return !memchr_inv(rig->chip->array + addr, 0xff, len);
}

void rig_expect_read(struct rig *rig, u32 addr, size_t len)
{
	KUNIT_EXPECT_EQ(rig->test, rig_read(rig, addr, len), 0);
	KUNIT_EXPECT_EQ_MSG(rig->test, memcmp(rig->back, rig->chip->array + addr, len), 0,
			    "reading %zu bytes at %#x", len, addr);
}

/* A read at @addr is right, and takes this read command and no other. */
void rig_expect_read_by(struct rig *rig, u32 addr, u8 opcode)
{
	rig->sim->bus.prefetch_valid = false;
	rig_forget_traffic(rig);
	rig_expect_read(rig, addr, 64);
	KUNIT_EXPECT_GT_MSG(rig->test, rig_sent(rig, opcode), 0, "%s", rig->part->name);
	KUNIT_EXPECT_EQ_MSG(rig->test, rig_sent(rig, opcode) + rig_sent(rig, RDID) +
			    rig_sent(rig, RDSR) + rig_sent(rig, RDCR), rig->sim->bus.operations,
			    "%s", rig->part->name);
}

/* Read, erase, write and read again the sector at @addr. */
void rig_expect_working(struct rig *rig, u32 addr)
{
	struct kunit *test = rig->test;

	rig_fill(rig, addr, SZ_1K);
	rig_expect_read(rig, addr + 1, 300);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, addr, SZ_4K), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, addr, SZ_4K));
	KUNIT_EXPECT_EQ(test, rig_write(rig, addr + 100, 300), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, addr + 100, 300));
	rig_expect_read(rig, addr, 500);
}

/* The hardware protects exactly this range. */
void rig_expect_protected(struct rig *rig, u32 start, u32 end)
{
	u32 addr;

	for (addr = 0; addr < rig->part->size; addr += SZ_4K) {
		if (mx25_sim_protects(rig->chip, addr) != (addr >= start && addr < end)) {
			KUNIT_FAIL(rig->test, "%#x disagrees with %#x-%#x", addr, start, end);
			return;
		}
	}
}

static int rig_job_thread(void *data)
{
	struct rig_job *job = data;

	allow_signal(SIGKILL);
	job->result = job->call(job->rig, job->addr, job->len);
	kthread_complete_and_exit(&job->done, 0);
}

/* On return, the job has run until it first had to wait. */
struct rig_job *rig_job_start(struct rig *rig, int (*call)(struct rig *rig, u32 addr, u32 len),
			      u32 addr, u32 len)
{
	struct rig_job *job = kzalloc(sizeof(*job), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(rig->test, job);
	KUNIT_ASSERT_LT(rig->test, rig->job_count, ARRAY_SIZE(rig->jobs));
	*job = (struct rig_job) { .rig = rig, .call = call, .addr = addr, .len = len };
	init_completion(&job->done);
	job->task = kthread_create(rig_job_thread, job, "mx25-test-job");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, job->task);
	get_task_struct(job->task);
	rig->jobs[rig->job_count++] = job;

	wake_up_process(job->task);
	usleep_range(2000, 2001);
	return job;
}

int rig_job_finish(struct rig_job *job)
{
	/* In pieces, so that a long erase is not taken for a hung task. */
	while (!wait_for_completion_timeout(&job->done, HZ))
		;
	complete(&job->done);

	return job->result;
}

void rig_jobs_end(struct rig *rig)
{
	struct rig_job *job;

	while (rig->job_count) {
		job = rig->jobs[--rig->job_count];
		rig_job_finish(job);
		put_task_struct(job->task);
		kfree(job);
	}
}

MODULE_DESCRIPTION("KUnit tests of spi-nor-mx25");
MODULE_SOFTDEP("pre: spi-nor-mx25");
MODULE_LICENSE("GPL");

/* SPDX-License-Identifier: GPL-2.0 */
/* A chip as the rest of the kernel sees it, whichever driver bound to it. */
#ifndef MX25_DEVICE_H
#define MX25_DEVICE_H

#include <linux/kobject.h>
#include <linux/kref.h>
#include <linux/list.h>
#include <linux/mtd/mtd.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>
#include <linux/wait.h>

#include "../chip/chip.h"

enum mx25_call_kind {
	MX25_CALL_OTHER,
	MX25_CALL_READ,
	MX25_CALL_WRITE,
	MX25_CALL_ERASE,
	MX25_CALL_LOCK,
	/* Sleep, shutdown and unbind, which nothing may cut short. */
	MX25_CALL_SYSTEM,
};

/**
 * struct mx25_call - a use of the chip, from an entry point until it returns
 * @flash: the flash
 * @kind: what it does, as far as other calls are concerned
 * @range: the part of the array that it is about, if any
 * @step: handles the first part of @piece, and shortens @piece to that part; may be NULL.
 *	It is called with the mutex held and the chip ready, and again after MX25_SETTINGS_LOST
 * @data: for @step
 * @is_long: it reads or changes more than 64 KiB, and a fatal signal may end it between steps
 * @piece: the rest of @range, for the present step
 * @node: in the flash's list
 */
struct mx25_call {
	struct mx25_flash *flash;
	enum mx25_call_kind kind;
	struct mx25_range range;
	int (*step)(struct mx25_call *call);
	void *data;
	bool is_long;

	struct mx25_range piece;
	struct list_head node;
};

/**
 * struct mx25_flash - a chip, its MTD device and its users
 * @chip: the chip
 * @mtd: its MTD device
 * @mutex: guards @chip and the members below; is released while the chip erases
 * @changed: woken when something happens that a caller may be waiting for
 * @waiters: the callers that want @mutex for a step; not guarded by it
 * @calls: those in progress, in order of arrival
 * @eraser: the erase call that has released @mutex in a step, so that only reads may run
 * @contended_until: until then, in jiffies, erases give way to other calls
 * @next_erase: the latest time until which an erase step gives way to other calls: the end of
 *	the last erase step, plus its duration
 * @last_call_ended: when the last call other than an erase ended, if erases were giving way
 * @suspended: the system is asleep
 * @shut_down: the system is going down, and must find the chip idle
 * @dead: the device was unbound, and @chip must not be used
 * @registrar: the task that is registering @mtd
 * @unlock_put_off: the power-up unlock of the whole chip has yet to be done
 * @program_failures: a counter for sysfs
 * @erase_failures: likewise
 * @last_failure: the address of the last of either
 * @runtime_pm: callers must hold a runtime-PM reference; constant
 * @refs: one for the binding, and one for each user of @mtd
 * @controller_module: kept loaded while @mtd is in use; constant
 * @debugfs: the device's directory
 * @sysfs: its mx25 directory
 * @own_mtd: what @mtd points to in the module; spi-nor has its own
 */
struct mx25_flash {
	struct mx25_chip chip;
	struct mtd_info *mtd;

	/* Taken after the runtime-PM reference. */
	struct mutex mutex;
	wait_queue_head_t changed;
	atomic_t waiters;
	struct list_head calls;
	const struct mx25_call *eraser;
	u64 contended_until;
	ktime_t next_erase;
	ktime_t last_call_ended;
	bool suspended;
	bool shut_down;
	bool dead;
	struct task_struct *registrar;
	bool unlock_put_off;
	u32 program_failures;
	u32 erase_failures;
	u32 last_failure;

	bool runtime_pm;
	struct kref refs;
	struct module *controller_module;
	struct dentry *debugfs;
	struct kobject *sysfs;
	struct mtd_info own_mtd;
};

/* This is only for devices that the module has bound. */
static inline struct mx25_flash *mx25_flash_of(struct device *dev)
{
	return spi_mem_get_drvdata(dev_get_drvdata(dev));
}

/* flash.c */
struct mx25_flash *mx25_flash_create(struct spi_mem *mem, struct mtd_info *mtd);
int mx25_flash_probe(struct mx25_flash *flash);
int mx25_flash_adopt(struct mx25_flash *flash, const u8 *id, enum mx25_adoption *outcome);
void mx25_flash_borrow_mappings(struct mx25_flash *flash, struct spi_mem_dirmap_desc **read,
				struct spi_mem_dirmap_desc **program);
void mx25_flash_get(struct mx25_flash *flash);
void mx25_flash_put(struct mx25_flash *flash);
void mx25_flash_shutdown(struct mx25_flash *flash);
void mx25_flash_destroy(struct mx25_flash *flash);
void mx25_flash_suspend(struct mx25_flash *flash);
void mx25_flash_resume(struct mx25_flash *flash);

/* call.c */
int mx25_call(struct mx25_call *call);
void mx25_call_begin(struct mx25_call *call);
int mx25_call_run(struct mx25_call *call);
void mx25_call_end(struct mx25_call *call);
int mx25_wait_for_erase(struct mx25_call *call, enum mx25_progress *progress);
int mx25_let_reads_in(struct mx25_call *call, ktime_t began);
bool mx25_erases_are_contended(const struct mx25_flash *flash);
int mx25_get_cached_state(struct mx25_flash *flash);
void mx25_put_cached_state(struct mx25_flash *flash);

/* mtd.c */
int mx25_mtd_init(struct mx25_flash *flash);
void mx25_mtd_announce(struct mx25_flash *flash);

/* mtd-array.c */
void mx25_mtd_init_array(struct mx25_flash *flash);

/* mtd-lock.c */
void mx25_mtd_init_locking(struct mx25_flash *flash);
void mx25_mtd_finish_power_up(struct mx25_flash *flash);

/* mtd-otp.c */
typedef struct mx25_otp_region (*mx25_region_fn)(const struct mx25_chip *chip);

int mx25_otp_read_region(struct mx25_flash *flash, mx25_region_fn get_region, loff_t from,
			 size_t len, size_t *retlen, u8 *buf);
void mx25_mtd_init_otp(struct mx25_flash *flash);

/* nvmem.c */
void mx25_nvmem_add(struct mx25_flash *flash);

/* unenforced.c */
void mx25_warn_if_unenforced(struct device *dev, const struct fwnode_handle *node);

/* reset.c */
int mx25_pulse_reset(struct device *dev);

/* runtime-pm.c */
int mx25_runtime_suspend(struct device *dev);
int mx25_runtime_resume(struct device *dev);
void mx25_enable_runtime_pm(struct mx25_flash *flash);
void mx25_disable_runtime_pm(struct mx25_flash *flash);

/* sysfs.c and sysfs-*.c */
struct mx25_sysfs {
	struct kobject kobj;
	struct mx25_flash *flash;
};

static inline struct mx25_flash *mx25_sysfs_flash(struct kobject *kobj)
{
	return container_of(kobj, struct mx25_sysfs, kobj)->flash;
}

int mx25_sysfs_add(struct mx25_flash *flash);
void mx25_sysfs_remove(struct mx25_flash *flash);
extern const struct attribute_group mx25_version_group;
extern const struct attribute_group mx25_registers_group;
extern const struct attribute_group mx25_modes_group;
extern const struct attribute_group mx25_locks_group;
extern const struct attribute_group mx25_times_group;
extern const struct attribute_group mx25_statistics_group;
extern const struct attribute_group mx25_identity_group;

/* debugfs.c */
void mx25_debugfs_add(struct mx25_flash *flash);
void mx25_debugfs_remove(struct mx25_flash *flash);

#endif

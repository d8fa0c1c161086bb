/* SPDX-License-Identifier: GPL-2.0 */
/* A chip as the rest of the kernel sees it, whichever driver bound to it. */
#ifndef MX25_FLASH_H
#define MX25_FLASH_H

#include <linux/kobject.h>
#include <linux/kref.h>
#include <linux/list.h>
#include <linux/mtd/mtd.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>
#include <linux/wait.h>

#include "chip/chip.h"

/* The range of a write or erase, or else of a lock, from the call's start to its end. */
struct mx25_claim {
	struct list_head node;
	struct mx25_range range;
	bool to_lock;
};

/**
 * struct mx25_flash - a chip, its MTD device and its users
 * @chip: the chip
 * @mtd: its MTD device
 * @lock: guards @chip and the fields below; let go during long operations
 * @changed: woken when something happens that a caller may be waiting for
 * @queue: the callers that wait for the chip, in order of arrival
 * @claims: the writes, erases and locks that are in progress, in order of arrival
 * @chip_eraser: the claim whose chip erase is running or being read back
 * @chip_erase_result: its result, for whoever was not there to see it; or MX25_STILL_BUSY
 * @polling: a caller is waiting for the chip's operation, without @lock
 * @suspended: the system is asleep
 * @shut_down: the system is going down, and must find the chip idle
 * @dead: the device was unbound, and @chip must not be used
 * @registrar: the task that is registering @mtd
 * @unlock_put_off: the whole chip is owed its power-up unlock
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
	struct mutex lock;
	wait_queue_head_t changed;
	struct list_head queue;
	struct list_head claims;
	const struct mx25_claim *chip_eraser;
	int chip_erase_result;
	bool polling;
	bool suspended;
	bool shut_down;
	bool dead;
	struct task_struct *registrar;
	bool unlock_put_off;

	bool runtime_pm;
	struct kref refs;
	struct module *controller_module;
	struct dentry *debugfs;
	struct kobject *sysfs;
	struct mtd_info own_mtd;
};

/* Only for devices that the module has bound. */
static inline struct mx25_flash *mx25_flash_of(struct device *dev)
{
	return spi_mem_get_drvdata(dev_get_drvdata(dev));
}

/* flash.c */
struct mx25_flash *mx25_flash_create(struct spi_mem *mem);
void mx25_flash_put(struct mx25_flash *flash);
void mx25_flash_hand_over(struct mx25_flash *flash);
void mx25_flash_destroy(struct mx25_flash *flash);
void mx25_flash_suspend(struct mx25_flash *flash);
void mx25_flash_resume(struct mx25_flash *flash);

/* access.c */
void mx25_access_begin(struct mx25_flash *flash);
void mx25_access_end(struct mx25_flash *flash);
int mx25_get_cached_state(struct mx25_flash *flash);
void mx25_put_cached_state(struct mx25_flash *flash);
int mx25_take_turn(struct mx25_flash *flash);
int mx25_take_system_turn(struct mx25_flash *flash);
int mx25_take_turn_to_read(struct mx25_flash *flash, struct mx25_range range);
int mx25_take_turn_to_protect(struct mx25_flash *flash, struct mx25_range range);
int mx25_take_turn_to_change(struct mx25_flash *flash, const struct mx25_claim *claim);
int mx25_wait_for_result(struct mx25_flash *flash, const struct mx25_claim *claim);
int mx25_yield(struct mx25_flash *flash, bool is_long);
int mx25_claim(struct mx25_flash *flash, struct mx25_claim *claim, bool killable);
void mx25_release_claim(struct mx25_flash *flash, struct mx25_claim *claim);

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

/* reset.c */
int mx25_pulse_reset(struct device *dev);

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
extern const struct attribute_group mx25_modes_group;
extern const struct attribute_group mx25_locks_group;
extern const struct attribute_group mx25_times_group;
extern const struct attribute_group mx25_statistics_group;
extern const struct attribute_group mx25_identity_group;

/* debugfs.c */
void mx25_debugfs_add(struct mx25_flash *flash);
void mx25_debugfs_remove(struct mx25_flash *flash);

#endif

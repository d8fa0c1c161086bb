/* SPDX-License-Identifier: GPL-2.0 */
/*
 * All that the code outside chip/ may call. chip/ knows nothing of MTD and takes
 * no lock: its caller holds the device's, and calls mx25_ensure_usable() before
 * anything that uses the bus. Ranges lie within the chip.
 *
 * -ESTALE means that a check went wrong, and that the step should be repeated from
 * mx25_ensure_usable() on. Any function that uses the bus may return it.
 */
#ifndef MX25_CHIP_H
#define MX25_CHIP_H

#include "state.h"

/* What mx25_chip_adopt() may return, beside 0 and an errno. */
enum {
	MX25_OTHER_CHIP = 1,
	MX25_CANNOT_DRIVE,
};

/* Bring-up */
const struct mx25_part *mx25_part_by_id(const u8 *id);
int mx25_chip_init(struct mx25_chip *chip, struct spi_mem *mem, struct mutex *lock);
int mx25_chip_probe(struct mx25_chip *chip, bool bus_was_used);
int mx25_chip_adopt(struct mx25_chip *chip, const struct mx25_part *part);
void mx25_chip_exit(struct mx25_chip *chip);

/* Restore and power */
void mx25_note_result(struct mx25_chip *chip, int result);
int mx25_ensure_usable(struct mx25_chip *chip);
void mx25_notice_status_change(struct mx25_chip *chip);
int mx25_check_copies(struct mx25_chip *chip, struct mx25_range range);
void mx25_expect_reset(struct mx25_chip *chip);
int mx25_power_down(struct mx25_chip *chip);
int mx25_hand_over(struct mx25_chip *chip);

/* Locks */
bool mx25_all_locked(const struct mx25_chip *chip, struct mx25_range range);
bool mx25_any_locked(const struct mx25_chip *chip, struct mx25_range range);
int mx25_lock(struct mx25_chip *chip, struct mx25_range range);
int mx25_unlock(struct mx25_chip *chip, struct mx25_range range);
int mx25_power_up_unlock(struct mx25_chip *chip, struct mx25_range range);
void mx25_report_policy(struct mx25_chip *chip);
int mx25_enforce_wp(struct mx25_chip *chip, bool enforce);
int mx25_protect_from_bottom(struct mx25_chip *chip);
int mx25_use_individual_locks(struct mx25_chip *chip);

/* The OTP */
struct mx25_otp_region mx25_otp_user(const struct mx25_chip *chip);
struct mx25_otp_region mx25_otp_factory(const struct mx25_chip *chip);
int mx25_otp_read(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf);
int mx25_otp_write(struct mx25_chip *chip, u32 addr, size_t len, const u8 *data, size_t *done);
int mx25_otp_lock(struct mx25_chip *chip);

/* For describing the chip */
bool mx25_hardware_locks(const struct mx25_chip *chip, u32 addr);
struct mx25_range mx25_next_lock_units(const struct mx25_chip *chip, u32 *addr, u32 *unit_size);

void mx25_forget_unlocks(struct mx25_chip *chip);
int mx25_adopt_hardware_locks(struct mx25_chip *chip);
int mx25_check_locks(struct mx25_chip *chip, struct mx25_range range);
int mx25_reapply_locks(struct mx25_chip *chip);
int mx25_apply_policy(struct mx25_chip *chip);
bool mx25_any_locked_but_by_policy(const struct mx25_chip *chip);
struct mx25_range mx25_bp_protected(const struct mx25_chip *chip);
int mx25_otp_leave(struct mx25_chip *chip);

#endif

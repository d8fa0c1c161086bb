// SPDX-License-Identifier: GPL-2.0
/* SRWD, TB and WPSEL: the bits that decide how protection works. */

#include "../chip.h"

/**
 * mx25_enforce_wp() - set or clear SRWD
 * @chip: the chip
 * @enforce: its new value
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, -EINVAL if WP# cannot be enforced, -EPERM if SRWD and WP# freeze the status
 *	register, or another errno.
 */
int mx25_enforce_wp(struct mx25_chip *chip, bool enforce)
{
	if (enforce && chip->state.regs.status & MX25_SR_QE) {
		dev_err(chip->dev, "WP# cannot be enforced: QE is set, and makes it a data line\n");
		return -EINVAL;
	}

	if (enforce && mx25_has_individual_locks(chip)) {
		dev_err(chip->dev, "WP# cannot be enforced: with individual locks a low WP# already protects the whole chip\n");
		return -EINVAL;
	}

	return mx25_write_srwd(chip, enforce);
}

/*
 * Setting TB or WPSEL would move any existing protection to other sectors. Sectors in
 * mxicy,locked-ranges are allowed, since the purpose of the change is to protect them.
 */
static int mx25_require_unlocked(const struct mx25_chip *chip)
{
	u32 addr;

	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE) {
		if (!mx25_any_locked(chip, mx25_sector_at(addr)) ||
		    mx25_declared_locked(chip, addr))
			continue;

		dev_err(chip->dev, "unlock the whole chip before changing how it is protected; only mxicy,locked-ranges may stay locked\n");
		return -EBUSY;
	}

	return 0;
}

/* WPSEL has set every lock, and either bit may let the hardware protect declared ranges. */
static int mx25_follow_new_scheme(struct mx25_chip *chip)
{
	mx25_forget_unlocks(chip);

	return mx25_reapply_locks(chip);
}

static bool mx25_tb_would_only_lose(const struct mx25_chip *chip)
{
	struct mx25_bp_view view = { mx25_present_view(chip).table, .from_bottom = true };
	const struct mx25_lock_change no_change = {};
	struct mx25_range then = mx25_best_bp_range(chip, view, &no_change);
	struct mx25_range now = mx25_bp_protected(chip);

	return mx25_contains(now, then) && !mx25_contains(then, now);
}

/**
 * mx25_protect_from_bottom() - set TB, permanently
 * @chip: the chip
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, -EBUSY while anything outside mxicy,locked-ranges is locked or if those ranges
 *	would only lose by it, or another errno.
 */
int mx25_protect_from_bottom(struct mx25_chip *chip)
{
	int ret;

	if (chip->state.regs.config & MX25_CR_TB)
		return 0;

	ret = mx25_require_unlocked(chip);
	if (ret)
		return ret;

	if (mx25_tb_would_only_lose(chip)) {
		dev_err(chip->dev, "TB would take mxicy,locked-ranges out of hardware protection, and gain nothing\n");
		return -EBUSY;
	}

	/* BP is cleared in the same write, or it would protect other sectors at the bottom. */
	chip->locks.written_bp = (struct mx25_range) {};
	ret = mx25_write_status(chip, chip->state.regs.status & ~MX25_SR_BP,
				chip->state.regs.config | MX25_CR_TB);
	if (ret)
		return ret;

	return mx25_follow_new_scheme(chip);
}

/**
 * mx25_use_individual_locks() - set WPSEL, permanently; unlocked sectors stay unlocked
 * @chip: the chip
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, -EBUSY while anything outside mxicy,locked-ranges is locked or WP# is enforced,
 *	or another errno.
 */
int mx25_use_individual_locks(struct mx25_chip *chip)
{
	int ret;

	if (mx25_has_individual_locks(chip))
		return 0;

	ret = mx25_require_unlocked(chip);
	if (ret)
		return ret;

	/*
	 * A low WP# would protect the whole array. Only setting QE could end that, and SRWD
	 * would prevent it.
	 */
	if (mx25_wp_can_freeze(chip->state.regs.status) && !chip->board.no_wp) {
		dev_err(chip->dev, "with individual locks a low WP# protects the whole chip: set wp_pin to 'ignored' first\n");
		return -EBUSY;
	}

	ret = mx25_write_security(chip, MX25_WPSEL, MX25_SCUR_WPSEL);
	if (ret)
		return ret;

	return mx25_follow_new_scheme(chip);
}

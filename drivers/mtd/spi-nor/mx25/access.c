// SPDX-License-Identifier: GPL-2.0
/*
 * Sharing the chip. Callers take turns in order of arrival, a page or a block
 * at a time, so no long write or erase starves the others.
 *
 * Between a begin and its end the caller holds flash->lock, but the functions
 * here let go of it while they wait.
 */

#include <linux/pm_runtime.h>
#include <linux/sched/signal.h>

#include "flash.h"

/* A failure to resume is no obstacle: taking a turn wakes the chip as well. */
void mx25_access_begin(struct mx25_flash *flash)
{
	if (flash->runtime_pm)
		pm_runtime_get_sync(flash->chip.dev);
	mutex_lock(&flash->lock);
}

void mx25_access_end(struct mx25_flash *flash)
{
	mutex_unlock(&flash->lock);
	if (flash->runtime_pm) {
		pm_runtime_mark_last_busy(flash->chip.dev);
		pm_runtime_put_autosuspend(flash->chip.dev);
	}
}

/*
 * UBI turns read-only on EINTR, so ordinary waits cannot be killed. A chip
 * erase takes minutes, and leaves no file system to harm.
 */
static bool mx25_may_be_killed(const struct mx25_flash *flash)
{
	return flash->chip.busy.op == MX25_OP_ERASE_CHIP;
}

static int mx25_wait_for_change(struct mx25_flash *flash, bool killable)
{
	unsigned int state = killable && mx25_may_be_killed(flash) ? TASK_KILLABLE :
								     TASK_UNINTERRUPTIBLE;
	DEFINE_WAIT(wait);

	lockdep_assert_held(&flash->lock);
	if (signal_pending_state(state, current))
		return -EINTR;

	prepare_to_wait(&flash->changed, &wait, state);
	mutex_unlock(&flash->lock);
	schedule();
	finish_wait(&flash->changed, &wait);
	mutex_lock(&flash->lock);

	return 0;
}

static int mx25_poll_until_done(struct mx25_flash *flash, bool killable)
{
	struct mx25_chip *chip = &flash->chip;
	enum mx25_op kind = chip->busy.op;
	ktime_t until;
	int ret;

	lockdep_assert_held(&flash->lock);
	if (!mx25_is_busy(chip))
		return 0;

	killable &= mx25_may_be_killed(flash);
	flash->polling = true;
	wake_up_all(&flash->changed);

	do {
		until = chip->busy.next_poll;
		mutex_unlock(&flash->lock);
		ret = mx25_op_sleep(chip, kind, until, killable);
		mutex_lock(&flash->lock);

		if (ret)
			chip->busy.abandoned = true;
		else
			ret = mx25_op_poll(chip);
	} while (ret == MX25_STILL_BUSY);

	flash->polling = false;
	wake_up_all(&flash->changed);

	return ret;
}

/**
 * mx25_wait_for_result() - wait for the operation that the caller has started
 * @flash: the flash
 *
 * The lock is let go of meanwhile, but the turn is kept.
 *
 * Context: The caller is between mx25_access_begin() and mx25_access_end().
 * Return: 0, MX25_UNCONFIRMED or an errno.
 */
int mx25_wait_for_result(struct mx25_flash *flash)
{
	return mx25_poll_until_done(flash, true);
}

static bool mx25_may_go(const struct mx25_flash *flash, const struct list_head *place,
			const struct mx25_range *read)
{
	if (flash->polling)
		return read && mx25_can_suspend_for(&flash->chip, *read);

	return !flash->suspended && list_is_first(place, &flash->queue);
}

/* @read is what the caller wants to read from the array, if that is all it wants. */
static int mx25_queue(struct mx25_flash *flash, const struct mx25_range *read, bool killable)
{
	struct list_head place;
	int ret = 0;

	lockdep_assert_held(&flash->lock);
	list_add_tail(&place, &flash->queue);
	while (!ret && !flash->dead && !mx25_may_go(flash, &place, read))
		ret = mx25_wait_for_change(flash, killable);
	list_del(&place);
	wake_up_all(&flash->changed);

	if (flash->dead)
		return -ENODEV;
	if (ret || flash->polling)
		return ret;

	/* An earlier caller may have been killed, or met an error, in mid-operation. */
	ret = mx25_poll_until_done(flash, killable);
	if (ret)
		return ret;

	return mx25_ensure_usable(&flash->chip);
}

/**
 * mx25_take_turn() - wait for the chip, and make it usable
 * @flash: the flash
 *
 * The chip is then the caller's until it lets go of the lock.
 *
 * Context: The caller is between mx25_access_begin() and mx25_access_end().
 * Return: 0, -ENODEV after unbind, -EINTR if killed during a chip erase, or another errno.
 */
int mx25_take_turn(struct mx25_flash *flash)
{
	return mx25_queue(flash, NULL, true);
}

/* The same for unbind and shutdown, which not even a fatal signal may cut short. */
int mx25_take_last_turn(struct mx25_flash *flash)
{
	return mx25_queue(flash, NULL, false);
}

/* The same, but the chip may be left busy with an erase that can be suspended. */
int mx25_take_turn_to_read(struct mx25_flash *flash, struct mx25_range range)
{
	return mx25_queue(flash, &range, true);
}

static bool mx25_claimed(const struct mx25_flash *flash, struct mx25_range range)
{
	const struct mx25_claim *claim;

	list_for_each_entry(claim, &flash->claims, node)
		if (mx25_overlap(claim->range, range))
			return true;

	return false;
}

/* The same, once no write or erase is in progress in @range. */
int mx25_take_turn_to_lock(struct mx25_flash *flash, struct mx25_range range)
{
	int ret = mx25_take_turn(flash);

	while (!ret && mx25_claimed(flash, range)) {
		ret = mx25_wait_for_change(flash, true);
		if (ret)
			return ret;

		ret = mx25_take_turn(flash);
	}

	return ret;
}

/* Take a turn, and check all of a write or erase before any of it is done. */
int mx25_claim(struct mx25_flash *flash, struct mx25_claim *claim)
{
	int ret = mx25_take_turn(flash);

	INIT_LIST_HEAD(&claim->node);
	if (ret)
		return ret;
	if (mx25_any_locked(&flash->chip, claim->range))
		return -EROFS;

	list_add(&claim->node, &flash->claims);
	return 0;
}

/* Due whether or not mx25_claim() succeeded. */
void mx25_release_claim(struct mx25_flash *flash, struct mx25_claim *claim)
{
	lockdep_assert_held(&flash->lock);

	list_del(&claim->node);
	wake_up_all(&flash->changed);
}

/*
 * Take the lock to look at the copies of the registers and at the map. The chip
 * is disturbed only if they are in doubt. mx25_put_cached_state() is due in any case.
 */
int mx25_get_cached_state(struct mx25_flash *flash)
{
	int ret = 0;

	mutex_lock(&flash->lock);
	if (flash->chip.copies_stale || flash->chip.locks_unapplied) {
		mutex_unlock(&flash->lock);
		mx25_access_begin(flash);
		ret = mx25_take_turn(flash);
		mx25_access_end(flash);
		mutex_lock(&flash->lock);
	}

	return flash->dead ? -ENODEV : ret;
}

void mx25_put_cached_state(struct mx25_flash *flash)
{
	mutex_unlock(&flash->lock);
}

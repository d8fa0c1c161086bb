// SPDX-License-Identifier: GPL-2.0
/*
 * Sharing the chip. Callers take turns in order of arrival, a page, a block or
 * a stretch of a read at a time, so that no long call starves the others.
 *
 * A chip erase takes minutes, and so is nobody's turn: whoever needs the chip
 * polls it, outside the queue, where a task can be killed or frozen.
 *
 * Between a begin and its end the caller holds flash->lock, but the functions
 * here let go of it while they wait.
 */

#include <linux/freezer.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/pm_runtime.h>
#include <linux/sched/signal.h>

#include "flash.h"

/*
 * UBI turns read-only on EINTR, so only waits that may take long can be killed.
 * The freezer must take those too, although mtdchar holds a mutex in its ioctls.
 */
#define MX25_SHORT_WAIT		TASK_UNINTERRUPTIBLE
#define MX25_LONG_WAIT		(TASK_KILLABLE | TASK_FREEZABLE_UNSAFE)
/* The freezer comes back for a task within 8 ms. */
#define MX25_FREEZER_NAP_MS	20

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

/* Wakes at least once a second, or a long wait would look like a hung task. */
static int mx25_wait_until(struct mx25_flash *flash, unsigned int state, ktime_t until)
{
	DEFINE_WAIT(wait);

	lockdep_assert_held(&flash->lock);
	if (signal_pending_state(state, current))
		return -EINTR;

	until = min(until, ktime_add_ms(ktime_get(), MSEC_PER_SEC));
	prepare_to_wait(&flash->changed, &wait, state);
	mutex_unlock(&flash->lock);
	schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
	finish_wait(&flash->changed, &wait);
	mutex_lock(&flash->lock);

	return 0;
}

static int mx25_wait_for_change(struct mx25_flash *flash, unsigned int state)
{
	return mx25_wait_until(flash, state, KTIME_MAX);
}

/* For anything but a chip erase. The turn is kept. */
static int mx25_poll_until_done(struct mx25_flash *flash)
{
	struct mx25_chip *chip = &flash->chip;
	enum mx25_op kind = chip->busy.op;
	ktime_t until;
	int ret;

	lockdep_assert_held(&flash->lock);
	if (!mx25_is_busy(chip))
		return 0;

	flash->polling = true;
	wake_up_all(&flash->changed);

	do {
		until = chip->busy.next_poll;
		mutex_unlock(&flash->lock);
		mx25_op_sleep(chip, kind, until);
		mutex_lock(&flash->lock);
		ret = mx25_op_poll(chip);
	} while (ret == MX25_STILL_BUSY);

	flash->polling = false;
	wake_up_all(&flash->changed);

	return ret;
}

static bool mx25_erasing_chip(const struct mx25_flash *flash)
{
	return !flash->dead && !flash->suspended && flash->chip.busy.op == MX25_OP_ERASE_CHIP;
}

/* Poll if it is time, or else wait. The result goes to whoever began the erase. */
static int mx25_poll_chip_erase(struct mx25_flash *flash, unsigned int state)
{
	struct mx25_chip *chip = &flash->chip;
	int ret;

	if (ktime_before(ktime_get(), chip->busy.next_poll))
		return mx25_wait_until(flash, state, chip->busy.next_poll);

	ret = mx25_op_poll(chip);
	if (ret == MX25_STILL_BUSY)
		return 0;

	if (flash->chip_erase_result == MX25_STILL_BUSY)
		flash->chip_erase_result = ret;
	wake_up_all(&flash->changed);

	return mx25_is_busy(chip) ? ret : 0;
}

static bool mx25_may_go(const struct mx25_flash *flash, const struct list_head *place,
			const struct mx25_range *read)
{
	if (flash->polling)
		return read && mx25_can_suspend_for(&flash->chip, *read);

	return !flash->suspended && list_is_first(place, &flash->queue);
}

static void mx25_stand_in_queue(struct mx25_flash *flash, const struct mx25_range *read)
{
	struct list_head place;

	lockdep_assert_held(&flash->lock);
	list_add_tail(&place, &flash->queue);
	while (!flash->dead && !mx25_erasing_chip(flash) && !mx25_may_go(flash, &place, read))
		mx25_wait_for_change(flash, MX25_SHORT_WAIT);
	list_del(&place);
	wake_up_all(&flash->changed);
}

/*
 * @read is what the caller wants to read from the array, if that is all it wants.
 * @state is how it waits for a chip erase.
 */
static int mx25_queue(struct mx25_flash *flash, const struct mx25_range *read, unsigned int state)
{
	int ret;

	do {
		while (mx25_erasing_chip(flash)) {
			ret = mx25_poll_chip_erase(flash, state);
			if (ret)
				return ret;
		}
		mx25_stand_in_queue(flash, read);
	} while (mx25_erasing_chip(flash));

	if (flash->dead)
		return -ENODEV;
	if (flash->polling)
		return 0;

	/* An earlier caller may have met an error in mid-operation. */
	ret = mx25_poll_until_done(flash);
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
	return mx25_queue(flash, NULL, MX25_LONG_WAIT);
}

/* The same for sleep, shutdown and unbind, which nothing may cut short. */
int mx25_take_system_turn(struct mx25_flash *flash)
{
	return mx25_queue(flash, NULL, MX25_SHORT_WAIT);
}

/* The same, but the chip may be left busy with an erase that can be suspended. */
int mx25_take_turn_to_read(struct mx25_flash *flash, struct mx25_range range)
{
	return mx25_queue(flash, &range, MX25_LONG_WAIT);
}

/* The same, and look at the chip, since the caller will go by the copies of its state. */
int mx25_take_turn_to_protect(struct mx25_flash *flash, struct mx25_range range)
{
	int ret = mx25_take_turn(flash);

	if (ret)
		return ret;

	return mx25_check_copies(&flash->chip, range);
}

static bool mx25_behind_chip_eraser(const struct mx25_flash *flash, const struct mx25_claim *claim)
{
	return flash->chip_eraser && flash->chip_eraser != claim && !flash->dead;
}

/* The same for a write or erase, which must not come between a chip erase and its read-back. */
int mx25_take_turn_to_change(struct mx25_flash *flash, const struct mx25_claim *claim)
{
	int ret;

	do {
		while (mx25_behind_chip_eraser(flash, claim)) {
			ret = mx25_wait_for_change(flash, MX25_LONG_WAIT);
			if (ret)
				return ret;
		}
		ret = mx25_take_turn(flash);
	} while (!ret && mx25_behind_chip_eraser(flash, claim));

	return ret;
}

static int mx25_wait_for_chip_erase(struct mx25_flash *flash, const struct mx25_claim *claim)
{
	int ret;

	flash->chip_eraser = claim;
	flash->chip_erase_result = MX25_STILL_BUSY;
	wake_up_all(&flash->changed);

	ret = mx25_take_turn(flash);
	if (flash->chip_erase_result == MX25_STILL_BUSY)
		flash->chip.busy.abandoned = true;

	return ret ? ret : flash->chip_erase_result;
}

/**
 * mx25_wait_for_result() - wait for the program or erase that the caller has started
 * @flash: the flash
 * @claim: the caller's
 *
 * The lock is let go of meanwhile. Unless this fails, the caller has the turn again.
 *
 * Context: The caller is between mx25_access_begin() and mx25_access_end().
 * Return: as mx25_op_poll(), or -EINTR if killed during a chip erase.
 */
int mx25_wait_for_result(struct mx25_flash *flash, const struct mx25_claim *claim)
{
	if (flash->chip.busy.op == MX25_OP_ERASE_CHIP)
		return mx25_wait_for_chip_erase(flash, claim);

	return mx25_poll_until_done(flash);
}

/**
 * mx25_yield() - give up the turn between two steps of a call
 * @flash: the flash
 * @is_long: the call spans more than one erase block, so it may be killed or frozen here
 *
 * Context: The caller is between mx25_access_begin() and mx25_access_end().
 * Return: 0, or -EINTR.
 */
int mx25_yield(struct mx25_flash *flash, bool is_long)
{
	lockdep_assert_held(&flash->lock);
	if (is_long && fatal_signal_pending(current))
		return -EINTR;

	/* With others in the queue, the next turn lets go of the lock anyway. */
	if (!list_empty(&flash->queue) && !freezing(current))
		return 0;

	mutex_unlock(&flash->lock);
	if (is_long && freezing(current)) {
		set_current_state(MX25_LONG_WAIT);
		schedule_timeout(msecs_to_jiffies(MX25_FREEZER_NAP_MS));
	}
	cond_resched();
	mutex_lock(&flash->lock);

	return 0;
}

static bool mx25_claim_must_wait(const struct mx25_flash *flash, const struct mx25_claim *claim)
{
	const struct mx25_claim *earlier;

	list_for_each_entry(earlier, &flash->claims, node) {
		if (earlier == claim)
			break;
		if (earlier->to_lock != claim->to_lock &&
		    mx25_overlap(earlier->range, claim->range))
			return !flash->dead;
	}

	return false;
}

/**
 * mx25_claim() - wait for the earlier calls that conflict with this one
 * @flash: the flash
 * @claim: its range and kind
 * @killable: whether a fatal signal ends the wait
 *
 * A lock and a change conflict if they overlap: a write or erase is checked against
 * the map once, and must not meet EROFS half-way. mx25_release_claim() is due in any
 * case.
 *
 * Context: The caller is between mx25_access_begin() and mx25_access_end().
 * Return: 0, or -EINTR.
 */
int mx25_claim(struct mx25_flash *flash, struct mx25_claim *claim, bool killable)
{
	unsigned int state = killable ? MX25_LONG_WAIT : MX25_SHORT_WAIT | TASK_FREEZABLE_UNSAFE;
	int ret = 0;

	lockdep_assert_held(&flash->lock);
	list_add_tail(&claim->node, &flash->claims);
	while (!ret && mx25_claim_must_wait(flash, claim))
		ret = mx25_wait_for_change(flash, state);

	return ret;
}

void mx25_release_claim(struct mx25_flash *flash, struct mx25_claim *claim)
{
	lockdep_assert_held(&flash->lock);

	if (flash->chip_eraser == claim)
		flash->chip_eraser = NULL;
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
	if (flash->chip.copies_stale) {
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

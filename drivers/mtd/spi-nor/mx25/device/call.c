// SPDX-License-Identifier: GPL-2.0
/*
 * Running calls, and dividing the chip's time between them.
 *
 * A call is a series of steps: one page program, one erase command, or about 2 ms of reading. A
 * step holds flash->mutex throughout, except while the chip erases. If another caller is waiting
 * for the chip, the call then pauses for as long as its step took.
 *
 * A call is never restarted, since writev() would then go on at the wrong position.
 */

#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/pm_runtime.h>
#include <linux/sched/signal.h>

#include "device.h"

/* A file system works in bursts of calls. A burst is over once none has come for this long. */
#define MX25_BURST_GAP_MS	3
/* Erases give way to other calls for this long after one has kept a caller waiting. */
#define MX25_CONTENTION_JIFFIES	(2 * HZ)
/* An erase step waits for other calls for at most this long, even after a chip erase. */
#define MX25_MAX_ERASE_PAUSE_NS	NSEC_PER_SEC
/* One glitch can spoil both a step and the reinitialisation before its first repeat. */
#define MX25_STEP_TRIES		3

static void mx25_take_mutex_as_waiter(struct mx25_flash *flash)
{
	atomic_inc(&flash->waiters);
	mutex_lock(&flash->mutex);
	atomic_dec(&flash->waiters);
}

/* Release the mutex for @time, which may be 0. */
static void mx25_stay_off(struct mx25_flash *flash, ktime_t time)
{
	mutex_unlock(&flash->mutex);
	if (time)
		mx25_wait_until(ktime_get() + time, ktime_to_us(time));
	cond_resched();
	mx25_take_mutex_as_waiter(flash);
}

/* A killed call still waits for the block that it is erasing, but not for a whole chip. */
static bool mx25_wait_is_killable(const struct mx25_call *call)
{
	const struct mx25_flash *flash = call->flash;

	return call->is_long &&
	       (flash->eraser != call || flash->chip.state.running.kind == MX25_ERASE_CHIP);
}

/* Sleep without the mutex, for at most a second because of the hung-task detector. */
static int mx25_wait(struct mx25_call *call, ktime_t until)
{
	bool killable = mx25_wait_is_killable(call);
	struct mx25_flash *flash = call->flash;
	DEFINE_WAIT(wait);

	if (killable && fatal_signal_pending(current))
		return -EINTR;

	until = min(until, ktime_add_ms(ktime_get(), MSEC_PER_SEC));
	prepare_to_wait(&flash->changed, &wait, killable ? TASK_KILLABLE : TASK_UNINTERRUPTIBLE);
	mutex_unlock(&flash->mutex);
	schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
	finish_wait(&flash->changed, &wait);
	mutex_lock(&flash->mutex);

	return 0;
}

/* Poll the running operation if that is due, and otherwise sleep towards that time. */
static int mx25_poll_when_due(struct mx25_call *call, enum mx25_progress *progress)
{
	struct mx25_chip *chip = &call->flash->chip;

	if (!ktime_before(ktime_get(), chip->state.running.next_poll))
		return mx25_poll(chip, progress);

	*progress = MX25_RUNNING;
	return mx25_wait(call, chip->state.running.next_poll);
}

/**
 * mx25_wait_for_erase() - wait for the erase that a step has started
 * @call: the step's call
 * @progress: is set to how the erase has ended
 *
 * Meanwhile the mutex is free, for reads that can suspend the erase.
 *
 * Context: In a step.
 * Return: as mx25_poll(); during a chip erase also -EINTR.
 */
int mx25_wait_for_erase(struct mx25_call *call, enum mx25_progress *progress)
{
	struct mx25_flash *flash = call->flash;
	int ret;

	flash->eraser = call;
	do {
		ret = mx25_poll_when_due(call, progress);
	} while (!ret && *progress == MX25_RUNNING);
	flash->eraser = NULL;
	wake_up_all(&flash->changed);

	return ret;
}

/**
 * mx25_let_reads_in() - let reads that are waiting interrupt the read-back of an erase
 * @call: the erase
 * @began: when it last took the mutex; the reads get as long as it has had since then
 *
 * Context: In a step.
 * Return: as mx25_make_ready().
 */
int mx25_let_reads_in(struct mx25_call *call, ktime_t began)
{
	struct mx25_flash *flash = call->flash;

	if (!atomic_read(&flash->waiters))
		return 0;

	flash->eraser = call;
	mx25_stay_off(flash, ktime_sub(ktime_get(), began));
	flash->eraser = NULL;
	wake_up_all(&flash->changed);

	return mx25_make_ready(&flash->chip);
}

/* Poll an operation whose own call has returned. A failure of that operation is not this call's. */
static int mx25_poll_abandoned_operation(struct mx25_call *call)
{
	struct mx25_flash *flash = call->flash;
	enum mx25_progress progress;
	int ret;

	ret = mx25_poll_when_due(call, &progress);
	mx25_note_result(&flash->chip, ret);

	return mx25_is_busy(&flash->chip) ? ret : 0;
}

/* Whether an erase has lately kept another caller waiting. */
bool mx25_erases_are_contended(const struct mx25_flash *flash)
{
	return time_before64(get_jiffies_64(), flash->contended_until);
}

/* Return when an erase step that has waited since @ready may begin, as far as is known now. */
static ktime_t mx25_erase_may_begin(const struct mx25_flash *flash, ktime_t ready)
{
	ktime_t last_use = max(ready, flash->last_call_ended);
	const struct mx25_call *call;

	if (!mx25_erases_are_contended(flash))
		return 0;

	list_for_each_entry(call, &flash->calls, node)
		if (call->kind != MX25_CALL_ERASE)
			last_use = ktime_get();

	return min(ktime_add_ms(last_use, MX25_BURST_GAP_MS), flash->next_erase);
}

static bool mx25_changes_array(const struct mx25_call *call)
{
	return call->kind == MX25_CALL_WRITE || call->kind == MX25_CALL_ERASE;
}

/*
 * A lock request and a write or erase run in order of arrival, so that the write or erase never
 * gets EROFS half-way. System sleep and shutdown wait for every earlier call.
 */
static bool mx25_must_follow(const struct mx25_call *call, const struct mx25_call *earlier)
{
	if (call->kind == MX25_CALL_LOCK)
		return mx25_changes_array(earlier);
	if (mx25_changes_array(call))
		return earlier->kind == MX25_CALL_LOCK;

	return call->kind == MX25_CALL_SYSTEM;
}

static bool mx25_follows_conflicting_call(const struct mx25_call *call)
{
	const struct mx25_call *earlier = call;

	list_for_each_entry_continue_reverse(earlier, &call->flash->calls, node)
		if (mx25_overlap(earlier->range, call->range) && mx25_must_follow(call, earlier))
			return true;

	return false;
}

/* On success the chip is ready, or has an erase that this read can suspend. */
static int mx25_wait_for_chip(struct mx25_call *call)
{
	struct mx25_flash *flash = call->flash;
	struct mx25_chip *chip = &flash->chip;
	bool erases = call->kind == MX25_CALL_ERASE;
	ktime_t begin, ready = erases ? ktime_get() : 0;
	int ret = 0;

	while (!ret) {
		begin = erases ? mx25_erase_may_begin(flash, ready) : 0;

		if (flash->dead)
			return -ENODEV;

		if (mx25_follows_conflicting_call(call)) {
			ret = mx25_wait(call, KTIME_MAX);
		} else if (flash->eraser) {
			if (call->kind == MX25_CALL_READ && !chip->setup.needs_reinit &&
			    (!mx25_is_busy(chip) || mx25_can_suspend_for(chip, call->piece)))
				return 0;

			flash->contended_until = get_jiffies_64() + MX25_CONTENTION_JIFFIES;
			ret = mx25_wait(call, KTIME_MAX);
		} else if (mx25_is_busy(chip)) {
			ret = mx25_poll_abandoned_operation(call);
		} else if (begin && ktime_before(ktime_get(), begin)) {
			ret = mx25_wait(call, begin);
		} else {
			return mx25_make_ready(chip);
		}
	}

	return ret;
}

/* Whoever has waited for a step gets the chip for as long as that step took. */
static void mx25_let_others_in(struct mx25_call *call, ktime_t began)
{
	struct mx25_flash *flash = call->flash;
	ktime_t now = ktime_get(), took = ktime_sub(now, began);
	bool awaited = atomic_read(&flash->waiters);

	/* An erase pauses before its next step instead, even if that step is in a later call. */
	if (call->kind == MX25_CALL_ERASE)
		flash->next_erase = now + min_t(s64, took, MX25_MAX_ERASE_PAUSE_NS);
	if (call->piece.end == call->range.end)
		return;

	mx25_stay_off(flash, awaited && call->kind != MX25_CALL_ERASE ? took : 0);
}

/*
 * An error does harm: UBI turns read-only, and fw_setenv saves its defaults. So a step is
 * repeated if a transfer or a check has failed, after reinitialising the chip if need be. The
 * steps of sleep, shutdown and unbind are repeated after any error, since the next boot may
 * depend on them.
 */
static bool mx25_should_repeat(const struct mx25_call *call, int result, u32 earlier_bus_errors)
{
	return result == MX25_SETTINGS_LOST ||
	       (result && (call->flash->chip.bus.errors != earlier_bus_errors ||
			   call->kind == MX25_CALL_SYSTEM));
}

static int mx25_run_step(struct mx25_call *call)
{
	/* A scan makes thousands of reads that take one step, and reading a clock costs time. */
	bool timed = call->kind != MX25_CALL_READ || mx25_range_len(call->range) > MX25_SECTOR_SIZE;
	int ret, tries = MX25_STEP_TRIES;
	ktime_t began;
	u32 errors;

	do {
		errors = call->flash->chip.bus.errors;
		call->piece.end = call->range.end;
		ret = mx25_wait_for_chip(call);
		began = timed ? ktime_get() : 0;
		if (!ret && call->step)
			ret = call->step(call);
		mx25_note_result(&call->flash->chip, ret);
	} while (mx25_should_repeat(call, ret, errors) && --tries);

	if (ret == MX25_SETTINGS_LOST) {
		dev_err_ratelimited(call->flash->chip.dev,
				    "giving up at %#x, as the chip keeps losing its settings or does not answer: check its power and wiring\n",
				    call->piece.start);
		return -EIO;
	}

	if (!ret && timed)
		mx25_let_others_in(call, began);
	return ret;
}

/**
 * mx25_call_begin() - take the runtime-PM reference and the mutex, and list a call
 * @call: its flash, kind, range and step are set, and the rest is zero
 *
 * Context: May sleep. The caller must call mx25_call_end().
 */
void mx25_call_begin(struct mx25_call *call)
{
	struct mx25_flash *flash = call->flash;

	/* A failure to resume is no obstacle: each step wakes the chip as well. */
	if (flash->runtime_pm)
		pm_runtime_get_sync(flash->chip.dev);
	mx25_take_mutex_as_waiter(flash);

	list_add_tail(&call->node, &flash->calls);
}

/**
 * mx25_call_run() - do all the steps of a call
 * @call: the call; after a failure, its piece is the one that failed
 *
 * Context: Between mx25_call_begin() and mx25_call_end(). The mutex is released meanwhile.
 * Return: 0, -ENODEV after unbind, -EINTR, or the errno of a step.
 */
int mx25_call_run(struct mx25_call *call)
{
	int ret;

	lockdep_assert_held(&call->flash->mutex);

	call->piece.end = call->range.start;
	do {
		call->piece.start = call->piece.end;
		if (call->is_long && fatal_signal_pending(current))
			return -EINTR;

		ret = mx25_run_step(call);
	} while (!ret && call->piece.end < call->range.end);

	return ret;
}

void mx25_call_end(struct mx25_call *call)
{
	struct mx25_flash *flash = call->flash;

	/* Until the system has resumed, the chip may lose its power after any call. */
	if (flash->suspended && !flash->dead)
		mx25_expect_reset(&flash->chip);
	if (call->kind != MX25_CALL_ERASE && mx25_erases_are_contended(flash))
		flash->last_call_ended = ktime_get();
	list_del(&call->node);
	if (call->kind != MX25_CALL_READ)
		wake_up_all(&flash->changed);

	mutex_unlock(&flash->mutex);
	if (flash->runtime_pm) {
		pm_runtime_mark_last_busy(flash->chip.dev);
		pm_runtime_put_autosuspend(flash->chip.dev);
	}
}

/* Begin, run and end a call. */
int mx25_call(struct mx25_call *call)
{
	int ret;

	mx25_call_begin(call);
	ret = mx25_call_run(call);
	mx25_call_end(call);

	return ret;
}

/*
 * Take the mutex to look at the cached registers and the lock bitmap. The chip is
 * used only if they are stale. The caller must call mx25_put_cached_state() even on failure.
 */
int mx25_get_cached_state(struct mx25_flash *flash)
{
	struct mx25_call refresh = { .flash = flash };
	int ret = 0;

	mutex_lock(&flash->mutex);
	if (mx25_cache_is_stale(&flash->chip)) {
		mutex_unlock(&flash->mutex);
		ret = mx25_call(&refresh);
		mutex_lock(&flash->mutex);
	}

	return flash->dead ? -ENODEV : ret;
}

void mx25_put_cached_state(struct mx25_flash *flash)
{
	mutex_unlock(&flash->mutex);
}

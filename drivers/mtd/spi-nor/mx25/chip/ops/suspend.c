// SPDX-License-Identifier: GPL-2.0
/*
 * Suspending an erase for a read. Whatever goes wrong here, the next poll of
 * the erase finds ESB set and resumes it.
 */

#include "ops.h"

#define MX25_SUSPEND_LATENCY_US	40
/* An erase gets nowhere in under 200 us from a resume to the next suspend. */
#define MX25_MIN_PROGRESS_US	300

/**
 * mx25_can_suspend_for() - tell whether a read can be served during the running operation
 * @chip: the chip
 * @range: what is to be read
 *
 * Context: The device's lock is held.
 * Return: true if mx25_read() may be called now.
 */
bool mx25_can_suspend_for(const struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_busy *busy = &chip->busy;

	mx25_assert_locked(chip);

	return mx25_has(chip, MX25_HAS_SUSPEND) && !busy->abandoned && !busy->interrupted &&
	       busy->op >= MX25_OP_ERASE_4K && busy->op <= MX25_OP_ERASE_64K &&
	       !mx25_overlap(range, busy->range);
}

/**
 * mx25_suspend_erase() - make the array readable during an erase
 * @chip: the chip
 *
 * Context: The device's lock is held.
 * Return: 0, after which mx25_resume_erase() is due, or an errno.
 */
int mx25_suspend_erase(struct mx25_chip *chip)
{
	struct mx25_busy *busy = &chip->busy;
	s64 owed_us = ktime_us_delta(busy->next_suspend, ktime_get());
	u8 status;
	int ret;

	/* After an error, the erase may still be suspended. */
	if (!busy->suspended) {
		if (owed_us > 0)
			mx25_pause(owed_us);

		ret = mx25_command(chip, MX25_SUSPEND);
		busy->suspended = ktime_get();
		mx25_pause(MX25_SUSPEND_LATENCY_US);
		if (ret)
			return ret;
	}

	ret = mx25_read_register(chip, MX25_RDSR, &status);
	if (ret || !(status & MX25_SR_WIP))
		return ret;

	mx25_end_suspension(busy);
	dev_err_ratelimited(chip->dev, "the erase at %#x did not suspend (status %02Xh)\n",
			    busy->range.start, status);
	return MX25_SETTINGS_LOST;
}

/*
 * The erase runs again, undisturbed for as long as it stood. That time does not count
 * towards its time-out.
 */
void mx25_end_suspension(struct mx25_busy *busy)
{
	ktime_t now = ktime_get(), stood = now - busy->suspended;

	if (!busy->suspended)
		return;

	busy->next_suspend = now + max_t(s64, stood, MX25_MIN_PROGRESS_US * NSEC_PER_USEC);
	busy->started += stood;
	busy->suspended = 0;
}

/* The chip ignores this if the erase ended before it could be suspended. */
int mx25_resume_erase(struct mx25_chip *chip)
{
	int ret = mx25_command(chip, MX25_RESUME);

	if (!ret)
		mx25_end_suspension(&chip->busy);

	return ret;
}

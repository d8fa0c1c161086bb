// SPDX-License-Identifier: GPL-2.0
/*
 * Suspending an erase for a read. Whatever goes wrong here, the next poll of
 * the erase finds ESB set and resumes it.
 */

#include "../chip.h"

#define MX25_SUSPEND_LATENCY_US	40
/* This is added to the least time that a resumed erase needs in order to make progress. */
#define MX25_PROGRESS_MARGIN_US	100

/**
 * mx25_can_suspend_for() - tell whether a read can be served during the running operation
 * @chip: the chip
 * @range: what is to be read
 *
 * Context: The device's mutex is held.
 * Return: true if mx25_read() may be called now.
 */
bool mx25_can_suspend_for(const struct mx25_chip *chip, struct mx25_range range)
{
	const struct mx25_operation *running = &chip->state.running;

	mx25_assert_mutex_held(chip);

	return mx25_has(chip, MX25_HAS_SUSPEND) && !mx25_has(chip, MX25_NO_4B_IN_SUSPEND) &&
	       !running->abandoned && !running->interrupted &&
	       running->kind >= MX25_ERASE_4K && running->kind <= MX25_ERASE_64K &&
	       !mx25_overlap(range, running->range);
}

static int mx25_read_esb(struct mx25_chip *chip, bool *esb)
{
	u8 security;
	int ret;

	ret = mx25_read_register(chip, MX25_RDSCUR, &security);
	*esb = !ret && security & MX25_SCUR_ESB && security != 0xff;

	return ret;
}

/**
 * mx25_suspend_erase() - make the array readable during an erase
 * @chip: the chip
 *
 * Context: The device's mutex is held.
 * Return: 0, after which the caller must call mx25_resume_erase(), or an errno.
 */
int mx25_suspend_erase(struct mx25_chip *chip)
{
	struct mx25_operation *running = &chip->state.running;
	s64 owed_us = ktime_us_delta(running->next_suspend, ktime_get());
	u8 status;
	int ret;

	/* After an error, the erase may still be suspended. */
	if (!running->suspended) {
		if (owed_us > 0)
			mx25_pause(owed_us);

		ret = mx25_send_command(chip, MX25_SUSPEND);
		running->suspended = ktime_get();
		mx25_pause(MX25_SUSPEND_LATENCY_US);
		if (ret)
			return ret;
	}

	ret = mx25_read_esb(chip, &running->showed_esb);
	if (ret || running->showed_esb)
		return ret;

	/* The erase may have ended just in time. */
	ret = mx25_read_register(chip, MX25_RDSR, &status);
	if (ret)
		return ret;
	if (!(status & MX25_SR_WIP))
		return mx25_check_id(chip);

	mx25_note_resumed(chip);
	dev_err_ratelimited(chip->dev, "the erase at %#x did not suspend (status %02Xh)\n",
			    running->range.start, status);
	return MX25_SETTINGS_LOST;
}

/* A brown-out abandons a suspended erase, and the chip then looks as if that had ended well. */
int mx25_check_still_suspended(struct mx25_chip *chip)
{
	bool esb;
	int ret;

	if (!chip->state.running.showed_esb)
		return 0;

	ret = mx25_read_esb(chip, &esb);
	if (ret)
		return ret;

	return esb ? 0 : MX25_SETTINGS_LOST;
}

/*
 * The erase now runs undisturbed for as long as it was suspended, so that it gets half of the
 * chip's time even under continuous reads. Time spent suspended does not count towards its
 * time-out.
 */
void mx25_note_resumed(struct mx25_chip *chip)
{
	struct mx25_operation *running = &chip->state.running;
	s64 progress_us = chip->part->progress_us + MX25_PROGRESS_MARGIN_US;
	ktime_t now = ktime_get(), paused = now - running->suspended;

	if (!running->suspended)
		return;

	running->next_suspend = now + max_t(s64, paused, progress_us * NSEC_PER_USEC);
	running->started += paused;
	running->suspended = 0;
}

/* The chip ignores this if the erase ended before it could be suspended. */
int mx25_resume_erase(struct mx25_chip *chip)
{
	struct mx25_operation *running = &chip->state.running;
	int ret = mx25_send_command(chip, MX25_RESUME);

	if (ret)
		return ret;

	/* If an earlier RESUME was lost, the erase only runs again from now on. */
	running->suspended = running->suspended ?: ktime_get();
	mx25_note_resumed(chip);
	return 0;
}

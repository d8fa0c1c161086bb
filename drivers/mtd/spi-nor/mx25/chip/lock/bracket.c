// SPDX-License-Identifier: GPL-2.0
/*
 * Telling a lock that is meant from one that only brackets a write.
 *
 * libubootenv unlocks each sector, writes it and locks it, whether or not it was locked before.
 * The lock would outlast power-off, and the chip would then ignore the boot loader's writes.
 */

#include <linux/sched.h>

#include "../chip.h"

static struct mx25_bracket *mx25_own_bracket(struct mx25_chip *chip)
{
	struct mx25_bracket *bracket = chip->locks.brackets;
	unsigned int i;

	for (i = 0; i < MX25_BRACKETS; i++)
		if (bracket[i].process == current->tgid)
			return &bracket[i];

	return NULL;
}

/* This process is about to unlock @range. */
void mx25_open_bracket(struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_bracket *bracket = mx25_own_bracket(chip);
	struct mx25_locks *locks = &chip->locks;

	if (!mx25_any_locked(chip, range)) {
		bracket = bracket ?: &locks->brackets[locks->next_bracket++ % MX25_BRACKETS];
		*bracket = (struct mx25_bracket) { current->tgid, range };
	} else if (bracket) {
		bracket->process = 0;
	}
}

/* This process writes or erases @range. */
void mx25_note_change(struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_bracket *bracket = mx25_own_bracket(chip);

	if (bracket && mx25_overlap(bracket->range, range))
		bracket->changed = true;
}

/* Tell whether this process's lock of @range ends a bracket. If it is asked again, it does not. */
bool mx25_close_bracket(struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_bracket *bracket = mx25_own_bracket(chip);

	if (!bracket || !mx25_same_range(bracket->range, range))
		return false;

	bracket->process = 0;
	return bracket->changed;
}

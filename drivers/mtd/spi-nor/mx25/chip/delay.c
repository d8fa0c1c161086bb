// SPDX-License-Identifier: GPL-2.0
/* Letting time pass, whether or not the kernel has fine timers. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/sched/signal.h>

#include "bus.h"

/* With coarse timers, waits up to this long are not worth a tick. */
#define MX25_SPIN_LIMIT_US	2000

int mx25_sleep_until(ktime_t until, bool killable)
{
	unsigned int state = killable ? TASK_KILLABLE : TASK_UNINTERRUPTIBLE;

	do {
		if (signal_pending_state(state, current))
			return -EINTR;
		set_current_state(state);
	} while (schedule_hrtimeout(&until, HRTIMER_MODE_ABS));

	return 0;
}

/* Let time pass within a wait of about @scale_us in all. */
int mx25_pass_time(ktime_t until, u32 scale_us, bool killable)
{
	if (hrtimer_resolution < NSEC_PER_USEC * 100 || scale_us > MX25_SPIN_LIMIT_US)
		return mx25_sleep_until(until, killable);

	while (ktime_before(ktime_get(), until)) {
		cond_resched();
		udelay(1);
	}

	return 0;
}

void mx25_pause(u32 us)
{
	mx25_pass_time(ktime_add_us(ktime_get(), us), us, false);
}

// SPDX-License-Identifier: GPL-2.0
/* Letting time pass, whether or not the kernel has fine timers. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "../chip.h"

/* With coarse timers, a wait up to this long spins, as a sleep would last a whole tick. */
#define MX25_SPIN_LIMIT_US	2000

/* This sleeps in slices, since a chip erase would otherwise look like a hung task. */
void mx25_sleep_until(ktime_t until)
{
	ktime_t slice;

	do {
		slice = min(until, ktime_add_ms(ktime_get(), MSEC_PER_SEC));
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&slice, HRTIMER_MODE_ABS) || slice < until);
}

/* Sleep or spin, whichever suits a wait that will take about @scale_us in all. */
void mx25_wait_until(ktime_t until, u32 scale_us)
{
	if (hrtimer_resolution < NSEC_PER_USEC * 100 || scale_us > MX25_SPIN_LIMIT_US) {
		mx25_sleep_until(until);
		return;
	}

	while (ktime_before(ktime_get(), until)) {
		cond_resched();
		udelay(1);
	}
}

void mx25_pause(u32 us)
{
	mx25_wait_until(ktime_add_us(ktime_get(), us), us);
}

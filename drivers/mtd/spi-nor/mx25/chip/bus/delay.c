// SPDX-License-Identifier: GPL-2.0
/* Letting time pass, whether or not the kernel has fine timers. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "bus.h"
#include "../chip.h"

/* With coarse timers, waits up to this long are not worth a tick. */
#define MX25_SPIN_LIMIT_US	2000

/* In slices, or a chip erase would look like a hung task. */
void mx25_sleep_until(ktime_t until)
{
	ktime_t slice;

	do {
		slice = min(until, ktime_add_ms(ktime_get(), MSEC_PER_SEC));
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&slice, HRTIMER_MODE_ABS) || slice < until);
}

/* Let time pass within a wait of about @scale_us in all. */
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

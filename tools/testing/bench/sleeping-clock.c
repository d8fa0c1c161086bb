// SPDX-License-Identifier: GPL-2.0
/*
 * Preloaded into flashrom, which waits by watching the clock. In virtual time the clock
 * hardly moves unless someone sleeps, so each look at it takes a millisecond here.
 */

#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

int clock_gettime(clockid_t clock, struct timespec *time)
{
	usleep(1000);

	return syscall(SYS_clock_gettime, clock, time);
}

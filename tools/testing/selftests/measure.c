// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: measure DEVICE read|program|erase|latency OFFSET LENGTH PIECE [forever]
 * Does one thing to a range, PIECE bytes to a call, and prints the nanoseconds
 * that it took. For "latency" it erases the range, and prints the longest time
 * that a read of PIECE bytes at offset 0 had to wait meanwhile. With "forever" it
 * starts over until it is killed.
 */

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

#include "helpers.h"

static uint32_t start, length, piece;
static atomic_bool erased;
static uint8_t *buf;
static int fd;

static long long now_ns(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void do_piece(const char *what, uint32_t offset)
{
	bool failed;

	if (!strcmp(what, "read"))
		failed = pread(fd, buf, piece, offset) != piece;
	else if (!strcmp(what, "program"))
		failed = pwrite(fd, buf, piece, offset) != piece;
	else if (!strcmp(what, "erase"))
		failed = on_range(fd, MEMERASE, offset, piece);
	else
		errx(2, "cannot measure '%s'", what);

	if (failed)
		err(1, "%s at %#x", what, offset);
}

static void *eraser(void *unused)
{
	if (on_range(fd, MEMERASE, start, length))
		err(1, "erase");

	erased = true;
	return unused;
}

static long long worst_latency(void)
{
	long long waited, worst = 0;
	unsigned int seed = 1;
	pthread_t thread;

	if (pthread_create(&thread, NULL, eraser, NULL))
		errx(1, "cannot start a thread");

	while (!erased) {
		usleep(rand_r(&seed) % 2000);
		waited = now_ns();
		do_piece("read", 0);
		waited = now_ns() - waited;
		if (waited > worst)
			worst = waited;
	}

	return worst;
}

int main(int argc, char **argv)
{
	bool forever = argc == 7 && !strcmp(argv[6], "forever");
	struct mtd_info_user info;
	long long began;
	uint32_t done;

	if (argc != 6 && !forever)
		errx(2, "usage: measure DEVICE WHAT OFFSET LENGTH PIECE [forever]");

	fd = open_mtd(argv[1], &info);
	start = strtoul(argv[3], NULL, 0);
	length = strtoul(argv[4], NULL, 0);
	piece = strtoul(argv[5], NULL, 0);
	buf = allocate(piece);
	fill(buf, piece, 1);

	if (!strcmp(argv[2], "latency")) {
		printf("%lld\n", worst_latency());
		return 0;
	}

	began = now_ns();
	do {
		for (done = 0; done < length; done += piece)
			do_piece(argv[2], start + done);
	} while (forever);
	printf("%lld\n", now_ns() - began);

	return 0;
}

// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: load DEVICE ROUNDS
 * Runs readers, writers that also erase, a locker and an OTP reader on a whole,
 * unlocked chip at once, and checks every byte that they read. It destroys the
 * chip's contents, and only reads the OTP.
 */

#include <pthread.h>
#include <stdatomic.h>

#include "helpers.h"

#define SECTOR		4096
#define AREA		(2 * SECTOR)
/* Every OTP has at least this many bytes. */
#define OTP_SIZE	64
#define WRITERS		3

static struct mtd_info_user info;
static const char *path;
static uint8_t constant[AREA], otp[OTP_SIZE];
static atomic_int writing = WRITERS, reads, otp_reads, locks, changes, refusals;
static int rounds;

static void expect(int fd, const uint8_t *wanted, size_t len, off_t offset, const char *who)
{
	uint8_t found[AREA];

	if (pread(fd, found, len, offset) != (ssize_t)len)
		err(1, "%s: read at %#lx", who, offset);
	if (memcmp(found, wanted, len))
		errx(1, "%s: wrong data at %#lx", who, offset);
}

/* A call that is refused must have changed nothing. */
static bool accepted(bool failed)
{
	if (failed && errno != EROFS)
		err(1, "write or erase");

	atomic_fetch_add(failed ? &refusals : &changes, 1);
	return !failed;
}

/* The last writer works in the half that the locker locks. */
static void *writer(void *arg)
{
	unsigned int seed = (uintptr_t)arg, i, at, len;
	off_t base = seed == WRITERS ? info.size - AREA : seed * AREA;
	uint8_t model[AREA], data[700];
	int fd = open(path, O_RDWR);
	int round;

	if (pread(fd, model, AREA, base) != AREA)
		err(1, "writer");

	for (round = 0; round < rounds; round++) {
		if (round % 4 == 0) {
			if (accepted(on_range(fd, MEMERASE, base, AREA)))
				memset(model, 0xff, AREA);
		} else {
			len = 1 + rand_r(&seed) % sizeof(data);
			at = rand_r(&seed) % (AREA - len);
			fill(data, len, rand_r(&seed));
			/* Programming again can only clear more bits. */
			for (i = 0; i < len; i++)
				data[i] &= model[at + i];
			if (accepted(pwrite(fd, data, len, base + at) != len))
				memcpy(model + at, data, len);
		}
		expect(fd, model, AREA, base, "writer");
	}

	writing--;
	return NULL;
}

static void *reader(void *arg)
{
	unsigned int seed = (uintptr_t)arg, at;
	int fd = open(path, O_RDONLY);

	for (; writing; reads++) {
		at = rand_r(&seed) % AREA;
		expect(fd, constant + at, AREA - at, at, "reader");
		usleep(rand_r(&seed) % 3000);
	}

	return NULL;
}

static int open_otp(void)
{
	int fd = open(path, O_RDONLY), mode = MTD_OTP_USER;

	return ioctl(fd, OTPSELECT, &mode) ? -1 : fd;
}

static void *otp_reader(void *arg)
{
	unsigned int seed = (uintptr_t)arg;
	int fd = open_otp();

	for (; fd >= 0 && writing; otp_reads++) {
		expect(fd, otp, OTP_SIZE, 0, "OTP reader");
		usleep(rand_r(&seed) % 3000);
	}

	return NULL;
}

static void *locker(void *arg)
{
	uint32_t start = info.size > 65536 ? info.size / 2 : 0;
	unsigned int seed = (uintptr_t)arg;
	int fd = open(path, O_RDWR);

	for (; writing; locks++) {
		if (on_range(fd, MEMLOCK, start, info.size - start) ||
		    on_range(fd, MEMISLOCKED, start, info.size - start) != 1)
			err(1, "lock");
		usleep(rand_r(&seed) % 3000);
		if (on_range(fd, MEMUNLOCK, start, info.size - start))
			err(1, "unlock");
		usleep(rand_r(&seed) % 20000);
	}

	return NULL;
}

int main(int argc, char **argv)
{
	void *(*const tasks[])(void *) = {
		writer, writer, writer, reader, reader, otp_reader, locker,
	};
	const size_t count = sizeof(tasks) / sizeof(*tasks);
	pthread_t threads[count];
	uintptr_t i;
	int fd;

	if (argc != 3)
		errx(2, "usage: load DEVICE ROUNDS");

	path = argv[1];
	rounds = atoi(argv[2]);
	fd = open_mtd(path, &info);
	fill(constant, AREA, 0);
	if (on_range(fd, MEMERASE, 0, AREA) || pwrite(fd, constant, AREA, 0) != AREA)
		err(1, "preparing %s", path);
	fd = open_otp();
	if (fd >= 0 && pread(fd, otp, OTP_SIZE, 0) != OTP_SIZE)
		err(1, "reading the OTP");

	for (i = 0; i < count; i++)
		if (pthread_create(&threads[i], NULL, tasks[i], (void *)(i + 1)))
			errx(1, "cannot start a thread");
	for (i = 0; i < count; i++)
		pthread_join(threads[i], NULL);

	printf("%d changes, %d refused, %d reads, %d OTP reads, %d locks\n",
	       changes, refusals, reads, otp_reads, locks);
	if (!changes || !reads || !locks || (fd >= 0 && !otp_reads))
		errx(1, "some task never got access to the chip");

	return 0;
}

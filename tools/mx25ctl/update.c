// SPDX-License-Identifier: GPL-2.0
/* The command update: compare everything, then rewrite what differs, then read that back. */

#include <errno.h>
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "message.h"
#include "plan.h"
#include "relock.h"
#include "signals.h"

/* The driver verifies every blank stretch of a read only if the read is shorter than 64 KiB. */
#define CHUNK_SECTORS	8U

static struct {
	const char *path;
	int fd;
	struct stat info;
} image;

static const struct partition *partition;
static int flash;
static struct plan plan;
static uint8_t wanted[CHUNK_SECTORS * SECTOR_SIZE], found[CHUNK_SECTORS * SECTOR_SIZE];
static bool half_done;

static void open_image(const char *path)
{
	image.path = path;
	/* Without O_NONBLOCK, a named pipe would hang here. */
	image.fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (image.fd < 0 || fstat(image.fd, &image.info))
		fail("cannot read %s: %s", path, strerror(errno));
	if (!S_ISREG(image.info.st_mode))
		fail("%s is no regular file; the image is read more than once, so save it first",
		     path);
	if (!image.info.st_size)
		fail("%s is empty; to erase a partition, use flash_erase", path);
	if (image.info.st_size > partition->size)
		fail("%s has %lld bytes, and %s holds only %u", path, (long long)image.info.st_size,
		     partition->label, partition->size);
}

static void check_image_is_unchanged(void)
{
	struct stat now;

	if (fstat(image.fd, &now) || now.st_size != image.info.st_size ||
	    now.st_mtim.tv_sec != image.info.st_mtim.tv_sec ||
	    now.st_mtim.tv_nsec != image.info.st_mtim.tv_nsec)
		fail("%s has changed meanwhile", image.path);
}

static off_t place_of(unsigned int sector)
{
	return (off_t)(sector - plan.range.first) * SECTOR_SIZE;
}

/* The start of the range from @first to @end, as far as it fits in the buffers. */
static struct range chunk_of(unsigned int first, unsigned int end)
{
	return (struct range) { first, end - first > CHUNK_SECTORS ? first + CHUNK_SECTORS : end };
}

/* Fill wanted[], with FFh past the image's end. */
static void read_image(struct range chunk)
{
	off_t place = place_of(chunk.first), left = image.info.st_size - place;
	ssize_t got;

	memset(wanted, 0xff, range_size(chunk));
	if (left > range_size(chunk))
		left = range_size(chunk);
	for (off_t done = 0; done < left; done += got) {
		got = pread(image.fd, wanted + done, left - done, place + done);
		if (got <= 0)
			fail("cannot read %s: %s", image.path,
			     got ? strerror(errno) : "it ends early");
	}
}

static void read_flash(unsigned int sector, size_t size)
{
	errno = EIO;
	if (pread(flash, found, size, place_of(sector)) != (ssize_t)size)
		fail("cannot read %s at %#llx: %s", partition->label, (long long)place_of(sector),
		     explain(errno));
}

static uint8_t count_pages(const uint8_t *sector)
{
	uint8_t pages = 0;

	for (const uint8_t *page = sector; page < sector + SECTOR_SIZE; page += FLASH_PAGE_SIZE)
		pages += *page != 0xff || memcmp(page, page + 1, FLASH_PAGE_SIZE - 1);

	return pages;
}

/* After a sector that differs, the next usually differs too, so try its first page first. */
static void compare_chunk(struct range chunk)
{
	const uint8_t *data = wanted;
	unsigned int i = chunk.first;

	for (; i < chunk.end && i && plan.rewrite.has[i - 1]; i++, data += SECTOR_SIZE) {
		read_flash(i, FLASH_PAGE_SIZE);
		if (!memcmp(found, data, FLASH_PAGE_SIZE))
			break;
		plan.rewrite.has[i] = true;
	}
	if (i == chunk.end)
		return;

	read_flash(i, (chunk.end - i) * SECTOR_SIZE);
	for (size_t at = 0; i < chunk.end; i++, at += SECTOR_SIZE)
		plan.rewrite.has[i] = memcmp(found + at, data + at, SECTOR_SIZE);
}

/* All of the image is read here, so that a bad one is found before anything changes. */
static void compare(bool force)
{
	struct range chunk = { .end = plan.range.first };

	while (range_count(chunk = chunk_of(chunk.end, plan.range.end))) {
		progress("comparing", chunk.first - plan.range.first, range_count(plan.range));
		read_image(chunk);
		for (unsigned int i = 0; i < range_count(chunk); i++)
			plan.pages[chunk.first + i] = count_pages(wanted + i * SECTOR_SIZE);
		if (force)
			sectors_add(&plan.rewrite, chunk);
		else
			compare_chunk(chunk);
	}
	check_image_is_unchanged();
}

static void stop_if_told(void)
{
	int number = signals_pending();

	if (number)
		fail("stopped by a signal (%s)", strsignal(number));
}

/* Blank sectors are erased too: after an interrupted erase they may not hold data reliably. */
static void erase_sectors(struct range range)
{
	int error;

	stop_if_told();
	half_done = true;
	error = partition_ioctl(partition, flash, MEMERASE, range);
	if (error)
		fail("cannot erase %s at %#llx: %s", partition->label,
		     (long long)place_of(range.first), explain(error));
}

static void write_chunk(struct range chunk)
{
	ssize_t size = range_size(chunk);

	read_image(chunk);
	errno = EIO;
	if (pwrite(flash, wanted, size, place_of(chunk.first)) != size)
		fail("cannot write %s at %#llx: %s", partition->label,
		     (long long)place_of(chunk.first), explain(errno));
}

/* The next run to rewrite, cut at the end of a block so that a signal need not wait long. */
static struct range next_run(unsigned int from)
{
	struct range run = sectors_run(&plan.rewrite, from, plan.range.end);
	unsigned int block_end = (run.first / BLOCK_SECTORS + 1) * BLOCK_SECTORS;

	if (run.end > block_end)
		run.end = block_end;

	return run;
}

static void rewrite(unsigned int total)
{
	struct range chunk, run = { .end = plan.range.first };
	unsigned int done = 0;

	if (plan.erases_chip) {
		progress("erasing", 0, total);
		erase_sectors(plan.range);
	}

	for (; range_count(run = next_run(run.end)); done += range_count(run)) {
		progress("writing", done, total);
		if (plan.erases_chip)
			stop_if_told();
		else
			erase_sectors(run);

		chunk.end = run.first;
		while (range_count(chunk = chunk_of(chunk.end, run.end)))
			write_chunk(chunk);
	}
}

/* The driver has read each page back, but a later, misdirected write may have changed it. */
static void verify(unsigned int total)
{
	struct range chunk = { .end = plan.range.first };
	unsigned int done = 0;

	for (; range_count(chunk = next_run(chunk.end)); done += range_count(chunk)) {
		progress("verifying", done, total);
		chunk = chunk_of(chunk.first, chunk.end);
		read_image(chunk);
		read_flash(chunk.first, range_size(chunk));
		if (memcmp(found, wanted, range_size(chunk)))
			fail("%s reads back wrong from %#llx on; see 'mx25ctl status' and dmesg",
			     partition->label, (long long)place_of(chunk.first));
	}
	check_image_is_unchanged();
	half_done = false;
}

static void warn_if_half_done(void)
{
	if (half_done)
		note("%s may hold a broken image: run this again before it is used",
		     partition->label);
}

/* Finish the plan, avoiding what must stay locked. Then unlock what it needs, or fail. */
static void deal_with_locks(bool may_unlock)
{
	static const struct sectors none;
	struct range needed;
	struct locks locks;

	locks_read(&locks, partition->chip);
	plan_widen(&plan, partition->chip, locks.chip.end, may_unlock ? &none : &locks.bitmap);
	signals_hold();

	needed = sectors_span(&plan.rewrite, plan.range);
	for (unsigned int i = needed.first; i < needed.end; i++) {
		if (!plan.rewrite.has[i] || !locks.bitmap.has[i])
			continue;
		if (!may_unlock)
			fail("%s is locked at %#llx; add --unlock to open it for the update",
			     partition->label, (long long)place_of(i));

		unlock_until_exit(partition, flash, &locks, needed);
		return;
	}
}

void command_update(unsigned int options, int count, char **operands)
{
	uint32_t blocks, sectors;

	(void)count;
	partitions_scan();
	partition = partition_find(operands[0]);
	open_image(operands[1]);
	flash = partition_open(partition, O_RDWR);
	partition_wait_for_chip(partition);
	partition_refuse_use(partition, partition->range, ANY_USE);

	/* flashcp leaves the rest of the last erase block blank, and what follows as it was. */
	blocks = (image.info.st_size + partition->erase_size - 1) / partition->erase_size;
	plan.range.first = partition->range.first;
	plan.range.end = plan.range.first + blocks * partition->erase_size / SECTOR_SIZE;
	compare(options & OPTION_FORCE);
	if (!sectors_count(&plan.rewrite, plan.range)) {
		progress_end();
		printf("%s already holds %s\n", partition->label, image.path);
		return;
	}

	atexit(warn_if_half_done);
	deal_with_locks(options & OPTION_UNLOCK);
	sectors = sectors_count(&plan.rewrite, plan.range);
	rewrite(sectors);
	verify(sectors);
	progress_end();

	printf("%s holds %s; %u of %u sectors were rewritten\n", partition->label, image.path,
	       sectors, range_count(plan.range));
	if (!relock())
		exit(EXIT_FAILURE);
}

// SPDX-License-Identifier: GPL-2.0
/* The command update: compare everything, then rewrite what differs, then read that back. */

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "../shared/message.h"
#include "../shared/parse.h"
#include "../shared/plan.h"
#include "../shared/relock.h"
#include "../shared/signals.h"
#include "../shared/users.h"
#include "commands.h"

static struct image image;
static struct plan plan;
/* The bytes at the image's start that are written last. */
static uint32_t head;
static bool half_done;

static uint32_t start_of(unsigned int unit)
{
	return unit * plan.unit_size;
}

/* Blank sectors are erased too: after an interrupted erase they may not hold data reliably. */
static void erase_range(uint32_t start, uint32_t end)
{
	int error;

	half_done = true;
	error = area_ioctl(MEMERASE, start, end - start);
	if (error)
		fail("cannot erase %s at %#x: %s", area.label, start, explain(error));
}

static void write_bytes(uint32_t start, uint32_t end)
{
	static uint8_t wanted[READ_SIZE];
	uint32_t size;
	int error;

	half_done = true;
	for (; start < end; start += size) {
		size = MIN(end - start, sizeof(wanted));
		image_read(&image, wanted, start, size);
		error = area_write(wanted, start, size);
		if (error)
			fail("cannot write %s at %#x: %s", area.label, start, explain(error));
	}
}

/* Our driver has read each page back, but a later, misdirected write may have changed it. */
static void read_back(uint32_t start, uint32_t end)
{
	static uint8_t wanted[READ_SIZE], found[READ_SIZE];
	uint32_t size;

	for (; start < end; start += size) {
		size = MIN(end - start, sizeof(wanted));
		image_read(&image, wanted, start, size);
		area_read(found, start, size);
		if (memcmp(found, wanted, size))
			fail("%s reads back wrong from %#x on; %s", area.label, start,
			     area.ours ? "see 'mx25ctl status' and dmesg" :
					 "the chip may be write-protected or worn");
	}
}

/* The next run to change, cut at the end of a block so that a signal need not wait long. */
static struct range next_run(unsigned int from)
{
	struct range run = plan_run(&plan, from, plan.count);
	uint32_t block_end = roundup(area.offset + start_of(run.first) + 1, BLOCK_SIZE);

	run.end = MIN(run.end, howmany(block_end - area.offset, plan.unit_size));
	return run;
}

/* The runs are taken in order, so the head has been erased before anything else changes. */
static void write_all_but_the_head(unsigned int total)
{
	struct range run = {};
	unsigned int done = 0;

	if (plan.erases_chip) {
		progress("erasing", 0, total);
		signals_stop_if_told();
		erase_range(0, start_of(plan.count));
	}

	for (; range_count(run = next_run(run.end)); done += range_count(run)) {
		progress("writing", done, total);
		signals_stop_if_told();
		if (!plan.erases_chip && plan.units[run.first].action == ERASE_AND_WRITE)
			erase_range(start_of(run.first), start_of(run.end));
		write_bytes(MAX(start_of(run.first), head), start_of(run.end));
	}
}

static void verify_all_but_the_head(unsigned int total)
{
	struct range run = {};
	unsigned int done = 0;

	for (; range_count(run = next_run(run.end)); done += range_count(run)) {
		progress("verifying", done, total);
		read_back(MAX(start_of(run.first), head), start_of(run.end));
	}
	image_check_unchanged(&image);
}

/* A boot loader looks first at the head's first page, so that is the very last. */
static void write_the_head(void)
{
	if (!head)
		return;

	write_bytes(FLASH_PAGE_SIZE, head);
	read_back(FLASH_PAGE_SIZE, head);
	image_check_unchanged(&image);
	write_bytes(0, FLASH_PAGE_SIZE);
	read_back(0, FLASH_PAGE_SIZE);
}

static void warn_if_half_done(void)
{
	if (half_done)
		note("%s may hold a broken image: run this again before it is used",
		     area.label);
}

static void refuse_to_change_what_is_not_writable(void)
{
	unsigned int first = 0;
	bool refused = false;

	for (unsigned int i = 0; i <= plan.count; i++) {
		if (i < plan.count && plan.units[i].action != KEEP &&
		    !area_is_writable(start_of(i)))
			continue;

		if (i > first)
			note("0x%06x-0x%06x would have to change, but is in no writable partition",
			     start_of(first), start_of(i) - 1);
		refused |= i > first;
		first = i + 1;
	}
	if (refused)
		fail("nothing was changed");
}

/* Finish the plan, and return the span that has to be unlocked for it, in units. */
static struct range plan_around_locks(bool may_unlock)
{
	struct range needed = {};
	bool locked = false;

	relock_remember();
	for (unsigned int i = 0; i < plan.count; i++)
		plan.units[i].locked = relock_was_locked(start_of(i));
	if (area.ours)
		plan_widen(&plan, may_unlock);

	for (unsigned int i = 0; i < plan.count; i++) {
		if (plan.units[i].action == KEEP)
			continue;
		if (plan.units[i].locked && !may_unlock)
			fail("%s is locked at %#x; add --unlock to open it for the update",
			     area.label, start_of(i));

		locked |= plan.units[i].locked;
		needed = (struct range) { needed.end ? needed.first : i, i + 1 };
	}

	if (!locked)
		return (struct range) {};

	relock_check(start_of(needed.first), start_of(needed.end));
	return needed;
}

static void describe_plan(struct range locked)
{
	struct range run = {};

	if (range_count(locked))
		printf("would unlock what is locked in 0x%06x-0x%06x, and lock it again\n",
		       start_of(locked.first), start_of(locked.end) - 1);
	while (range_count(run = plan_run(&plan, run.end, plan.count)))
		printf("would %s 0x%06x-0x%06x\n",
		       plan.units[run.first].action == WRITE ? "write" : "erase and write",
		       start_of(run.first), start_of(run.end) - 1);
	if (head)
		printf("would write the first %u bytes last\n", head);
	printf("%s was not changed; these offsets are from its start\n", area.label);
}

static void take_options(const struct request *request)
{
	if (request->flags & OPTION_NEW && request->flags & OPTION_FORCE)
		misuse("--new trusts what reads as blank and --force trusts nothing; give one");
	if (request->flags & OPTION_WRITE_LAST && (!parse_bytes(request->value, &head) || !head))
		misuse("--write-last takes a number of bytes, such as 64, 0x1000 or 4K, not '%s'",
		       request->value);
}

/* Like flashcp, this leaves the rest of the last erase block blank, and what follows as it was. */
static void make_plan(unsigned int flags)
{
	uint32_t size = MIN(roundup(image.size, area.erase_size), area.size);
	struct range used = area.range;

	if (flags & OPTION_ERASE_REST)
		size = area.size;
	if (flags & OPTION_CHIP)
		used.end = howmany(size, SECTOR_SIZE);
	users_refuse(area.chip, used, KERNEL_USE);
	image_check_rest(&image, size);

	/* Some flashes cannot program a page twice. */
	head = roundup(MIN(head, image.size), FLASH_PAGE_SIZE);
	plan_init(&plan, size);
	plan_compare(&plan, &image, flags & OPTION_FORCE ? TRUST_NOTHING :
		     flags & OPTION_NEW ? TRUST_BLANK_TOO : TRUST_DATA, head);
	progress_end();
	refuse_to_change_what_is_not_writable();
}

void command_update(const struct request *request)
{
	unsigned int changes;
	struct range locked;

	/* A dropped connection is no reason to leave half an image. */
	signal(SIGHUP, SIG_IGN);
	take_options(request);

	area_open(partition_find(request->operands[0], ANY_NOR | TO_CHANGE),
		  request->flags & OPTION_CHIP, O_RDWR);
	image_open(&image, request->operands[1]);
	make_plan(request->flags);
	if (!plan_changes(&plan)) {
		printf("%s already holds %s\n", area.label, image.path);
		return;
	}

	locked = plan_around_locks(request->flags & OPTION_UNLOCK);
	if (request->flags & OPTION_DRY_RUN) {
		describe_plan(locked);
		return;
	}

	atexit(warn_if_half_done);
	signals_hold();
	if (range_count(locked))
		unlock_until_exit(start_of(locked.first), start_of(locked.end));

	changes = plan_changes(&plan);
	write_all_but_the_head(changes);
	verify_all_but_the_head(changes);
	write_the_head();
	half_done = false;
	progress_end();

	printf("%s holds %s; %u of %u %s were rewritten\n", area.label, image.path, changes,
	       plan.count, plan.unit_size == SECTOR_SIZE ? "sectors" : "erase blocks");
	if (!relock())
		exit(EXIT_FAILURE);
}

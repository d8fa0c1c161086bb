// SPDX-License-Identifier: GPL-2.0
/*
 * The command backup. It only reads the chip, and makes a folder that mx25-run --state boots.
 * Half a backup would boot too, so the folder gets its name only once it is whole.
 */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "../shared/area.h"
#include "../shared/message.h"
#include "../shared/report.h"
#include "../shared/signals.h"
#include "../shared/sysfs.h"
#include "../shared/users.h"
#include "commands.h"

/* The bits of the registers that the simulator keeps. */
#define STATUS_BITS	0xfc
#define CONFIG_TB	0x08
#define SECURITY_BITS	0x83

static char draft[PATH_MAX];
static int draft_fd;
static bool keep_draft;

static void remove_draft(void)
{
	static const char * const names[] = { "array", "otp", "spb", "registers", "part" };

	if (keep_draft)
		return;

	for (size_t i = 0; i < sizeof(names) / sizeof(*names); i++)
		unlinkat(draft_fd, names[i], 0);
	rmdir(draft);
}

static void open_draft(char *folder)
{
	for (size_t size = strlen(folder); size > 1 && folder[size - 1] == '/'; size--)
		folder[size - 1] = '\0';
	if (rmdir(folder) && errno != ENOENT)
		fail("cannot use %s (%s); give a new folder", folder, strerror(errno));

	snprintf(draft, sizeof(draft), "%s.incomplete.XXXXXX", folder);
	draft_fd = mkdtemp(draft) ? open(draft, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
	if (draft_fd < 0)
		fail("cannot make %s: %s", folder, strerror(errno));
	atexit(remove_draft);
}

static FILE *create(const char *name)
{
	int fd = openat(draft_fd, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "w");

	if (!file)
		fail("cannot write the backup: %s", strerror(errno));

	return file;
}

static void finish(FILE *file)
{
	if (fflush(file) || ferror(file) || fsync(fileno(file)) || fclose(file))
		fail("cannot write the backup: %s", strerror(errno));
}

/* What cannot be read is saved as blank, since the rest of a damaged chip is still worth having. */
static bool copy_range(FILE *file, uint32_t start, uint32_t end)
{
	static uint8_t data[READ_SIZE];
	bool complete = true;
	int error;

	for (uint32_t size; start < end; start += size) {
		progress("reading", start / READ_SIZE, area.size / READ_SIZE);
		signals_stop_if_told();
		size = MIN(end - start, sizeof(data));
		error = area_try_read(data, start, size);
		if (error) {
			note("cannot read 0x%06x-0x%06x: %s", start, start + size - 1,
			     explain(error));
			memset(data, 0xff, size);
			complete = false;
		}
		fwrite(data, 1, size, file);
	}

	return complete;
}

static bool save_array(void)
{
	const struct partition *source;
	FILE *file = create("array");
	bool complete = true;

	for (uint32_t end, start = 0; start < area.size; start = end) {
		end = area.size;
		source = area_source(start, &end);
		if (!source)
			note("warning: 0x%06x-0x%06x is in no partition, and is saved as blank",
			     start, end - 1);
		else if (users_of(source, WRITING_USE))
			note("warning: %s is in use, and may change while it is read",
			     source->label);
		complete &= copy_range(file, start, end);
	}
	progress_end();
	finish(file);

	return complete;
}

/* A factory region that is smaller than the user's is the start of the same row. */
static void save_otp(const struct report *report)
{
	FILE *file;

	if (!report->user_otp.size)
		return;

	file = create("otp");
	fwrite(report->user_otp.data, 1, report->user_otp.size, file);
	if (report->factory_otp.size == report->user_otp.size)
		fwrite(report->factory_otp.data, 1, report->factory_otp.size, file);
	finish(file);
}

static void save_solid_locks(const struct locks *locks)
{
	const struct lock_units *line;
	FILE *file;

	if (!sectors_count(&locks->solid, locks->chip))
		return;

	file = create("spb");
	for (line = locks->units; line < locks->units + locks->unit_lines; line++)
		for (unsigned int i = line->range.first; i < line->range.end; i += line->unit)
			fputc(locks->solid.has[i] ? 0xff : 0x00, file);
	finish(file);
}

static void save_registers(void)
{
	unsigned int status = sysfs_number(area.chip, "mx25/registers/status") & STATUS_BITS;
	unsigned int config = sysfs_number(area.chip, "mx25/registers/config") & CONFIG_TB;
	unsigned int security = sysfs_number(area.chip, "mx25/registers/security") & SECURITY_BITS;
	FILE *file = create("registers");

	fprintf(file, "status=0x%02x\nconfig=0x%02x\nsecurity=0x%02x\n", status, config, security);
	finish(file);
}

static void save_part(FILE *file)
{
	const char *part = sysfs_read(area.chip, "spi-nor/partname") ?: "unknown";

	if (area.ours && !strcmp(part, "mx25l6436f") && !sysfs_read(area.chip, "mx25/lock_mode")) {
		part = "mx25l6436f-08q";
	} else if (!strcmp(part, "mx25l643xf")) {
		part = "mx25l6433f";
		note("warning: if the chip is marked MX25L6436F, write mx25l6436f-08q to 'part'");
	}

	fprintf(file, "%s\n", part);
	finish(file);
}

/* Only our driver shows the rest of the chip. */
static bool save_the_rest(const struct partition *partition)
{
	static struct report report;

	report_gather(&report, partition);
	if (report.locks_error)
		fail("cannot read the chip's registers: %s", explain(report.locks_error));
	if (report.otp_error)
		note("cannot read the OTP: %s", explain(report.otp_error));
	else
		save_otp(&report);
	save_solid_locks(&report.locks);
	save_registers();

	return !report.otp_error;
}

void command_backup(const struct request *request)
{
	const struct partition *partition = partition_find(request->operands[0], ANY_NOR);
	char *folder = request->operands[1];
	bool complete;
	FILE *part;

	area_open(partition, true, O_RDONLY);
	signals_hold();
	open_draft(folder);

	/* This file is filled last, since mx25-run refuses a folder in which it is empty. */
	part = create("part");
	complete = save_array();
	if (area.ours)
		complete &= save_the_rest(partition);
	save_part(part);

	keep_draft = true;
	if (!complete)
		fail("the backup is not complete; what could be read is in %s", draft);
	if (fsync(draft_fd) || rename(draft, folder) || syncfs(draft_fd))
		fail("cannot move %s to %s: %s", draft, folder, strerror(errno));
	printf("%s holds %s\n", folder, area.ours ? "the chip; examine it with 'mx25-run --state'" :
	       "the array up to its last partition, but no OTP and no registers");
}

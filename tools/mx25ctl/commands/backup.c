// SPDX-License-Identifier: GPL-2.0
/* The command backup. It only reads the chip, and makes a folder that mx25-run --state boots. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "message.h"
#include "report.h"
#include "sysfs.h"
#include "users.h"

/* The bits of the registers that the simulator keeps. */
#define STATUS_BITS	0xfc
#define CONFIG_TB	0x08
#define SECURITY_BITS	0x83

static const char * const file_names[] = { "array", "otp", "spb", "registers", "part" };
static const char *folder;
static int folder_fd;
static bool saved;

/* Half a backup would boot too, as a chip that has lost its data. */
static void remove_unless_saved(void)
{
	for (size_t i = 0; !saved && i < sizeof(file_names) / sizeof(*file_names); i++)
		unlinkat(folder_fd, file_names[i], 0);
}

static void open_folder(void)
{
	if (mkdir(folder, 0700) && errno != EEXIST)
		fail("cannot make %s: %s", folder, strerror(errno));
	folder_fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (folder_fd < 0)
		fail("cannot use %s: %s", folder, strerror(errno));

	for (size_t i = 0; i < sizeof(file_names) / sizeof(*file_names); i++)
		if (!faccessat(folder_fd, file_names[i], F_OK, 0))
			fail("%s/%s exists; give a new folder", folder, file_names[i]);
	atexit(remove_unless_saved);
}

static FILE *create(const char *name)
{
	int fd = openat(folder_fd, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "w");

	if (!file)
		fail("cannot write %s/%s: %s", folder, name, strerror(errno));

	return file;
}

static void finish(FILE *file, const char *name)
{
	if (fflush(file) || ferror(file) || fsync(fileno(file)) || fclose(file))
		fail("cannot write %s/%s: %s", folder, name, strerror(errno));
}

/* Return a partition that holds @offset, or NULL, and bring @end down to where that changes. */
static const struct partition *source_of(const char *chip, uint32_t offset, uint32_t *end)
{
	const struct partition *partition = NULL;

	while ((partition = partition_next(partition, chip))) {
		if (offset < partition->offset) {
			*end = MIN(*end, partition->offset);
		} else if (offset - partition->offset < partition->size) {
			*end = MIN(*end, partition->offset + partition->size);
			break;
		}
	}

	return partition;
}

/* What cannot be read is saved as blank, since the rest of a damaged chip is still worth having. */
static bool copy_range(FILE *file, const struct partition *source, uint32_t start, uint32_t end,
		       uint32_t chip_size)
{
	int error, fd = source ? partition_open(source, O_RDONLY) : -1;
	static uint8_t data[READ_SIZE];
	bool complete = true;
	uint32_t size;

	for (; start < end; start += size) {
		progress("reading", start / READ_SIZE, chip_size / READ_SIZE);
		size = MIN(end - start, sizeof(data));
		error = source ? partition_try_read(fd, data, start - source->offset, size) : 0;
		if (error)
			note("cannot read 0x%06x-0x%06x: %s", start, start + size - 1,
			     explain(error));
		if (error || !source)
			memset(data, 0xff, size);
		complete &= !error;
		fwrite(data, 1, size, file);
	}
	if (source)
		close(fd);

	return complete;
}

static bool save_array(const struct report *report)
{
	uint32_t end, size = range_size(report->locks.chip);
	const struct partition *source;
	FILE *file = create("array");
	bool complete = true;

	for (uint32_t start = 0; start < size; start = end) {
		end = size;
		source = source_of(report->chip, start, &end);
		if (!source)
			note("warning: 0x%06x-0x%06x is in no partition, and is saved as blank",
			     start, end - 1);
		else if (users_of(source, WRITING_USE))
			note("warning: %s is in use, and may change while it is read",
			     source->label);
		complete &= copy_range(file, source, start, end, size);
	}
	progress_end();
	finish(file, "array");

	return complete;
}

/* A factory region that is smaller than the user's is the start of the same row. */
static void save_otp(const struct report *report)
{
	FILE *file = create("otp");

	fwrite(report->user_otp.data, 1, report->user_otp.size, file);
	if (report->factory_otp.size == OTP_SIZE)
		fwrite(report->factory_otp.data, 1, OTP_SIZE, file);
	finish(file, "otp");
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
	finish(file, "spb");
}

static void save_registers(const char *chip)
{
	unsigned int status = sysfs_number(chip, "mx25/registers/status") & STATUS_BITS;
	unsigned int config = sysfs_number(chip, "mx25/registers/config") & CONFIG_TB;
	unsigned int security = sysfs_number(chip, "mx25/registers/security") & SECURITY_BITS;
	FILE *file = create("registers");

	fprintf(file, "status=0x%02x\nconfig=0x%02x\nsecurity=0x%02x\n", status, config, security);
	finish(file, "registers");
}

static void save_part(const struct report *report)
{
	const char *part = report->part;
	FILE *file = create("part");

	if (!strcmp(part, "mx25l6436f") && !report->settings[LOCK_MODE]) {
		part = "mx25l6436f-08q";
	} else if (!strcmp(part, "mx25l643xf")) {
		part = "mx25l6433f";
		note("warning: if the chip is marked MX25L6436F, write mx25l6436f-08q to %s/part",
		     folder);
	}

	fprintf(file, "%s\n", part);
	finish(file, "part");
}

void command_backup(const struct options *options, int count, char **operands)
{
	const struct partition *partition;
	static struct report report;
	bool complete;

	(void)options;
	(void)count;
	partitions_scan();
	partition = partition_find(operands[0], OUR_CHIPS);
	partition_wait_for_chip(partition);
	report_gather(&report, partition);
	if (report.locks_error)
		fail("cannot read the chip's registers: %s", explain(report.locks_error));

	folder = operands[1];
	open_folder();
	complete = save_array(&report) && !report.otp_error;
	if (report.otp_error)
		note("cannot read the OTP: %s", explain(report.otp_error));
	save_otp(&report);
	save_solid_locks(&report.locks);
	save_registers(report.chip);
	save_part(&report);
	fsync(folder_fd);
	saved = true;

	if (!complete)
		fail("the backup in %s is not complete; what could not be read is blank there",
		     folder);
	printf("%s holds the %s; examine it with 'mx25-run --state'\n", folder, report.part);
}

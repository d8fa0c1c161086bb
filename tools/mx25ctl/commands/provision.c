// SPDX-License-Identifier: GPL-2.0
/* The command provision. Everything is checked before the first bit is burnt. */

#include <errno.h>
#include <fcntl.h>
#include <mtd/mtd-user.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"
#include "message.h"
#include "otp.h"
#include "partition.h"
#include "signals.h"
#include "text.h"

static struct field *fields, *fields_end;
static int flash;

static void read_file(struct field *field)
{
	FILE *file = fopen(field->value, "re");
	bool longer = false;

	if (file) {
		field->size = fread(field->data, 1, OTP_SIZE, file);
		longer = fgetc(file) != EOF;
	}
	if (!file || ferror(file))
		fail("cannot read %s: %s", field->value, strerror(errno));
	if (longer || !field->size)
		fail("%s is %s", field->value,
		     longer ? "longer than the OTP's 512 bytes" : "empty");
	fclose(file);
}

static void take_field(const char *argument, struct field *field)
{
	static const uint8_t zeros[MAC_SIZE];
	const char *problem = parse_field(argument, field);

	if (problem)
		misuse("%s: %s", argument, problem);
	if (field->kind == FIELD_FILE)
		read_file(field);
	if (field->offset > OTP_SIZE - field->size)
		misuse("%s does not fit: the OTP has %u bytes", argument, OTP_SIZE);

	for (const struct field *earlier = fields; earlier < field; earlier++)
		if (earlier->offset < field->offset + field->size &&
		    field->offset < earlier->offset + earlier->size)
			misuse("%s overlaps %s, which has %zu bytes", argument, earlier->argument,
			       earlier->size);

	if (field->kind == FIELD_MAC && (*field->data & 1 || !memcmp(field->data, zeros, MAC_SIZE)))
		note("warning: %s is a multicast or zero address, which no interface can take",
		     field->value);
	if (field->kind == FIELD_TEXT &&
	    (*field->data == ' ' || field->data[field->size - 1] == ' '))
		note("warning: '%s' %s with a space", field->value,
		     *field->data == ' ' ? "begins" : "ends");
}

static void read_otp(struct otp_region *otp)
{
	int error = otp_read(flash, MTD_OTP_USER, otp);

	if (error)
		fail("cannot read the OTP: %s", explain(error));
	if (!otp->size)
		fail("this chip has no OTP, or its controller cannot reach it");
}

static bool holds(const struct otp_region *otp, const struct field *field)
{
	return !memcmp(otp->data + field->offset, field->data, field->size);
}

/*
 * The field SN-4 matches an OTP that holds SN-42. This is only a warning, because the text that
 * follows may be another field, which an earlier run wrote directly behind this one.
 */
static void warn_of_longer_text(const struct otp_region *otp, const struct field *field)
{
	size_t next = field->offset + field->size;

	if (field->kind != FIELD_TEXT || next == otp->size ||
	    !text_is_printable(otp->data + next, 1))
		return;
	for (const struct field *other = fields; other < fields_end; other++)
		if (other->offset == next)
			return;

	note("warning: more text follows %s in the OTP", field->argument);
}

/* Programming only clears bits. */
static bool can_finish(const struct otp_region *otp, const struct field *field)
{
	for (size_t i = 0; i < field->size; i++)
		if (field->data[i] & ~otp->data[field->offset + i])
			return false;

	return true;
}

/* Names every conflict, not just the first. */
static void check_fields(const struct otp_region *otp, bool finish)
{
	bool conflict = false, missing = false, hopeless = false;

	for (const struct field *field = fields; field < fields_end; field++) {
		warn_of_longer_text(otp, field);
		if (holds(otp, field))
			continue;

		missing = true;
		if (otp_is_blank(otp->data + field->offset, field->size) ||
		    (finish && can_finish(otp, field)))
			continue;

		conflict = true;
		hopeless |= !can_finish(otp, field);
		fprintf(stderr, "mx25ctl: cannot write %s: the OTP already holds %u=",
			field->argument, field->offset);
		text_print_value(stderr, otp->data + field->offset, field->size);
		fputc('\n', stderr);
	}

	if (conflict)
		fail("nothing was written; is this the right board?%s",
		     hopeless || otp->locked ? "" :
		     " If so, and a power cut has interrupted this command, add --finish");
	if (missing && otp->locked)
		fail("the OTP is locked permanently and lacks some fields; nothing was written");
}

static void burn_fields(struct otp_region *otp)
{
	struct otp_region expected = *otp;

	for (const struct field *field = fields; field < fields_end; field++) {
		memcpy(expected.data + field->offset, field->data, field->size);
		errno = EIO;
		if (!holds(otp, field) &&
		    pwrite(flash, field->data, field->size, field->offset) != (ssize_t)field->size)
			fail("cannot write %s: %s. Part of it may be burnt; the OTP is not locked",
			     field->argument, explain(errno));
	}

	read_otp(otp);
	if (memcmp(otp->data, expected.data, otp->size))
		fail("the OTP reads back wrong, and has not been locked; see 'mx25ctl status'");
}

static void lock_otp(struct otp_region *otp)
{
	struct otp_info all = { .length = otp->size };

	if (ioctl(flash, OTPLOCK, &all))
		fail("cannot lock the OTP: %s. The fields are written; run this again",
		     explain(errno));

	read_otp(otp);
	if (!otp->locked)
		fail("the OTP is still open. The fields are written; run this again");
}

static void report(const struct otp_region *before, const char *outcome, bool lock)
{
	for (const struct field *field = fields; field < fields_end; field++) {
		if (holds(before, field))
			printf("%s is already there\n", field->argument);
		else
			printf("%s %s written\n", field->argument, outcome);
	}

	if (before->locked)
		puts("the OTP is already locked");
	else if (lock)
		printf("the OTP %s locked permanently\n", outcome);
	else
		puts("the OTP stays open");
}

void command_provision(const struct options *options, int count, char **operands)
{
	const struct partition *partition;
	struct otp_region before, otp;

	fields = resize(NULL, count - 1, sizeof(*fields));
	fields_end = fields + count - 1;
	for (int i = 1; i < count; i++)
		take_field(operands[i], &fields[i - 1]);

	partitions_scan();
	partition = partition_find(operands[0], OUR_CHIPS | TO_CHANGE);
	flash = partition_open(partition, O_RDWR);
	partition_wait_for_chip(partition);
	read_otp(&before);
	check_fields(&before, options->flags & OPTION_FINISH);
	if (options->flags & OPTION_DRY_RUN) {
		report(&before, "would be", options->flags & OPTION_LOCK);
		return;
	}

	/* Writing takes only milliseconds, and a half-written field would be permanent. */
	signals_hold();
	otp = before;
	burn_fields(&otp);
	if (options->flags & OPTION_LOCK && !otp.locked)
		lock_otp(&otp);
	report(&before, "is now", options->flags & OPTION_LOCK);
}

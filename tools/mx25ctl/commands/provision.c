// SPDX-License-Identifier: GPL-2.0
/* The command provision. Everything is checked before the first bit is burnt. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "../shared/message.h"
#include "../shared/otp.h"
#include "../shared/partition.h"
#include "../shared/signals.h"
#include "../shared/text.h"
#include "commands.h"

static struct field *fields, *fields_end;
static int flash;

static void read_file(struct field *field)
{
	FILE *file = fopen(field->value, "re");
	bool longer = false;
	const char *flaw;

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

	flaw = text_file_flaw(field->data, field->size);
	if (flaw)
		fail("%s: %s", field->value, flaw);
}

static void take_field(const char *argument, struct field *field)
{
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
}

static void read_otp(struct otp_region *otp)
{
	int error = otp_read(flash, MTD_OTP_USER, otp);

	if (error)
		fail("cannot read the OTP: %s", explain(error));
	if (!otp->size)
		fail("this chip has no OTP, or its controller cannot reach it");

	for (const struct field *field = fields; field < fields_end; field++)
		if (field->offset + field->size > otp->size)
			fail("%s does not fit: the OTP has %zu bytes, and nothing was written",
			     field->argument, (size_t)otp->size);
}

static bool holds(const struct otp_region *otp, const struct field *field)
{
	return !memcmp(otp->data + field->offset, field->data, field->size);
}

/* Text has no terminator, so SN-4 would pass for SN-42 unless the next byte is accounted for. */
static void refuse_longer_text(const struct otp_region *otp, const struct field *field)
{
	size_t next = field->offset + field->size;

	if (next == otp->size || !text_is_printable(otp->data + next, 1) ||
	    field->kind == FIELD_HEX || field->kind == FIELD_MAC ||
	    !text_is_printable(field->data, field->size))
		return;
	for (const struct field *other = fields; other < fields_end; other++)
		if (other->offset == next)
			return;

	fail("more text follows %s in the OTP, and nothing was written\n"
	     "if that is another field, give it too", field->argument);
}

/* Programming only clears bits. */
static bool can_finish(const struct otp_region *otp, const struct field *field)
{
	for (size_t i = 0; i < field->size; i++)
		if (field->data[i] & ~otp->data[field->offset + i])
			return false;

	return true;
}

/* The OTP may hold keys, so only text is shown, and only where text was expected. */
static void name_conflict(const struct otp_region *otp, const struct field *field)
{
	const uint8_t *held = otp->data + field->offset;

	if (field->kind == FIELD_TEXT && text_is_printable(held, field->size))
		note("%s: the OTP already holds %u=text:%.*s", field->argument, field->offset,
		     (int)field->size, held);
	else
		note("%s: the OTP already holds other data", field->argument);
}

/* Names every conflict, not just the first. */
static void check_fields(const struct otp_region *otp, bool finish)
{
	bool conflict = false, missing = false, hopeless = false;

	for (const struct field *field = fields; field < fields_end; field++) {
		if (holds(otp, field))
			continue;

		missing = true;
		if (is_blank(otp->data + field->offset, field->size) ||
		    (finish && can_finish(otp, field)))
			continue;

		conflict = true;
		hopeless |= !can_finish(otp, field);
		name_conflict(otp, field);
	}

	if (conflict)
		fail("nothing was written; is this the right board?%s",
		     hopeless || otp->locked ? "" :
		     " If so, and a power cut has interrupted this command, add --finish");
	for (const struct field *field = fields; field < fields_end; field++)
		refuse_longer_text(otp, field);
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

static void require_done(const struct otp_region *otp, bool lock)
{
	for (const struct field *field = fields; field < fields_end; field++)
		if (!holds(otp, field))
			fail("the OTP lacks %s", field->argument);
	if (lock && !otp->locked)
		fail("the OTP is not locked");
}

void command_provision(const struct request *request)
{
	bool lock = request->flags & OPTION_LOCK, check = request->flags & OPTION_CHECK;
	int flags = check ? O_RDONLY : O_RDWR;
	const struct partition *partition;
	struct otp_region before, otp;

	fields = resize(NULL, request->count - 1, sizeof(*fields));
	fields_end = fields + request->count - 1;
	for (int i = 1; i < request->count; i++)
		take_field(request->operands[i], &fields[i - 1]);

	partition = partition_find(request->operands[0], check ? OUR_CHIPS : TO_CHANGE);
	flash = partition_open(check ? partition_largest(partition->chip) : partition, flags);
	partition_wait_for_chip(partition, flags);
	read_otp(&before);
	check_fields(&before, request->flags & OPTION_FINISH);
	if (check)
		require_done(&before, lock);
	if (check || request->flags & OPTION_DRY_RUN) {
		report(&before, "would be", lock);
		return;
	}

	/* Writing takes only milliseconds, and a half-written field would be permanent. */
	signals_hold();
	otp = before;
	burn_fields(&otp);
	if (lock && !otp.locked)
		lock_otp(&otp);
	report(&before, "is now", lock);
}

// SPDX-License-Identifier: GPL-2.0
/* Reading the OTP through an MTD device. */

#include <errno.h>
#include <mtd/mtd-user.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "otp.h"
#include "text.h"

/* @mode is MTD_OTP_USER or MTD_OTP_FACTORY, and stays selected. Returns 0 or an errno. */
int otp_read(int fd, int mode, struct otp_region *region)
{
	struct otp_info info;
	int count;

	region->size = 0;
	if (ioctl(fd, OTPSELECT, &mode))
		return errno == EOPNOTSUPP ? 0 : errno;
	if (ioctl(fd, OTPGETREGIONCOUNT, &count))
		return errno;
	if (!count)
		return 0;

	errno = ERANGE;
	if (count > 1 || ioctl(fd, OTPGETREGIONINFO, &info) || info.length > OTP_SIZE)
		return errno;

	errno = EIO;
	if (pread(fd, region->data, info.length, 0) != (ssize_t)info.length)
		return errno;

	region->size = info.length;
	region->locked = info.locked;
	return 0;
}

/*
 * A MAC address may end in FFh, or have two of them in a row. So a stretch of bytes that are no
 * text, and that begin like an address, grows if it is only that short of being one.
 */
static size_t complete_mac(const struct otp_region *region, size_t offset, size_t size)
{
	const uint8_t *data = region->data + offset;
	size_t room = region->size - offset;

	if (*data & 1 || text_is_printable(data, size))
		return size;
	if (size % MAC_SIZE == MAC_SIZE - 1 && size < room)
		return size + 1;
	if (size < MAC_SIZE - 2 && MAC_SIZE <= room && data[size + 2] != 0xff &&
	    (room == MAC_SIZE || data[MAC_SIZE] == 0xff))
		return MAC_SIZE;

	return size;
}

/*
 * Move @offset to the next stretch that has been written, and return its size, or 0.
 * A single FFh, as in a MAC address, does not end a stretch.
 */
size_t otp_next_record(const struct otp_region *region, size_t *offset)
{
	const uint8_t *data = region->data;
	size_t end;

	while (*offset < region->size && data[*offset] == 0xff)
		++*offset;

	end = *offset;
	while (end < region->size &&
	       (data[end] != 0xff || (end + 1 < region->size && data[end + 1] != 0xff)))
		end++;

	return end > *offset ? complete_mac(region, *offset, end - *offset) : 0;
}

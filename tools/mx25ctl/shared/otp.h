/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a region of the OTP. */
#ifndef MX25CTL_OTP_H
#define MX25CTL_OTP_H

#include "parse.h"

struct otp_region {
	size_t size;	/* 0 if the chip has no such region */
	bool locked;
	uint8_t data[OTP_SIZE];
};

int otp_read(int fd, int mode, struct otp_region *region);
size_t otp_next_record(const struct otp_region *region, size_t *offset);

#endif

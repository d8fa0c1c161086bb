/* SPDX-License-Identifier: GPL-2.0 */
/* The secured OTP. */
#ifndef MX25_OTP_H
#define MX25_OTP_H

#include "../parts.h"

struct mx25_chip;

struct mx25_otp_region {
	u32 addr;
	u32 size;
	bool locked;
};

/**
 * struct mx25_otp - the state that otp/ owns
 * @maybe_entered: the chip may be in OTP mode. This is set before ENSO is sent
 * @contents: what was last read from the OTP
 * @first_read: the same bytes as they were read just before, to compare with
 */
struct mx25_otp {
	bool maybe_entered;
	u8 contents[MX25_MAX_OTP_SIZE];
	u8 first_read[MX25_MAX_OTP_SIZE];
};

struct mx25_otp_region mx25_otp_user(const struct mx25_chip *chip);
struct mx25_otp_region mx25_otp_factory(const struct mx25_chip *chip);
int mx25_otp_leave(struct mx25_chip *chip);
int mx25_otp_read(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf);
int mx25_otp_write(struct mx25_chip *chip, u32 addr, size_t len, const u8 *data, size_t *done);
int mx25_otp_lock(struct mx25_chip *chip);

#endif

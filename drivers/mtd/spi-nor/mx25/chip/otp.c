// SPDX-License-Identifier: GPL-2.0
/*
 * The secured OTP. In OTP mode the ordinary read and program commands reach it
 * instead of the array, and no register shows that the mode is on.
 */

#include <linux/string.h>

#include "chip.h"

#define MX25_SERIAL_NUMBER_SIZE	16

struct mx25_otp_region mx25_otp_user(const struct mx25_chip *chip)
{
	u8 locks = MX25_SCUR_LDSO | (mx25_has(chip, MX25_HAS_FACTORY_ROW) ? 0 : MX25_SCUR_FACTORY);

	return (struct mx25_otp_region) { 0, MX25_OTP_SIZE, chip->security & locks };
}

/* Its size is 0 if the factory has put nothing there. */
struct mx25_otp_region mx25_otp_factory(const struct mx25_chip *chip)
{
	bool locked = chip->security & MX25_SCUR_FACTORY;

	if (mx25_has(chip, MX25_HAS_FACTORY_ROW))
		return (struct mx25_otp_region) { MX25_OTP_SIZE, MX25_OTP_SIZE, locked };

	return (struct mx25_otp_region) { 0, locked ? MX25_SERIAL_NUMBER_SIZE : 0, locked };
}

static int mx25_otp_enter(struct mx25_chip *chip)
{
	chip->in_otp = true;
	return mx25_command(chip, MX25_ENSO);
}

/* Until this has succeeded, mx25_make_ready() keeps everyone from the array. */
int mx25_otp_leave(struct mx25_chip *chip)
{
	int ret = mx25_busy_wait(chip) ?: mx25_command(chip, MX25_EXSO) ?: mx25_check_present(chip);

	if (!ret)
		chip->in_otp = false;

	return ret;
}

/* Leave OTP mode whatever happened in it, and return the first error. */
static int mx25_otp_finish(struct mx25_chip *chip, int ret)
{
	int left = mx25_otp_leave(chip);

	/* A second try costs little, and a boot ROM cannot read a chip in OTP mode. */
	if (left)
		mx25_otp_leave(chip);

	return ret ?: left;
}

/* Read to the start of the bounce buffer, twice: bits get burnt on the strength of it. */
static int mx25_otp_fetch(struct mx25_chip *chip, u32 addr, size_t len)
{
	const struct mx25_mode *fast_read = chip->part->reads;
	u8 *again = chip->bounce + MX25_OTP_SIZE;
	int ret;

	ret = mx25_read_with(chip, fast_read, addr, len, chip->bounce) ?:
	      mx25_read_with(chip, fast_read, addr, len, again);
	if (ret || !memcmp(chip->bounce, again, len))
		return ret;

	dev_err_ratelimited(chip->dev, "two reads of the OTP differ: check the wiring and the clock\n");
	return -EIO;
}

/* The range lies within one region. */
int mx25_otp_read(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	int ret = mx25_otp_enter(chip) ?: mx25_otp_fetch(chip, addr, len);

	if (!ret)
		memcpy(buf, chip->bounce, len);

	return mx25_otp_finish(chip, ret);
}

static int mx25_otp_check_conflicts(struct mx25_chip *chip, u32 addr, size_t len, const u8 *data)
{
	size_t i;
	u8 found;
	int ret;

	for (i = 0; i < len; i++) {
		found = chip->bounce[i];
		if (!(data[i] & ~found))
			continue;

		ret = mx25_check_present(chip);
		if (!ret)
			dev_err_ratelimited(chip->dev,
					    "OTP byte %zu holds %02Xh and cannot become %02Xh; nothing was written\n",
					    addr + i, found, data[i]);
		return ret ?: -EINVAL;
	}

	return 0;
}

static int mx25_otp_program(struct mx25_chip *chip, u32 addr, size_t len, const u8 *data,
			    size_t *done)
{
	struct mx25_range range;
	int ret;

	while (*done < len) {
		range = (struct mx25_range) { addr + *done, addr + len };
		ret = mx25_program_start(chip, chip->part->programs, &range, data + *done) ?:
		      mx25_busy_wait(chip) ?:
		      mx25_otp_fetch(chip, range.start, range.end - range.start);
		if (ret)
			return ret;

		if (memcmp(chip->bounce, data + *done, range.end - range.start)) {
			dev_err_ratelimited(chip->dev, "OTP write at %u failed: it reads back wrong\n",
					    range.start);
			return -EIO;
		}
		*done = range.end - addr;
	}

	return 0;
}

/* The range lies within the user region. @done counts the bytes that were read back right. */
int mx25_otp_write(struct mx25_chip *chip, u32 addr, size_t len, const u8 *data, size_t *done)
{
	bool there_already;
	int ret;

	*done = 0;
	if (mx25_otp_user(chip).locked)
		return -EROFS;

	ret = mx25_otp_enter(chip) ?: mx25_otp_fetch(chip, addr, len);
	there_already = !ret && !memcmp(chip->bounce, data, len);
	if (!ret && !there_already)
		ret = mx25_otp_check_conflicts(chip, addr, len, data) ?:
		      mx25_otp_program(chip, addr, len, data, done);

	ret = mx25_otp_finish(chip, ret);
	if (!ret)
		*done = len;

	return ret;
}

/* Set LDSO, for good. */
int mx25_otp_lock(struct mx25_chip *chip)
{
	int ret;

	if (mx25_otp_user(chip).locked)
		return 0;

	ret = mx25_write_security(chip, MX25_WRSCUR, MX25_SCUR_LDSO);
	if (!ret)
		dev_info(chip->dev, "the OTP is now locked for good\n");

	return ret;
}

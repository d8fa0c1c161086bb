// SPDX-License-Identifier: GPL-2.0
/*
 * The secured OTP. In OTP mode the ordinary read and program commands reach it
 * instead of the array, and no register shows that the mode is on. So even two lost
 * commands or brown-outs must not make a program reach the wrong one of the two.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../chip.h"

#define MX25_SERIAL_NUMBER_SIZE	16
/* ENSO and EXSO are sent this often, so that two of them may be lost. */
#define MX25_SWITCH_SENDS	3
/* The longest program that every controller is known to send whole outside its direct mapping. */
#define MX25_UNMAPPED_PROGRAM	8

struct mx25_otp_region mx25_otp_user(const struct mx25_chip *chip)
{
	u8 locks = MX25_SCUR_LDSO | (mx25_has(chip, MX25_HAS_FACTORY_ROW) ? 0 : MX25_SCUR_FACTORY);

	return (struct mx25_otp_region) {
		0, chip->part->otp_size, chip->state.regs.security & locks
	};
}

/* Its size is 0 if the factory has put nothing there. */
struct mx25_otp_region mx25_otp_factory(const struct mx25_chip *chip)
{
	bool locked = chip->state.regs.security & MX25_SCUR_FACTORY;
	u32 size = chip->part->otp_size;

	if (mx25_has(chip, MX25_HAS_FACTORY_ROW))
		return (struct mx25_otp_region) { size, size, locked };

	return (struct mx25_otp_region) { 0, locked ? MX25_SERIAL_NUMBER_SIZE : 0, locked };
}

/*
 * Send ENSO or EXSO several times. The ID is checked before each one, which detects a busy
 * chip, and any glitch long enough to lose two of the commands.
 */
static int mx25_otp_switch(struct mx25_chip *chip, u8 opcode)
{
	int i, ret;

	for (i = 0; i < MX25_SWITCH_SENDS; i++) {
		ret = mx25_check_id(chip);
		if (ret)
			return ret;

		ret = mx25_send_command(chip, opcode);
		if (ret)
			return ret;
	}

	return 0;
}

/**
 * mx25_otp_leave() - leave OTP mode
 * @chip: the chip
 *
 * Until this has succeeded, mx25_make_ready() blocks all access to the array.
 *
 * Context: The device's mutex is held.
 * Return: 0 or an errno.
 */
int mx25_otp_leave(struct mx25_chip *chip)
{
	int ret;

	ret = mx25_wait_till_ready(chip);
	if (ret)
		return ret;

	ret = mx25_otp_switch(chip, MX25_EXSO);
	if (ret)
		return ret;

	/* The controller may hold OTP data under the addresses of the array's first bytes. */
	if (chip->otp.maybe_entered)
		mx25_flush_prefetch(chip, MX25_PATH_UNMAPPED, MX25_SECTOR_SIZE);
	chip->otp.maybe_entered = false;
	return 0;
}

/* Leave OTP mode whatever happened in it, and return the first error. */
static int mx25_otp_finish(struct mx25_chip *chip, int ret)
{
	int left = mx25_otp_leave(chip);

	return ret ? ret : left;
}

static int mx25_otp_enter_and_read(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	int ret;

	chip->otp.maybe_entered = true;
	ret = mx25_otp_switch(chip, MX25_ENSO);
	if (ret)
		return ret;

	/* In OTP mode the chip ignores the upper address bits, so this is harmless. */
	ret = mx25_flush_prefetch(chip, MX25_PATH_UNMAPPED, addr);
	if (ret)
		return ret;

	return mx25_read_all(chip, MX25_PATH_UNMAPPED, addr, len, buf);
}

/*
 * Read into otp.contents. The result decides which bits are burnt, so this reads twice, and
 * enters OTP mode anew each time.
 */
static int mx25_otp_fetch(struct mx25_chip *chip, u32 addr, size_t len)
{
	struct mx25_otp *otp = &chip->otp;
	int ret;

	ret = mx25_otp_enter_and_read(chip, addr, len, otp->first_read);
	if (ret)
		return ret;

	ret = mx25_otp_enter_and_read(chip, addr, len, otp->contents);
	/* If another bus master has changed DC, both reads are shifted alike. */
	if (!ret && mx25_depends_on_dc(chip->part, chip->bus.unmapped_read))
		ret = mx25_check_config(chip);
	if (ret || !memcmp(otp->contents, otp->first_read, len))
		return ret;

	dev_err_ratelimited(chip->dev, "two reads of the OTP differ: check the wiring and the clock\n");
	return MX25_SETTINGS_LOST;
}

/**
 * mx25_otp_read() - read the OTP
 * @chip: the chip
 * @addr: the first byte
 * @len: the length, within one region
 * @buf: where the data goes
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_otp_read(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf)
{
	int ret = mx25_otp_fetch(chip, addr, len);

	if (!ret)
		memcpy(buf, chip->otp.contents, len);

	return mx25_otp_finish(chip, ret);
}

static int mx25_otp_check_conflicts(const struct mx25_chip *chip, u32 addr, size_t len,
				    const u8 *data)
{
	size_t i;
	u8 found;

	for (i = 0; i < len; i++) {
		found = chip->otp.contents[i];
		if (!(data[i] & ~found))
			continue;

		dev_err_ratelimited(chip->dev,
				    "OTP byte %zu holds %02Xh and cannot become %02Xh; nothing was written\n",
				    addr + i, found, data[i]);
		return -EINVAL;
	}

	return 0;
}

/* Program the start of @range, and shorten @range to what one command covers. */
static int mx25_otp_program_some(struct mx25_chip *chip, struct mx25_range *range, const u8 *data,
				 u32 max_len, enum mx25_progress *progress)
{
	struct spi_mem_op op = mx25_mode_op(chip->part, MX25_MODE(PP), 0);
	int ret;

	op.addr.val = range->start;
	op.data.nbytes = min3(mx25_range_len(*range), max_len,
			      MX25_PAGE_SIZE - range->start % MX25_PAGE_SIZE);
	op.data.buf.out = data;
	ret = mx25_fit_op(chip, &op);
	if (ret)
		return ret;

	*progress = MX25_ENDED;
	range->end = range->start + op.data.nbytes;
	if (!memchr_inv(data, 0xff, op.data.nbytes))
		return 0;

	ret = mx25_write_enable(chip, MX25_PROGRAM_OTP);
	if (ret)
		return ret;

	/*
	 * Enter OTP mode again, in case a brown-out before WREN has ended it. A brown-out after
	 * WREN clears WEL, so the chip then ignores PP.
	 */
	ret = mx25_otp_switch(chip, MX25_ENSO);
	if (ret)
		return ret;

	ret = mx25_exec_op(chip, &op);
	if (ret)
		return ret;

	mx25_note_sent(chip, MX25_PROGRAM_OTP, *range);
	return mx25_wait_for_end(chip, progress);
}

static int mx25_otp_program(struct mx25_chip *chip, u32 addr, size_t len, const u8 *data,
			    u32 max_len, size_t *done)
{
	enum mx25_progress progress;
	struct mx25_range range;
	int ret, tries;

	while (*done < len) {
		range = (struct mx25_range) { addr + *done, addr + len };
		tries = MX25_SEND_TRIES;
		do {
			ret = mx25_otp_program_some(chip, &range, data + *done, max_len, &progress);
			if (ret)
				return ret;
		} while (progress == MX25_UNCONFIRMED && --tries);

		ret = mx25_otp_fetch(chip, range.start, mx25_range_len(range));
		if (ret)
			return ret;

		if (memcmp(chip->otp.contents, data + *done, mx25_range_len(range))) {
			dev_err_ratelimited(chip->dev, "OTP write at %u failed: it reads back wrong\n",
					    range.start);
			return -EIO;
		}
		*done = range.end - addr;
	}

	return 0;
}

static int mx25_otp_burn(struct mx25_chip *chip, u32 addr, size_t len, const u8 *data,
			 u32 max_len, size_t *done)
{
	int ret;

	ret = mx25_otp_fetch(chip, addr, len);
	if (ret || !memcmp(chip->otp.contents, data, len))
		return ret;

	ret = mx25_otp_check_conflicts(chip, addr, len, data);
	if (ret)
		return ret;

	return mx25_otp_program(chip, addr, len, data, max_len, done);
}

/**
 * mx25_otp_write() - burn bits of the user region
 * @chip: the chip
 * @addr: the first byte
 * @len: the length, within that region
 * @data: the bytes to write
 * @done: counts the bytes that were read back right
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0, -EROFS if it is locked, -EINVAL if a 0 would have to become 1, or another errno.
 */
int mx25_otp_write(struct mx25_chip *chip, u32 addr, size_t len, const u8 *data, size_t *done)
{
	u32 max_len;
	int ret;

	*done = 0;
	if (mx25_otp_user(chip).locked)
		return -EROFS;

	/*
	 * A controller with a direct mapping for programs may split any other program into
	 * several commands, with no WREN in between.
	 */
	ret = mx25_map_programs(chip);
	if (ret)
		return ret;
	max_len = mx25_mapping_desc(&chip->bus.program)->nodirmap ? MX25_PAGE_SIZE :
								    MX25_UNMAPPED_PROGRAM;

	ret = mx25_otp_burn(chip, addr, len, data, max_len, done);
	ret = mx25_otp_finish(chip, ret);
	if (!ret)
		*done = len;

	return ret;
}

/**
 * mx25_otp_lock() - set LDSO, permanently
 * @chip: the chip
 *
 * Context: The device's mutex is held, and the chip is ready.
 * Return: 0 or an errno.
 */
int mx25_otp_lock(struct mx25_chip *chip)
{
	int ret;

	if (mx25_otp_user(chip).locked)
		return 0;

	ret = mx25_write_security(chip, MX25_WRSCUR, MX25_SCUR_LDSO);
	if (!ret)
		dev_info(chip->dev, "the OTP is now locked permanently\n");

	return ret;
}

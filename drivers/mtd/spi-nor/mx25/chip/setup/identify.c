// SPDX-License-Identifier: GPL-2.0
/* Which part this is. Many Macronix chips share an ID and little else. */

#include <linux/string.h>

#include "setup.h"

#define MX25_LOOK_TRIES	2

const struct mx25_part *mx25_part_by_id(const u8 *id)
{
	const struct mx25_part *part;

	for (part = mx25_parts; part->name; part++)
		if (!memcmp(part->id, id, MX25_ID_LEN))
			return part;

	return NULL;
}

/*
 * The chip has the ID of @part. Set chip->part if it is that part, and
 * otherwise @mismatch to the reason. Only reads are sent.
 */
static int mx25_confirm_part(struct mx25_chip *chip, const struct mx25_part *part,
			     const char **mismatch)
{
	const struct mx25_part *named = chip->board.part;
	int ret;

	ret = mx25_sfdp_read(chip);
	if (ret == -ENOMEM)
		return ret;

	/* spi-nor does without an SFDP that cannot be read, and so do we where we may. */
	*mismatch = part == named && chip->board.skip_sfdp_check ? NULL :
		    mx25_sfdp_mismatch(chip, part);
	if (*mismatch && ret)
		*mismatch = "the controller fails command 5Ah";
	if (*mismatch)
		return 0;

	if (named && named != part)
		dev_warn(chip->dev, "found %s, not %s: correct the compatible\n",
			 part->name, named->name);
	chip->part = part;
	return 0;
}

/* One wrong answer must not cost a board its flash, so an unknown ID is read again. */
static int mx25_read_part(struct mx25_chip *chip, u8 *id, const struct mx25_part **part)
{
	int ret, tries = MX25_LOOK_TRIES;

	do {
		ret = mx25_read_id(chip, id);
		if (ret)
			return ret;
		*part = mx25_part_by_id(id);
	} while (!*part && --tries);

	return 0;
}

/* The driver core would log -ENODEV only for debugging. */
int mx25_identify(struct mx25_chip *chip)
{
	const char *advice = chip->board.lists_spi_nor ? "leaving it to spi-nor" :
							 "use jedec,spi-nor";
	int ret, tries = MX25_LOOK_TRIES;
	const struct mx25_part *part;
	const char *mismatch;
	u8 id[MX25_ID_LEN];

	ret = mx25_require_commands(chip, 0);
	if (ret)
		return ret;

	ret = mx25_wake_from_any_state(chip);
	if (ret)
		return ret;

	ret = mx25_read_part(chip, id, &part);
	if (ret)
		return ret;

	if (!memchr_inv(id, 0x00, sizeof(id)) || !memchr_inv(id, 0xff, sizeof(id))) {
		dev_err(chip->dev, "no chip answers (ID %*ph): check power, wiring and chip select\n",
			MX25_ID_LEN, id);
		return -ENODEV;
	}

	if (!part) {
		dev_err(chip->dev, "ID %*ph is none of this driver's parts: %s\n",
			MX25_ID_LEN, id, advice);
		return -ENODEV;
	}

	do {
		/* OTP mode hides the SFDP. */
		if (part->flags & MX25_HAS_OTP) {
			ret = mx25_send_if_supported(chip, MX25_EXSO);
			if (ret)
				return ret;
		}

		ret = mx25_confirm_part(chip, part, &mismatch);
		if (ret)
			return ret;
	} while (mismatch && --tries);

	if (!mismatch)
		return 0;

	if (mx25_sfdp_readable(chip))
		dev_err(chip->dev, "ID %*ph, but no %s, as %s: %s\n",
			MX25_ID_LEN, id, part->name, mismatch, advice);
	else
		dev_err(chip->dev, "ID %*ph, but the controller cannot send command 5Ah to tell if it is %s: %s\n",
			MX25_ID_LEN, id, part->name, advice);
	return -ENODEV;
}

/*
 * A chip that only shares an ID with one of ours sees RDSFDP twice. One with no
 * SFDP may be ours, left in OTP mode by a reset. The core would write to its OTP
 * in place of the array, so it gets EXSO before the second look.
 */
bool mx25_identify_as(struct mx25_chip *chip, const struct mx25_part *part)
{
	const char *mismatch;

	if (!mx25_confirm_part(chip, part, &mismatch) && !mismatch)
		return true;

	if (!chip->sfdp && part->flags & MX25_HAS_OTP && mx25_sfdp_readable(chip))
		mx25_send_if_supported(chip, MX25_EXSO);

	return !mx25_confirm_part(chip, part, &mismatch) && !mismatch;
}

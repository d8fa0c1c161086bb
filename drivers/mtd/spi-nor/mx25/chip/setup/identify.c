// SPDX-License-Identifier: GPL-2.0
/* Finding out which part a chip is. Many Macronix chips share an ID and little else. */

#include <linux/string.h>

#include "../chip.h"

/* The ID and the SFDP get two tries, so that one wrong answer does not make probe fail. */
#define MX25_IDENTIFY_TRIES	2

/* Return the first row from @part on that has @id, or NULL. */
static const struct mx25_part *mx25_find_id(const struct mx25_part *part, const u8 *id)
{
	for (; part->name; part++)
		if (!memcmp(part->id, id, MX25_ID_LEN))
			return part;

	return NULL;
}

const struct mx25_part *mx25_first_part_with_id(const u8 *id)
{
	return mx25_find_id(mx25_parts, id);
}

/* Try the part that the board names first, since mxicy,skip-sfdp-check applies only to it. */
static const struct mx25_part *mx25_match_part(const struct mx25_chip *chip, const u8 *id)
{
	const struct mx25_part *part = chip->board.part;

	if (part && !memcmp(part->id, id, MX25_ID_LEN) &&
	    (chip->board.skip_sfdp_check || !mx25_sfdp_mismatch(chip, part)))
		return part;

	part = mx25_first_part_with_id(id);
	while (part && mx25_sfdp_mismatch(chip, part))
		part = mx25_find_id(part + 1, id);

	return part;
}

/*
 * Read the SFDP, and set chip->part if the chip is one of the parts with @id. Returns the
 * result of the SFDP read. A part that is known by its ID alone is found even if that read
 * fails.
 */
static int mx25_identify_by_sfdp(struct mx25_chip *chip, const u8 *id)
{
	const struct mx25_part *named = chip->board.part;
	int ret = mx25_sfdp_read(chip);

	chip->part = mx25_match_part(chip, id);
	if (chip->part && named && chip->part != named)
		dev_warn(chip->dev, "found %s, not %s: correct the compatible\n",
			 chip->part->name, named->name);

	return ret;
}

static int mx25_read_known_id(struct mx25_chip *chip, u8 *id)
{
	int ret, tries = MX25_IDENTIFY_TRIES;

	do {
		ret = mx25_read_id(chip, id);
	} while (!ret && !mx25_first_part_with_id(id) && --tries);

	return ret;
}

/* Log why the chip is declined, since the driver core logs -ENODEV only at debug level. */
static int mx25_decline(const struct mx25_chip *chip, const u8 *id, int sfdp_ret)
{
	const char *advice = chip->board.lists_spi_nor ? "leaving it to spi-nor" :
							 "use jedec,spi-nor";
	const struct mx25_part *part = mx25_first_part_with_id(id);

	if (!memchr_inv(id, 0x00, MX25_ID_LEN) || !memchr_inv(id, 0xff, MX25_ID_LEN))
		dev_err(chip->dev, "no chip answers (ID %*ph): check power, wiring and chip select\n",
			MX25_ID_LEN, id);
	else if (!part)
		dev_err(chip->dev, "ID %*ph is none of this driver's parts: %s\n",
			MX25_ID_LEN, id, advice);
	else if (!mx25_sfdp_readable(chip))
		dev_err(chip->dev, "ID %*ph, but the controller cannot send command 5Ah to tell if it is %s: %s\n",
			MX25_ID_LEN, id, part->name, advice);
	else
		dev_err(chip->dev, "ID %*ph, but no %s, as %s: %s\n", MX25_ID_LEN, id, part->name,
			sfdp_ret ? "the controller fails command 5Ah" :
				   mx25_sfdp_mismatch(chip, part), advice);

	return -ENODEV;
}

/**
 * mx25_identify() - wake whatever is on the bus, and set chip->part
 * @chip: the chip
 *
 * Context: The device's lock is held.
 * Return: 0, -ENODEV after a log message if the chip is none of the parts, or another errno.
 */
int mx25_identify(struct mx25_chip *chip)
{
	int ret, tries = MX25_IDENTIFY_TRIES;
	const struct mx25_part *first;
	u8 id[MX25_ID_LEN];

	ret = mx25_require_commands(chip, 0);
	if (ret)
		return ret;

	ret = mx25_wake_from_any_state(chip);
	if (ret)
		return ret;

	ret = mx25_read_known_id(chip, id);
	if (ret)
		return ret;

	first = mx25_first_part_with_id(id);
	while (first && tries--) {
		/* OTP mode hides the SFDP. Parts that share an ID all have an OTP, or none. */
		if (first->flags & MX25_HAS_OTP) {
			ret = mx25_send_if_supported(chip, MX25_EXSO);
			if (ret)
				return ret;
		}

		ret = mx25_identify_by_sfdp(chip, id);
		if (ret == -ENOMEM)
			return ret;
		if (chip->part)
			return 0;
	}

	return mx25_decline(chip, id, ret);
}

/**
 * mx25_identify_for_spi_nor() - set chip->part, or leave it NULL if the chip is none of the parts
 * @chip: the chip
 * @id: what spi-nor has read, which is the ID of at least one part
 *
 * A chip that only shares the ID gets nothing but RDSFDP. One that shows no SFDP may be ours,
 * left in OTP mode by a reset. spi-nor would then write to its OTP in place of the array, so
 * such a chip gets EXSO before the second try.
 *
 * Context: The device's lock is held.
 */
void mx25_identify_for_spi_nor(struct mx25_chip *chip, const u8 *id)
{
	mx25_identify_by_sfdp(chip, id);
	if (chip->part)
		return;

	if (!chip->setup.sfdp && mx25_first_part_with_id(id)->flags & MX25_HAS_OTP &&
	    mx25_sfdp_readable(chip))
		mx25_send_if_supported(chip, MX25_EXSO);

	mx25_identify_by_sfdp(chip, id);
}

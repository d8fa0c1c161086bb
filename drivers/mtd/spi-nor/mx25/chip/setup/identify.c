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

/*
 * Of the rows that the SFDP matches, take the one that the board names, or else the first.
 * mxicy,skip-sfdp-check counts only if none matches, as a successor may have been fitted.
 */
static const struct mx25_part *mx25_match_part(const struct mx25_chip *chip, const u8 *id)
{
	const struct mx25_part *part, *first = NULL, *named = chip->board.part;

	for (part = mx25_first_part_with_id(id); part; part = mx25_find_id(part + 1, id)) {
		if (!mx25_sfdp_matches(chip, part))
			continue;
		if (named && !strcmp(part->name, named->name))
			return part;
		first = first ?: part;
	}

	if (!first && named && chip->board.skip_sfdp_check && !memcmp(named->id, id, MX25_ID_LEN))
		return named;

	return first;
}

/* An ambiguous part gets its name at the end of probe, from its BP table if that is known. */
void mx25_name_chip(struct mx25_chip *chip)
{
	const struct mx25_part *part = chip->part, *named = chip->board.part;

	chip->setup.name = part->name;
	if (mx25_part_is_ambiguous(part) && chip->locks.bp)
		chip->setup.name = part->stands_for[chip->locks.bp == &part->other_bp];

	if (named && strcmp(chip->setup.name, named->name))
		dev_warn(chip->dev, "found %s, not %s: correct the compatible\n", chip->setup.name,
			 named->name);
}

/*
 * Read the SFDP, and set chip->part if the chip is one of the parts with @id. Returns the
 * result of the SFDP read. A part that is known by its ID alone is found even if that read
 * fails.
 */
static int mx25_identify_by_sfdp(struct mx25_chip *chip, const u8 *id)
{
	int ret = mx25_sfdp_read(chip);

	chip->part = mx25_match_part(chip, id);
	if (chip->part && !mx25_part_is_ambiguous(chip->part))
		mx25_name_chip(chip);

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

/* Tell whether @id has come from a bus that no chip drives. */
bool mx25_is_silence(const u8 *id)
{
	return mx25_is_dead_level(id[0]) && !memchr_inv(id, id[0], MX25_ID_LEN);
}

/* Only a board with four data lines can ask. */
static bool mx25_answers_in_qpi_mode(struct mx25_chip *chip)
{
	const struct mx25_part *part;
	u8 answer;
	struct spi_mem_op op = MX25_QPI_RES_OP(&answer);

	if (!mx25_supports_op(chip, op) || mx25_exec_op(chip, &op))
		return false;

	for (part = mx25_parts; part->name; part++)
		if (part->qpi_id && part->qpi_id == answer)
			return true;

	return false;
}

static void mx25_explain_silence(struct mx25_chip *chip, const u8 *id)
{
	if (mx25_answers_in_qpi_mode(chip))
		dev_err(chip->dev, "the chip was left in QPI mode: cycle its power, and make the boot loader leave that mode\n");
	else
		dev_err(chip->dev, "no chip answers (ID %*ph): check power, wiring and chip select, and that the boot loader has not left it in QPI mode\n",
			MX25_ID_LEN, id);
}

static const char *mx25_sfdp_obstacle(const struct mx25_chip *chip, int sfdp_ret)
{
	if (!mx25_sfdp_readable(chip))
		return "the controller cannot send command 5Ah to read its SFDP";
	if (sfdp_ret)
		return "the controller fails command 5Ah";

	return chip->setup.sfdp ? "its SFDP matches none of theirs" : "it has no SFDP";
}

/* Log why the chip is declined, since the driver core logs -ENODEV only at debug level. */
static int mx25_decline(struct mx25_chip *chip, const u8 *id, int sfdp_ret)
{
	const char *advice = chip->board.lists_spi_nor ? "leaving it to spi-nor" :
							 "use jedec,spi-nor";

	if (mx25_is_silence(id))
		mx25_explain_silence(chip, id);
	else if (!mx25_first_part_with_id(id))
		dev_err(chip->dev, "ID %*ph is none of this driver's parts: %s, or lower spi-max-frequency if the board cannot carry %u Hz\n",
			MX25_ID_LEN, id, advice, chip->mem->spi->max_speed_hz);
	else
		dev_err(chip->dev, "ID %*ph is shared by several chips, and this one is not taken for any of this driver's parts, as %s: %s\n",
			MX25_ID_LEN, id, mx25_sfdp_obstacle(chip, sfdp_ret), advice);

	mx25_sfdp_log(chip);
	return -ENODEV;
}

/**
 * mx25_identify() - wake whatever is on the bus, and set chip->part
 * @chip: the chip
 *
 * Context: The device's mutex is held.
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
		/* OTP mode may hide the SFDP. Parts that share an ID all have an OTP, or none. */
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
 * @id: what spi-nor has read, which is the ID of at least one part, or that of a dead bus
 *
 * A chip that only shares the ID gets nothing but RDSFDP. One that shows no SFDP may be ours,
 * left in OTP mode by a reset. spi-nor would then write to its OTP in place of the array, so
 * such a chip gets EXSO before the second try.
 *
 * Context: The device's mutex is held.
 */
void mx25_identify_for_spi_nor(struct mx25_chip *chip, const u8 *id)
{
	if (mx25_is_silence(id)) {
		mx25_explain_silence(chip, id);
		return;
	}

	mx25_identify_by_sfdp(chip, id);
	if (chip->part)
		return;

	if (!chip->setup.sfdp && mx25_first_part_with_id(id)->flags & MX25_HAS_OTP &&
	    mx25_sfdp_readable(chip))
		mx25_send_if_supported(chip, MX25_EXSO);

	mx25_identify_by_sfdp(chip, id);
	if (!chip->part)
		mx25_sfdp_log(chip);
}

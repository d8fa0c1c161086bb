// SPDX-License-Identifier: GPL-2.0
/* Log messages about ranges that the hardware cannot protect, and what would work instead. */

#include <linux/sched.h>

#include "../chip.h"

static const char *mx25_obstacle(const struct mx25_chip *chip, struct mx25_range range)
{
	bool from_bottom = chip->state.regs.config & MX25_CR_TB;

	if (!mx25_has(chip, MX25_HAS_TB) || mx25_has_individual_locks(chip))
		return "";
	if (from_bottom && range.start && range.end == chip->part->size)
		return ", as TB is set and protects from the bottom permanently";
	if (!from_bottom && !range.start && range.end < chip->part->size)
		return ", as TB protects from the top (see mx25/protect_from)";

	return "";
}

static void mx25_describe_alternatives(const struct mx25_chip *chip, struct mx25_range range,
				       char *text, size_t size)
{
	struct mx25_range smaller, larger;
	int len = 0;

	mx25_scheme(chip)->nearest(chip, range, &smaller, &larger);
	if (smaller.end)
		len = scnprintf(text, size, "0x%06x-0x%06x ", smaller.start, smaller.end - 1);

	if (mx25_list_overlaps(&chip->board.never_lock, larger))
		scnprintf(text + len, size - len, "%swould work", len ? "" : "nothing near it ");
	else
		scnprintf(text + len, size - len,
			  "%s0x%06x-0x%06x would work, but that is larger, and locks %u KiB more",
			  len ? "or " : "", larger.start, larger.end - 1,
			  DIV_ROUND_UP(mx25_range_len(larger) - mx25_range_len(range), SZ_1K));
}

void mx25_explain_refusal(struct mx25_chip *chip, struct mx25_range range)
{
	char alternatives[112];

	if (!__ratelimit(&chip->locks.refusals))
		return;

	if (mx25_list_overlaps(&chip->board.never_lock, mx25_whole_sectors(range))) {
		dev_info(chip->dev, "%s cannot lock 0x%06x-0x%06x, as mxicy,never-lock-ranges keeps it writable\n",
			 current->comm, range.start, range.end - 1);
		return;
	}

	mx25_describe_alternatives(chip, range, alternatives, sizeof(alternatives));
	dev_warn(chip->dev, "%s cannot lock 0x%06x-0x%06x%s; %s\n", current->comm, range.start,
		 range.end - 1, mx25_obstacle(chip, range), alternatives);
}

/* fw_setenv is refused for each sector that it writes, and ignores that. */
void mx25_explain_bracket(struct mx25_chip *chip, struct mx25_range range)
{
	if (__ratelimit(&chip->locks.refusals))
		dev_info(chip->dev, "0x%06x-0x%06x stays unlocked, as it was before %s wrote to it\n",
			 range.start, range.end - 1, current->comm);
}

static bool mx25_is_software_only(const struct mx25_chip *chip, u32 addr)
{
	return mx25_any_locked(chip, mx25_sector_at(addr)) && !mx25_hardware_protects(chip, addr);
}

static void mx25_warn_software_only(const struct mx25_chip *chip, struct mx25_range span)
{
	if (span.end)
		dev_warn_ratelimited(chip->dev,
				     "locks in 0x%06x-0x%06x have no hardware protection: they are software-only, and are lost at reboot or unbind\n",
				     span.start, span.end - 1);
}

void mx25_warn_of_software_locks(const struct mx25_chip *chip, struct mx25_range within)
{
	struct mx25_range span = {};
	u32 addr;

	for (addr = within.start; addr < within.end; addr += MX25_SECTOR_SIZE)
		if (mx25_is_software_only(chip, addr))
			mx25_range_extend(&span, mx25_sector_at(addr));

	mx25_warn_software_only(chip, span);
}

static void mx25_warn_of_never_lock(const struct mx25_chip *chip, struct mx25_range stuck)
{
	if (mx25_any_solid(chip, stuck))
		dev_warn(chip->dev, "mxicy,never-lock-ranges: 0x%06x-0x%06x stays protected by a non-volatile lock bit (SPB)\n",
			 stuck.start, stuck.end - 1);
	else
		dev_warn(chip->dev, "mxicy,never-lock-ranges: 0x%06x-0x%06x stays protected, as %sunlocking it would unprotect part of mxicy,locked-ranges: run flash_unlock on it, or move it\n",
			 stuck.start, stuck.end - 1,
			 mx25_wp_can_freeze(chip->state.regs.status) ? "WP# is low, or " : "");
}

/**
 * mx25_report_policy() - warn wherever the hardware differs from what the board declares
 * @chip: the chip
 *
 * Probe calls this last, after the power-up unlock.
 *
 * Context: The device's mutex is held.
 */
void mx25_report_policy(const struct mx25_chip *chip)
{
	struct mx25_range declared = {}, other = {}, stuck = {};
	u32 addr;

	mx25_assert_mutex_held(chip);
	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE) {
		if (mx25_is_software_only(chip, addr))
			mx25_range_extend(mx25_declared_locked(chip, addr) ? &declared : &other,
					  mx25_sector_at(addr));
		else if (mx25_hardware_protects(chip, addr) &&
			 mx25_list_overlaps(&chip->board.never_lock, mx25_sector_at(addr)))
			mx25_range_extend(&stuck, mx25_sector_at(addr));
	}

	mx25_warn_software_only(chip, other);
	if (declared.end)
		dev_warn(chip->dev, "mxicy,locked-ranges: 0x%06x-0x%06x has a software-only lock: 'mx25ctl seal' says what would protect it in hardware\n",
			 declared.start, declared.end - 1);
	if (stuck.end)
		mx25_warn_of_never_lock(chip, stuck);
}

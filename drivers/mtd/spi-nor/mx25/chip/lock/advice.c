// SPDX-License-Identifier: GPL-2.0
/* Log messages about ranges that the hardware cannot protect, and what would work instead. */

#include <linux/sched.h>

#include "../chip.h"

static const char *mx25_obstacle(const struct mx25_chip *chip, struct mx25_range range)
{
	bool from_bottom = chip->ops.regs.config & MX25_CR_TB;

	if (mx25_part_is_ambiguous(chip->part))
		return ", as the compatible does not name the part";
	if (!mx25_has(chip, MX25_HAS_TB) || mx25_has_individual_locks(chip))
		return "";
	if (from_bottom && range.start && range.end == chip->part->size)
		return ", as TB is set and protects from the bottom permanently";
	if (!from_bottom && !range.start && range.end < chip->part->size)
		return ", as TB protects from the top (see mx25/protect_from)";

	return "";
}

static u32 mx25_excess_kib(struct mx25_range larger, struct mx25_range range)
{
	return DIV_ROUND_UP(mx25_range_len(larger) - mx25_range_len(range), SZ_1K);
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
			  mx25_excess_kib(larger, range));
}

void mx25_explain_refusal(struct mx25_chip *chip, struct mx25_range range)
{
	char alternatives[112];

	/* fw_setenv is refused for each sector that it writes, and ignores that. */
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

/* Return the contiguous sectors around @addr that are in mxicy,locked-ranges. */
static struct mx25_range mx25_declared_run(const struct mx25_chip *chip, u32 addr)
{
	struct mx25_range run = { addr, addr };

	while (run.start && mx25_declared_locked(chip, run.start - MX25_SECTOR_SIZE))
		run.start -= MX25_SECTOR_SIZE;
	while (mx25_declared_locked(chip, run.end))
		run.end += MX25_SECTOR_SIZE;

	return run;
}

static bool mx25_wpsel_would_protect(const struct mx25_chip *chip, struct mx25_range range)
{
	struct mx25_range smaller, larger;

	mx25_individual_locks.nearest(chip, range, &smaller, &larger);

	return mx25_same_range(larger, range);
}

static void mx25_describe_remedy(const struct mx25_chip *chip, struct mx25_range run, char *text,
				 size_t size)
{
	bool may_switch = !mx25_has_individual_locks(chip);
	struct mx25_range smaller, larger;

	mx25_scheme(chip)->nearest(chip, run, &smaller, &larger);
	if (!mx25_excess_kib(larger, run))
		scnprintf(text, size, "drive WP# high, as the chip refused the lock");
	else if (may_switch && mx25_has(chip, MX25_HAS_TB) && mx25_tb_would_protect(chip, run))
		scnprintf(text, size, "write 'bottom irreversible' to mx25/protect_from");
	else if (may_switch && mx25_has(chip, MX25_HAS_WPSEL) &&
		 mx25_wpsel_would_protect(chip, run))
		scnprintf(text, size, "write 'individual irreversible' to mx25/lock_mode");
	else if (mx25_list_overlaps(&chip->board.never_lock, larger))
		scnprintf(text, size,
			  "move it, as the larger 0x%06x-0x%06x holds a never-lock range",
			  larger.start, larger.end - 1);
	else
		scnprintf(text, size, "declare the larger 0x%06x-0x%06x, which locks %u KiB more",
			  larger.start, larger.end - 1, mx25_excess_kib(larger, run));
}

/* @declared is the span of mxicy,locked-ranges that has a software-only lock. */
static void mx25_warn_of_ambiguous_part(const struct mx25_chip *chip, struct mx25_range declared)
{
	const char * const *names = chip->part->stands_for;
	char effect[80] = "";

	if (declared.end)
		scnprintf(effect, sizeof(effect),
			  ", and 0x%06x-0x%06x of mxicy,locked-ranges has a software-only lock",
			  declared.start, declared.end - 1);

	dev_warn(chip->dev, "found one of two parts whose BP ranges differ, so BP is used only for the whole chip%s: set the compatible to mxicy,%s or mxicy,%s, as the chip is marked\n",
		 effect, names[0], names[1]);
}

static void mx25_warn_of_never_lock(const struct mx25_chip *chip, struct mx25_range stuck)
{
	if (mx25_any_solid(chip, stuck))
		dev_warn(chip->dev, "mxicy,never-lock-ranges: 0x%06x-0x%06x stays protected by a non-volatile lock bit (SPB)\n",
			 stuck.start, stuck.end - 1);
	else
		dev_warn(chip->dev, "mxicy,never-lock-ranges: 0x%06x-0x%06x stays protected, as %sunlocking it would unprotect part of mxicy,locked-ranges: run flash_unlock on it, or move it\n",
			 stuck.start, stuck.end - 1,
			 mx25_wp_can_freeze(chip->ops.regs.status) ? "WP# is low, or " : "");
}

/**
 * mx25_report_policy() - warn wherever the hardware differs from what the board declares
 * @chip: the chip
 *
 * Probe calls this last, after the power-up unlock.
 *
 * Context: The device's lock is held.
 */
void mx25_report_policy(const struct mx25_chip *chip)
{
	struct mx25_range declared = {}, other = {}, stuck = {};
	char remedy[72];
	u32 addr;

	mx25_assert_locked(chip);
	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE) {
		if (mx25_is_software_only(chip, addr))
			mx25_range_extend(mx25_declared_locked(chip, addr) ? &declared : &other,
					  mx25_sector_at(addr));
		else if ((mx25_hardware_protects(chip, addr) ||
			  mx25_overlap(mx25_bp_may_protect(chip), mx25_sector_at(addr))) &&
			 mx25_list_overlaps(&chip->board.never_lock, mx25_sector_at(addr)))
			mx25_range_extend(&stuck, mx25_sector_at(addr));
	}

	mx25_warn_software_only(chip, other);
	if (mx25_part_is_ambiguous(chip->part)) {
		mx25_warn_of_ambiguous_part(chip, declared);
	} else if (declared.end) {
		mx25_describe_remedy(chip, mx25_declared_run(chip, declared.start), remedy,
				     sizeof(remedy));
		dev_warn(chip->dev, "mxicy,locked-ranges: 0x%06x-0x%06x has a software-only lock; for hardware protection, %s\n",
			 declared.start, declared.end - 1, remedy);
	}
	if (stuck.end)
		mx25_warn_of_never_lock(chip, stuck);
}

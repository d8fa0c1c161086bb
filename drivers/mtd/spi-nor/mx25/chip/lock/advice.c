// SPDX-License-Identifier: GPL-2.0
/* What the hardware protects and could protect, and telling users so. */

#include <linux/log2.h>
#include <linux/sched.h>

#include "lock.h"

bool mx25_hardware_locks(const struct mx25_chip *chip, u32 addr)
{
	return mx25_scheme(chip)->locks(chip, addr);
}

struct mx25_range mx25_lock_unit(const struct mx25_chip *chip, u32 addr)
{
	return mx25_scheme(chip)->unit(chip, addr);
}

static u32 mx25_unit_size(const struct mx25_chip *chip, u32 addr)
{
	struct mx25_range unit = mx25_lock_unit(chip, addr);

	return unit.end - unit.start;
}

/**
 * mx25_next_lock_units() - step through what the hardware can protect
 * @chip: the chip
 * @addr: 0 at first, and the chip's size after the last step
 * @unit_size: is set to the size of the units found
 *
 * Context: The device's lock is held.
 * Return: one BP range, or neighbouring individual locks of one size.
 */
struct mx25_range mx25_next_lock_units(const struct mx25_chip *chip, u32 *addr, u32 *unit_size)
{
	u32 start = mx25_lock_unit(chip, *addr).start;

	*unit_size = mx25_unit_size(chip, *addr);
	while (*addr < chip->part->size && mx25_unit_size(chip, *addr) == *unit_size)
		*addr += MX25_SECTOR_SIZE;

	return (struct mx25_range) { start, mx25_lock_unit(chip, *addr - 1).end };
}

static const char *mx25_obstacle(const struct mx25_chip *chip, struct mx25_range range)
{
	bool from_bottom = chip->ops.regs.config & MX25_CR_TB;

	if (!mx25_has(chip, MX25_HAS_TB) || mx25_has_individual_locks(chip))
		return "";
	if (from_bottom && range.start && range.end == chip->part->size)
		return ", as TB is set and protects from the bottom for good";
	if (!from_bottom && !range.start && range.end < chip->part->size)
		return ", as TB protects from the top (see mx25/protect_from)";

	return "";
}

/* The nearest ranges that the hardware can express. @smaller may be empty. */
static void mx25_nearest_ranges(const struct mx25_chip *chip, struct mx25_range range,
				struct mx25_range *smaller, struct mx25_range *larger)
{
	struct mx25_range unit;
	u32 addr;

	*smaller = (struct mx25_range) {};
	*larger = *smaller;
	for (addr = mx25_whole_sectors(range).start; addr < range.end; addr += MX25_SECTOR_SIZE) {
		unit = mx25_lock_unit(chip, addr);
		mx25_range_extend(larger, unit);
		if (unit.start >= range.start && unit.end <= range.end)
			mx25_range_extend(smaller, unit);
	}
}

static u32 mx25_excess_kib(struct mx25_range larger, struct mx25_range range)
{
	return DIV_ROUND_UP(larger.end - larger.start - (range.end - range.start), SZ_1K);
}

static void mx25_describe_alternatives(const struct mx25_chip *chip, struct mx25_range range,
				       char *text, size_t size)
{
	struct mx25_range smaller, larger;
	int len = 0;

	mx25_nearest_ranges(chip, range, &smaller, &larger);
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
	if (!__ratelimit(&chip->refusals))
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

static bool mx25_held_by_driver(const struct mx25_chip *chip, u32 addr)
{
	return test_bit(mx25_sector(addr), chip->locked) && !mx25_hardware_locks(chip, addr);
}

static void mx25_warn_held(const struct mx25_chip *chip, struct mx25_range held)
{
	if (held.end)
		dev_warn_ratelimited(chip->dev,
				     "locks in 0x%06x-0x%06x have no hardware protection: the driver alone holds them, until reboot or unbind\n",
				     held.start, held.end - 1);
}

void mx25_warn_held_by_driver(const struct mx25_chip *chip, struct mx25_range within)
{
	struct mx25_range held = {};
	u32 addr;

	for (addr = within.start; addr < within.end; addr += MX25_SECTOR_SIZE)
		if (mx25_held_by_driver(chip, addr))
			mx25_range_extend(&held, mx25_sector_at(addr));

	mx25_warn_held(chip, held);
}

/* The run of declared sectors around @addr. */
static struct mx25_range mx25_policy_run(const struct mx25_chip *chip, u32 addr)
{
	struct mx25_range run = { addr, addr };

	while (run.start && mx25_policy_locks(chip, run.start - MX25_SECTOR_SIZE))
		run.start -= MX25_SECTOR_SIZE;
	while (mx25_policy_locks(chip, run.end))
		run.end += MX25_SECTOR_SIZE;

	return run;
}

/* Individual locks are of sectors in the first and the last block, and else of blocks. */
static bool mx25_is_unit_edge(const struct mx25_chip *chip, u32 addr)
{
	return IS_ALIGNED(addr, MX25_BLOCK_SIZE) || addr < MX25_BLOCK_SIZE ||
	       addr > chip->part->size - MX25_BLOCK_SIZE;
}

static void mx25_describe_remedy(const struct mx25_chip *chip, struct mx25_range run, char *text,
				 size_t size)
{
	bool may_switch = !mx25_has_individual_locks(chip);
	struct mx25_range smaller, larger;

	mx25_nearest_ranges(chip, run, &smaller, &larger);
	if (!mx25_excess_kib(larger, run))
		scnprintf(text, size, "the chip refused it, so drive WP# high");
	else if (may_switch && mx25_has(chip, MX25_HAS_TB) && !run.start &&
		 is_power_of_2(run.end) && run.end >= chip->part->bp_unit)
		scnprintf(text, size, "write 'bottom irreversible' to mx25/protect_from");
	else if (may_switch && mx25_has(chip, MX25_HAS_WPSEL) &&
		 mx25_is_unit_edge(chip, run.start) && mx25_is_unit_edge(chip, run.end))
		scnprintf(text, size, "write 'individual irreversible' to mx25/lock_mode");
	else if (mx25_list_overlaps(&chip->board.never_lock, larger))
		scnprintf(text, size,
			  "move it, as the larger 0x%06x-0x%06x holds a never-lock range",
			  larger.start, larger.end - 1);
	else
		scnprintf(text, size, "declare the larger 0x%06x-0x%06x, which locks %u KiB more",
			  larger.start, larger.end - 1, mx25_excess_kib(larger, run));
}

/**
 * mx25_report_policy() - warn of whatever the hardware does not hold as the board declares
 * @chip: the chip
 *
 * For the end of probe, when the power-up unlock is over.
 *
 * Context: The device's lock is held.
 */
void mx25_report_policy(struct mx25_chip *chip)
{
	struct mx25_range declared = {}, other = {}, shut = {};
	char remedy[72];
	u32 addr;

	mx25_assert_locked(chip);
	for (addr = 0; addr < chip->part->size; addr += MX25_SECTOR_SIZE) {
		if (mx25_held_by_driver(chip, addr))
			mx25_range_extend(mx25_policy_locks(chip, addr) ? &declared : &other,
					  mx25_sector_at(addr));
		else if (mx25_hardware_locks(chip, addr) &&
			 mx25_list_overlaps(&chip->board.never_lock, mx25_sector_at(addr)))
			mx25_range_extend(&shut, mx25_sector_at(addr));
	}

	mx25_warn_held(chip, other);
	if (declared.end) {
		mx25_describe_remedy(chip, mx25_policy_run(chip, declared.start), remedy,
				     sizeof(remedy));
		dev_warn(chip->dev, "mxicy,locked-ranges: the driver alone protects 0x%06x-0x%06x; to have the hardware do it, %s\n",
			 declared.start, declared.end - 1, remedy);
	}
	if (shut.end)
		dev_warn(chip->dev, "mxicy,never-lock-ranges: 0x%06x-0x%06x stays protected, as %sopening it would expose a locked range: unlock it, or move it\n",
			 shut.start, shut.end - 1,
			 mx25_wp_can_freeze(chip->ops.regs.status) ? "WP# is low, or " : "");
}

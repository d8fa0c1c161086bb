// SPDX-License-Identifier: GPL-2.0
/*
 * Random locks, unlocks, writes, erases and reboots against a plain reference. The
 * reference learns the ranges that the hardware can protect from the simulator.
 */

#include <linux/log2.h>

#include "rig.h"

#define STEPS	2000
/* Writes and erases go to this many sectors at each end, where the units are small. */
#define WATCHED	48

static const struct mode {
	const char *name;
	struct rig_board board;
	u8 config;
	u8 security;
	struct rig_cells locked;
	struct rig_cells never_lock;
} modes[] = {
	{ "top", { EVERY_PART } },
	{ "bottom", { PARTS_IF(rig_has_tb) }, CR_TB },
	{ "individual", { PARTS_WITH(SIM_SET_WPSEL), EXCEPT(L6435E) }, 0, SCUR_WPSEL },
	{ "individual with TB", { L6435E }, CR_TB, SCUR_WPSEL },
	{ "a boot loader in hardware", { L3255E }, CR_TB, 0,
	  { 2, { 0, SZ_64K } }, { 2, { 0x21000, SZ_8K } } },
	{ "a boot loader at the wrong end", { L3255E }, 0, 0,
	  { 2, { 0, SZ_64K } }, { 2, { SZ_4M - SZ_256K, SZ_4K } } },
	{ "two ranges and an environment", { L3255E }, 0, SCUR_WPSEL,
	  { 4, { 0, 0x13000, SZ_4M - SZ_8K, SZ_8K } }, { 4, { 0x18000, SZ_4K, SZ_1M, SZ_64K } } },
	{ "a range just below the environment", { L3255E }, 0, 0,
	  { 2, { SZ_4M - SZ_128K, SZ_64K } }, { 2, { SZ_4M - SZ_64K, SZ_64K } } },
	{ "a boot loader opposite the complements", { L6436F_08Q }, 0, 0,
	  { 2, { SZ_8M - SZ_128K, SZ_128K } }, { 2, { SZ_8M - SZ_1M, SZ_64K } } },
	{ "the top of an mx25l1026e", { L1026E }, 0, 0,
	  { 2, { SZ_64K, SZ_64K } }, { 2, { 0, SZ_4K } } },
};

RIG_NAMED_BOARD_PARAM(mode, mode, modes);

/* Positions and lengths in the model are in 4 KiB sectors. */
struct span {
	u32 first;
	u32 count;
};

struct model {
	struct rig *rig;
	const struct mode *mode;
	u32 sectors;
	/* One for each block, but one for each sector of the first and the last block. */
	struct span units[MX25_SIM_MAX_SECTORS / 16 + 2 * 15];
	u32 unit_count;
	DECLARE_BITMAP(locked, MX25_SIM_MAX_SECTORS);
	DECLARE_BITMAP(ever_locked, MX25_SIM_MAX_SECTORS);
	DECLARE_BITMAP(declared, MX25_SIM_MAX_SECTORS);
	DECLARE_BITMAP(arrived, MX25_SIM_MAX_SECTORS);
	DECLARE_BITMAP(never, MX25_SIM_MAX_SECTORS);
	DECLARE_BITMAP(scratch, MX25_SIM_MAX_SECTORS);
	DECLARE_BITMAP(hardware, MX25_SIM_MAX_SECTORS);
	DECLARE_BITMAP(before, MX25_SIM_MAX_SECTORS);
	u8 first_bytes[MX25_SIM_MAX_SECTORS];
	/* The last unlock, if it found nothing locked, and whether it has been written since. */
	struct span bracket;
	bool bracket_changed;
	u32 refused_locks;
	u32 refused_changes;
	u32 changes;
};

static void learn_bp_units(struct model *model, u32 values)
{
	struct span *unit;
	u32 bp, sector;

	for (bp = 1; bp < values; bp++) {
		unit = &model->units[model->unit_count++];
		rig_set(model->rig, "status", bp << 2);
		for (sector = model->sectors; sector--;) {
			if (mx25_sim_protects(model->rig->chip, sector * SZ_4K)) {
				unit->first = sector;
				unit->count++;
			}
		}
	}
	rig_set(model->rig, "status", 0);
}

static void list_individual_units(struct model *model)
{
	u32 sector, count;

	for (sector = 0; sector < model->sectors; sector += count) {
		count = sector < 16 || sector >= model->sectors - 16 ? 1 : 16;
		model->units[model->unit_count++] = (struct span) { sector, count };
	}
}

static bool all_set(const unsigned long *bitmap, struct span span)
{
	u32 end = span.first + span.count;

	return find_next_zero_bit(bitmap, end, span.first) >= end;
}

static bool any_set(const unsigned long *bitmap, struct span span)
{
	u32 end = span.first + span.count;

	return find_next_bit(bitmap, end, span.first) < end;
}

static u64 merit(const struct model *model, struct span unit)
{
	u32 declared = bitmap_weight(model->declared, unit.first + unit.count) -
		       bitmap_weight(model->declared, unit.first);

	return (u64)declared << 32 | unit.count;
}

/*
 * With individual locks, the hardware should protect every unit that lies wholly in the lock
 * bitmap. With BP it protects one: that with the most declared sectors, and then the largest.
 */
static void predict_hardware(struct model *model, const unsigned long *bitmap)
{
	struct span *unit, best = {};

	bitmap_zero(model->hardware, model->sectors);
	for (unit = model->units; unit < model->units + model->unit_count; unit++) {
		if (!all_set(bitmap, *unit))
			continue;
		if (model->mode->security)
			bitmap_set(model->hardware, unit->first, unit->count);
		else if (merit(model, *unit) > merit(model, best))
			best = *unit;
	}
	bitmap_set(model->hardware, best.first, best.count);
}

/* A unit, a few sectors near either end, or anything at all. */
static struct span random_span(struct model *model, bool watched)
{
	struct rig *rig = model->rig;
	u32 window = min_t(u32, model->sectors, WATCHED);
	struct span span;

	switch (watched ? 0 : rig_random(rig, 8)) {
	case 0 ... 3:
		span.first = rig_random(rig, window);
		span.count = 1 + rig_random(rig, min(window - span.first, 3U));
		if (rig_random(rig, 2))
			span.first += model->sectors - window;
		return span;
	case 4 ... 6:
		return model->units[rig_random(rig, model->unit_count)];
	default:
		span.count = 1 << rig_random(rig, ilog2(model->sectors) + 1);
		span.first = rig_random(rig, model->sectors / span.count) * span.count;
		return span;
	}
}

static void step_lock(struct model *model)
{
	struct span span = random_span(model, false);
	bool possible;

	predict_hardware(model, model->locked);
	bitmap_copy(model->before, model->hardware, model->sectors);
	bitmap_copy(model->scratch, model->locked, model->sectors);
	bitmap_set(model->scratch, span.first, span.count);
	predict_hardware(model, model->scratch);
	/* Only a relock may take the hardware's protection from other sectors. */
	if (!bitmap_subset(model->before, model->hardware, model->sectors))
		bitmap_zero(model->hardware, model->sectors);
	bitmap_or(model->hardware, model->hardware, model->ever_locked, model->sectors);
	bitmap_or(model->hardware, model->hardware, model->declared, model->sectors);
	bitmap_andnot(model->hardware, model->hardware, model->never, model->sectors);
	possible = all_set(model->hardware, span);
	if (span.first == model->bracket.first && span.count == model->bracket.count) {
		possible &= !model->bracket_changed || all_set(model->declared, span);
		model->bracket.count = 0;
	}

	KUNIT_ASSERT_EQ(model->rig->test,
			rig_lock(model->rig, span.first * SZ_4K, span.count * SZ_4K),
			possible ? 0 : -EINVAL);
	model->refused_locks += !possible;
	if (possible) {
		bitmap_set(model->locked, span.first, span.count);
		bitmap_set(model->ever_locked, span.first, span.count);
	}
}

static void step_unlock(struct model *model, struct span span)
{
	KUNIT_ASSERT_EQ(model->rig->test,
			rig_unlock(model->rig, span.first * SZ_4K, span.count * SZ_4K), 0);
	model->bracket = any_set(model->locked, span) ? (struct span) {} : span;
	model->bracket_changed = false;
	bitmap_clear(model->locked, span.first, span.count);

	bitmap_copy(model->scratch, model->ever_locked, model->sectors);
	bitmap_clear(model->scratch, span.first, span.count);
	if (bitmap_empty(model->scratch, model->sectors))
		bitmap_zero(model->ever_locked, model->sectors);
}

/* A write covers the first byte of each sector of its span; the rest of it is FFh. */
static void step_change(struct model *model, bool erase)
{
	struct span span = random_span(model, true);
	struct rig *rig = model->rig;
	u32 sector, end = span.first + span.count;
	bool refused = any_set(model->locked, span);
	u8 byte = ~BIT(rig_random(rig, 8));
	int ret;

	for (sector = 0; sector < span.count; sector++)
		rig->data[sector * SZ_4K] = byte;
	ret = erase ? rig_erase(rig, span.first * SZ_4K, span.count * SZ_4K) :
		      rig_write(rig, span.first * SZ_4K, (span.count - 1) * SZ_4K + 1);
	KUNIT_ASSERT_EQ(rig->test, ret, refused ? -EROFS : 0);

	model->bracket_changed |= span.first < model->bracket.first + model->bracket.count &&
				  model->bracket.first < end;
	model->refused_changes += refused;
	model->changes += !refused;
	for (sector = span.first; sector < end && !refused; sector++)
		model->first_bytes[sector] = erase ? 0xff : model->first_bytes[sector] & byte;
}

/*
 * Ask mtd_is_locked() about each run of locked sectors as a whole. No call tells that
 * a whole run is unlocked, so there ask about both ends and one sector at random.
 */
static void check_is_locked(struct model *model, int step)
{
	struct mtd_info *mtd = model->rig->mtd;
	u32 first, end, inside;
	bool right;

	for (first = 0; first < model->sectors; first = end) {
		if (test_bit(first, model->locked)) {
			end = find_next_zero_bit(model->locked, model->sectors, first);
			right = mtd_is_locked(mtd, first * SZ_4K, (end - first) * SZ_4K) == 1;
		} else {
			end = find_next_bit(model->locked, model->sectors, first);
			inside = first + rig_random(model->rig, end - first);
			right = !mtd_is_locked(mtd, first * SZ_4K, SZ_4K) &&
				!mtd_is_locked(mtd, inside * SZ_4K, SZ_4K) &&
				!mtd_is_locked(mtd, (end - 1) * SZ_4K, SZ_4K);
		}
		KUNIT_ASSERT_TRUE_MSG(model->rig->test, right, "step %d, sector %u", step, first);
	}
}

static void check_chip(struct model *model, int step)
{
	struct rig *rig = model->rig;
	u32 sector;

	predict_hardware(model, model->locked);
	for (sector = 0; sector < model->sectors; sector++)
		if (mx25_sim_protects(rig->chip, sector * SZ_4K) !=
		    test_bit(sector, model->hardware) ||
		    rig->chip->array[sector * SZ_4K] != model->first_bytes[sector])
			break;

	KUNIT_ASSERT_EQ_MSG(rig->test, sector, model->sectors, "step %d", step);
}

static struct span span_of(const struct rig_cells *list, u32 cell)
{
	return (struct span) { list->cells[cell] / SZ_4K, list->cells[cell + 1] / SZ_4K };
}

static void fill_from(unsigned long *bitmap, const struct rig_cells *list)
{
	u32 cell;

	for (cell = 0; cell < list->count; cell += 2)
		bitmap_set(bitmap, span_of(list, cell).first, span_of(list, cell).count);
}

static u32 declared_in_hardware(struct model *model, const unsigned long *bitmap)
{
	predict_hardware(model, bitmap);
	bitmap_and(model->hardware, model->hardware, model->declared, model->sectors);
	bitmap_and(model->hardware, model->hardware, model->arrived, model->sectors);

	return bitmap_weight(model->hardware, model->sectors);
}

/*
 * Probe opens a never-lock range, unless that would take hardware protection from a
 * declared range that had it at power-up.
 */
static void open_never_lock_ranges(struct model *model)
{
	const struct rig_cells *list = &model->mode->never_lock;
	u32 cell;

	for (cell = 0; cell < list->count; cell += 2) {
		bitmap_copy(model->scratch, model->locked, model->sectors);
		bitmap_clear(model->scratch, span_of(list, cell).first, span_of(list, cell).count);
		if (declared_in_hardware(model, model->scratch) ==
		    declared_in_hardware(model, model->locked))
			bitmap_copy(model->locked, model->scratch, model->sectors);
	}
}

/* Now and then, a boot loader leaves BP bits of its own. */
static void reboot(struct model *model)
{
	bool individual = model->mode->security;
	struct rig *rig = model->rig;
	u32 sector;

	rig_unbind(rig);
	rig_power_cycle(rig);
	if (!individual && !rig_random(rig, 4))
		rig_set(rig, "status", rig_random(rig, model->unit_count + 1) << 2);
	for (sector = 0; sector < model->sectors; sector++)
		__assign_bit(sector, model->locked, mx25_sim_protects(rig->chip, sector * SZ_4K));
	bitmap_copy(model->arrived, model->locked, model->sectors);
	if (individual ? !IS_ENABLED(CONFIG_MTD_SPI_NOR_SWP_KEEP) : rig_probe_clears_bp(rig))
		bitmap_zero(model->locked, model->sectors);
	rig_bind(rig);

	model->bracket.count = 0;
	bitmap_or(model->locked, model->locked, model->declared, model->sectors);
	open_never_lock_ranges(model);
	bitmap_copy(model->ever_locked, model->locked, model->sectors);
}

static void agrees_with_the_reference(struct kunit *test)
{
	struct model *model = kunit_kzalloc(test, sizeof(*model), GFP_KERNEL);
	const struct mode *mode = test->param_value;
	struct rig_board board = {
		mode->board.part, QUAD, .locked = mode->locked, .never_lock = mode->never_lock,
	};
	struct rig *rig = rig_create(test, &board);
	int step;

	KUNIT_ASSERT_NOT_NULL(test, model);
	model->rig = rig;
	model->mode = mode;
	fill_from(model->declared, &mode->locked);
	fill_from(model->never, &mode->never_lock);
	model->sectors = rig->part->size / SZ_4K;
	memset(model->first_bytes, 0xff, sizeof(model->first_bytes));
	memset(rig->data, 0xff, RIG_DATA_SIZE);
	rig_set(rig, "config", mode->config);
	rig_set(rig, "security", mode->security);
	rig_set(rig, "time-percent", 0);
	if (mode->security)
		list_individual_units(model);
	else
		learn_bp_units(model, rig_bp_values(rig->part));

	for (step = 0; step < STEPS; step++) {
		if (step % 50 == 0) {
			if (step % 100 == 0 && step)
				step_unlock(model, (struct span) { 0, model->sectors });
			reboot(model);
			check_is_locked(model, step);
			check_chip(model, step);
		}

		switch (rig_random(rig, 8)) {
		case 0 ... 2:
			step_lock(model);
			break;
		case 3 ... 5:
			step_unlock(model, random_span(model, false));
			break;
		default:
			step_change(model, rig_random(rig, 2));
		}

		check_is_locked(model, step);
		check_chip(model, step);
		KUNIT_ASSERT_EQ(test, rig_one_time_bits(rig), mode->config | mode->security);
		KUNIT_ASSERT_EQ(test, rig_get(rig, "status") & SR_SRWD, 0);
	}

	KUNIT_EXPECT_GT(test, model->changes, 10);
	KUNIT_EXPECT_GT(test, model->refused_changes, 10);
	KUNIT_EXPECT_GT(test, model->refused_locks, 0);
}

static struct kunit_case lock_model_cases[] = {
	KUNIT_CASE_PARAM(agrees_with_the_reference, mode_gen_params),
	{}
};

RIG_SUITE("lock-model", lock_model_cases);

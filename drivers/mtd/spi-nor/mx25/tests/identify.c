// SPDX-License-Identifier: GPL-2.0
/* Which chips the driver takes, and that it leaves the others alone. */

#include "rig.h"

RIG_PARAM(all, rig_all);

/* Only what gets a chip listening, and reads, went over the bus. */
static void expect_refused_untouched(struct rig *rig, bool exso_allowed)
{
	u32 hz = rig->spi->max_speed_hz;
	u32 harmless;

	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(rig->test, rig_probe(rig), -ENODEV);
	harmless = rig_sent(rig, 0xff) + rig_sent(rig, 0xab) + rig_sent(rig, RDSR) +
		   rig_sent(rig, WRDI) + rig_sent(rig, 0x9f) + rig_sent(rig, 0x5a) +
		   (exso_allowed ? rig_sent(rig, EXSO) : 0);
	KUNIT_EXPECT_EQ(rig->test, rig->sim->bus.operations, harmless);
	KUNIT_EXPECT_EQ(rig->test, rig->spi->max_speed_hz, hz);
}

static void registers_like_stock(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	bool large = !IS_ENABLED(CONFIG_MTD_SPI_NOR_USE_4K_SECTORS);
	struct mtd_info *mtd = rig->mtd;

	KUNIT_EXPECT_STREQ(test, rig_show(rig, "partname"), rig->part->name);
	KUNIT_EXPECT_EQ(test, mtd->size, rig->part->size);
	KUNIT_EXPECT_EQ(test, mtd->type, MTD_NORFLASH);
	KUNIT_EXPECT_EQ(test, mtd->flags, MTD_CAP_NORFLASH);
	KUNIT_EXPECT_EQ(test, mtd->erasesize, large ? SZ_64K : SZ_4K);
	KUNIT_EXPECT_EQ(test, mtd->writesize, 1);
	KUNIT_EXPECT_EQ(test, mtd->writebufsize, 256);
	KUNIT_EXPECT_EQ(test, mtd->numeraseregions, 0);
	KUNIT_EXPECT_NULL(test, mtd->_panic_write);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);
}

/* While BP is clear, the board's word stands for an MX25L6433F or an MX25L6436F-08Q. */
static const char *expected_name(const struct mx25_sim_part *part, const char *compatible)
{
	if (strcmp(part->name, L6433F) || !strcmp(compatible, "mxicy," L6433F))
		return part->name;

	return strcmp(compatible, "mxicy," L6436F) ? L643XF : L6436F;
}

static void expect_driven_as_it_is(struct kunit *test, const char *compatible)
{
	struct rig_board board = *(const struct rig_board *)test->param_value;
	struct rig *rig;

	board.compatible = compatible;
	board.controller = "latching";
	board.mhz = min_t(u32, rig_find_part(board.part)->max_mhz, 104);
	board.configure_dc = true;
	rig = rig_start(test, &board);
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "partname"), expected_name(rig->part, compatible));
	rig_expect_working(rig, 0);
}

static void drives_the_part_that_is_there(struct kunit *test)
{
	const struct mx25_sim_part *named;
	char compatible[32];
	unsigned int i;

	expect_driven_as_it_is(test, "jedec,spi-nor");
	for (i = 0; (named = mx25_sim_part_at(i)); i++) {
		snprintf(compatible, sizeof(compatible), "mxicy,%s", named->name);
		expect_driven_as_it_is(test, compatible);
	}
}

/* One byte in which a chip with the same ID differs from ours. */
static const struct look_alike {
	const char *name;
	const char *part;
	u8 offset;
	u8 value;
} look_alikes[] = {
	{ "no SFDP", L6435E, 0x00, 0xff },
	{ "another voltage range", L6435E, 0x62, 0x50 },
	{ "suspend and wrap", L6435E, 0x65, 0xf9 },
	{ "other locks", L6435E, 0x68, 0x85 },
	{ "another density", L3255E, 0x37, 0x03 },
	{ "1-4-4 reads", L12836E, 0x32, 0xf1 },
	{ "no vendor table", L12836E, 0x06, 0x00 },
	{ "a short vendor table", L12836E, 0x13, 0x02 },
	{ "a vendor table out of reach", L12836E, 0x16, 0xff },
	{ "non-volatile status", L1026E, 0x30, 0xe5 },
	{ "a later SFDP, as on the MX25L25645G", L25635F, 0x04, 0x06 },
	{ "three address bytes only", L25635F, 0x32, 0xf1 },
	{ "no software reset, as on the MX25L25635E", L25635F, 0x64, 0x95 },
	{ "two data lines, as on the MX25L6406E", L6435E, 0x32, 0x81 },
	{ "another SFDP revision", L12835F, 0x04, 0x05 },
};

RIG_NAMED_PARAM(look_alike, look_alikes);

static void refuses_a_look_alike(struct kunit *test)
{
	const struct look_alike *other = test->param_value;
	struct rig *rig = rig_create(test, QUAD_BOARD(other->part));

	rig->chip->sfdp[other->offset] = other->value;
	expect_refused_untouched(rig, rig->part->otp_size);
}

static void refuses_another_id(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, .mhz = 133, .skip_sfdp_check = true };
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "id", 0xef4017);
	expect_refused_untouched(rig, false);
}

/* One answer is lost, at each step of identification in turn. */
static void looks_again_before_it_refuses(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	u32 at = 0;

	rig_set(rig, "fault-kind", MX25_SIM_FAULT_ONES);
	do {
		rig_set(rig, "fault-count", 1);
		rig_set(rig, "fault-at", ++at);
		rig_forget_traffic(rig);
		KUNIT_ASSERT_EQ_MSG(test, rig_probe(rig), 0, "at %u", at);
		rig_unbind(rig);
	} while (rig->sim->bus.trace[at - 1].opcode != RDSFDP);
}

static void follows_the_vendor_table_pointer(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6435E));
	u8 *sfdp = rig->chip->sfdp;

	memcpy(sfdp + 0x110, sfdp + 0x60, 16);
	memset(sfdp + 0x60, 0xff, 16);
	sfdp[0x14] = 0x10;
	sfdp[0x15] = 0x01;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), 0);
}

/* The two lowest bits of that dword tell whether the package has RESET# and HOLD#. */
static void takes_any_package(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6433F));

	rig->chip->sfdp[0x64] ^= 0x03;
	KUNIT_EXPECT_EQ(test, rig_probe(rig), 0);
}

static void takes_the_boards_word_for_the_part_named(struct kunit *test)
{
	struct rig_board board = { L12836E, .skip_sfdp_check = true };
	struct rig *rig = rig_create(test, &board);

	memset(rig->chip->sfdp, 0xff, MX25_SIM_SFDP_SIZE);
	rig_bind(rig);
	rig_expect_working(rig, 0);

	board.compatible = "mxicy,mx25l6435e";
	rig = rig_create(test, &board);
	memset(rig->chip->sfdp, 0xff, MX25_SIM_SFDP_SIZE);
	expect_refused_untouched(rig, true);
}

static void knows_the_mx25v512f_by_its_id(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(V512F));

	memset(rig->chip->sfdp, 0xff, MX25_SIM_SFDP_SIZE);
	KUNIT_EXPECT_EQ(test, rig_probe(rig), 0);
}

static void fails_quickly_with_no_chip(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L12836E));
	ktime_t start;
	int level;

	rig_set(rig, "power", 0);
	for (level = 0x00; level <= 0xff; level += 0xff) {
		rig_set(rig, "idle-level", level);
		start = ktime_get();
		expect_refused_untouched(rig, false);
		KUNIT_EXPECT_LT(test, ktime_ms_delta(ktime_get(), start), 100);
	}
}

/* The selftests look at the log line. */
static void refuses_a_chip_in_qpi_mode(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L12835F));

	rig_set(rig, "qpi", 1);
	expect_refused_untouched(rig, false);
	KUNIT_EXPECT_EQ(test, rig_last(rig, 0xab)->lines, 4);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "qpi"), 1);

	/* No driver can help sending its first commands on one line. */
	rig_excuse(rig, "in QPI mode");
}

static void checks_the_erase_size(struct kunit *test)
{
	struct rig_board board = { L1026E };
	struct rig *rig;
	bool valid;

	for (board.erase_size = SZ_2K; board.erase_size <= SZ_128K; board.erase_size *= 2) {
		valid = board.erase_size & (SZ_4K | SZ_32K | SZ_64K);
		rig = rig_create(test, &board);
		KUNIT_ASSERT_EQ(test, rig_probe(rig), valid ? 0 : -EINVAL);
		if (valid) {
			KUNIT_EXPECT_EQ(test, rig->mtd->erasesize, board.erase_size);
			rig_expect_working(rig, SZ_4K);
		} else {
			KUNIT_EXPECT_EQ(test, rig->sim->bus.operations, 0);
		}
	}
}

/* KASAN checks the parser's memory accesses. This case checks the reads that it sends. */
static void survives_any_sfdp(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L1026E));
	u8 *sfdp = rig->chip->sfdp;
	int round, edits, taken = 0;
	int ret;

	memcpy(rig->back, sfdp, MX25_SIM_SFDP_SIZE);
	for (round = 0; round < 1000; round++) {
		memcpy(sfdp, rig->back, MX25_SIM_SFDP_SIZE);
		if (round % 4 == 0)
			prandom_bytes_state(&rig->random, sfdp + 0x18, MX25_SIM_SFDP_SIZE - 0x18);
		for (edits = 1 + rig_random(rig, 4); edits; edits--)
			sfdp[4 + rig_random(rig, round & 1 ? 0x14 : 0x6c)] =
				rig_random(rig, 3) ? rig_random(rig, 0x100) : rig_random(rig, 3);

		rig_forget_traffic(rig);
		ret = rig_probe(rig);
		KUNIT_ASSERT_TRUE_MSG(test, !ret || ret == -ENODEV, "round %d: %d", round, ret);
		KUNIT_ASSERT_EQ(test, rig_sent(rig, 0x5a), ret ? 2 : 1);
		KUNIT_ASSERT_LE(test, rig_last(rig, 0x5a)->len, 512);
		taken += !ret;
		rig_unbind(rig);
	}

	KUNIT_EXPECT_TRUE_MSG(test, taken > 50 && taken < 950, "%d taken", taken);
}

static struct kunit_case identify_cases[] = {
	KUNIT_CASE_PARAM(registers_like_stock, all_gen_params),
	KUNIT_CASE_PARAM(drives_the_part_that_is_there, all_gen_params),
	KUNIT_CASE_PARAM(refuses_a_look_alike, look_alike_gen_params),
	KUNIT_CASE(refuses_another_id),
	KUNIT_CASE_PARAM(looks_again_before_it_refuses, all_gen_params),
	KUNIT_CASE(follows_the_vendor_table_pointer),
	KUNIT_CASE(takes_any_package),
	KUNIT_CASE(takes_the_boards_word_for_the_part_named),
	KUNIT_CASE(knows_the_mx25v512f_by_its_id),
	KUNIT_CASE(fails_quickly_with_no_chip),
	KUNIT_CASE(refuses_a_chip_in_qpi_mode),
	KUNIT_CASE(checks_the_erase_size),
	KUNIT_CASE(survives_any_sfdp),
	{}
};

RIG_MODULE_SUITE("identify", identify_cases);

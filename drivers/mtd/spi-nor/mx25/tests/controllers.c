// SPDX-License-Identifier: GPL-2.0
/* Controllers and boards that cannot do all that they advertise, on every part. */

#include <linux/delay.h>
#include <linux/pm_runtime.h>

#include "rig.h"

RIG_PARAM(all, rig_all);

/* The columns of a quirk's expected reads. One more column follows, for any other part. */
static const char * const columns[] = { L3255E, L6435E, L12836E, L1026E, V512F };

#define OTHER_COLUMN	ARRAY_SIZE(columns)
/* In that column: the driver may choose any read, or must choose rig_fastest_read(). */
#define ANY_READ	0x00
#define FASTEST_READ	0xff

#define ON_A_GOOD_BUS	{ QREAD, READ4, QREAD, DREAD, QREAD, FASTEST_READ }
#define ON_ONE_TX_LINE	{ QREAD, QREAD, QREAD, DREAD, QREAD }
#define ON_ONE_LINE	{ [0 ... OTHER_COLUMN] = FAST_READ }
#define DC		.configure_dc = true

static const struct quirk {
	const char *name;
	struct rig_board board;
	struct { const char *name; u32 value; } controls[3];
	/* What each part ends up reading with. */
	u8 reads[OTHER_COLUMN + 1];
	/* On this controller, a read-mode test cannot avoid a datasheet violation. */
	bool garbles;
	bool lacks_otp;
	/* With the fixups, spi-nor would overclock the ID, or fail to read it. */
	bool module_only;
} quirks[] = {
	{ "programs only through a mapping", { QUAD }, { { "split-writes", 8 } }, ON_A_GOOD_BUS },
	{ "maps programs of 64 bytes", { QUAD }, { { "split-writes", 8 }, { "max-transfer", 64 } },
	  { READ4, READ4, QREAD, DREAD, READ4 } },
	{ "sends 4PP on one line", { QUAD }, { { "one-line-opcode", PP4 } }, ON_A_GOOD_BUS },
	{ "sends 4PP's data on one line", { QUAD }, { { "one-line-data-out", 1 } }, ON_A_GOOD_BUS },
	{ "sends 6Bh on one line", { QUAD }, { { "one-line-opcode", QREAD } },
	  { READ4, READ4, DREAD, DREAD, READ4 }, .garbles = true },
	{ "maps three dummy bytes at most", { QUAD, DC }, { { "mapped-dummy-mask", 3 } },
	  { FAST_READ, FAST_READ, QREAD, DREAD, QREAD }, .garbles = true },
	{ "reads odd ranges on one line", { .rx_lines = 4 }, { { "one-line-odd-reads", 1 } },
	  ON_ONE_TX_LINE },
	{ "stalls in odd reads", { QUAD }, { { "read-alignment", 4 } }, ON_A_GOOD_BUS },
	{ "the same, 30 bytes at a time", { QUAD },
	  { { "read-alignment", 4 }, { "max-transfer", 30 } },
	  { READ4, READ4, QREAD, DREAD, READ4 } },
	{ "the same through a mapping", { QUAD, .controller = "latching" },
	  { { "read-alignment", 4 } }, ON_A_GOOD_BUS },
	{ "asks for multiples of 64", { QUAD }, { { "read-alignment", 64 } }, ON_A_GOOD_BUS },
	{ "reads odd ranges a byte at a time", { QUAD }, { { "single-byte-reads", 16 } },
	  ON_A_GOOD_BUS },
	{ "ignores a clock of 80 MHz", { QUAD, .mhz = 80 }, { { "fixed-hz", 80 * HZ_PER_MHZ } },
	  { QREAD, READ4, FAST_READ, DREAD, QREAD } },
	{ "the same at 100 MHz", { QUAD, .mhz = 100 }, { { "fixed-hz", 100 * HZ_PER_MHZ } },
	  { FAST_READ, FAST_READ, FAST_READ, FAST_READ, QREAD } },
	{ "must be resumed for spi_setup()", { .mhz = 140 }, { { "setup-needs-resume", 1 } },
	  ON_ONE_LINE, .module_only = true },
	{ "has quad and no dual", { QUAD }, { { "no-dual", 1 } },
	  { QREAD, READ4, QREAD, FAST_READ, QREAD }, .garbles = true },
	{ "has no dual on a dual board", { DUAL }, { { "no-dual", 1 } }, ON_ONE_LINE,
	  .garbles = true },
	{ "ignores the clock, and maps only 0Bh", { .mhz = 25 },
	  { { "fixed-hz", 66 * HZ_PER_MHZ }, { "mapped-opcode", FAST_READ } }, ON_ONE_LINE },
	{ "keeps its first clock", { QUAD, .mhz = 140 }, { { "keeps-clock", 1 } }, ON_ONE_LINE,
	  .module_only = true },
	{ "has 0Bh only in its mapping", { .mhz = 25 },
	  { { "mapped-opcode", FAST_READ }, { "mapped-only", FAST_READ }, { "max-transfer", 4 } },
	  ON_ONE_LINE, .module_only = true },
	{ "the same, too fast for 03h", { .mhz = 66 },
	  { { "mapped-opcode", FAST_READ }, { "mapped-only", FAST_READ }, { "max-transfer", 4 } },
	  ON_ONE_LINE, .lacks_otp = true, .module_only = true },
	{ "has 0Bh only in a mapping that it lacks", { .mhz = 25 },
	  { { "mapped-only", FAST_READ } }, { [0 ... OTHER_COLUMN] = 0x03 } },
	{ "is busy for a while", { .mhz = 140 }, { { "setup-busy", 5 } }, ON_ONE_LINE,
	  .module_only = true },
	{ "is always busy", { QUAD }, { { "setup-busy", U32_MAX } }, ON_A_GOOD_BUS },
	{ "leaves dummy clocks floating", { QUAD }, { { "floating-dummy", 1 } },
	  { QREAD, FAST_READ, QREAD, DREAD, QREAD }, .garbles = true },
	{ "the same with DC", { QUAD, DC }, { { "floating-dummy", 1 } },
	  { FAST_READ, FAST_READ, QREAD, DREAD, QREAD }, .garbles = true },
	{ "IO2 and IO3 end at pull-ups", { QUAD, .quad_program = true }, { { "open-io2-io3", 1 } },
	  { DREAD, READ2, DREAD, DREAD, DREAD } },
	{ "the same with DC", { QUAD, DC }, { { "open-io2-io3", 1 } },
	  { FAST_READ, FAST_READ, DREAD, DREAD, DREAD } },
	{ "the chip ends at once and keeps WEL", { QUAD },
	  { { "keeps-wel", 1 }, { "time-percent", 0 } }, ON_A_GOOD_BUS },
	{ "never flushes its window", { QUAD, .controller = "latching" },
	  { { "stale-window", 1 } }, ON_A_GOOD_BUS },
	{ "the same with open lines", { QUAD, .controller = "latching" },
	  { { "stale-window", 1 }, { "open-io2-io3", 1 } }, { DREAD, READ2, DREAD, DREAD, DREAD } },
	{ "the same, with a whole read-mode test in the window",
	  { QUAD, .controller = "latching" },
	  { { "stale-window", 1 }, { "open-io2-io3", 1 }, { "window-size", SZ_2K } },
	  { DREAD, READ2, DREAD, DREAD, DREAD } },
	{ "the same, and short reads go past it", { QUAD, .controller = "latching" },
	  { { "stale-window", MX25_SIM_STALE_LONG_READS } }, ON_A_GOOD_BUS },
	{ "lacks FFh", { QUAD, .mhz = 70 }, { { "refused-opcode", 0xff } }, ON_ONE_TX_LINE,
	  .module_only = true },
	{ "lacks ENSO", { QUAD }, { { "refused-opcode", ENSO } }, ON_A_GOOD_BUS,
	  .lacks_otp = true },
};

RIG_NAMED_PARAM(quirk, quirks);

/* The 8 KiB at AREA as they should be. Nothing else may be programmed or erased. */
struct shadow {
	struct rig *rig;
	u8 *array;
};

/* Probe does not look here for data with which to test a read mode. */
#define AREA	(SZ_32K + SZ_4K)

static void expect_as_shadow(struct shadow *shadow)
{
	struct rig *rig = shadow->rig;

	KUNIT_EXPECT_EQ_MSG(rig->test, memcmp(rig->chip->array + AREA, shadow->array, SZ_8K), 0,
			    "%s", rig->part->name);
	KUNIT_EXPECT_GE_MSG(rig->test, rig->chip->changed_start, AREA, "%s", rig->part->name);
	KUNIT_EXPECT_LE_MSG(rig->test, rig->chip->changed_end, AREA + SZ_8K, "%s", rig->part->name);
}

static void erase_and_write(struct shadow *shadow, u32 addr, u32 len)
{
	struct rig *rig = shadow->rig;

	KUNIT_EXPECT_EQ_MSG(rig->test, rig_erase(rig, AREA, SZ_8K), 0, "%s", rig->part->name);
	KUNIT_EXPECT_EQ_MSG(rig->test, rig_write(rig, addr, len), 0, "%s", rig->part->name);
	memset(shadow->array, 0xff, SZ_8K);
	memcpy(shadow->array + addr - AREA, rig->data, len);
}

static void read_in_every_shape(struct rig *rig)
{
	static const u32 lengths[] = { 1, 2, 3, 4, 17, 256, 1500 };
	u32 offset, i;

	for (offset = 0; offset < 5; offset++)
		for (i = 0; i < ARRAY_SIZE(lengths); i++)
			rig_expect_read(rig, AREA + offset, lengths[i]);
}

/* The OTP lies at the array's first addresses, which are read just before and after. */
static void use_the_otp(struct rig *rig)
{
	u32 size = rig_otp_size(rig->part), at = size / 2 - 16;
	const u8 *record = rig->data + 77;
	struct kunit *test = rig->test;
	size_t retlen;

	rig_expect_read(rig, 0, 300);
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(rig->mtd, at, 40, &retlen, record), 0);
	KUNIT_EXPECT_EQ(test, memcmp(rig->chip->otp + at, record, 40), 0);
	KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(rig->mtd, 0, size, &retlen, rig->back), 0);
	KUNIT_EXPECT_EQ(test, memcmp(rig->chip->otp, rig->back, size), 0);
	rig_expect_read(rig, 0, 300);
}

static void fill_whole_chip(struct rig *rig)
{
	u32 addr;

	for (addr = 0; addr < rig->part->size; addr += SZ_64K)
		rig_fill(rig, addr, SZ_64K);
}

/* The array read that the driver is using now. */
static u8 read_in_use(struct rig *rig)
{
	static const u8 reads[] = { READ4, QREAD, READ2, DREAD, FAST_READ };
	int i;

	rig->sim->bus.prefetch_valid = false;
	rig_forget_traffic(rig);
	rig_expect_read(rig, AREA, 64);
	for (i = 0; i < ARRAY_SIZE(reads); i++)
		if (rig_sent(rig, reads[i]))
			return reads[i];

	return 0x03;
}

static u8 expected_read(struct rig *rig, const struct quirk *quirk)
{
	int column = match_string(columns, ARRAY_SIZE(columns), rig->part->name);
	u8 read = quirk->reads[column < 0 ? OTHER_COLUMN : column];

	if (read == FASTEST_READ)
		return rig_fastest_read(rig->part, 0);

	return read == ANY_READ ? read_in_use(rig) : read;
}

static void work_with(struct kunit *test, const struct quirk *quirk, const char *part, bool blank,
		      u8 *array)
{
	struct rig_board board = quirk->board;
	struct shadow shadow;
	struct rig *rig;
	u8 read;
	int i;

	board.part = part;
	rig = rig_create(test, &board);
	for (i = 0; i < ARRAY_SIZE(quirk->controls) && quirk->controls[i].name; i++)
		rig_set(rig, quirk->controls[i].name, quirk->controls[i].value);
	if (!blank)
		fill_whole_chip(rig);
	shadow = (struct shadow) { rig, array };

	/* The read-mode test runs at probe or, on a blank chip, after the first page is written. */
	KUNIT_EXPECT_EQ_MSG(test, rig_probe(rig), 0, "%s", rig->part->name);
	if (!rig->mtd)
		return;
	erase_and_write(&shadow, AREA + 64, 64);
	rig_expect_read(rig, AREA + 64, 64);
	if (quirk->garbles)
		rig_excuse(rig, "wrong number of lines", "mode bits");

	erase_and_write(&shadow, AREA + 3, SZ_4K + 300);
	read_in_every_shape(rig);
	if (rig->part->otp_size && !quirk->lacks_otp)
		use_the_otp(rig);
	else
		KUNIT_EXPECT_NULL(test, rig->mtd->_read_user_prot_reg);
	expect_as_shadow(&shadow);

	/* QE and DC are set only while a mode needs them. */
	read = expected_read(rig, quirk);
	rig_expect_read_by(rig, AREA, read);
	KUNIT_EXPECT_EQ_MSG(test, rig_get(rig, "status"),
			    read == QREAD || read == READ4 ? SR_QE : 0, "%s", rig->part->name);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), rig->part->power_on_config);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);
}

static void keeps_every_cell_right(struct kunit *test)
{
	const struct quirk *quirk = test->param_value;
	const struct mx25_sim_part *part;
	unsigned int i;
	u8 *array;

	if (quirk->module_only)
		rig_need_module(test);

	array = kunit_kmalloc(test, SZ_8K, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, array);
	for (i = 0; (part = mx25_sim_part_at(i)); i++) {
		/* Nothing can be done for a part that is too slow for a clock that is fixed. */
		if (!rig_tests_part(part) ||
		    (quirk->board.mhz > part->max_mhz && quirk->board.mhz < RIG_DEFAULT_MHZ))
			continue;

		work_with(test, quirk, part->name, false, array);
		work_with(test, quirk, part->name, true, array);
	}
}

static void expect_declined(struct rig *rig)
{
	bool hides_sfdp = rig_get(rig, "sequencer") == MX25_SIM_LOCKED_SEQUENCER;
	u32 addr;
	int ret;

	fill_whole_chip(rig);
	ret = rig_probe(rig);
	/* spi-nor, which gets the chip then, may need the SFDP or the four-byte opcodes too. */
	if (!rig_on_fixups() || !(hides_sfdp || rig->part->size > SZ_16M) || ret != -EOPNOTSUPP)
		KUNIT_EXPECT_EQ_MSG(rig->test, ret, -ENODEV, "%s", rig->part->name);
	KUNIT_EXPECT_EQ(rig->test, rig_sent(rig, WREN), 0);
	for (addr = 0; addr < rig->part->size; addr += SZ_64K)
		KUNIT_EXPECT_TRUE(rig->test, rig_holds_data(rig, addr, SZ_64K));
}

/* A sequencer knows no command that reads the configuration or the security register. */
static void drives_what_it_can_through_a_sequencer(struct kunit *test)
{
	struct rig_board board = { ((const struct rig_board *)test->param_value)->part };
	const struct mx25_sim_part *part = rig_find_part(board.part);
	u32 top = part->protected[0][1].first * SZ_64K;
	struct rig *rig;
	u32 kind;

	board.deep_power_down = true;
	for (kind = MX25_SIM_SEQUENCER; kind <= MX25_SIM_STRICT_SEQUENCER; kind++) {
		rig = rig_create(test, &board);
		rig_set(rig, "sequencer", kind);
		rig_set(rig, "max-transfer", 64);
		if (rig_has(part, SIM_RDCR) || rig_has(part, SIM_RDSCUR) ||
		    kind == MX25_SIM_LOCKED_SEQUENCER) {
			expect_declined(rig);
			continue;
		}

		rig_bind(rig);
		rig_expect_working(rig, 0);
		KUNIT_EXPECT_TRUE(test, rig_blank(rig, 400, part->size - 400));
		KUNIT_EXPECT_EQ(test, rig_lock(rig, top, part->size - top), 0);
		rig_expect_protected(rig, top, part->size);
		KUNIT_EXPECT_EQ(test, mtd_suspend(rig->mtd), 0);
		mtd_resume(rig->mtd);
		rig_expect_working(rig, 0);
	}
}

static void keeps_within_the_clock_limit_of_03h(struct kunit *test)
{
	struct rig_board board = { ((const struct rig_board *)test->param_value)->part };
	struct rig *rig;

	rig_need_module(test);
	board.mhz = rig_max_mhz(rig_find_part(board.part), SIM_READ);
	rig = rig_create(test, &board);
	rig_set(rig, "refused-opcode", FAST_READ);
	rig_bind(rig);
	rig_expect_working(rig, 0);
	rig_expect_read_by(rig, 0, 0x03);

	board.mhz++;
	rig = rig_create(test, &board);
	rig_set(rig, "refused-opcode", FAST_READ);
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WREN), 0);
}

static void declines_where_the_sfdp_reads_as_the_array(struct kunit *test)
{
	struct rig *rig = rig_create(test, SINGLE_BOARD(L6435E));

	rig_set(rig, "array-reads-only", 1);
	expect_declined(rig);
}

static void does_without_an_sfdp_that_fails_if_it_may(struct kunit *test)
{
	struct rig_board vouched = { L6435E, .skip_sfdp_check = true };
	struct rig *rig = rig_create(test, SINGLE_BOARD(L6435E));

	rig_set(rig, "mapped-only", 0x5a);
	expect_declined(rig);

	rig = rig_create(test, &vouched);
	rig_set(rig, "mapped-only", 0x5a);
	rig_bind(rig);
	rig_expect_working(rig, 0);
}

/* Whichever command the controller lacks, probe fails or all that is offered works. */
static void copes_without_any_one_command(struct kunit *test)
{
	static const u8 needed[] = { RDID, RDSR, WRSR, WREN, WRDI, SE, PP };
	static const u8 optional[] = {
		0xff, 0xab, DP, CE, BE, BE32K, ENSO, EXSO, 0x2f, 0x30, 0xc0, SUSPEND, WRDPB,
	};
	struct rig_board board = *(const struct rig_board *)test->param_value;
	struct rig *rig;
	u32 len;
	int i;

	board.deep_power_down = true;
	rig = rig_create(test, &board);
	rig_set(rig, "time-percent", 1);
	for (i = 0; i < ARRAY_SIZE(needed); i++) {
		rig_set(rig, "refused-opcode", needed[i]);
		KUNIT_ASSERT_NE_MSG(test, rig_probe(rig), 0, "%02Xh", needed[i]);
	}
	/* With the fixups, spi-nor has read the ID and gone on to drive the chip. */
	KUNIT_EXPECT_TRUE(test, rig_on_fixups() || !rig->sim->bus.operations);

	for (i = 0; i < ARRAY_SIZE(optional); i++) {
		rig_set(rig, "refused-opcode", optional[i]);
		KUNIT_ASSERT_EQ_MSG(test, rig_probe(rig), 0, "%02Xh", optional[i]);
		KUNIT_EXPECT_EQ(test, mtd_suspend(rig->mtd), 0);
		mtd_resume(rig->mtd);

		rig_set(rig, "fail-program", 1);
		KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_8K, 64), -EIO);
		rig_expect_working(rig, 0);
		len = optional[i] == CE ? rig->part->size : SZ_64K;
		KUNIT_EXPECT_EQ(test, rig_erase(rig, 0, len), 0);
		KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, rig->part->size));
		rig_unbind(rig);
	}
}

/* WPSEL must not be set if the controller lacks a command that individual locks need. */
static void shuns_individual_locks_that_it_cannot_work(struct kunit *test)
{
	static const u8 opcodes[] = { 0x68, 0x3c, SBLK, SBULK, GBLK, GBULK };
	struct rig *rig = rig_create(test, SINGLE_BOARD(L3255E));
	int i;

	for (i = 0; i < ARRAY_SIZE(opcodes); i++) {
		rig_set(rig, "refused-opcode", opcodes[i]);
		rig_set(rig, "security", 0);
		rig_bind(rig);
		KUNIT_EXPECT_STREQ(test, rig_show(rig, "lock_mode"), "absent");
		rig_unbind(rig);

		rig_set(rig, "security", SCUR_WPSEL);
		expect_declined(rig);
	}
}

static void probes_beside_a_forbidden_region(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L3255E));

	rig_set(rig, "forbidden-below", SZ_64K);
	rig_fill(rig, SZ_2M, 64);
	rig_bind(rig);
	rig_expect_read_by(rig, SZ_2M, QREAD);
	rig_expect_working(rig, SZ_2M);
	KUNIT_EXPECT_EQ(test, rig_read(rig, 0, 16), -EACCES);
}

/* On spi-aspeed-smc, a first mapping moves the window of the next chip select. */
static void maps_reads_at_probe(struct kunit *test)
{
	struct rig_board board = { L6435E, .controller = "latching" };
	struct rig *rig = rig_start(test, &board);

	KUNIT_EXPECT_EQ(test, rig->sim->bus.mappings, 1);
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.mappings, 1);
}

/* If the quad mode failed its test, QE would be set and cleared again at every boot. */
static void keeps_four_lines_where_odd_reads_take_one(struct kunit *test)
{
	struct rig_board board = { L12836E, .rx_lines = 4 };
	struct rig *rig = rig_create(test, &board);
	u32 addr;

	rig_set(rig, "one-line-odd-reads", MX25_SIM_ANY_ODD_READS);
	fill_whole_chip(rig);
	rig_bind(rig);
	rig_unbind(rig);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 1);

	for (addr = SZ_4M; addr < SZ_16M; addr += SZ_4M) {
		rig_expect_read_by(rig, addr - 32, QREAD);
		rig_expect_read(rig, addr - 5, 9);
	}
}

/* Users of MTD in the kernel pass any buffer. */
static void reads_into_any_buffer(struct kunit *test)
{
	static const u32 lengths[] = { 1, 4, 1024, 12287, 12288, 12289, 40001 };
	struct rig *rig = rig_create(test, QUAD_BOARD(L6435E));
	u32 alignment, skew, addr, i;
	size_t len, retlen;

	rig_fill(rig, 0, SZ_64K);
	rig_bind(rig);
	for (alignment = 4; alignment <= 32; alignment *= 8) {
		rig_set(rig, "read-alignment", alignment);
		for (i = 0; i < 5 * 5 * ARRAY_SIZE(lengths); i++) {
			skew = i % 5;
			addr = i / 5 % 5;
			len = lengths[i / 25];
			memset(rig->back, 0, skew + len + 64);
			KUNIT_ASSERT_EQ(test, mtd_read(rig->mtd, addr, len, &retlen,
						       rig->back + skew), 0);
			KUNIT_EXPECT_EQ(test, memcmp(rig->back + skew, rig->data + addr, len), 0);
			KUNIT_EXPECT_NULL(test, memchr_inv(rig->back, 0, skew));
			KUNIT_EXPECT_NULL(test, memchr_inv(rig->back + skew + len, 0, 64));
		}
	}
}

/* Where each byte takes a command anyway, aligning the read would only add more of them. */
static void sends_no_more_single_bytes_than_are_wanted(struct kunit *test)
{
	struct rig *rig = rig_create(test, SINGLE_BOARD(L6435E));

	rig_set(rig, "single-byte-reads", 16);
	rig_fill(rig, 0, 64);
	rig_bind(rig);
	rig_forget_traffic(rig);
	rig_expect_read(rig, 5, 7);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, FAST_READ), 7);
}

static void lets_the_controller_suspend_after_spi_setup(struct kunit *test)
{
	struct rig_board board = { L12836E, .mhz = 133 };
	struct rig *rig = rig_create(test, &board);

	rig_need_module(test);
	if (!IS_ENABLED(CONFIG_PM))
		kunit_skip(test, "this kernel has no runtime PM");

	rig_set(rig, "setup-needs-resume", 1);
	rig_bind(rig);
	KUNIT_EXPECT_EQ(test, rig->spi->max_speed_hz, 104 * HZ_PER_MHZ);
	msleep(20);
	KUNIT_EXPECT_TRUE(test, pm_runtime_suspended(rig->sim->dev));

	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, rig->spi->max_speed_hz, 133 * HZ_PER_MHZ);
}

/* The length of a command decides whether the damage shows as wrong data or as a lost ID. */
static void never_takes_bbh_after_floating_mode_bits(struct kunit *test)
{
	static const u32 limits[] = { 4, 8, 12, 16, 64, 0 };
	struct rig_board board = { L6435E, QUAD, .mhz = 86 };
	struct rig *rig;
	int i;

	/* spi-nor reads six bytes of the ID at once. */
	for (i = rig_on_fixups() ? 2 : 0; i < 2 * ARRAY_SIZE(limits); i++) {
		board.configure_dc = i % 2;
		rig = rig_create(test, &board);
		rig_set(rig, "floating-dummy", 1);
		rig_set(rig, "max-transfer", limits[i / 2]);
		rig_set(rig, "config", board.configure_dc ? 0x80 : 0);
		rig_fill(rig, 0, SZ_1K);
		rig_bind(rig);
		KUNIT_EXPECT_GT(test, rig_sent(rig, READ4), 0);
		KUNIT_EXPECT_EQ_MSG(test, rig_sent(rig, READ2), 0, "%u bytes", limits[i / 2]);

		rig_excuse(rig, "wrong number of lines", "mode bits");
		rig_expect_read_by(rig, 0, FAST_READ);
	}
}

/*
 * The read-mode test begins with a read far from its data. The controller refuses that
 * read here, so only the later ones can show the fault.
 */
static void notices_floating_mode_bits_in_the_reads_that_it_compares(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, .mhz = 86 };
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "floating-dummy", 1);
	rig_set(rig, "forbidden-below", SZ_64K);
	rig_fill(rig, SZ_4M, SZ_1K);
	rig_bind(rig);
	KUNIT_EXPECT_GT(test, rig_sent(rig, READ4), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, READ2), 0);
	rig_excuse(rig, "wrong number of lines", "mode bits");
}

static struct kunit_case controller_cases[] = {
	KUNIT_CASE_PARAM(keeps_every_cell_right, quirk_gen_params),
	KUNIT_CASE_PARAM(drives_what_it_can_through_a_sequencer, all_gen_params),
	KUNIT_CASE_PARAM(keeps_within_the_clock_limit_of_03h, all_gen_params),
	KUNIT_CASE(declines_where_the_sfdp_reads_as_the_array),
	KUNIT_CASE(does_without_an_sfdp_that_fails_if_it_may),
	KUNIT_CASE_PARAM(copes_without_any_one_command, all_gen_params),
	KUNIT_CASE(shuns_individual_locks_that_it_cannot_work),
	KUNIT_CASE(probes_beside_a_forbidden_region),
	KUNIT_CASE(maps_reads_at_probe),
	KUNIT_CASE(keeps_four_lines_where_odd_reads_take_one),
	KUNIT_CASE(reads_into_any_buffer),
	KUNIT_CASE(sends_no_more_single_bytes_than_are_wanted),
	KUNIT_CASE(lets_the_controller_suspend_after_spi_setup),
	KUNIT_CASE(never_takes_bbh_after_floating_mode_bits),
	KUNIT_CASE(notices_floating_mode_bits_in_the_reads_that_it_compares),
	{}
};

RIG_SUITE("controllers", controller_cases);

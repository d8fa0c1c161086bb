// SPDX-License-Identifier: GPL-2.0
/* The choice of read and program modes at the clock, and what it costs in register writes. */

#include <linux/kstrtox.h>

#include "rig.h"

RIG_PARAM(all, rig_all);

#define DC .configure_dc = true
#define VOUCHED .quad_program = true
#define AT(clock) .mhz = (clock)

/*
 * Each row has the board, the registers before probe, the opcodes that must be chosen, the
 * registers after probe, and any clock that would be faster.
 */
static const struct choice {
	const char *name;
	struct rig_board board;
	u8 status, config;
	u8 read, program;
	u8 new_status, new_config;
	u8 faster_mhz;
} choices[] = {
	{ "3255e quad", { L3255E, QUAD, AT(86) }, 0, 0, 0x6b, PP, SR_QE, 0 },
	{ "3255e quad, too fast", { L3255E, QUAD, AT(87) }, 0, 0, 0x0b, PP, 0, 0, 86 },
	{ "3255e 4PP", { L3255E, QUAD, VOUCHED, AT(86) }, 0, 0, 0x6b, PP4, SR_QE, 0 },
	{ "3255e DC, no 4PP", { L3255E, QUAD, DC, VOUCHED, AT(104) }, 0, 0, 0xeb, PP, SR_QE, 0x80 },
	{ "3255e dual", { L3255E, DUAL, VOUCHED, AT(86) }, 0, 0, 0x3b, PP, 0, 0 },
	{ "3255e 1-1-4", { L3255E, .rx_lines = 4, DC, AT(86) }, 0, 0, 0x6b, PP, SR_QE, 0 },
	{ "6435e DC, no gain", { L6435E, QUAD, DC, AT(80) }, 0, 0, 0xeb, PP, SR_QE, 0 },
	{ "6435e EBh gains 2%", { L6435E, QUAD, AT(71) }, 0, 0, 0xeb, PP, SR_QE, 0, 70 },
	{ "6435e EBh gains 4%", { L6435E, QUAD, AT(73) }, 0, 0, 0xeb, PP, SR_QE, 0 },
	{ "6435e at 100 MHz", { L6435E, QUAD, AT(100) }, 0, 0, 0x0b, PP, 0, 0, 86 },
	{ "6435e DC found", { L6435E, QUAD, AT(104) }, SR_QE, 0x80, 0xeb, PP, SR_QE, 0x80 },
	{ "6435e DC keeps TB", { L6435E, QUAD, DC, AT(104) }, 0, CR_TB, 0xeb, PP, SR_QE, 0x88 },
	{ "6435e dual", { L6435E, DUAL, DC, AT(86) }, 0, 0, 0xbb, PP, 0, 0 },
	{ "6435e 1-1-2", { L6435E, .rx_lines = 2, AT(70) }, 0, 0, 0x3b, PP, 0, 0 },
	{ "6435e 1-1-4", { L6435E, .rx_lines = 4, AT(70) }, 0, 0, 0x6b, PP, SR_QE, 0 },
	{ "6435e quad out only", { L6435E, .tx_lines = 4, VOUCHED, AT(86) }, 0, 0, 0x0b, PP, 0, 0 },
	{ "6435e single", { L6435E, AT(104) }, SR_QE, 0, 0x0b, PP, SR_QE, 0 },
	{ "6435e slow", { L6435E, AT(50) }, 0, 0, 0x0b, PP, 0, 0 },
	{ "6435e SRWD", { L6435E, QUAD, AT(86) }, SR_SRWD, 0, 0xbb, PP, SR_SRWD, 0 },
	{ "12836e quad", { L12836E, QUAD, DC, VOUCHED, AT(70) }, 0, 0, 0x6b, PP, SR_QE, 0 },
	{ "12836e at 80 MHz", { L12836E, QUAD, AT(80) }, 0, 0, 0x0b, PP, 0, 0, 70 },
	{ "12836e 4PP", { L12836E, QUAD, VOUCHED, AT(20) }, 0, 0, 0x6b, PP4, SR_QE, 0 },
	{ "1026e quad", { L1026E, QUAD, AT(80) }, 0, 0, 0x3b, PP, 0, 0 },
	{ "1026e at 34 MHz", { L1026E, AT(34) }, 0, 0, 0x0b, PP, 0, 0 },
	{ "512f quad", { V512F, QUAD, DC, AT(104) }, 0, 0, 0x6b, PP, SR_QE, 0 },
	{ "512f DC found", { V512F, QUAD, DC, VOUCHED, AT(104) }, SR_QE, 0x40, 0x6b, PP4,
	  SR_QE, 0x40 },
	{ "512f dual DC found", { V512F, DUAL, AT(104) }, 0, 0x40, 0x3b, PP, 0, 0x40 },
	{ "512f single", { V512F, AT(108) }, 0, 0, 0x0b, PP, 0, 0 },
	{ "6433f at 133 MHz", { L6433F, QUAD, AT(133) }, 0, 0, 0x6b, PP, SR_QE, 0 },
	{ "unnamed 6435e", { L6435E, "jedec,spi-nor", QUAD, AT(86) }, 0, 0, 0xeb, PP, SR_QE, 0 },
	{ "unnamed 12836e", { L12836E, "jedec,spi-nor", QUAD, AT(70) }, 0, 0, 0x6b, PP, SR_QE, 0 },
};

RIG_NAMED_PARAM(choice, choices);

static void expect_modes(struct rig *rig, u8 read, u8 program, u32 mhz)
{
	rig_forget_traffic(rig);
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(rig->test, rig_last(rig, program)->hz, mhz * HZ_PER_MHZ);
	rig_expect_read_by(rig, 100, read);
	KUNIT_EXPECT_EQ(rig->test, rig_last(rig, read)->hz, mhz * HZ_PER_MHZ);
}

static void expect_faster_clock(struct rig *rig, u32 mhz)
{
	u32 hz = 1;

	KUNIT_EXPECT_EQ(rig->test, kstrtou32(rig_show(rig, "faster_clock_hz"), 10, &hz), 0);
	KUNIT_EXPECT_EQ(rig->test, hz, mhz * HZ_PER_MHZ);
}

/* The controller would ignore another clock, and is not asked for one. */
static void chooses_the_fastest_at_the_boards_clock(struct kunit *test)
{
	const struct choice *choice = test->param_value;
	bool changes = choice->status != choice->new_status || choice->config != choice->new_config;
	struct rig *rig = rig_create(test, &choice->board);

	rig_set(rig, "fixed-hz", choice->board.mhz * HZ_PER_MHZ);
	rig_set(rig, "setup-busy", 1);
	rig_set(rig, "status", choice->status);
	rig_set(rig, "config", choice->config);
	rig_fill(rig, 0, 64);
	rig_bind(rig);

	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), choice->new_status);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), choice->new_config);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), changes);
	expect_modes(rig, choice->read, choice->program, choice->board.mhz);
	expect_faster_clock(rig, choice->faster_mhz);

	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "setup-busy"), 1);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), choice->new_status);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), choice->config);
}

/* The controller may have ignored the lower clock, so no mode relies on it. */
static void lowers_only_a_clock_that_no_read_allows(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, DC, AT(133) };
	struct rig *rig;

	rig_need_module(test);
	rig = rig_start_tested(test, &board);
	expect_modes(rig, 0x0b, PP, 104);
	expect_faster_clock(rig, 104);
	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, rig->spi->max_speed_hz, 133 * HZ_PER_MHZ);

	/* The ID has to be read before the part is known. */
	board.compatible = "jedec,spi-nor";
	rig = rig_start_tested(test, &board);
	rig_excuse(rig, "above its");
	expect_modes(rig, 0x0b, PP, 104);
}

/* Each answer is shifted by a bit. At a lower clock the ID would be right, and the data not. */
static void declines_a_board_that_cannot_carry_its_clock(struct kunit *test)
{
	struct rig_board board = { L6433F, AT(133) };
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "late-above-hz", 110 * HZ_PER_MHZ);
	KUNIT_EXPECT_NE(test, rig_probe(rig), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WREN), 0);
}

/* The simulator counts a datasheet violation for any command above its clock limit. */
static void keeps_to_the_limits_on_any_board(struct kunit *test)
{
	struct rig_board board = *(const struct rig_board *)test->param_value;
	struct rig *rig;

	/* With the fixups, spi-nor reads the ID before the clock can be lowered. */
	board.mhz = rig_on_fixups() ? min_t(u32, rig_find_part(board.part)->max_mhz, 90) : 90;
	board.controller = "latching";
	for (board.tx_lines = 1; board.tx_lines <= 4; board.tx_lines *= 2) {
		for (board.rx_lines = 1; board.rx_lines <= 4; board.rx_lines *= 2) {
			rig = rig_start(test, &board);
			rig_expect_working(rig, 0);
		}
	}
}

static void falls_back_if_qe_does_not_take(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6435E));

	rig_set(rig, "ignore-wrsr", 1);
	rig_bind(rig);
	expect_modes(rig, 0xbb, PP, 86);
}

static void asks_the_controller(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L3255E));

	rig_set(rig, "refused-opcode", 0x6b);
	rig_bind(rig);
	expect_modes(rig, 0xeb, PP, 86);

	rig = rig_create(test, QUAD_BOARD(L6435E));
	rig_set(rig, "refused-opcode", 0xeb);
	rig_bind(rig);
	expect_modes(rig, 0xbb, PP, 86);
	expect_faster_clock(rig, 70);
}

static void sends_nothing_without_a_safe_clock(struct kunit *test)
{
	struct rig_board board = { L1026E, QUAD, AT(133) };
	struct rig *rig = rig_create(test, &board);

	rig_need_module(test);
	rig_set(rig, "min-hz", 110 * HZ_PER_MHZ);
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->spi->max_speed_hz, 133 * HZ_PER_MHZ);

	rig_set(rig, "min-hz", 0);
	rig_set(rig, "forced-hz", 133 * HZ_PER_MHZ);
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.operations, 0);
}

static void maps_only_array_reads(struct kunit *test)
{
	struct rig_board board = { L6435E, .controller = "latching" };
	struct rig *rig = rig_start(test, &board);
	size_t retlen;

	KUNIT_EXPECT_FALSE(test, rig_last(rig, 0x5a)->mapped);
	rig_expect_read(rig, 0, 16);
	KUNIT_EXPECT_TRUE(test, rig_last(rig, 0x0b)->mapped);
	KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(rig->mtd, 0, 16, &retlen, rig->back), 0);
	KUNIT_EXPECT_FALSE(test, rig_last(rig, 0x0b)->mapped);
}

static struct kunit_case io_mode_cases[] = {
	KUNIT_CASE_PARAM(chooses_the_fastest_at_the_boards_clock, choice_gen_params),
	KUNIT_CASE(lowers_only_a_clock_that_no_read_allows),
	KUNIT_CASE(declines_a_board_that_cannot_carry_its_clock),
	KUNIT_CASE_PARAM(keeps_to_the_limits_on_any_board, all_gen_params),
	KUNIT_CASE(falls_back_if_qe_does_not_take),
	KUNIT_CASE(asks_the_controller),
	KUNIT_CASE(sends_nothing_without_a_safe_clock),
	KUNIT_CASE(maps_only_array_reads),
	{}
};

RIG_SUITE("io-mode", io_mode_cases);

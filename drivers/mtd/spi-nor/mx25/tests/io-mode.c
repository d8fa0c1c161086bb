// SPDX-License-Identifier: GPL-2.0
/* The choice of read mode, program mode and clock, and what it costs in register writes. */

#include "rig.h"

RIG_PARAM(all, rig_all);

#define DC .configure_dc = true
#define VOUCHED .quad_program = true

/*
 * Each row has the board, the registers before probe, the opcodes and clock that must be
 * chosen, and the registers after probe.
 */
static const struct choice {
	const char *name;
	struct rig_board board;
	u8 status, config;
	u8 read, program, mhz;
	u8 new_status, new_config;
} choices[] = {
	{ "3255e quad", { L3255E, QUAD, .mhz = 133 }, 0, 0, 0x6b, PP, 86, SR_QE, 0 },
	{ "3255e 4PP", { L3255E, QUAD, VOUCHED }, 0, 0, 0x6b, PP4, 86, SR_QE, 0 },
	{ "3255e DC beats 4PP", { L3255E, QUAD, DC, VOUCHED }, 0, 0, 0xeb, PP, 104, SR_QE, 0x80 },
	{ "3255e dual", { L3255E, DUAL, VOUCHED }, 0, 0, 0x3b, PP, 86, 0, 0 },
	{ "3255e quad DC", { L3255E, QUAD, DC, .mhz = 133 }, 0, 0, 0xeb, PP, 104, SR_QE, 0x80 },
	{ "3255e 1-1-4", { L3255E, .rx_lines = 4, DC }, 0, 0, 0x6b, PP, 86, SR_QE, 0 },
	{ "6435e DC, no gain", { L6435E, QUAD, DC, .mhz = 80 }, 0, 0, 0xeb, PP, 80, SR_QE, 0 },
	{ "6435e EBh gains 2%", { L6435E, QUAD, .mhz = 71 }, 0, 0, 0x6b, PP, 70, SR_QE, 0 },
	{ "6435e EBh gains 4%", { L6435E, QUAD, .mhz = 73 }, 0, 0, 0xeb, PP, 73, SR_QE, 0 },
	{ "6435e DC found", { L6435E, QUAD }, SR_QE, 0x80, 0xeb, PP, 104, SR_QE, 0x80 },
	{ "6435e DC keeps TB", { L6435E, QUAD, DC }, 0, CR_TB, 0xeb, PP, 104, SR_QE, 0x88 },
	{ "6435e dual", { L6435E, DUAL, DC }, 0, 0, 0xbb, PP, 86, 0, 0 },
	{ "6435e 1-1-2", { L6435E, .rx_lines = 2 }, 0, 0, 0x3b, PP, 70, 0, 0 },
	{ "6435e 1-1-4", { L6435E, .rx_lines = 4 }, 0, 0, 0x6b, PP, 70, SR_QE, 0 },
	{ "6435e quad out only", { L6435E, .tx_lines = 4, VOUCHED }, 0, 0, 0x0b, PP, 104, 0, 0 },
	{ "6435e single", { L6435E, .mhz = 133 }, SR_QE, 0, 0x0b, PP, 104, SR_QE, 0 },
	{ "6435e slow", { L6435E, .mhz = 50 }, 0, 0, 0x0b, PP, 50, 0, 0 },
	{ "6435e SRWD", { L6435E, QUAD }, SR_SRWD, 0, 0xbb, PP, 86, SR_SRWD, 0 },
	{ "12836e quad", { L12836E, QUAD, DC, VOUCHED, .mhz = 133 }, 0, 0, 0x6b, PP, 70, SR_QE, 0 },
	{ "12836e 4PP", { L12836E, QUAD, VOUCHED, .mhz = 20 }, 0, 0, 0x6b, PP4, 20, SR_QE, 0 },
	{ "1026e quad", { L1026E, QUAD, .mhz = 133 }, 0, 0, 0x3b, PP, 80, 0, 0 },
	{ "1026e at 34 MHz", { L1026E, .mhz = 34 }, 0, 0, 0x0b, PP, 34, 0, 0 },
	{ "512f quad", { V512F, QUAD, DC, .mhz = 133 }, 0, 0, 0x6b, PP, 104, SR_QE, 0 },
	{ "512f DC found", { V512F, QUAD, DC, VOUCHED }, SR_QE, 0x40, 0x6b, PP4, 104, SR_QE, 0x40 },
	{ "512f dual DC found", { V512F, DUAL }, 0, 0x40, 0x3b, PP, 104, 0, 0x40 },
	{ "512f single", { V512F, .mhz = 133 }, 0, 0, 0x0b, PP, 108, 0, 0 },
	{ "unnamed 6435e", { L6435E, "jedec,spi-nor", QUAD }, 0, 0, 0xeb, PP, 86, SR_QE, 0 },
	{ "unnamed 12836e", { L12836E, "jedec,spi-nor", QUAD }, 0, 0, 0x6b, PP, 70, SR_QE, 0 },
	{ "latched 6435e", { L6435E, QUAD, DC, .controller = "latching", .mhz = 133 },
	  0, 0, 0xeb, PP, 104, SR_QE, 0x80 },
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

static void chooses_the_fastest(struct kunit *test)
{
	const struct choice *choice = test->param_value;
	struct rig *rig = rig_start_with(test, &choice->board, choice->status, choice->config, 0);
	bool changes = choice->status != choice->new_status || choice->config != choice->new_config;

	if (choice->board.compatible && !COMPAT_COUNTS_MEM_OPS)
		kunit_skip(test, "this kernel cannot tell that spi-nor has not used the device");

	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), choice->new_status);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), choice->new_config);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), changes);
	expect_modes(rig, choice->read, choice->program, choice->mhz);

	rig_unbind(rig);
	KUNIT_EXPECT_EQ(test, rig->spi->max_speed_hz, (choice->board.mhz ?: 104) * HZ_PER_MHZ);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), choice->new_status);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), choice->config);
}

/* The simulator counts a datasheet violation for any command above its clock limit. */
static void keeps_to_the_limits_on_any_board(struct kunit *test)
{
	struct rig_board board = *(const struct rig_board *)test->param_value;
	struct rig *rig;

	board.mhz = 133;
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
	expect_modes(rig, 0x6b, PP, 70);

	rig = rig_create(test, SINGLE_BOARD(L6435E));
	rig_set(rig, "refused-opcode", 0x0b);
	rig_bind(rig);
	expect_modes(rig, 0x03, PP, 50);

	rig = rig_create(test, QUAD_BOARD(L1026E));
	rig_set(rig, "refused-opcode", PP);
	KUNIT_EXPECT_EQ(test, rig_probe(rig), -EINVAL);
}

static void follows_a_controller_that_sets_its_own_clock(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, DC, .mhz = 133 };
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "forced-hz", 50 * HZ_PER_MHZ);
	rig_bind(rig);
	expect_modes(rig, 0x6b, PP, 50);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0);

	rig = rig_create(test, QUAD_BOARD(L12836E));
	rig_set(rig, "forced-hz", 100 * HZ_PER_MHZ);
	rig_bind(rig);
	expect_modes(rig, 0x0b, PP, 100);
}

static void keeps_a_safe_clock_that_cannot_be_lowered(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L1026E));

	rig_set(rig, "min-hz", 100 * HZ_PER_MHZ);
	rig_bind(rig);
	expect_modes(rig, 0x0b, PP, 104);

	rig = rig_create(test, QUAD_BOARD(L1026E));
	rig->sim->controller->min_speed_hz = 100 * HZ_PER_MHZ;
	rig_bind(rig);
	expect_modes(rig, 0x0b, PP, 104);
}

static void sends_nothing_without_a_safe_clock(struct kunit *test)
{
	struct rig_board board = { L1026E, QUAD, .mhz = 133 };
	struct rig *rig = rig_create(test, &board);

	rig_set(rig, "min-hz", 100 * HZ_PER_MHZ);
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
	KUNIT_CASE_PARAM(chooses_the_fastest, choice_gen_params),
	KUNIT_CASE_PARAM(keeps_to_the_limits_on_any_board, all_gen_params),
	KUNIT_CASE(falls_back_if_qe_does_not_take),
	KUNIT_CASE(asks_the_controller),
	KUNIT_CASE(follows_a_controller_that_sets_its_own_clock),
	KUNIT_CASE(keeps_a_safe_clock_that_cannot_be_lowered),
	KUNIT_CASE(sends_nothing_without_a_safe_clock),
	KUNIT_CASE(maps_only_array_reads),
	{}
};

RIG_MODULE_SUITE("io-mode", io_mode_cases);

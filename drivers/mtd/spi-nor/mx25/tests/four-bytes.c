// SPDX-License-Identifier: GPL-2.0
/* The parts of more than 16 MiB, where an address that loses its top byte hits the boot loader. */

#include <linux/delay.h>

#include "rig.h"

enum { CR_4BYTE = 0x20, EN4B = 0xb7, EX4B = 0xe9, WREAR = 0xc5 };

static bool is_large(const struct mx25_sim_part *part)
{
	return part->size > SZ_16M;
}

/* How a boot loader may leave the addressing. */
static const struct addressing {
	const char *name;
	struct rig_board board;
	u8 four_byte_mode;
	u8 extended_address;
} addressings[] = {
	{ "as at power-on", { PARTS_IF(is_large) } },
	{ "as at power-on, quad", { PARTS_IF(is_large), QUAD, .quad_program = true } },
	{ "four-byte mode", { PARTS_IF(is_large), .controller = "latching" }, CR_4BYTE },
	{ "four-byte mode, quad", { PARTS_IF(is_large), QUAD, .configure_dc = true }, CR_4BYTE },
	{ "upper half", { PARTS_IF(is_large), DUAL }, 0, 1 },
};

RIG_NAMED_BOARD_PARAM(addressing, addressing, addressings);

/* The chip holds a boot loader. */
static struct rig *create_as_left(struct kunit *test)
{
	const struct addressing *left = test->param_value;
	struct rig *rig = rig_create(test, &left->board);

	rig_set(rig, "config", rig->part->power_on_config | left->four_byte_mode);
	rig_set(rig, "extended-address", left->extended_address);
	rig_fill(rig, 0, SZ_128K);

	return rig;
}

/* No command changes the addressing, so a reset at any moment finds it as it was. */
static void expect_as_left(struct rig *rig)
{
	const struct addressing *left = rig->test->param_value;
	struct kunit *test = rig->test;

	KUNIT_EXPECT_EQ(test, rig_sent(rig, EN4B) + rig_sent(rig, EX4B) + rig_sent(rig, WREAR), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config") & CR_4BYTE, left->four_byte_mode);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "extended-address"), left->extended_address);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 0, SZ_128K));
}

static void works_across_16_mib_and_at_the_last_byte(struct kunit *test)
{
	struct rig *rig = create_as_left(test);
	u32 size = rig->part->size;

	KUNIT_ASSERT_EQ(test, rig_probe(rig), 0);
	expect_as_left(rig);
	rig_expect_read(rig, 0, SZ_4K);

	/* This takes an erase of each size above the line. */
	rig_fill(rig, SZ_16M - SZ_4K, 104 * SZ_1K);
	KUNIT_EXPECT_EQ(test, rig_erase(rig, SZ_16M - SZ_4K, 104 * SZ_1K), 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, SZ_16M - SZ_4K, 104 * SZ_1K));
	KUNIT_EXPECT_EQ(test, rig_write(rig, SZ_16M - 300, 1000), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, SZ_16M - 300, 1000));
	rig_expect_read(rig, SZ_16M - 301, 1002);

	KUNIT_EXPECT_EQ(test, rig_write(rig, size - 1, 1), 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, size - 1, 1));
	rig_expect_read(rig, size - 1, 1);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_16M, SZ_16M), 0);
	rig_expect_protected(rig, SZ_16M, size);
	rig_unbind(rig);
	expect_as_left(rig);
}

static void writes_the_otp(struct kunit *test)
{
	struct rig *rig = create_as_left(test);
	size_t retlen;

	KUNIT_ASSERT_EQ(test, rig_probe(rig), 0);
	KUNIT_EXPECT_EQ(test, mtd_write_user_prot_reg(rig->mtd, 200, 312, &retlen, rig->data), 0);
	KUNIT_EXPECT_EQ(test, memcmp(rig->chip->otp + 200, rig->data, 312), 0);
	KUNIT_EXPECT_EQ(test, mtd_read_user_prot_reg(rig->mtd, 0, 512, &retlen, rig->back), 0);
	KUNIT_EXPECT_EQ(test, memcmp(rig->back, rig->chip->otp, 512), 0);
	expect_as_left(rig);
}

static void locks_single_units(struct kunit *test)
{
	struct rig *rig = create_as_left(test);
	u32 size = rig->part->size;

	if (!rig_has(rig->part, SIM_SET_WPSEL))
		kunit_skip(test, "this part has no individual locks");

	rig_set(rig, "security", SCUR_WPSEL);
	KUNIT_ASSERT_EQ(test, rig_probe(rig), 0);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, size), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_16M - SZ_64K, SZ_128K), 0);
	rig_expect_protected(rig, SZ_16M - SZ_64K, SZ_16M + SZ_64K);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, size), 0);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, size - SZ_4K, SZ_4K), 0);
	rig_expect_protected(rig, size - SZ_4K, size);
	expect_as_left(rig);
}

static void follows_a_brown_out_into_three_byte_mode(struct kunit *test)
{
	struct rig *rig = create_as_left(test);

	rig_bind(rig);
	rig_power_cycle(rig);
	msleep(20);
	rig_expect_working(rig, SZ_16M);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config") & CR_4BYTE, 0);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 0, SZ_128K));
	/* The first read after it may have gone out at a clock that needs DC. */
	rig_excuse(rig, "above its");
}

static void ends_enhance_mode_after_four_address_bytes(struct kunit *test)
{
	struct rig *rig = create_as_left(test);

	if (rig_on_fixups())
		kunit_skip(test, "spi-nor reads the ID first");

	rig_set(rig, "status", SR_QE);
	rig_set(rig, "enhance-opcode", rig_on_the_wire(rig, READ4));
	KUNIT_ASSERT_EQ(test, rig_probe(rig), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "enhance-opcode"), 0);
	expect_as_left(rig);
}

/* The fixups leave the chip to spi-nor, which fails in its own way. */
static void declines_a_controller_with_three_address_bytes(struct kunit *test)
{
	struct rig *rig = create_as_left(test);
	int ret;

	rig_set(rig, "three-address-bytes", 1);
	ret = rig_probe(rig);
	KUNIT_EXPECT_TRUE_MSG(test, ret == -ENODEV || (ret && rig_on_fixups()), "%d", ret);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WREN), 0);
	expect_as_left(rig);
}

static struct kunit_case four_byte_cases[] = {
	KUNIT_CASE_PARAM(works_across_16_mib_and_at_the_last_byte, addressing_gen_params),
	KUNIT_CASE_PARAM(writes_the_otp, addressing_gen_params),
	KUNIT_CASE_PARAM(locks_single_units, addressing_gen_params),
	KUNIT_CASE_PARAM(follows_a_brown_out_into_three_byte_mode, addressing_gen_params),
	KUNIT_CASE_PARAM(ends_enhance_mode_after_four_address_bytes, addressing_gen_params),
	KUNIT_CASE_PARAM(declines_a_controller_with_three_address_bytes, addressing_gen_params),
	{}
};

RIG_SUITE("four-bytes", four_byte_cases);

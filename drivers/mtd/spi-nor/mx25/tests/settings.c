// SPDX-License-Identifier: GPL-2.0
/* The attributes under mx25/. */

#include "rig.h"

RIG_PARAM(all, rig_all);
RIG_PARAM(wpsel, rig_wpsel);

static void shows_what_the_part_has(struct kunit *test)
{
	struct rig_board board = *(const struct rig_board *)test->param_value;
	struct rig *rig = rig_start_tested(test, &board);

	KUNIT_EXPECT_STREQ(test, rig_show(rig, "wp_pin"), "ignored");
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "quad_enable"),
			   rig->part->status_bits & SR_QE ? "1" : "absent");
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "protect_from"),
			   rig_tb_moves_ranges(rig->part) ? "top" : "absent");
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "lock_mode"),
			   rig_has(rig->part, SIM_SET_WPSEL) ? "block-protect" : "absent");

	board.no_wp = true;
	KUNIT_EXPECT_STREQ(test, rig_show(rig_start(test, &board), "wp_pin"), "absent");
}

static void wp_pin_freezes_the_locks(struct kunit *test)
{
	struct rig_board board = { ((const struct rig_board *)test->param_value)->part };
	struct rig *rig = rig_start(test, &board);
	u32 size = rig->part->size;

	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, size), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status") & SR_SRWD, 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "wp_pin", "enforced\n"), 0);
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "wp_pin"), "enforced");

	rig_set(rig, "wp", 0);
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, size), -EPERM);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "wp_pin", "ignored"), -EPERM);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, size), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status") & SR_WEL, 0);
	rig_expect_protected(rig, 0, size);

	rig_set(rig, "wp", 1);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "wp_pin", "ignored"), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status") & SR_SRWD, 0);
}

static void wp_pin_cannot_be_enforced_on_a_quad_bus(struct kunit *test)
{
	struct rig *rig = rig_start_tested(test, QUAD_BOARD(V512F));

	KUNIT_EXPECT_EQ(test, rig_store(rig, "wp_pin", "enforced"), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_QE);
}

/* QE has made WP# a data line, so SRWD freezes nothing until QE is cleared. */
static void wp_pin_is_enforced_only_without_qe(struct kunit *test)
{
	struct rig *rig = rig_start_with(test, SINGLE_BOARD(L6435E), SR_SRWD | SR_QE, 0, 0);

	rig_set(rig, "wp", 0);
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "wp_pin"), "ignored");
	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M, SZ_4M), 0);

	KUNIT_EXPECT_EQ(test, rig_store(rig, "quad_enable", "0\n"), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status") & ~SR_BP, SR_SRWD);
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "wp_pin"), "enforced");
	KUNIT_EXPECT_EQ(test, rig_unlock(rig, SZ_4M, SZ_4M), -EPERM);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "quad_enable", "1"), -EPERM);
	rig_expect_working(rig, 0);

	rig_set(rig, "wp", 1);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "quad_enable", "1"), 0);
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "quad_enable"), "1");
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status") & ~SR_BP, SR_SRWD | SR_QE);
}

static void qe_stays_on_a_board_with_four_lines(struct kunit *test)
{
	struct rig_board board = { L6435E, .rx_lines = 4 };
	struct rig *rig = rig_start_tested(test, &board);

	KUNIT_EXPECT_EQ(test, rig_store(rig, "quad_enable", "0"), -EBUSY);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_QE);
}

static void protect_from_sets_tb(struct kunit *test)
{
	struct rig_board board = { L6435E, QUAD, .configure_dc = true };
	struct rig *rig = rig_start_tested(test, &board);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M, SZ_4M), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "protect_from", "bottom irreversible"), -EBUSY);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, SZ_8M), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "protect_from", "bottom irreversible\n"), 0);
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "protect_from"), "bottom");
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), 0x80 | CR_TB);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), SR_QE);
	rig_expect_working(rig, 0);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4M, SZ_4M), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, SZ_256K), 0);
	rig_expect_protected(rig, 0, SZ_256K);

	/* A provisioning script can be run twice. */
	rig_forget_traffic(rig);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "protect_from", "bottom irreversible"), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WREN), 0);
}

static void lock_mode_sets_wpsel(struct kunit *test)
{
	struct rig *rig = rig_start(test, test->param_value);
	u32 size = rig->part->size;

	KUNIT_EXPECT_EQ(test, rig_lock(rig, 0, size), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "lock_mode", "individual irreversible"), -EBUSY);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);

	KUNIT_EXPECT_EQ(test, rig_unlock(rig, 0, size), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "lock_mode", "individual irreversible"), 0);
	KUNIT_EXPECT_STREQ(test, rig_show(rig, "lock_mode"), "individual");
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), SCUR_WPSEL);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
	rig_expect_protected(rig, 0, 0);
	rig_expect_working(rig, SZ_1M);

	KUNIT_EXPECT_EQ(test, rig_lock(rig, SZ_4K, SZ_4K), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "lock_mode", "individual irreversible"), 0);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, 0x68), 1);
	rig_expect_protected(rig, SZ_4K, SZ_8K);
}

/* With SRWD set, WP# may be tied low. After WPSEL, nothing could then be written again. */
static void lock_mode_waits_until_wp_is_ignored(struct kunit *test)
{
	struct rig *rig = rig_start_with(test, test->param_value, SR_SRWD, 0, 0);

	KUNIT_EXPECT_EQ(test, rig_store(rig, "lock_mode", "individual irreversible"), -EBUSY);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "wp_pin", "ignored"), 0);
	KUNIT_EXPECT_EQ(test, rig_store(rig, "lock_mode", "individual irreversible"), 0);
}

/* With WP# low, only setting QE makes the array writable again, and SRWD would forbid that. */
static void wp_pin_cannot_be_enforced_with_individual_locks(struct kunit *test)
{
	struct rig *rig = rig_start_with(test, test->param_value, 0, 0, SCUR_WPSEL);

	KUNIT_EXPECT_EQ(test, rig_store(rig, "wp_pin", "enforced"), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, WRSR), 0);
}

static void takes_no_other_words(struct kunit *test)
{
	static const char * const attributes[] = { "wp_pin", "protect_from", "lock_mode" };
	static const char * const words[] = {
		"", "1", "top", "bottom", "individual", "block-protect", "irreversible",
		"top irreversible", "bottom irreversible?", "Enforced",
	};
	struct rig *rig = rig_start(test, SINGLE_BOARD(L6435E));
	int i, j;

	rig_forget_traffic(rig);
	for (i = 0; i < ARRAY_SIZE(attributes); i++)
		for (j = 0; j < ARRAY_SIZE(words); j++)
			KUNIT_EXPECT_EQ(test, rig_store(rig, attributes[i], words[j]), -EINVAL);
	KUNIT_EXPECT_EQ(test, rig->sim->bus.operations, 0);
}

static struct kunit_case settings_cases[] = {
	KUNIT_CASE_PARAM(shows_what_the_part_has, all_gen_params),
	KUNIT_CASE_PARAM(wp_pin_freezes_the_locks, all_gen_params),
	KUNIT_CASE(wp_pin_cannot_be_enforced_on_a_quad_bus),
	KUNIT_CASE(wp_pin_is_enforced_only_without_qe),
	KUNIT_CASE(qe_stays_on_a_board_with_four_lines),
	KUNIT_CASE(protect_from_sets_tb),
	KUNIT_CASE_PARAM(lock_mode_sets_wpsel, wpsel_gen_params),
	KUNIT_CASE_PARAM(lock_mode_waits_until_wp_is_ignored, wpsel_gen_params),
	KUNIT_CASE_PARAM(wp_pin_cannot_be_enforced_with_individual_locks, wpsel_gen_params),
	KUNIT_CASE(takes_no_other_words),
	{}
};

RIG_SUITE("settings", settings_cases);

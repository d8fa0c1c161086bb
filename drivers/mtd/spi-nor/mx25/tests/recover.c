// SPDX-License-Identifier: GPL-2.0
/* Probe, from every state that a boot loader or a crash can leave. */

#include <linux/delay.h>

#include "rig.h"

static void leave_asleep(struct rig *rig)
{
	rig_send(rig, DP);
}

static void leave_unpowered(struct rig *rig)
{
	rig_power_cycle(rig);
}

static void leave_write_enabled(struct rig *rig)
{
	rig_send(rig, WREN);
}

static void leave_in_otp(struct rig *rig)
{
	rig_send(rig, ENSO);
}

static void leave_asleep_in_otp(struct rig *rig)
{
	leave_in_otp(rig);
	leave_asleep(rig);
}

static void leave_programming_continuously(struct rig *rig)
{
	rig_send(rig, WREN);
	rig_send(rig, 0xad, 0x00, 0x80, 0x00, 0x00, 0x00);
}

static void leave_showing_ready_on_so(struct rig *rig)
{
	rig_send(rig, 0x70);
	leave_programming_continuously(rig);
}

static void leave_enhanced(struct rig *rig)
{
	rig_set(rig, "status", SR_QE);
	rig_set(rig, "enhance-opcode", 0xeb);
}

static void leave_wrapping(struct rig *rig)
{
	rig_send(rig, 0xc0, 0x01);
}

static void leave_programming(struct rig *rig)
{
	u8 *command = rig->back;

	memcpy(command, ((u8[]){ PP, 0x00, 0x80, 0x00 }), 4);
	memset(command + 4, 0, 256);
	rig_send(rig, WREN);
	KUNIT_ASSERT_EQ(rig->test, mx25_sim_send(rig->sim, command, 4 + 256, NULL, 0), 0);
}

static void leave_erasing(struct rig *rig)
{
	rig_send(rig, WREN);
	rig_send(rig, SE, 0x00, 0x80, 0x00);
}

static void leave_erasing_the_chip(struct rig *rig)
{
	rig_send(rig, WREN);
	rig_send(rig, CE);
}

static void leave_erase_suspended(struct rig *rig)
{
	leave_erasing(rig);
	rig_send(rig, rig_opcode(rig, SIM_SUSPEND));
}

static void leave_program_suspended(struct rig *rig)
{
	leave_programming(rig);
	rig_send(rig, rig_opcode(rig, SIM_SUSPEND));
}

static void leave_programming_in_a_suspended_erase(struct rig *rig)
{
	leave_erase_suspended(rig);
	fsleep(40);
	rig_send(rig, WREN);
	rig_send(rig, PP, 0x00, 0x90, 0x00, 0x00);
}

/* For as long as this takes, the status register reads like an empty bus. */
static void leave_writing_all_ones(struct rig *rig)
{
	rig_set(rig, "status", 0xfc);
	rig_send(rig, WREN);
	rig_send(rig, WRSR, 0x00);
}

static void leave_dc_set(struct rig *rig)
{
	rig_set(rig, "config", rig->part->dc_bit);
}

static void leave_fail_flags(struct rig *rig)
{
	rig_set(rig, "security", SCUR_P_FAIL | SCUR_E_FAIL);
}

static void leave_reset_enabled(struct rig *rig)
{
	rig_send(rig, 0x66);
}

/* A KUnit case may last 300 s of simulated time, and this one erases twice. */
static bool erases_in_time(const struct mx25_sim_part *part)
{
	return part->chip_erase_us < 120 * USEC_PER_SEC;
}

static bool programs_in_a_suspend(const struct mx25_sim_part *part)
{
	return rig_has(part, SIM_SUSPEND) && !mx25_sim_find_action(part, SIM_PP)->except;
}

#define WITH(action)	{ PARTS_WITH(action) }

/* The byte at 8000h begins as 5Ah. Its outcome shows whether probe let an operation finish. */
static const struct state {
	const char *name;
	void (*leave)(struct rig *rig);
	struct rig_board board;
	u8 outcome;
} states[] = {
	{ "deep power-down", leave_asleep, { EVERY_PART }, 0x5a },
	{ "just powered", leave_unpowered, { EVERY_PART }, 0x5a },
	{ "write enabled", leave_write_enabled, { EVERY_PART }, 0x5a },
	{ "OTP mode", leave_in_otp, WITH(SIM_ENSO), 0x5a },
	{ "asleep in OTP mode", leave_asleep_in_otp, WITH(SIM_ENSO), 0x5a },
	{ "continuous program", leave_programming_continuously, WITH(SIM_CONTINUOUS), 0x00 },
	{ "continuous program with ESRY", leave_showing_ready_on_so, WITH(SIM_ESRY), 0x00 },
	{ "performance enhance", leave_enhanced, WITH(SIM_4READ), 0x5a },
	{ "burst wrap", leave_wrapping, WITH(SIM_SBL), 0x5a },
	{ "programming", leave_programming, { EVERY_PART }, 0x00 },
	{ "erasing", leave_erasing, { EVERY_PART }, 0xff },
	{ "erasing the chip", leave_erasing_the_chip, { PARTS_IF(erases_in_time) }, 0xff },
	{ "erase suspended", leave_erase_suspended, WITH(SIM_SUSPEND), 0xff },
	{ "program suspended", leave_program_suspended, WITH(SIM_SUSPEND), 0x00 },
	{ "programming in a suspended erase", leave_programming_in_a_suspended_erase,
	  { PARTS_IF(programs_in_a_suspend) }, 0xff },
	/* Only a part with quad reads has QE, and so can have every bit set. */
	{ "status FFh", leave_writing_all_ones, WITH(SIM_QREAD), 0x5a },
	{ "DC=1", leave_dc_set, WITH(SIM_RDCR), 0x5a },
	{ "stale fail flags", leave_fail_flags, { PARTS_IF(rig_has_fail_flags) }, 0x5a },
	{ "reset enabled", leave_reset_enabled, WITH(SIM_RSTEN), 0x5a },
};

RIG_NAMED_BOARD_PARAM(state, state, states);

static void recover_from(struct kunit *test, const struct state *state, u8 idle_level)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(state->board.part));

	rig->chip->array[0x8000] = 0x5a;
	rig_set(rig, "idle-level", idle_level);
	state->leave(rig);
	rig_bind(rig);

	KUNIT_EXPECT_EQ_MSG(test, rig_get(rig, "status") & ~SR_QE, 0, "%s", rig->part->name);
	KUNIT_EXPECT_EQ_MSG(test, rig->chip->array[0x8000], state->outcome, "%s", rig->part->name);
	KUNIT_EXPECT_EQ(test, rig_sent(rig, 0x99), 0);
	rig_expect_working(rig, 0);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);
}

static void probe_recovers(struct kunit *test)
{
	recover_from(test, test->param_value, 0xff);
	recover_from(test, test->param_value, 0x00);
}

static struct kunit_case recover_cases[] = {
	KUNIT_CASE_PARAM(probe_recovers, state_gen_params),
	{}
};

RIG_MODULE_SUITE("recover", recover_cases);

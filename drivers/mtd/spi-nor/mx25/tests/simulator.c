// SPDX-License-Identifier: GPL-2.0
/* Tests of the simulator itself. If it tolerated mistakes, the other suites would miss them. */

#include <linux/delay.h>
#include <linux/spi/spi-mem.h>

#include "rig.h"

RIG_PARAM(all, rig_all);

static u32 ask_bytes(struct rig *rig, const u8 *counted, size_t in_len)
{
	u32 value = 0;
	u8 in[4];
	int i;

	KUNIT_ASSERT_EQ(rig->test, mx25_sim_send(rig->sim, counted + 1, *counted, in, in_len), 0);
	for (i = 0; i < in_len; i++)
		value = value << 8 | in[i];

	return value;
}

#define ask(rig, len, ...) ask_bytes(rig, RIG_BYTES(__VA_ARGS__), len)

static void expect_violation(struct rig *rig, const char *words)
{
	KUNIT_EXPECT_EQ(rig->test, rig->chip->breaches, 1);
	KUNIT_EXPECT_NOT_NULL_MSG(rig->test, strstr(rig->chip->last_breach, words), "%s",
				  rig->chip->last_breach);
	rig_set(rig, "breaches", 0);
}

static void wait_until_idle(struct rig *rig)
{
	while (ask(rig, 1, RDSR) & SR_WIP)
		msleep(20);
}

static void alter_bytes(struct rig *rig, const u8 *counted)
{
	rig_send(rig, WREN);
	rig_send_bytes(rig, counted);
	wait_until_idle(rig);
}

#define alter(rig, ...) alter_bytes(rig, RIG_BYTES(__VA_ARGS__))

/*
 * The other cases choose their parts and their expected values by the simulator's
 * rows. These facts, read from the datasheets a second time, show a slip in a row.
 */
static const struct datasheet {
	const char *name;
	u32 id;
	u8 device_id;
	u32 size;
	u32 otp_size;
	u8 read_mhz;
	u8 fastest_read;
	u8 dc_bit;
	bool wpsel;
	bool tb_moves_ranges;
	bool volatile_status;
	bool refusal_keeps_wel;
	bool sticky_fail_flags;
	bool wpsel_holds_status;
	bool wakes_on_select;
} datasheets[] = {
	{ L3255E, 0xc29e16, 0x9e, SZ_4M, 512, 50, QREAD, 0x80,
	  .wpsel = true, .tb_moves_ranges = true },
	{ L6435E, 0xc22017, 0x16, SZ_8M, 512, 50, READ4, 0x80,
	  .wpsel = true, .tb_moves_ranges = true },
	{ L12836E, 0xc22018, 0x17, SZ_16M, 512, 50, QREAD,
	  .wpsel = true, .sticky_fail_flags = true, .wpsel_holds_status = true },
	{ L1026E, 0xc22011, 0x10, SZ_128K, 0, 33, DREAD,
	  .volatile_status = true, .refusal_keeps_wel = true },
	{ V512F, 0xc22310, 0x10, SZ_64K, 1024, 50, QREAD, 0x40, .wakes_on_select = true },
	{ L6433F, 0xc22017, 0x16, SZ_8M, 1024, 50, QREAD, 0x40, .tb_moves_ranges = true },
	{ L6436F, 0xc22017, 0x16, SZ_8M, 1024, 50, QREAD, 0x40,
	  .wpsel = true, .tb_moves_ranges = true },
	{ L6436F_08Q, 0xc22017, 0x16, SZ_8M, 1024, 50, QREAD, 0x40, .tb_moves_ranges = true },
	{ L12833F, 0xc22018, 0x17, SZ_16M, 1024, 50, QREAD, 0xc0,
	  .wpsel = true, .tb_moves_ranges = true },
	{ L12835F, 0xc22018, 0x17, SZ_16M, 512, 50, QREAD, 0xc0,
	  .wpsel = true, .tb_moves_ranges = true },
};

RIG_NAMED_PARAM(datasheet, datasheets);

static void sim_row_agrees_with_the_datasheet(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct mx25_sim_part *part = rig_find_part(sheet->name);

	KUNIT_ASSERT_NOT_NULL(test, part);
	KUNIT_EXPECT_EQ(test, part->id, sheet->id);
	KUNIT_EXPECT_EQ(test, part->electronic_id, sheet->device_id);
	KUNIT_EXPECT_EQ(test, part->size, sheet->size);
	KUNIT_EXPECT_EQ(test, part->otp_size, sheet->otp_size);
	KUNIT_EXPECT_EQ(test, rig_has(part, SIM_ENSO), !!sheet->otp_size);
	KUNIT_EXPECT_EQ(test, rig_has(part, SIM_RDSCUR), !!sheet->otp_size);
	KUNIT_EXPECT_EQ(test, rig_max_mhz(part, SIM_READ), sheet->read_mhz);
	KUNIT_EXPECT_EQ(test, rig_fastest_read(part, 0), sheet->fastest_read);
	KUNIT_EXPECT_EQ(test, part->dc_bit, sheet->dc_bit);
	KUNIT_EXPECT_EQ(test, rig_has(part, SIM_RDCR), !!sheet->dc_bit);
	KUNIT_EXPECT_EQ(test, rig_has(part, SIM_4READ), !!sheet->dc_bit);
	KUNIT_EXPECT_EQ(test, rig_has(part, SIM_SET_WPSEL), sheet->wpsel);
	KUNIT_EXPECT_EQ(test, rig_tb_moves_ranges(part), sheet->tb_moves_ranges);
	KUNIT_EXPECT_EQ(test, part->volatile_status, sheet->volatile_status);
	KUNIT_EXPECT_EQ(test, part->refusal_keeps_wel, sheet->refusal_keeps_wel);
	KUNIT_EXPECT_EQ(test, part->sticky_fail_flags, sheet->sticky_fail_flags);
	KUNIT_EXPECT_EQ(test, part->wpsel_holds_status, sheet->wpsel_holds_status);
	KUNIT_EXPECT_EQ(test, part->wakes_on_select, sheet->wakes_on_select);
}

static void sim_answers_its_ids(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	u8 device_id = rig->part->electronic_id;

	KUNIT_EXPECT_EQ(test, ask(rig, 3, 0x9f), rig->part->id);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0xab, 0, 0, 0), device_id);
	KUNIT_EXPECT_EQ(test, ask(rig, 2, 0x90, 0, 0, 0), 0xc200 | device_id);
	KUNIT_EXPECT_EQ(test, ask(rig, 2, 0x90, 0, 0, 1), device_id << 8 | 0xc2);
	KUNIT_EXPECT_EQ(test, ask(rig, 4, 0x5a, 0, 0, 0, 0), 0x53464450);
}

static void sim_counts_violations(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	KUNIT_EXPECT_EQ(test, ask(rig, 1, rig_has(rig->part, SIM_EQIO) ? 0x31 : 0x35), 0xff);
	expect_violation(rig, "not in the datasheet");

	rig_send(rig, PP, 0, 0, 0, 0x55);
	expect_violation(rig, "without WREN");
	rig_send(rig, WREN, 0);
	expect_violation(rig, "ended after 16 clocks");
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), 0);

	rig_send(rig, WREN);
	rig_send(rig, SE, 0, 0, 0);
	KUNIT_EXPECT_EQ(test, ask(rig, 3, 0x9f), 0xffffff);
	expect_violation(rig, "while busy");

	rig_power_cycle(rig);
	ask(rig, 1, RDSR);
	expect_violation(rig, "too soon");
}

static void sim_sleeps_and_wakes(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	rig_send(rig, DP);
	fsleep(50);
	KUNIT_EXPECT_EQ(test, ask(rig, 3, 0x9f), 0xffffff);
	if (!rig->part->wakes_on_select) {
		expect_violation(rig, "deep power-down");
		rig_send(rig, 0xab);
	}

	ask(rig, 1, RDSR);
	expect_violation(rig, "too soon");
	fsleep(100);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x9f), 0xc2);
}

/* Programming clears bits and wraps in its page; reading wraps in the chip. */
static void sim_programs_like_nor(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	alter(rig, PP, 0, 0, 0xff, 0x0f, 0x3c);
	alter(rig, PP, 0, 0, 0x00, 0xf5);
	KUNIT_EXPECT_EQ(test, ask(rig, 2, 0x03, 0, 0, 0xff), 0x0fff);
	KUNIT_EXPECT_EQ(test, ask(rig, 2, 0x03, 0xff, 0xff, 0xff),
			rig->part->size > SZ_16M ? 0xffff : 0xff34);
}

static void sim_ignores_protected_writes(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	u8 e_fail = rig->part->refusal_sets_no_e_fail ? 0 : SCUR_E_FAIL;

	if (rig->part->size > SZ_16M)
		rig_set(rig, "extended-address", 1);

	rig_fill(rig, rig->part->size - SZ_4K, SZ_4K);
	alter(rig, WRSR, 0x04);
	alter(rig, PP, 0xff, 0xf0, 0x00, 0x00);
	alter(rig, SE, 0xff, 0xf0, 0x00);
	alter(rig, CE);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, rig->part->size - SZ_4K, SZ_4K));
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR),
			rig->part->refusal_keeps_wel ? 0x04 | SR_WEL : 0x04);
	if (!rig_has_fail_flags(rig->part))
		return;

	/* A success clears its own flag, except on the part that has CLSR. */
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x2b), SCUR_P_FAIL | e_fail);
	alter(rig, WRSR, 0x00);
	alter(rig, PP, 0, 0, 0, 0);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x2b),
			e_fail | (rig->part->sticky_fail_flags ? SCUR_P_FAIL : 0));
}

static void sim_is_busy_for_a_moment_when_it_refuses(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6435E));

	rig_set(rig, "status", SR_BP);
	rig_send(rig, WREN);
	rig_send(rig, SE, 0, 0, 0);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), SR_BP | SR_WEL | SR_WIP);
	fsleep(100);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), SR_BP);
}

static void sim_keeps_or_clears_wel_when_frozen(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6435E));

	rig_set(rig, "status", SR_SRWD);
	rig_set(rig, "wp", 0);
	alter(rig, WRSR, 0x00);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), SR_SRWD | SR_WEL);
	rig_set(rig, "frozen-clears-wel", 1);
	alter(rig, WRSR, 0x00);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), SR_SRWD);
}

static const struct rig_board wpsel[] = { { PARTS_WITH(SIM_SET_WPSEL), QUAD } };

RIG_PARAM(wpsel, wpsel);

/* WPSEL sets every lock and clears SRWD. Some parts then hold SRWD and BP at 0. */
static void sim_changes_more_with_wpsel(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	bitmap_zero(rig->chip->locks, MX25_SIM_MAX_SECTORS);
	rig_set(rig, "status", SR_SRWD);
	alter(rig, 0x68);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR) & ~SR_WEL, 0);
	rig_expect_protected(rig, 0, rig->part->size);

	alter(rig, WRSR, 0xfc);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), rig->part->wpsel_holds_status ? SR_QE : 0xfc);
}

static void sim_clears_wel_late(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6435E));

	rig_set(rig, "late-wel", 1);
	rig_send(rig, WREN);
	rig_send(rig, PP, 0, 0, 0, 0x55);
	msleep(20);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), SR_WEL);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), 0);
}

static void sim_keeps_one_time_bits(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6435E));

	alter(rig, WRSR, 0x00, 0x88);
	alter(rig, 0x2f);
	alter(rig, 0x68);
	alter(rig, GBULK);
	alter(rig, WRSR, 0x00, 0x80);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x15), 0x88);

	rig_power_cycle(rig);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), CR_TB);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "security"), SCUR_WPSEL | SCUR_LDSO);
	rig_expect_protected(rig, 0, SZ_8M);
}

static void sim_has_the_parts_quirks(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L12836E));

	/* A two-byte WRSR is ignored, and one stray byte sets WPSEL. */
	alter(rig, WRSR, 0x04, 0xff);
	expect_violation(rig, "WRSR with 2 bytes");
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), SR_WEL);
	rig_send(rig, WRDI);
	rig_send(rig, 0x68);
	wait_until_idle(rig);
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), SCUR_WPSEL);

	/* 52h erases 64 KiB, and the status register is volatile. */
	rig = rig_create(test, QUAD_BOARD(L1026E));
	rig_fill(rig, 0, SZ_128K);
	alter(rig, BE32K, 0, 0, 0);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0, SZ_64K));
	alter(rig, WRSR, 0xff);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), 0x8c);
	rig_power_cycle(rig);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
}

static void sim_programs_continuously(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L3255E));

	alter(rig, 0xad, 0, 0, 0xfe, 0x11, 0x22);
	rig_send(rig, 0xad, 0x33, 0x44);
	wait_until_idle(rig);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x2b), 0x10);
	ask(rig, 3, 0x9f);
	expect_violation(rig, "continuous-program");

	rig_send(rig, WRDI);
	KUNIT_EXPECT_EQ(test, ask(rig, 4, 0x03, 0, 0, 0xfe), 0x11223344);
}

static void sim_resets_only_when_enabled(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(V512F));

	rig_fill(rig, 0, SZ_4K);
	rig_send(rig, WREN);
	rig_send(rig, SE, 0, 0, 0);
	rig_send(rig, 0x66);
	rig_send(rig, 0x00);
	rig_send(rig, 0x99);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), SR_WIP | SR_WEL);

	/* The aborted erase leaves neither the old data nor a blank sector. */
	rig_send(rig, 0x66);
	rig_send(rig, 0x99);
	ask(rig, 1, RDSR);
	expect_violation(rig, "too soon");
	KUNIT_EXPECT_FALSE(test, rig_blank(rig, 0, SZ_4K) || rig_holds_data(rig, 0, SZ_4K));
}

/* A sleep could last a whole tick. */
static void spin_us(unsigned int us)
{
	while (us--)
		udelay(1);
}

static void sim_starves_an_erase_that_is_suspended_too_often(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(V512F));
	int i;

	rig_set(rig, "time-percent", 10);
	rig_send(rig, WREN);
	rig_send(rig, SE, 0, 0, 0);
	for (i = 0; i < 100; i++) {
		rig_send(rig, 0x75);
		spin_us(40);
		KUNIT_ASSERT_EQ(test, ask(rig, 1, 0x2b), 0x08);
		rig_send(rig, 0x7a);
		spin_us(100);
	}

	rig_send(rig, 0x75);
	spin_us(40);
	ask(rig, 1, 0x03, 0, 0, 0);
	expect_violation(rig, "suspended operation");
}

/* Read with EBh over the plain SPI interface, where the mode byte is driven. */
static u32 quad_read(struct rig *rig, u32 mhz, u8 addr, u8 mode, u32 dummy_bytes)
{
	u8 *out = rig->back, *in = rig->back + 64;
	struct spi_transfer transfers[] = {
		{ .tx_buf = out, .len = 1 },
		{ .tx_buf = out + 1, .len = 3 + dummy_bytes, .tx_nbits = 4 },
		{ .rx_buf = in, .len = 4, .rx_nbits = 4 },
	};
	int skip = !!rig_get(rig, "enhance-opcode");

	memcpy(out, ((u8[]){ 0xeb, 0, 0, addr, mode, 0xff, 0xff, 0xff, 0xff }), 9);
	rig->spi->max_speed_hz = mhz * HZ_PER_MHZ;
	KUNIT_ASSERT_EQ(rig->test, spi_sync_transfer(rig->spi, transfers + skip, 3 - skip), 0);

	return in[0] << 24 | in[1] << 16 | in[2] << 8 | in[3];
}

static void sim_counts_clocks(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6435E));

	memcpy(rig->chip->array, "\x01\x23\x45\x67\x89", 5);
	quad_read(rig, 86, 0, 0xff, 3);
	expect_violation(rig, "QE=0");

	/* Dummy cycles that do not match DC shift the data. */
	rig_set(rig, "status", SR_QE);
	KUNIT_EXPECT_EQ(test, quad_read(rig, 86, 0, 0xff, 3), 0x01234567);
	KUNIT_EXPECT_EQ(test, quad_read(rig, 86, 0, 0xff, 4), 0x23456789);
	quad_read(rig, 87, 0, 0xff, 3);
	expect_violation(rig, "above its 86 MHz");
	rig_set(rig, "config", 0x80);
	KUNIT_EXPECT_EQ(test, quad_read(rig, 104, 0, 0xff, 3), 0xff012345);

	/* Mode bits that toggle make the next read go without an opcode. */
	quad_read(rig, 104, 0, 0xa5, 4);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "enhance-opcode"), 0xeb);
	KUNIT_EXPECT_EQ(test, quad_read(rig, 104, 1, 0xff, 4), 0x23456789);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "enhance-opcode"), 0);
}

static void sim_minds_the_mode_bits(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(V512F));
	struct spi_transfer transfers[] = {
		{ .tx_buf = rig->data, .len = 1 },
		{ .tx_buf = rig->data + 1, .len = 4, .tx_nbits = 2 },
		{ .rx_buf = rig->back, .len = 2, .rx_nbits = 2 },
	};

	memcpy(rig->data, "\xbb\x00\x00\x00\x9f", 5);
	KUNIT_ASSERT_EQ(test, spi_sync_transfer(rig->spi, transfers, 3), 0);
	expect_violation(rig, "toggle");

	transfers[1].len = 3;
	KUNIT_ASSERT_EQ(test, spi_sync_transfer(rig->spi, transfers, 3), 0);
	expect_violation(rig, "float");
}

/* Send EBh, or 4PP with @data, as a flash driver would. */
static int quad_op(struct rig *rig, u32 addr, const u8 *data)
{
	struct spi_mem_op read = SPI_MEM_OP(SPI_MEM_OP_CMD(READ4, 1), SPI_MEM_OP_ADDR(3, addr, 4),
					    SPI_MEM_OP_DUMMY(3, 4),
					    SPI_MEM_OP_DATA_IN(4, rig->back, 4));
	struct spi_mem_op program = SPI_MEM_OP(SPI_MEM_OP_CMD(PP4, 1), SPI_MEM_OP_ADDR(3, addr, 4),
					       SPI_MEM_OP_NO_DUMMY,
					       SPI_MEM_OP_DATA_OUT(4, data, 4));
	struct spi_mem mem = { .spi = rig->spi };

	rig_set(rig, "status", data ? SR_QE | SR_WEL : SR_QE);
	return spi_mem_exec_op(&mem, data ? &program : &read);
}

/* The address's last nibble and then the pull-ups make the mode bits 0Fh. */
static void sim_loses_a_command_to_floating_mode_bits(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(V512F));

	rig_set(rig, "floating-dummy", 1);
	KUNIT_ASSERT_EQ(test, quad_op(rig, 0x11, NULL), 0);
	expect_violation(rig, "float");
	KUNIT_EXPECT_EQ(test, rig_get(rig, "enhance-opcode"), 0);

	KUNIT_ASSERT_EQ(test, quad_op(rig, 0x10, NULL), 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "enhance-opcode"), READ4);
	rig_send(rig, ENSO);
	KUNIT_EXPECT_FALSE(test, rig_get(rig, "otp-mode"));
	KUNIT_EXPECT_EQ(test, rig_get(rig, "enhance-opcode"), 0);
	rig_excuse(rig, "EBh");
}

static void sim_programs_elsewhere_over_open_lines(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(V512F));

	rig_set(rig, "open-io2-io3", 1);
	memcpy(rig->data, "\x01\x23\x45\x67", 4);
	KUNIT_ASSERT_EQ(test, quad_op(rig, 0x1000, rig->data), 0);
	wait_until_idle(rig);
	KUNIT_EXPECT_TRUE(test, rig_blank(rig, 0x1000, 4));
	KUNIT_EXPECT_EQ(test, memcmp(rig->chip->array + 0xdccc, "\xcd\xef\xcd\xef", 4), 0);
}

static void sim_wraps_bursts(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(V512F));

	memcpy(rig->chip->array, "\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09", 10);
	rig_set(rig, "status", SR_QE);
	rig_send(rig, 0xc0, 0x00);
	KUNIT_EXPECT_EQ(test, quad_read(rig, 104, 6, 0xff, 3), 0x06070001);
	rig_send(rig, 0xc0, 0x10);
	KUNIT_EXPECT_EQ(test, quad_read(rig, 104, 6, 0xff, 3), 0x06070809);
}

static void sim_refuses_impossible_settings(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L1026E));

	KUNIT_EXPECT_EQ(test, mx25_sim_set(rig->sim, "status", SR_QE), -EINVAL);
	KUNIT_EXPECT_EQ(test, mx25_sim_set(rig->sim, "otp-mode", 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, mx25_sim_set(rig->sim, "qpi", 1), -EINVAL);
	KUNIT_EXPECT_EQ(test, mx25_sim_set(rig->sim, "solid-lock", 0), -EINVAL);
	KUNIT_EXPECT_EQ(test, mx25_sim_set(rig->sim, "wp", 2), -EINVAL);
	KUNIT_EXPECT_EQ(test, mx25_sim_set(rig->sim, "colour", 1), -ENOENT);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "status"), 0);
}

static const struct rig_board successors[] = {
	{ L6433F, QUAD }, { L6436F, QUAD }, { L6436F_08Q, QUAD }, { L12833F, QUAD },
	{ L12835F, QUAD },
};

static const struct rig_board dpb[] = { { PARTS_WITH(SIM_WRDPB), QUAD } };
static const struct rig_board large_f[] = { { L12833F, QUAD }, { L12835F, QUAD } };
static const struct rig_board qpi[] = { { PARTS_WITH(SIM_EQIO), QUAD } };

RIG_PARAM(successors, successors);
RIG_PARAM(dpb, dpb);
RIG_PARAM(qpi, qpi);
RIG_PARAM(large_f, large_f);

/* The DPB and SPB commands take four address bytes, of which the first is "don't care". */
enum { WRSPB = 0xe3, ESSPB = 0xe4 };

static u32 sfdp_dword(struct rig *rig, u32 addr)
{
	return swab32(ask(rig, 4, RDSFDP, addr >> 16, addr >> 8, addr, 0));
}

static const struct sfdp_sheet {
	const char *name;
	u32 revision;
	u32 density;
	u32 vendor_at;
	u32 vendor[3];
} sfdp_sheets[] = {
	{ L6433F, 0xff010100, 0x03ffffff, 0x60, { 0x26503600, 0x6477f99e, 0xffffcffe } },
	{ L6436F, 0xff010100, 0x03ffffff, 0x60, { 0x26503600, 0x6477f99e, 0xffffcb85 } },
	{ L6436F_08Q, 0xff010100, 0x03ffffff, 0x60, { 0x26503600, 0x6477f99e, 0xffffcffe } },
	{ L12833F, 0xff020106, 0x07ffffff, 0x110, { 0x27003600, 0x64c0f99d, 0xffffcb85 } },
	{ L12835F, 0xff010100, 0x07ffffff, 0x60, { 0x27003600, 0x64c0f99d, 0xffffcb85 } },
};

RIG_NAMED_PARAM(sfdp_sheet, sfdp_sheets);

static void sim_answers_a_successors_sfdp(struct kunit *test)
{
	const struct sfdp_sheet *sheet = test->param_value;
	struct rig *rig = rig_create(test, QUAD_BOARD(sheet->name));
	int i;

	KUNIT_EXPECT_EQ(test, sfdp_dword(rig, 0x04), sheet->revision);
	KUNIT_EXPECT_EQ(test, sfdp_dword(rig, 0x14), 0xff000000 | sheet->vendor_at);
	KUNIT_EXPECT_EQ(test, sfdp_dword(rig, 0x30), 0xfff120e5);
	KUNIT_EXPECT_EQ(test, sfdp_dword(rig, 0x34), sheet->density);
	for (i = 0; i < ARRAY_SIZE(sheet->vendor); i++)
		KUNIT_EXPECT_EQ(test, sfdp_dword(rig, sheet->vendor_at + 4 * i), sheet->vendor[i]);
}

static void sim_does_not_list_ordering_variants(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L6436F_08Q));

	KUNIT_EXPECT_NULL(test, mx25_sim_part_at(rig_part_index(L6436F_08Q)));
	KUNIT_EXPECT_STREQ(test, rig->compatible, "mxicy," L6436F);
	alter(rig, 0x68);
	expect_violation(rig, "not in the datasheet");
	KUNIT_EXPECT_EQ(test, rig_one_time_bits(rig), 0);
}

/* The size that each BP protects, in blocks. A negative one begins at the other end. */
static const struct bp_sheet {
	const char *name;
	s16 blocks[16];
} bp_sheets[] = {
	{ L6433F, { 0, 1, 2, 4, 8, 16, 32, 64, 128, 128, 128, 128, 128, 128, 128, 128 } },
	{ L6436F, { 0, 2, 4, 8, 16, 32, 64, 128, 128, -64, -96, -112, -120, -124, -126, 128 } },
	{ L6436F_08Q, { 0, 2, 4, 8, 16, 32, 64, 128, 128, -64, -96, -112, -120, -124, -126, 128 } },
	{ L12833F, { 0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 256, 256, 256, 256, 256, 256 } },
	{ L12835F, { 0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 256, 256, 256, 256, 256, 256 } },
};

RIG_NAMED_PARAM(bp_sheet, bp_sheets);

static void sim_protects_a_successors_ranges(struct kunit *test)
{
	const struct bp_sheet *sheet = test->param_value;
	struct rig *rig = rig_create(test, QUAD_BOARD(sheet->name));
	u32 tb, bp, len, start;

	for (tb = 0; tb < 2; tb++) {
		rig_set(rig, "config", tb ? CR_TB : 0);
		for (bp = 0; bp < 16; bp++) {
			len = abs(sheet->blocks[bp]) * SZ_64K;
			start = tb == (sheet->blocks[bp] < 0) ? rig->part->size - len : 0;
			rig_set(rig, "status", bp << 2);
			rig_expect_protected(rig, start, start + len);
		}
	}
}

/* DC and ODS are volatile, and a WRSR of one byte leaves them alone. */
static void sim_restores_the_configuration(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	bool large = rig->part->size == SZ_16M;
	u8 fresh = large ? 0x07 : 0x00;

	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDCR), fresh);
	alter(rig, WRSR, 0x00, 0xf9);
	alter(rig, WRSR, 0x00);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDCR), large ? 0xc9 : 0x49);

	rig_send(rig, 0x66);
	rig_send(rig, 0x99);
	fsleep(40);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDCR), CR_TB | fresh);

	alter(rig, WRSR, 0x00, 0x40);
	if (large)
		expect_violation(rig, "reserved output driver strength");
	rig_set(rig, "power", 0);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), CR_TB);
	rig_set(rig, "power", 1);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "config"), CR_TB | fresh);
}

static void sim_has_two_dc_bits(struct kunit *test)
{
	static const u32 fast_reads[] = { 0x0123, 0x048d, 0x0123, 0xc048 };
	static const u8 quad_dummy_bytes[] = { 3, 2, 4, 5 };
	static const u8 quad_mhz[][4] = { { 84, 66, 104, 120 }, { 84, 70, 104, 133 } };
	struct rig *rig = rig_create(test, test->param_value);
	const u8 *mhz = quad_mhz[!strcmp(rig->part->name, L12835F)];
	u32 dc;

	memcpy(rig->chip->array, "\x01\x23\x45\x67\x89", 5);
	rig_set(rig, "status", SR_QE);
	for (dc = 0; dc < 4; dc++) {
		rig_set(rig, "config", dc << 6 | 0x07);

		/* One dummy byte is two clocks too many with DC=1, and two too few with DC=3. */
		KUNIT_EXPECT_EQ(test, ask(rig, 2, FAST_READ, 0, 0, 0, 0), fast_reads[dc]);
		KUNIT_EXPECT_EQ(test, quad_read(rig, mhz[dc], 0, 0xff, quad_dummy_bytes[dc]),
				0x01234567);
		quad_read(rig, mhz[dc] + 1, 0, 0xff, quad_dummy_bytes[dc]);
		expect_violation(rig, "above its");
	}
}

static void sim_locks_a_successors_otp_rows(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	bool two_rows = strcmp(rig->part->name, L12835F);

	rig_set(rig, "security", SCUR_FACTORY);
	rig_send(rig, ENSO);
	alter(rig, PP, 0x00, 0x01, 0xff, 0x11);
	alter(rig, PP, 0x00, 0x02, 0x00, 0x22);
	KUNIT_EXPECT_EQ(test, ask(rig, 2, 0x03, 0x00, 0x01, 0xff), two_rows ? 0x11ff : 0xffff);

	rig_set(rig, "security", SCUR_LDSO);
	alter(rig, PP, 0x00, 0x00, 0x00, 0x33);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x03, 0x00, 0x00, 0x00), 0xff);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x2b), SCUR_LDSO | SCUR_P_FAIL);
}

static void suspend_an_erase(struct rig *rig)
{
	rig_send(rig, WREN);
	rig_send(rig, SE, 0, 0, 0);
	rig_send(rig, 0xb0);
	spin_us(rig->part->suspend_max_us);
	KUNIT_ASSERT_EQ(rig->test, ask(rig, 1, 0x2b), 0x08);
}

/* Only the 64-Mbit parts program in an erase suspend, and the MX25L6433F takes no SBL there. */
static void sim_limits_commands_in_a_suspend(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	suspend_an_erase(rig);
	alter(rig, PP, 0x00, 0x10, 0x00, 0x55);
	if (rig->part->size == SZ_16M)
		expect_violation(rig, "during a suspend");
	else
		KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x03, 0x00, 0x10, 0x00), 0x55);

	rig_send(rig, 0xc0, 0x10);
	if (!strcmp(rig->part->name, L6433F))
		expect_violation(rig, "during a suspend");

	rig_send(rig, 0x30);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), SR_WIP | SR_WEL);
}

static void sim_wants_time_between_resume_and_suspend(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L12835F));

	suspend_an_erase(rig);
	rig_send(rig, 0x30);
	spin_us(1000);
	rig_send(rig, 0x75);
	expect_violation(rig, "not in the datasheet");
	rig_send(rig, 0xb0);
	spin_us(20);

	rig_send(rig, 0x30);
	rig_send(rig, 0xb0);
	expect_violation(rig, "after a resume");
}

/* A reset ends deep power-down, and a block erase needs longer to recover than a sector's. */
static void sim_resets_the_large_successors(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	rig_set(rig, "asleep", 1);
	rig_send(rig, 0x66);
	rig_send(rig, 0x99);
	spin_us(40);
	KUNIT_EXPECT_EQ(test, ask(rig, 3, RDID), rig->part->id);

	rig_send(rig, WREN);
	rig_send(rig, BE, 0, 0, 0);
	rig_send(rig, 0x66);
	rig_send(rig, 0x99);
	spin_us(13000);
	ask(rig, 1, RDSR);
	expect_violation(rig, "too soon");
}

/* Send a command on four lines, and read one byte if it @answers. */
static u8 qpi_bytes(struct rig *rig, const u8 *counted, bool answers)
{
	struct spi_transfer transfers[] = {
		{ .tx_buf = rig->back, .len = *counted, .tx_nbits = 4 },
		{ .rx_buf = rig->back + 64, .len = 1, .rx_nbits = 4 },
	};

	memcpy(rig->back, counted + 1, *counted);
	KUNIT_ASSERT_EQ(rig->test, spi_sync_transfer(rig->spi, transfers, 1 + answers), 0);
	return rig->back[64];
}

#define qpi_send(rig, ...) qpi_bytes(rig, RIG_BYTES(__VA_ARGS__), false)
#define qpi_ask(rig, ...) qpi_bytes(rig, RIG_BYTES(__VA_ARGS__), true)

static void sim_is_deaf_to_one_line_in_qpi_mode(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x35), 0xff);
	expect_violation(rig, "ended after 16 clocks");
	rig_send(rig, 0x35);
	KUNIT_EXPECT_EQ(test, ask(rig, 3, RDID), 0xffffff);
	expect_violation(rig, "taken for FEh");
	rig_send(rig, 0xf5);
	expect_violation(rig, "taken for FFh");
	rig_send(rig, 0xff);
	rig_send(rig, 0xab);
	KUNIT_EXPECT_TRUE(test, rig_get(rig, "qpi"));

	/* Outside QPI mode, the two clocks of F5h are harmless. */
	qpi_send(rig, 0xf5);
	qpi_send(rig, 0xf5);
	KUNIT_EXPECT_EQ(test, ask(rig, 3, RDID), rig->part->id);

	rig_set(rig, "qpi", 1);
	rig_power_cycle(rig);
	KUNIT_EXPECT_FALSE(test, rig_get(rig, "qpi"));
}

/* QPI mode needs no QE, and ends hardware protection. */
static void sim_obeys_four_lines_in_qpi_mode(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);

	rig->spi->max_speed_hz = 50 * HZ_PER_MHZ;
	rig_set(rig, "status", SR_SRWD);
	rig_set(rig, "wp", 0);
	rig_set(rig, "qpi", 1);
	KUNIT_EXPECT_EQ(test, qpi_ask(rig, 0xaf), 0xc2);
	KUNIT_EXPECT_EQ(test, qpi_ask(rig, 0xab, 0, 0, 0), rig->part->electronic_id);
	qpi_ask(rig, RDID);
	expect_violation(rig, "in QPI mode");

	qpi_send(rig, WREN);
	qpi_send(rig, WRSR, 0x04);
	msleep(40);
	KUNIT_EXPECT_EQ(test, qpi_ask(rig, RDSR), 0x04);
	qpi_send(rig, WREN);
	qpi_send(rig, PP, 0x12, 0x34, 0x56, 0x5a);
	msleep(20);
	KUNIT_EXPECT_EQ(test, qpi_ask(rig, READ4, 0x12, 0x34, 0x56, 0xff, 0xff, 0xff), 0x5a);

	qpi_send(rig, 0x66);
	qpi_send(rig, 0x99);
	KUNIT_EXPECT_FALSE(test, rig_get(rig, "qpi"));
}

/* Where the first of four address bytes is spare, the chip must ignore it. */
static u8 top_byte(struct rig *rig, u32 addr)
{
	return rig->part->size > SZ_16M ? addr >> 24 : 0xa5;
}

static void sim_has_dynamic_protection_bits(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	u32 last = rig->part->size - SZ_4K;
	u8 low = top_byte(rig, 0), high = top_byte(rig, last);

	ask(rig, 1, RDDPB, low, 0x00, 0x00, 0x00);
	expect_violation(rig, "WPSEL=0");
	rig_set(rig, "security", SCUR_WPSEL);
	alter(rig, GBULK);

	rig_send(rig, WRDPB, low, 0x00, 0x00, 0x00, 0xff);
	expect_violation(rig, "without WREN");
	alter(rig, WRDPB, 0x00, 0x00, 0x00, 0xff);
	expect_violation(rig, "with 0 bytes");
	alter(rig, WRDPB, low, 0x00, 0x00, 0x00, 0x01);
	expect_violation(rig, "neither");

	alter(rig, WRDPB, low, 0x01, 0x23, 0x45, 0xff);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSR), 0);
	rig_expect_protected(rig, SZ_64K, SZ_128K);
	alter(rig, WRDPB, low, 0x01, 0xff, 0xff, 0x00);
	alter(rig, WRDPB, high, last >> 16, last >> 8, last, 0xff);
	rig_expect_protected(rig, last, last + SZ_4K);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDDPB, high, last >> 16, last >> 8, last), 0xff);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDDPB, high, last >> 16, (last >> 8) - 1, 0xff), 0x00);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 0);
}

/* An SPB outlasts the power, and protects its unit without showing in the DPB. */
static void sim_has_solid_protection_bits(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	u32 last = rig->part->size - SZ_4K;
	u8 low = top_byte(rig, 0), high = top_byte(rig, last);

	rig_set(rig, "security", SCUR_WPSEL);
	rig_set(rig, "solid-lock", 0x2abcd);
	rig_power_cycle(rig);
	fsleep(800);
	alter(rig, GBULK);
	rig_expect_protected(rig, 0x20000, 0x30000);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSPB, low, 0x02, 0x00, 0x00), 0xff);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSPB, low, 0x03, 0x00, 0x00), 0x00);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDDPB, low, 0x02, 0x00, 0x00), 0x00);

	alter(rig, ESSPB);
	alter(rig, WRSPB, high, last >> 16, last >> 8, last);
	rig_expect_protected(rig, last, last + SZ_4K);
	KUNIT_EXPECT_EQ(test, rig->chip->spb[rig->chip->spb_size - 1], 0xff);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 2);
}

/* The larger parts skip each block that has a locked sector. The MX25L6436F refuses. */
static void sim_erases_a_chip_with_locks(struct kunit *test)
{
	struct rig *rig = rig_create(test, test->param_value);
	bool skips = rig->part->size >= SZ_16M;

	rig_set(rig, "time-percent", 1);
	rig_set(rig, "security", SCUR_WPSEL);
	rig_set(rig, "solid-lock", SZ_4K);
	rig_fill(rig, 0, SZ_128K);
	alter(rig, GBULK);
	alter(rig, CE);
	KUNIT_EXPECT_TRUE(test, rig_holds_data(rig, 0, SZ_64K));
	KUNIT_EXPECT_EQ(test, rig_blank(rig, SZ_64K, SZ_64K), skips);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0x2b), SCUR_WPSEL | (skips ? 0 : SCUR_E_FAIL));
}

static void sim_counts_writes_of_other_registers(struct kunit *test)
{
	struct rig *rig = rig_create(test, QUAD_BOARD(L12835F));

	/* The fast boot register and the lock register. */
	rig_set(rig, "security", SCUR_WPSEL);
	alter(rig, 0x17, 0, 0, 0, 0);
	alter(rig, 0x18);
	alter(rig, 0x2c, 0xfd, 0xff);
	KUNIT_EXPECT_EQ(test, rig_get(rig, "register-writes"), 3);
	rig_send(rig, 0x28, 1, 2, 3, 4, 5, 6, 7, 8);
	expect_violation(rig, "28h is not simulated");

	/* SPBLK freezes the SPBs until the next reset. */
	alter(rig, 0xa6);
	alter(rig, WRSPB, 0xa5, 0x00, 0x00, 0x00);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0xa7), 0x00);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, RDSPB, 0xa5, 0x00, 0x00, 0x00), 0x00);
	rig_power_cycle(rig);
	fsleep(800);
	KUNIT_EXPECT_EQ(test, ask(rig, 1, 0xa7), 0x01);
}

static struct kunit_case simulator_cases[] = {
	KUNIT_CASE_PARAM(sim_row_agrees_with_the_datasheet, datasheet_gen_params),
	KUNIT_CASE_PARAM(sim_answers_its_ids, all_gen_params),
	KUNIT_CASE_PARAM(sim_counts_violations, all_gen_params),
	KUNIT_CASE_PARAM(sim_sleeps_and_wakes, all_gen_params),
	KUNIT_CASE_PARAM(sim_programs_like_nor, all_gen_params),
	KUNIT_CASE_PARAM(sim_ignores_protected_writes, all_gen_params),
	KUNIT_CASE(sim_is_busy_for_a_moment_when_it_refuses),
	KUNIT_CASE(sim_keeps_or_clears_wel_when_frozen),
	KUNIT_CASE_PARAM(sim_changes_more_with_wpsel, wpsel_gen_params),
	KUNIT_CASE(sim_clears_wel_late),
	KUNIT_CASE(sim_keeps_one_time_bits),
	KUNIT_CASE(sim_has_the_parts_quirks),
	KUNIT_CASE(sim_programs_continuously),
	KUNIT_CASE(sim_resets_only_when_enabled),
	KUNIT_CASE(sim_starves_an_erase_that_is_suspended_too_often),
	KUNIT_CASE(sim_counts_clocks),
	KUNIT_CASE(sim_minds_the_mode_bits),
	KUNIT_CASE(sim_loses_a_command_to_floating_mode_bits),
	KUNIT_CASE(sim_programs_elsewhere_over_open_lines),
	KUNIT_CASE(sim_wraps_bursts),
	KUNIT_CASE(sim_refuses_impossible_settings),
	KUNIT_CASE_PARAM(sim_answers_a_successors_sfdp, sfdp_sheet_gen_params),
	KUNIT_CASE(sim_does_not_list_ordering_variants),
	KUNIT_CASE_PARAM(sim_protects_a_successors_ranges, bp_sheet_gen_params),
	KUNIT_CASE_PARAM(sim_restores_the_configuration, successors_gen_params),
	KUNIT_CASE_PARAM(sim_has_two_dc_bits, large_f_gen_params),
	KUNIT_CASE_PARAM(sim_locks_a_successors_otp_rows, successors_gen_params),
	KUNIT_CASE_PARAM(sim_limits_commands_in_a_suspend, successors_gen_params),
	KUNIT_CASE(sim_wants_time_between_resume_and_suspend),
	KUNIT_CASE_PARAM(sim_resets_the_large_successors, qpi_gen_params),
	KUNIT_CASE_PARAM(sim_is_deaf_to_one_line_in_qpi_mode, qpi_gen_params),
	KUNIT_CASE_PARAM(sim_obeys_four_lines_in_qpi_mode, qpi_gen_params),
	KUNIT_CASE_PARAM(sim_has_dynamic_protection_bits, dpb_gen_params),
	KUNIT_CASE_PARAM(sim_has_solid_protection_bits, dpb_gen_params),
	KUNIT_CASE_PARAM(sim_erases_a_chip_with_locks, dpb_gen_params),
	KUNIT_CASE(sim_counts_writes_of_other_registers),
	{}
};

RIG_SUITE("simulator", simulator_cases);

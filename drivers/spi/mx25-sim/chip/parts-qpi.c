// SPDX-License-Identifier: GPL-2.0
/* The datasheets' tables of the parts that have a QPI mode. */

#include "parts.h"

static const struct sim_blocks top_of_256[16] = {
	NONE, { 255, 255 }, { 254, 255 }, { 252, 255 }, { 248, 255 }, { 240, 255 }, { 224, 255 },
	{ 192, 255 }, { 128, 255 }, [9 ... 15] = { 0, 255 },
};

static const struct sim_blocks bottom_of_256[16] = {
	NONE, { 0, 0 }, { 0, 1 }, { 0, 3 }, { 0, 7 }, { 0, 15 }, { 0, 31 }, { 0, 63 }, { 0, 127 },
	[9 ... 15] = { 0, 255 },
};

static const struct sim_blocks top_of_512[16] = {
	NONE, { 511, 511 }, { 510, 511 }, { 508, 511 }, { 504, 511 }, { 496, 511 }, { 480, 511 },
	{ 448, 511 }, { 384, 511 }, { 256, 511 }, [10 ... 15] = { 0, 511 },
};

static const struct sim_blocks bottom_of_512[16] = {
	NONE, { 0, 0 }, { 0, 1 }, { 0, 3 }, { 0, 7 }, { 0, 15 }, { 0, 31 }, { 0, 63 }, { 0, 127 },
	{ 0, 255 }, [10 ... 15] = { 0, 511 },
};

static const struct sim_command qpi_commands[] = {
	{ 0x03, SIM_READ, { 50 } },
	{ 0x0b, SIM_READ, { 104, 104, 104, 133 }, { 8, 6, 8, 10 } },
	{ 0x3b, SIM_DREAD, { 104, 104, 104, 133 }, { 8, 6, 8, 10 } },
	{ 0xbb, SIM_2READ, { 84, 104, 104, 133 }, { 4, 6, 8, 10 }, .except = SIM_MODE_BITS },
	{ 0x6b, SIM_QREAD, { 104, 84, 104, 133 }, { 8, 6, 8, 10 } },
	{ 0xeb, SIM_4READ, { 84, 70, 104, 133 }, { 6, 4, 8, 10 }, .also = SIM_IN_QPI },
	{ 0x5a, SIM_RDSFDP, { FC }, { 8 }, .also = SIM_IN_QPI },
	{ 0x02, SIM_PP, { FC }, .also = SIM_IN_QPI, .except = SIM_IN_ERASE_SUSPEND },
	{ 0x38, SIM_4PP, { FC }, .except = SIM_IN_ERASE_SUSPEND },
	{ 0x52, SIM_BE32K, { FC }, .also = SIM_IN_QPI },
	{ 0xaf, SIM_QPIID, { FC }, .also = SIM_IN_QPI },
	{ 0x06, SIM_WREN, { FC }, .also = SIM_IN_QPI | SIM_IN_SUSPEND },
	{ 0x66, SIM_RSTEN, { FC }, .also = SIM_IN_QPI | SIM_WHILE_ASLEEP },
	{ 0x99, SIM_RST, { FC }, .also = SIM_IN_QPI | SIM_WHILE_ASLEEP },
	{ 0xb0, SIM_SUSPEND, { FC }, .also = SIM_IN_QPI | SIM_IN_SUSPEND },
	{ 0x30, SIM_RESUME, { FC }, .also = SIM_IN_QPI },
	{ 0xc0, SIM_SBL, { FC }, .also = SIM_IN_QPI },
	{ 0x35, SIM_EQIO, { FC } },
	{ 0xf5, SIM_RSTQIO, { FC }, .also = SIM_IN_QPI },
	{}
};

static const struct sim_command lock_commands[] = {
	{ 0x68, SIM_SET_WPSEL, { FC }, .also = SIM_IN_QPI },
	{ 0x7e, SIM_GBLK, { FC }, .also = SIM_IN_QPI },
	{ 0x98, SIM_GBULK, { FC }, .also = SIM_IN_QPI },
	{ 0xe1, SIM_WRDPB, { FC } },
	{ 0xe0, SIM_RDDPB, { FC } },
	{ 0xe3, SIM_WRSPB, { FC } },
	{ 0xe4, SIM_ESSPB, { FC } },
	{ 0xe2, SIM_RDSPB, { FC } },
	{ 0x2c, SIM_WRLR, { FC } },
	{ 0x2d, SIM_RDLR, { FC } },
	{}
};

static const struct sim_command spb_lock_commands[] = {
	{ 0xa6, SIM_SPBLK, { FC } },
	{ 0xa7, SIM_RDSPBLK, { FC } },
	{}
};

static const struct sim_command fast_boot_commands[] = {
	{ 0x17, SIM_WRFBR, { FC } },
	{ 0x18, SIM_ESFBR, { FC } },
	{ 0x16, SIM_RDFBR, { FC } },
	{}
};

/* The four-byte opcodes themselves are in parts.c. */
static const struct sim_command four_byte_commands[] = {
	{ 0xb7, SIM_EN4B, { FC }, .also = SIM_IN_QPI },
	{ 0xe9, SIM_EX4B, { FC }, .also = SIM_IN_QPI },
	{ 0xc5, SIM_WREAR, { FC }, .also = SIM_IN_QPI },
	{ 0xc8, SIM_RDEAR, { FC }, .also = SIM_IN_QPI },
	{}
};

/* From 3 V up, 4READ reaches 133 MHz with DC=3. */
static const struct sim_command mx25l12833f_commands[] = {
	{ 0xeb, SIM_4READ, { 84, 66, 104, 120 }, { 6, 4, 8, 10 }, .also = SIM_IN_QPI },
	{ 0x5a, SIM_RDSFDP, { FC }, { 8 } },
	{ 0xb0, SIM_SUSPEND, { FC }, .also = SIM_IN_QPI | SIM_IN_SUSPEND },
	{ 0x75, SIM_SUSPEND, { FC }, .also = SIM_IN_QPI | SIM_IN_SUSPEND },
	{ 0x30, SIM_RESUME, { FC }, .also = SIM_IN_QPI },
	{ 0x7a, SIM_RESUME, { FC }, .also = SIM_IN_QPI },
	{}
};

static const struct sim_command mx25l12845g_commands[] = {
	{ 0x03, SIM_READ, { 50 } },
	{ 0x0b, SIM_READ, { FC }, { 8 } },
	{ 0x3b, SIM_DREAD, { FC }, { 8 } },
	{ 0xbb, SIM_2READ, { 80, FC, 80, FC }, { 4, 8, 4, 8 }, .except = SIM_MODE_BITS },
	{ 0x6b, SIM_QREAD, { FC }, { 8 } },
	{ 0xeb, SIM_4READ, { 80, 54, 84, FC }, { 6, 4, 8, 10 }, .also = SIM_IN_QPI },
	{ 0x68, SIM_SET_WPSEL, { FC } },
	{ 0x7e, SIM_GBLK, { FC } },
	{ 0x98, SIM_GBULK, { FC } },
	{}
};

/* Only one ordering variant takes DC=3, and then reads at 133 MHz. */
static const struct sim_command mx25u25635f_commands[] = {
	{ 0x03, SIM_READ, { 55 } },
	{ 0x0b, SIM_READ, { FC }, { 8, 6, 8, 10 } },
	{ 0x3b, SIM_DREAD, { FC }, { 8, 6, 8, 10 } },
	{ 0xbb, SIM_2READ, { 84, FC, FC, FC }, { 4, 6, 8, 10 }, .except = SIM_MODE_BITS },
	{ 0x6b, SIM_QREAD, { FC, 84, FC, FC }, { 8, 6, 8, 10 } },
	{ 0xeb, SIM_4READ, { 84, 70, FC, FC }, { 6, 4, 8, 10 }, .also = SIM_IN_QPI },
	{ 0x02, SIM_PP, { FC }, .also = SIM_IN_QPI },
	{ 0x38, SIM_4PP, { FC } },
	{}
};

/*
 * The MX25L12833F's datasheet prints no SFDP. These are the values that Macronix has read
 * from a chip and posted to the linux-mtd list. The MX25L12845G has the same header.
 */
static const u8 jesd216b_header[] = {
	0x53, 0x46, 0x44, 0x50, 0x06, 0x01, 0x02, 0xff,
	0x00, 0x06, 0x01, 0x10, 0x30, 0x00, 0x00, 0xff,
	0xc2, 0x00, 0x01, 0x04, 0x10, 0x01, 0x00, 0xff,
	0x84, 0x00, 0x01, 0x02, 0xc0, 0x00, 0x00, 0xff,
};

static const u8 jesd216b_4byte[] = {
	0x00, 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

static const u8 mx25l12833f_basic[] = {
	0xe5, 0x20, 0xf1, 0xff, 0xff, 0xff, 0xff, 0x07,
	0x44, 0xeb, 0x08, 0x6b, 0x08, 0x3b, 0x04, 0xbb,
	0xfe, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x44, 0xeb, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff, 0x82, 0x41, 0xbd, 0x00,
	0x81, 0xe5, 0x7b, 0xc6, 0x44, 0x03, 0x67, 0x38,
	0x30, 0xb0, 0x30, 0xb0, 0xf7, 0xbd, 0xd5, 0x5c,
	0x4a, 0xbe, 0x29, 0xff, 0xe1, 0xd0, 0xff, 0xff,
};

static const u8 mx25l12845g_basic[] = {
	0xe5, 0x20, 0xf9, 0xff, 0xff, 0xff, 0xff, 0x07,
	0x44, 0xeb, 0x08, 0x6b, 0x08, 0x3b, 0x04, 0xbb,
	0xfe, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x44, 0xeb, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff, 0xd6, 0x59, 0xdd, 0x00,
	0x82, 0x9f, 0x03, 0xcd, 0x44, 0x03, 0x67, 0x38,
	0x30, 0xb0, 0x30, 0xb0, 0xf7, 0xbd, 0xd5, 0x5c,
	0x4a, 0xbe, 0x29, 0xff, 0xf0, 0xd0, 0xff, 0xff,
};

static const u8 mx25l12835f_basic[] = {
	0xe5, 0x20, 0xf1, 0xff, 0xff, 0xff, 0xff, 0x07,
	0x44, 0xeb, 0x08, 0x6b, 0x08, 0x3b, 0x04, 0xbb,
	0xfe, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x44, 0xeb, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff,
};

static const u8 mx25x25635f_basic[] = {
	0xe5, 0x20, 0xf3, 0xff, 0xff, 0xff, 0xff, 0x0f,
	0x44, 0xeb, 0x08, 0x6b, 0x08, 0x3b, 0x04, 0xbb,
	0xfe, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x44, 0xeb, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff,
};

static const u8 mx25l_vendor[] = {
	0x00, 0x36, 0x00, 0x27, 0x9d, 0xf9, 0xc0, 0x64,
	0x85, 0xcb, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

static const u8 mx25u25635f_vendor[] = {
	0x00, 0x20, 0x50, 0x16, 0x9d, 0xf9, 0xc0, 0x64,
	0xfe, 0xcf, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

static const struct sim_reset_recovery recovery = {
	.idle_us = 40,
	.program_us = 310,
	.sector_erase_us = 12000,
	.block_erase_us = 25000,
	.chip_erase_us = 100000,
	.register_us = 40000,
};

/* No time is given for WRSCUR, so it gets the MX25L6436F's. */
#define QPI_SERIES(...)									\
	.commands = { __VA_ARGS__, qpi_commands, sim_config_commands, sim_otp_commands,	\
		      sim_basic_commands },						\
	.reset_recovery = &recovery, .status_bits = 0xfc, .dc_bit = 0xc0,		\
	.rdcr_while_busy = true, .chip_erase_skips_locked = true,			\
	.write_status_us = 20000, .write_security_us = 500, .power_down_us = 10

#define F_DRIVE_STRENGTH .ods_bits = 0x07, .reserved_ods = BIT(0) | BIT(4), .power_on_config = 0x07

#define WITH_128_MBIT									\
	.id = 0xc22018, .electronic_id = 0x17, .size = 16777216, .security_bits = 0xe3,	\
	.protected = { top_of_256, bottom_of_256 }, .sfdp_vendor = mx25l_vendor,	\
	.wake_ns = 30000

#define WITH_256_MBIT									\
	.size = 33554432, .otp_size = 512, .protected = { top_of_512, bottom_of_512 },	\
	.sfdp_header = sim_jesd216_header, .sfdp_basic = mx25x25635f_basic,		\
	.config_bits = 0xef, .suspend_max_us = 20, F_DRIVE_STRENGTH

const struct mx25_sim_part sim_qpi_parts[] = {
	{
		.name = "mx25l12833f", .sibling = true, WITH_128_MBIT, F_DRIVE_STRENGTH,
		QPI_SERIES(mx25l12833f_commands, lock_commands),
		.max_mhz = 133, .otp_size = 1024, .config_bits = 0xcf,
		.sfdp_header = jesd216b_header, .sfdp_basic = mx25l12833f_basic,
		.sfdp_4byte = jesd216b_4byte,
		.byte_program_us = 16, .page_program_us = 330, .page_program_max_us = 1200,
		.sector_erase_us = 25000, .sector_erase_max_us = 120000,
		.block32_erase_us = 140000, .block_erase_us = 250000,
		.chip_erase_us = 26000000, .chip_erase_max_us = 60000000,
		.power_up_us = 800, .suspend_max_us = 25,
		/* The AC table says 300, but the text on resume demands this. */
		.resume_to_suspend_min_ns = 1000000,
		.program_progress_us = 100, .erase_progress_us = 400,
	},
	{
		.name = "mx25l12835f", WITH_128_MBIT, F_DRIVE_STRENGTH,
		QPI_SERIES(lock_commands, spb_lock_commands, fast_boot_commands),
		.max_mhz = 133, .otp_size = 512, .config_bits = 0xcf,
		.sfdp_header = sim_jesd216_header, .sfdp_basic = mx25l12835f_basic,
		.refusal_sets_no_e_fail = true,
		.byte_program_us = 12, .page_program_us = 600, .page_program_max_us = 3000,
		.sector_erase_us = 43000, .sector_erase_max_us = 200000,
		.block32_erase_us = 190000, .block_erase_us = 340000,
		.chip_erase_us = 72000000, .chip_erase_max_us = 160000000,
		.power_up_us = 800, .suspend_max_us = 20, .resume_to_suspend_min_ns = 1000000,
		.program_progress_us = 1000, .erase_progress_us = 1000,
	},
	{
		.name = "mx25l12845g", .sibling = true, WITH_128_MBIT,
		QPI_SERIES(mx25l12845g_commands, lock_commands),
		.max_mhz = 120, .otp_size = 512, .config_bits = 0xdb, .ods_bits = 0x03,
		.sfdp_header = jesd216b_header, .sfdp_basic = mx25l12845g_basic,
		.sfdp_4byte = jesd216b_4byte,
		.byte_program_us = 15, .page_program_us = 250, .page_program_max_us = 750,
		.sector_erase_us = 30000, .sector_erase_max_us = 400000,
		.block32_erase_us = 180000, .block_erase_us = 380000,
		.chip_erase_us = 55000000, .chip_erase_max_us = 100000000,
		.power_up_us = 1200, .suspend_max_us = 25, .resume_to_suspend_min_ns = 300,
		.program_progress_us = 100, .erase_progress_us = 400,
	},
	{
		.name = "mx25l25635f", WITH_256_MBIT,
		QPI_SERIES(lock_commands, spb_lock_commands, fast_boot_commands,
			   four_byte_commands),
		.id = 0xc22019, .electronic_id = 0x18, .max_mhz = 133,
		.sfdp_vendor = mx25l_vendor, .security_bits = 0xe3,
		.refusal_sets_no_e_fail = true, .suspend_bars_four_bytes = true,
		.byte_program_us = 16, .page_program_us = 500, .page_program_max_us = 1500,
		.sector_erase_us = 30000, .sector_erase_max_us = 120000,
		.block32_erase_us = 150000, .block_erase_us = 280000,
		.chip_erase_us = 110000000, .chip_erase_max_us = 150000000,
		.power_up_us = 800, .wake_ns = 30000, .resume_to_suspend_min_ns = 1000000,
		.program_progress_us = 1000, .erase_progress_us = 1000,
	},
	{
		.name = "mx25u25635f", .sibling = true, WITH_256_MBIT,
		QPI_SERIES(mx25u25635f_commands, fast_boot_commands, four_byte_commands),
		.id = 0xc22539, .electronic_id = 0x39, .max_mhz = 108,
		.sfdp_vendor = mx25u25635f_vendor, .security_bits = 0x63,
		.byte_program_us = 12, .page_program_us = 1000, .page_program_max_us = 3000,
		.sector_erase_us = 45000, .sector_erase_max_us = 200000,
		.block32_erase_us = 200000, .block_erase_us = 400000,
		.chip_erase_us = 200000000, .chip_erase_max_us = 320000000,
		.power_up_us = 1500, .wake_ns = 10000, .resume_to_suspend_min_ns = 850,
		.program_progress_us = 100, .erase_progress_us = 200,
	},
	{}
};

// SPDX-License-Identifier: GPL-2.0
/*
 * The datasheets' tables, row by row. They are spelled out rather than
 * computed, so that a mistake in the driver's arithmetic cannot recur here.
 * Times are typical, or half the maximum where no typical time is given.
 */

#include "chip.h"

#define NONE { 0, -1 }

/* MX25L3255E, TB=0 */
static const struct sim_blocks mx25l3255e_top[16] = {
	[0] = NONE,
	[1] = { 63, 63 },
	[2] = { 62, 63 },
	[3] = { 60, 63 },
	[4] = { 56, 63 },
	[5] = { 48, 63 },
	[6] = { 32, 63 },
	[7] = { 0, 63 },
	[8] = { 0, 63 },
	[9] = { 0, 63 },
	[10] = { 0, 63 },
	[11] = { 0, 63 },
	[12] = { 0, 63 },
	[13] = { 0, 63 },
	[14] = { 0, 63 },
	[15] = { 0, 63 },
};

/* MX25L3255E, TB=1 */
static const struct sim_blocks mx25l3255e_bottom[16] = {
	[0] = NONE,
	[1] = { 0, 0 },
	[2] = { 0, 1 },
	[3] = { 0, 3 },
	[4] = { 0, 7 },
	[5] = { 0, 15 },
	[6] = { 0, 31 },
	[7] = { 0, 63 },
	[8] = { 0, 63 },
	[9] = { 0, 63 },
	[10] = { 0, 63 },
	[11] = { 0, 63 },
	[12] = { 0, 63 },
	[13] = { 0, 63 },
	[14] = { 0, 63 },
	[15] = { 0, 63 },
};

/* MX25L6435E, TB=0 */
static const struct sim_blocks mx25l6435e_top[16] = {
	[0] = NONE,
	[1] = { 127, 127 },
	[2] = { 126, 127 },
	[3] = { 124, 127 },
	[4] = { 120, 127 },
	[5] = { 112, 127 },
	[6] = { 96, 127 },
	[7] = { 64, 127 },
	[8] = { 0, 127 },
	[9] = { 0, 127 },
	[10] = { 0, 127 },
	[11] = { 0, 127 },
	[12] = { 0, 127 },
	[13] = { 0, 127 },
	[14] = { 0, 127 },
	[15] = { 0, 127 },
};

/* MX25L6435E, TB=1 */
static const struct sim_blocks mx25l6435e_bottom[16] = {
	[0] = NONE,
	[1] = { 0, 0 },
	[2] = { 0, 1 },
	[3] = { 0, 3 },
	[4] = { 0, 7 },
	[5] = { 0, 15 },
	[6] = { 0, 31 },
	[7] = { 0, 63 },
	[8] = { 0, 127 },
	[9] = { 0, 127 },
	[10] = { 0, 127 },
	[11] = { 0, 127 },
	[12] = { 0, 127 },
	[13] = { 0, 127 },
	[14] = { 0, 127 },
	[15] = { 0, 127 },
};

/* MX25L12836E */
static const struct sim_blocks mx25l12836e_top[16] = {
	[0] = NONE,
	[1] = { 254, 255 },
	[2] = { 252, 255 },
	[3] = { 248, 255 },
	[4] = { 240, 255 },
	[5] = { 224, 255 },
	[6] = { 192, 255 },
	[7] = { 128, 255 },
	[8] = { 0, 255 },
	[9] = { 0, 255 },
	[10] = { 0, 255 },
	[11] = { 0, 255 },
	[12] = { 0, 255 },
	[13] = { 0, 255 },
	[14] = { 0, 255 },
	[15] = { 0, 255 },
};

/* MX25L1026E, which has two BP bits */
static const struct sim_blocks mx25l1026e_top[16] = {
	[0] = NONE,
	[1] = { 1, 1 },
	[2] = { 0, 1 },
	[3] = { 0, 1 },
};

/* MX25V512F, with either TB */
static const struct sim_blocks mx25v512f_any[16] = {
	[0] = NONE,
	[1] = { 0, 0 },
	[2] = { 0, 0 },
	[3] = { 0, 0 },
	[4] = { 0, 0 },
	[5] = { 0, 0 },
	[6] = { 0, 0 },
	[7] = { 0, 0 },
	[8] = { 0, 0 },
	[9] = { 0, 0 },
	[10] = { 0, 0 },
	[11] = { 0, 0 },
	[12] = { 0, 0 },
	[13] = { 0, 0 },
	[14] = { 0, 0 },
	[15] = { 0, 0 },
};

static const struct sim_command mx25l3255e_commands[] = {
	{ 0x03, SIM_READ, { 50 } },
	{ 0x0b, SIM_READ, { 104 }, { 8 } },
	{ 0x3b, SIM_DREAD, { 86 }, { 8 } },
	{ 0xbb, SIM_2READ, { 86 }, { 4 } },
	{ 0x6b, SIM_QREAD, { 86 }, { 8 } },
	{ 0xeb, SIM_4READ, { 86, 104 }, { 6, 8 } },
	{ 0xe7, SIM_4READ, { 54 }, { 4 } },
	{ 0x5a, SIM_RDSFDP, { 104 }, { 8 } },
	{ 0x38, SIM_4PP, { 86 } },
	{ 0x9f, SIM_RDID, { 104 } },
	{ 0xab, SIM_RES, { 104 } },
	{ 0x90, SIM_REMS, { 104 } },
	{ 0x05, SIM_RDSR, { 104 } },
	{ 0x06, SIM_WREN, { 104 } },
	{ 0x04, SIM_WRDI, { 104 } },
	{ 0x01, SIM_WRSR, { 104 } },
	{ 0x02, SIM_PP, { 104 } },
	{ 0x20, SIM_SE, { 104 } },
	{ 0xd8, SIM_BE, { 104 } },
	{ 0x60, SIM_CE, { 104 } },
	{ 0xc7, SIM_CE, { 104 } },
	{ 0xb9, SIM_DP, { 104 } },
	{ 0x52, SIM_BE32K, { 104 } },
	{ 0xb1, SIM_ENSO, { 104 } },
	{ 0xc1, SIM_EXSO, { 104 } },
	{ 0x2b, SIM_RDSCUR, { 104 } },
	{ 0x2f, SIM_WRSCUR, { 104 } },
	{ 0xef, SIM_REMS, { 104 } },
	{ 0xdf, SIM_REMS, { 104 } },
	{ 0xad, SIM_CONTINUOUS, { 104 } },
	{ 0x68, SIM_SET_WPSEL, { 104 } },
	{ 0x36, SIM_SBLK, { 104 } },
	{ 0x39, SIM_SBULK, { 104 } },
	{ 0x3c, SIM_RDBLOCK, { 104 } },
	{ 0x7e, SIM_GBLK, { 104 } },
	{ 0x98, SIM_GBULK, { 104 } },
	{ 0x15, SIM_RDCR, { 104 } },
	{ 0x00, SIM_NOP, { 104 } },
	{ 0x66, SIM_RSTEN, { 104 } },
	{ 0x99, SIM_RST, { 104 } },
	{ 0x70, SIM_ESRY, { 104 } },
	{ 0x80, SIM_DSRY, { 104 } },
	{ 0xa3, SIM_HPM, { 104 } },
	{}
};

static const struct sim_command mx25l6435e_commands[] = {
	{ 0x03, SIM_READ, { 50 } },
	{ 0x0b, SIM_READ, { 104 }, { 8 } },
	{ 0x3b, SIM_DREAD, { 70 }, { 8 } },
	{ 0xbb, SIM_2READ, { 86 }, { 4 } },
	{ 0x6b, SIM_QREAD, { 70 }, { 8 } },
	{ 0xeb, SIM_4READ, { 86, 104 }, { 6, 8 } },
	{ 0xe7, SIM_4READ, { 54 }, { 4 } },
	{ 0x5a, SIM_RDSFDP, { 104 }, { 8 } },
	{ 0x38, SIM_4PP, { 86 } },
	{ 0x9f, SIM_RDID, { 104 } },
	{ 0xab, SIM_RES, { 104 } },
	{ 0x90, SIM_REMS, { 104 } },
	{ 0x05, SIM_RDSR, { 104 } },
	{ 0x06, SIM_WREN, { 104 } },
	{ 0x04, SIM_WRDI, { 104 } },
	{ 0x01, SIM_WRSR, { 104 } },
	{ 0x02, SIM_PP, { 104 } },
	{ 0x20, SIM_SE, { 104 } },
	{ 0xd8, SIM_BE, { 104 } },
	{ 0x60, SIM_CE, { 104 } },
	{ 0xc7, SIM_CE, { 104 } },
	{ 0xb9, SIM_DP, { 104 } },
	{ 0x52, SIM_BE32K, { 104 } },
	{ 0xb1, SIM_ENSO, { 104 } },
	{ 0xc1, SIM_EXSO, { 104 } },
	{ 0x2b, SIM_RDSCUR, { 104 } },
	{ 0x2f, SIM_WRSCUR, { 104 } },
	{ 0xef, SIM_REMS, { 104 } },
	{ 0xdf, SIM_REMS, { 104 } },
	{ 0xad, SIM_CONTINUOUS, { 104 } },
	{ 0x68, SIM_SET_WPSEL, { 104 } },
	{ 0x36, SIM_SBLK, { 104 } },
	{ 0x39, SIM_SBULK, { 104 } },
	{ 0x3c, SIM_RDBLOCK, { 104 } },
	{ 0x7e, SIM_GBLK, { 104 } },
	{ 0x98, SIM_GBULK, { 104 } },
	{ 0x15, SIM_RDCR, { 104 } },
	{ 0x00, SIM_NOP, { 104 } },
	{ 0x66, SIM_RSTEN, { 104 } },
	{ 0x99, SIM_RST, { 104 } },
	{ 0x70, SIM_ESRY, { 104 } },
	{ 0x80, SIM_DSRY, { 104 } },
	{}
};

static const struct sim_command mx25l12836e_commands[] = {
	{ 0x03, SIM_READ, { 50 } },
	{ 0x0b, SIM_READ, { 104 }, { 8 } },
	{ 0x3b, SIM_DREAD, { 70 }, { 8 } },
	{ 0x6b, SIM_QREAD, { 70 }, { 8 } },
	{ 0x5a, SIM_RDSFDP, { 104 }, { 8 } },
	{ 0x38, SIM_4PP, { 20 } },
	{ 0x9f, SIM_RDID, { 104 } },
	{ 0xab, SIM_RES, { 104 } },
	{ 0x90, SIM_REMS, { 104 } },
	{ 0x05, SIM_RDSR, { 104 } },
	{ 0x06, SIM_WREN, { 104 } },
	{ 0x04, SIM_WRDI, { 104 } },
	{ 0x01, SIM_WRSR, { 104 } },
	{ 0x02, SIM_PP, { 104 } },
	{ 0x20, SIM_SE, { 104 } },
	{ 0xd8, SIM_BE, { 104 } },
	{ 0x60, SIM_CE, { 104 } },
	{ 0xc7, SIM_CE, { 104 } },
	{ 0xb9, SIM_DP, { 104 } },
	{ 0x52, SIM_BE32K, { 104 } },
	{ 0xb1, SIM_ENSO, { 104 } },
	{ 0xc1, SIM_EXSO, { 104 } },
	{ 0x2b, SIM_RDSCUR, { 104 } },
	{ 0x2f, SIM_WRSCUR, { 104 } },
	{ 0xef, SIM_REMS, { 104 } },
	{ 0xdf, SIM_REMS, { 104 } },
	{ 0xad, SIM_CONTINUOUS, { 104 } },
	{ 0x68, SIM_SET_WPSEL, { 104 } },
	{ 0x36, SIM_SBLK, { 104 } },
	{ 0x39, SIM_SBULK, { 104 } },
	{ 0x3c, SIM_RDBLOCK, { 104 } },
	{ 0x7e, SIM_GBLK, { 104 } },
	{ 0x98, SIM_GBULK, { 104 } },
	{ 0xcf, SIM_REMS, { 104 } },
	{ 0x30, SIM_CLSR, { 104 } },
	{ 0x55, SIM_ENPLM, { 104 } },
	{ 0x45, SIM_EXPLM, { 104 } },
	{}
};

static const struct sim_command mx25l1026e_commands[] = {
	{ 0x03, SIM_READ, { 33 } },
	{ 0x0b, SIM_READ, { 104 }, { 8 } },
	{ 0x3b, SIM_DREAD, { 80 }, { 8 } },
	{ 0x5a, SIM_RDSFDP, { 104 }, { 8 } },
	{ 0x9f, SIM_RDID, { 104 } },
	{ 0xab, SIM_RES, { 104 } },
	{ 0x90, SIM_REMS, { 104 } },
	{ 0x05, SIM_RDSR, { 104 } },
	{ 0x06, SIM_WREN, { 104 } },
	{ 0x04, SIM_WRDI, { 104 } },
	{ 0x01, SIM_WRSR, { 104 } },
	{ 0x02, SIM_PP, { 104 } },
	{ 0x20, SIM_SE, { 104 } },
	{ 0xd8, SIM_BE, { 104 } },
	{ 0x60, SIM_CE, { 104 } },
	{ 0xc7, SIM_CE, { 104 } },
	{ 0xb9, SIM_DP, { 104 } },
	{ 0x52, SIM_BE, { 104 } },
	{}
};

static const struct sim_command mx25v512f_commands[] = {
	{ 0x03, SIM_READ, { 50 } },
	{ 0x0b, SIM_READ, { 108 }, { 8 } },
	{ 0x3b, SIM_DREAD, { 104 }, { 8 } },
	{ 0xbb, SIM_2READ, { 104 }, { 4, 8 } },
	{ 0x6b, SIM_QREAD, { 104 }, { 8 } },
	{ 0xeb, SIM_4READ, { 104 }, { 6, 10 } },
	{ 0x5a, SIM_RDSFDP, { 108 }, { 8 } },
	{ 0x38, SIM_4PP, { 104 } },
	{ 0x9f, SIM_RDID, { 108 } },
	{ 0xab, SIM_RES, { 108 } },
	{ 0x90, SIM_REMS, { 108 } },
	{ 0x05, SIM_RDSR, { 108 } },
	{ 0x06, SIM_WREN, { 108 } },
	{ 0x04, SIM_WRDI, { 108 } },
	{ 0x01, SIM_WRSR, { 108 } },
	{ 0x02, SIM_PP, { 108 } },
	{ 0x20, SIM_SE, { 108 } },
	{ 0xd8, SIM_BE, { 108 } },
	{ 0x60, SIM_CE, { 108 } },
	{ 0xc7, SIM_CE, { 108 } },
	{ 0xb9, SIM_DP, { 108 } },
	{ 0x52, SIM_BE32K, { 108 } },
	{ 0xb1, SIM_ENSO, { 108 } },
	{ 0xc1, SIM_EXSO, { 108 } },
	{ 0x2b, SIM_RDSCUR, { 108 } },
	{ 0x2f, SIM_WRSCUR, { 108 } },
	{ 0x15, SIM_RDCR, { 108 } },
	{ 0x00, SIM_NOP, { 108 } },
	{ 0x66, SIM_RSTEN, { 108 } },
	{ 0x99, SIM_RST, { 108 } },
	{ 0x75, SIM_SUSPEND, { 108 } },
	{ 0xb0, SIM_SUSPEND, { 108 } },
	{ 0x7a, SIM_RESUME, { 108 } },
	{ 0x30, SIM_RESUME, { 108 } },
	{ 0xc0, SIM_SBL, { 108 } },
	{}
};

static const u8 jesd216_header[] = {
	0x53, 0x46, 0x44, 0x50, 0x00, 0x01, 0x01, 0xff,
	0x00, 0x00, 0x01, 0x09, 0x30, 0x00, 0x00, 0xff,
	0xc2, 0x00, 0x01, 0x04, 0x60, 0x00, 0x00, 0xff,
};

static const u8 mx25l3255e_basic[] = {
	0xe5, 0x20, 0xf1, 0xff, 0xff, 0xff, 0xff, 0x01,
	0x44, 0xeb, 0x08, 0x6b, 0x08, 0x3b, 0x04, 0xbb,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff,
};

static const u8 mx25l3255e_vendor[] = {
	0x00, 0x36, 0x00, 0x27, 0x9e, 0x49, 0xff, 0xff,
	0xd9, 0xf8, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

static const u8 mx25l6435e_basic[] = {
	0xe5, 0x20, 0xf1, 0xff, 0xff, 0xff, 0xff, 0x03,
	0x44, 0xeb, 0x08, 0x6b, 0x08, 0x3b, 0x04, 0xbb,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff,
};

static const u8 mx25l6435e_vendor[] = {
	0x00, 0x36, 0x00, 0x27, 0x9e, 0x49, 0xff, 0xff,
	0xd9, 0xc8, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

static const u8 mx25l12836e_basic[] = {
	0xe5, 0x20, 0xc1, 0xff, 0xff, 0xff, 0xff, 0x07,
	0x00, 0xff, 0x08, 0x6b, 0x08, 0x3b, 0x00, 0xff,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff,
};

static const u8 mx25l12836e_vendor[] = {
	0x00, 0x36, 0x00, 0x27, 0xf4, 0x4f, 0xff, 0xff,
	0xd9, 0xc8, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

static const u8 mx25l1026e_basic[] = {
	0xfd, 0x20, 0x81, 0xff, 0xff, 0xff, 0x0f, 0x00,
	0x00, 0xff, 0x00, 0xff, 0x08, 0x3b, 0x00, 0xff,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x10, 0xd8,
	0x00, 0xff, 0x00, 0xff,
};

static const u8 mx25l1026e_vendor[] = {
	0x00, 0x36, 0x00, 0x27, 0xf6, 0x4f, 0xff, 0xff,
	0xfe, 0xc7, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

/*
 * The MX25V512F's datasheet prints no SFDP. This one is made up from its read
 * modes, erase sizes, page size, QE bit and reset, and states nothing else.
 */
static const u8 mx25v512f_header[] = {
	0x53, 0x46, 0x44, 0x50, 0x06, 0x01, 0x00, 0xff,
	0x00, 0x06, 0x01, 0x10, 0x30, 0x00, 0x00, 0xff,
};

static const u8 mx25v512f_basic[] = {
	0xe5, 0x20, 0xf1, 0xff, 0xff, 0xff, 0x07, 0x00,
	0x44, 0xeb, 0x08, 0x6b, 0x08, 0x3b, 0x04, 0xbb,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff, 0x00, 0x00, 0x00, 0x00,
	0x80, 0x00, 0x00, 0x00, 0xff, 0xff, 0xff, 0xff,
	0xff, 0xff, 0xff, 0xff, 0x07, 0x00, 0x00, 0x80,
	0x00, 0x00, 0x20, 0xff, 0x81, 0x10, 0x00, 0x00,
};

static const struct mx25_sim_part sim_parts[] = {
	{
		.name = "mx25l3255e",
		.id = 0xc29e16,
		.electronic_id = 0x9e,
		.size = 4194304,
		.otp_size = 512,
		.commands = mx25l3255e_commands,
		.protected = { mx25l3255e_top, mx25l3255e_bottom },
		.sfdp_header = jesd216_header,
		.sfdp_basic = mx25l3255e_basic,
		.sfdp_vendor = mx25l3255e_vendor,
		.status_bits = 0xfc,
		.config_bits = 0x88,
		.security_bits = 0xe3,
		.dc_bit = 0x80,
		.byte_program_us = 12,
		.page_program_us = 1400,
		.sector_erase_us = 60000,
		.block32_erase_us = 500000,
		.block_erase_us = 700000,
		.chip_erase_us = 25000000,
		.page_program_max_us = 5000,
		.sector_erase_max_us = 300000,
		.chip_erase_max_us = 50000000,
		.write_status_us = 20000,
		.write_security_us = 500,
		.power_up_us = 300,
		.power_down_us = 10,
		.wake_ns = 100000,
	},
	{
		.name = "mx25l6435e",
		.id = 0xc22017,
		.electronic_id = 0x16,
		.size = 8388608,
		.otp_size = 512,
		.commands = mx25l6435e_commands,
		.protected = { mx25l6435e_top, mx25l6435e_bottom },
		.sfdp_header = jesd216_header,
		.sfdp_basic = mx25l6435e_basic,
		.sfdp_vendor = mx25l6435e_vendor,
		.status_bits = 0xfc,
		.config_bits = 0x88,
		.security_bits = 0xe3,
		.dc_bit = 0x80,
		.byte_program_us = 12,
		.page_program_us = 1400,
		.sector_erase_us = 60000,
		.block32_erase_us = 500000,
		.block_erase_us = 700000,
		.chip_erase_us = 50000000,
		.page_program_max_us = 5000,
		.sector_erase_max_us = 300000,
		.chip_erase_max_us = 80000000,
		.write_status_us = 20000,
		.write_security_us = 500,
		.power_up_us = 300,
		.power_down_us = 10,
		.wake_ns = 100000,
	},
	{
		.name = "mx25l12836e",
		.id = 0xc22018,
		.electronic_id = 0x17,
		.size = 16777216,
		.otp_size = 512,
		.commands = mx25l12836e_commands,
		.protected = { mx25l12836e_top },
		.sfdp_header = jesd216_header,
		.sfdp_basic = mx25l12836e_basic,
		.sfdp_vendor = mx25l12836e_vendor,
		.status_bits = 0xfc,
		.security_bits = 0xe3,
		.security_without_wren = true,
		.sticky_fail_flags = true,
		.wpsel_holds_status = true,
		.byte_program_us = 9,
		.page_program_us = 1400,
		.sector_erase_us = 60000,
		.block32_erase_us = 500000,
		.block_erase_us = 700000,
		.chip_erase_us = 80000000,
		.page_program_max_us = 5000,
		.sector_erase_max_us = 300000,
		.chip_erase_max_us = 200000000,
		.write_status_us = 40000,
		.write_security_us = 500,
		.power_up_us = 300,
		.power_down_us = 10,
		.wake_ns = 100000,
	},
	{
		.name = "mx25l1026e",
		.id = 0xc22011,
		.electronic_id = 0x10,
		.size = 131072,
		.commands = mx25l1026e_commands,
		.protected = { mx25l1026e_top },
		.sfdp_header = jesd216_header,
		.sfdp_basic = mx25l1026e_basic,
		.sfdp_vendor = mx25l1026e_vendor,
		.status_bits = 0x8c,
		.volatile_status = true,
		.refusal_keeps_wel = true,
		.byte_program_us = 9,
		.page_program_us = 600,
		.sector_erase_us = 40000,
		.block_erase_us = 400000,
		.chip_erase_us = 800000,
		.page_program_max_us = 3000,
		.sector_erase_max_us = 200000,
		.chip_erase_max_us = 2000000,
		.write_status_us = 5000,
		.power_up_us = 200,
		.power_down_us = 10,
		.wake_ns = 8800,
	},
	{
		.name = "mx25v512f",
		.id = 0xc22310,
		.electronic_id = 0x10,
		.size = 65536,
		.otp_size = 1024,
		.commands = mx25v512f_commands,
		.protected = { mx25v512f_any, mx25v512f_any },
		.sfdp_header = mx25v512f_header,
		.sfdp_basic = mx25v512f_basic,
		.status_bits = 0xfc,
		.config_bits = 0x48,
		.security_bits = 0x63,
		.dc_bit = 0x40,
		.wakes_on_select = true,
		.rdcr_while_busy = true,
		.byte_program_us = 30,
		.page_program_us = 800,
		.sector_erase_us = 38000,
		.block32_erase_us = 225000,
		.block_erase_us = 450000,
		.chip_erase_us = 700000,
		.page_program_max_us = 4000,
		.sector_erase_max_us = 240000,
		.chip_erase_max_us = 2250000,
		.write_status_us = 9500,
		.power_up_us = 800,
		.power_down_us = 40,
		/* These two are the MX25V1635F's, whose model wakes 10 us late. */
		.write_security_us = 30,
		.wake_ns = 45000,
	},
	{}
};

const struct mx25_sim_part *mx25_sim_part_at(unsigned int index)
{
	const struct mx25_sim_part *part = sim_parts;

	while (part->name && index--)
		part++;

	return part->name ? part : NULL;
}

const struct mx25_sim_part *sim_find_part(const char *name)
{
	const struct mx25_sim_part *part;

	for (part = sim_parts; part->name; part++)
		if (!strcmp(part->name, name))
			return part;

	return NULL;
}

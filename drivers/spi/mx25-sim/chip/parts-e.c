// SPDX-License-Identifier: GPL-2.0
/* The datasheets' tables of the E parts. */

#include "parts.h"

static const struct sim_blocks mx25l128xxe_top[16] = {
	NONE, { 254, 255 }, { 252, 255 }, { 248, 255 }, { 240, 255 }, { 224, 255 }, { 192, 255 },
	{ 128, 255 }, [8 ... 15] = { 0, 255 },
};

/* This part has two BP bits. */
static const struct sim_blocks mx25l1026e_top[16] = { NONE, { 1, 1 }, { 0, 1 }, { 0, 1 } };

static const struct sim_blocks mx25l1606e_top[16] = {
	NONE, { 31, 31 }, { 30, 31 }, { 28, 31 }, { 24, 31 }, { 16, 31 }, [6 ... 9] = { 0, 31 },
	{ 0, 15 }, { 0, 23 }, { 0, 27 }, { 0, 29 }, { 0, 30 }, { 0, 31 },
};

static const struct sim_blocks mx25l3206e_top[16] = {
	NONE, { 63, 63 }, { 62, 63 }, { 60, 63 }, { 56, 63 }, { 48, 63 }, { 32, 63 }, { 0, 63 },
	{ 0, 63 }, { 0, 31 }, { 0, 47 }, { 0, 55 }, { 0, 59 }, { 0, 61 }, { 0, 62 }, { 0, 63 },
};

/* All that have four data lines. */
static const struct sim_command quad_commands[] = {
	{ 0x03, SIM_READ, { 50 } },
	{ 0x52, SIM_BE32K, { FC } },
	{ 0xef, SIM_REMS, { FC } },
	{ 0xdf, SIM_REMS, { FC } },
	{ 0xad, SIM_CONTINUOUS, { FC } },
	{ 0x68, SIM_SET_WPSEL, { FC } },
	{ 0x36, SIM_SBLK, { FC } },
	{ 0x39, SIM_SBULK, { FC } },
	{ 0x3c, SIM_RDBLOCK, { FC } },
	{ 0x7e, SIM_GBLK, { FC } },
	{ 0x98, SIM_GBULK, { FC } },
	{}
};

/* The MX25L3255E and the MX25L6435E. */
static const struct sim_command mx25lxx35e_commands[] = {
	{ 0xbb, SIM_2READ, { 86 }, { 4 } },
	{ 0xeb, SIM_4READ, { 86, 104 }, { 6, 8 } },
	{ 0xe7, SIM_4READ, { 54 }, { 4 } },
	{ 0x38, SIM_4PP, { 86 } },
	{ 0x70, SIM_ESRY, { FC } },
	{ 0x80, SIM_DSRY, { FC } },
	{}
};

static const struct sim_command mx25l3255e_commands[] = {
	{ 0x3b, SIM_DREAD, { 86 }, { 8 } },
	{ 0x6b, SIM_QREAD, { 86 }, { 8 } },
	{ 0xa3, SIM_HPM, { FC } },
	{}
};

/* The MX25L6435E and the MX25L12836E. */
static const struct sim_command output_reads[] = {
	{ 0x3b, SIM_DREAD, { 70 }, { 8 } },
	{ 0x6b, SIM_QREAD, { 70 }, { 8 } },
	{}
};

static const struct sim_command mx25l128xxe_commands[] = {
	{ 0x38, SIM_4PP, { 20 } },
	{ 0xcf, SIM_REMS, { FC } },
	{ 0x30, SIM_CLSR, { FC } },
	{}
};

static const struct sim_command mx25l12845e_commands[] = {
	{ 0xbb, SIM_2READ, { 70 }, { 4 } },
	{ 0xeb, SIM_4READ, { 70 }, { 6 } },
	{ 0xa3, SIM_HPM, { FC } },
	{}
};

/* All that have two data lines. */
static const struct sim_command dual_commands[] = {
	{ 0x03, SIM_READ, { 33 } },
	{ 0x3b, SIM_DREAD, { 80 }, { 8 } },
	{ 0xd8, SIM_BE, { FC } },
	{ 0x52, SIM_BE, { FC } },
	{}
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

static const u8 mx25l12845e_basic[] = {
	0xe5, 0x20, 0xb8, 0xff, 0xff, 0xff, 0xff, 0x07,
	0x44, 0xeb, 0x00, 0xff, 0x00, 0xff, 0x04, 0xbb,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff,
};

static const u8 mx25l128xxe_vendor[] = {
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

static const u8 mx25l1606e_basic[] = {
	0xe5, 0x20, 0x81, 0xff, 0xff, 0xff, 0xff, 0x00,
	0x00, 0xff, 0x00, 0xff, 0x08, 0x3b, 0x00, 0xff,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x10, 0xd8,
	0x00, 0xff, 0x00, 0xff,
};

static const u8 mx25l3206e_basic[] = {
	0xe5, 0x20, 0x81, 0xff, 0xff, 0xff, 0xff, 0x01,
	0x00, 0xff, 0x00, 0xff, 0x08, 0x3b, 0x00, 0xff,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x10, 0xd8,
	0x00, 0xff, 0x00, 0xff,
};

static const u8 mx25lxx06e_vendor[] = {
	0x00, 0x36, 0x00, 0x27, 0xf6, 0x4f, 0xff, 0xff,
	0xfe, 0xcf, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

#define QUAD_SERIES									\
	.max_mhz = 104, .otp_size = 512, .sfdp_header = sim_jesd216_header,		\
	.status_bits = 0xfc, .security_bits = 0xe3,					\
	.page_program_us = 1400, .page_program_max_us = 5000,				\
	.sector_erase_us = 60000, .sector_erase_max_us = 300000,			\
	.block32_erase_us = 500000, .block_erase_us = 700000, .write_security_us = 500,	\
	.power_up_us = 300, .power_down_us = 10, .wake_ns = 100000

/* Their own recovery from a reset is not known. */
#define MX25LXX35E_SERIES								\
	.reset_recovery = &sim_mx25v512f_recovery, .config_bits = 0x88, .dc_bit = 0x80,	\
	.byte_program_us = 12, .write_status_us = 20000, QUAD_SERIES

#define MX25L128XXE_SERIES								\
	.id = 0xc22018, .electronic_id = 0x17, .size = 16777216,			\
	.protected = { mx25l128xxe_top }, .sfdp_vendor = mx25l128xxe_vendor,		\
	.security_without_wren = true, .sticky_fail_flags = true,			\
	.wpsel_holds_status = true, .byte_program_us = 9, .write_status_us = 40000,	\
	.chip_erase_us = 80000000, .chip_erase_max_us = 200000000, QUAD_SERIES

#define DUAL_SERIES									\
	.sfdp_header = sim_jesd216_header, .refusal_keeps_wel = true,			\
	.byte_program_us = 9, .write_status_us = 5000,					\
	.power_up_us = 200, .power_down_us = 10, .wake_ns = 8800

/* No time is given for WRSCUR, so it gets that of WRSR. */
#define MX25LXX06E_SERIES								\
	.commands = { dual_commands, sim_otp_commands, sim_basic_commands },		\
	.max_mhz = 86, .otp_size = 64, .sfdp_vendor = mx25lxx06e_vendor,		\
	.status_bits = 0xbc, .security_bits = 0x03, .security_without_wren = true,	\
	.write_security_us = 5000, DUAL_SERIES

const struct mx25_sim_part sim_e_parts[] = {
	{
		.name = "mx25l3255e", .sibling = true, MX25LXX35E_SERIES,
		.id = 0xc29e16, .electronic_id = 0x9e, .size = 4194304,
		.commands = { mx25l3255e_commands, mx25lxx35e_commands, quad_commands,
			      sim_config_commands, sim_otp_commands, sim_basic_commands },
		.protected = { sim_64_top, sim_64_bottom },
		.sfdp_basic = mx25l3255e_basic, .sfdp_vendor = mx25l3255e_vendor,
		.chip_erase_us = 25000000, .chip_erase_max_us = 50000000,
	},
	{
		.name = "mx25l6435e", MX25LXX35E_SERIES,
		.id = 0xc22017, .electronic_id = 0x16, .size = 8388608,
		.commands = { output_reads, mx25lxx35e_commands, quad_commands,
			      sim_config_commands, sim_otp_commands, sim_basic_commands },
		.protected = { sim_128_top, sim_128_bottom },
		.sfdp_basic = mx25l6435e_basic, .sfdp_vendor = mx25l6435e_vendor,
		.chip_erase_us = 50000000, .chip_erase_max_us = 80000000,
	},
	{
		.name = "mx25l12836e", MX25L128XXE_SERIES, .sfdp_basic = mx25l12836e_basic,
		.commands = { output_reads, mx25l128xxe_commands, quad_commands,
			      sim_otp_commands, sim_basic_commands },
	},
	{
		.name = "mx25l12845e", .sibling = true, MX25L128XXE_SERIES,
		.commands = { mx25l12845e_commands, mx25l128xxe_commands, quad_commands,
			      sim_otp_commands, sim_basic_commands },
		.sfdp_basic = mx25l12845e_basic,
	},
	{
		.name = "mx25l1026e", DUAL_SERIES,
		.id = 0xc22011, .electronic_id = 0x10, .size = 131072, .max_mhz = 104,
		.commands = { dual_commands, sim_basic_commands },
		.protected = { mx25l1026e_top },
		.sfdp_basic = mx25l1026e_basic, .sfdp_vendor = mx25l1026e_vendor,
		.status_bits = 0x8c, .volatile_status = true,
		.page_program_us = 600, .page_program_max_us = 3000,
		.sector_erase_us = 40000, .sector_erase_max_us = 200000, .block_erase_us = 400000,
		.chip_erase_us = 800000, .chip_erase_max_us = 2000000,
	},
	{
		.name = "mx25l1606e", MX25LXX06E_SERIES,
		.id = 0xc22015, .electronic_id = 0x14, .size = 2097152,
		.protected = { mx25l1606e_top }, .sfdp_basic = mx25l1606e_basic,
		.page_program_us = 1400, .page_program_max_us = 5000,
		.sector_erase_us = 60000, .sector_erase_max_us = 300000, .block_erase_us = 700000,
		.chip_erase_us = 14000000, .chip_erase_max_us = 30000000,
	},
	{
		.name = "mx25l3206e", .sibling = true, MX25LXX06E_SERIES,
		.id = 0xc22016, .electronic_id = 0x15, .size = 4194304,
		.protected = { mx25l3206e_top }, .sfdp_basic = mx25l3206e_basic,
		.page_program_us = 600, .page_program_max_us = 3000,
		.sector_erase_us = 40000, .sector_erase_max_us = 200000, .block_erase_us = 400000,
		.chip_erase_us = 12500000, .chip_erase_max_us = 40000000,
	},
	{}
};

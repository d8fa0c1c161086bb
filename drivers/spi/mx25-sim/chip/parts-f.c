// SPDX-License-Identifier: GPL-2.0
/* The datasheets' tables of the F parts that have no QPI mode. */

#include "parts.h"

/* This holds with either TB. */
static const struct sim_blocks mx25v512f_any[16] = { NONE, [1 ... 15] = { 0, 0 } };

static const struct sim_blocks mx25l6436f_top[16] = {
	NONE, { 126, 127 }, { 124, 127 }, { 120, 127 }, { 112, 127 }, { 96, 127 }, { 64, 127 },
	{ 0, 127 }, { 0, 127 }, { 0, 63 }, { 0, 95 }, { 0, 111 }, { 0, 119 }, { 0, 123 },
	{ 0, 125 }, { 0, 127 },
};

static const struct sim_blocks mx25l6436f_bottom[16] = {
	NONE, { 0, 1 }, { 0, 3 }, { 0, 7 }, { 0, 15 }, { 0, 31 }, { 0, 63 },
	{ 0, 127 }, { 0, 127 }, { 64, 127 }, { 32, 127 }, { 16, 127 }, { 8, 127 }, { 4, 127 },
	{ 2, 127 }, { 0, 127 },
};

static const struct sim_command f_commands[] = {
	{ 0x03, SIM_READ, { 50 } },
	{ 0x52, SIM_BE32K, { FC } },
	{ 0x75, SIM_SUSPEND, { FC } },
	{ 0xb0, SIM_SUSPEND, { FC } },
	{ 0x7a, SIM_RESUME, { FC } },
	{ 0x30, SIM_RESUME, { FC } },
	{ 0xc0, SIM_SBL, { FC } },
	{}
};

static const struct sim_command mx25v512f_commands[] = {
	{ 0x3b, SIM_DREAD, { 104 }, { 8 } },
	{ 0xbb, SIM_2READ, { 104 }, { 4, 8 } },
	{ 0x6b, SIM_QREAD, { 104 }, { 8 } },
	{ 0xeb, SIM_4READ, { 104 }, { 6, 10 } },
	{ 0x38, SIM_4PP, { 104 } },
	{}
};

/* From 3 V up, 2READ and 4READ reach 104 MHz with DC=0. */
static const struct sim_command mx25l_commands[] = {
	{ 0x3b, SIM_DREAD, { FC }, { 8 } },
	{ 0xbb, SIM_2READ, { 80, 133 }, { 4, 8 } },
	{ 0x6b, SIM_QREAD, { FC }, { 8 } },
	{ 0xeb, SIM_4READ, { 80, 133 }, { 6, 10 } },
	{ 0x38, SIM_4PP, { FC } },
	{ 0xab, SIM_RES, { FC }, .also = SIM_WHILE_SUSPENDING },
	{ 0x04, SIM_WRDI, { FC }, .also = SIM_WHILE_SUSPENDING },
	{ 0x77, SIM_SBL, { FC } },
	{}
};

static const struct sim_command mx25l3233f_commands[] = {
	{ 0xbb, SIM_2READ, { 104, 133 }, { 4, 8 } },
	{ 0xeb, SIM_4READ, { 104, 133 }, { 6, 10 } },
	{}
};

static const struct sim_command mx25l6433f_commands[] = {
	{ 0xc0, SIM_SBL, { FC }, .except = SIM_IN_SUSPEND },
	{ 0x77, SIM_SBL, { FC }, .except = SIM_IN_SUSPEND },
	{}
};

static const struct sim_command mx25l6436f_commands[] = {
	{ 0x68, SIM_SET_WPSEL, { FC } },
	{ 0x7e, SIM_GBLK, { FC } },
	{ 0x98, SIM_GBULK, { FC } },
	{ 0xe1, SIM_WRDPB, { FC } },
	{ 0xe0, SIM_RDDPB, { FC } },
	{ 0xe3, SIM_WRSPB, { FC } },
	{ 0xe4, SIM_ESSPB, { FC } },
	{ 0xe2, SIM_RDSPB, { FC } },
	{}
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

static const u8 mx25l3233f_basic[] = {
	0xe5, 0x20, 0xf1, 0xff, 0xff, 0xff, 0xff, 0x01,
	0x44, 0xeb, 0x08, 0x6b, 0x08, 0x3b, 0x04, 0xbb,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff,
};

static const u8 mx25l643xf_basic[] = {
	0xe5, 0x20, 0xf1, 0xff, 0xff, 0xff, 0xff, 0x03,
	0x44, 0xeb, 0x08, 0x6b, 0x08, 0x3b, 0x04, 0xbb,
	0xee, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00, 0xff,
	0xff, 0xff, 0x00, 0xff, 0x0c, 0x20, 0x0f, 0x52,
	0x10, 0xd8, 0x00, 0xff,
};

/* This is the table of those that have no individual locks. */
static const u8 mx25lxx33f_vendor[] = {
	0x00, 0x36, 0x50, 0x26, 0x9e, 0xf9, 0x77, 0x64,
	0xfe, 0xcf, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

static const u8 mx25l6436f_vendor[] = {
	0x00, 0x36, 0x50, 0x26, 0x9e, 0xf9, 0x77, 0x64,
	0x85, 0xcb, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff,
};

const struct sim_reset_recovery sim_mx25v512f_recovery = {
	.idle_us = 30,
	.program_us = 80,
	.sector_erase_us = 12000,
	.block_erase_us = 12000,
	.chip_erase_us = 12000,
	.register_us = 100,
};

/* No time is given for a register write, so it gets that of an erase. */
static const struct sim_reset_recovery mx25l_recovery = {
	.idle_us = 20,
	.program_us = 20,
	.sector_erase_us = 12000,
	.block_erase_us = 12000,
	.chip_erase_us = 12000,
	.register_us = 12000,
};

#define F_SERIES(...)									\
	.commands = { __VA_ARGS__, f_commands, sim_config_commands, sim_otp_commands,	\
		      sim_basic_commands },						\
	.status_bits = 0xfc, .dc_bit = 0x40, .rdcr_while_busy = true, .power_up_us = 800,	\
	.program_progress_us = 100, .erase_progress_us = 200

#define MX25L_SERIES(...)								\
	.max_mhz = 133, .sfdp_header = sim_jesd216_header,				\
	.reset_recovery = &mx25l_recovery, .config_bits = 0x49, .ods_bits = 0x01,	\
	.byte_program_us = 10, .page_program_us = 330, .page_program_max_us = 1200,	\
	.sector_erase_us = 25000, .sector_erase_max_us = 200000,			\
	.block32_erase_us = 140000, .block_erase_us = 250000,				\
	.write_status_us = 20000, .write_security_us = 500,				\
	.power_down_us = 10, .wake_ns = 100000,						\
	.suspend_max_us = 20, .resume_to_suspend_min_ns = 300, F_SERIES(__VA_ARGS__)

#define MX25L643XF_SERIES(...)								\
	.id = 0xc22017, .electronic_id = 0x16, .size = 8388608, .otp_size = 1024,	\
	.sfdp_basic = mx25l643xf_basic, .chip_erase_us = 20000000,			\
	.chip_erase_max_us = 60000000, MX25L_SERIES(__VA_ARGS__)

const struct mx25_sim_part sim_f_parts[] = {
	{
		.name = "mx25v512f", F_SERIES(mx25v512f_commands),
		.id = 0xc22310, .electronic_id = 0x10, .size = 65536, .otp_size = 1024,
		.max_mhz = 108, .protected = { mx25v512f_any, mx25v512f_any },
		.sfdp_header = mx25v512f_header, .sfdp_basic = mx25v512f_basic,
		.reset_recovery = &sim_mx25v512f_recovery,
		.config_bits = 0x48, .security_bits = 0x63, .wakes_on_select = true,
		.byte_program_us = 30, .page_program_us = 800, .page_program_max_us = 4000,
		.sector_erase_us = 38000, .sector_erase_max_us = 240000,
		.block32_erase_us = 225000, .block_erase_us = 450000,
		.chip_erase_us = 700000, .chip_erase_max_us = 2250000,
		.write_status_us = 9500, .power_down_us = 40, .suspend_max_us = 40,
		/* These two are the MX25V1635F's, whose model wakes 10 us late. */
		.write_security_us = 30, .wake_ns = 45000,
	},
	{
		.name = "mx25l3233f", .sibling = true,
		MX25L_SERIES(mx25l3233f_commands, mx25l_commands),
		.id = 0xc22016, .electronic_id = 0x15, .size = 4194304, .otp_size = 512,
		.protected = { sim_64_top, sim_64_bottom }, .security_bits = 0x63,
		.sfdp_basic = mx25l3233f_basic, .sfdp_vendor = mx25lxx33f_vendor,
		.chip_erase_us = 10000000, .chip_erase_max_us = 30000000,
	},
	{
		.name = "mx25l6433f", MX25L643XF_SERIES(mx25l6433f_commands, mx25l_commands),
		.protected = { sim_128_top, sim_128_bottom },
		.sfdp_vendor = mx25lxx33f_vendor, .security_bits = 0x63,
	},
	{
		/* This is the ordering variant -08G. */
		.name = "mx25l6436f", MX25L643XF_SERIES(mx25l6436f_commands, mx25l_commands),
		.protected = { mx25l6436f_top, mx25l6436f_bottom },
		.sfdp_vendor = mx25l6436f_vendor, .security_bits = 0xe3,
	},
	{
		.name = "mx25l6436f-08q", .variant_of = "mx25l6436f",
		MX25L643XF_SERIES(mx25l_commands),
		.protected = { mx25l6436f_top, mx25l6436f_bottom },
		.sfdp_vendor = mx25lxx33f_vendor, .security_bits = 0x63,
	},
	{}
};

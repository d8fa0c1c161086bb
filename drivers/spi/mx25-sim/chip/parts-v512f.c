// SPDX-License-Identifier: GPL-2.0
/* The datasheet's tables of the MX25V512F. */

#include "parts.h"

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

const struct sim_reset_recovery sim_mx25v512f_recovery = {
	.idle_us = 30,
	.program_us = 80,
	.sector_erase_us = 12000,
	.block_erase_us = 12000,
	.chip_erase_us = 12000,
	.register_us = 100,
};

const struct mx25_sim_part sim_mx25v512f = {
	.name = "mx25v512f",
	.id = 0xc22310,
	.electronic_id = 0x10,
	.size = 65536,
	.otp_size = 1024,
	.commands = mx25v512f_commands,
	.protected = { mx25v512f_any, mx25v512f_any },
	.sfdp_header = mx25v512f_header,
	.sfdp_basic = mx25v512f_basic,
	.reset_recovery = &sim_mx25v512f_recovery,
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
	.suspend_max_us = 40,
	.program_progress_us = 100,
	.erase_progress_us = 200,
	/* These two are the MX25V1635F's, whose model wakes 10 us late. */
	.write_security_us = 30,
	.wake_ns = 45000,
};

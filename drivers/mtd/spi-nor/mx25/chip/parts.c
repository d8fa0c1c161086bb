// SPDX-License-Identifier: GPL-2.0
/* The five parts. Their SFDP predates most of what a driver needs to know. */

#include "commands.h"
#include "parts.h"

/* Name, address and data lines; dummy cycles and MHz with DC=0; the same with DC=1. */
#define MODE(_name, _addr, _data, _dummy0, _mhz0, _dummy1, _mhz1) {	\
	.name = #_name,							\
	.opcode = MX25_##_name,						\
	.addr_lines = _addr,						\
	.data_lines = _data,						\
	.dummy_cycles = { _dummy0, _dummy1 },				\
	.max_mhz = { _mhz0, _mhz1 },					\
}

#define MS(_typical, _max) { (_typical) * 1000, (_max) * 1000 }

static const struct mx25_mode mx25l3255e_reads[] = {
	MODE(FAST_READ,	1, 1,	8, 104,	8, 104),
	MODE(READ,	1, 1,	0,  50,	0,  50),
	MODE(DREAD,	1, 2,	8,  86,	8,  86),
	MODE(2READ,	2, 2,	4,  86,	4,  86),
	MODE(QREAD,	1, 4,	8,  86,	8,  86),
	MODE(4READ,	4, 4,	6,  86,	8, 104),
	{}
};

static const struct mx25_mode mx25l6435e_reads[] = {
	MODE(FAST_READ,	1, 1,	8, 104,	8, 104),
	MODE(READ,	1, 1,	0,  50,	0,  50),
	MODE(DREAD,	1, 2,	8,  70,	8,  70),
	MODE(2READ,	2, 2,	4,  86,	4,  86),
	MODE(QREAD,	1, 4,	8,  70,	8,  70),
	MODE(4READ,	4, 4,	6,  86,	8, 104),
	{}
};

static const struct mx25_mode mx25l12836e_reads[] = {
	MODE(FAST_READ,	1, 1,	8, 104,	8, 104),
	MODE(READ,	1, 1,	0,  50,	0,  50),
	MODE(DREAD,	1, 2,	8,  70,	8,  70),
	MODE(QREAD,	1, 4,	8,  70,	8,  70),
	{}
};

static const struct mx25_mode mx25l1026e_reads[] = {
	MODE(FAST_READ,	1, 1,	8, 104,	8, 104),
	MODE(READ,	1, 1,	0,  33,	0,  33),
	MODE(DREAD,	1, 2,	8,  80,	8,  80),
	{}
};

static const struct mx25_mode mx25v512f_reads[] = {
	MODE(FAST_READ,	1, 1,	8, 108,	 8, 108),
	MODE(READ,	1, 1,	0,  50,	 0,  50),
	MODE(DREAD,	1, 2,	8, 104,	 8, 104),
	MODE(2READ,	2, 2,	4, 104,	 8, 104),
	MODE(QREAD,	1, 4,	8, 104,	 8, 104),
	MODE(4READ,	4, 4,	6, 104,	10, 104),
	{}
};

/* The MX25L6435E has the same. */
static const struct mx25_mode mx25l3255e_programs[] = {
	MODE(PP,	1, 1,	0, 104,	0, 104),
	MODE(4PP,	4, 4,	0,  86,	0,  86),
	{}
};

static const struct mx25_mode mx25l12836e_programs[] = {
	MODE(PP,	1, 1,	0, 104,	0, 104),
	MODE(4PP,	4, 4,	0,  20,	0,  20),
	{}
};

static const struct mx25_mode mx25l1026e_programs[] = {
	MODE(PP,	1, 1,	0, 104,	0, 104),
	{}
};

static const struct mx25_mode mx25v512f_programs[] = {
	MODE(PP,	1, 1,	0, 108,	0, 108),
	MODE(4PP,	4, 4,	0, 104,	0, 104),
	{}
};

static const struct mx25_sfdp_signature mx25l3255e_sfdp = {
	.basic = { 0xfff120e5, 0x01ffffff },
	.vendor = { 0x27003600, 0xffff499e, 0xfffff8d9 },
};

/* The F parts with this ID differ in the vendor table alone. */
static const struct mx25_sfdp_signature mx25l6435e_sfdp = {
	.basic = { 0xfff120e5, 0x03ffffff },
	.vendor = { 0x27003600, 0xffff499e, 0xffffc8d9 },
};

static const struct mx25_sfdp_signature mx25l12836e_sfdp = {
	.basic = { 0xffc120e5, 0x07ffffff },
	.vendor = { 0x27003600, 0xffff4ff4, 0xffffc8d9 },
};

/* The MX25L1006E differs only in the volatile-status bits of the first byte. */
static const struct mx25_sfdp_signature mx25l1026e_sfdp = {
	.basic = { 0xff8120fd, 0x000fffff },
	.vendor = { 0x27003600, 0xffff4ff6, 0xffffc7fe },
};

/*
 * Where a datasheet gives only a maximum, half of it stands for the typical
 * time. The lock commands have no time at all, and get that of WPSEL as limit.
 */
const struct mx25_part mx25_parts[] = {
	{
		.name = "mx25l3255e",
		.id = { 0xc2, 0x9e, 0x16 },
		.sfdp = &mx25l3255e_sfdp,
		.size = SZ_4M,
		.flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_WPSEL | MX25_HAS_OTP | MX25_HAS_TB |
			 MX25_HAS_ENHANCE | MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG,
		.reads = mx25l3255e_reads,
		.programs = mx25l3255e_programs,
		.max_mhz = 104,
		.dc_mask = BIT(7),
		.bp_max = 15,
		.bp_unit = SZ_64K,
		.power_up_us = 300,
		.sleep_us = 10,
		.wake_us = 100,
		.times = {
			[MX25_OP_PROGRAM] = { 1400, 5000 },
			[MX25_OP_ERASE_4K] = MS(60, 300),
			[MX25_OP_ERASE_32K] = MS(500, 2000),
			[MX25_OP_ERASE_64K] = MS(700, 2000),
			[MX25_OP_ERASE_CHIP] = MS(25000, 50000),
			[MX25_OP_WRITE_STATUS] = MS(20, 40),
			[MX25_OP_WRITE_SECURITY] = { 500, 1000 },
			[MX25_OP_LOCK] = { 0, 1000 },
		},
	}, {
		.name = "mx25l6435e",
		.id = { 0xc2, 0x20, 0x17 },
		.sfdp = &mx25l6435e_sfdp,
		.size = SZ_8M,
		.flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_WPSEL | MX25_HAS_OTP | MX25_HAS_TB |
			 MX25_HAS_ENHANCE | MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG,
		.reads = mx25l6435e_reads,
		.programs = mx25l3255e_programs,
		.max_mhz = 104,
		.dc_mask = BIT(7),
		.bp_max = 15,
		.bp_unit = SZ_64K,
		.power_up_us = 300,
		.sleep_us = 10,
		.wake_us = 100,
		.times = {
			[MX25_OP_PROGRAM] = { 1400, 5000 },
			[MX25_OP_ERASE_4K] = MS(60, 300),
			[MX25_OP_ERASE_32K] = MS(500, 2000),
			[MX25_OP_ERASE_64K] = MS(700, 2000),
			[MX25_OP_ERASE_CHIP] = MS(50000, 80000),
			[MX25_OP_WRITE_STATUS] = MS(20, 40),
			[MX25_OP_WRITE_SECURITY] = { 500, 1000 },
			[MX25_OP_LOCK] = { 0, 1000 },
		},
	}, {
		.name = "mx25l12836e",
		.id = { 0xc2, 0x20, 0x18 },
		.sfdp = &mx25l12836e_sfdp,
		.size = SZ_16M,
		.flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_CLSR | MX25_HAS_WPSEL | MX25_HAS_OTP |
			 MX25_HAS_SECURITY_REG | MX25_SECURITY_WITHOUT_WREN,
		.reads = mx25l12836e_reads,
		.programs = mx25l12836e_programs,
		.max_mhz = 104,
		.bp_max = 15,
		.bp_unit = SZ_128K,
		.power_up_us = 300,
		.sleep_us = 10,
		.wake_us = 100,
		.times = {
			[MX25_OP_PROGRAM] = { 1400, 5000 },
			[MX25_OP_ERASE_4K] = MS(60, 300),
			[MX25_OP_ERASE_32K] = MS(500, 2000),
			[MX25_OP_ERASE_64K] = MS(700, 2000),
			[MX25_OP_ERASE_CHIP] = MS(80000, 200000),
			[MX25_OP_WRITE_STATUS] = MS(40, 100),
			[MX25_OP_WRITE_SECURITY] = { 500, 1000 },
			[MX25_OP_LOCK] = { 0, 1000 },
		},
	}, {
		.name = "mx25l1026e",
		.id = { 0xc2, 0x20, 0x11 },
		.sfdp = &mx25l1026e_sfdp,
		.size = SZ_128K,
		.flags = MX25_VOLATILE_STATUS,
		.reads = mx25l1026e_reads,
		.programs = mx25l1026e_programs,
		.max_mhz = 104,
		.bp_max = 3,
		.bp_unit = SZ_64K,
		.power_up_us = 200,
		.sleep_us = 10,
		.wake_us = 9,
		/* No 32 KiB erase: on this part 52h erases 64 KiB. */
		.times = {
			[MX25_OP_PROGRAM] = { 600, 3000 },
			[MX25_OP_ERASE_4K] = MS(40, 200),
			[MX25_OP_ERASE_64K] = MS(400, 2000),
			[MX25_OP_ERASE_CHIP] = MS(800, 2000),
			[MX25_OP_WRITE_STATUS] = MS(5, 40),
		},
	}, {
		/* Its datasheet prints no SFDP, and no other part is known to share the ID. */
		.name = "mx25v512f",
		.id = { 0xc2, 0x23, 0x10 },
		.size = SZ_64K,
		.flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_OTP | MX25_HAS_FACTORY_ROW |
			 MX25_HAS_SUSPEND | MX25_HAS_BURST_WRAP | MX25_HAS_ENHANCE |
			 MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG,
		.reads = mx25v512f_reads,
		.programs = mx25v512f_programs,
		.max_mhz = 108,
		.dc_mask = BIT(6),
		.bp_max = 15,
		.bp_unit = SZ_64K,
		.power_up_us = 800,
		.sleep_us = 40,
		/* The datasheet says 35, but a sibling's model needs 45. */
		.wake_us = 50,
		.times = {
			[MX25_OP_PROGRAM] = { 800, 4000 },
			[MX25_OP_ERASE_4K] = MS(38, 240),
			[MX25_OP_ERASE_32K] = MS(225, 1500),
			[MX25_OP_ERASE_64K] = MS(450, 3000),
			[MX25_OP_ERASE_CHIP] = MS(700, 2250),
			[MX25_OP_WRITE_STATUS] = { 9500, 20000 },
			/* WRSCUR has no time of its own here. */
			[MX25_OP_WRITE_SECURITY] = { 9500, 20000 },
		},
	},
	{}
};

/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parts, one row each; struct mx25_part describes the fields. Their SFDP predates most
 * of what a driver needs to know. This file is included once for each table that is made
 * from it, with MX25_PART() and MX25_VARIANT() defined to suit. A variant adds no compatible.
 * Of the rows that match a chip, the first with the name that the board gives is taken, or
 * else the first of all.
 *
 * A timing is the dummy cycles and the highest clock in MHz. Where a datasheet gives only a
 * maximum time, half of that stands for the typical time. The datasheets give no time for
 * the lock commands, so WPSEL's maximum is used for them.
 */

MX25_PART("mx25l3255e",
	  .id = { 0xc2, 0x9e, 0x16 },
	  .sfdp = {
		.basic = { 0xfff120e5, 0x01ffffff },
		.vendor = { 0x27003600, 0xffff499e, 0xfffff8d9 },
	  },
	  .size = SZ_4M,
	  .flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_WPSEL | MX25_HAS_OTP | MX25_HAS_TB |
		   MX25_HAS_ENHANCE | MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG | MX25_HAS_SBLK,
	  .timings = {
		[MX25_MODE_FAST_READ] = { { 8, 104 } },
		[MX25_MODE_READ] = { { 0, 50 } },
		[MX25_MODE_DREAD] = { { 8, 86 } },
		[MX25_MODE_2READ] = { { 4, 86 } },
		[MX25_MODE_QREAD] = { { 8, 86 } },
		[MX25_MODE_4READ] = { { 6, 86 }, { 8, 104 } },
		[MX25_MODE_PP] = { { 0, 104 } },
		[MX25_MODE_4PP] = { { 0, 86 } },
	  },
	  .dc_mask = BIT(7),
	  .bp_max = 15,
	  .bp = { SZ_64K },
	  .power_up_us = 300,
	  .sleep_us = 10,
	  .wake_us = 100,
	  .times = {
		[MX25_PROGRAM] = { 1400, 5000 },
		[MX25_ERASE_4K] = MS(60, 300),
		[MX25_ERASE_32K] = MS(500, 2000),
		[MX25_ERASE_64K] = MS(700, 2000),
		[MX25_ERASE_CHIP] = MS(25000, 50000),
		[MX25_WRITE_STATUS] = MS(20, 40),
		[MX25_WRITE_SECURITY] = { 500, 1000 },
		[MX25_LOCK_COMMAND] = { 0, 1000 },
	  })

MX25_PART("mx25l6435e",
	  .id = { 0xc2, 0x20, 0x17 },
	  .sfdp = {
		.basic = { 0xfff120e5, 0x03ffffff },
		.vendor = { 0x27003600, 0xffff499e, 0xffffc8d9 },
	  },
	  .size = SZ_8M,
	  .flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_WPSEL | MX25_HAS_OTP | MX25_HAS_TB |
		   MX25_HAS_ENHANCE | MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG | MX25_HAS_SBLK,
	  .timings = {
		[MX25_MODE_FAST_READ] = { { 8, 104 } },
		[MX25_MODE_READ] = { { 0, 50 } },
		[MX25_MODE_DREAD] = { { 8, 70 } },
		[MX25_MODE_2READ] = { { 4, 86 } },
		[MX25_MODE_QREAD] = { { 8, 70 } },
		[MX25_MODE_4READ] = { { 6, 86 }, { 8, 104 } },
		[MX25_MODE_PP] = { { 0, 104 } },
		[MX25_MODE_4PP] = { { 0, 86 } },
	  },
	  .dc_mask = BIT(7),
	  .bp_max = 15,
	  .bp = { SZ_64K },
	  .power_up_us = 300,
	  .sleep_us = 10,
	  .wake_us = 100,
	  .times = {
		[MX25_PROGRAM] = { 1400, 5000 },
		[MX25_ERASE_4K] = MS(60, 300),
		[MX25_ERASE_32K] = MS(500, 2000),
		[MX25_ERASE_64K] = MS(700, 2000),
		[MX25_ERASE_CHIP] = MS(50000, 80000),
		[MX25_WRITE_STATUS] = MS(20, 40),
		[MX25_WRITE_SECURITY] = { 500, 1000 },
		[MX25_LOCK_COMMAND] = { 0, 1000 },
	  })

MX25_PART("mx25l12836e",
	  .id = { 0xc2, 0x20, 0x18 },
	  .sfdp = {
		.basic = { 0xffc120e5, 0x07ffffff },
		.vendor = { 0x27003600, 0xffff4ff4, 0xffffc8d9 },
	  },
	  .size = SZ_16M,
	  .flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_CLSR | MX25_HAS_WPSEL | MX25_HAS_OTP |
		   MX25_HAS_SECURITY_REG | MX25_SECURITY_WITHOUT_WREN | MX25_HAS_SBLK,
	  .timings = {
		[MX25_MODE_FAST_READ] = { { 8, 104 } },
		[MX25_MODE_READ] = { { 0, 50 } },
		[MX25_MODE_DREAD] = { { 8, 70 } },
		[MX25_MODE_QREAD] = { { 8, 70 } },
		[MX25_MODE_PP] = { { 0, 104 } },
		[MX25_MODE_4PP] = { { 0, 20 } },
	  },
	  .bp_max = 15,
	  .bp = { SZ_128K },
	  .power_up_us = 300,
	  .sleep_us = 10,
	  .wake_us = 100,
	  .times = {
		[MX25_PROGRAM] = { 1400, 5000 },
		[MX25_ERASE_4K] = MS(60, 300),
		[MX25_ERASE_32K] = MS(500, 2000),
		[MX25_ERASE_64K] = MS(700, 2000),
		[MX25_ERASE_CHIP] = MS(80000, 200000),
		[MX25_WRITE_STATUS] = MS(40, 100),
		[MX25_WRITE_SECURITY] = { 500, 1000 },
		[MX25_LOCK_COMMAND] = { 0, 1000 },
	  })

/* The MX25L1006E differs only in the volatile-status bits of the basic table. */
MX25_PART("mx25l1026e",
	  .id = { 0xc2, 0x20, 0x11 },
	  .sfdp = {
		.basic = { 0xff8120fd, 0x000fffff },
		.vendor = { 0x27003600, 0xffff4ff6, 0xffffc7fe },
	  },
	  .size = SZ_128K,
	  .flags = MX25_VOLATILE_STATUS,
	  .timings = {
		[MX25_MODE_FAST_READ] = { { 8, 104 } },
		[MX25_MODE_READ] = { { 0, 33 } },
		[MX25_MODE_DREAD] = { { 8, 80 } },
		[MX25_MODE_PP] = { { 0, 104 } },
	  },
	  .bp_max = 3,
	  .bp = { SZ_64K },
	  .power_up_us = 200,
	  .sleep_us = 10,
	  .wake_us = 9,
	  /* No 32 KiB erase: on this part 52h erases 64 KiB. */
	  .times = {
		[MX25_PROGRAM] = { 600, 3000 },
		[MX25_ERASE_4K] = MS(40, 200),
		[MX25_ERASE_64K] = MS(400, 2000),
		[MX25_ERASE_CHIP] = MS(800, 2000),
		[MX25_WRITE_STATUS] = MS(5, 40),
	  })

/* Its datasheet prints no SFDP, and no other part is known to share the ID. */
MX25_PART("mx25v512f",
	  .id = { 0xc2, 0x23, 0x10 },
	  .size = SZ_64K,
	  .flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_OTP | MX25_HAS_FACTORY_ROW |
		   MX25_HAS_SUSPEND | MX25_HAS_BURST_WRAP | MX25_HAS_ENHANCE |
		   MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG,
	  .timings = {
		[MX25_MODE_FAST_READ] = { { 8, 108 } },
		[MX25_MODE_READ] = { { 0, 50 } },
		[MX25_MODE_DREAD] = { { 8, 104 } },
		[MX25_MODE_2READ] = { { 4, 104 }, { 8, 104 } },
		[MX25_MODE_QREAD] = { { 8, 104 } },
		[MX25_MODE_4READ] = { { 6, 104 }, { 10, 104 } },
		[MX25_MODE_PP] = { { 0, 108 } },
		[MX25_MODE_4PP] = { { 0, 104 } },
	  },
	  .dc_mask = BIT(6),
	  .bp_max = 15,
	  .bp = { SZ_64K },
	  .power_up_us = 800,
	  .sleep_us = 40,
	  /* The datasheet says 35, but Macronix's model of a related part needs 45. */
	  .wake_us = 50,
	  .progress_us = 200,
	  .times = {
		[MX25_PROGRAM] = { 800, 4000 },
		[MX25_ERASE_4K] = MS(38, 240),
		[MX25_ERASE_32K] = MS(225, 1500),
		[MX25_ERASE_64K] = MS(450, 3000),
		[MX25_ERASE_CHIP] = MS(700, 2250),
		[MX25_WRITE_STATUS] = { 9500, 20000 },
		/* The datasheet gives no time for WRSCUR, so that of WRSR is used. */
		[MX25_WRITE_SECURITY] = { 9500, 20000 },
	  })

/*
 * What the MX25L6433F and the MX25L6436F have in common. Here and below, the clock limits are
 * those for the whole supply range.
 */
#define MX25L643XF(_vendor_locks, _flags)						\
	.id = { 0xc2, 0x20, 0x17 },							\
	.sfdp = {									\
		.basic = { 0xfff120e5, 0x03ffffff },					\
		.vendor = { 0x26503600, 0x6477f99e, _vendor_locks },			\
	},										\
	.size = SZ_8M,									\
	.flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_OTP | MX25_HAS_FACTORY_ROW |		\
		 MX25_HAS_SUSPEND | MX25_HAS_BURST_WRAP | MX25_HAS_ENHANCE |		\
		 MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG | MX25_HAS_TB | (_flags),	\
	.timings = {									\
		[MX25_MODE_FAST_READ] = { { 8, 133 } },					\
		[MX25_MODE_READ] = { { 0, 50 } },					\
		[MX25_MODE_DREAD] = { { 8, 133 } },					\
		[MX25_MODE_2READ] = { { 4, 80 }, { 8, 133 } },				\
		[MX25_MODE_QREAD] = { { 8, 133 } },					\
		[MX25_MODE_4READ] = { { 6, 80 }, { 10, 133 } },				\
		[MX25_MODE_PP] = { { 0, 133 } },					\
		[MX25_MODE_4PP] = { { 0, 133 } },					\
	},										\
	.dc_mask = BIT(6),								\
	.bp_max = 15,									\
	.power_up_us = 800,								\
	.sleep_us = 10,									\
	.wake_us = 100,									\
	.progress_us = 200,								\
	.times = {									\
		[MX25_PROGRAM] = { 330, 1200 },					\
		[MX25_ERASE_4K] = MS(25, 200),					\
		[MX25_ERASE_32K] = MS(140, 600),					\
		[MX25_ERASE_64K] = MS(250, 1000),					\
		[MX25_ERASE_CHIP] = MS(20000, 60000),				\
		[MX25_WRITE_STATUS] = MS(20, 40),					\
		[MX25_WRITE_SECURITY] = { 500, 1000 },				\
		[MX25_LOCK_COMMAND] = { 0, 1000 },						\
	}

/* Only its BP table tells an MX25L6433F from an MX25L6436F-08Q, whichever the board names. */
#define MX25L6433F_OR_08Q								\
	MX25L643XF(0xffffcffe, 0),							\
	.stands_for = { "mx25l6433f", "mx25l6436f" },					\
	.bp = { SZ_64K },								\
	.other_bp = { SZ_128K, true }

MX25_VARIANT("mx25l643xf", MX25L6433F_OR_08Q)
MX25_PART("mx25l6433f", MX25L6433F_OR_08Q)

/* The ordering variant -08G, and then the -08Q. */
MX25_PART("mx25l6436f",
	  MX25L643XF(0xffffcb85, MX25_HAS_WPSEL | MX25_HAS_DPB),
	  .bp = { SZ_128K, true })
MX25_VARIANT("mx25l6436f", MX25L6433F_OR_08Q)

/*
 * The datasheets of the next two give no time for WRSCUR and WPSEL, so the MX25L6436F's is
 * used. The MX25L12845G differs from this one by the DTR bit of its basic table.
 */
MX25_PART("mx25l12833f",
	  .id = { 0xc2, 0x20, 0x18 },
	  .qpi_id = 0x17,
	  .sfdp = {
		.revision = 0x0106,
		.basic = { 0xfff120e5, 0x07ffffff },
		.vendor = { 0x27003600, 0x64c0f99d, 0xffffcb85 },
	  },
	  .size = SZ_16M,
	  .flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_WPSEL | MX25_HAS_DPB | MX25_HAS_OTP |
		   MX25_HAS_SUSPEND | MX25_HAS_BURST_WRAP | MX25_HAS_TB | MX25_HAS_ENHANCE |
		   MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG | MX25_HAS_FACTORY_ROW,
	  .timings = {
		[MX25_MODE_FAST_READ] = { { 8, 104 }, { 6, 104 }, { 8, 104 }, { 10, 133 } },
		[MX25_MODE_READ] = { { 0, 50 } },
		[MX25_MODE_DREAD] = { { 8, 104 }, { 6, 104 }, { 8, 104 }, { 10, 133 } },
		[MX25_MODE_2READ] = { { 4, 84 }, { 6, 104 }, { 8, 104 }, { 10, 133 } },
		[MX25_MODE_QREAD] = { { 8, 104 }, { 6, 84 }, { 8, 104 }, { 10, 133 } },
		[MX25_MODE_4READ] = { { 6, 84 }, { 4, 66 }, { 8, 104 }, { 10, 120 } },
		[MX25_MODE_PP] = { { 0, 133 } },
		[MX25_MODE_4PP] = { { 0, 133 } },
	  },
	  .dc_mask = GENMASK(7, 6),
	  .bp_max = 15,
	  .bp = { SZ_64K },
	  .power_up_us = 800,
	  .sleep_us = 10,
	  .wake_us = 30,
	  /* The datasheet's table says 400, but its text demands this. */
	  .progress_us = 1000,
	  .times = {
		[MX25_PROGRAM] = { 330, 1200 },
		[MX25_ERASE_4K] = MS(25, 120),
		[MX25_ERASE_32K] = MS(140, 650),
		[MX25_ERASE_64K] = MS(250, 650),
		[MX25_ERASE_CHIP] = MS(26000, 60000),
		[MX25_WRITE_STATUS] = MS(20, 40),
		[MX25_WRITE_SECURITY] = { 500, 1000 },
		[MX25_LOCK_COMMAND] = { 0, 1000 },
	  })

MX25_PART("mx25l12835f",
	  .id = { 0xc2, 0x20, 0x18 },
	  .qpi_id = 0x17,
	  .sfdp = {
		.revision = 0x0100,
		.basic = { 0xfff120e5, 0x07ffffff },
		.vendor = { 0x27003600, 0x64c0f99d, 0xffffcb85 },
	  },
	  .size = SZ_16M,
	  .flags = MX25_HAS_FAIL_FLAGS | MX25_HAS_WPSEL | MX25_HAS_DPB | MX25_HAS_OTP |
		   MX25_HAS_SUSPEND | MX25_HAS_BURST_WRAP | MX25_HAS_TB | MX25_HAS_ENHANCE |
		   MX25_HAS_CONFIG_REG | MX25_HAS_SECURITY_REG,
	  .timings = {
		[MX25_MODE_FAST_READ] = { { 8, 104 }, { 6, 104 }, { 8, 104 }, { 10, 133 } },
		[MX25_MODE_READ] = { { 0, 50 } },
		[MX25_MODE_DREAD] = { { 8, 104 }, { 6, 104 }, { 8, 104 }, { 10, 133 } },
		[MX25_MODE_2READ] = { { 4, 84 }, { 6, 104 }, { 8, 104 }, { 10, 133 } },
		[MX25_MODE_QREAD] = { { 8, 104 }, { 6, 84 }, { 8, 104 }, { 10, 133 } },
		[MX25_MODE_4READ] = { { 6, 84 }, { 4, 70 }, { 8, 104 }, { 10, 133 } },
		[MX25_MODE_PP] = { { 0, 133 } },
		[MX25_MODE_4PP] = { { 0, 133 } },
	  },
	  .dc_mask = GENMASK(7, 6),
	  .bp_max = 15,
	  .bp = { SZ_64K },
	  .power_up_us = 800,
	  .sleep_us = 10,
	  .wake_us = 30,
	  .progress_us = 1000,
	  .times = {
		[MX25_PROGRAM] = { 600, 3000 },
		[MX25_ERASE_4K] = MS(43, 200),
		[MX25_ERASE_32K] = MS(190, 1000),
		[MX25_ERASE_64K] = MS(340, 2000),
		[MX25_ERASE_CHIP] = MS(72000, 160000),
		[MX25_WRITE_STATUS] = MS(20, 40),
		[MX25_WRITE_SECURITY] = { 500, 1000 },
		[MX25_LOCK_COMMAND] = { 0, 1000 },
	  })

/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parts, one row each: the name, the sizes of the array and of the user's OTP, the flags, and
 * then the fields of struct mx25_part. What a series shares is a macro. This file is included once
 * for each table that is made from it, with MX25_PART() and MX25_VARIANT() defined to suit. A
 * variant adds no compatible. Of the rows that match a chip, the first with the name that the board
 * gives is taken, or else the first of all.
 *
 * The SFDP is its revision, and the first dwords of the basic table and of Macronix's. A timing is
 * the dummy cycles and the highest clock in MHz over the whole supply range. Where a datasheet
 * gives only a maximum time, half of that stands for the typical time.
 */

/* No datasheet gives a time for the lock commands, so WPSEL's maximum is used for them. */
#define REGISTER_TIMES(_status_ms, _status_max_ms)					\
	[MX25_WRITE_STATUS] = MS(_status_ms, _status_max_ms),				\
	[MX25_WRITE_SECURITY] = { 500, 1000 }, [MX25_LOCK_COMMAND] = { 0, 1000 }

#define OTP_FLAGS	(MX25_HAS_OTP | MX25_HAS_SECURITY_REG)

/* The E parts with four data lines. */
#define E_FLAGS		(OTP_FLAGS | MX25_HAS_FAIL_FLAGS | MX25_HAS_WPSEL | MX25_HAS_SBLK)
#define XX35E_FLAGS	(E_FLAGS | MX25_HAS_CONFIG_REG | MX25_HAS_TB | MX25_HAS_ENHANCE)
#define E128_FLAGS	(E_FLAGS | MX25_HAS_CLSR | MX25_SECURITY_WITHOUT_WREN)

#define E_SERIES(...)									\
	.bp_max = 15, .power_up_us = 300, .sleep_us = 10, .wake_us = 100,		\
	.timings[MX25_MODE_FAST_READ] = { { 8, 104 } },					\
	.timings[MX25_MODE_READ] = { { 0, 50 } },					\
	.timings[MX25_MODE_PP] = { { 0, 104 } },					\
	.times = {									\
		[MX25_PROGRAM] = { 1400, 5000 }, [MX25_ERASE_4K] = MS(60, 300),		\
		[MX25_ERASE_32K] = MS(500, 2000), [MX25_ERASE_64K] = MS(700, 2000),	\
		__VA_ARGS__								\
	}

#define XX35E_SERIES(...)								\
	.dc_mask = BIT(7), .bp = { SZ_64K },						\
	.timings[MX25_MODE_2READ] = { { 4, 86 } },					\
	.timings[MX25_MODE_4READ] = { { 6, 86 }, { 8, 104 } },				\
	.timings[MX25_MODE_4PP] = { { 0, 86 } },					\
	E_SERIES([MX25_ERASE_CHIP] = __VA_ARGS__, REGISTER_TIMES(20, 40))

#define E128_SERIES									\
	.id = { 0xc2, 0x20, 0x18 }, .bp = { SZ_128K },					\
	.timings[MX25_MODE_4PP] = { { 0, 20 } },					\
	E_SERIES([MX25_ERASE_CHIP] = MS(80000, 200000), REGISTER_TIMES(40, 100))

MX25_PART("mx25l3255e", SZ_4M, 512, XX35E_FLAGS,
	  .id = { 0xc2, 0x9e, 0x16 },
	  .sfdp = { 0, { 0xfff120e5, 0x01ffffff }, { 0x27003600, 0xffff499e, 0xfffff8d9 } },
	  .timings[MX25_MODE_DREAD] = { { 8, 86 } },
	  .timings[MX25_MODE_QREAD] = { { 8, 86 } },
	  XX35E_SERIES(MS(25000, 50000)))

MX25_PART("mx25l6435e", SZ_8M, 512, XX35E_FLAGS,
	  .id = { 0xc2, 0x20, 0x17 },
	  .sfdp = { 0, { 0xfff120e5, 0x03ffffff }, { 0x27003600, 0xffff499e, 0xffffc8d9 } },
	  .timings[MX25_MODE_DREAD] = { { 8, 70 } },
	  .timings[MX25_MODE_QREAD] = { { 8, 70 } },
	  XX35E_SERIES(MS(50000, 80000)))

MX25_PART("mx25l12836e", SZ_16M, 512, E128_FLAGS,
	  .sfdp = { 0, { 0xffc120e5, 0x07ffffff }, { 0x27003600, 0xffff4ff4, 0xffffc8d9 } },
	  .timings[MX25_MODE_DREAD] = { { 8, 70 } },
	  .timings[MX25_MODE_QREAD] = { { 8, 70 } },
	  E128_SERIES)

/* Its datasheet lists no FFh, but ends performance enhance mode with just such a read. */
MX25_PART("mx25l12845e", SZ_16M, 512, E128_FLAGS | MX25_HAS_ENHANCE,
	  .sfdp = { 0, { 0xffb820e5, 0x07ffffff }, { 0x27003600, 0xffff4ff4, 0xffffc8d9 } },
	  .timings[MX25_MODE_2READ] = { { 4, 70 } },
	  .timings[MX25_MODE_4READ] = { { 6, 70 } },
	  E128_SERIES)

/* The E parts with two data lines. They have no 32 KiB erase: their 52h erases 64 KiB. */
#define DUAL_SERIES									\
	.power_up_us = 200, .sleep_us = 10, .wake_us = 9,				\
	.timings[MX25_MODE_READ] = { { 0, 33 } },					\
	.timings[MX25_MODE_DREAD] = { { 8, 80 } }

#define XX06E_SERIES									\
	.bp_max = 15, .bp = { SZ_64K, true },						\
	.timings[MX25_MODE_FAST_READ] = { { 8, 86 } },					\
	.timings[MX25_MODE_PP] = { { 0, 86 } },						\
	DUAL_SERIES

/* The MX25L1006E differs only in the volatile-status bits of the basic table. */
MX25_PART("mx25l1026e", SZ_128K, 0, MX25_VOLATILE_STATUS,
	  .id = { 0xc2, 0x20, 0x11 }, .bp_max = 3, .bp = { SZ_64K }, DUAL_SERIES,
	  .sfdp = { 0, { 0xff8120fd, 0x000fffff }, { 0x27003600, 0xffff4ff6, 0xffffc7fe } },
	  .timings[MX25_MODE_FAST_READ] = { { 8, 104 } },
	  .timings[MX25_MODE_PP] = { { 0, 104 } },
	  .times = {
		[MX25_PROGRAM] = { 600, 3000 }, [MX25_ERASE_4K] = MS(40, 200),
		[MX25_ERASE_64K] = MS(400, 2000),
		[MX25_ERASE_CHIP] = MS(800, 2000), [MX25_WRITE_STATUS] = MS(5, 40),
	  })

/* Where a datasheet gives no time for WRSCUR, as for the next three, that of WRSR is used. */
MX25_PART("mx25l1606e", SZ_2M, 64, OTP_FLAGS | MX25_SECURITY_WITHOUT_WREN,
	  .id = { 0xc2, 0x20, 0x15 }, XX06E_SERIES,
	  .sfdp = { 0, { 0xff8120e5, 0x00ffffff }, { 0x27003600, 0xffff4ff6, 0xffffcffe } },
	  .times = {
		[MX25_PROGRAM] = { 1400, 5000 }, [MX25_ERASE_4K] = MS(60, 300),
		[MX25_ERASE_64K] = MS(700, 2000),
		[MX25_ERASE_CHIP] = MS(14000, 30000), [MX25_WRITE_STATUS] = MS(5, 40),
		[MX25_WRITE_SECURITY] = MS(5, 40),
	  })

MX25_PART("mx25l3206e", SZ_4M, 64, OTP_FLAGS | MX25_SECURITY_WITHOUT_WREN,
	  .id = { 0xc2, 0x20, 0x16 }, XX06E_SERIES,
	  .sfdp = { 0, { 0xff8120e5, 0x01ffffff }, { 0x27003600, 0xffff4ff6, 0xffffcffe } },
	  .times = {
		[MX25_PROGRAM] = { 600, 3000 }, [MX25_ERASE_4K] = MS(40, 200),
		[MX25_ERASE_64K] = MS(400, 2000),
		[MX25_ERASE_CHIP] = MS(12500, 40000), [MX25_WRITE_STATUS] = MS(5, 40),
		[MX25_WRITE_SECURITY] = MS(5, 40),
	  })

/* The F and G parts. */
#define F_FLAGS		(MX25_HAS_FAIL_FLAGS | MX25_HAS_SUSPEND | MX25_HAS_BURST_WRAP |	\
			 MX25_HAS_ENHANCE | MX25_HAS_CONFIG_REG | OTP_FLAGS)
#define DPB_FLAGS	(F_FLAGS | MX25_HAS_TB | MX25_HAS_WPSEL | MX25_HAS_DPB)

/* Its datasheet prints no SFDP, and no other part is known to share the ID. */
MX25_PART("mx25v512f", SZ_64K, 512, F_FLAGS | MX25_HAS_FACTORY_ROW,
	  .id = { 0xc2, 0x23, 0x10 }, .dc_mask = BIT(6), .bp_max = 15, .bp = { SZ_64K },
	  .timings[MX25_MODE_FAST_READ] = { { 8, 108 } },
	  .timings[MX25_MODE_READ] = { { 0, 50 } },
	  .timings[MX25_MODE_DREAD] = { { 8, 104 } },
	  .timings[MX25_MODE_2READ] = { { 4, 104 }, { 8, 104 } },
	  .timings[MX25_MODE_QREAD] = { { 8, 104 } },
	  .timings[MX25_MODE_4READ] = { { 6, 104 }, { 10, 104 } },
	  .timings[MX25_MODE_PP] = { { 0, 108 } },
	  .timings[MX25_MODE_4PP] = { { 0, 104 } },
	  /* The datasheet says 35 us to wake, but Macronix's model of a related part needs 45. */
	  .power_up_us = 800, .sleep_us = 40, .wake_us = 50, .progress_us = 200,
	  .times = {
		[MX25_PROGRAM] = { 800, 4000 }, [MX25_ERASE_4K] = MS(38, 240),
		[MX25_ERASE_32K] = MS(225, 1500), [MX25_ERASE_64K] = MS(450, 3000),
		[MX25_ERASE_CHIP] = MS(700, 2250), [MX25_WRITE_STATUS] = { 9500, 20000 },
		[MX25_WRITE_SECURITY] = { 9500, 20000 },
	  })

#define XX3XF_SERIES(...)								\
	.dc_mask = BIT(6), .bp_max = 15,						\
	.power_up_us = 800, .sleep_us = 10, .wake_us = 100, .progress_us = 200,		\
	.timings[MX25_MODE_FAST_READ] = { { 8, 133 } },					\
	.timings[MX25_MODE_READ] = { { 0, 50 } },					\
	.timings[MX25_MODE_DREAD] = { { 8, 133 } },					\
	.timings[MX25_MODE_QREAD] = { { 8, 133 } },					\
	.timings[MX25_MODE_PP] = { { 0, 133 } },					\
	.timings[MX25_MODE_4PP] = { { 0, 133 } },					\
	.times = {									\
		[MX25_PROGRAM] = { 330, 1200 }, [MX25_ERASE_4K] = MS(25, 200),		\
		[MX25_ERASE_32K] = MS(140, 600), [MX25_ERASE_64K] = MS(250, 1000),	\
		[MX25_ERASE_CHIP] = __VA_ARGS__, REGISTER_TIMES(20, 40),		\
	}

MX25_PART("mx25l3233f", SZ_4M, 512, F_FLAGS | MX25_HAS_TB,
	  .id = { 0xc2, 0x20, 0x16 }, .bp = { SZ_64K },
	  .sfdp = { 0, { 0xfff120e5, 0x01ffffff }, { 0x26503600, 0x6477f99e, 0xffffcffe } },
	  .timings[MX25_MODE_2READ] = { { 4, 104 }, { 8, 133 } },
	  .timings[MX25_MODE_4READ] = { { 6, 104 }, { 10, 133 } },
	  XX3XF_SERIES(MS(10000, 30000)))

#define MX25L643XF(_locks)								\
	.id = { 0xc2, 0x20, 0x17 },							\
	.sfdp = { 0, { 0xfff120e5, 0x03ffffff }, { 0x26503600, 0x6477f99e, _locks } },	\
	.timings[MX25_MODE_2READ] = { { 4, 80 }, { 8, 133 } },				\
	.timings[MX25_MODE_4READ] = { { 6, 80 }, { 10, 133 } },				\
	XX3XF_SERIES(MS(20000, 60000))

/* Only its BP table tells an MX25L6433F from an MX25L6436F-08Q, whichever the board names. */
#define L643XF_FLAGS	(F_FLAGS | MX25_HAS_TB | MX25_HAS_FACTORY_ROW)
#define MX25L6433F_OR_08Q								\
	.stands_for = { "mx25l6433f", "mx25l6436f" },					\
	.bp = { SZ_64K }, .other_bp = { SZ_128K, true }, MX25L643XF(0xffffcffe)

MX25_VARIANT("mx25l643xf", SZ_8M, 512, L643XF_FLAGS, MX25L6433F_OR_08Q)
MX25_PART("mx25l6433f", SZ_8M, 512, L643XF_FLAGS, MX25L6433F_OR_08Q)

/* The ordering variant -08G, and then the -08Q. */
MX25_PART("mx25l6436f", SZ_8M, 512, L643XF_FLAGS | DPB_FLAGS,
	  .bp = { SZ_128K, true }, MX25L643XF(0xffffcb85))
MX25_VARIANT("mx25l6436f", SZ_8M, 512, L643XF_FLAGS, MX25L6433F_OR_08Q)

/* The parts with a QPI mode. None gives a time for WRSCUR, so the MX25L6436F's is used. */
#define QPI_SERIES									\
	.dc_mask = GENMASK(7, 6), .bp_max = 15, .bp = { SZ_64K }, .sleep_us = 10

/* The MX25L12833F's table allows 400 us between suspends, but its text demands 1000. */
#define MX25L_QPI_F_SERIES								\
	.power_up_us = 800, .wake_us = 30, .progress_us = 1000,				\
	.timings[MX25_MODE_FAST_READ] = { { 8, 104 }, { 6, 104 }, { 8, 104 }, { 10, 133 } },	\
	.timings[MX25_MODE_READ] = { { 0, 50 } },					\
	.timings[MX25_MODE_DREAD] = { { 8, 104 }, { 6, 104 }, { 8, 104 }, { 10, 133 } },	\
	.timings[MX25_MODE_2READ] = { { 4, 84 }, { 6, 104 }, { 8, 104 }, { 10, 133 } },	\
	.timings[MX25_MODE_QREAD] = { { 8, 104 }, { 6, 84 }, { 8, 104 }, { 10, 133 } },	\
	.timings[MX25_MODE_PP] = { { 0, 133 } },					\
	.timings[MX25_MODE_4PP] = { { 0, 133 } },					\
	QPI_SERIES

MX25_PART("mx25l12833f", SZ_16M, 512, DPB_FLAGS | MX25_HAS_FACTORY_ROW,
	  .id = { 0xc2, 0x20, 0x18 }, .qpi_id = 0x17, MX25L_QPI_F_SERIES,
	  .sfdp = { 0x0106, { 0xfff120e5, 0x07ffffff }, { 0x27003600, 0x64c0f99d, 0xffffcb85 } },
	  .timings[MX25_MODE_4READ] = { { 6, 84 }, { 4, 66 }, { 8, 104 }, { 10, 120 } },
	  .times = {
		[MX25_PROGRAM] = { 330, 1200 }, [MX25_ERASE_4K] = MS(25, 120),
		[MX25_ERASE_32K] = MS(140, 650), [MX25_ERASE_64K] = MS(250, 650),
		[MX25_ERASE_CHIP] = MS(26000, 60000), REGISTER_TIMES(20, 40),
	  })

MX25_PART("mx25l12835f", SZ_16M, 512, DPB_FLAGS,
	  .id = { 0xc2, 0x20, 0x18 }, .qpi_id = 0x17, MX25L_QPI_F_SERIES,
	  .sfdp = { 0x0100, { 0xfff120e5, 0x07ffffff }, { 0x27003600, 0x64c0f99d, 0xffffcb85 } },
	  .timings[MX25_MODE_4READ] = { { 6, 84 }, { 4, 70 }, { 8, 104 }, { 10, 133 } },
	  .times = {
		[MX25_PROGRAM] = { 600, 3000 }, [MX25_ERASE_4K] = MS(43, 200),
		[MX25_ERASE_32K] = MS(190, 1000), [MX25_ERASE_64K] = MS(340, 2000),
		[MX25_ERASE_CHIP] = MS(72000, 160000), REGISTER_TIMES(20, 40),
	  })

/* Only the DTR bit of its basic table tells it from the MX25L12833F. */
MX25_PART("mx25l12845g", SZ_16M, 512, DPB_FLAGS,
	  .id = { 0xc2, 0x20, 0x18 }, .qpi_id = 0x17, QPI_SERIES,
	  .sfdp = { 0x0106, { 0xfff920e5, 0x07ffffff }, { 0x27003600, 0x64c0f99d, 0xffffcb85 } },
	  .timings[MX25_MODE_FAST_READ] = { { 8, 120 } },
	  .timings[MX25_MODE_READ] = { { 0, 50 } },
	  .timings[MX25_MODE_DREAD] = { { 8, 120 } },
	  .timings[MX25_MODE_2READ] = { { 4, 80 }, { 8, 120 }, { 4, 80 }, { 8, 120 } },
	  .timings[MX25_MODE_QREAD] = { { 8, 120 } },
	  .timings[MX25_MODE_4READ] = { { 6, 80 }, { 4, 54 }, { 8, 84 }, { 10, 120 } },
	  .timings[MX25_MODE_PP] = { { 0, 120 } },
	  .timings[MX25_MODE_4PP] = { { 0, 120 } },
	  .power_up_us = 1200, .wake_us = 30, .progress_us = 400,
	  .times = {
		[MX25_PROGRAM] = { 250, 750 }, [MX25_ERASE_4K] = MS(30, 400),
		[MX25_ERASE_32K] = MS(180, 1000), [MX25_ERASE_64K] = MS(380, 2000),
		[MX25_ERASE_CHIP] = MS(55000, 100000), REGISTER_TIMES(20, 40),
	  })

MX25_PART("mx25l25635f", SZ_32M, 512, DPB_FLAGS | MX25_HAS_4B_OPCODES | MX25_NO_4B_IN_SUSPEND,
	  .id = { 0xc2, 0x20, 0x19 }, .qpi_id = 0x18, MX25L_QPI_F_SERIES,
	  .sfdp = { 0x0100, { 0xfff320e5, 0x0fffffff }, { 0x27003600, 0x64c0f99d, 0xffffcb85 } },
	  .timings[MX25_MODE_4READ] = { { 6, 84 }, { 4, 70 }, { 8, 104 }, { 10, 133 } },
	  .times = {
		[MX25_PROGRAM] = { 500, 1500 }, [MX25_ERASE_4K] = MS(30, 120),
		[MX25_ERASE_32K] = MS(150, 650), [MX25_ERASE_64K] = MS(280, 650),
		[MX25_ERASE_CHIP] = MS(110000, 150000), REGISTER_TIMES(20, 40),
	  })

MX25_PART("mx25u25635f", SZ_32M, 512, F_FLAGS | MX25_HAS_TB | MX25_HAS_4B_OPCODES,
	  .id = { 0xc2, 0x25, 0x39 }, .qpi_id = 0x39, QPI_SERIES,
	  .sfdp = { 0x0100, { 0xfff320e5, 0x0fffffff }, { 0x16502000, 0x64c0f99d, 0xffffcffe } },
	  .timings[MX25_MODE_FAST_READ] = { { 8, 108 }, { 6, 108 }, { 8, 108 }, { 10, 108 } },
	  .timings[MX25_MODE_READ] = { { 0, 55 } },
	  .timings[MX25_MODE_DREAD] = { { 8, 108 }, { 6, 108 }, { 8, 108 }, { 10, 108 } },
	  .timings[MX25_MODE_2READ] = { { 4, 84 }, { 6, 108 }, { 8, 108 }, { 10, 108 } },
	  .timings[MX25_MODE_QREAD] = { { 8, 108 }, { 6, 84 }, { 8, 108 }, { 10, 108 } },
	  .timings[MX25_MODE_4READ] = { { 6, 84 }, { 4, 70 }, { 8, 108 }, { 10, 108 } },
	  .timings[MX25_MODE_PP] = { { 0, 108 } },
	  .timings[MX25_MODE_4PP] = { { 0, 108 } },
	  .power_up_us = 1500, .wake_us = 10, .progress_us = 200,
	  .times = {
		[MX25_PROGRAM] = { 1000, 3000 }, [MX25_ERASE_4K] = MS(45, 200),
		[MX25_ERASE_32K] = MS(200, 1000), [MX25_ERASE_64K] = MS(400, 2000),
		[MX25_ERASE_CHIP] = MS(200000, 320000), REGISTER_TIMES(20, 40),
	  })

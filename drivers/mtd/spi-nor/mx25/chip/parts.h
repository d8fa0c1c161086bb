/* SPDX-License-Identifier: GPL-2.0 */
/* What a datasheet says about a part. */
#ifndef MX25_PARTS_H
#define MX25_PARTS_H

#include <linux/bits.h>
#include <linux/sizes.h>
#include <linux/types.h>

#define MX25_ID_LEN		3
#define MX25_PAGE_SIZE		256
#define MX25_BLOCK_SIZE		SZ_64K
/* The lock bitmap of a larger part would not fit into a sysfs attribute. */
#define MX25_MAX_SIZE		SZ_32M
#define MX25_MAX_OTP_SIZE	512
/* DC has at most two bits. */
#define MX25_DC_VALUES		4

/* The commands that set WIP. The erases are in order of size. */
enum mx25_operation_kind {
	MX25_IDLE,
	MX25_PROGRAM,
	MX25_ERASE_4K,
	MX25_ERASE_32K,
	MX25_ERASE_64K,
	MX25_ERASE_CHIP,
	MX25_PROGRAM_OTP,
	MX25_WRITE_STATUS,
	MX25_WRITE_SECURITY,
	MX25_LOCK_COMMAND,
	/* Whatever was left running or suspended by a boot loader or a crash. */
	MX25_FOREIGN,
	MX25_OPERATION_KINDS
};

static inline bool mx25_is_program_or_erase(enum mx25_operation_kind kind)
{
	return kind >= MX25_PROGRAM && kind <= MX25_ERASE_CHIP;
}

/* A maximum of 0 marks an operation that the part lacks. */
struct mx25_time {
	u32 typical_us;
	u32 max_us;
};

/* The commands that read or program the array. */
enum mx25_mode_id {
	MX25_MODE_FAST_READ,
	MX25_MODE_READ,
	MX25_MODE_DREAD,
	MX25_MODE_2READ,
	MX25_MODE_QREAD,
	MX25_MODE_4READ,
	MX25_MODE_PP,
	MX25_MODE_4PP,
	MX25_MODES
};

struct mx25_mode {
	const char *name;
	u8 opcode;
	u8 opcode_4b;
	u8 addr_lines;
	u8 data_lines;
	bool programs;
};

/* A mode's dummy cycles and clock limit on one part. A limit of 0 means the part lacks the mode. */
struct mx25_timing {
	u8 dummy_cycles;
	u8 max_mhz;
};

/* What in its SFDP tells a part from others with its JEDEC ID. A revision of 0 matches any. */
struct mx25_sfdp_signature {
	u16 revision;
	u32 basic[2];
	u32 vendor[3];
};

/**
 * struct mx25_bp_table - what each BP value protects
 * @unit: what BP=1 protects; each further step doubles it
 * @complements: BP=14 instead protects all but what BP=1 does, BP=13 all but what BP=2 does,
 *	and so on, down to half of the chip
 */
struct mx25_bp_table {
	u32 unit;
	bool complements;
};

/* P_FAIL and E_FAIL. */
#define MX25_HAS_FAIL_FLAGS		BIT(0)
/* Only CLSR clears P_FAIL and E_FAIL; a later successful operation does not. */
#define MX25_HAS_CLSR			BIT(1)
#define MX25_HAS_WPSEL			BIT(2)
#define MX25_HAS_OTP			BIT(3)
/* The factory has an OTP row of its own, rather than the start of the user's. */
#define MX25_HAS_FACTORY_ROW		BIT(4)
#define MX25_HAS_SUSPEND		BIT(5)
#define MX25_HAS_BURST_WRAP		BIT(6)
/* TB moves the BP range. */
#define MX25_HAS_TB			BIT(7)
/* WRSCUR and WPSEL neither need nor clear WEL. */
#define MX25_SECURITY_WITHOUT_WREN	BIT(8)
/* BP and SRWD are lost with the power. */
#define MX25_VOLATILE_STATUS		BIT(9)
/* Performance enhance mode, and FFh to end it. */
#define MX25_HAS_ENHANCE		BIT(10)
#define MX25_HAS_CONFIG_REG		BIT(11)
#define MX25_HAS_SECURITY_REG		BIT(12)
/* With WPSEL, the locks are driven by SBLK, SBULK and RDBLOCK. */
#define MX25_HAS_SBLK			BIT(13)
/* With WPSEL, each unit has a volatile lock bit (DPB) and a non-volatile one (SPB). */
#define MX25_HAS_DPB			BIT(14)
/* Each read, program and erase has a twin with four address bytes, and only those are used. */
#define MX25_HAS_4B_OPCODES		BIT(15)
/* The datasheet does not allow those reads while an erase is suspended. */
#define MX25_NO_4B_IN_SUSPEND		BIT(16)

/**
 * struct mx25_part - one row of the parts table
 * @name: the part number, in lower case
 * @stands_for: the two parts that this row covers because only their BP tables differ, or NULLs
 * @id: what RDID answers
 * @qpi_id: what RES answers in QPI mode, or 0 if there is no such mode
 * @sfdp: what its SFDP must hold, or zeros if the ID is enough
 * @size: of the array, in bytes
 * @otp_size: of the user's region, and of the factory's if that is a row of its own
 * @flags: MX25_HAS_* and the like
 * @timings: for each mode and each DC value; a mode with one timing has it for every value.
 *	No other command has a lower clock limit than FAST_READ with DC=0
 * @dc_mask: DC in the configuration register
 * @bp_max: the highest BP value
 * @bp: its BP table
 * @other_bp: with @stands_for, the second part's BP table, whose unit is the larger
 * @power_up_us: from power to the first command
 * @sleep_us: from DP to the next command
 * @wake_us: from the end of deep power-down to the next command
 * @progress_us: how long a resumed erase must run before it is suspended again
 * @times: how long each operation takes
 */
struct mx25_part {
	const char *name;
	const char *stands_for[2];
	u8 id[MX25_ID_LEN];
	u8 qpi_id;
	struct mx25_sfdp_signature sfdp;
	u32 size;
	u32 otp_size;
	u32 flags;
	struct mx25_timing timings[MX25_MODES][MX25_DC_VALUES];
	u8 dc_mask;
	u8 bp_max;
	struct mx25_bp_table bp;
	struct mx25_bp_table other_bp;
	u16 power_up_us;
	u16 sleep_us;
	u16 wake_us;
	u16 progress_us;
	struct mx25_time times[MX25_OPERATION_KINDS];
};

/* Both tables end in a row with no name. */
extern const struct mx25_part mx25_parts[];
extern const struct mx25_mode mx25_modes[MX25_MODES + 1];

#define MX25_MODE(_name)	(&mx25_modes[MX25_MODE_##_name])

u8 mx25_dummy_cycles(const struct mx25_part *part, const struct mx25_mode *mode, u8 dc);
u32 mx25_max_hz(const struct mx25_part *part, const struct mx25_mode *mode, u8 dc);
bool mx25_depends_on_dc(const struct mx25_part *part, const struct mx25_mode *mode);
bool mx25_has_whole_dummy_bytes(const struct mx25_part *part, const struct mx25_mode *mode, u8 dc);

static inline bool mx25_part_is_ambiguous(const struct mx25_part *part)
{
	return part->stands_for[0];
}

/*
 * The address mode and the extended address register belong to the boot ROM. The four-byte opcodes
 * work whatever those two hold.
 */
static inline u8 mx25_addr_len(const struct mx25_part *part)
{
	return part->flags & MX25_HAS_4B_OPCODES ? 4 : 3;
}

static inline u8 mx25_mode_opcode(const struct mx25_part *part, const struct mx25_mode *mode)
{
	return part->flags & MX25_HAS_4B_OPCODES ? mode->opcode_4b : mode->opcode;
}

static inline bool mx25_part_has_mode(const struct mx25_part *part, const struct mx25_mode *mode)
{
	return mx25_max_hz(part, mode, 0);
}

/* The lowest bit of DC in the configuration register. */
static inline u8 mx25_dc_step(const struct mx25_part *part)
{
	return part->dc_mask & -part->dc_mask;
}

static inline u8 mx25_dc_in_config(const struct mx25_part *part, u8 config)
{
	return part->dc_mask ? (config & part->dc_mask) / mx25_dc_step(part) : 0;
}

static inline u8 mx25_max_dc(const struct mx25_part *part)
{
	return mx25_dc_in_config(part, part->dc_mask);
}

static inline u8 mx25_config_with_dc(const struct mx25_part *part, u8 config, u8 dc)
{
	return (config & ~part->dc_mask) | dc * mx25_dc_step(part);
}

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated parts, and the state of a chip. Plain C, for the kernel and for user space. */
#ifndef MX25_SIM_CHIP_H
#define MX25_SIM_CHIP_H

#include "compat/plain-c.h"

#define MX25_SIM_PAGE_SIZE	256
#define MX25_SIM_OTP_SIZE	1024
#define MX25_SIM_SFDP_SIZE	1024
#define MX25_SIM_MAX_SIZE	(32 << 20)
#define MX25_SIM_MAX_BLOCKS	(MX25_SIM_MAX_SIZE / SZ_64K)
#define MX25_SIM_MAX_SECTORS	(MX25_SIM_MAX_SIZE / SZ_4K)
/* The sectors of the first and the last block, and the blocks between. */
#define MX25_SIM_MAX_LOCK_UNITS	(16 + MX25_SIM_MAX_BLOCKS - 2 + 16)

/* What a command does. Its opcode may differ between parts. The reads of memory come first. */
enum sim_action {
	SIM_READ, SIM_2READ, SIM_4READ, SIM_DREAD, SIM_QREAD, SIM_RDSFDP,
	SIM_RDID, SIM_RES, SIM_REMS, SIM_RDSR, SIM_RDCR, SIM_RDSCUR,
	SIM_WREN, SIM_WRDI, SIM_WRSR, SIM_WRSCUR, SIM_SET_WPSEL, SIM_CLSR,
	SIM_PP, SIM_4PP, SIM_CONTINUOUS, SIM_ESRY, SIM_DSRY,
	SIM_SE, SIM_BE32K, SIM_BE, SIM_CE, SIM_SUSPEND, SIM_RESUME,
	SIM_SBLK, SIM_SBULK, SIM_GBLK, SIM_GBULK, SIM_RDBLOCK,
	SIM_ENSO, SIM_EXSO, SIM_DP, SIM_RSTEN, SIM_RST, SIM_NOP, SIM_HPM,
	SIM_SBL, SIM_EQIO, SIM_RSTQIO, SIM_QPIID,
	SIM_WRDPB, SIM_RDDPB, SIM_WRSPB, SIM_ESSPB, SIM_RDSPB, SIM_SPBLK, SIM_RDSPBLK,
	SIM_WRLR, SIM_RDLR, SIM_WRFBR, SIM_ESFBR, SIM_RDFBR,
	SIM_EN4B, SIM_EX4B, SIM_WREAR, SIM_RDEAR,
	SIM_ACTIONS
};

/*
 * A row of a datasheet's command table. The arrays are indexed by DC; a 0 stands for
 * the value at index 0. Of several rows with one action, the usual opcode comes first.
 */
struct sim_command {
	u8 opcode;
	enum sim_action action;
	u8 mhz[4];
	u8 dummy_clocks[4];
	/* The rules that this datasheet adds to the action's usual ones, and takes from them. */
	unsigned int also;
	unsigned int except;
};

/* A row of a table of protected areas, in 64 KiB blocks. */
struct sim_blocks {
	s16 first;
	s16 last;
};

/* How long a chip needs after a software reset, by what the reset has interrupted. */
struct sim_reset_recovery {
	u32 idle_us;
	u32 program_us;
	u32 sector_erase_us;
	u32 block_erase_us;
	u32 chip_erase_us;
	u32 register_us;
};

/* One part, as its datasheet describes it. Times are typical unless they are named max. */
struct mx25_sim_part {
	const char *name;
	const char *variant_of;	/* for an ordering variant, the name in a device tree */
	/* It differs from another part only in its figures, so the slow tests leave it out. */
	bool sibling;
	u32 id;
	u8 electronic_id;
	u32 size;
	u32 otp_size;
	u8 max_mhz;		/* of every command */
	/* Each table ends with a row of 0 MHz. The first row for an opcode counts. */
	const struct sim_command *commands[10];
	const struct sim_blocks *protected[2];	/* by TB, then by BP */
	const u8 *sfdp_header;
	const u8 *sfdp_basic;
	const u8 *sfdp_vendor;
	const u8 *sfdp_4byte;
	const struct sim_reset_recovery *reset_recovery;

	u8 status_bits;
	u8 config_bits;
	u8 security_bits;
	u8 dc_bit;		/* the mask of all the DC bits */
	u8 ods_bits;		/* the mask of the output driver strength */
	u8 reserved_ods;	/* bit N is set if ODS must not be N */
	u8 power_on_config;
	bool volatile_status;
	bool security_without_wren;
	bool sticky_fail_flags;
	bool wakes_on_select;
	bool rdcr_while_busy;
	bool refusal_keeps_wel;
	bool wpsel_holds_status;
	bool chip_erase_skips_locked;
	bool refusal_sets_no_e_fail;
	bool suspend_bars_four_bytes;

	u32 byte_program_us;
	u32 page_program_us;
	u32 sector_erase_us;
	u32 block32_erase_us;
	u32 block_erase_us;
	u32 chip_erase_us;
	u32 write_status_us;
	u32 write_security_us;
	u32 power_up_us;
	u32 power_down_us;
	u32 wake_ns;
	u32 suspend_max_us;
	u32 resume_to_suspend_min_ns;
	/* How long a resumed operation must run to make progress. */
	u32 program_progress_us;
	u32 erase_progress_us;

	/* The chip does not use these. They tell a test how slow it may make the chip. */
	u32 page_program_max_us;
	u32 sector_erase_max_us;
	u32 chip_erase_max_us;
};

enum mx25_sim_work_kind {
	MX25_SIM_IDLE,
	MX25_SIM_PROGRAM,
	MX25_SIM_ERASE,
	MX25_SIM_CHIP_ERASE,
	MX25_SIM_WRITE_STATUS,
	MX25_SIM_WRITE_SECURITY,
	MX25_SIM_REFUSE,
	MX25_SIM_WRITE_REGISTER,	/* any other that is non-volatile */
};

/* What the chip does while WIP is set. It takes effect when it ends. */
struct mx25_sim_work {
	enum mx25_sim_work_kind kind;
	u8 *cells;
	u32 len;
	u8 data[MX25_SIM_MAX_BLOCKS];	/* a page; for a chip erase, whether it skips each block */
	bool fails;
	u64 started_ns;		/* or resumed */
	u64 needs_ns;		/* counted from started_ns */
	u64 suspends_ns;	/* when a suspend takes hold; 0 if none is asked */
	u64 cut_ns;		/* when the power goes; 0 for never */
	bool resumed;
};

/* Fields of type u32 are controls, and a flag among them is 0 or 1. */
struct mx25_sim_chip {
	const struct mx25_sim_part *part;
	u32 size;
	u8 *array;
	u8 otp[MX25_SIM_OTP_SIZE];
	u8 sfdp[MX25_SIM_SFDP_SIZE];
	u32 id;
	u32 status;
	u32 config;
	u32 security;
	unsigned long locks[MX25_SIM_MAX_SECTORS / BITS_PER_LONG];	/* also the DPBs */
	u8 spb[MX25_SIM_MAX_LOCK_UNITS];	/* by lock unit; any value but 00h protects */
	u32 spb_size;
	u32 solid_lock;

	u32 powered;
	u32 wp;
	u32 asleep;
	u32 otp_mode;
	u32 continuous_program;
	u32 ready_on_so;
	u32 enhance_opcode;
	u32 wrap;
	u32 qpi;
	u32 extended_address;
	u32 continuous_addr;
	bool spb_locked;
	bool reset_enabled;
	bool wel_lingers;	/* for one more RDSR */
	u64 deaf_until_ns;
	struct mx25_sim_work work;
	struct mx25_sim_work suspended;

	u32 time_percent;
	u32 jitter_percent;
	u32 stuck;
	u32 ignore_wrsr;
	u32 keeps_qe;
	u32 late_wel;
	u32 keeps_wel;
	u32 frozen_clears_wel;
	u32 wpsel_holds_status;
	u32 sfdp_in_otp;
	u32 fail_silently;
	u32 worn_address;
	u32 worn_bits;		/* the bits of that byte that no program can clear */
	u32 stuck_bits;		/* the bits of that byte that no erase can set */
	/* These six count operations down, and the fault happens when one reaches zero. */
	u32 fail_program;
	u32 fail_erase;
	u32 cut_program;
	u32 cut_erase;
	u32 cut_read;
	u32 dip_read;		/* a brown-out during a read */
	u32 random;

	/* Since a test last zeroed them: the span of the array worked on, and OTP programs. */
	u32 changed_start;
	u32 changed_end;
	u32 otp_programs;

	u32 register_writes;
	u64 busy_ns;
	u32 breaches;		/* datasheet violations */
	char last_breach[96];
	/* A line for each different one since the count was 0; the last may be cut short. */
	char breach_list[1024];
};

/* The simulated parts, counted from 0. Returns NULL past the last one. */
const struct mx25_sim_part *mx25_sim_part_at(unsigned int index);
/* Their ordering variants, which a driver knows by another part's name. */
const struct mx25_sim_part *mx25_sim_variant_at(unsigned int index);
const struct mx25_sim_part *mx25_sim_find_part(const char *name);
const struct sim_command *mx25_sim_find_opcode(const struct mx25_sim_part *part, u8 opcode);
const struct sim_command *mx25_sim_find_action(const struct mx25_sim_part *part,
					       enum sim_action action);
u8 mx25_sim_four_byte_twin(const struct mx25_sim_part *part, u8 opcode);
bool mx25_sim_protects(const struct mx25_sim_chip *chip, u32 addr);

#endif

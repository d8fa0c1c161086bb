/* SPDX-License-Identifier: GPL-2.0 */
/* The state of a simulated flash chip. This is plain C, for the kernel and for user space. */
#ifndef MX25_SIM_CHIP_H
#define MX25_SIM_CHIP_H

#include "compat/plain-c.h"

#define MX25_SIM_PAGE_SIZE	256
#define MX25_SIM_OTP_SIZE	1024
#define MX25_SIM_SFDP_SIZE	1024
#define MX25_SIM_MAX_SECTORS	(SZ_16M / SZ_4K)

enum mx25_sim_work_kind {
	MX25_SIM_IDLE,
	MX25_SIM_PROGRAM,
	MX25_SIM_ERASE,
	MX25_SIM_CHIP_ERASE,
	MX25_SIM_WRITE_STATUS,
	MX25_SIM_WRITE_SECURITY,
	MX25_SIM_REFUSE,
};

/* What the chip does while WIP is set. It takes effect when it ends. */
struct mx25_sim_work {
	enum mx25_sim_work_kind kind;
	u8 *cells;
	u32 len;
	u8 data[MX25_SIM_PAGE_SIZE];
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
	unsigned long locks[MX25_SIM_MAX_SECTORS / BITS_PER_LONG];

	u32 powered;
	u32 wp;
	u32 asleep;
	u32 otp_mode;
	u32 continuous_program;
	u32 ready_on_so;
	u32 enhance_opcode;
	u32 wrap;
	u32 parallel;
	u32 continuous_addr;
	bool reset_enabled;
	bool wel_lingers;	/* for one more RDSR */
	u64 deaf_until_ns;
	struct mx25_sim_work work;
	struct mx25_sim_work suspended;

	u32 time_percent;
	u32 jitter_percent;
	u32 stuck;
	u32 ignore_wrsr;
	u32 late_wel;
	u32 keeps_wel;
	u32 frozen_clears_wel;
	u32 wpsel_holds_status;
	u32 fail_silently;
	u32 worn_address;
	u32 worn_bits;		/* of that byte, which no program can clear */
	u32 stuck_bits;		/* and which no erase can set */
	/* These five count down, and strike on reaching zero. */
	u32 fail_program;
	u32 fail_erase;
	u32 cut_program;
	u32 cut_erase;
	u32 cut_read;
	u32 dip_read;
	u32 random;

	/* Since a test last zeroed them: the span of the array worked on, and OTP programs. */
	u32 changed_start;
	u32 changed_end;
	u32 otp_programs;

	u32 register_writes;
	u64 busy_ns;
	u32 breaches;
	char last_breach[96];
};

bool mx25_sim_protects(const struct mx25_sim_chip *chip, u32 addr);

#endif

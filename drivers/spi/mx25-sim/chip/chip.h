/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The simulated chips. This folder is plain C: it builds into the kernel's simulated
 * controller and into a plugin for QEMU. Its caller supplies the memory, the time and
 * the locking. Nothing here is shared with the driver.
 */
#ifndef MX25_SIM_CHIP_INTERNAL_H
#define MX25_SIM_CHIP_INTERNAL_H

#include <mx25-sim-chip.h>

#define SIM_WIP		0x01
#define SIM_WEL		0x02
#define SIM_BP		0x3c
#define SIM_QE		0x40
#define SIM_SRWD	0x80

#define SIM_TB		0x08

#define SIM_FACTORY	0x01
#define SIM_LDSO	0x02
#define SIM_PSB		0x04
#define SIM_ESB		0x08
#define SIM_CP		0x10
#define SIM_P_FAIL	0x20
#define SIM_E_FAIL	0x40
#define SIM_WPSEL	0x80

enum sim_action {
	SIM_READ, SIM_2READ, SIM_4READ, SIM_DREAD, SIM_QREAD, SIM_RDSFDP,
	SIM_RDID, SIM_RES, SIM_REMS, SIM_RDSR, SIM_RDCR, SIM_RDSCUR,
	SIM_WREN, SIM_WRDI, SIM_WRSR, SIM_WRSCUR, SIM_SET_WPSEL, SIM_CLSR,
	SIM_PP, SIM_4PP, SIM_CONTINUOUS, SIM_ESRY, SIM_DSRY,
	SIM_SE, SIM_BE32K, SIM_BE, SIM_CE, SIM_SUSPEND, SIM_RESUME,
	SIM_SBLK, SIM_SBULK, SIM_GBLK, SIM_GBULK, SIM_RDBLOCK,
	SIM_ENSO, SIM_EXSO, SIM_DP, SIM_RSTEN, SIM_RST, SIM_NOP, SIM_HPM,
	SIM_SBL, SIM_ENPLM, SIM_EXPLM,
	SIM_ACTIONS
};

/* A row of a datasheet's command table. Index 1 holds with DC=1, if set. */
struct sim_command {
	u8 opcode;
	enum sim_action action;
	u8 mhz[2];
	u8 dummy_clocks[2];
};

/* A row of a table of protected areas, in 64 KiB blocks. */
struct sim_blocks {
	s16 first;
	s16 last;
};

struct mx25_sim_part {
	const char *name;
	u32 id;
	u8 electronic_id;
	u32 size;
	u32 otp_size;
	const struct sim_command *commands;	/* ends with a row of 0 MHz */
	const struct sim_blocks *protected[2];	/* by TB, then by BP */
	const u8 *sfdp_header;
	const u8 *sfdp_basic;
	const u8 *sfdp_vendor;

	u8 status_bits;
	u8 config_bits;
	u8 security_bits;
	u8 dc_bit;
	bool volatile_status;
	bool security_without_wren;
	bool sticky_fail_flags;
	bool wakes_on_select;
	bool rdcr_while_busy;
	bool refusal_keeps_wel;
	bool wpsel_holds_status;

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
};

/* A stretch of clocks in which the host drives the lines, samples them, or neither. */
struct sim_phase {
	const u8 *out;
	u8 *in;
	u32 len;
	u8 lines;
};

/* An endless answer that repeats @len bytes, beginning with byte @first. */
struct sim_answer {
	const u8 *bytes;
	u32 len;
	u32 first;
};

/* All that happens between CS# falling and rising. */
struct sim_frame {
	const struct sim_phase *phases;
	unsigned int count;
	u32 hz;
	u64 start_ns;
	u64 end_ns;
	u8 idle_level;
	u8 open_lines;		/* a bit for each line that ends at a pull-up */

	/* Filled in as the chip decodes the frame. */
	u32 clock;
	bool wrong_lines;
	bool cut;		/* the power went half-way through the answer */
	u8 opcode;
	u32 addr;
	u32 data_len;
	u8 data_lines;
	struct sim_answer answer;	/* has no bytes if the chip gave none */
	u8 latched[3];			/* holds an answer that is not in a memory */
};

/* What follows an opcode, as the chip expects it in its present state. */
struct sim_shape {
	u8 addr_lines;		/* 0 if there is no address */
	u8 dummy_clocks;
	u8 data_lines;
	bool answers;
};

/* parts.c */
const struct mx25_sim_part *sim_find_part(const char *name);

/* wire.c */
u32 sim_frame_clocks(const struct sim_frame *frame);
void sim_frame_fill(const struct sim_frame *frame, u8 level);
bool sim_frame_driven(const struct sim_frame *frame);
u8 sim_frame_levels(const struct sim_frame *frame, u32 clock);
u8 sim_frame_take(struct sim_frame *frame, u8 lines);
u8 sim_answer_byte(const struct sim_frame *frame, long index);
void sim_frame_answer(struct sim_frame *frame);

/* state.c */
void sim_chip_init(struct mx25_sim_chip *chip, const struct mx25_sim_part *part, u8 *array);
bool sim_sector_locked(const struct mx25_sim_chip *chip, u32 addr);
void sim_lock_sectors(struct mx25_sim_chip *chip, u32 start, u32 len, bool locked);
void sim_chip_settle(struct mx25_sim_chip *chip, u64 now_ns);
void sim_chip_begin(struct mx25_sim_chip *chip, enum mx25_sim_work_kind kind,
		    u32 typical_us, u64 now_ns);
void sim_chip_refuse(struct mx25_sim_chip *chip, u8 flag, u64 now_ns);
bool sim_strikes(u32 *countdown);
void sim_chip_suspend(struct mx25_sim_chip *chip, u64 now_ns);
void sim_chip_reset(struct mx25_sim_chip *chip);
void sim_chip_power(struct mx25_sim_chip *chip, bool on, u64 now_ns);
u8 sim_chip_status(const struct mx25_sim_chip *chip);
u8 sim_chip_security(const struct mx25_sim_chip *chip);
__printf(2, 3) void sim_breach(struct mx25_sim_chip *chip, const char *format, ...);

/* commands.c */
#define SIM_WHILE_BUSY		BIT(0)
#define SIM_IN_CONTINUOUS	BIT(1)
#define SIM_IN_SUSPEND		BIT(2)
#define SIM_IN_ERASE_SUSPEND	BIT(3)
#define SIM_NOT_IN_OTP		BIT(4)
#define SIM_NEEDS_WEL		BIT(5)
#define SIM_NEEDS_QE		BIT(6)
#define SIM_NO_DATA		BIT(7)
#define SIM_ANSWERS		BIT(8)

struct sim_behaviour {
	void (*run)(struct mx25_sim_chip *chip, struct sim_frame *frame);
	u8 addr_lines;
	u8 data_lines;
	unsigned int rules;
};

extern const struct sim_behaviour sim_behaviours[SIM_ACTIONS];

/* decode.c */
struct sim_shape sim_chip_expects(const struct mx25_sim_chip *chip, u8 opcode);
void sim_chip_select(struct mx25_sim_chip *chip, struct sim_frame *frame);

#endif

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
#define SIM_4BYTE	0x20

#define SIM_FACTORY	0x01
#define SIM_LDSO	0x02
#define SIM_PSB		0x04
#define SIM_ESB		0x08
#define SIM_CP		0x10
#define SIM_P_FAIL	0x20
#define SIM_E_FAIL	0x40
#define SIM_WPSEL	0x80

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
	bool late;		/* the answer reaches the host one clock late */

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
	u8 addr_bytes;
	u8 dummy_clocks;
	u8 data_lines;
	bool answers;
};

/* wire.c */
u32 sim_frame_clocks(const struct sim_frame *frame);
void sim_frame_fill(const struct sim_frame *frame, u8 level);
bool sim_frame_driven(const struct sim_frame *frame);
u8 sim_frame_levels(const struct sim_frame *frame, u32 clock);
u8 sim_frame_take(struct sim_frame *frame, u8 lines);
u8 sim_answer_byte(const struct sim_frame *frame, long index);
void sim_answer(struct sim_frame *frame, const u8 *bytes, u32 len, u32 first);
void sim_answer_register(struct sim_frame *frame, u8 value);

/* state.c */
void sim_chip_init(struct mx25_sim_chip *chip, const struct mx25_sim_part *part, u8 *array);
bool sim_wp_asserted(const struct mx25_sim_chip *chip);
u32 sim_lock_unit(const struct mx25_sim_chip *chip, u32 addr);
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

/* locks.c */
void sim_sblk(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_sbulk(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_gblk(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_gbulk(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_rdblock(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_wrdpb(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_wrspb(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_esspb(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_rdspb(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_spblk(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_rdspblk(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_write_unmodelled(struct mx25_sim_chip *chip, struct sim_frame *frame);
void sim_read_unmodelled(struct mx25_sim_chip *chip, struct sim_frame *frame);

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
#define SIM_MODE_BITS		BIT(9)
#define SIM_FOUR_ADDR_BYTES	BIT(10)
#define SIM_NEEDS_WPSEL		BIT(11)
#define SIM_IN_QPI		BIT(12)
#define SIM_NOT_IN_SPI		BIT(13)
#define SIM_WHILE_SUSPENDING	BIT(14)
#define SIM_WHILE_ASLEEP	BIT(15)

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

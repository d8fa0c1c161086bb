/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One chip, and how it is driven. This code knows nothing of MTD and takes no
 * lock: its caller holds the device's, and calls mx25_ensure_usable() first.
 * Ranges lie within the chip. Functions return 0 or an errno unless they say
 * otherwise.
 */
#ifndef MX25_CHIP_H
#define MX25_CHIP_H

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/log2.h>

#include "commands.h"
#include "parts.h"

/* Large enough that a controller's overhead costs a bounced read under 3%. */
#define MX25_BOUNCE_SIZE	(3 * SZ_4K)
#define MX25_OTP_SIZE		512
/* The five parts' tables end well before this. */
#define MX25_SFDP_MAX_SIZE	512
/* A lock for each block, but for each sector in the first and the last. */
#define MX25_MAX_LOCK_UNITS	(MX25_MAX_SIZE / MX25_BLOCK_SIZE - 2 + \
				 2 * MX25_BLOCK_SIZE / MX25_SECTOR_SIZE)

/* The bytes from @start up to, and not including, @end. */
struct mx25_range {
	u32 start;
	u32 end;
};

static inline bool mx25_overlap(struct mx25_range a, struct mx25_range b)
{
	return a.start < b.end && b.start < a.end;
}

/* What the device tree says. */
struct mx25_board {
	const struct mx25_part *part;
	u32 erase_size;
	bool configure_dc;
	bool deep_power_down;
	bool skip_sfdp_check;
	bool quad_program;
	bool no_wp;
};

/* What is known of a mode on this board. All but the first two are failures. */
enum mx25_proof {
	MX25_UNTRIED,
	MX25_PROVEN,
	MX25_WRONG_DATA,
	MX25_BUS_ERROR,
	MX25_MODE_BITS,
};

/* A way to read and program the array. */
struct mx25_modes {
	const struct mx25_mode *read;
	const struct mx25_mode *program;
	u32 hz;
	bool dc;
};

/**
 * struct mx25_mapping - a direct mapping of the array
 * @mode: the command that it sends
 * @own: its descriptor, once one has been made here
 * @lent: where spi-nor keeps a descriptor for @mode, or NULL
 */
struct mx25_mapping {
	const struct mx25_mode *mode;
	struct spi_mem_dirmap_desc *own;
	struct spi_mem_dirmap_desc **lent;
};

/**
 * struct mx25_io - how the array is read and programmed
 * @best: the fastest modes that the clock, QE and DC allow, short of those that failed
 * @read: the path of reads: @best's once that is proven, and @plain_read until then
 * @program: the path of programs
 * @read_dc: the DC value that @read was made for
 * @plain_read: the read on one line, which needs no trial
 * @unmapped_read: the same outside a mapping; NULL if the controller has none
 * @read_proofs: an enum mx25_proof for each DC value and each of the part's reads
 * @program_proofs: and for each of its programs
 */
struct mx25_io {
	struct mx25_modes best;
	struct mx25_mapping read;
	struct mx25_mapping program;
	bool read_dc;
	const struct mx25_mode *plain_read;
	const struct mx25_mode *unmapped_read;
	u8 read_proofs[2][MX25_MAX_READS];
	u8 program_proofs[MX25_MAX_PROGRAMS];
};

/**
 * struct mx25_clock - the bus clock, in Hz
 * @hz: the highest that was set
 * @found_hz: the device's before probe
 * @max_hz: the highest that board and controller allow
 * @kept_hz: one that the controller may have kept from an earlier driver, or 0
 */
struct mx25_clock {
	u32 hz;
	u32 found_hz;
	u32 max_hz;
	u32 kept_hz;
};

/* The operation that the chip may be working on. */
struct mx25_busy {
	enum mx25_op op;
	struct mx25_range range;
	ktime_t started;	/* moved on by the time spent suspended */
	ktime_t next_poll;
	ktime_t suspended;
	ktime_t resumed;
	s64 seen_busy_ns;
	u8 cleanup_steps;
	bool abandoned;		/* nobody wants its result */
	bool kept_wel;
	bool failed;
};

/**
 * struct mx25_chip - a chip on a bus
 * @dev: the SPI device
 * @mem: its spi-mem face
 * @part: what it is, once identified
 * @board: what the device tree says
 * @lacking: the part's MX25_HAS_* features that the controller cannot drive
 * @wel: whether the controller lets WEL be seen after WREN
 * @bounce: memory that DMA can reach; any bus operation may overwrite it
 * @sfdp: a copy of the SFDP, or NULL
 * @sfdp_size: its length
 * @status: the status register, without WIP and WEL
 * @config: the configuration register, or 0
 * @security: the security register's one-time bits, or 0
 * @found_dc: DC before probe
 * @found_qe: QE before probe
 * @clock: the bus clock
 * @io: the modes in use
 * @busy: the operation under way
 * @first_poll_us: when each kind of operation is first polled, as learnt; then the
 *	same for programs of 1, 2, 4 and up to 128 bytes, scaled to a page
 * @locked: the map of sectors that are meant to be locked
 * @unlocked: the sectors that an unlock took out of the map
 * @unit_locks: the individual locks, as the chip has them
 * @configured: probe has got far enough to change the chip, and owes it a hand-over
 * @handed_over: it must stay fit for a boot ROM from now on
 * @asleep: it may be in deep power-down
 * @in_otp: it may be in OTP mode
 * @stale: its registers and locks may differ from the copies here
 * @lost: it may have lost power, and be in any state
 * @lost_srwd: SRWD before that
 * @lost_dc: DC before that
 */
struct mx25_chip {
	struct device *dev;
	struct spi_mem *mem;
	const struct mx25_part *part;
	struct mx25_board board;
	u32 lacking;
	enum { MX25_WEL_UNKNOWN, MX25_WEL_SEEN, MX25_WEL_HIDDEN } wel;
	u8 *bounce;
	u8 *sfdp;
	size_t sfdp_size;

	u8 status;
	u8 config;
	u8 security;

	bool found_dc;
	bool found_qe;
	struct mx25_clock clock;
	struct mx25_io io;

	struct mx25_busy busy;
	u32 first_poll_us[MX25_OPS + ilog2(MX25_PAGE_SIZE)];

	unsigned long *locked;
	unsigned long *unlocked;
	DECLARE_BITMAP(unit_locks, MX25_MAX_LOCK_UNITS);

	bool configured;
	bool handed_over;
	bool asleep;
	bool in_otp;
	bool stale;
	bool lost;
	bool lost_srwd;
	bool lost_dc;
};

static inline bool mx25_has(const struct mx25_chip *chip, u32 flag)
{
	return chip->part->flags & ~chip->lacking & flag;
}

static inline bool mx25_dc(const struct mx25_chip *chip)
{
	return chip->config & chip->part->dc_bit;
}

/* Whether a low WP#, which the driver cannot see, would freeze the status register. */
static inline bool mx25_may_be_frozen(const struct mx25_chip *chip)
{
	return (chip->status & (MX25_SR_SRWD | MX25_SR_QE)) == MX25_SR_SRWD;
}

static inline struct mx25_range mx25_whole_chip(const struct mx25_chip *chip)
{
	return (struct mx25_range) { 0, chip->part->size };
}

/* chip.c */
int mx25_chip_init(struct mx25_chip *chip, struct spi_mem *mem);
int mx25_chip_configure(struct mx25_chip *chip);
void mx25_chip_exit(struct mx25_chip *chip);

/* board.c */
void mx25_board_read_identity(struct mx25_chip *chip);
int mx25_board_read(struct mx25_chip *chip);

/* bus.c */
int mx25_bus_errno(int ret);
bool mx25_supports(struct mx25_chip *chip, struct spi_mem_op op);
bool mx25_supports_command(struct mx25_chip *chip, u8 opcode);
int mx25_exec(struct mx25_chip *chip, struct spi_mem_op *op);
int mx25_command(struct mx25_chip *chip, u8 opcode);
int mx25_command_if_supported(struct mx25_chip *chip, u8 opcode);
int mx25_read_register(struct mx25_chip *chip, u8 opcode, u8 *value);
int mx25_read_id(struct mx25_chip *chip, u8 *id);
bool mx25_answers(struct mx25_chip *chip);
int mx25_check_present(struct mx25_chip *chip);
int mx25_check_last_byte(struct mx25_chip *chip, u8 byte);
struct spi_mem_op mx25_read_op(const struct mx25_mode *mode, bool dc);
struct spi_mem_op mx25_program_op(const struct mx25_mode *mode);
int mx25_fit_op(struct mx25_chip *chip, struct spi_mem_op *op);
int mx25_read_with(struct mx25_chip *chip, const struct mx25_mode *mode,
		   u32 addr, size_t len, u8 *buf);

/* controller.c */
int mx25_require_commands(struct mx25_chip *chip, u32 features);
int mx25_check_controller(struct mx25_chip *chip);

/* clock.c */
int mx25_clock_set_first(struct mx25_chip *chip, u32 hz, u32 limit_hz);
void mx25_clock_raise(struct mx25_chip *chip, u32 hz);
void mx25_clock_restore(struct mx25_chip *chip);

/* mapping.c */
void mx25_unmap(struct mx25_mapping *mapping);
void mx25_use_read(struct mx25_chip *chip, const struct mx25_mode *mode);
void mx25_use_program(struct mx25_chip *chip, const struct mx25_mode *mode);
struct spi_mem_dirmap_desc *mx25_map_reads(struct mx25_chip *chip);
struct spi_mem_dirmap_desc *mx25_map_programs(struct mx25_chip *chip);
int mx25_read_mapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf);
int mx25_read_unmapped(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf);
int mx25_evict_mapped(struct mx25_chip *chip, u32 addr);
int mx25_evict_unmapped(struct mx25_chip *chip, u32 addr);

/* registers.c */
int mx25_read_registers(struct mx25_chip *chip);
int mx25_reread_settings(struct mx25_chip *chip);
int mx25_write_status(struct mx25_chip *chip, u8 status, u8 config);
int mx25_write_dc(struct mx25_chip *chip, u8 status, bool dc);
int mx25_write_security(struct mx25_chip *chip, u8 opcode, u8 bit);

/* operation.c */
#define MX25_STILL_BUSY	1
/* The result of a program or erase that left WEL set, and so may not have been heard. */
#define MX25_UNCONFIRMED 2
/* How often such a command is sent before the read-back decides. */
#define MX25_SEND_TRIES	2
void mx25_pause(u32 us);
int mx25_sleep_until(ktime_t until, bool killable);
void mx25_op_assume_running(struct mx25_chip *chip, enum mx25_op kind);
int mx25_write_enable(struct mx25_chip *chip, enum mx25_op kind);
void mx25_op_sent(struct mx25_chip *chip, enum mx25_op kind, struct mx25_range range);
int mx25_op_start(struct mx25_chip *chip, enum mx25_op kind, struct spi_mem_op *op,
		    struct mx25_range range, const u8 *data);
int mx25_op_sleep(const struct mx25_chip *chip, enum mx25_op kind, ktime_t until,
		    bool killable);
int mx25_op_poll(struct mx25_chip *chip);
int mx25_op_wait(struct mx25_chip *chip);
int mx25_op_run(struct mx25_chip *chip, enum mx25_op kind, struct spi_mem_op *op,
		  const u8 *data);

/* suspend.c */
bool mx25_can_suspend_for(const struct mx25_chip *chip, struct mx25_range range);
int mx25_suspend_erase(struct mx25_chip *chip);
void mx25_end_suspension(struct mx25_busy *busy);
int mx25_resume_erase(struct mx25_chip *chip);

/* leftovers.c */
int mx25_wake_from_any_state(struct mx25_chip *chip);
int mx25_finish_foreign_op(struct mx25_chip *chip);

/* sfdp.c */
bool mx25_sfdp_readable(struct mx25_chip *chip);
int mx25_sfdp_read(struct mx25_chip *chip);
const char *mx25_sfdp_mismatch(const struct mx25_chip *chip, const struct mx25_part *part);

/* identify.c */
const struct mx25_part *mx25_part_by_id(const u8 *id);
int mx25_confirm_part(struct mx25_chip *chip, const struct mx25_part *part,
		      const char **mismatch);
int mx25_identify(struct mx25_chip *chip);

/* trial.c */
bool mx25_find_sample(u32 addr, const u8 *data, size_t len, u32 *sample);
bool mx25_search_for_sample(struct mx25_chip *chip, u32 *sample);
int mx25_try_read_mode(struct mx25_chip *chip, const struct mx25_mode *mode, u32 sample);

/* mode-choice.c */
/**
 * struct mx25_limits - what there is to choose from
 * @min_hz: the lowest clock
 * @max_hz: the highest
 * @kept_hz: a clock that the wide modes have to bear as well, or 0
 * @plain_read: the only read on one line to consider
 * @wide: more than one line may be used
 * @quad: four may be
 * @dc: the DC value that needs no status write
 * @may_change_dc: the other may be taken
 */
struct mx25_limits {
	u32 min_hz;
	u32 max_hz;
	u32 kept_hz;
	const struct mx25_mode *plain_read;
	bool wide;
	bool quad;
	bool dc;
	bool may_change_dc;
};

bool mx25_mode_supported(struct mx25_chip *chip, const struct mx25_mode *mode, bool reads);
const struct mx25_mode *mx25_offered_plain_read(struct mx25_chip *chip,
						const struct mx25_part *part);
int mx25_choose_modes(struct mx25_chip *chip, const struct mx25_part *part,
		      const struct mx25_limits *limits, struct mx25_modes *best);

/* io-mode.c */
const char *mx25_proof_name(enum mx25_proof proof);
int mx25_io_start_clock(struct mx25_chip *chip, const struct mx25_part *part, bool bus_was_used);
int mx25_io_init(struct mx25_chip *chip);
int mx25_io_configure(struct mx25_chip *chip);
int mx25_io_follow(struct mx25_chip *chip);
int mx25_io_prove(struct mx25_chip *chip);
void mx25_io_prove_on(struct mx25_chip *chip, u32 addr, const u8 *data, size_t len);
void mx25_io_note_program(struct mx25_chip *chip, bool read_back_right);

/* array.c */
int mx25_read(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf);
int mx25_program_start(struct mx25_chip *chip, struct mx25_range *range, const u8 *data);
int mx25_erase_start(struct mx25_chip *chip, struct mx25_range *range);
int mx25_verify(struct mx25_chip *chip, struct mx25_range range, const u8 *data);

/* protect.c */
bool mx25_individual_locks(const struct mx25_chip *chip);
bool mx25_all_locked(const struct mx25_chip *chip, struct mx25_range range);
bool mx25_any_locked(const struct mx25_chip *chip, struct mx25_range range);
bool mx25_hardware_locks(const struct mx25_chip *chip, u32 addr);
struct mx25_range mx25_lock_unit(const struct mx25_chip *chip, u32 addr);
int mx25_lock(struct mx25_chip *chip, struct mx25_range range);
int mx25_unlock(struct mx25_chip *chip, struct mx25_range range);
void mx25_forget_unlocks(struct mx25_chip *chip);
int mx25_adopt_hardware_locks(struct mx25_chip *chip);
int mx25_reapply_locks(struct mx25_chip *chip);

/* settings.c */
int mx25_enforce_wp(struct mx25_chip *chip, bool enforce);
int mx25_protect_from_bottom(struct mx25_chip *chip);
int mx25_use_individual_locks(struct mx25_chip *chip);

/* otp.c */
struct mx25_otp_region {
	u32 addr;
	u32 size;
	bool locked;
};

struct mx25_otp_region mx25_otp_user(const struct mx25_chip *chip);
struct mx25_otp_region mx25_otp_factory(const struct mx25_chip *chip);
int mx25_otp_leave(struct mx25_chip *chip);
int mx25_otp_read(struct mx25_chip *chip, u32 addr, size_t len, u8 *buf);
int mx25_otp_write(struct mx25_chip *chip, u32 addr, size_t len, const u8 *data, size_t *done);
int mx25_otp_lock(struct mx25_chip *chip);

/* power.c */
void mx25_mark_lost(struct mx25_chip *chip);
int mx25_ensure_usable(struct mx25_chip *chip);
int mx25_power_down(struct mx25_chip *chip);
int mx25_hand_over(struct mx25_chip *chip);

#endif

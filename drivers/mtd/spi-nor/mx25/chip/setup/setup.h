/* SPDX-License-Identifier: GPL-2.0 */
/* Identifying a chip, reading the board's properties, recovery, and power. */
#ifndef MX25_SETUP_H
#define MX25_SETUP_H

#include "../parts.h"
#include "../range.h"

struct mutex;
struct mx25_chip;
struct spi_mem;

/* Every part's tables end well before this. */
#define MX25_SFDP_MAX_SIZE	512

#define MX25_LOCKED_RANGES	"mxicy,locked-ranges"
#define MX25_NEVER_LOCK_RANGES	"mxicy,never-lock-ranges"

/* What the device tree says. Most members have the name of their property. */
struct mx25_board {
	const struct mx25_part *part;	/* the part named, or NULL */
	struct mx25_range_list locked;
	struct mx25_range_list never_lock;
	u32 erase_size;
	bool erase_size_is_unknown;	/* neither the property nor spi-nor tells */
	bool lists_spi_nor;		/* jedec,spi-nor is among the compatibles */
	bool configure_dc;
	bool deep_power_down;
	bool skip_sfdp_check;
	bool quad_program;
	bool no_wp;
};

/**
 * struct mx25_setup - the state that setup/ owns
 * @name: what probe has found the chip to be
 * @sfdp: a copy of the SFDP, or NULL
 * @sfdp_size: its length
 * @configured: probe may have changed the chip, so mx25_prepare_reboot() is needed at the end
 * @rebooting: the chip must stay fit for a boot ROM from now on
 * @maybe_asleep: it may be in deep power-down. This is set before DP is sent
 * @needs_reinit: it may have lost power, and may be in any state
 * @reset_expected: the reason for @needs_reinit is a system sleep, and not a fault
 * @settings_stale: its registers and locks have to be read and set again
 * @reinits: a counter for sysfs
 */
struct mx25_setup {
	const char *name;
	u8 *sfdp;
	u16 sfdp_size;
	bool configured;
	bool rebooting;
	bool maybe_asleep;
	bool needs_reinit;
	bool reset_expected;
	bool settings_stale;
	u32 reinits;
};

/* What has become of a chip whose ID spi-nor has read. */
enum mx25_adoption {
	MX25_ADOPTED,
	MX25_OTHER_CHIP,
	/* It is one of our parts, but a command has failed or the controller lacks one. */
	MX25_CANNOT_DRIVE,
};

/* board.c */
void mx25_board_read_identity(struct mx25_chip *chip);
int mx25_board_read(struct mx25_chip *chip);
int mx25_board_read_policy(struct mx25_chip *chip);

/* sfdp.c */
bool mx25_sfdp_readable(const struct mx25_chip *chip);
int mx25_sfdp_read(struct mx25_chip *chip);
bool mx25_sfdp_matches(const struct mx25_chip *chip, const struct mx25_part *part);
void mx25_sfdp_log(const struct mx25_chip *chip);

/* identify.c */
const struct mx25_part *mx25_first_part_with_id(const u8 *id);
bool mx25_is_silence(const u8 *id);
void mx25_name_chip(struct mx25_chip *chip);
int mx25_identify(struct mx25_chip *chip);
void mx25_identify_for_spi_nor(struct mx25_chip *chip, const u8 *id);

/* recovery.c */
int mx25_wake_from_any_state(struct mx25_chip *chip);
int mx25_finish_foreign_operation(struct mx25_chip *chip);

/* power.c */
int mx25_power_down(struct mx25_chip *chip);
int mx25_leave_power_down(struct mx25_chip *chip);
int mx25_prepare_reboot(struct mx25_chip *chip);

/* ready.c */
void mx25_note_result(struct mx25_chip *chip, int result);
void mx25_expect_reset(struct mx25_chip *chip);
int mx25_make_ready(struct mx25_chip *chip);
void mx25_notice_status_change(struct mx25_chip *chip);
int mx25_refresh_settings(struct mx25_chip *chip, struct mx25_range range);

/* probe.c */
int mx25_chip_init(struct mx25_chip *chip, struct spi_mem *mem, struct mutex *mutex);
int mx25_chip_probe(struct mx25_chip *chip);
int mx25_chip_adopt(struct mx25_chip *chip, const u8 *id, enum mx25_adoption *outcome);
void mx25_chip_exit(struct mx25_chip *chip);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Layer 4: what the features offer each other and bring-up, beyond chip.h. */
#ifndef MX25_FEATURES_H
#define MX25_FEATURES_H

#include "../chip.h"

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

const struct mx25_mode *mx25_offered_plain_read(struct mx25_chip *chip,
						const struct mx25_part *part);
int mx25_choose_modes(struct mx25_chip *chip, const struct mx25_part *part,
		      const struct mx25_limits *limits, struct mx25_modes *best);

int mx25_confirm_mapped_read(struct mx25_chip *chip, u8 last_byte);

/* trial.c */
bool mx25_find_sample(u32 addr, const u8 *data, size_t len, u32 *sample);
bool mx25_search_for_sample(struct mx25_chip *chip, u32 *sample);
int mx25_try_read_mode(struct mx25_chip *chip, const struct mx25_mode *mode, u32 sample);

/* io-mode.c */
int mx25_io_start_clock(struct mx25_chip *chip, const struct mx25_part *part, bool bus_was_used);
int mx25_io_init(struct mx25_chip *chip);
int mx25_io_configure(struct mx25_chip *chip);
int mx25_io_follow(struct mx25_chip *chip);
void mx25_io_note_program(struct mx25_chip *chip, bool read_back_right);

/* lock-map.c */
void mx25_forget_unlocks(struct mx25_chip *chip);

/* protect.c */
int mx25_adopt_hardware_locks(struct mx25_chip *chip);
int mx25_check_locks(struct mx25_chip *chip, struct mx25_range range);
int mx25_reapply_locks(struct mx25_chip *chip);

/* policy.c */
int mx25_apply_policy(struct mx25_chip *chip);
bool mx25_any_locked_but_by_policy(const struct mx25_chip *chip);

/* block-protect.c */
struct mx25_range mx25_bp_protected(const struct mx25_chip *chip);

/* otp.c */
int mx25_otp_leave(struct mx25_chip *chip);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Layer 5: what probe is made of. Its entry points, and those of restore, are in chip.h. */
#ifndef MX25_BRING_UP_H
#define MX25_BRING_UP_H

#include "../chip.h"

/* board.c */
void mx25_board_read_identity(struct mx25_chip *chip);
int mx25_board_read(struct mx25_chip *chip);
int mx25_board_read_policy(struct mx25_chip *chip);

/* sfdp.c */
bool mx25_sfdp_readable(struct mx25_chip *chip);
int mx25_sfdp_read(struct mx25_chip *chip);
const char *mx25_sfdp_mismatch(const struct mx25_chip *chip, const struct mx25_part *part);

/* identify.c */
int mx25_identify(struct mx25_chip *chip);
bool mx25_identify_as(struct mx25_chip *chip, const struct mx25_part *part);

/* recovery.c */
int mx25_wake_from_any_state(struct mx25_chip *chip);
int mx25_finish_foreign_op(struct mx25_chip *chip);

#endif

/* SPDX-License-Identifier: GPL-2.0 */
/* Layer 3: the status, configuration and security registers, and their copies. */
#ifndef MX25_REGISTERS_H
#define MX25_REGISTERS_H

#include "operation.h"

/* How a chip that is in order refuses a write. Callers that can go on test for > 0. */
enum mx25_refusal {
	MX25_NOT_TAKEN = 1,
	MX25_FROZEN,
};

/* For callers that cannot go on. */
static inline int mx25_refusal_errno(int ret)
{
	if (ret <= 0)
		return ret;

	return ret == MX25_FROZEN ? -EPERM : -EIO;
}

int mx25_read_registers(struct mx25_chip *chip);
int mx25_write_status(struct mx25_chip *chip, u8 status, u8 config);
int mx25_write_dc(struct mx25_chip *chip, u8 status, bool dc);
int mx25_write_security(struct mx25_chip *chip, u8 opcode, u8 bit);

#endif

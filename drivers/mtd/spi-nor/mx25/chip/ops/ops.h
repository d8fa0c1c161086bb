/* SPDX-License-Identifier: GPL-2.0 */
/* Layer 2: commands that set WIP, from WREN to their result. */
#ifndef MX25_OPERATION_H
#define MX25_OPERATION_H

#include "../bus/bus.h"
#include "../chip.h"

/* write-enable.c */
int mx25_set_wel(struct mx25_chip *chip, bool check_status);

/* operation.c */
void mx25_op_assume_running(struct mx25_chip *chip, enum mx25_op kind);
int mx25_write_enable(struct mx25_chip *chip, enum mx25_op kind);
void mx25_op_sent(struct mx25_chip *chip, enum mx25_op kind, struct mx25_range range);
int mx25_op_start(struct mx25_chip *chip, enum mx25_op kind, struct spi_mem_op *op,
		  struct mx25_range range, const u8 *data);
int mx25_op_run(struct mx25_chip *chip, enum mx25_op kind, struct spi_mem_op *op,
		const u8 *data);
int mx25_check_still_unlocked(struct mx25_chip *chip, u32 addr);

/* suspend.c */
int mx25_suspend_erase(struct mx25_chip *chip);
void mx25_end_suspension(struct mx25_busy *busy);
int mx25_resume_erase(struct mx25_chip *chip);

/* registers.c */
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

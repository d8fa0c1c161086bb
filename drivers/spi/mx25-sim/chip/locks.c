// SPDX-License-Identifier: GPL-2.0
/* The commands of individual block lock and of advanced sector protection. */

#include "chip.h"

static void sim_set_locks(struct mx25_sim_chip *chip, u32 start, u32 len, bool locked)
{
	chip->status &= ~SIM_WEL;
	if (!(chip->security & SIM_WPSEL))
		sim_breach(chip, "individual lock command with WPSEL=0");
	else
		sim_lock_sectors(chip, start, len, locked);
}

/* The first and last blocks have a lock for each sector. Every other block has one lock. */
static void sim_set_unit_lock(struct mx25_sim_chip *chip, u32 addr, bool locked)
{
	addr %= chip->size;
	if (addr >> 16 == 0 || addr >> 16 == (chip->size - 1) >> 16)
		sim_set_locks(chip, addr & ~0xfff, 0x1000, locked);
	else
		sim_set_locks(chip, addr & ~0xffff, 0x10000, locked);
}

void sim_sblk(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_set_unit_lock(chip, frame->addr, true);
}

void sim_sbulk(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_set_unit_lock(chip, frame->addr, false);
}

void sim_gblk(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_set_locks(chip, 0, chip->size, true);
}

void sim_gbulk(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_set_locks(chip, 0, chip->size, false);
}

void sim_rdblock(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	if (chip->security & SIM_WPSEL)
		sim_answer_register(frame, sim_sector_locked(chip, frame->addr % chip->size) ?
					   0xff : 0x00);
	else
		sim_breach(chip, "RDBLOCK with WPSEL=0");
}

static bool sim_has_length(struct mx25_sim_chip *chip, const struct sim_frame *frame, u32 len)
{
	if (frame->data_len == len)
		return true;

	sim_breach(chip, "%02Xh with %u bytes", frame->opcode, frame->data_len);
	return false;
}

void sim_wrdpb(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	u8 value;

	if (!sim_has_length(chip, frame, 1))
		return;

	value = sim_frame_take(frame, 1);
	if (value != 0x00 && value != 0xff)
		sim_breach(chip, "WRDPB with %02Xh, which is neither 00h nor FFh", value);
	else
		sim_set_unit_lock(chip, frame->addr, value);
}

/* The datasheets give no time for these writes, so they take that of WRSR. */
static void sim_write_register(struct mx25_sim_chip *chip, const struct sim_frame *frame,
			       u8 *cells, u32 len, u8 value)
{
	chip->work.cells = cells;
	chip->work.len = len;
	chip->work.data[0] = value;
	sim_chip_begin(chip, MX25_SIM_WRITE_REGISTER, chip->part->write_status_us, frame->end_ns);
}

/* While the SPB lock bit is set, the command times out and changes nothing. */
static void sim_write_spbs(struct mx25_sim_chip *chip, const struct sim_frame *frame,
			   u32 first, u32 count, u8 value)
{
	sim_write_register(chip, frame, chip->spb + first, chip->spb_locked ? 0 : count, value);
}

void sim_wrspb(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_write_spbs(chip, frame, sim_lock_unit(chip, frame->addr), 1, 0xff);
}

void sim_esspb(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_write_spbs(chip, frame, 0, chip->spb_size, 0x00);
}

void sim_rdspb(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_answer_register(frame, chip->spb[sim_lock_unit(chip, frame->addr)] ? 0xff : 0x00);
}

void sim_spblk(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->spb_locked = true;
	chip->status &= ~SIM_WEL;
}

void sim_rdspblk(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_answer_register(frame, chip->spb_locked ? 0x00 : 0x01);
}

/*
 * A write of the lock register or the fast boot register is counted and
 * takes its time, but the register stays as delivered, with all its bits 1.
 */
void sim_write_unmodelled(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_write_register(chip, frame, chip->spb, 0, 0xff);
}

void sim_read_unmodelled(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_answer_register(frame, 0xff);
}

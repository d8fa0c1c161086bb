// SPDX-License-Identifier: GPL-2.0
/* What each command does once the chip has accepted it. */

#include "chip.h"

#define SIM_OTP_ROW		512

/* The memory that reads and programs reach. */
static u8 *sim_cells(struct mx25_sim_chip *chip, u32 *size)
{
	*size = chip->otp_mode ? chip->part->otp_size : chip->size;
	return chip->otp_mode ? chip->otp : chip->array;
}

static bool sim_touches_suspended(const struct mx25_sim_chip *chip, const u8 *cells, u32 len)
{
	const struct mx25_sim_work *work = &chip->suspended;

	return work->kind && cells < work->cells + work->len && work->cells < cells + len;
}

static void sim_read(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	u32 size;
	u8 *cells = sim_cells(chip, &size);
	bool browns_out = sim_strikes(&chip->dip_read);
	u32 addr = frame->addr % size;

	if (chip->wrap && (frame->opcode == 0xeb || frame->opcode == 0xec)) {
		cells += addr - addr % chip->wrap;
		size = chip->wrap;
		addr %= size;
	}

	frame->cut = sim_strikes(&chip->cut_read) || browns_out;
	if (sim_touches_suspended(chip, cells + addr, frame->data_len))
		sim_breach(chip, "read at %06Xh inside a suspended operation", frame->addr);
	else
		sim_answer(frame, cells, size, addr);
	if (frame->cut)
		sim_chip_power(chip, false, frame->end_ns);
	if (browns_out)
		sim_chip_power(chip, true, (frame->start_ns + frame->end_ns) / 2);
}

static void sim_rdsfdp(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	if (frame->addr < sizeof(chip->sfdp))
		sim_answer(frame, chip->sfdp, sizeof(chip->sfdp), frame->addr);
	else
		sim_answer_register(frame, 0xff);
}

static void sim_rdid(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	frame->latched[0] = chip->id >> 16;
	frame->latched[1] = chip->id >> 8;
	frame->latched[2] = chip->id;
	sim_answer(frame, frame->latched, 3, 0);
}

static void sim_res(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	frame->clock += 24 / frame->data_lines;
	sim_answer_register(frame, chip->part->electronic_id);
}

static void sim_rems(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	frame->latched[0] = chip->id >> 16;
	frame->latched[1] = chip->part->electronic_id;
	sim_answer(frame, frame->latched, 2, frame->addr);
}

static void sim_rdsr(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	u8 status = sim_chip_status(chip) | (chip->wel_lingers ? SIM_WEL : 0);

	chip->wel_lingers = false;
	if (chip->continuous_program && chip->ready_on_so)
		sim_answer_register(frame, chip->work.kind ? 0x00 : 0xff);
	else
		sim_answer_register(frame, status);
}

static void sim_rdcr(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_answer_register(frame, chip->config);
}

static void sim_rdscur(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_answer_register(frame, sim_chip_security(chip));
}

static void sim_wren(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->status |= SIM_WEL;
}

static void sim_wrdi(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->status &= ~SIM_WEL;
	chip->continuous_program = false;
}

static void sim_check_ods(struct mx25_sim_chip *chip, u8 config)
{
	const struct mx25_sim_part *part = chip->part;
	u8 ods = config & part->ods_bits;

	/* A host is not to blame for keeping a value that a control has set. */
	if (part->reserved_ods & BIT(ods) && ods != (chip->config & part->ods_bits))
		sim_breach(chip, "WRSR with the reserved output driver strength %u", ods);
}

static void sim_wrsr(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	u32 i;

	if (!frame->data_len || frame->data_len > (chip->part->config_bits ? 2 : 1)) {
		sim_breach(chip, "WRSR with %u bytes", frame->data_len);
		return;
	}

	/* Hardware protected mode: nothing happens, and only some chips clear WEL. */
	if (chip->status & SIM_SRWD && sim_wp_asserted(chip)) {
		if (chip->frozen_clears_wel)
			chip->status &= ~SIM_WEL;
		return;
	}

	chip->work.len = frame->data_len;
	for (i = 0; i < frame->data_len; i++)
		chip->work.data[i] = sim_frame_take(frame, frame->data_lines);
	if (frame->data_len == 2)
		sim_check_ods(chip, chip->work.data[1]);
	sim_chip_begin(chip, MX25_SIM_WRITE_STATUS, chip->part->write_status_us, frame->end_ns);
}

static void sim_set_security_bit(struct mx25_sim_chip *chip, struct sim_frame *frame, u8 bit)
{
	chip->work.data[0] = bit;
	sim_chip_begin(chip, MX25_SIM_WRITE_SECURITY, chip->part->write_security_us, frame->end_ns);
}

static void sim_wrscur(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_set_security_bit(chip, frame, SIM_LDSO);
}

static void sim_wpsel(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_set_security_bit(chip, frame, SIM_WPSEL);
}

static void sim_clsr(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->security &= ~(SIM_P_FAIL | SIM_E_FAIL);
}

static bool sim_programmable(const struct mx25_sim_chip *chip, u32 addr)
{
	if (!chip->otp_mode)
		return !mx25_sim_protects(chip, addr);
	if (chip->part->otp_size <= SIM_OTP_ROW)
		return !(chip->security & (SIM_LDSO | SIM_FACTORY));

	return !(chip->security & (addr < SIM_OTP_ROW ? SIM_LDSO : SIM_FACTORY));
}

static void sim_pp(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	const struct mx25_sim_part *part = chip->part;
	struct mx25_sim_work *work = &chip->work;
	u32 size, i, more_us;
	u8 *cells = sim_cells(chip, &size);
	u32 addr = frame->addr % size;

	work->cells = cells + addr - addr % MX25_SIM_PAGE_SIZE;
	work->len = size < MX25_SIM_PAGE_SIZE ? size : MX25_SIM_PAGE_SIZE;
	memset(work->data, 0xff, work->len);
	for (i = 0; i < frame->data_len; i++)
		work->data[(addr + i) % work->len] = sim_frame_take(frame, frame->data_lines);

	if (!frame->data_len || sim_touches_suspended(chip, work->cells, work->len)) {
		sim_breach(chip, "program at %06Xh with no data, or in a suspended erase", addr);
	} else if (!sim_programmable(chip, addr)) {
		sim_chip_refuse(chip, SIM_P_FAIL, frame->end_ns);
	} else {
		/*
		 * The datasheets give times for one byte and for a page. Interpolate
		 * between them.
		 */
		more_us = (part->page_program_us - part->byte_program_us) *
			  (min(frame->data_len, work->len) - 1) / (MX25_SIM_PAGE_SIZE - 1);
		sim_chip_begin(chip, MX25_SIM_PROGRAM, part->byte_program_us + more_us,
			       frame->end_ns);
	}
}

static void sim_continuous(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	struct mx25_sim_work *work = &chip->work;
	u32 size;
	u8 *cells = sim_cells(chip, &size);
	u32 addr = (chip->continuous_program ? chip->continuous_addr : frame->addr & ~1) % size;

	if (frame->data_len < 2) {
		sim_breach(chip, "CP with %u bytes", frame->data_len);
		return;
	}
	if (!sim_programmable(chip, addr)) {
		chip->continuous_program = false;
		sim_chip_refuse(chip, SIM_P_FAIL, frame->end_ns);
		return;
	}

	work->cells = cells + addr;
	work->len = 2;
	work->data[0] = sim_frame_take(frame, 1);
	work->data[1] = sim_frame_take(frame, 1);
	chip->continuous_addr = addr + 2;
	chip->continuous_program = addr + 2 < size && sim_programmable(chip, addr + 2);
	sim_chip_begin(chip, MX25_SIM_PROGRAM, chip->part->byte_program_us, frame->end_ns);
}

static void sim_esry(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->ready_on_so = true;
}

static void sim_dsry(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->ready_on_so = false;
}

static void sim_erase(struct mx25_sim_chip *chip, struct sim_frame *frame,
		      enum mx25_sim_work_kind kind, u32 len, u32 typical_us)
{
	u32 start = frame->addr % chip->size / len * len;
	u32 addr;

	for (addr = start; addr < start + len; addr += SZ_4K) {
		if (mx25_sim_protects(chip, addr)) {
			sim_chip_refuse(chip, SIM_E_FAIL, frame->end_ns);
			return;
		}
	}

	chip->work.cells = chip->array + start;
	chip->work.len = len;
	sim_chip_begin(chip, kind, typical_us, frame->end_ns);
}

static void sim_se(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_erase(chip, frame, MX25_SIM_ERASE, SZ_4K, chip->part->sector_erase_us);
}

static void sim_be32k(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_erase(chip, frame, MX25_SIM_ERASE, SZ_32K, chip->part->block32_erase_us);
}

static void sim_be(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_erase(chip, frame, MX25_SIM_ERASE, SZ_64K, chip->part->block_erase_us);
}

/* One protected sector makes the erase skip its whole block. */
static void sim_erase_unprotected_blocks(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	u32 addr;

	for (addr = 0; addr < chip->size; addr += SZ_4K)
		chip->work.data[addr / SZ_64K] |= mx25_sim_protects(chip, addr);

	chip->work.cells = chip->array;
	chip->work.len = chip->size;
	sim_chip_begin(chip, MX25_SIM_CHIP_ERASE, chip->part->chip_erase_us, frame->end_ns);
}

static void sim_ce(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	memset(chip->work.data, 0, sizeof(chip->work.data));
	if (chip->security & SIM_WPSEL && chip->part->chip_erase_skips_locked)
		sim_erase_unprotected_blocks(chip, frame);
	else if (chip->status & SIM_BP)
		sim_chip_refuse(chip, SIM_E_FAIL, frame->end_ns);
	else
		sim_erase(chip, frame, MX25_SIM_CHIP_ERASE, chip->size, chip->part->chip_erase_us);
}

static void sim_suspend(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	enum mx25_sim_work_kind kind = chip->work.kind;

	if (kind == MX25_SIM_PROGRAM || kind == MX25_SIM_ERASE)
		sim_chip_suspend(chip, frame->end_ns);
	else if (kind && kind != MX25_SIM_REFUSE)
		sim_breach(chip, "suspend of a chip erase or a register write");
}

static void sim_resume(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	if (!chip->suspended.kind)
		return;

	chip->work = chip->suspended;
	chip->work.started_ns = frame->end_ns;
	chip->work.resumed = true;
	chip->suspended.kind = MX25_SIM_IDLE;
	chip->status |= SIM_WEL;
}

static void sim_enso(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->otp_mode = true;
}

static void sim_exso(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->otp_mode = false;
}

static void sim_dp(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->asleep = true;
	chip->deaf_until_ns = frame->end_ns + chip->part->power_down_us * 1000;
}

static u32 sim_reset_recovery_us(const struct mx25_sim_chip *chip)
{
	const struct mx25_sim_work *work = chip->work.kind ? &chip->work : &chip->suspended;
	const struct sim_reset_recovery *recovery = chip->part->reset_recovery;

	switch (work->kind) {
	case MX25_SIM_PROGRAM:
		return recovery->program_us;
	case MX25_SIM_ERASE:
		return work->len == SZ_4K ? recovery->sector_erase_us : recovery->block_erase_us;
	case MX25_SIM_CHIP_ERASE:
		return recovery->chip_erase_us;
	case MX25_SIM_WRITE_STATUS:
	case MX25_SIM_WRITE_SECURITY:
	case MX25_SIM_WRITE_REGISTER:
		return recovery->register_us;
	default:
		return recovery->idle_us;
	}
}

static void sim_rst(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	if (!chip->reset_enabled)
		return;

	chip->deaf_until_ns = frame->end_ns + sim_reset_recovery_us(chip) * 1000;
	sim_chip_reset(chip);
}

static void sim_nothing(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
}

static void sim_sbl(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	u8 code = sim_frame_take(frame, frame->data_lines);

	if (frame->data_len != 1 || (code > 3 && code >> 4 != 1))
		sim_breach(chip, "burst length %02Xh in %u bytes", code, frame->data_len);
	else
		chip->wrap = code <= 3 ? 8 << code : 0;
}

static void sim_eqio(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->qpi = true;
}

static void sim_rstqio(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->qpi = false;
}

static void sim_en4b(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->config |= SIM_4BYTE;
}

static void sim_ex4b(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->config &= ~SIM_4BYTE;
}

static void sim_wrear(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	chip->extended_address = sim_frame_take(frame, frame->data_lines) & 1;
	chip->status &= ~SIM_WEL;
}

static void sim_rdear(struct mx25_sim_chip *chip, struct sim_frame *frame)
{
	sim_answer_register(frame, chip->extended_address);
}

#define ANY_TIME	(SIM_WHILE_BUSY | SIM_IN_CONTINUOUS | SIM_IN_SUSPEND)
#define READS		(SIM_ANSWERS | SIM_IN_SUSPEND)
#define PROGRAMS	(SIM_NEEDS_WEL | SIM_IN_ERASE_SUSPEND)
#define WRITES		(SIM_NEEDS_WEL | SIM_NOT_IN_OTP)
#define ALTERS		(WRITES | SIM_NO_DATA)
#define UNIT_LOCKS	(SIM_FOUR_ADDR_BYTES | SIM_NEEDS_WPSEL)

/* What the command does, its address lines, its data lines, and when it is obeyed. */
const struct sim_behaviour sim_behaviours[SIM_ACTIONS] = {
	[SIM_READ]	 = { sim_read,	     1, 1, READS },
	[SIM_DREAD]	 = { sim_read,	     1, 2, READS },
	[SIM_2READ]	 = { sim_read,	     2, 2, READS | SIM_MODE_BITS },
	[SIM_QREAD]	 = { sim_read,	     1, 4, READS | SIM_NEEDS_QE },
	[SIM_4READ]	 = { sim_read,	     4, 4, READS | SIM_MODE_BITS | SIM_NEEDS_QE },
	[SIM_RDSFDP]	 = { sim_rdsfdp,     1, 1, READS | SIM_NOT_IN_OTP },
	[SIM_RDID]	 = { sim_rdid,	     0, 1, READS },
	[SIM_RES]	 = { sim_res,	     0, 1, READS },
	[SIM_REMS]	 = { sim_rems,	     1, 1, READS },
	[SIM_RDSR]	 = { sim_rdsr,	     0, 1, SIM_ANSWERS | ANY_TIME },
	[SIM_RDCR]	 = { sim_rdcr,	     0, 1, READS },
	[SIM_RDSCUR]	 = { sim_rdscur,     0, 1, SIM_ANSWERS | ANY_TIME },
	[SIM_WREN]	 = { sim_wren,	     0, 0, SIM_NO_DATA | SIM_IN_ERASE_SUSPEND },
	[SIM_WRDI]	 = { sim_wrdi,	     0, 0, SIM_NO_DATA | SIM_IN_CONTINUOUS |
						   SIM_IN_SUSPEND },
	[SIM_WRSR]	 = { sim_wrsr,	     0, 1, WRITES },
	[SIM_WRSCUR]	 = { sim_wrscur,     0, 0, ALTERS },
	[SIM_SET_WPSEL]	 = { sim_wpsel,	     0, 0, ALTERS },
	[SIM_CLSR]	 = { sim_clsr,	     0, 0, SIM_NO_DATA },
	[SIM_PP]	 = { sim_pp,	     1, 1, PROGRAMS },
	[SIM_4PP]	 = { sim_pp,	     4, 4, PROGRAMS | SIM_NEEDS_QE },
	[SIM_CONTINUOUS] = { sim_continuous, 1, 1, SIM_NEEDS_WEL | SIM_IN_CONTINUOUS },
	[SIM_ESRY]	 = { sim_esry,	     0, 0, SIM_NO_DATA },
	[SIM_DSRY]	 = { sim_dsry,	     0, 0, SIM_NO_DATA },
	[SIM_SE]	 = { sim_se,	     1, 0, ALTERS },
	[SIM_BE32K]	 = { sim_be32k,	     1, 0, ALTERS },
	[SIM_BE]	 = { sim_be,	     1, 0, ALTERS },
	[SIM_CE]	 = { sim_ce,	     0, 0, ALTERS },
	[SIM_SUSPEND]	 = { sim_suspend,    0, 0, SIM_NO_DATA | SIM_WHILE_BUSY },
	[SIM_RESUME]	 = { sim_resume,     0, 0, SIM_NO_DATA | SIM_IN_SUSPEND },
	[SIM_SBLK]	 = { sim_sblk,	     1, 0, ALTERS },
	[SIM_SBULK]	 = { sim_sbulk,	     1, 0, ALTERS },
	[SIM_GBLK]	 = { sim_gblk,	     0, 0, ALTERS },
	[SIM_GBULK]	 = { sim_gbulk,	     0, 0, ALTERS },
	[SIM_RDBLOCK]	 = { sim_rdblock,    1, 1, SIM_ANSWERS },
	[SIM_ENSO]	 = { sim_enso,	     0, 0, SIM_NO_DATA | SIM_IN_SUSPEND },
	[SIM_EXSO]	 = { sim_exso,	     0, 0, SIM_NO_DATA | SIM_IN_SUSPEND },
	[SIM_DP]	 = { sim_dp,	     0, 0, SIM_NO_DATA },
	[SIM_RSTEN]	 = { sim_nothing,    0, 0, SIM_NO_DATA | ANY_TIME },
	[SIM_RST]	 = { sim_rst,	     0, 0, SIM_NO_DATA | ANY_TIME },
	[SIM_NOP]	 = { sim_nothing,    0, 0, SIM_NO_DATA | SIM_WHILE_BUSY | SIM_IN_SUSPEND },
	[SIM_HPM]	 = { sim_nothing,    0, 1, 0 },
	[SIM_SBL]	 = { sim_sbl,	     0, 1, SIM_IN_SUSPEND },
	[SIM_EQIO]	 = { sim_eqio,	     0, 0, SIM_NO_DATA | SIM_IN_SUSPEND },
	[SIM_RSTQIO]	 = { sim_rstqio,     0, 0, SIM_NO_DATA | SIM_IN_SUSPEND | SIM_NOT_IN_SPI },
	[SIM_QPIID]	 = { sim_rdid,	     0, 1, READS | SIM_NOT_IN_SPI },
	[SIM_EN4B]	 = { sim_en4b,	     0, 0, SIM_NO_DATA },
	[SIM_EX4B]	 = { sim_ex4b,	     0, 0, SIM_NO_DATA },
	[SIM_WREAR]	 = { sim_wrear,	     0, 1, SIM_NEEDS_WEL },
	[SIM_RDEAR]	 = { sim_rdear,	     0, 1, SIM_ANSWERS },
	[SIM_WRDPB]	 = { sim_wrdpb,	     1, 1, WRITES | UNIT_LOCKS },
	[SIM_RDDPB]	 = { sim_rdblock,    1, 1, READS | UNIT_LOCKS },
	[SIM_WRSPB]	 = { sim_wrspb,	     1, 0, ALTERS | UNIT_LOCKS },
	[SIM_ESSPB]	 = { sim_esspb,	     0, 0, ALTERS | SIM_NEEDS_WPSEL },
	[SIM_RDSPB]	 = { sim_rdspb,	     1, 1, READS | SIM_FOUR_ADDR_BYTES },
	[SIM_SPBLK]	 = { sim_spblk,	     0, 0, ALTERS | SIM_NEEDS_WPSEL },
	[SIM_RDSPBLK]	 = { sim_rdspblk,    0, 1, READS | SIM_NEEDS_WPSEL },
	[SIM_WRLR]	 = { sim_write_unmodelled, 0, 1, WRITES | SIM_NEEDS_WPSEL },
	[SIM_RDLR]	 = { sim_read_unmodelled,  0, 1, READS | SIM_NEEDS_WPSEL },
	[SIM_WRFBR]	 = { sim_write_unmodelled, 0, 1, WRITES },
	[SIM_ESFBR]	 = { sim_write_unmodelled, 0, 0, ALTERS },
	[SIM_RDFBR]	 = { sim_read_unmodelled,  0, 1, READS },
};

// SPDX-License-Identifier: GPL-2.0
/* A chip's state, and how time and power change it. */

#include "chip.h"

/* How long a refused command shows WIP in Macronix's models. */
#define SIM_REFUSE_PROGRAM_NS	2000
#define SIM_REFUSE_ERASE_NS	100000

/* Count a datasheet violation, and keep its description. */
void sim_breach(struct mx25_sim_chip *chip, const char *format, ...)
{
	char *list = chip->breach_list;
	va_list args;
	size_t len;

	va_start(args, format);
	vsnprintf(chip->last_breach, sizeof(chip->last_breach), format, args);
	va_end(args);

	len = chip->breaches++ ? strlen(list) : 0;
	if (!len || !strstr(list, chip->last_breach))
		snprintf(list + len, sizeof(chip->breach_list) - len, "%s\n", chip->last_breach);
}

/* Marsaglia's xorshift, so that every run and every build sees the same numbers. */
static u32 sim_random(struct mx25_sim_chip *chip)
{
	chip->random ^= chip->random << 13;
	chip->random ^= chip->random >> 17;
	chip->random ^= chip->random << 5;

	return chip->random;
}

u8 sim_chip_status(const struct mx25_sim_chip *chip)
{
	return chip->status | (chip->work.kind ? SIM_WIP : 0);
}

u8 sim_chip_security(const struct mx25_sim_chip *chip)
{
	return chip->security |
	       (chip->continuous_program ? SIM_CP : 0) |
	       (chip->suspended.kind == MX25_SIM_PROGRAM ? SIM_PSB : 0) |
	       (chip->suspended.kind == MX25_SIM_ERASE ? SIM_ESB : 0);
}

/* QE and QPI mode both make WP# a data line. */
bool sim_wp_asserted(const struct mx25_sim_chip *chip)
{
	return !chip->wp && !(chip->status & SIM_QE) && !chip->qpi;
}

/* The units are the first block's sectors, the blocks between, and the last block's sectors. */
u32 sim_lock_unit(const struct mx25_sim_chip *chip, u32 addr)
{
	u32 block = addr % chip->size / SZ_64K;
	u32 sector = addr % SZ_64K / SZ_4K;

	if (!block)
		return sector;

	return 15 + block + (block == chip->size / SZ_64K - 1 ? sector : 0);
}

bool sim_sector_locked(const struct mx25_sim_chip *chip, u32 addr)
{
	u32 sector = addr >> 12;

	return chip->locks[sector / BITS_PER_LONG] & BIT(sector % BITS_PER_LONG);
}

void sim_lock_sectors(struct mx25_sim_chip *chip, u32 start, u32 len, bool locked)
{
	u32 sector;

	for (sector = start >> 12; sector < (start + len) >> 12; sector++) {
		if (locked)
			chip->locks[sector / BITS_PER_LONG] |= BIT(sector % BITS_PER_LONG);
		else
			chip->locks[sector / BITS_PER_LONG] &= ~BIT(sector % BITS_PER_LONG);
	}
}

/**
 * mx25_sim_protects() - tell whether the chip would ignore a write to the array
 * @chip: the chip
 * @addr: the address
 *
 * Return: true if BP bits, an individual lock, an SPB or WP# protect the address.
 */
bool mx25_sim_protects(const struct mx25_sim_chip *chip, u32 addr)
{
	const struct sim_blocks *row;
	int block = addr >> 16;

	if (chip->security & SIM_WPSEL)
		return sim_sector_locked(chip, addr) || chip->spb[sim_lock_unit(chip, addr)] ||
		       sim_wp_asserted(chip);

	row = &chip->part->protected[!!(chip->config & SIM_TB)][(chip->status & SIM_BP) >> 2];
	return block >= row->first && block <= row->last;
}

static void sim_burn_security_bit(struct mx25_sim_chip *chip, u8 bit)
{
	chip->security |= bit;
	if (bit != SIM_WPSEL)
		return;

	memset(chip->locks, 0xff, sizeof(chip->locks));
	chip->status &= ~(SIM_SRWD | (chip->wpsel_holds_status ? SIM_BP : 0));
}

static bool sim_work_skips(const struct mx25_sim_work *work, u32 offset)
{
	return work->kind == MX25_SIM_CHIP_ERASE && work->data[offset / SZ_64K];
}

static void sim_erase_cells(struct mx25_sim_chip *chip, u8 *cells, u32 len, bool finished)
{
	u32 i;

	if (finished)
		memset(cells, 0xff, len);
	else
		for (i = 0; i < len; i++)
			cells[i] |= sim_random(chip);
}

/* Change the cells as the work asks; unfinished work changes only some bits. */
static void sim_work_apply(struct mx25_sim_chip *chip, const struct mx25_sim_work *work,
			   bool finished)
{
	u32 i;

	switch (work->kind) {
	case MX25_SIM_PROGRAM:
		for (i = 0; i < work->len; i++)
			work->cells[i] &= work->data[i] | (finished ? 0 : sim_random(chip));
		break;
	case MX25_SIM_ERASE:
		sim_erase_cells(chip, work->cells, work->len, finished);
		break;
	case MX25_SIM_CHIP_ERASE:
		for (i = 0; i < work->len; i += SZ_64K)
			if (!sim_work_skips(work, i))
				sim_erase_cells(chip, work->cells + i, SZ_64K, finished);
		break;
	case MX25_SIM_WRITE_STATUS:
		if (!finished || chip->ignore_wrsr)
			break;
		chip->status &= SIM_WEL | (chip->keeps_qe ? SIM_QE : 0);
		chip->status |= work->data[0] & chip->part->status_bits;
		if (chip->security & SIM_WPSEL && chip->wpsel_holds_status)
			chip->status &= ~(SIM_SRWD | SIM_BP);
		if (work->len == 2)
			chip->config = (chip->config & (SIM_TB | SIM_4BYTE)) |
				       (work->data[1] & chip->part->config_bits & ~SIM_4BYTE);
		break;
	case MX25_SIM_WRITE_SECURITY:
		if (finished)
			sim_burn_security_bit(chip, work->data[0]);
		break;
	case MX25_SIM_WRITE_REGISTER:
		if (finished)
			memset(work->cells, work->data[0], work->len);
		break;
	case MX25_SIM_REFUSE:
		if (finished)
			chip->security |= work->data[0] & chip->part->security_bits;
		break;
	case MX25_SIM_IDLE:
		break;
	}
}

/* Undo what the work has done to the worn cell. Returns whether there was anything. */
static bool sim_wear_shows(struct mx25_sim_chip *chip, const struct mx25_sim_work *work)
{
	u8 *cell = chip->array + chip->worn_address % chip->size;
	u8 wanted = *cell;

	if (cell < work->cells || cell >= work->cells + work->len ||
	    sim_work_skips(work, cell - work->cells))
		return false;

	if (work->kind == MX25_SIM_PROGRAM)
		*cell |= chip->worn_bits & ~work->data[cell - work->cells];
	else
		*cell &= ~chip->stuck_bits;

	return *cell != wanted;
}

static void sim_work_finish(struct mx25_sim_chip *chip)
{
	struct mx25_sim_work *work = &chip->work;
	bool keeps_wel = chip->continuous_program;
	u8 flag = 0;

	if (work->kind == MX25_SIM_PROGRAM)
		flag = SIM_P_FAIL;
	else if (work->kind == MX25_SIM_ERASE || work->kind == MX25_SIM_CHIP_ERASE)
		flag = SIM_E_FAIL;
	else if (work->kind == MX25_SIM_WRITE_SECURITY)
		keeps_wel = chip->part->security_without_wren;

	sim_work_apply(chip, work, !work->fails);
	work->fails |= flag && sim_wear_shows(chip, work);
	if (work->fails && !chip->fail_silently)
		chip->security |= flag & chip->part->security_bits;
	else if (!chip->part->sticky_fail_flags)
		chip->security &= ~flag;

	if (!keeps_wel && !(flag && chip->keeps_wel))
		chip->status &= ~SIM_WEL;
	chip->wel_lingers = chip->late_wel;
	work->kind = MX25_SIM_IDLE;
}

static void sim_work_suspend(struct mx25_sim_chip *chip)
{
	struct mx25_sim_work *work = &chip->work;

	work->needs_ns -= min(work->needs_ns, work->suspends_ns - work->started_ns);
	work->suspends_ns = 0;
	work->cut_ns = 0;
	chip->suspended = *work;
	work->kind = MX25_SIM_IDLE;
	chip->status &= ~SIM_WEL;
}

/* Catch up with the time that has passed since the chip was last looked at. */
void sim_chip_settle(struct mx25_sim_chip *chip, u64 now_ns)
{
	struct mx25_sim_work *work = &chip->work;
	u64 end_ns = chip->stuck ? U64_MAX : work->started_ns + work->needs_ns;

	if (!work->kind)
		return;

	if (work->cut_ns && now_ns >= work->cut_ns) {
		sim_chip_power(chip, false, now_ns);
	} else if (work->suspends_ns && work->suspends_ns < end_ns) {
		if (now_ns >= work->suspends_ns)
			sim_work_suspend(chip);
	} else if (now_ns >= end_ns) {
		sim_work_finish(chip);
	}
}

/* Ask for a suspend, which takes hold after the datasheet's longest latency. */
void sim_chip_suspend(struct mx25_sim_chip *chip, u64 now_ns)
{
	const struct mx25_sim_part *part = chip->part;
	struct mx25_sim_work *work = &chip->work;
	u32 enough_us = work->kind == MX25_SIM_ERASE ? part->erase_progress_us :
						       part->program_progress_us;
	u64 ran_ns = now_ns - work->started_ns;

	if (work->suspends_ns)
		return;

	work->suspends_ns = now_ns + part->suspend_max_us * 1000;
	if (!work->resumed)
		return;

	if (ran_ns < part->resume_to_suspend_min_ns)
		sim_breach(chip, "suspend only %llu ns after a resume", ran_ns);
	if (ran_ns < enough_us * 1000)
		work->needs_ns += work->suspends_ns - work->started_ns;
}

bool sim_strikes(u32 *countdown)
{
	return *countdown && !--*countdown;
}

/* A write to a protected area ends almost at once, and otherwise like a success. */
void sim_chip_refuse(struct mx25_sim_chip *chip, u8 flag, u64 now_ns)
{
	if (chip->part->refusal_keeps_wel)
		return;

	chip->work = (struct mx25_sim_work) {
		.kind = MX25_SIM_REFUSE,
		.data = { flag == SIM_E_FAIL && chip->part->refusal_sets_no_e_fail ? 0 : flag },
		.started_ns = now_ns,
		.needs_ns = flag == SIM_P_FAIL ? SIM_REFUSE_PROGRAM_NS : SIM_REFUSE_ERASE_NS,
	};
}

static bool sim_programs_nothing(const struct mx25_sim_work *work)
{
	u32 i;

	for (i = 0; i < work->len; i++)
		if (work->data[i] != 0xff)
			return false;

	return true;
}

static void sim_note_change(struct mx25_sim_chip *chip)
{
	u32 start = chip->work.cells - chip->array;

	if (chip->otp_mode) {
		chip->otp_programs++;
		return;
	}

	if (chip->work.kind == MX25_SIM_PROGRAM && sim_programs_nothing(&chip->work))
		return;

	chip->changed_start = chip->changed_end ? min(chip->changed_start, start) : start;
	chip->changed_end = max(chip->changed_end, start + chip->work.len);
}

/* Set WIP for the work whose cells and data the caller has filled in. */
void sim_chip_begin(struct mx25_sim_chip *chip, enum mx25_sim_work_kind kind,
		    u32 typical_us, u64 now_ns)
{
	struct mx25_sim_work *work = &chip->work;
	bool programs = kind == MX25_SIM_PROGRAM;
	u32 spread = chip->jitter_percent * 100;
	u32 scale = 10000 - spread + sim_random(chip) % (2 * spread + 1);

	work->kind = kind;
	work->started_ns = now_ns;
	work->needs_ns = (u64)typical_us * (chip->time_percent * scale / 1000);
	work->suspends_ns = 0;
	work->cut_ns = 0;
	work->resumed = false;
	work->fails = false;
	chip->busy_ns += work->needs_ns;

	if (kind == MX25_SIM_WRITE_STATUS || kind == MX25_SIM_WRITE_SECURITY ||
	    kind == MX25_SIM_WRITE_REGISTER) {
		chip->register_writes++;
		return;
	}

	sim_note_change(chip);
	work->fails = sim_strikes(programs ? &chip->fail_program : &chip->fail_erase);
	if (sim_strikes(programs ? &chip->cut_program : &chip->cut_erase))
		work->cut_ns = now_ns + (work->needs_ns >> 8) * (u8)sim_random(chip);
}

/* Abort all work, and return the volatile state to its power-on values. */
void sim_chip_reset(struct mx25_sim_chip *chip)
{
	sim_work_apply(chip, &chip->work, false);
	sim_work_apply(chip, &chip->suspended, false);
	chip->work.kind = MX25_SIM_IDLE;
	chip->suspended.kind = MX25_SIM_IDLE;

	chip->status = chip->part->volatile_status ? 0 : chip->status & ~SIM_WEL;
	chip->config = (chip->config & SIM_TB) | (chip->powered ? chip->part->power_on_config : 0);
	chip->security &= SIM_WPSEL | SIM_LDSO | SIM_FACTORY;
	memset(chip->locks, 0xff, sizeof(chip->locks));
	chip->asleep = false;
	chip->otp_mode = false;
	chip->continuous_program = false;
	chip->ready_on_so = false;
	chip->enhance_opcode = 0;
	chip->wrap = 0;
	chip->qpi = false;
	chip->extended_address = 0;
	chip->spb_locked = false;
	chip->reset_enabled = false;
	chip->wel_lingers = false;
}

void sim_chip_power(struct mx25_sim_chip *chip, bool on, u64 now_ns)
{
	if (on == chip->powered)
		return;

	chip->powered = on;
	sim_chip_reset(chip);
	chip->deaf_until_ns = now_ns + chip->part->power_up_us * 1000;
}

/* The header says how many tables follow it, where each one is and how long. */
static void sim_lay_out_sfdp(struct mx25_sim_chip *chip)
{
	const struct mx25_sim_part *part = chip->part;
	const u8 *tables[] = { part->sfdp_basic, part->sfdp_vendor, part->sfdp_4byte };
	unsigned int i, count = part->sfdp_header[6] + 1;
	const u8 *header;

	memset(chip->sfdp, 0xff, sizeof(chip->sfdp));
	memcpy(chip->sfdp, part->sfdp_header, 8 + 8 * count);
	for (i = 0; i < count; i++) {
		header = part->sfdp_header + 8 + 8 * i;
		memcpy(chip->sfdp + (header[5] << 8 | header[4]), tables[i], 4 * header[3]);
	}
}

/* Make a new chip out of zeroed memory, with the part's size in bytes at @array. */
void sim_chip_init(struct mx25_sim_chip *chip, const struct mx25_sim_part *part, u8 *array)
{
	chip->array = array;
	chip->part = part;
	chip->size = part->size;
	chip->id = part->id;
	chip->powered = true;
	chip->wp = true;
	chip->time_percent = 100;
	chip->wpsel_holds_status = part->wpsel_holds_status;
	chip->random = 0x25c22017;
	memset(chip->array, 0xff, part->size);
	memset(chip->otp, 0xff, sizeof(chip->otp));
	if (mx25_sim_find_action(part, SIM_RDSPB))
		chip->spb_size = sim_lock_unit(chip, part->size - 1) + 1;

	sim_lay_out_sfdp(chip);
	sim_chip_reset(chip);
}

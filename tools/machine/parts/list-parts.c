// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: list-parts sh|dtsi
 * Prints the simulator's table of parts, so that no script or device tree needs a list of
 * its own.
 *
 * "sh" defines the bash arrays PARTS, of the names, and DATASHEET, whose keys are
 * PART,FACT. print_facts() names the facts. KINDS, for slow tests, leaves out the parts that
 * are siblings of others. Ordering variants have facts too, but are listed in VARIANTS. A
 * variant's name is its part's, a hyphen and a suffix.
 * "dtsi" defines FOR_EACH_PART(macro) and FOR_EACH_KIND(macro), which expand to macro(PART)
 * for each, and PART_SIZE, PART_MAX_MHZ, and the best clock on a quad board as PART_MHZ and
 * PART_MHZ_WITHOUT_DC.
 */

#include <err.h>

#include <mx25-sim-chip.h>

#define SECURITY_P_FAIL	0x20

/* The fastest clock of the test boards. */
#define BOARD_MHZ	104

struct read_mode {
	unsigned int mhz;
	unsigned int data_lines;
	unsigned int header_clocks;	/* of the opcode, the address and the dummy cycles */
};

/* Of two reads that are equally fast, the driver takes the one that comes first here. */
static const struct read_shape {
	enum sim_action action;
	unsigned int address_lines;
	unsigned int data_lines;
} read_shapes[] = {
	{ SIM_READ, 1, 1 },
	{ SIM_DREAD, 1, 2 },
	{ SIM_QREAD, 1, 4 },
	{ SIM_2READ, 2, 2 },
	{ SIM_4READ, 4, 4 },
	{}
};

static void keep_if_faster(struct read_mode *best, const struct mx25_sim_part *part,
			   const struct read_shape *shape, unsigned int dc)
{
	const struct sim_command *command = mx25_sim_find_action(part, shape->action);
	unsigned int address_bits = part->size > SZ_16M ? 32 : 24;
	struct read_mode mode = {
		.mhz = min(min(command->mhz[dc], part->max_mhz), BOARD_MHZ),
		.data_lines = shape->data_lines,
		.header_clocks = 8 + address_bits / shape->address_lines +
				 command->dummy_clocks[dc],
	};

	if (mode.mhz * mode.data_lines > best->mhz * best->data_lines)
		*best = mode;
}

/* The fastest read on a board with four data lines. Without @any_dc, DC stays 0. */
static struct read_mode fastest_read(const struct mx25_sim_part *part, bool any_dc)
{
	unsigned int dc_values = any_dc ? 4 : 1;
	struct read_mode best = {};

	for (const struct read_shape *shape = read_shapes; shape->data_lines; shape++)
		if (mx25_sim_find_action(part, shape->action))
			for (unsigned int dc = 0; dc < dc_values; dc++)
				keep_if_faster(&best, part, shape, dc);

	return best;
}

/* JESD216: byte 6 of the SFDP is the number of parameter headers, less one. */
static unsigned int sfdp_tables(const struct mx25_sim_part *part)
{
	return part->sfdp_header[6] + 1;
}

static const u8 *sfdp_parameter_header(const struct mx25_sim_part *part, unsigned int table)
{
	return part->sfdp_header + 8 * (table + 1);
}

static unsigned int sfdp_table_start(const u8 *header)
{
	return header[4] | header[5] << 8 | header[6] << 16;
}

/* Where the last parameter table ends. */
static unsigned int sfdp_size(const struct mx25_sim_part *part)
{
	unsigned int size = 0;

	for (unsigned int table = 0; table < sfdp_tables(part); table++) {
		const u8 *header = sfdp_parameter_header(part, table);

		size = max(size, sfdp_table_start(header) + 4 * header[3]);
	}

	return size;
}

/* Where Macronix's own parameter table starts, or 0 if there is none. */
static unsigned int sfdp_vendor_table(const struct mx25_sim_part *part)
{
	for (unsigned int table = 0; table < sfdp_tables(part); table++) {
		const u8 *header = sfdp_parameter_header(part, table);

		if (header[0] == part->id >> 16)
			return sfdp_table_start(header);
	}

	return 0;
}

static void print_fact(const struct mx25_sim_part *part, const char *fact, unsigned int value)
{
	printf("DATASHEET[%s,%s]=%u\n", part->name, fact, value);
}

/* Sizes are in bytes, and times are typical. Either is 0 for what the part lacks. */
static void print_facts(const struct mx25_sim_part *part)
{
	struct read_mode with_dc = fastest_read(part, true);
	struct read_mode without_dc = fastest_read(part, false);

	printf("DATASHEET[%s,id]=%06x\n", part->name, part->id);
	print_fact(part, "size", part->size);
	print_fact(part, "otp_size", part->otp_size);
	print_fact(part, "sfdp_size", sfdp_size(part));
	print_fact(part, "sfdp_vendor_table", sfdp_vendor_table(part));
	print_fact(part, "has_fail_flags", !!(part->security_bits & SECURITY_P_FAIL));
	print_fact(part, "has_suspend", part->suspend_max_us && !part->suspend_bars_four_bytes);
	print_fact(part, "resume_to_suspend_ns", part->resume_to_suspend_min_ns);

	print_fact(part, "read_mhz", with_dc.mhz);
	print_fact(part, "read_lines", with_dc.data_lines);
	print_fact(part, "read_header_clocks", with_dc.header_clocks);
	print_fact(part, "read_mhz_without_dc", without_dc.mhz);

	print_fact(part, "page_program_us", part->page_program_us);
	print_fact(part, "sector_erase_us", part->sector_erase_us);
	print_fact(part, "block32_erase_us", part->block32_erase_us);
	print_fact(part, "block_erase_us", part->block_erase_us);
	print_fact(part, "chip_erase_us", part->chip_erase_us);
	print_fact(part, "write_status_us", part->write_status_us);
}

static void print_for_bash(void)
{
	const struct mx25_sim_part *part;

	puts("declare -ga PARTS=() KINDS=() VARIANTS=()\ndeclare -gA DATASHEET=()");
	for (unsigned int i = 0; (part = mx25_sim_part_at(i)); i++) {
		printf("\nPARTS+=(%s)\n", part->name);
		if (!part->sibling)
			printf("KINDS+=(%s)\n", part->name);
		print_facts(part);
	}
	for (unsigned int i = 0; (part = mx25_sim_variant_at(i)); i++) {
		printf("\nVARIANTS+=(%s)\n", part->name);
		print_facts(part);
	}
}

static void print_for_device_trees(void)
{
	const struct mx25_sim_part *part;

	fputs("#define FOR_EACH_PART(macro)", stdout);
	for (unsigned int i = 0; (part = mx25_sim_part_at(i)); i++)
		printf(" macro(%s)", part->name);
	fputs("\n#define FOR_EACH_KIND(macro)", stdout);
	for (unsigned int i = 0; (part = mx25_sim_part_at(i)); i++)
		if (!part->sibling)
			printf(" macro(%s)", part->name);
	putchar('\n');

	for (unsigned int i = 0; (part = mx25_sim_part_at(i)); i++) {
		printf("#define %s_SIZE %#x\n", part->name, part->size);
		printf("#define %s_MAX_MHZ %u\n", part->name, min(part->max_mhz, BOARD_MHZ));
		printf("#define %s_MHZ %u\n", part->name, fastest_read(part, true).mhz);
		printf("#define %s_MHZ_WITHOUT_DC %u\n", part->name, fastest_read(part, false).mhz);
	}
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "sh"))
		print_for_bash();
	else if (argc == 2 && !strcmp(argv[1], "dtsi"))
		print_for_device_trees();
	else
		errx(2, "usage: list-parts sh|dtsi");

	return 0;
}

// SPDX-License-Identifier: GPL-2.0
/* Reading the SFDP, and comparing it with a part's. Its pointers and lengths may be wrong. */

#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../chip.h"

#define MX25_SFDP_BASIC_ID	0x00
#define MX25_SFDP_MACRONIX_ID	0xc2
/* These bits of the second dword of its table only tell whether a package has RESET# and HOLD#. */
#define MX25_SFDP_PINS		GENMASK(1, 0)

struct mx25_sfdp_table {
	u8 id;
	u8 minor;
	u8 major;
	u8 dwords;
	u8 pointer[3];
	u8 id_msb;
};

struct mx25_sfdp_header {
	u8 signature[4];
	u8 minor;
	u8 major;
	u8 last_table;
	u8 protocol;
	struct mx25_sfdp_table tables[];
};

static u32 mx25_sfdp_start(const struct mx25_sfdp_table *table)
{
	return table->pointer[0] | table->pointer[1] << 8 | table->pointer[2] << 16;
}

static unsigned int mx25_sfdp_table_count(const struct mx25_sfdp_header *header)
{
	return min_t(unsigned int, header->last_table + 1,
		     (MX25_SFDP_MAX_SIZE - sizeof(*header)) / sizeof(header->tables[0]));
}

bool mx25_sfdp_readable(const struct mx25_chip *chip)
{
	return mx25_transfer_clocks(chip, (struct spi_mem_op)MX25_RDSFDP_OP(0), MX25_PAGE_SIZE);
}

/* Return where the headers or the last table end. */
static size_t mx25_sfdp_size(const struct mx25_sfdp_header *header)
{
	unsigned int i, count = mx25_sfdp_table_count(header);
	size_t size = struct_size(header, tables, count);
	const struct mx25_sfdp_table *table;

	for (i = 0; i < count; i++) {
		table = &header->tables[i];
		size = max_t(size_t, size, mx25_sfdp_start(table) + table->dwords * sizeof(u32));
	}

	return min_t(size_t, round_up(size, sizeof(u32)), MX25_SFDP_MAX_SIZE);
}

/* Fill setup.sfdp, or set it to NULL if the chip has none or the controller cannot read it. */
int mx25_sfdp_read(struct mx25_chip *chip)
{
	struct mx25_sfdp_header *header;
	int ret;

	kfree(chip->setup.sfdp);
	chip->setup.sfdp = NULL;
	if (!mx25_sfdp_readable(chip))
		return 0;

	header = kmalloc(MX25_SFDP_MAX_SIZE, GFP_KERNEL);
	if (!header)
		return -ENOMEM;

	ret = mx25_read_all(chip, MX25_PATH_SFDP, 0, MX25_SFDP_MAX_SIZE, (u8 *)header);
	if (ret || memcmp(header->signature, "SFDP", sizeof(header->signature))) {
		kfree(header);
		return ret;
	}

	chip->setup.sfdp = (u8 *)header;
	chip->setup.sfdp_size = mx25_sfdp_size(header);
	return 0;
}

/* Tell whether the first table with this ID begins with these dwords. */
static bool mx25_sfdp_holds(const struct mx25_chip *chip, u8 id, const u32 *dwords,
			    unsigned int count)
{
	const struct mx25_sfdp_header *header = (void *)chip->setup.sfdp;
	const struct mx25_sfdp_table *table = header->tables;
	const struct mx25_sfdp_table *end = table + mx25_sfdp_table_count(header);
	unsigned int i;
	__le32 dword;
	u32 ignored;

	while (table < end && table->id != id)
		table++;
	if (table == end || table->dwords < count ||
	    mx25_sfdp_start(table) + count * sizeof(dword) > chip->setup.sfdp_size)
		return false;

	for (i = 0; i < count; i++) {
		memcpy(&dword, chip->setup.sfdp + mx25_sfdp_start(table) + i * sizeof(dword),
		       sizeof(dword));
		ignored = id == MX25_SFDP_MACRONIX_ID && i == 1 ? MX25_SFDP_PINS : 0;
		if ((le32_to_cpu(dword) ^ dwords[i]) & ~ignored)
			return false;
	}

	return true;
}

/* Tell whether the SFDP that was read is that of @part. */
bool mx25_sfdp_matches(const struct mx25_chip *chip, const struct mx25_part *part)
{
	const struct mx25_sfdp_header *header = (void *)chip->setup.sfdp;
	const struct mx25_sfdp_signature *sfdp = &part->sfdp;

	if (!sfdp->basic[0])
		return true;
	if (!header || (sfdp->revision && sfdp->revision != (header->major << 8 | header->minor)))
		return false;

	return mx25_sfdp_holds(chip, MX25_SFDP_BASIC_ID, sfdp->basic, ARRAY_SIZE(sfdp->basic)) &&
	       mx25_sfdp_holds(chip, MX25_SFDP_MACRONIX_ID, sfdp->vendor, ARRAY_SIZE(sfdp->vendor));
}

/* mx25-hardware-check finds this in the log, so that a user can send what a new row needs. */
void mx25_sfdp_log(const struct mx25_chip *chip)
{
	char prefix[32];

	if (!chip->setup.sfdp)
		return;

	snprintf(prefix, sizeof(prefix), "%s: sfdp ", dev_name(chip->dev));
	print_hex_dump(KERN_DEBUG, prefix, DUMP_PREFIX_OFFSET, 32, 1, chip->setup.sfdp,
		       chip->setup.sfdp_size, false);
}

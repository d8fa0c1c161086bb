// SPDX-License-Identifier: GPL-2.0
/* The folder that keeps a chip between runs. It has the files of "mx25-run --state". */

#include <errno.h>
#include <limits.h>

#include "plugin.h"

/* Returns NULL if a file that is to be read does not exist. */
static FILE *open_file(const char *folder, const char *name, const char *mode)
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	file = fopen(path, mode);
	if (!file && (*mode != 'r' || errno != ENOENT))
		err(1, "%s", path);

	return file;
}

static const struct mx25_sim_part *load_part(const char *folder)
{
	FILE *file = open_file(folder, "part", "r");
	const struct mx25_sim_part *part;
	char name[32];

	if (!file || fscanf(file, "%31s", name) != 1)
		errx(1, "%s/part must name the chip", folder);
	fclose(file);

	part = mx25_sim_find_part(name);
	if (!part)
		errx(1, "%s/part: the simulator has no part '%s'", folder, name);

	return part;
}

/* What the file lacks stays as on a new chip. */
static void load_memory(const char *folder, const char *name, u8 *memory, size_t size)
{
	FILE *file = open_file(folder, name, "r");

	if (!file)
		return;
	if (fread(memory, 1, size, file) == size && getc(file) != EOF)
		errx(1, "%s/%s is longer than the chip's %zu bytes", folder, name, size);
	if (ferror(file))
		err(1, "%s/%s", folder, name);
	fclose(file);
}

static void load_registers(struct mx25_sim_chip *chip, const char *folder)
{
	const struct mx25_sim_part *part = chip->part;
	FILE *file = open_file(folder, "registers", "r");
	char name[16];
	int value;

	if (!file)
		return;

	while (fscanf(file, " %15[a-z]=%i ", name, &value) == 2) {
		if (!strcmp(name, "status") && !(value & ~part->status_bits))
			chip->status = value;
		else if (!strcmp(name, "config") && !(value & ~part->config_bits))
			chip->config = value;
		else if (!strcmp(name, "security") && !(value & ~part->security_bits))
			chip->security = value;
		else
			errx(1, "%s/registers: %s cannot hold %s=%#x", folder, part->name, name,
			     value);
	}
	if (!feof(file))
		errx(1, "%s/registers must have lines such as status=0x40", folder);
	fclose(file);
}

/* Make the chip that the folder describes, just after power-on. */
void folder_load(struct mx25_sim_chip *chip, const char *folder)
{
	const struct mx25_sim_part *part = load_part(folder);
	u8 *array = malloc(part->size);

	if (!array)
		err(1, "malloc");

	sim_chip_init(chip, part, array);
	load_memory(folder, "array", chip->array, part->size);
	load_memory(folder, "otp", chip->otp, part->otp_size);
	load_memory(folder, "spb", chip->spb, chip->spb_size);
	load_registers(chip, folder);
	sim_chip_reset(chip);
}

static void save_file(const char *folder, const char *name, const void *bytes, size_t size)
{
	FILE *file = open_file(folder, name, "w");

	if (fwrite(bytes, 1, size, file) != size || fclose(file))
		err(1, "%s/%s", folder, name);
}

/* Cut the chip's power, and save what it then holds. */
void folder_save(struct mx25_sim_chip *chip, const char *folder, u64 now_ns)
{
	char registers[64];
	int len;

	sim_chip_settle(chip, now_ns);
	sim_chip_power(chip, false, now_ns);
	len = snprintf(registers, sizeof(registers),
		       "status=0x%02x\nconfig=0x%02x\nsecurity=0x%02x\n",
		       chip->status, chip->config, chip->security);

	save_file(folder, "array", chip->array, chip->size);
	save_file(folder, "otp", chip->otp, chip->part->otp_size);
	if (chip->spb_size)
		save_file(folder, "spb", chip->spb, chip->spb_size);
	save_file(folder, "registers", registers, len);
}

// SPDX-License-Identifier: GPL-2.0
/*
 * A QEMU plugin that puts a simulated chip in place of one of a board's flashes.
 * It depends on the layout of QEMU 10, which it checks. Its arguments are:
 *
 *	state=DIR	comes first: a folder as for mx25-run --state, which is saved at the end
 *	replace=NAME	QEMU's name for the board's flash
 *	index=N		which flash of that type; the others stop answering
 *	dummy=HOW	the controller sends a transfer for each dummy byte, each cycle, or none
 *	time-percent=N	scales the chip's typical times
 *	mhz=N		the clock that the chip judges commands by; 1 unless given
 *	lost-bits=N	these bits of each whole page's last byte arrive as 0
 *	lost-opcode=N	in decimal; of the commands with this opcode, the chip does not hear
 *	lost-turns=N	the first if bit 0 is set here, the second if bit 1 is, and so on
 *	asleep, otp-mode, sfdp-in-otp, idle-level, wp, config
 *			as the simulator's controls, in decimal
 *	jedec-id=HEX	another answer to RDID
 *	trace=FILE	gets a line for each command
 *
 * The plugin interface has no way to add a device. But a plugin is loaded before the
 * board is made, and can replace the methods in the class of QEMU's flash model.
 */

#include "plugin.h"
#include "qemu.h"

int qemu_plugin_version = 4;

static struct {
	const char *folder;
	const char *type;
	const char *dummy;
	const char *trace;
	u32 index;
} options = { .dummy = "byte" };

static void (*original_realize)(void *device, void *error);
static struct flash flash = { .mhz = 1, .idle_level = 0xff };
static void *our_device;

static const struct number {
	const char *name;
	u32 *value;
} numbers[] = {
	{ "index", &options.index },
	{ "mhz", &flash.mhz },
	{ "idle-level", &flash.idle_level },
	{ "lost-bits", &flash.lost_bits },
	{ "lost-opcode", &flash.lost_opcode },
	{ "time-percent", &flash.chip.time_percent },
	{ "asleep", &flash.chip.asleep },
	{ "otp-mode", &flash.chip.otp_mode },
	{ "sfdp-in-otp", &flash.chip.sfdp_in_otp },
	{ "wp", &flash.chip.wp },
	{ "config", &flash.chip.config },
	{}
};

static u64 now_ns(void)
{
	return qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL);
}

static void realize(void *device, void *error)
{
	static u32 made;

	if (made++ == options.index)
		our_device = device;
	original_realize(device, error);
}

/* The other flashes of its type stay silent: one may share the bus, selected since reset. */
static u32 transfer(void *device, u32 value)
{
	return device == our_device ? flash_transfer(&flash, value, now_ns()) : 0;
}

static int set_cs(void *device, bool high)
{
	if (device == our_device && high)
		flash_deselect(&flash, now_ns());

	return 0;
}

static void power_off(void)
{
	if (our_device)
		folder_save(&flash.chip, options.folder, now_ns());
	else
		warnx("the board has no %s with index %u", options.type, options.index);
}

static u32 parse_number(const char *name, const char *text)
{
	char *end;
	unsigned long value = strtoul(text, &end, 10);

	if (end == text || *end || value > 10000)
		errx(1, "%s= takes a number up to 10000, not '%s'", name, text);

	return value;
}

static u32 parse_id(const char *text)
{
	if (strlen(text) != 6 || strspn(text, "0123456789abcdefABCDEF") != 6)
		errx(1, "jedec-id= takes six hexadecimal digits, not '%s'", text);

	return strtoul(text, NULL, 16);
}

static enum dummy_unit parse_dummy_unit(const char *text)
{
	if (!strcmp(text, "byte"))
		return DUMMY_BYTE;
	if (!strcmp(text, "cycle"))
		return DUMMY_CYCLE;
	if (!strcmp(text, "none"))
		return DUMMY_NONE;

	errx(1, "dummy= takes byte, cycle or none, not '%s'", text);
}

static void load_chip(const char *folder)
{
	options.folder = folder;
	folder_load(&flash.chip, folder);
}

/* QEMU passes each argument as NAME=VALUE. */
static void parse_argument(const char *argument)
{
	char *value = strdup(argument), *name = strsep(&value, "=");

	if (!value)
		errx(1, "'%s' has no value", argument);

	for (const struct number *number = numbers; number->name; number++) {
		if (!strcmp(name, number->name)) {
			*number->value = parse_number(name, value);
			return;
		}
	}

	if (!strcmp(name, "state"))
		load_chip(value);
	else if (!strcmp(name, "replace"))
		options.type = value;
	else if (!strcmp(name, "dummy"))
		options.dummy = value;
	else if (!strcmp(name, "jedec-id"))
		flash.chip.id = parse_id(value);
	else if (!strcmp(name, "lost-turns"))
		flash.lost_turns = strtoul(value, NULL, 10);
	else if (!strcmp(name, "trace"))
		options.trace = value;
	else
		errx(1, "the plugin has no argument '%s'", name);
}

static struct flash_methods *find_methods(const char *type)
{
	void *class = object_class_by_name(type);
	struct flash_methods *methods;

	if (!class || !object_class_dynamic_cast(class, "m25p80-generic"))
		errx(1, "QEMU has no flash model '%s'", type);

	methods = class + FLASH_METHODS_OFFSET;
	if (methods->cs_polarity != QEMU_SSI_CS_LOW || strcmp(*methods->type_name, type))
		errx(1, "this QEMU's flash model is not laid out like that of QEMU 10");

	return methods;
}

int qemu_plugin_install(u64 id, const void *info, int argc, char **argv)
{
	struct flash_methods *methods;

	(void)id;
	(void)info;
	while (argc--)
		parse_argument(*argv++);
	if (!options.folder || !options.type)
		errx(1, "the plugin needs state=FOLDER and replace=TYPE");

	flash.dummy_unit = parse_dummy_unit(options.dummy);
	if (options.trace) {
		flash.trace = fopen(options.trace, "w");
		if (!flash.trace)
			err(1, "%s", options.trace);
	}

	methods = find_methods(options.type);
	original_realize = methods->realize;
	methods->realize = realize;
	methods->transfer = transfer;
	methods->set_cs = set_cs;

	return atexit(power_off);
}

// SPDX-License-Identifier: GPL-2.0
/* mx25ctl: update, provision and diagnose the chips that spi-nor-mx25 drives. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "shared/message.h"
#include "shared/partition.h"

static const struct command {
	const char *name;
	void (*run)(const struct request *request);
	unsigned int options;
	int least_operands;
	int most_operands;
	const char *syntax;
	const char *help;
} commands[] = {
	{ "status", command_status, OPTION_JSON | OPTION_CHECK | OPTION_SHOW_OTP, 0, 1,
	  "[--json] [--check] [--show-otp] [PARTITION]",
	  "Describe every chip, or that one, and warn of what needs attention.\n"
	  "      With --check, any warning is a failure. --show-otp adds the OTP's contents." },
	{ "lock", command_lock, 0, 1, 3, "PARTITION [OFFSET LENGTH]",
	  "Lock the partition, or that part of it." },
	{ "unlock", command_unlock, 0, 1, 3, "PARTITION [OFFSET LENGTH]",
	  "Unlock the partition, or that part of it." },
	{ "update", command_update, OPTION_CHIP | OPTION_ERASE_REST |
	  OPTION_UNLOCK | OPTION_FORCE | OPTION_NEW | OPTION_WRITE_LAST | OPTION_DRY_RUN, 2, 2,
	  "[--chip] [--erase-rest] [--unlock] [--force] [--new]\n"
	  "          [--write-last BYTES] [--dry-run] PARTITION IMAGE",
	  "Write the sectors that differ from the image; with --force, all of them.\n"
	  "      --chip takes an image of the whole chip, across its partitions.\n"
	  "      --erase-rest erases what lies behind the image.\n"
	  "      --unlock unlocks sectors first, and locks them again whatever happens.\n"
	  "      --new is for a chip fresh from its maker: what is blank is not erased.\n"
	  "      --write-last erases the image's start first, and writes it last." },
	{ "verify", command_verify, OPTION_CHIP | OPTION_ERASE_REST, 2, 2,
	  "[--chip] [--erase-rest] PARTITION IMAGE",
	  "Only read, and name the ranges that differ from the image." },
	{ "backup", command_backup, 0, 2, 2, "PARTITION DIRECTORY",
	  "Only read, and save the whole chip as a folder that mx25-run boots." },
	{ "provision", command_provision,
	  OPTION_LOCK | OPTION_FINISH | OPTION_CHECK | OPTION_DRY_RUN, 2, INT_MAX,
	  "[--lock] [--finish] [--check] [--dry-run] PARTITION OFFSET=KIND:VALUE...",
	  "Write fields permanently to the user OTP, if each is blank or already equal.\n"
	  "      KIND is text, hex, mac or file. --lock then locks the OTP permanently.\n"
	  "      --finish completes a field that a power cut has left half written.\n"
	  "      --check only reads, and fails unless all of that has been done." },
	{ "seal", command_seal,
	  OPTION_IRREVERSIBLE | OPTION_WP_PIN | OPTION_BOOT_LOADER_UNLOCKS | OPTION_DRY_RUN, 1, 1,
	  "[--irreversible] [--wp-pin] [--boot-loader-unlocks] [--dry-run] PARTITION",
	  "Give mxicy,locked-ranges hardware protection. Without --irreversible, say\n"
	  "      what that would take, and fail if it is still to be done.\n"
	  "      --wp-pin lets a low WP# freeze that protection." },
	{ "check-unused", command_check_unused, OPTION_CHIP, 1, 1, "[--chip] PARTITION",
	  "Fail if the partition, or any part of its chip, is in use." },
	{}
};

static const struct option {
	const char *name;
	unsigned int flag;
} known_options[] = {
	{ "--json", OPTION_JSON },
	{ "--check", OPTION_CHECK },
	{ "--show-otp", OPTION_SHOW_OTP },
	{ "--chip", OPTION_CHIP },
	{ "--erase-rest", OPTION_ERASE_REST },
	{ "--unlock", OPTION_UNLOCK },
	{ "--force", OPTION_FORCE },
	{ "--new", OPTION_NEW },
	{ "--write-last", OPTION_WRITE_LAST },
	{ "--dry-run", OPTION_DRY_RUN },
	{ "--lock", OPTION_LOCK },
	{ "--finish", OPTION_FINISH },
	{ "--irreversible", OPTION_IRREVERSIBLE },
	{ "--wp-pin", OPTION_WP_PIN },
	{ "--boot-loader-unlocks", OPTION_BOOT_LOADER_UNLOCKS },
	{}
};

static void print_help(FILE *to)
{
	fputs("Usage:\n", to);
	for (const struct command *command = commands; command->name; command++)
		fprintf(to, "  mx25ctl %s %s\n      %s\n", command->name, command->syntax,
			command->help);
	fputs("  mx25ctl --version\n"
	      "      Print the version of mx25ctl.\n"
	      "\n"
	      "PARTITION is a label, mtdN or /dev/mtdN. Offsets and lengths are bytes, such as\n"
	      "4096, 0x1000, 4K or 1M. The exit status is 0 if the chip was seen to hold the\n"
	      "result, or after --dry-run. It is 1 on a failure and 2 on wrong usage.\n"
	      "See mx25ctl(8).\n", to);
}

static void help_if_asked(const char *argument)
{
	if (strcmp(argument, "--help") && strcmp(argument, "-h"))
		return;

	print_help(stdout);
	exit(EXIT_SUCCESS);
}

/* Options cannot be abbreviated, so that a typing mistake cannot set a one-time bit. */
static unsigned int flag_of(const struct command *command, const char *argument)
{
	for (const struct option *option = known_options; option->name; option++)
		if (command->options & option->flag && !strcmp(argument, option->name))
			return option->flag;

	help_if_asked(argument);
	misuse("unknown option %s; usage: mx25ctl %s %s", argument, command->name, command->syntax);
}

/* Returns the last argument that belongs to the option at @next. */
static char **take_option(const struct command *command, char **next, struct request *request)
{
	char *value = strchr(*next, '=');
	unsigned int flag;

	if (value)
		*value++ = '\0';
	flag = flag_of(command, *next);
	request->flags |= flag;
	if (flag != OPTION_WRITE_LAST) {
		if (value)
			misuse("%s takes no value", *next);
		return next;
	}

	if (!value && !next[1])
		misuse("%s takes a number of bytes", *next);
	request->value = value ?: *++next;
	return next;
}

static void run(const struct command *command, char **arguments)
{
	struct request request = { .operands = arguments };
	bool options_ended = false;

	for (char **next = arguments; *next; next++) {
		if (options_ended || **next != '-')
			arguments[request.count++] = *next;
		else if (!strcmp(*next, "--"))
			options_ended = true;
		else
			next = take_option(command, next, &request);
	}

	if (request.count < command->least_operands || request.count > command->most_operands)
		misuse("usage: mx25ctl %s %s", command->name, command->syntax);

	partitions_scan();
	command->run(&request);
}

/* If one were closed, the flash would get its number, and messages would be written to it. */
static void keep_standard_descriptors_open(void)
{
	int fd;

	do
		fd = open("/dev/null", O_RDWR);
	while (fd >= 0 && fd <= STDERR_FILENO);
	if (fd < 0)
		fail("cannot open /dev/null: %s", strerror(errno));
	close(fd);
}

int main(int argc, char **argv)
{
	const struct command *command = commands;

	keep_standard_descriptors_open();
	if (argc < 2) {
		print_help(stderr);
		return EXIT_USAGE;
	}

	help_if_asked(argv[1]);
	if (!strcmp(argv[1], "--version")) {
		printf("mx25ctl %s\n", mx25ctl_version);
		return EXIT_SUCCESS;
	}

	while (command->name && strcmp(command->name, argv[1]))
		command++;
	if (!command->name)
		misuse("unknown command '%s'; see mx25ctl --help", argv[1]);

	/* A closed pipe on the standard output must not leave a write half done. */
	if (command->run != command_status)
		signal(SIGPIPE, SIG_IGN);
	run(command, argv + 2);

	/* Only status has its output as its result. The others' result is in the chip. */
	if (command->run == command_status && (fflush(stdout) || ferror(stdout)))
		fail("cannot write the report: %s", strerror(errno));

	return EXIT_SUCCESS;
}

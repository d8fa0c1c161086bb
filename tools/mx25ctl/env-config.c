// SPDX-License-Identifier: GPL-2.0
/* The two forms of fw_env.config: lines of columns, and YAML. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "env-config.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define PADDING		" \t\r\"'"
#define COPIES_IN_COLUMNS	2

static void complain(struct env_config *config, unsigned int line, const char *problem)
{
	if (!*config->problem)
		snprintf(config->problem, sizeof(config->problem), "line %u %s", line, problem);
}

static void add_copy(struct env_config *config, unsigned int line, const struct env_copy *copy)
{
	if (!strncmp(copy->device, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
		complain(config, line, "begins with a byte-order mark");
	else if (!copy->size)
		complain(config, line, "gives the environment no size");
	else if (config->count == MAX_ENV_COPIES)
		complain(config, line, "is one device too many for mx25ctl");
	else
		config->copies[config->count++] = *copy;
}

/*
 * The offset is in C's notation, and the sizes are hexadecimal. A line with fewer than three
 * columns is skipped, and so is everything after the second copy.
 */
static void parse_columns(struct env_config *config, char *text)
{
	unsigned int number = 0, sectors;
	struct env_copy copy;
	int no_locking;
	long long offset;
	char *line;

	while (config->count < COPIES_IN_COLUMNS && (line = strsep(&text, "\n"))) {
		number++;
		copy = (struct env_copy) {};
		no_locking = 0;
		if (*line == '#' ||
		    sscanf(line, "%255s %lli %x %x %x %d", copy.device, &offset, &copy.size,
			   &copy.sector_size, &sectors, &no_locking) < 3)
			continue;

		/* A negative offset is only for block devices, and ends up beyond any chip. */
		copy.offset = offset < 0 || offset > UINT32_MAX ? UINT32_MAX : offset;
		copy.no_locking = no_locking;
		add_copy(config, number, &copy);
	}
}

/* @size is that of the environment which the keys belong to. */
struct yaml {
	struct env_config *config;
	unsigned int line;
	struct env_copy copy;
	uint32_t size;
};

static void end_device(struct yaml *yaml)
{
	if (*yaml->copy.device)
		add_copy(yaml->config, yaml->line, &yaml->copy);
	yaml->copy = (struct env_copy) {};
}

static char *trim(char *text)
{
	size_t length;

	text += strspn(text, PADDING);
	for (length = strlen(text); length && strchr(PADDING, text[length - 1]); length--)
		text[length - 1] = '\0';

	return text;
}

static void take_pair(struct yaml *yaml, char *pair)
{
	char *key, *value = pair + strspn(pair, " \t");

	if (*value == '-') {
		end_device(yaml);
		value++;
	}
	key = trim(strsep(&value, ":"));
	value = value ? trim(value) : "";

	if (!strcmp(key, "path")) {
		snprintf(yaml->copy.device, sizeof(yaml->copy.device), "%s", value);
		yaml->copy.size = yaml->size;
	} else if (!strcmp(key, "offset")) {
		yaml->copy.offset = strtoull(value, NULL, 0);
	} else if (!strcmp(key, "sectorsize")) {
		yaml->copy.sector_size = strtoull(value, NULL, 0);
	} else if (!strcmp(key, "disablelock")) {
		yaml->copy.no_locking = !strcmp(value, "yes");
	} else if (!strcmp(key, "size")) {
		yaml->size = strtoull(value, NULL, 0);
	}
}

/* The keys are few and unique, so nesting can be ignored. Both block and flow style work. */
static void parse_yaml(struct env_config *config, char *text)
{
	struct yaml yaml = { .config = config };
	char *line, *item, *pair;

	while ((line = strsep(&text, "\n"))) {
		yaml.line++;
		line[strcspn(line, "#")] = '\0';
		while ((item = strsep(&line, "}"))) {
			while ((pair = strsep(&item, "{[],")))
				take_pair(&yaml, pair);
			if (line)
				end_device(&yaml);
		}
	}
	end_device(&yaml);
}

/* Only the YAML form has the key "devices" outside a comment. */
static bool is_yaml(const char *text)
{
	bool in_comment = false;

	for (; *text; text++) {
		in_comment = *text == '#' || (in_comment && *text != '\n');
		if (!in_comment && !strncmp(text, "devices", 7) &&
		    text[7 + strspn(text + 7, PADDING)] == ':')
			return true;
	}

	return false;
}

/* @text has a terminator after its @size bytes, and is changed. */
void env_config_parse(struct env_config *config, char *text, size_t size)
{
	memset(config, 0, sizeof(*config));
	if (strlen(text) < size) {
		snprintf(config->problem, sizeof(config->problem),
			 "it has NUL bytes, as if it had been saved as UTF-16");
		return;
	}

	if (is_yaml(text))
		parse_yaml(config, text);
	else
		parse_columns(config, text);

	if (!config->count && !*config->problem)
		snprintf(config->problem, sizeof(config->problem),
			 "no line has DEVICE OFFSET SIZE, nor is it YAML with a path");
}

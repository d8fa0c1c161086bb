// SPDX-License-Identifier: GPL-2.0
/* Attributes. The texts are small and few, and live until the program ends. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "message.h"
#include "sysfs.h"

/* Returns the text without its last newline, or NULL with errno set. */
char *sysfs_try_read(const char *dir, const char *name)
{
	char path[PATH_MAX], text[4096];
	ssize_t size;
	int fd, error;

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return NULL;

	size = read(fd, text, sizeof(text) - 1);
	error = errno;
	close(fd);
	errno = error;
	if (size < 0)
		return NULL;

	if (size && text[size - 1] == '\n')
		size--;
	text[size++] = '\0';

	return memcpy(resize(NULL, size, 1), text, size);
}

/* Returns NULL only if there is no such attribute. */
char *sysfs_read(const char *dir, const char *name)
{
	char *text = sysfs_try_read(dir, name);

	if (!text && errno != ENOENT)
		fail("cannot read %s/%s: %s", dir, name, explain(errno));

	return text;
}

/* The same for an attribute that has to be there. */
char *sysfs_text(const char *dir, const char *name)
{
	char *text = sysfs_read(dir, name);

	if (!text)
		fail("there is no %s/%s; the driver and mx25ctl must be of one release", dir, name);

	return text;
}

uint64_t sysfs_number(const char *dir, const char *name)
{
	char *text = sysfs_text(dir, name);
	uint64_t value = strtoull(text, NULL, 0);

	free(text);
	return value;
}

/* An attribute that is absent has no value. */
bool sysfs_is(const char *dir, const char *name, const char *value)
{
	char *text = sysfs_read(dir, name);
	bool same = text && !strcmp(text, value);

	free(text);
	return same;
}

/* Returns 0 or an errno. */
int sysfs_write(const char *dir, const char *name, const char *value)
{
	char path[PATH_MAX];
	int fd, error;

	snprintf(path, sizeof(path), "%s/%s", dir, name);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return errno;

	error = write(fd, value, strlen(value)) < 0 ? errno : 0;
	close(fd);
	return error;
}

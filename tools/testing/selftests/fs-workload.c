// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: fs-workload DIRECTORY LEDGER [COUNT]
 * Replaces up to COUNT files, stopping without complaint when the file system
 * fails, and prints how many it synced. Without COUNT, checks that every file
 * the ledger lists as synced is whole. The ledger must not lose power.
 */

#include <sys/mman.h>

#include "helpers.h"

#define FILES		12
#define MAX_LEN		24000

/* The version of each file that is known to be synced, or 0. */
struct ledger {
	uint32_t last_version;
	uint32_t synced[FILES];
};

static uint8_t wanted[MAX_LEN], found[MAX_LEN + 1];

/* A file begins with its version, from which the rest follows. */
static size_t make_contents(uint32_t version)
{
	size_t len = sizeof(version) + version * 2654435761U % (MAX_LEN - sizeof(version));

	fill(wanted, len, version);
	memcpy(wanted, &version, sizeof(version));
	return len;
}

static int file_of(uint32_t version)
{
	return version * 7 % FILES;
}

static void check(const char *name, uint32_t synced)
{
	int fd = open(name, O_RDONLY);
	uint32_t version;
	ssize_t len;

	if (fd < 0)
		err(1, "%s, synced as version %u", name, synced);

	len = read(fd, found, sizeof(found));
	memcpy(&version, found, sizeof(version));
	if (version < synced || file_of(version) != file_of(synced) ||
	    len != (ssize_t)make_contents(version) || memcmp(found, wanted, len))
		errx(1, "%s, synced as version %u, is damaged: %zd bytes of version %u",
		     name, synced, len, version);
	close(fd);
}

static bool replace(int directory, const char *name, uint32_t version)
{
	ssize_t len = make_contents(version);
	bool written;
	int fd;

	/* JFFS2 renames in two steps, so a cut may have left this as a link to a synced file. */
	unlink("new");
	fd = open("new", O_WRONLY | O_CREAT | O_EXCL, 0644);
	written = fd >= 0 && write(fd, wanted, len) == len && !fsync(fd);
	close(fd);

	return written && !rename("new", name) && !fsync(directory);
}

int main(int argc, char **argv)
{
	struct ledger *ledger;
	int fd, count, file;
	char name[2] = "";

	if (argc != 3 && argc != 4)
		errx(2, "usage: fs-workload DIRECTORY LEDGER [COUNT]");

	fd = open(argv[2], O_RDWR | O_CREAT, 0644);
	if (fd < 0 || ftruncate(fd, sizeof(*ledger)))
		err(1, "%s", argv[2]);
	ledger = mmap(NULL, sizeof(*ledger), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	fd = open(argv[1], O_RDONLY);
	if (ledger == MAP_FAILED || fd < 0 || fchdir(fd))
		err(1, "%s", argv[1]);

	if (argc == 3) {
		for (file = 0; file < FILES; file++) {
			name[0] = 'a' + file;
			if (ledger->synced[file])
				check(name, ledger->synced[file]);
		}
		return 0;
	}

	for (count = atoi(argv[3]); count > 0; count--) {
		file = file_of(++ledger->last_version);
		name[0] = 'a' + file;
		if (!replace(fd, name, ledger->last_version))
			break;
		ledger->synced[file] = ledger->last_version;
	}

	printf("%d\n", atoi(argv[3]) - count);
	return 0;
}

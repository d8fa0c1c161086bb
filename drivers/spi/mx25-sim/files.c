// SPDX-License-Identifier: GPL-2.0
/* The debugfs files that are not numbers: memories, reports and raw commands. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include <compat/hex.h>

#include "sim.h"

/*
 * Return the memory that a file is named after. It is copied without the lock,
 * since a page fault may have to read the very flash that is simulated.
 */
static u8 *sim_memory(const struct file *file, size_t *size)
{
	const char *name = file->f_path.dentry->d_name.name;
	struct mx25_sim *sim = file->private_data;

	sim_lock(sim);
	sim->bus.prefetch_valid = false;
	mutex_unlock(&sim->lock);

	if (!strcmp(name, "otp")) {
		*size = sim->chip.part->otp_size;
		return sim->chip.otp;
	}
	if (!strcmp(name, "spb")) {
		*size = sim->chip.spb_size;
		return sim->chip.spb;
	}
	if (!strcmp(name, "sfdp")) {
		*size = sizeof(sim->chip.sfdp);
		return sim->chip.sfdp;
	}

	*size = sim->chip.size;
	return sim->chip.array;
}

static ssize_t sim_memory_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	size_t size;
	u8 *memory = sim_memory(file, &size);

	return simple_read_from_buffer(buf, len, pos, memory, size);
}

static ssize_t sim_memory_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	size_t size;
	u8 *memory = sim_memory(file, &size);

	if (len && *pos >= size)
		return -ENOSPC;

	return simple_write_to_buffer(memory, size, pos, buf, len);
}

static const struct file_operations sim_memory_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = sim_memory_read,
	.write = sim_memory_write,
	.llseek = default_llseek,
};

/* Takes one command as hexadecimal digits. */
static ssize_t sim_send_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char text[128];
	u8 bytes[sizeof(text) / 2];
	size_t digits;
	int ret;

	if (len >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, buf, len))
		return -EFAULT;

	text[len] = '\0';
	digits = strcspn(text, "\n");
	if (!digits || digits % 2 || hex2bin(bytes, text, digits / 2))
		return -EINVAL;

	ret = mx25_sim_send(file->private_data, bytes, digits / 2, NULL, 0);
	if (ret)
		return ret;

	return len;
}

static const struct file_operations sim_send_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = sim_send_write,
};

static int sim_protected_show(struct seq_file *s, void *unused)
{
	struct mx25_sim *sim = s->private;
	u32 addr, start;

	sim_lock(sim);
	for (addr = 0; addr < sim->chip.size; addr += SZ_4K) {
		start = addr;
		while (addr < sim->chip.size && mx25_sim_protects(&sim->chip, addr))
			addr += SZ_4K;
		if (addr > start)
			seq_printf(s, "%06x-%06x\n", start, addr - 1);
	}
	mutex_unlock(&sim->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_protected);

static int sim_stats_show(struct seq_file *s, void *unused)
{
	struct mx25_sim *sim = s->private;
	unsigned int opcode;

	sim_lock(sim);
	seq_printf(s, "part %s\n", sim->chip.part->name);
	seq_printf(s, "operations %u\n", sim->bus.operations);
	seq_printf(s, "mappings %u\n", sim->bus.mappings);
	seq_printf(s, "bus-ns %llu\n", sim->bus.busy_ns);
	seq_printf(s, "chip-ns %llu\n", sim->chip.busy_ns);
	for (opcode = 0; opcode < ARRAY_SIZE(sim->bus.opcodes); opcode++)
		if (sim->bus.opcodes[opcode])
			seq_printf(s, "%02x %u\n", opcode, sim->bus.opcodes[opcode]);
	if (sim->chip.breaches)
		seq_printf(s, "last-breach %s\n", sim->chip.last_breach);
	mutex_unlock(&sim->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_stats);

static int sim_violations_show(struct seq_file *s, void *unused)
{
	struct mx25_sim *sim = s->private;

	sim_lock(sim);
	if (sim->chip.breaches)
		seq_puts(s, sim->chip.breach_list);
	mutex_unlock(&sim->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_violations);

static int sim_trace_show(struct seq_file *s, void *unused)
{
	const struct mx25_sim_trace_entry *entry;
	struct mx25_sim *sim = s->private;
	u32 i;

	sim_lock(sim);
	i = sim->bus.operations - min_t(u32, sim->bus.operations, MX25_SIM_TRACE_LEN);
	for (; i != sim->bus.operations; i++) {
		entry = &sim->bus.trace[i % MX25_SIM_TRACE_LEN];
		seq_printf(s, "%llu %02x %06x %u %u %u%s\n", entry->time_ns, entry->opcode,
			   entry->addr, entry->len, entry->lines, entry->hz,
			   entry->mapped ? " mapped" : "");
	}
	mutex_unlock(&sim->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_trace);

void sim_add_files(struct mx25_sim *sim)
{
	debugfs_create_file("array", 0600, sim->debugfs, sim, &sim_memory_fops);
	debugfs_create_file("otp", 0600, sim->debugfs, sim, &sim_memory_fops);
	debugfs_create_file("spb", 0600, sim->debugfs, sim, &sim_memory_fops);
	debugfs_create_file("sfdp", 0600, sim->debugfs, sim, &sim_memory_fops);
	debugfs_create_file("send", 0200, sim->debugfs, sim, &sim_send_fops);
	debugfs_create_file("protected", 0400, sim->debugfs, sim, &sim_protected_fops);
	debugfs_create_file("stats", 0400, sim->debugfs, sim, &sim_stats_fops);
	debugfs_create_file("violations", 0400, sim->debugfs, sim, &sim_violations_fops);
	debugfs_create_file("trace", 0400, sim->debugfs, sim, &sim_trace_fops);
}

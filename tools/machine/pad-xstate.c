// SPDX-License-Identifier: GPL-2.0
/*
 * A library to preload into user-mode Linux. Up to 6.12, that kernel keeps 2696 bytes of a
 * process's XSAVE area, but the host takes only a whole area back. With Intel's AMX the area
 * is larger, and no process could start. The rest is AMX's state, which no process in the
 * machine is allowed to use, so zeros stand in for it.
 */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <elf.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/types.h>
#include <sys/uio.h>

#define KEPT_BYTES	2696

static typeof(ptrace) *host_ptrace;

/* Later calls come on the kernel's small stacks, which are no place for the dynamic linker. */
static void __attribute__((constructor)) find_host_ptrace(void)
{
	host_ptrace = dlsym(RTLD_NEXT, "ptrace");
}

long ptrace(enum __ptrace_request request, ...)
{
	/* The host reads only as much as its own area has. */
	static char area[0x10000];
	struct iovec padded = { area, sizeof(area) }, *data;
	va_list arguments;
	long addr;
	pid_t pid;

	va_start(arguments, request);
	pid = va_arg(arguments, pid_t);
	addr = va_arg(arguments, long);
	data = va_arg(arguments, void *);
	va_end(arguments);

	if (request == PTRACE_SETREGSET && addr == NT_X86_XSTATE && data->iov_len == KEPT_BYTES) {
		memcpy(area, data->iov_base, KEPT_BYTES);
		data = &padded;
	}

	return host_ptrace(request, pid, addr, data);
}

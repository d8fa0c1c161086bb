// SPDX-License-Identifier: GPL-2.0
/* The command check-unused, for scripts that are about to overwrite or unbind a flash. */

#include <limits.h>

#include "../shared/users.h"
#include "commands.h"

void command_check_unused(const struct request *request)
{
	const struct partition *partition = partition_find(request->operands[0], ANY_NOR);
	const struct range all = { 0, UINT_MAX };

	users_refuse(partition->chip, request->flags & OPTION_CHIP ? all : partition->range,
		     ANY_USE);
}

# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Takes blocks of code out of the manual. Needs ../lib.sh.

# block PAGE TEXT: print the one block of that page that holds the text.
block() {
	TEXT=$2 awk '
		/^```/ && inside && index(lines, ENVIRON["TEXT"]) { printf "%s", lines; found++ }
		/^```/ { inside = !inside; lines = ""; next }
		{ lines = lines $0 "\n" }
		END { exit found != 1 }' "$TOP/Documentation/$1.md" ||
		die "$1.md does not have just one block with: $2"
}

# command_lines PAGE: print every line of its blocks of commands.
command_lines() {
	# shellcheck disable=SC2016 # the backquotes are Markdown's
	sed -n '/^```sh$/,/^```$/{/^```/!p}' "$TOP/Documentation/$1.md"
}

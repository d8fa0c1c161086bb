# SPDX-License-Identifier: GPL-2.0
# Picks KUnit's results out of a kernel log, as flat TAP. A result that only
# sums up those nested under it is left out, unless it alone has failed.

/(EXPECTATION|ASSERTION) FAILED/ { context = 5 }
context > 0 { context--; print "# " $0 }

/^ *# Subtest: / { name[index($0, "#")] = $3 }

/^ *(not )?ok [0-9]+/ {
	depth = match($0, /[no]/)
	result = substr($0, depth)
	if (depth >= last_depth || (result ~ /^not/ && !failed))
		print result " (" name[depth] ")"
	failed += result ~ /^not/
	last_depth = depth
	results++
}

END { if (!results) print "not ok - no KUnit test ran" }

# SPDX-License-Identifier: GPL-2.0
# Turns the lines of "measurements" into tables, and exits 1 if a goal is missed.
# The limits come from the datasheets' figures in the simulator's table, not from the driver.

BEGIN {
	# In ns, for each operation on the bus.
	OVERHEAD = 5000
	# In ms, for a probe that does not set DC.
	MOST_PROBE_MS = 3.1
}

$1 == "datasheet" {
	if (!($2 in is_part))
		parts[++part_count] = $2
	is_part[$2] = 1
	datasheet[$2, $3] = $4
	next
}

$3 ~ /^scale/ { scale[$3, ++scale_count[$3]] = $7 / 1e6 / ($6 / 1048576); next }

{
	key = $1 SUBSEP $2 SUBSEP $3 SUBSEP $4
	start[key] = $5; bytes[key] = $6; ns[key] = $7; polls[key] = $9 ? $8 / $9 : 0
	if ($3 == "program")
		polls[key] = $8 / ($6 / 256)
}

# Board p carries this part, and reads at that clock in MHz, on that many data lines and with
# that many clocks before the data. Times are in ms; 0 means that the part has no such erase.
function describe(p, part, mhz_, lines_, header_) {
	mhz[p] = mhz_; lines[p] = lines_; header[p] = header_
	size[p] = datasheet[part, "size"]
	has_fail_flags[p] = datasheet[part, "has_fail_flags"]
	page[p] = datasheet[part, "page_program_us"] / 1000
	e4[p] = datasheet[part, "sector_erase_us"] / 1000
	e32[p] = datasheet[part, "block32_erase_us"] / 1000
	e64[p] = datasheet[part, "block_erase_us"] / 1000
	chip[p] = datasheet[part, "chip_erase_us"] / 1000
}

# Where DC makes reads faster, probe sets it, with one write to the status register.
function probe_limit(p,   sets_dc) {
	sets_dc = datasheet[p, "read_mhz"] > datasheet[p, "read_mhz_without_dc"]
	return MOST_PROBE_MS * 1e6 + (sets_dc ? datasheet[p, "write_status_us"] * 1000 : 0)
}

function min(a, b) { return a < b ? a : b }
function command(p, clocks) { return OVERHEAD + clocks * 1000 / mhz[p] }

# What cannot be left out: WREN, the command, one poll, the fail flags and one read-back.
function change(p, ms, percent, clocks, len) {
	return ms * 1e4 * percent + command(p, 8) + command(p, clocks) + command(p, 16) + \
	       (has_fail_flags[p] ? command(p, 16) : 0) + command(p, header[p] + len * 8 / lines[p])
}

function erase_limit(p, from, len, percent,   sector, half, block, total, end) {
	sector = change(p, e4[p], percent, 32, 4096)
	half = e32[p] ? min(change(p, e32[p], percent, 32, 32768), 8 * sector) : 8 * sector
	block = min(change(p, e64[p], percent, 32, 65536), 2 * half)
	for (end = from + len; from < end;) {
		if (from % 65536 == 0 && end - from >= 65536) { total += block; from += 65536 }
		else if (from % 32768 == 0 && end - from >= 32768) { total += half; from += 32768 }
		else { total += sector; from += 4096 }
	}
	return len == size[p] ? min(total, change(p, chip[p], percent, 8, len)) : total
}

# Reads are held against the bare wire, which is the stricter limit.
function limit(p, what, percent, key) {
	if (what == "read-no-dc")
		return bytes[key] * 8 / lines[p] * 1000 / datasheet[p, "read_mhz_without_dc"]
	if (what ~ /^read/)
		return bytes[key] * 8 / lines[p] * 1000 / mhz[p]
	if (what == "program")
		return bytes[key] / 256 * change(p, page[p], percent, 2080, 256)
	if (what == "sectors")
		return bytes[key] / 4096 * erase_limit(p, 0, 4096, percent)
	return erase_limit(p, start[key], bytes[key], percent)
}

function time(t) {
	return t >= 1e9 ? sprintf("%.2f s", t / 1e9) : sprintf("%.2f ms", t / 1e6)
}

function goal(met, p, what) {
	if (!met)
		missed = missed "\n  " p ": " what
}

function shares(p, what, least,   percent, key, share, excess, text) {
	for (percent = 50; percent <= 200; percent *= 2) {
		key = "ours" SUBSEP p SUBSEP what SUBSEP percent
		if (!(key in ns))
			continue
		share = 100 * limit(p, what, percent, key) / ns[key]
		# The checks of QE and DC cost a page the same however quickly the chip programs it.
		excess = what == "program" ? ns[key] * (1 - share / 100) / (bytes[key] / 256) : ns[key]
		goal((share >= least || excess <= 5 * OVERHEAD) && share <= 100, p, what " at " percent "%: " share "% of the limit")
		text = text (text ? "/" : "") sprintf("%.1f", share)
	}
	return text
}

function poll_counts(p, what,   percent, count, text) {
	for (percent = 50; percent <= 200; percent *= 2) {
		if (!(("ours", p, what, percent) in ns))
			continue
		count = polls["ours", p, what, percent]
		text = text (text ? "/" : "") sprintf("%.0f", count)
	}
	return text sprintf(" (%.0f)", polls["stock", p, what, 100])
}

function versus(p, who, what, ours,   key) {
	key = who SUBSEP p SUBSEP (what == "read-no-dc" ? "read" : what) SUBSEP 100
	return key in ns ? sprintf("%s (%.2fx)", time(ns[key]), ns[key] / ours) : "-"
}

function row(p, label, what, least,   key) {
	key = "ours" SUBSEP p SUBSEP what SUBSEP 100
	if (!(key in ns))
		return
	if (what ~ /^read/)
		label = sprintf("%s, %.1f MB/s", label, bytes[key] * 1000 / ns[key])
	printf FORMAT, label, time(ns[key]), versus(p, "stock", what, ns[key]),
	       versus(p, "stock-64k", what, ns[key]), least ? shares(p, what, least) : "",
	       (least || what == "program") && what !~ /^read/ ? poll_counts(p, what) : ""
}

function heading(title) {
	printf "\n" FORMAT, title, "time", "stock", "stock without 4K", "% of the limit",
	       "polls each (stock)"
}

function share_of_stock(p, what) {
	return 100 * ns["ours", p, what, 100] / ns["stock", p, what, 100]
}

# update_row BOARD LABEL WHAT [RIVALS]: the goal leaves out those rivals; the manual says why.
function update_row(p, label, what, excused,   ours, i, rival) {
	ours = ns["mx25ctl", p, what, 100]
	printf "  %-34s %9s", label, time(ours)
	for (i = 1; i <= 3; i++) {
		rival = rivals[i]
		printf "  %-21s", versus(p, rival, what, ours)
		goal(ours > 0 && (index(excused " ", rival " ") || ours <= 1.03 * ns[rival, p, what, 100]),
		     p, label ", beside " rival)
	}
	print ""
}

function update_table(kib,   p) {
	p = "update-" kib
	split("flashcp flashcp-p flashrom", rivals)
	printf "\n  %-34s %9s  %-21s  %-21s  %s\n", "1 MiB on one line, " kib " KiB blocks", "mx25ctl",
	       "flashcp", "flashcp -p", "flashrom"
	update_row(p, "all differs", "old:new")
	update_row(p, "the same, 3/4 padding", "old:padded")
	update_row(p, "six sectors differ", "old:patched")
	update_row(p, "nothing differs", "old:old")
	update_row(p, "the same, 3/4 padding", "padded:padded")
	update_row(p, "onto a blank chip", "blank:new", "flashrom")
	printf "  %-34s %9s\n", "the same with --new", time(ns["mx25ctl-new", p, "blank:new", 100])
	goal(ns["mx25ctl-new", p, "blank:new", 100] > 0 &&
	     ns["mx25ctl-new", p, "blank:new", 100] <= ns["flashrom", p, "blank:new", 100], p, "--new")
}

# WHAT is WORK:BESIDE. The goal is three times the work's time alone, plus one erase that was running.
function sharing_row(p, label, what, erase_ms,   work, alone, ours) {
	split(what, work, ":")
	alone = ns["ours", p, work[1], 100]
	ours = ns["ours", p, what, 100]
	printf "  %-44s %9s %9s  %s\n", label, time(alone), time(ours), versus(p, "stock", what, ours)
	goal(ours > 0 && ours <= 3 * alone + erase_ms * 1e6, p, label)
}

function sharing_table(   block_ms) {
	# With its read-back.
	block_ms = e64["common"] + 25
	printf "\n  %-44s %9s %9s  %s\n", "One line, 64 KiB blocks; slowest of each", "alone", "beside", "stock"
	sharing_row("shared", "JFFS2 saves 16 KiB beside a loop of erases", "jffs2:erases", block_ms)
	sharing_row("shared", "JFFS2 saves beside flashcp", "jffs2:flashcp", block_ms)
	sharing_row("shared", "UBIFS saves beside flashcp -v", "ubifs:flashcp", block_ms)
	sharing_row("shared", "UBIFS saves after a large rm", "ubifs:rm", block_ms)
	sharing_row("shared", "read 1 MiB beside a loop of erases", "read:erases", block_ms)
	sharing_row("shared", "erase 256 KiB beside endless reads", "erase:reads", 0)
	sharing_row("shared", "erase 256 KiB beside endless writes", "erase:writes", 0)
	sharing_row("slow", "MX25V512F, 10 MHz: erase beside endless reads", "erase:reads", 0)
}

END {
	FORMAT = "  %-34s %9s  %-19s %-19s %-16s %s\n"
	print "Simulated, on a quad board at the best clock up to 104 MHz, with 5 us of overhead for each operation."
	print "Times are at the chip's typical speed, and (Nx) is how many times as long stock takes."
	print "a/b/c is with the chip at 50, 100 and 200% of its typical times."
	for (i = 1; i <= part_count; i++) {
		p = parts[i]
		describe(p, p, datasheet[p, "read_mhz"], datasheet[p, "read_lines"],
		         datasheet[p, "read_header_clocks"])
		span = bytes["ours", p, "erase", 100] / 1024
		heading(toupper(p))
		row(p, "probe", "probe")
		goal(ns["ours", p, "probe", 100] <= probe_limit(p), p, "probe")
		row(p, "read 64 KiB", "read", 97)
		row(p, "the same without DC", "read-no-dc", 97)
		row(p, "program 64 KiB", "program", 96)
		row(p, "erase 16 sectors singly", "sectors", 97)
		row(p, "erase " span " KiB", "erase", 97)
		row(p, "erase " span - 16 " KiB from 12 KiB", "ragged", 97)
		row(p, "erase the chip", "chip", 97)
		row(p, "flashcp " span " KiB", "flashcp-full")
		goal(span < 1024 || share_of_stock(p, "flashcp-full") <= 85, p, "flashcp")
		row(p, "the same, 3/4 padding", "flashcp")
		row(p, "the same with -v", "flashcp-v")
		row(p, "slowest read during an erase", "latency")
		# A read that closely follows another has to wait until the chip may be suspended again.
		goal(!datasheet[p, "has_suspend"] ||
		     ns["ours", p, "latency", 100] < 1e6 + datasheet[p, "resume_to_suspend_ns"], p, "read latency")
	}

	describe("common", "mx25l6435e", 50, 1, 40)
	heading("MX25L6435E, one line at 50 MHz")
	row("common", "read 64 KiB", "read", 97)
	row("common", "the same, blank", "read-blank")
	row("common", "that 4 KiB at a time", "small-blank")
	row("common", "program 64 KiB", "program", 96)
	row("common", "the same beside 4 MiB reads", "shared")
	goal(share_of_stock("common", "shared") <= 100, "one line", "write beside reads")
	row("common", "program 4 KiB, a byte to a call", "write-1")
	row("common", "the same, 16 bytes to a call", "write-16")
	row("common", "the same, 64 bytes to a call", "write-64")
	goal(share_of_stock("common", "write-1") <= 180, "one line", "writes of one byte")
	row("common", "erase 1024 KiB", "erase", 97)
	row("common", "flashcp 1024 KiB", "flashcp-full")
	row("common", "attach an empty UBI", "ubi")
	row("common", "mount an empty JFFS2", "jffs2")
	goal(share_of_stock("common", "ubi") <= 121, "one line", "UBI attach")
	goal(share_of_stock("common", "jffs2") <= 113, "one line", "JFFS2 mount")

	heading("MX25L6435E, 64 bytes at a time")
	row("narrow", "read 64 KiB", "read")
	row("narrow", "program 64 KiB", "program")

	sharing_table()
	update_table(4)
	update_table(64)
	goal(ns["flashcp-p", "update-64", "old:patched", 100] >= \
	     4 * ns["mx25ctl", "update-64", "old:patched", 100], "update-64", "six sectors")

	print "\nMX25L12836E, ms for each MiB of 1, 4 and 16 MiB (erase: less one block)"
	split("read program erase", kinds)
	for (i = 1; i <= 3; i++) {
		what = "scale-" kinds[i]
		printf "  %-8s %9.1f %9.1f %9.1f\n", kinds[i], scale[what, 1], scale[what, 2],
		       scale[what, 3]
		goal(scale[what, 3] < 1.01 * scale[what, 1], "mx25l12836e", kinds[i] " is not linear")
	}

	printf "\nOn x86-64: %d bytes of text; at most %d bytes for each device\n", text, memory

	print missed ? "\nGoals missed:" missed : "\nAll goals are met."
	exit missed != ""
}

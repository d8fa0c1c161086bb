/* SPDX-License-Identifier: GPL-2.0 */
/* In newer kernels, a generator of KUnit parameters takes the test as its first argument. */
#ifndef MX25_COMPAT_KUNIT_H
#define MX25_COMPAT_KUNIT_H

#include <kunit/test.h>

#ifdef COMPAT_HAVE_GEN_PARAMS_TEST
#define COMPAT_GEN_PARAMS(name, ...)	name(struct kunit *test, __VA_ARGS__)
#else
#define COMPAT_GEN_PARAMS(name, ...)	name(__VA_ARGS__)
#endif

#endif

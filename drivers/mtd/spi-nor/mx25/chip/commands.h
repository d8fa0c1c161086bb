/* SPDX-License-Identifier: GPL-2.0 */
/* Opcodes and register bits, under the datasheets' names. */
#ifndef MX25_COMMANDS_H
#define MX25_COMMANDS_H

#include <linux/bits.h>
#include <linux/spi/spi-mem.h>

#define MX25_WRSR	0x01
#define MX25_PP		0x02
#define MX25_READ	0x03
#define MX25_WRDI	0x04
#define MX25_RDSR	0x05
#define MX25_WREN	0x06
#define MX25_FAST_READ	0x0b
#define MX25_RDCR	0x15
#define MX25_SE		0x20
#define MX25_RDSCUR	0x2b
#define MX25_WRSCUR	0x2f
#define MX25_CLSR	0x30
/* Of the two pairs of opcodes for suspend and resume, the MX25L12835F has only B0h and 30h. */
#define MX25_RESUME	0x30
#define MX25_SBLK	0x36
#define MX25_4PP	0x38
#define MX25_SBULK	0x39
#define MX25_DREAD	0x3b
#define MX25_RDBLOCK	0x3c
#define MX25_BE32K	0x52
#define MX25_RDSFDP	0x5a
#define MX25_WPSEL	0x68
#define MX25_QREAD	0x6b
#define MX25_GBLK	0x7e
#define MX25_GBULK	0x98
#define MX25_RDID	0x9f
#define MX25_RDP	0xab
#define MX25_SUSPEND	0xb0
#define MX25_ENSO	0xb1
#define MX25_DP		0xb9
#define MX25_2READ	0xbb
#define MX25_SBL	0xc0
#define MX25_EXSO	0xc1
#define MX25_CE		0xc7
#define MX25_BE		0xd8
#define MX25_RDDPB	0xe0
#define MX25_WRDPB	0xe1
#define MX25_RDSPB	0xe2
#define MX25_4READ	0xeb
#define MX25_END_ENHANCE 0xff

#define MX25_FAST_READ4B	0x0c
#define MX25_PP4B		0x12
#define MX25_READ4B		0x13
#define MX25_SE4B		0x21
#define MX25_DREAD4B		0x3c
#define MX25_4PP4B		0x3e
#define MX25_BE32K4B		0x5c
#define MX25_QREAD4B		0x6c
#define MX25_2READ4B		0xbc
#define MX25_BE4B		0xdc
#define MX25_4READ4B		0xec

#define MX25_SR_WIP	BIT(0)
#define MX25_SR_WEL	BIT(1)
#define MX25_SR_BP	GENMASK(5, 2)
#define MX25_SR_QE	BIT(6)
#define MX25_SR_SRWD	BIT(7)

#define MX25_CR_TB	BIT(3)

#define MX25_SCUR_FACTORY	BIT(0)
#define MX25_SCUR_LDSO		BIT(1)
#define MX25_SCUR_PSB		BIT(2)
#define MX25_SCUR_ESB		BIT(3)
#define MX25_SCUR_P_FAIL	BIT(5)
#define MX25_SCUR_E_FAIL	BIT(6)
#define MX25_SCUR_WPSEL		BIT(7)

#define MX25_SBL_NO_WRAP	0x10

#define MX25_ADDR_LEN	3
/* The DPB and SPB commands take a fourth address byte on every part. */
#define MX25_DPB_ADDR_LEN	4

#define MX25_COMMAND_OP(_opcode)					\
	SPI_MEM_OP(SPI_MEM_OP_CMD(_opcode, 1), SPI_MEM_OP_NO_ADDR,	\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_NO_DATA)

#define MX25_ADDRESS_OP(_opcode, _addr_len, _addr)			\
	SPI_MEM_OP(SPI_MEM_OP_CMD(_opcode, 1),				\
		   SPI_MEM_OP_ADDR(_addr_len, _addr, 1),		\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_NO_DATA)

#define MX25_READ_REGISTER_OP(_opcode, _len, _buf)			\
	SPI_MEM_OP(SPI_MEM_OP_CMD(_opcode, 1), SPI_MEM_OP_NO_ADDR,	\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_DATA_IN(_len, _buf, 1))

#define MX25_WRITE_REGISTER_OP(_opcode, _len, _buf)			\
	SPI_MEM_OP(SPI_MEM_OP_CMD(_opcode, 1), SPI_MEM_OP_NO_ADDR,	\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_DATA_OUT(_len, _buf, 1))

#define MX25_BYTE_PP_OP(_opcode, _addr_len, _addr, _buf)		\
	SPI_MEM_OP(SPI_MEM_OP_CMD(_opcode, 1),				\
		   SPI_MEM_OP_ADDR(_addr_len, _addr, 1),		\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_DATA_OUT(1, _buf, 1))

#define MX25_RDSFDP_OP(_len)						\
	SPI_MEM_OP(SPI_MEM_OP_CMD(MX25_RDSFDP, 1),			\
		   SPI_MEM_OP_ADDR(MX25_ADDR_LEN, 0, 1),		\
		   SPI_MEM_OP_DUMMY(1, 1), SPI_MEM_OP_DATA_IN(_len, NULL, 1))

#define MX25_RDBLOCK_OP(_addr, _buf)					\
	SPI_MEM_OP(SPI_MEM_OP_CMD(MX25_RDBLOCK, 1),			\
		   SPI_MEM_OP_ADDR(MX25_ADDR_LEN, _addr, 1),		\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_DATA_IN(1, _buf, 1))

/* RDDPB or RDSPB. */
#define MX25_READ_PROTECTION_BIT_OP(_opcode, _addr, _buf)		\
	SPI_MEM_OP(SPI_MEM_OP_CMD(_opcode, 1),				\
		   SPI_MEM_OP_ADDR(MX25_DPB_ADDR_LEN, _addr, 1),	\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_DATA_IN(1, _buf, 1))

#define MX25_WRDPB_OP(_addr, _buf)					\
	SPI_MEM_OP(SPI_MEM_OP_CMD(MX25_WRDPB, 1),			\
		   SPI_MEM_OP_ADDR(MX25_DPB_ADDR_LEN, _addr, 1),	\
		   SPI_MEM_OP_NO_DUMMY, SPI_MEM_OP_DATA_OUT(1, _buf, 1))

/* RDP is also RES, which answers with one byte of ID after three dummy bytes. */
#define MX25_QPI_RES_OP(_buf)						\
	SPI_MEM_OP(SPI_MEM_OP_CMD(MX25_RDP, 4), SPI_MEM_OP_NO_ADDR,	\
		   SPI_MEM_OP_DUMMY(3, 4), SPI_MEM_OP_DATA_IN(1, _buf, 4))

#endif

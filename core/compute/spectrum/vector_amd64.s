#include "textflag.h"

// Both go down four columns at a time. AX is the top of those columns, BX the
// stride in bytes, CX the rows, DX the first column, R8 the cell and R9 the row.

// func multiplyRows(a *float64, stride, rows int, v, p *float64)
TEXT ·multiplyRows(SB), NOSPLIT, $0-40
	MOVQ a+0(FP), AX
	MOVQ stride+8(FP), BX
	MOVQ rows+16(FP), CX
	MOVQ v+24(FP), SI
	MOVQ p+32(FP), DI
	SHLQ $3, BX
	XORQ DX, DX

columns:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	MOVQ   AX, R8
	XORQ   R9, R9
	TESTQ  $1, CX
	JZ     pair

	// An odd row goes first.
	VBROADCASTSD (SI), Y2
	VMULPD       (R8), Y2, Y0
	ADDQ         BX, R8
	INCQ         R9

pair:
	VBROADCASTSD (SI)(R9*8), Y2
	VBROADCASTSD 8(SI)(R9*8), Y3
	VFMADD231PD  (R8), Y2, Y0
	VFMADD231PD  (R8)(BX*1), Y3, Y1
	LEAQ         (R8)(BX*2), R8
	ADDQ         $2, R9
	CMPQ         R9, CX
	JLT          pair

	VADDPD  Y1, Y0, Y0
	VMOVUPD Y0, (DI)(DX*8)
	ADDQ    $32, AX
	ADDQ    $4, DX
	CMPQ    DX, CX
	JLT     columns
	VZEROUPPER
	RET

// func subtractRows(a *float64, stride, rows int, v, p *float64)
TEXT ·subtractRows(SB), NOSPLIT, $0-40
	MOVQ a+0(FP), AX
	MOVQ stride+8(FP), BX
	MOVQ rows+16(FP), CX
	MOVQ v+24(FP), SI
	MOVQ p+32(FP), DI
	SHLQ $3, BX
	XORQ DX, DX

columns:
	VMOVUPD (SI)(DX*8), Y0
	VMOVUPD (DI)(DX*8), Y1
	MOVQ    AX, R8
	XORQ    R9, R9

row:
	VBROADCASTSD (SI)(R9*8), Y2
	VBROADCASTSD (DI)(R9*8), Y3
	VFNMADD213PD (R8), Y1, Y2
	VFNMADD231PD Y3, Y0, Y2
	VMOVUPD      Y2, (R8)
	ADDQ         BX, R8
	INCQ         R9
	CMPQ         R9, CX
	JLT          row

	ADDQ $32, AX
	ADDQ $4, DX
	CMPQ DX, CX
	JLT  columns
	VZEROUPPER
	RET

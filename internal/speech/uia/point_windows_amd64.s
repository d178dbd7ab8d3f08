#include "textflag.h"

// Go's callbacks cannot take floating-point arguments. This one moves the two that
// ElementProviderFromPoint has into the registers where integers would be.
TEXT pointShim<>(SB), NOSPLIT|NOFRAME, $0-0
	MOVQ X1, DX
	MOVQ X2, R8
	MOVQ ·pointCallback(SB), AX
	JMP  AX

GLOBL ·pointShim(SB), RODATA, $8
DATA  ·pointShim(SB)/8, $pointShim<>(SB)

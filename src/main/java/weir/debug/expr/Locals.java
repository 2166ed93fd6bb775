package weir.debug.expr;

/** The debugger reads no types or variables from C's debugging information. This is what it says instead. */
public final class Locals {
    public static final String ADVICE = """
            Weir knows globals, registers and memory. Arguments arrive in $a0 to $a7, and at -O0 each local
            lives at an offset from $s0: disassemble /s shows which. Then: print *(long *)($s0 - 24)""";

    private Locals() {}
}

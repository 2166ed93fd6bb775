package weir.debug.expr;

/** What the debugger says of local variables in code for which no debugging information describes them. */
public final class Locals {
    public static final String ADVICE = """
            This frame is not C compiled with -g; up selects its caller. Arguments arrive in $a0 to $a7, and at -O0
            each local lives at an offset from $s0: disassemble /s shows which. Then:
            print *(long *)($s0 - 24)""";

    private Locals() {}
}

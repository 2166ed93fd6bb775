package weir.kernel;

import weir.machine.Program;
import weir.testing.Guest;

/** Programs that use the macros of threads/calls.inc. */
public final class RawCalls {
    private RawCalls() {}

    /** The source starts at line 2. */
    public static Program program(String source) {
        String macros = Guest.fixture("threads/calls.inc").toString().replace('\\', '/');
        return Guest.assembly(".include \"" + macros + "\"\n" + source);
    }
}

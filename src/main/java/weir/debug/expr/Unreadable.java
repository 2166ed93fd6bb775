package weir.debug.expr;

import static weir.text.Numbers.hex;

import weir.text.UserError;

/** The one message for memory that is not there. */
public final class Unreadable {
    private Unreadable() {}

    public static UserError at(long address) {
        return new UserError(
                "cannot access memory at " + hex(address) + "; translate " + hex(address) + " explains why");
    }
}

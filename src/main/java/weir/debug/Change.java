package weir.debug;

import weir.debug.expr.Scope;
import weir.debug.expr.Unreadable;
import weir.kernel.process.GuestProcess;

/** Something that the user does to the program's state. */
public sealed interface Change {
    void applyTo(GuestProcess process);

    /** The number may be {@link Scope#PC}. */
    record OfRegister(int number, long value) implements Change {
        @Override
        public void applyTo(GuestProcess process) {
            if (number == Scope.PC) {
                process.hart().setPc(value);
            } else {
                process.hart().setRegister(number, value);
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
    record OfMemory(long address, byte[] bytes) implements Change {
        @Override
        public void applyTo(GuestProcess process) {
            if (!process.inspector().write(address, bytes)) {
                throw Unreadable.at(address + process.inspector().read(address, bytes.length).length);
            }
        }
    }
}

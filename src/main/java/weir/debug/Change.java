package weir.debug;

import weir.debug.expr.Scope;
import weir.debug.expr.Unreadable;
import weir.debug.history.Moment;
import weir.heap.check.Checker;
import weir.kernel.process.GuestProcess;
import weir.meter.Events;

/** Something that the user does to the program's state. */
public sealed interface Change {
    void applyTo(Moment moment);

    /** The number may be {@link Scope#PC}. */
    record OfRegister(int number, long value) implements Change {
        @Override
        public void applyTo(Moment moment) {
            GuestProcess process = moment.process();
            Checker checker = moment.checker();
            if (number == Scope.PC) {
                process.hart().setPc(value);
            } else {
                process.hart().setRegister(number, value);
                if (checker != null) {
                    checker.noteWritten(number);
                }
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
    record OfMemory(long address, byte[] bytes) implements Change, Events.Event {
        @Override
        public void applyTo(Moment moment) {
            GuestProcess process = moment.process();
            Checker checker = moment.checker();
            if (!process.inspector().write(address, bytes)) {
                throw Unreadable.at(address + process.inspector().read(address, bytes.length).length);
            }
            if (checker != null) {
                checker.noteWritten(address, bytes.length);
            }
            process.hardware().events().report(this);
        }
    }
}

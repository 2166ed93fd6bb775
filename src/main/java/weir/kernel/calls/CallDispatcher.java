package weir.kernel.calls;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weir.cpu.Hart;
import weir.isa.Registers;
import weir.kernel.abi.Errno;
import weir.kernel.abi.Refusal;
import weir.kernel.process.GuestProcess;
import weir.meter.Cause;
import weir.meter.Cost;
import weir.meter.Events;
import weir.meter.Meter;

/** Serves an {@code ecall}: finds the call by a7, charges for it, and leaves its result in a0. */
public final class CallDispatcher {
    /** The hart is at an {@code ecall} that has not been served yet. */
    public record Entered(long number, String name, String text) implements Events.Event {}

    /**
     * A call has been served. The hart is still at its {@code ecall}.
     *
     * @param cycles all that it cost, the page faults of the kernel's copying included
     */
    public record Returned(long number, String name, String text, long result, String resultText, long cycles)
            implements Events.Event {}

    /** As {@link Returned}, for those who need no account of the call: putting one into words takes time. */
    public record Served() implements Events.Event {}

    /** Something that the user should know about the call that the hart is at. No warning comes twice. */
    public record Warning(String text) implements Events.Event {}

    private static final String UNKNOWN = "unknown";
    private static final int MOST_WARNINGS = 20;

    private final GuestProcess process;
    private final Call call;
    private final Hart hart;
    private final Events events;
    private final Set<String> warnings = new HashSet<>();

    public CallDispatcher(GuestProcess process) {
        this.process = process;
        this.call = new Call(process);
        this.hart = process.hart();
        this.events = process.hardware().events();
    }

    public void announce() {
        if (events.wanted(Entered.class)) {
            long number = hart.register(Registers.A7);
            SystemCall definition = SystemCalls.numbered(number);
            events.report(new Entered(number, name(definition), text(definition, number)));
        }
    }

    /** An interrupted read leaves by its exception, with nothing charged or changed. */
    public void serve() {
        Meter meter = process.meter();
        long number = hart.register(Registers.A7);
        SystemCall definition = SystemCalls.numbered(number);
        String text = events.wanted(Returned.class) ? text(definition, number) : null;
        long cyclesBefore = meter.cycles();

        long result;
        Errno errno = null;
        try {
            if (definition == null) {
                throw new Refusal(Errno.ENOSYS, ForeignCalls.warning(number, call.argument(0)));
            }
            result = definition.handler().handle(call);
        } catch (Refusal refusal) {
            errno = refusal.errno();
            result = -errno.number();
            warn(refusal.advice());
        }
        hart.setRegister(Registers.A0, result);
        hart.cancelReservation();
        meter.charge(Cause.SYSCALLS, Cost.SYSCALL, 1);
        meter.addSystemCall(name(definition));
        process.notePeakFootprint();

        if (events.wanted(Served.class)) {
            events.report(new Served());
        }
        if (text != null) {
            String resultText = CallText.result(definition, result, errno);
            events.report(
                    new Returned(number, name(definition), text, result, resultText, meter.cycles() - cyclesBefore));
        }
    }

    private void warn(@Nullable String text) {
        if (text != null && warnings.size() < MOST_WARNINGS && warnings.add(text)) {
            events.report(new Warning(text));
        }
    }

    private static String name(@Nullable SystemCall definition) {
        return definition == null ? UNKNOWN : definition.name();
    }

    private String text(@Nullable SystemCall definition, long number) {
        return definition == null ? "syscall_" + number + "()" : CallText.call(definition, call);
    }
}

package weir.kernel.calls;

import static weir.kernel.abi.Errno.EINVAL;
import static weir.kernel.abi.Errno.EOPNOTSUPP;
import static weir.kernel.abi.Refusal.refuseIf;

import java.util.List;
import java.util.Set;
import weir.kernel.process.Ending;
import weir.meter.Cause;
import weir.meter.Cost;
import weir.meter.Meter;

/** The clocks. All derive from cycles, and sleeping only adds cycles, so time is the same on every run. */
final class ClockCalls {
    static final List<SystemCall> ALL = List.of(
            new SystemCall(
                    113,
                    "int clock_gettime(int clock, address time)",
                    "a clock's reading, in seconds and nanoseconds",
                    ClockCalls::clockGettime),
            new SystemCall(
                    114,
                    "int clock_getres(int clock, address resolution)",
                    "a clock's resolution: one nanosecond",
                    ClockCalls::clockGetres),
            new SystemCall(
                    169,
                    "int gettimeofday(address time, address zone)",
                    "the real-time clock, in seconds and microseconds",
                    ClockCalls::gettimeofday),
            new SystemCall(
                    101,
                    "int nanosleep(address duration, address remaining)",
                    "let guest time pass; the host does not wait",
                    call -> sleep(call, duration(call, call.argument(0)))),
            new SystemCall(
                    115,
                    "int clock_nanosleep(int clock, int flags, address time, address remaining)",
                    "as nanosleep or, with TIMER_ABSTIME (1), until a clock reads the time",
                    ClockCalls::clockNanosleep));

    static final long NANOSECONDS_PER_SECOND = 1_000_000_000;
    static final long NANOSECONDS_PER_MICROSECOND = 1000;

    /** The real-time clock starts at midnight UTC on 1 January 2025. */
    private static final long START = 1_735_689_600 * NANOSECONDS_PER_SECOND;

    /** Real time, its coarse and alarm forms, and atomic time. */
    private static final Set<Integer> REAL_CLOCKS = Set.of(0, 5, 8, 11);

    /** The process's and the thread's time on the processor. */
    private static final Set<Integer> CPU_CLOCKS = Set.of(2, 3);

    /** Monotonic time, its raw and coarse forms, and time since boot with its alarm form. */
    private static final Set<Integer> MONOTONIC_CLOCKS = Set.of(1, 4, 6, 7, 9);

    /** The thread's own clock, and the raw and coarse ones: they can be read, but not waited for. */
    private static final Set<Integer> WITHOUT_TIMERS = Set.of(3, 4, 5, 6);

    private static final int TIMER_ABSTIME = 1;

    /** Decades at the default rate. A sleep past this many cycles or nanoseconds is taken to be for ever. */
    private static final double END_OF_TIME = 0x1p61;

    private ClockCalls() {}

    private static long clockGettime(Call call) {
        long time = read(call.process().meter(), call.intArgument(0));
        call.memory().writeLongs(call.argument(1), time / NANOSECONDS_PER_SECOND, time % NANOSECONDS_PER_SECOND);
        return 0;
    }

    private static long clockGetres(Call call) {
        refuseIf(!exists(call.intArgument(0)), EINVAL);
        if (call.argument(1) != 0) {
            call.memory().writeLongs(call.argument(1), 0, 1);
        }
        return 0;
    }

    private static long gettimeofday(Call call) {
        long time = START + call.process().meter().nanoseconds();
        if (call.argument(0) != 0) {
            long microseconds = time % NANOSECONDS_PER_SECOND / NANOSECONDS_PER_MICROSECOND;
            call.memory().writeLongs(call.argument(0), time / NANOSECONDS_PER_SECOND, microseconds);
        }
        if (call.argument(1) != 0) {
            call.memory().writeLongs(call.argument(1), 0); // UTC, with no daylight saving
        }
        return 0;
    }

    private static long clockNanosleep(Call call) {
        long now = read(call.process().meter(), call.intArgument(0));
        refuseIf(WITHOUT_TIMERS.contains(call.intArgument(0)), EOPNOTSUPP);
        long time = duration(call, call.argument(2));
        return sleep(call, (call.intArgument(1) & TIMER_ABSTIME) != 0 ? Math.max(0, time - now) : time);
    }

    private static boolean exists(int clock) {
        return REAL_CLOCKS.contains(clock) || CPU_CLOCKS.contains(clock) || MONOTONIC_CLOCKS.contains(clock);
    }

    private static long read(Meter meter, int clock) {
        refuseIf(!exists(clock), EINVAL);
        if (CPU_CLOCKS.contains(clock)) {
            return meter.nanoseconds(meter.cycles() - meter.cycles(Cause.SCHEDULING));
        }
        return meter.nanoseconds() + (REAL_CLOCKS.contains(clock) ? START : 0);
    }

    /** A {@code struct timespec} in nanoseconds, or the greatest number if it holds more. */
    static long duration(Call call, long address) {
        long seconds = call.memory().readLong(address);
        long nanoseconds = call.memory().readLong(address + Long.BYTES);
        refuseIf(seconds < 0 || nanoseconds < 0 || nanoseconds >= NANOSECONDS_PER_SECOND, EINVAL);
        return seconds >= Long.MAX_VALUE / NANOSECONDS_PER_SECOND
                ? Long.MAX_VALUE
                : seconds * NANOSECONDS_PER_SECOND + nanoseconds;
    }

    static long sleep(Call call, long nanoseconds) {
        Meter meter = call.process().meter();
        long rate = meter.costs().of(Cost.CYCLES_PER_MICROSECOND);
        double cycles = Math.ceil((double) nanoseconds * rate / NANOSECONDS_PER_MICROSECOND);
        if (meter.cycles() + cycles > END_OF_TIME || (double) meter.nanoseconds() + nanoseconds > END_OF_TIME) {
            call.process().end(new Ending.Blocked("the end of a sleep that outlasts the machine's clock"));
        } else {
            meter.spend(Cause.SCHEDULING, (long) cycles);
        }
        return 0;
    }
}

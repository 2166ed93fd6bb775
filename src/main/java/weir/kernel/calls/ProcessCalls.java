package weir.kernel.calls;

import static weir.kernel.abi.Errno.EAGAIN;
import static weir.kernel.abi.Errno.EFAULT;
import static weir.kernel.abi.Errno.EINVAL;
import static weir.kernel.abi.Errno.ENOSYS;
import static weir.kernel.abi.Errno.ESRCH;
import static weir.kernel.abi.Errno.ETIMEDOUT;
import static weir.kernel.abi.Refusal.refuseIf;

import java.util.List;
import weir.isa.Access;
import weir.kernel.abi.Refusal;
import weir.kernel.abi.Signals;
import weir.kernel.process.Ending;
import weir.kernel.process.GuestProcess;
import weir.text.Numbers;

/** The calls about the process itself, which is the machine's only one and has one thread. */
final class ProcessCalls {
    static final List<SystemCall> ALL = List.of(
            new SystemCall(93, "never exit(int status)", "end the program with a status", ProcessCalls::exit),
            new SystemCall(94, "never exit_group(int status)", "the same as exit", ProcessCalls::exit),
            new SystemCall(172, "int getpid()", "the process's id", call -> GuestProcess.ID),
            new SystemCall(178, "int gettid()", "the thread's id", call -> GuestProcess.ID),
            new SystemCall(129, "int kill(int pid, int signal)", "send a signal to this process", ProcessCalls::kill),
            new SystemCall(
                    131,
                    "int tgkill(int pid, int tid, int signal)",
                    "send a signal to this thread, as abort does",
                    ProcessCalls::tgkill),
            new SystemCall(124, "int sched_yield()", "let another thread run; there is none", call -> 0),
            new SystemCall(
                    98,
                    "int futex(address word, int operation, int value, address timeout)",
                    "wait while a word holds a value (0), or wake those who wait on it (1)",
                    ProcessCalls::futex),
            new SystemCall(
                    278,
                    "size getrandom(address buffer, size count, int flags)",
                    "bytes that follow from --seed",
                    ProcessCalls::getrandom),
            new SystemCall(
                    259,
                    "int riscv_flush_icache(address start, address end, long flags)",
                    "make new code visible to instruction fetch; in Weir it always is",
                    ProcessCalls::flushIcache));

    private static final int FUTEX_WAIT = 0;
    private static final int FUTEX_WAKE = 1;
    private static final int FUTEX_PRIVATE_FLAG = 128;

    private static final int GRND_NONBLOCK = 1;
    private static final int GRND_RANDOM = 2;
    private static final int GRND_INSECURE = 4;

    /** A call may return fewer bytes than were asked for. */
    private static final int MOST_RANDOM_BYTES = 1 << 25;

    private static final int FLUSH_LOCAL = 1;

    private ProcessCalls() {}

    private static long exit(Call call) {
        call.process().end(new Ending.Exited(call.intArgument(0) & 0xff));
        return call.argument(0);
    }

    private static long kill(Call call) {
        int pid = call.intArgument(0);
        refuseIf(pid != 0 && pid != GuestProcess.ID && pid != -GuestProcess.ID, ESRCH);
        return raise(call, call.intArgument(1));
    }

    private static long tgkill(Call call) {
        refuseIf(call.intArgument(0) <= 0 || call.intArgument(1) <= 0, EINVAL);
        refuseIf(call.intArgument(0) != GuestProcess.ID || call.intArgument(1) != GuestProcess.ID, ESRCH);
        return raise(call, call.intArgument(2));
    }

    private static long raise(Call call, int signal) {
        refuseIf(signal < 0 || signal > Signals.HIGHEST, EINVAL);
        if (signal != 0 && !Signals.isIgnored(signal)) {
            Ending stopped = new Ending.Blocked("a SIGCONT after its " + Signals.name(signal));
            call.process().end(Signals.stops(signal) ? stopped : new Ending.Signalled(signal));
        }
        return 0;
    }

    private static long futex(Call call) {
        long word = call.argument(0);
        int operation = call.intArgument(1) & ~FUTEX_PRIVATE_FLAG;
        refuseIf(operation != FUTEX_WAIT && operation != FUTEX_WAKE, ENOSYS);
        refuseIf(word % Integer.BYTES != 0, EINVAL);
        if (operation == FUTEX_WAKE) {
            return 0;
        }
        long timeout = call.argument(3) == 0 ? -1 : ClockCalls.duration(call, call.argument(3));
        refuseIf(call.memory().readNumber(word, Integer.BYTES) != call.intArgument(2), EAGAIN);
        if (timeout >= 0) {
            ClockCalls.sleep(call, timeout);
            throw new Refusal(ETIMEDOUT);
        }
        call.process().end(new Ending.Blocked("the lock at " + Numbers.hex(word) + ", which it may be holding itself"));
        return 0;
    }

    private static long getrandom(Call call) {
        int source = call.intArgument(2) & ~GRND_NONBLOCK;
        refuseIf(source != 0 && source != GRND_RANDOM && source != GRND_INSECURE, EINVAL);
        long wanted = call.argument(1) < 0 ? MOST_RANDOM_BYTES : Math.min(call.argument(1), MOST_RANDOM_BYTES);
        byte[] bytes = new byte[(int) call.memory().reach(call.argument(0), wanted, Access.STORE)];
        refuseIf(bytes.length == 0 && wanted > 0, EFAULT);
        call.process().entropy().fill(bytes, bytes.length);
        call.memory().write(call.argument(0), bytes, bytes.length);
        return bytes.length;
    }

    private static long flushIcache(Call call) {
        refuseIf((call.argument(2) & ~FLUSH_LOCAL) != 0, EINVAL);
        return 0;
    }
}

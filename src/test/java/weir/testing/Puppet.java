package weir.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import weir.isa.Registers;
import weir.kernel.Kernel;
import weir.kernel.abi.Errno;
import weir.kernel.calls.CallDispatcher;
import weir.kernel.calls.SystemCall;
import weir.kernel.calls.SystemCalls;
import weir.kernel.process.Ending;
import weir.kernel.process.GuestProcess;
import weir.machine.Counters;
import weir.machine.Machine;
import weir.machine.MachineBuilder;
import weir.machine.Program;

/** A machine that a test steers one instruction at a time, so that each system call or access can be judged alone. */
public final class Puppet implements AutoCloseable {
    public static final long PAGE = 4096;
    public static final int NONE = 0;
    public static final int READ = 1;
    public static final int RW = 3;
    public static final int RWX = 7;

    /** MAP_PRIVATE and MAP_ANONYMOUS. */
    public static final int ANONYMOUS = 0x22;

    public static final int FIXED = 0x10;
    public static final int NORESERVE = 0x4000;
    public static final int POPULATE = 0x8000;
    public static final int MAY_MOVE = 1;
    public static final int MOVE_TO = 3;
    public static final int DONT_NEED = 4;
    public static final int CWD = -100;

    /** The start of a gibibyte in which nothing is mapped, so that it shares only the top page table. */
    public static final long AREA = 1L << 32;

    private static final Program PROGRAM = Guest.assembly("""
            .globl _start
            _start: ecall
            load1:  lb a0, 0(a0)
            load2:  lh a0, 0(a0)
            load4:  lw a0, 0(a0)
            load8:  ld a0, 0(a0)
            store1: sb a1, 0(a0)
            store2: sh a1, 0(a0)
            store4: sw a1, 0(a0)
            store8: sd a1, 0(a0)
            .bss
            strings: .zero 6 * 4096
            """);

    private static final Map<String, Integer> NUMBERS =
            SystemCalls.all().stream().collect(Collectors.toMap(SystemCall::name, SystemCall::number));

    private final Machine machine;
    private GuestProcess process;
    private final List<String> warnings = new ArrayList<>();

    public Puppet() {
        this(machine());
    }

    /** Takes what {@link #machine()} gave, with any options. The code is paged in before the test begins. */
    public Puppet(MachineBuilder builder) {
        machine = builder.build();
        process = machine.kernel().process();
        call("getpid");
        machine.kernel().events().on(CallDispatcher.Warning.class, warning -> warnings.add(warning.text()));
    }

    public static MachineBuilder machine() {
        return Machine.builder(PROGRAM);
    }

    /** What a call that fails this way returns. */
    public static long failure(Errno errno) {
        return -errno.number();
    }

    /** The arguments are numbers, or strings and paths to be passed by address. */
    public long call(String name, Object... arguments) {
        return call(Objects.requireNonNull(NUMBERS.get(name), name), arguments);
    }

    public long call(long number, Object... arguments) {
        process.hart().setRegister(Registers.A7, number);
        return run("_start", arguments);
    }

    /** From now on the instructions are those of this process, such as a child that a {@code clone} has made. */
    public void steer(GuestProcess other) {
        process = other;
        machine.kernel().focus(other.current());
    }

    public long map(long address, long pages, int protection) {
        assertThat(call("mmap", address, pages * PAGE, protection, ANONYMOUS | FIXED))
                .isEqualTo(address);
        return address;
    }

    public long load(long address, int size) {
        return run("load" + size, address);
    }

    public void store(long address, int size, long value) {
        run("store" + size, address, value);
    }

    /** The status that the last instruction ended the process with, or -1. The next one brings it back to life. */
    public int status() {
        Ending ending = process.ending();
        return ending == null ? -1 : ending.status();
    }

    private long run(String label, Object... arguments) {
        for (int i = 0; i < 6; i++) {
            process.hart().setRegister(Registers.A0 + i, i < arguments.length ? pass(arguments[i], i) : 0);
        }
        if (process.ending() != null || process.computer().isConcurrent()) { // no other thread runs
            process.computer().isolateFocus();
        }
        process.hart().setPc(PROGRAM.symbol(label).orElseThrow());
        machine.kernel().run(1);
        return process.hart().register(Registers.A0);
    }

    private long pass(Object argument, int index) {
        if (argument instanceof Number number) {
            return number.longValue();
        }
        long address = PROGRAM.symbol("strings").orElseThrow() + index * PAGE;
        process.inspector().write(address, (argument + "\0").getBytes(UTF_8));
        return address;
    }

    public GuestProcess process() {
        return process;
    }

    public Kernel kernel() {
        return machine.kernel();
    }

    public Counters counters() {
        return machine.counters();
    }

    public List<String> warnings() {
        return warnings;
    }

    @Override
    public void close() {
        machine.close();
    }
}

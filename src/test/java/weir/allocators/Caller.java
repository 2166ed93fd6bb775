package weir.allocators;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import weir.cpu.Hart;
import weir.heap.Block;
import weir.heap.HeapSurvey;
import weir.heap.HeapWatcher;
import weir.isa.Registers;
import weir.machine.Machine;
import weir.machine.Outcome;
import weir.machine.Program;
import weir.testing.Guest;

/** A guest program that makes whichever call a test asks for next. It needs no C compiler. */
final class Caller {
    private static final String SOURCE = """
                    .globl  main, calling, returned
            main:   j       returned
            calling: jalr   t3
            returned: j     returned
                    .data
                    .dword  malloc, free, calloc, realloc, memalign, malloc_usable_size, sbrk, memset, %s
            """;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Program program;
    private final Machine machine;
    private final HeapWatcher watcher;
    private final long base;
    private final List<String> systemCalls = new ArrayList<>();
    private long instructionsBefore;
    private boolean returned;

    /** The routines are those that the test needs beyond the standard ones. */
    Caller(String allocator, String defines, String... routines) {
        this(allocator, defines, Long.MAX_VALUE, routines);
    }

    Caller(String allocator, String defines, long heapLimit, String... routines) {
        String more = routines.length == 0 ? "0" : String.join(", ", routines);
        program = Guest.build(new Subject(allocator, defines).builder(), "caller.s", SOURCE.formatted(more));
        machine = Guest.machine(program)
                .heapLimit(heapLimit)
                .output(out)
                .errorOutput(err)
                .build();
        machine.onSystemCall((name, result) -> systemCalls.add(name));
        watcher = new HeapWatcher(machine.kernel());
        machine.kernel().probes().onArrival(symbol("returned"), () -> {
            returned = true;
            machine.kernel().pause();
        });
        assertThat(machine.step(Long.MAX_VALUE)).isEmpty();
        base = call("sbrk", 0);
    }

    /** Sets a call up, and runs none of it. */
    void begin(String routine, long... arguments) {
        Hart hart = machine.kernel().process().hart();
        for (int i = 0; i < arguments.length; i++) {
            hart.setRegister(Registers.A0 + i, arguments[i]);
        }
        hart.setRegister(Registers.number("t3"), symbol(routine));
        hart.setPc(symbol("calling"));
        returned = false;
        systemCalls.clear();
        instructionsBefore = machine.counters().instructions();
    }

    /** Runs one instruction, and tells whether the call goes on. */
    boolean step() {
        assertThat(machine.step(1)).isEmpty();
        return !returned;
    }

    /** Gives the outcome if the call ends the program. */
    Optional<Outcome> attempt(String routine, long... arguments) {
        begin(routine, arguments);
        return machine.step(Long.MAX_VALUE);
    }

    long call(String routine, long... arguments) {
        assertThat(attempt(routine, arguments)).isEmpty();
        return machine.register("a0");
    }

    long malloc(long size) {
        return call("malloc", size);
    }

    void free(long... payloads) {
        for (long payload : payloads) {
            call("free", payload);
        }
    }

    /** The instructions that a call takes. */
    long cost(String routine, long... arguments) {
        call(routine, arguments);
        return instructions();
    }

    /** Those of the last call. */
    long instructions() {
        return machine.counters().instructions() - instructionsBefore;
    }

    /** Those of the last call. */
    List<String> systemCalls() {
        return List.copyOf(systemCalls);
    }

    /** Where the break was at first. */
    long base() {
        return base;
    }

    /** How far the break has moved. */
    long grown() {
        return call("sbrk", 0) - base;
    }

    /** The system calls that have moved it: all but the one that asked where it was. */
    long brkCalls() {
        return machine.counters().systemCalls().getOrDefault("brk", 0L) - 1;
    }

    /** The 8-byte words from an address on. */
    long[] words(long address, int count) {
        long[] words = new long[count];
        ByteBuffer.wrap(machine.read(address, count * Long.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer()
                .get(words);
        return words;
    }

    long word(long address) {
        return words(address, 1)[0];
    }

    void fill(long address, int size, int value) {
        call("memset", address, value, size);
    }

    boolean holds(long address, int size, int value) {
        byte[] expected = new byte[size];
        Arrays.fill(expected, (byte) value);
        return Arrays.equals(machine.read(address, size), expected);
    }

    /** The blocks as heap_walk gives them. */
    List<Block> survey() {
        HeapSurvey survey = HeapSurvey.take(machine.kernel(), watcher);
        assertThat(survey.damage()).isNull();
        return survey.blocks();
    }

    List<Block> freeBlocks() {
        return survey().stream().filter(block -> !block.used()).toList();
    }

    /** What heap_walk shows, as in {@code 0: 16+8 used on -1}: offset, header, payload, state and list. */
    List<String> blocks() {
        return survey().stream().map(this::describe).toList();
    }

    private String describe(Block block) {
        return "%d: %d+%d %s on %d"
                .formatted(
                        block.address() - base,
                        block.headerSize(),
                        block.payloadSize(),
                        block.used() ? "used" : "free",
                        block.list());
    }

    /** For an allocator whose mutex is called {@code lock}. */
    boolean isLocked() {
        return words(symbol("lock"), 1)[0] != 0;
    }

    boolean links(String name) {
        return program.symbol(name).isPresent();
    }

    String out() {
        return out.toString(UTF_8);
    }

    String err() {
        return err.toString(UTF_8);
    }

    Machine machine() {
        return machine;
    }

    long symbol(String name) {
        return program.symbol(name).orElseThrow();
    }
}

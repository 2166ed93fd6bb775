package weir.debug.command;

import java.util.List;
import java.util.stream.Collectors;
import weir.heap.Block;
import weir.heap.HeapLayout;
import weir.machine.Program;
import weir.testing.Guest;
import weir.text.Split;
import weir.toolchain.Bundled;

/**
 * A program of allocator calls, one a line, under the debugger. A call is written {@code s1 malloc 20},
 * {@code s1 realloc s1 40} or {@code - free s1}: where its result goes, its name, and its arguments.
 */
final class HeapScene {
    /** The line of the first call. */
    static final int FIRST_LINE = 3;

    final Debugging debugging;

    /** Waits at the first call. */
    HeapScene(Program program) {
        debugging = new Debugging(Guest.machine(program));
        debugging.type("tbreak test.s:" + FIRST_LINE, "run");
    }

    static List<String> allocators() {
        return Bundled.allocators().stream().map(Bundled.Program::name).toList();
    }

    static Program program(Program.Builder builder, String calls) {
        String body = Split.on(",", calls).stream().map(HeapScene::assembly).collect(Collectors.joining());
        return Guest.build(builder, "test.s", ".globl main\nmain: nop\n" + body + "ebreak\nli a0, 0\ncall exit\n");
    }

    static HeapScene before(String allocator, String calls) {
        return new HeapScene(program(Program.builder().allocator(allocator), calls));
    }

    static HeapScene after(String allocator, String calls) {
        return before(allocator, calls).finish();
    }

    private static String assembly(String call) {
        List<String> words = Split.on(" ", call.strip());
        StringBuilder line = new StringBuilder();
        for (int i = 2; i < words.size(); i++) {
            line.append(words.get(i).startsWith("s") ? "mv a" : "li a").append(i - 2);
            line.append(", ").append(words.get(i)).append("; ");
        }
        String result = words.get(0).equals("-") ? "" : "; mv " + words.get(0) + ", a0";
        return line + "call " + words.get(1) + result + "\n";
    }

    HeapScene finish() {
        type("continue");
        return this;
    }

    String type(String... lines) {
        return debugging.type(lines);
    }

    /** With all spacing and line breaks made one space. */
    String words(String... lines) {
        return type(lines).replaceAll("\\s+", " ");
    }

    long number(String expression) {
        return debugging.number(expression);
    }

    String hex(String expression) {
        return "0x" + Long.toHexString(number(expression));
    }

    void poke(String address, String value) {
        type("set {long}(" + address + ") = " + value);
    }

    HeapLayout layout() {
        return HeapLayout.take(debugging.debugger.kernel(), debugging.debugger.heap());
    }

    Block blockAt(String address) {
        return layout().blocks().containing(number(address));
    }
}

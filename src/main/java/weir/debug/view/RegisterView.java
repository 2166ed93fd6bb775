package weir.debug.view;

import static weir.text.Numbers.hex;

import java.util.List;
import weir.debug.expr.Scope;
import weir.isa.Registers;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.Region;

/** Registers, each in hexadecimal and by what it most likely means. */
public final class RegisterView {
    private RegisterView() {}

    /** The numbers may include {@link Scope#PC}. */
    public static List<Line> of(Scope scope, List<Integer> numbers) {
        Columns table = new Columns("", "", "", "");
        for (int number : numbers) {
            long value = scope.register(number);
            boolean isPc = number == Scope.PC;
            table.row(
                    Line.of(Style.NAME, isPc ? "pc" : Registers.NAMES.get(number)),
                    Line.of(Style.FAINT, isPc ? "" : "x" + number),
                    hex(value),
                    meaning(scope.process(), value));
        }
        return table.lines("");
    }

    private static String meaning(GuestProcess process, long value) {
        Region region = process.space().regions().find(value);
        String symbol = process.image().symbols().describe(value);
        if (region == null) {
            return Long.toString(value);
        }
        return symbol != null ? "<" + symbol + ">" : value + ", in the " + region.name();
    }
}

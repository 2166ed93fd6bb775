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
                    meaning(scope.process(), number, value));
        }
        return table.lines("");
    }

    private static String meaning(GuestProcess process, int number, long value) {
        Region region = process.space().regions().find(value);
        String symbol = process.image().symbols().describe(value);
        if (region == null) {
            return Long.toString(value);
        }
        String where = symbol != null ? "<" + symbol + ">" : "in the " + region.name();
        // A low address may just as well be a count or a size.
        return value > Integer.MAX_VALUE || number == Scope.PC || number == Registers.RA ? where : value + ", " + where;
    }
}

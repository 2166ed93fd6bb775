package weir.machine.explain;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.image.Image;
import weir.image.SourceLine;
import weir.image.Symbol;
import weir.kernel.process.GuestThread;
import weir.text.Numbers;
import weir.text.Printable;

/** An address in a program's code, with the function and the line that it belongs to as far as they are known. */
public record Place(
        long address, @Nullable Symbol function, @Nullable SourceLine line) {
    /** How far out to look for the user's own line. */
    static final int LIBRARY_DEPTH = 64;

    public static Place of(Image image, long address) {
        return new Place(
                address, image.symbols().containing(address), image.lines().lineAt(address));
    }

    /** The innermost frame of a backtrace that is in the user's own source, or else just the innermost. */
    public static Place users(Image image, List<Long> backtrace) {
        for (long address : backtrace) {
            Place place = of(image, address);
            if (place.isUsers()) {
                return place;
            }
        }
        return of(image, backtrace.get(0));
    }

    /** The line of the user's own that a thread is at, or has called the library from. */
    public static Place users(GuestThread thread) {
        return users(thread.process().image(), thread.backtrace(LIBRARY_DEPTH));
    }

    public boolean isUsers() {
        return line != null && !line.file().isBundled();
    }

    public boolean isLibrarys() {
        return line != null && line.file().isBundled();
    }

    /** {@code list.c:19}, or the address where there is no line. */
    public String position() {
        return line != null ? line.toString() : Numbers.hex(address);
    }

    /** As in {@code main (list.c:19)}. */
    @Override
    public String toString() {
        return function == null ? position() : Printable.of(function.name()) + " (" + position() + ")";
    }
}

package weir.debug.view;

import java.util.List;
import java.util.OptionalLong;

/**
 * As much of a long view as is shown at once.
 *
 * @param rest the address at which the view goes on, if there is more
 * @param footer what follows the lines, after any word on how to go on
 */
public record Screenful(List<Line> lines, OptionalLong rest, List<Line> footer) {
    /** How many rows one has, unless all are asked for. */
    public static final int ROWS = 40;
}

package weir.asm;

import java.util.List;
import weir.image.Image;

/**
 * Joins object files into a program. {@link Resolution} decides which files take part and what each name means,
 * {@link Layout} gives everything an address, and {@link ImageBuilder} fills in the relocations.
 */
public final class Linker {
    /**
     * A definition in {@code objects} wins over any in an archive, and an earlier archive's over a later one's. The
     * program starts at {@code _start}. Throws a {@link weir.text.UserError} that holds all errors, if there are any.
     */
    public Image link(List<ObjectFile> objects, List<Archive> archives) {
        LinkErrors errors = new LinkErrors(archives);
        Resolution resolution = new Resolution(objects, archives, errors);
        return new ImageBuilder(resolution, new Layout(resolution), errors).build();
    }
}

package weir.asm;

import java.nio.file.Path;
import java.util.List;
import weir.image.SourceFile;
import weir.text.UserError;

/** The assembler's only way to the host's files. Each method throws a {@link UserError} that says why it cannot. */
public interface Includes {
    /** Refuses every file. */
    Includes NONE = new Includes() {
        @Override
        public SourceFile source(String name, SourceFile from) {
            throw refusal();
        }

        @Override
        public byte[] bytes(String name, SourceFile from) {
            throw refusal();
        }

        private UserError refusal() {
            return new UserError("this program may not include other files");
        }
    };

    /** Looks beside the including file, then in the current directory, then in each directory of the path. */
    static Includes fromDisk(List<Path> searchPath) {
        return new DiskIncludes(List.copyOf(searchPath));
    }

    /** The text file that {@code from} names in {@code .include}, {@code .file} or a line marker. */
    SourceFile source(String name, SourceFile from);

    /** The contents of the file that {@code from} names in {@code .incbin}. */
    byte[] bytes(String name, SourceFile from);
}

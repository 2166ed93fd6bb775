package weir.toolchain;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weir.asm.Archive;
import weir.asm.Assembler;
import weir.asm.Includes;
import weir.asm.Linker;
import weir.asm.ObjectFile;
import weir.image.Image;
import weir.image.SourceFile;
import weir.text.Printable;
import weir.text.Spelling;
import weir.text.TextDecoder;
import weir.text.UserError;
import weir.text.UserFiles;

/** One program on its way from source files to an image. Errors are kept until every file has had its turn. */
final class Build implements AutoCloseable {
    private final BuildOptions options;
    private final Consumer<String> warnings;
    private final Map<String, String> environment;
    private final Includes includes = Includes.fromDisk(List.of());
    private final List<ObjectFile> objects = new ArrayList<>();
    private final Set<String> errors = new LinkedHashSet<>();
    private final Set<Path> added = new HashSet<>();
    private final Set<String> mentionedDefines = new HashSet<>();
    private @Nullable CFrontEnd frontEnd;

    Build(BuildOptions options, Consumer<String> warnings, Map<String, String> environment) {
        this.options = options;
        this.warnings = warnings;
        this.environment = environment;
        for (String name : options.defines().keySet()) {
            if (!isName(name)) {
                throw new UserError(
                        "--define: '" + Printable.of(name) + "' is not a name; write NAME=VALUE, as in SIZE=64");
            }
        }
    }

    /** A symbol or a macro, which may have parameters. */
    private static boolean isName(String text) {
        String name = text.endsWith(")") ? text.substring(0, Math.max(0, text.indexOf('('))) : text;
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!Character.isLetter(c) && "_.$".indexOf(c) < 0 && !(i > 0 && Character.isDigit(c))) {
                return false;
            }
        }
        return !name.isEmpty();
    }

    void fail(UserError error) {
        errors.add(String.valueOf(error.getMessage()));
    }

    /** A file that is named twice, as the user's allocator easily is by *.c, counts once. */
    void add(Path file, byte[] bytes) {
        if (!added.add(file.toAbsolutePath().normalize())) {
            return;
        }
        try {
            Language language = Language.of(file.toString());
            if (language == null) {
                throw unknownKind(file.toString());
            }
            SourceFile source = SourceFile.of(file.toString(), TextDecoder.decode(bytes));
            noteMentions(source);
            // The preprocessor has applied the defines already.
            if (language == Language.C) {
                if (source.text().indexOf('\0') >= 0) {
                    throw new UserError(
                            Printable.of(file.toString()) + ": this is not a text file; save it as plain text");
                }
                assemble(frontEnd("C").compile(file, bytes), Map.of());
            } else if (language == Language.ASSEMBLY_WITH_CPP && Language.usesPreprocessor(source.text())) {
                assemble(frontEnd("A .S file with #include, #define or #if").preprocess(file, bytes), Map.of());
            } else {
                addAssembly(source);
            }
        } catch (UserError e) {
            fail(e);
        }
    }

    void addAssembly(SourceFile source) {
        try {
            noteMentions(source);
            assemble(source, definesFor(source));
        } catch (UserError e) {
            fail(e);
        }
    }

    private void assemble(SourceFile source, Map<String, String> defines) {
        ObjectFile object = new Assembler(defines, includes).assemble(source);
        for (String warning : object.warnings()) {
            warnings.accept(warning);
        }
        objects.add(object);
    }

    private static UserError unknownKind(String name) {
        String advice =
                switch (Language.extension(name)) {
                    case ".h", ".inc" -> "Leave it out: the files that include it will find it.";
                    case ".cc", ".cpp", ".cxx" -> "Weir does not compile C++.";
                    default -> "Arguments for the program go after --.";
                };
        return new UserError(
                Printable.of(name) + ": this is not assembly (.s, .S, .asm), C (.c) or an ELF executable\n  " + advice);
    }

    private CFrontEnd frontEnd(String need) {
        if (frontEnd == null) {
            CCompiler compiler = CCompiler.find(environment);
            if (compiler == null) {
                throw new UserError(need + " needs a RISC-V GCC or a Clang, and there is none on PATH. To get one:\n"
                        + CCompiler.HOW_TO_INSTALL);
            }
            frontEnd = new CFrontEnd(compiler, options, warnings);
        }
        return frontEnd;
    }

    private void noteMentions(SourceFile source) {
        for (String name : options.defines().keySet()) {
            if (source.text().contains(name)) {
                mentionedDefines.add(name);
            }
        }
    }

    /** A value that only C can read, such as a string, is no error in assembly that never mentions it. */
    private Map<String, String> definesFor(SourceFile source) {
        Map<String, String> defines = new LinkedHashMap<>();
        for (Map.Entry<String, String> define : options.defines().entrySet()) {
            defines.put(define.getKey(), define.getValue());
            if (!source.text().contains(define.getKey()) && !areAssembly(defines)) {
                defines.remove(define.getKey());
            }
        }
        return defines;
    }

    private static boolean areAssembly(Map<String, String> defines) {
        try {
            new Assembler(defines, Includes.NONE).assemble(SourceFile.of("", ""));
            return true;
        } catch (UserError e) {
            return false;
        }
    }

    Image link() {
        List<Archive> archives = new ArrayList<>();
        try {
            String allocator = options.allocator();
            if (Language.of(allocator) != null) {
                addOwnAllocator(allocator);
            } else {
                archives.add(bundledAllocator(allocator));
            }
        } catch (UserError e) {
            fail(e);
        }
        if (!errors.isEmpty()) {
            throw new UserError(String.join("\n", errors));
        }
        archives.add(Library.prebuilt(Library.LIBC));
        return new Linker().link(objects, archives);
    }

    private void addOwnAllocator(String name) {
        try {
            add(Path.of(name), UserFiles.readBytes(Path.of(name), UserFiles.TEXT_LIMIT));
        } catch (InvalidPathException e) {
            throw new UserError("'" + Printable.of(name) + "' is not a possible file name here");
        }
    }

    /** The prebuilt one, unless a tunable has been given another value. */
    private Archive bundledAllocator(String name) {
        if (name.equals(BuildOptions.DEFAULT.allocator()) && options.defines().isEmpty()) {
            return Library.prebuilt(Bundled.ALLOCATORS + name + ".s");
        }
        Bundled.Program allocator = Bundled.allocator(name);
        List<String> tunables = allocator.tunables();
        Map<String, String> tuned = new LinkedHashMap<>();
        for (Map.Entry<String, String> define : options.defines().entrySet()) {
            String key = define.getKey();
            if (tunables.contains(key)) {
                tuned.put(key, define.getValue());
            } else if (!mentionedDefines.contains(key)
                    && Spelling.closest(key, tunables).isPresent()) {
                warnings.accept(
                        "warning: " + name + " has no tunable " + Printable.of(key) + Spelling.hint(key, tunables));
            }
        }
        return tuned.isEmpty()
                ? Library.prebuilt(allocator.path())
                : Library.of(new Assembler(tuned, Includes.NONE).assemble(SourceFile.bundled(allocator.path())));
    }

    @Override
    public void close() {
        if (frontEnd != null) {
            frontEnd.close();
        }
    }
}

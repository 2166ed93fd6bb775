package weir.toolchain;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weir.asm.Archive;
import weir.asm.Assembler;
import weir.asm.Includes;
import weir.asm.ObjectFile;
import weir.image.SourceFile;
import weir.text.Resources;

/**
 * An archive of files that were assembled when Weir was built. Each member is stored with its length and the symbols
 * that it exports, so a run decodes only the members that it links, and nothing if it links none.
 */
final class Library implements Archive {
    /** The libc, after the routines that the allocators share, and memlib. Each allocator is a library named for its source. */
    static final String LIBC = "libc";

    private static final class Member {
        private final byte[] stored;
        private @Nullable ObjectFile decoded;

        Member(byte[] stored, @Nullable ObjectFile decoded) {
            this.stored = stored;
            this.decoded = decoded;
        }

        ObjectFile object() throws IOException {
            if (decoded == null) {
                decoded = ObjectFile.readFrom(new DataInputStream(new ByteArrayInputStream(stored)));
            }
            return decoded;
        }
    }

    private final Map<String, Member> bySymbol = new LinkedHashMap<>();
    private @Nullable String unread;

    private Library(@Nullable String unread) {
        this.unread = unread;
    }

    static Library prebuilt(String name) {
        return new Library(name);
    }

    /** A library of members that have just been assembled. */
    static Library of(List<ObjectFile> objects) {
        Library library = new Library(null);
        for (ObjectFile object : objects) {
            Member member = new Member(new byte[0], object);
            for (String symbol : object.definedGlobals()) {
                library.bySymbol.putIfAbsent(symbol, member);
            }
        }
        return library;
    }

    /** The prebuilt one, unless a tunable is among the defines. */
    static Library allocator(Bundled.Program allocator, Map<String, String> defines) {
        Map<String, String> tuned = new LinkedHashMap<>(defines);
        tuned.keySet().retainAll(allocator.tunables());
        return tuned.isEmpty()
                ? prebuilt(allocator.path())
                : of(List.of(new Assembler(tuned, Includes.NONE).assemble(SourceFile.bundled(allocator.path()))));
    }

    /** Where the library is, below {@code programs/}. */
    static String path(String name) {
        return name + ".lib";
    }

    /** Where members export the same symbol, the first supplies it. */
    static byte[] encode(List<ObjectFile> members) throws IOException {
        ByteArrayOutputStream library = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(library);
        for (ObjectFile member : members) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            member.writeTo(new DataOutputStream(bytes));
            out.writeInt(bytes.size());
            bytes.writeTo(out);
            out.writeInt(member.definedGlobals().size());
            for (String symbol : member.definedGlobals()) {
                out.writeUTF(symbol);
            }
        }
        return library.toByteArray();
    }

    private Map<String, Member> index() throws IOException {
        if (unread != null) {
            DataInputStream in =
                    new DataInputStream(new ByteArrayInputStream(Resources.bytes("programs/" + path(unread))));
            unread = null;
            while (in.available() > 0) {
                Member member = new Member(in.readNBytes(in.readInt()), null);
                for (int left = in.readInt(); left > 0; left--) {
                    bySymbol.putIfAbsent(in.readUTF(), member);
                }
            }
        }
        return bySymbol;
    }

    @Override
    public @Nullable ObjectFile memberDefining(String symbol) {
        try {
            Member member = index().get(symbol);
            return member == null ? null : member.object();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Collection<String> symbols() {
        try {
            return index().keySet();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package weir.image.variables;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A struct or a union. It gets its members after it is made, since they may point back to it. */
public final class Struct implements Type.Plain {
    /**
     * One of its parts.
     *
     * @param name empty for an anonymous struct or union, whose own members count as the outer one's
     * @param bitOffset from the start of the struct
     * @param bitWidth 0 unless it is a bit-field
     */
    public record Member(String name, Type type, long bitOffset, int bitWidth) {
        public long offset() {
            return bitOffset / Byte.SIZE;
        }
    }

    private static final int MOST_ANONYMOUS = 200;

    private final String name;
    private long size;
    private @Nullable List<Member> members;

    Struct(String name, long size) {
        this.name = name;
        this.size = size;
    }

    void define(List<Member> members) {
        this.members = List.copyOf(members);
    }

    /** Takes the definition that another file has. */
    void defineAs(Struct other) {
        size = other.size;
        members = other.members;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long size() {
        return size;
    }

    /** False if the program only ever says {@code struct name;}. */
    public boolean isComplete() {
        return members != null;
    }

    public List<Member> members() {
        return members == null ? List.of() : members;
    }

    public @Nullable Member member(String wanted) {
        return member(wanted, 0, new HashSet<>());
    }

    private @Nullable Member member(String wanted, long bitOffset, Set<Struct> searched) {
        if (!searched.add(this) || searched.size() > MOST_ANONYMOUS) {
            return null;
        }
        for (Member member : members()) {
            long start = bitOffset + member.bitOffset;
            if (member.name.equals(wanted)) {
                return new Member(wanted, member.type, start, member.bitWidth);
            }
            Member found = member.name.isEmpty() && member.type.plain() instanceof Struct inner
                    ? inner.member(wanted, start, searched)
                    : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }
}

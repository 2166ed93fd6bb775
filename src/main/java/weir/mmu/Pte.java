package weir.mmu;

import weir.isa.Access;

/**
 * A page-table entry. With none of R, W and X set, it points to the next table down.
 *
 * <pre>
 *   53 ........ 10 | 9  8     | 7 6 5 4 3 2 1 0
 *   frame number   | kernel's | D A G U X W R V
 * </pre>
 */
public record Pte(long bits) {
    public static final int BYTES = 8;

    public static final int VALID = 1;
    public static final int READ = 1 << 1;
    public static final int WRITE = 1 << 2;
    public static final int EXECUTE = 1 << 3;
    public static final int USER = 1 << 4;
    public static final int ACCESSED = 1 << 6;
    public static final int DIRTY = 1 << 7;

    /** One of the kernel's two bits: the page allows no access, so it is not valid, yet it keeps its frame. */
    public static final int PARKED = 1 << 8;

    /** The other: the page is not valid, and in place of a frame number the entry holds a swap slot. */
    public static final int SWAPPED = 1 << 9;

    public static final Pte EMPTY = new Pte(0);

    private static final int PERMISSIONS = READ | WRITE | EXECUTE;
    private static final int FRAME_SHIFT = 10;
    private static final String FLAG_LETTERS = "DAGUXWRV";

    static Pte table(long frame) {
        return new Pte(frame << FRAME_SHIFT | VALID);
    }

    /** A user page that has not been touched yet. The permissions are some of READ, WRITE and EXECUTE. */
    public static Pte page(long frame, int permissions) {
        return new Pte(frame << FRAME_SHIFT | USER).withPermissions(permissions);
    }

    /** A user page that is in swap, and allows nothing yet. */
    public static Pte swapped(int slot) {
        return new Pte((long) slot << FRAME_SHIFT | USER | SWAPPED);
    }

    /** A swapped page keeps them for when it comes back. */
    public Pte withPermissions(int permissions) {
        int state = isSwapped() ? 0 : permissions == 0 ? PARKED : VALID;
        return new Pte((bits & ~(PERMISSIONS | VALID | PARKED)) | permissions | state);
    }

    public int permissions() {
        return (int) bits & PERMISSIONS;
    }

    /** The entry as it must read once the access has happened. */
    public Pte after(Access access) {
        return new Pte(bits | (access == Access.STORE ? ACCESSED | DIRTY : ACCESSED));
    }

    public long frame() {
        return bits >>> FRAME_SHIFT;
    }

    public int swapSlot() {
        return (int) frame();
    }

    /** The same number for two entries just if they name the same frame, or the same slot. */
    public long location() {
        return isSwapped() ? ~frame() : frame();
    }

    public boolean isSwapped() {
        return has(SWAPPED);
    }

    public boolean hasFrame() {
        return !isEmpty() && !isSwapped();
    }

    public boolean has(int flags) {
        return (bits & flags) == flags;
    }

    public boolean isEmpty() {
        return bits == 0;
    }

    public boolean isTable() {
        return (bits & (VALID | PERMISSIONS)) == VALID;
    }

    public boolean allows(Access access) {
        return has(VALID | USER | permissionFor(access));
    }

    public static int permissionFor(Access access) {
        return access == Access.LOAD ? READ : access == Access.STORE ? WRITE : EXECUTE;
    }

    /** The low eight bits, highest first, as in {@code DA-U-WRV}. */
    public String flags() {
        StringBuilder flags = new StringBuilder();
        for (int i = 0; i < FLAG_LETTERS.length(); i++) {
            flags.append(has(1 << (FLAG_LETTERS.length() - 1 - i)) ? FLAG_LETTERS.charAt(i) : '-');
        }
        return flags.toString();
    }
}

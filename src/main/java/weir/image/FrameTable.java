package weir.image;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How to find the caller from each instruction: DWARF's call frame information, as {@code .debug_frame} holds it. */
public record FrameTable(List<Row> rows) {
    public static final FrameTable EMPTY = new FrameTable(List.of());

    private static final int CIE_ID = -1;
    private static final int RETURN_ADDRESS = 1;
    private static final int CFA_UNDEFINED = 0x07;
    private static final int CFA_OFFSET_EXTENDED_SF = 0x11;
    private static final int CFA_DEF_CFA_SF = 0x12;

    /**
     * The caller's sp, which DWARF calls the CFA, is the register {@code base} plus {@code offset}.
     *
     * @param saved where the caller's registers are kept, as offsets from the CFA
     * @param outermost whether the return address is lost
     */
    public record Rule(int base, long offset, Map<Integer, Long> saved, boolean outermost) {}

    public record Row(long start, long end, Rule rule) {}

    /** One common entry at offset 0, and then an entry for each row. */
    ByteWriter section() {
        ByteWriter common = new ByteWriter().u32(CIE_ID).u8(1).string(""); // version 1, no augmentation
        ByteWriter out = entry(common.uleb(1).sleb(1).u8(RETURN_ADDRESS)); // addresses and offsets count in bytes
        for (Row row : rows) {
            Rule rule = row.rule();
            ByteWriter body = new ByteWriter().u32(0).u64(row.start()).u64(row.end() - row.start());
            body.u8(CFA_DEF_CFA_SF).uleb(rule.base()).sleb(rule.offset());
            new TreeMap<>(rule.saved())
                    .forEach((register, offset) ->
                            body.u8(CFA_OFFSET_EXTENDED_SF).uleb(register).sleb(offset));
            if (rule.outermost()) {
                body.u8(CFA_UNDEFINED).uleb(RETURN_ADDRESS);
            }
            out.bytes(entry(body));
        }
        return out;
    }

    /** Its length, and padding with zeros, which do nothing, to a multiple of an address's size. */
    private static ByteWriter entry(ByteWriter body) {
        body.bytes(new byte[Math.floorMod(-Integer.BYTES - body.size(), Long.BYTES)]);
        return new ByteWriter().u32(body.size()).bytes(body);
    }
}

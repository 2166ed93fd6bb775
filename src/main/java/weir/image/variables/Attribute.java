package weir.image.variables;

import weir.image.ByteReader;
import weir.image.ByteReader.Damaged;

/** An attribute's value. DWARF has dozens of forms to write one in, but they mean only these few things. */
sealed interface Attribute {
    record Constant(long value) implements Attribute {}

    record Address(long value) implements Attribute {}

    /** The entry at that offset in .debug_info. */
    record Reference(long offset) implements Attribute {}

    /** A place in the section that the attribute implies. */
    record Offset(long value) implements Attribute {}

    /** A row of the unit's table of addresses, strings or lists, as the attribute implies. */
    record Index(long value) implements Attribute {}

    record Text(String value) implements Attribute {}

    record TextAt(String section, long offset) implements Attribute {}

    record Bytes(ByteReader value) implements Attribute {}

    /** The form of a constant that is in the abbreviation, and takes no room in the entry. */
    int IMPLICIT_CONST = 0x21;

    /** Reads a value in any other form. The comments have the standard's names, less DW_FORM_. */
    static Attribute read(ByteReader in, int form, long unitStart, int offsetBytes) {
        return switch (form) {
            case 0x01 -> new Address(in.u64()); // addr
            case 0x0b, 0x0c -> new Constant(in.u8()); // data1, flag
            case 0x05 -> new Constant(in.u16()); // data2
            case 0x06 -> new Constant(in.u32()); // data4
            case 0x07 -> new Constant(in.u64()); // data8
            case 0x0d -> new Constant(in.sleb()); // sdata
            case 0x0f -> new Constant(in.uleb()); // udata
            case 0x19 -> new Constant(1); // flag_present
            case 0x08 -> new Text(in.string()); // string
            case 0x0e -> new TextAt(".debug_str", in.unsigned(offsetBytes)); // strp
            case 0x1f -> new TextAt(".debug_line_str", in.unsigned(offsetBytes)); // line_strp
            case 0x0a -> new Bytes(in.take(in.u8())); // block1
            case 0x03 -> new Bytes(in.take(in.u16())); // block2
            case 0x04 -> new Bytes(in.take(in.u32())); // block4
            case 0x09, 0x18 -> new Bytes(in.take(in.uleb())); // block, exprloc
            case 0x1e -> new Bytes(in.take(16)); // data16
            case 0x10 -> new Reference(in.unsigned(offsetBytes)); // ref_addr
            case 0x11, 0x12, 0x13, 0x14 -> new Reference(unitStart + in.unsigned(1 << (form - 0x11))); // ref1 to ref8
            case 0x15 -> new Reference(unitStart + in.uleb()); // ref_udata
            case 0x17 -> new Offset(in.unsigned(offsetBytes)); // sec_offset
            case 0x1a, 0x1b, 0x22, 0x23 -> new Index(in.uleb()); // strx, addrx, loclistx, rnglistx
            case 0x25, 0x26, 0x27, 0x28 -> new Index(in.unsigned(form - 0x24)); // strx1 to strx4
            case 0x29, 0x2a, 0x2b, 0x2c -> new Index(in.unsigned(form - 0x28)); // addrx1 to addrx4
            default -> throw new Damaged();
        };
    }
}

package weir.cpu;

import java.util.Arrays;
import weir.isa.Instruction;
import weir.isa.InstructionSet;
import weir.isa.Trap;
import weir.memory.Frame;
import weir.memory.LittleEndian;
import weir.memory.Page;

/** The decoded instructions of one frame. A write to the frame empties the slots that it touches, there and then. */
final class CodePage implements Frame.Cache {
    final long[] slots = new long[Page.SIZE / Instruction.BYTES];
    private final Frame frame;

    CodePage(Frame frame) {
        this.frame = frame;
    }

    static int slot(long pc) {
        return Page.offset(pc) / Instruction.BYTES;
    }

    void decode(long pc) {
        int word = (int) LittleEndian.get(frame.bytes(), Page.offset(pc), Instruction.BYTES);
        Instruction instruction = InstructionSet.RV64.decode(word);
        if (instruction == null) {
            throw new Trap(Trap.Kind.ILLEGAL_INSTRUCTION);
        }
        slots[slot(pc)] = Decoded.of(instruction);
    }

    @Override
    public void invalidate(int offset, int length) {
        Arrays.fill(slots, slot(offset), slot(offset + length - 1) + 1, Decoded.NOT_YET);
    }
}

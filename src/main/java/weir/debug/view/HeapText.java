package weir.debug.view;

import static weir.text.Numbers.count;
import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.List;
import weir.heap.Allocation;
import weir.heap.Area;
import weir.heap.Block;
import weir.heap.Damage;
import weir.heap.HeapLayout;
import weir.heap.Request;
import weir.image.Image;
import weir.kernel.process.GuestProcess;
import weir.machine.explain.Place;

/** The phrases that the heap's views share. */
public final class HeapText {
    private HeapText() {}

    /** What ends every view: the first damage, and whether a call is under way. */
    public static List<Line> warnings(GuestProcess process, HeapLayout heap) {
        List<Line> lines = new ArrayList<>();
        Damage damage = heap.damage();
        Request pending = heap.pending();
        if (damage != null) {
            boolean sure = pending == null || process.ending() != null;
            Line lead = Line.of(Style.BAD, sure ? "Damaged: " : "Damaged or unfinished: ");
            lines.addAll(Line.wrap(lead, damage + "."));
            causes(process.image(), heap, damage).forEach(cause -> lines.addAll(Line.wrap(Line.of("  "), cause)));
        }
        if (pending != null) {
            lines.add(Line.of(
                    Style.MARKED, "The program is inside " + pending.text() + ", so the heap may be half changed."));
        }
        return lines;
    }

    private static List<String> causes(Image image, HeapLayout heap, Damage damage) {
        Block claimed = damage.block();
        Block bad = claimed == null ? null : heap.blocks().containing(claimed.address());
        if (bad == null) {
            return List.of();
        }
        List<String> causes = new ArrayList<>();
        Allocation held = bad.allocation();
        if (held != null) {
            causes.add("It holds " + origin(image, held) + ".");
        }
        Block suspect = heap.suspect();
        if (suspect != null && bad.headerSize() > 0) {
            Allocation overflowed = suspect.allocation();
            causes.add("The likely cause is an overflow of the block before it, at " + hex(suspect.address())
                    + (overflowed == null
                            ? ", which the program does not hold now."
                            : ": " + origin(image, overflowed) + "."));
        }
        if (!bad.used()) {
            causes.add("As it is free, a write through an old pointer to it could also be the cause.");
        }
        if (bad.headerSize() > 0) {
            causes.add("heap block " + hex(bad.address()) + " shows its header, and a watch on that finds the writer.");
        }
        return causes;
    }

    private static String origin(Image image, Allocation held) {
        return count(held.requested(), "byte") + " allocated by " + CodeView.place(Place.users(image, held.callers()));
    }

    static Line state(HeapLayout heap, Block block) {
        if (heap.isDamaged(block)) {
            return Line.of(Style.BAD, "BAD");
        }
        return block.used() ? Line.of("used") : Line.of(Style.GOOD, "free");
    }

    static Line owner(Image image, Block block) {
        Allocation held = block.allocation();
        if (held != null) {
            return CodeView.place(Place.users(image, held.callers()));
        }
        return Line.of(Style.FAINT, block.used() && block.walked() ? "(no call gave it out)" : "");
    }

    /** As in {@code 0x1a000, free, 48 bytes}. */
    static Line brief(HeapLayout heap, Block block) {
        return Line.address(block.address())
                .add(", ")
                .add(state(heap, block))
                .add(block.walked() || block.allocation() != null ? ", " + count(block.payloadSize(), "byte") : "");
    }

    static Line title(Area area) {
        String noun =
                switch (area.kind()) {
                    case BREAK -> "The heap";
                    case MAPPING -> "A mapping";
                    case STATIC -> "Static memory";
                };
        return Line.of(noun + " from ")
                .add(Line.address(area.start()))
                .add(area.kind() == Area.Kind.BREAK ? " to the break at " : " to ")
                .add(Line.address(area.end()))
                .add(": " + count(area.size(), "byte"));
    }

    /** Says why some blocks have no header and no size of their own, if any have not. */
    static List<Line> provenance(HeapLayout heap) {
        if (heap.blocks().stream().allMatch(block -> block.walked() || heap.isDamaged(block))) {
            return List.of();
        }
        String why = !heap.walked()
                ? "The allocator has no heap_walk, so these are only the blocks that its calls revealed."
                : heap.damage() != null
                        ? "From the damage on, these are only the blocks that the allocator's calls revealed."
                        : "Where heap_walk cannot tell blocks apart, they are shown as the calls revealed them.";
        return List.of(Line.of(Style.FAINT, why));
    }
}

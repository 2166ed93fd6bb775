package weir.heap;

import static weir.text.Numbers.grouped;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.kernel.Kernel;
import weir.kernel.process.GuestProcess;

/** Works out what one call did, from the heap before and after it. Sizes are those of payloads. */
public final class HeapChange {
    /**
     * The heap on one side of a call.
     *
     * @param blocks null if the allocator cannot walk them, or not quickly
     */
    public record Moment(@Nullable Blocks blocks, long programBreak, long mapped) {
        public static Moment of(Kernel kernel, HeapWatcher watcher) {
            GuestProcess process = kernel.process();
            return new Moment(
                    HeapSurvey.glance(kernel, watcher),
                    process.programBreak().current(),
                    process.space().regions().usage().anonymous());
        }
    }

    private final Blocks before;
    private final Blocks after;
    private final List<String> effects;

    private HeapChange(Blocks before, Blocks after, List<String> effects) {
        this.before = before;
        this.after = after;
        this.effects = effects;
    }

    /** A few words for each effect, as in {@code merged with the block before}. */
    public static List<String> of(HeapCall call, Moment before, Moment after) {
        List<String> effects = new ArrayList<>();
        long old = call.request().pointer();
        long result = call.result();
        boolean inPlace = old != 0 && result == old;
        if (old != 0 && result != 0 && !inPlace) {
            effects.add("moved");
        }
        if (before.blocks != null && after.blocks != null) {
            HeapChange change = new HeapChange(before.blocks, after.blocks, effects);
            if (inPlace) {
                change.resized(old);
            } else if (result != 0) {
                change.taken(result);
            }
            if (old != 0 && !inPlace && (result != 0 || call.request().size() == 0)) {
                change.released(old, result != 0);
            }
        } else if (inPlace) {
            effects.add("stayed in place");
        }
        long rise = after.programBreak - before.programBreak;
        if (rise != 0) {
            effects.add("break moved by " + (rise > 0 ? "+" : "") + grouped(rise));
        }
        long mapped = after.mapped - before.mapped;
        if (mapped != 0) {
            effects.add((mapped > 0 ? "mapped " : "unmapped ") + grouped(Math.abs(mapped)));
        }
        return effects;
    }

    private void taken(long address) {
        Block block = after.containing(address);
        if (block == null) {
            return;
        }
        Block source = before.containing(block.address());
        if (source == null || source.used()) {
            List<Block> rest = freshAfter(block);
            effects.add(rest.isEmpty() ? "new block" : "split new memory, leaving " + describe(rest));
        } else if (block.end() > source.end()) {
            effects.add("extended a free block of " + grouped(source.payloadSize()));
        } else if (block.size() == source.size()) {
            effects.add("reused a free block of " + grouped(source.payloadSize()));
        } else {
            List<Block> rest = after.overlapping(source.address(), source.end()).stream()
                    .filter(piece -> !piece.used())
                    .toList();
            effects.add("split a free block of " + grouped(source.payloadSize()) + ", leaving " + describe(rest));
        }
    }

    /** The free blocks that follow it without a gap, in memory where no block was before. */
    private List<Block> freshAfter(Block block) {
        List<Block> fresh = new ArrayList<>();
        long end = block.end();
        for (Block next : after.overlapping(end, Long.MAX_VALUE)) {
            if (next.address() != end || next.used() || before.containing(end) != null) {
                break;
            }
            fresh.add(next);
            end = next.end();
        }
        return fresh;
    }

    private static String describe(List<Block> pieces) {
        return grouped(pieces.stream().mapToLong(Block::payloadSize).sum())
                + (pieces.size() > 1 ? " in " + pieces.size() + " blocks" : "");
    }

    private void resized(long address) {
        Block was = before.containing(address);
        Block is = after.containing(address);
        if (was == null || is == null || was.payloadSize() == is.payloadSize()) {
            effects.add("kept its block");
        } else {
            effects.add((is.payloadSize() > was.payloadSize() ? "grew" : "shrank") + " in place from "
                    + grouped(was.payloadSize()) + " to " + grouped(is.payloadSize()));
        }
    }

    private void released(long address, boolean moved) {
        Block was = before.containing(address);
        Block is = after.containing(address);
        if (was == null || !was.used()) {
            effects.add(was == null ? "no block is there" : "the block was already free");
        } else if (is != null && is.used() && !moved) {
            effects.add("no block became free");
        } else if (is != null && !is.used()) {
            boolean down = is.address() < was.address();
            boolean up = is.end() > was.end();
            String neighbours = down && up ? "both neighbours" : down ? "the block before" : "the block after";
            effects.add((down || up ? "merged with " + neighbours + " into " : "freed a block of ")
                    + grouped(is.payloadSize()));
        }
    }
}

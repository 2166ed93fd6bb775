package weir.heap;

import static weir.text.Numbers.count;
import static weir.text.Numbers.hex;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Holds what an allocator says against what its calls gave out, from the lowest block up. Damage makes nonsense of all
 * that follows it, so only the first is worth telling.
 */
final class HeapAudit {
    private final List<Block> blocks;
    private final Headers headers;
    private final Territory territory;
    private final Predicate<Block> isRun;
    private final Deque<Allocation> unmet;

    /** The allocations are in address order. A run stands for any number of them. */
    HeapAudit(List<Block> blocks, List<Allocation> held, Headers headers, Predicate<Block> isRun) {
        this.blocks = blocks;
        this.unmet = new ArrayDeque<>(held);
        this.headers = headers;
        this.territory = headers.territory();
        this.isRun = isRun;
    }

    /** All that can be asked of blocks known only from calls: each lies in the program's memory, apart from the rest. */
    static @Nullable Damage ofRevealed(List<Allocation> held, Territory territory) {
        Block last = null;
        for (Allocation allocation : held) {
            Block block = Block.revealedBy(allocation);
            if (last != null && block.address() < last.end()) {
                return new Damage(last, "overlaps the one that was given out at " + hex(block.address()));
            }
            if (Long.compareUnsigned(block.size(), territory.room(block.address())) > 0) {
                return new Damage(block, "runs past " + territory.limitAt(block.address()));
            }
            last = block;
        }
        return null;
    }

    /** Takes what stopped the walk, which is the first damage unless something lower explains it. */
    @Nullable
    Damage first(@Nullable Damage ofWalk) {
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            if (!unmet.isEmpty() && unmet.element().address() < block.payload()) {
                return missed(i - 1);
            }
            String problem = problem(i);
            if (problem != null) {
                return blame(i, problem);
            }
        }
        int last = blocks.size() - 1;
        if (ofWalk == null) {
            return unmet.isEmpty() ? null : missed(last);
        }
        Block bad = ofWalk.block();
        if (bad != null && !unmet.isEmpty()) {
            boolean stoppedAtLast = last >= 0 && ofWalk.concerns(blocks.get(last));
            if (stoppedAtLast ? garbledAfter(bad) != null : unmet.element().address() < bad.address()) {
                return missed(last);
            }
        }
        return last >= 0 && isStray(blocks.get(last)) ? blame(last, "is where the walk goes astray") : ofWalk;
    }

    private @Nullable String problem(int index) {
        Block block = blocks.get(index);
        if (block.size() > territory.room(block.address())) {
            return "has " + count(block.payloadSize(), "byte") + ", which run past "
                    + territory.limitAt(block.address());
        }
        if (index > 0 && isBlank(block) && isBlank(blocks.get(index - 1))) {
            return "is an empty header, like the one before it";
        }
        boolean taken = false;
        while (!unmet.isEmpty() && unmet.element().address() < block.payload() + Math.max(1, block.payloadSize())) {
            Allocation held = unmet.remove();
            long room = block.end() - held.address();
            if (!block.used() && held.address() == block.payload()) {
                return "is marked free, but the program still holds it";
            }
            if (!block.used() || (taken && !isRun.test(block))) {
                return "has " + count(block.payloadSize(), "byte") + ", which take in " + hex(held.address())
                        + ", another block that the program holds";
            }
            if (Long.compareUnsigned(held.requested(), room) > 0) {
                return "has room for " + count(room, "byte") + ", but " + Long.toUnsignedString(held.requested())
                        + " were requested";
            }
            taken = true;
        }
        return null;
    }

    /** The walk went from the block with that index past the next allocation, so one of the two is at fault. */
    private Damage missed(int index) {
        Allocation held = unmet.element();
        Block before = index < 0 ? null : blocks.get(index);
        if (before == null || held.address() - before.address() >= territory.room(before.address())) {
            return new Damage(Block.revealedBy(held), "is held by the program, but the allocator's walk misses it");
        }
        Block skipped = garbledAfter(before);
        if (skipped != null) {
            return new Damage(skipped, "is held by the program, but has a header that makes the walk skip it");
        }
        return blame(index, "leads the walk past " + hex(held.address()) + ", which the program holds");
    }

    /** The next allocation's block, if it lies right after this one and has nonsense for addresses. */
    private @Nullable Block garbledAfter(Block before) {
        Allocation held = unmet.element();
        Block next = new Block(before.end(), before.headerSize(), held.requested(), true, -1, held, true);
        return next.payload() == held.address() && isGarbled(next) ? next : null;
    }

    private boolean isGarbled(Block block) {
        return headers.of(block).stream()
                .anyMatch(value -> value.field().kind() == Field.Kind.ADDRESS
                        && (value.dangles() || value.aim() == FieldValue.Aim.MARK));
    }

    /** A walk that has lost its way takes payloads for headers. The first of those is nearest to the cause. */
    private Damage blame(int index, String problem) {
        int first = index;
        while (first > 0 && isStray(blocks.get(first)) && isStray(blocks.get(first - 1))) {
            first--;
        }
        return new Damage(
                blocks.get(first),
                first == index ? problem : "is marked used, but no call gave it out, and the walk goes astray there");
    }

    private boolean isStray(Block block) {
        return block.used() && block.allocation() == null && !isRun.test(block);
    }

    private boolean isBlank(Block block) {
        return isStray(block) && block.payloadSize() == 0;
    }
}

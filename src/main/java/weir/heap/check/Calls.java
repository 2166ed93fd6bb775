package weir.heap.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weir.heap.Allocation;
import weir.heap.HeapCall;
import weir.heap.Request;
import weir.heap.Routine;
import weir.image.Symbol;
import weir.isa.Registers;
import weir.kernel.vm.Layout;
import weir.kernel.vm.Region;
import weir.text.Numbers;
import weir.text.Printable;

/** Keeps the shadow in step with the calls to the allocator, and checks what the program passes to them. */
final class Calls {
    /** A freed block's tags last until its memory is used again. This many releases are remembered even then. */
    private static final int RELEASES_KEPT = 1024;

    private final Scene scene;
    private final ShadowMemory shadow;
    private final ShadowRegisters registers;
    private final CallTrail trail;
    private final Territory territory;
    private final Promises promises;
    private final Deque<Tag.Freed> latestFirst = new ArrayDeque<>();
    private long count;

    // The block that realloc is at work on, and what it held if the allocator has begun to change that.
    private @Nullable Allocation resized;
    private @Nullable Contents contents;

    Calls(Scene scene, ShadowRegisters registers, CallTrail trail, Territory territory) {
        this.scene = scene;
        this.shadow = scene.shadow;
        this.registers = registers;
        this.trail = trail;
        this.territory = territory;
        this.promises = new Promises(scene, trail);
    }

    void copyFrom(Calls original) {
        latestFirst.addAll(original.latestFirst);
        count = original.count;
        resized = original.resized;
        contents = original.contents;
    }

    /** How many calls have begun. */
    long count() {
        return count;
    }

    void enter(Request request) {
        count++;
        for (int i = 0; i < request.arguments().size(); i++) {
            if (registers.unwritten(Registers.A0 + i) != 0) {
                registers.reportAlways("an argument of " + request.name(), registers.tag(Registers.A0 + i));
                registers.markWritten(Registers.A0 + i);
            }
        }
        trail.open();
        if (request.pointer() == 0) {
            return;
        }
        Allocation block = scene.heap.live().get(request.pointer());
        if (block == null) {
            refuse(request);
        } else if (request.routine() == Routine.FREE || request.size() == 0) {
            release(block, request.name(), request.callers());
        } else {
            resized = block;
        }
    }

    /** Call it before a range changes. A block that grows in place is never touched, and so is never copied. */
    void preserveResizedWithin(long start, long end) {
        Request request = scene.heap.pending();
        if (request != null && resized != null && start < scene.endOf(resized) && resized.address() < end) {
            preserve(request);
        }
    }

    private void preserve(Request request) {
        if (resized != null && contents == null && isInUserSpace(resized)) {
            long size = scene.sizeOf(resized);
            contents =
                    new Contents(scene, resized.address(), request.size() < 0 ? size : Math.min(size, request.size()));
        }
    }

    void leave(HeapCall call) {
        Request request = call.request();
        trail.close();
        registers.markWritten(Registers.A0);
        promises.checkRegisters(request);
        if (call.result() != 0) {
            Allocation block = new Allocation(
                    call.result(),
                    request.size(),
                    request.name(),
                    request.callers(),
                    scene.process.current().id());
            if (resized != null && contents == null && resized.address() == block.address()) {
                resizeInPlace(request, resized, block);
            } else {
                grant(request, block);
            }
        } else if (resized != null && contents != null) {
            promises.checkKept(request, contents, resized.address());
        }
        if (request.routine() == Routine.POSIX_MEMALIGN && (int) scene.hart.register(Registers.A0) == 0) {
            long where = request.arguments().get(0);
            if (Layout.holds(where, Long.BYTES)) {
                shadow.markWritten(where, where + Long.BYTES); // the allocator's store, but the program's pointer
            }
        }
        resized = null;
        contents = null;
    }

    private void grant(Request request, Allocation block) {
        if (resized != null) {
            preserve(request);
            release(resized, request.name(), request.callers());
        }
        if (!promises.checkPlace(request, block, block.address())) {
            return;
        }
        territory.adoptPoolAround(block.address());
        boolean zeroed = request.routine() == Routine.CALLOC;
        shadow.fill(block.address(), block.address() + block.requested(), Zone.BLOCK, !zeroed, new Tag.Held(block));
        if (zeroed) {
            promises.checkZeroed(request, block);
        }
        if (contents != null) {
            promises.checkKept(request, contents, block.address());
            shadow.carry(contents.shadow, block.address(), contents.size);
        }
    }

    private void resizeInPlace(Request request, Allocation old, Allocation block) {
        long oldEnd = scene.endOf(old);
        long end = block.address() + block.requested();
        scene.usableSizes.remove(old.address());
        if (isInUserSpace(old) && promises.checkPlace(request, block, oldEnd)) {
            shadow.fill(oldEnd, end, Zone.BLOCK, true, new Tag.Held(block));
            shadow.rezone(end, oldEnd, Zone.ALLOCATOR);
        }
    }

    void release(Allocation block, String routine, List<Long> callers) {
        Tag.Freed freed = new Tag.Freed(block, routine, callers);
        if (isInUserSpace(block)) {
            shadow.fill(block.address(), scene.endOf(block), Zone.ALLOCATOR, false, freed);
        }
        scene.usableSizes.remove(block.address());
        if (latestFirst.size() == RELEASES_KEPT) {
            latestFirst.removeLast();
        }
        latestFirst.addFirst(freed);
    }

    /** {@code malloc_usable_size} has told the program that it may use this much of the block. */
    void extend(long address, long usable) {
        Allocation block = scene.heap.live().get(address);
        if (block == null || usable <= scene.sizeOf(block) || !Layout.holds(address, usable) || !isInUserSpace(block)) {
            return;
        }
        long taken = shadow.firstIn(scene.endOf(block), address + usable, Zone.BLOCK | Zone.NO_MANS_LAND);
        long end = taken == ShadowMemory.NONE ? address + usable : taken;
        shadow.fill(scene.endOf(block), end, Zone.BLOCK, true, new Tag.Held(block));
        scene.usableSizes.put(address, end - address);
    }

    private boolean isInUserSpace(Allocation block) {
        return Layout.holds(block.address(), scene.sizeOf(block));
    }

    private void refuse(Request request) {
        long pointer = request.pointer();
        Tag.Freed freed = releaseOf(pointer);
        scene.heapDamaged = true;
        Kind kind = freed == null ? Kind.INVALID_FREE : Kind.DOUBLE_FREE;
        scene.findings.add(kind, scene.authors.usersSite(request.callers()), 1, () -> {
            List<String> reasons = new ArrayList<>();
            if (freed == null) {
                reasons.addAll(whatIs(pointer));
                reasons.add(request.name() + " takes only NULL or the very address that the allocator gave.");
            } else {
                reasons.add("That is " + Scene.describe(freed.block()) + " that has been freed already.");
                reasons.add(scene.birthOf(freed.block()));
                reasons.add(scene.deathOf(freed));
            }
            List<Long> backtrace = scene.process.backtrace(Integer.MAX_VALUE);
            return new Findings.Account(backtrace.subList(1, backtrace.size()), request.text(), reasons);
        });
    }

    private Tag.@Nullable Freed releaseOf(long pointer) {
        if (shadow.tag(pointer) instanceof Tag.Freed freed && freed.block().address() == pointer) {
            return freed;
        }
        for (Tag.Freed freed : latestFirst) {
            if (freed.block().address() == pointer) {
                return freed;
            }
        }
        return null;
    }

    private List<String> whatIs(long pointer) {
        Region region = scene.process.space().regions().find(pointer);
        if (Layout.holds(pointer, 1) && shadow.zone(pointer) != Zone.PROGRAM) {
            Nearest nearest = Nearest.to(scene, pointer, 1, pointer);
            if (nearest != null) {
                return nearest.reasons(scene, pointer);
            }
        }
        Symbol symbol = scene.process.image().symbols().containing(pointer);
        String name = symbol == null ? "" : ", in " + Printable.of(symbol.name());
        String home = region == null ? "not mapped" : "in no block: it is in the " + region.name() + name;
        return List.of(Numbers.hex(pointer) + " is " + home + ".");
    }
}

package weir.kernel.vm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weir.mmu.Pte;

/**
 * The pages behind anonymous {@code MAP_SHARED} mappings. A page belongs to the mapping's object, not to a process, so
 * that parent and child find the same frame even for one that neither had touched before the fork.
 */
public final class SharedMemory {
    /** The object counts as one user of each of its pages, until the last region that maps any of it goes. */
    private static final class Contents {
        final Map<Long, Pte> pagesByOffset = new HashMap<>();
        int regions;
    }

    private record Home(long id, long offset) {}

    private final Map<Long, Contents> objects = new HashMap<>();

    /** By {@link Pte#location}. */
    private final Map<Long, Home> homes = new HashMap<>();

    private long created;

    SharedMemory() {}

    SharedMemory copy() {
        SharedMemory copy = new SharedMemory();
        copy.created = created;
        copy.homes.putAll(homes);
        for (Map.Entry<Long, Contents> object : objects.entrySet()) {
            Contents contents = copy.contents(object.getKey());
            contents.pagesByOffset.putAll(object.getValue().pagesByOffset);
            contents.regions = object.getValue().regions;
        }
        return copy;
    }

    public Backing.Shared create() {
        return new Backing.Shared(++created);
    }

    /** Those of all objects, whether or not any page table has them. */
    public List<Pte> pages() {
        List<Pte> pages = new ArrayList<>();
        for (Contents contents : objects.values()) {
            pages.addAll(contents.pagesByOffset.values());
        }
        return pages;
    }

    /** What some process has already made of this page of the region; empty if none has, or it is not shared memory. */
    Pte find(Region region, long address) {
        return region.backing() instanceof Backing.Shared shared
                ? contents(shared.id()).pagesByOffset.getOrDefault(region.offsetOfPage(address), Pte.EMPTY)
                : Pte.EMPTY;
    }

    void remember(Backing.Shared shared, long offset, Pte page) {
        settle(new Home(shared.id(), offset), page);
    }

    /** As {@link ReverseMap#relocate}. The page need not be shared memory. */
    void relocate(Pte from, Pte to) {
        Home home = homes.remove(from.location());
        if (home != null && to.isEmpty()) {
            contents(home.id()).pagesByOffset.remove(home.offset());
        } else if (home != null) {
            settle(home, to);
        }
    }

    private void settle(Home home, Pte page) {
        contents(home.id()).pagesByOffset.put(home.offset(), page);
        homes.put(page.location(), home);
    }

    void retain(Backing.Shared shared) {
        contents(shared.id()).regions++;
    }

    void release(Backing.Shared shared, UserPages pages) {
        Contents contents = contents(shared.id());
        if (--contents.regions == 0) {
            for (Pte page : contents.pagesByOffset.values()) {
                homes.remove(page.location());
                pages.release(page);
            }
            objects.remove(shared.id());
        }
    }

    private Contents contents(long id) {
        return objects.computeIfAbsent(id, unused -> new Contents());
    }
}

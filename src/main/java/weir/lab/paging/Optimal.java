package weir.lab.paging;

import static weir.lab.paging.Occupancy.ABSENT;

import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import weir.lab.paging.References.Kind;

/** Belady's rule: evict the page whose next use is furthest off. No policy takes fewer faults, and no kernel can run it. */
final class Optimal {
    private static final int NEVER = Integer.MAX_VALUE;

    /** Of pages that are never used again, the one in the lowest place goes first. */
    private record Candidate(int nextUse, int place) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return nextUse != other.nextUse ? Integer.compare(other.nextUse, nextUse) : place - other.place;
        }
    }

    private final References references;
    private final int[] nextUses;
    private final Occupancy occupancy;
    private final BitSet taken = new BitSet();
    private final int[] nextUseByPlace;

    /** Hits far outnumber faults, so this order is brought up to date only when a victim is needed. */
    private final NavigableSet<Candidate> furthestFirst = new TreeSet<>();

    private final int[] filedUnder;
    private final BitSet outOfDate = new BitSet();

    Optimal(References references, int[] nextUses, int frames) {
        this.references = references;
        this.nextUses = nextUses;
        this.occupancy = new Occupancy(references, frames);
        this.nextUseByPlace = new int[occupancy.places()];
        this.filedUnder = new int[occupancy.places()];
    }

    /** For each step, the next one that uses the same page. */
    static int[] nextUses(References references) {
        int[] nextUses = new int[references.size()];
        int[] byPage = new int[references.pages()];
        Arrays.fill(byPage, NEVER);
        for (int step = references.size() - 1; step >= 0; step--) {
            nextUses[step] = byPage[references.page(step)];
            if (references.kind(step) != Kind.LEAVE) {
                byPage[references.page(step)] = step;
            }
        }
        return nextUses;
    }

    /** As {@link Simulation#run}. */
    long run(IntConsumer onUse) {
        long faults = 0;
        for (int step = 0; step < references.size(); step++) {
            int page = references.page(step);
            int place = occupancy.placeOf(page);
            if (references.kind(step) == Kind.LEAVE) {
                if (place != ABSENT) {
                    taken.clear(place);
                }
                continue;
            }
            if (place == ABSENT) {
                faults += references.kind(step).counts() ? 1 : 0;
                place = placeFor(step);
                occupancy.put(page, place);
            }
            nextUseByPlace[place] = nextUses[step];
            outOfDate.set(place);
            onUse.accept(place);
        }
        return faults;
    }

    private int placeFor(int step) {
        int place = taken.nextClearBit(0);
        if (place == occupancy.places()) {
            place = victim(step);
            occupancy.empty(place);
        }
        taken.set(place);
        return place;
    }

    private int victim(int step) {
        for (int place = outOfDate.nextSetBit(0); place >= 0; place = outOfDate.nextSetBit(place + 1)) {
            furthestFirst.remove(new Candidate(filedUnder[place], place));
            filedUnder[place] = nextUseByPlace[place];
            furthestFirst.add(new Candidate(filedUnder[place], place));
        }
        outOfDate.clear();
        for (Candidate candidate : furthestFirst) {
            if (!isNeededAgain(candidate.place(), step)) {
                return candidate.place();
            }
        }
        throw new IllegalArgumentException("an instruction needs more pages than there are frames");
    }

    /** The group will start again, so its earlier pages are the very next to be used. */
    private boolean isNeededAgain(int place, int step) {
        for (int earlier = references.groupStart(step); earlier < step; earlier++) {
            if (occupancy.placeOf(references.page(earlier)) == place) {
                return true;
            }
        }
        return false;
    }
}

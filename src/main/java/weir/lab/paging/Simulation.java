package weir.lab.paging;

import static weir.lab.paging.Occupancy.ABSENT;

import java.util.function.IntConsumer;
import weir.kernel.replacement.Replacement;
import weir.lab.paging.References.Kind;

/** Does with a reference string what the kernel and the MMU do with a program, under one of the kernel's policies. */
final class Simulation {
    private final References references;
    private final Replacement replacement;
    private final Occupancy occupancy;
    private final boolean[] accessed;

    Simulation(References references, Replacement replacement) {
        this.references = references;
        this.replacement = replacement;
        this.occupancy = new Occupancy(references, replacement.places());
        this.accessed = new boolean[occupancy.places()];
    }

    /** Counts the faults, and tells of the place of each use that goes through. */
    long run(IntConsumer onUse) {
        long faults = 0;
        for (int step = 0; step < references.size(); ) {
            Kind kind = references.kind(step);
            int page = references.page(step);
            int place = occupancy.placeOf(page);
            if (kind == Kind.LEAVE) {
                vacate(place);
                step++;
            } else if (place == ABSENT) {
                bringIn(page);
                faults += kind.counts() ? 1 : 0;
                step = kind == Kind.POPULATE ? step + 1 : references.groupStart(step);
            } else {
                accessed[place] = true;
                replacement.use(place);
                onUse.accept(place);
                step++;
            }
        }
        return faults;
    }

    /** The A bit starts clear. It is set when the access is tried again, if that gets so far. */
    private void bringIn(int page) {
        if (replacement.isFull()) {
            vacate(replacement.victim(this::testAndClear));
        }
        int place = replacement.admit();
        occupancy.put(page, place);
        accessed[place] = false;
    }

    private void vacate(int place) {
        if (place != ABSENT) {
            replacement.vacate(place);
            occupancy.empty(place);
        }
    }

    private boolean testAndClear(int place) {
        boolean was = accessed[place];
        accessed[place] = false;
        return was;
    }
}

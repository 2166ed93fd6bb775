package weir.asm;

/** A point in a section, which keeps its meaning while the code before it grows. */
record Position(Fragment fragment, long inFragment) {
    SectionDraft section() {
        return fragment.section;
    }

    /** From the start of the section, as it was last laid out. */
    long offset() {
        return fragment.offset + inFragment;
    }

    Position plus(long bytes) {
        return new Position(fragment, inFragment + bytes);
    }

    /** Whether nothing of unknown size lies between the two. */
    boolean isRigidWith(Position other) {
        return fragment.run == other.fragment.run;
    }

    boolean isAt(Position other) {
        return fragment == other.fragment && inFragment == other.inFragment;
    }
}

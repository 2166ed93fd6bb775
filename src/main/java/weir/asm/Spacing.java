package weir.asm;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import weir.asm.object.InputSection;
import weir.asm.object.Slot;
import weir.asm.syntax.Argument;
import weir.text.Numbers;

/** The directives that skip ahead: by a count, to an offset, or to a multiple. */
final class Spacing {
    private static final int MOST_ALIGNMENT_BITS = 28;
    private static final byte[] NO_OPS = {};

    private final Unit unit;

    Spacing(Unit unit) {
        this.unit = unit;
    }

    void run(Directive directive) {
        switch (directive) {
            case SPACE -> {
                Argument[] arguments = unit.optionalArguments(2, "SIZE[, BYTE]");
                repeat(requireNonNull(arguments[0]), pattern(arguments[1], 1));
            }
            case FILL -> fill();
            case ORG -> {
                Argument[] arguments = unit.optionalArguments(2, "OFFSET[, BYTE]");
                moveTo(requireNonNull(arguments[0]), arguments[1]);
            }
            case ALIGN -> align(true, 1);
            case P2ALIGNW -> align(true, 2);
            case P2ALIGNL -> align(true, 4);
            case BALIGNW -> align(false, 2);
            case BALIGNL -> align(false, 4);
            default -> align(false, 1);
        }
    }

    /** As in GNU as, only the low four bytes come from the value. */
    private byte[] pattern(@Nullable Argument value, int size) {
        byte[] pattern = new byte[size];
        Slot.store(pattern, 0, Math.min(size, Integer.BYTES), unit.constant(value, 0));
        unit.sections.expectZeros(pattern);
        return pattern;
    }

    private void fill() {
        Argument[] arguments = unit.optionalArguments(3, "COUNT[, SIZE[, VALUE]]");
        long size = arguments[1] == null ? 1 : unit.count(arguments[1]);
        repeat(requireNonNull(arguments[0]), pattern(arguments[2], (int) Math.min(size, Long.BYTES)));
    }

    private void repeat(Argument count, byte[] pattern) {
        Formula formula = unit.formula(count);
        Long copies = unit.evaluator.attemptConstant(formula);
        if (copies == null && !unit.sections.section().isStruct()) {
            unit.sections.putUnsized(new Tail.Space(formula, pattern, unit.place()));
        } else {
            long bounded = Math.min(Unit.checkCount(count, unit.constant(formula)), InputSection.SPAN_LIMIT + 1);
            unit.sections.put(new Tail.Fixed(pattern, 0, unit.place()), bounded * pattern.length);
        }
    }

    /** Carries out {@code .org}, or an assignment to the dot. */
    void moveTo(Argument target, @Nullable Argument fill) {
        Formula formula = unit.formula(target);
        Tail origin = new Tail.Origin(formula, pattern(fill, 1), unit.place());
        Position here = unit.sections.here();
        Value value = unit.evaluator.attempt(formula);
        Position to = value == null ? null : value.position();
        boolean known = to == null ? here.fragment().hasFinalOffset() : to.isRigidWith(here);
        long gap = value != null && known ? Tail.Origin.gap(here, value) : -1;
        if (gap >= 0) {
            unit.sections.put(origin, gap);
        } else if (here.section().isStruct()) {
            throw target.problem("the target must be a later offset", "Start another .struct instead.");
        } else {
            unit.sections.putUnsized(origin);
        }
    }

    private void align(boolean isPower, int patternSize) {
        Argument[] arguments = unit.optionalArguments(3, (isPower ? "POWER" : "BYTES") + "[, FILL[, MOST]]");
        Argument amount = requireNonNull(arguments[0]);
        long alignment = isPower ? powerOfTwo(amount) : alignment(amount);
        boolean code = arguments[1] == null && unit.sections.section().isExecutable();
        long most = unit.constant(arguments[2], 0);
        align(alignment, code ? NO_OPS : pattern(arguments[1], patternSize), most > 0 ? most : alignment);
    }

    private long powerOfTwo(Argument exponent) {
        long bits = unit.count(exponent);
        if (bits > MOST_ALIGNMENT_BITS) {
            throw exponent.problem(
                    "this aligns to 2 to the power of " + bits + ", and the limit is " + MOST_ALIGNMENT_BITS,
                    "To give the alignment in bytes, use .balign.");
        }
        return 1L << bits;
    }

    /** An alignment in bytes, where 0 means none. */
    long alignment(Argument amount) {
        long bytes = Math.max(1, unit.count(amount));
        if (Long.bitCount(bytes) != 1 || bytes > 1L << MOST_ALIGNMENT_BITS) {
            throw amount.problem(
                    "an alignment is a power of two up to the limit of " + Numbers.size(1L << MOST_ALIGNMENT_BITS)
                            + ", and this is " + bytes,
                    "Use 4 for .word and 8 for .dword.");
        }
        return bytes;
    }

    void align(long alignment, byte[] pattern, long most) {
        Position here = unit.sections.here();
        here.section().alignment = Math.max(here.section().alignment, alignment);
        Tail padding = new Tail.Align(alignment, pattern, most, unit.place());
        if (!here.fragment().hasFinalOffset()) {
            unit.sections.putUnsized(padding);
            return;
        }
        long size = padding.size(here, 0, unit.evaluator);
        if (size > 0) {
            unit.sections.put(padding, size);
        }
    }

    /** Pads each section of code to its own alignment, as GNU as does. */
    void finishCode() {
        for (SectionDraft section : unit.sections.loaded()) {
            if (section.isExecutable()) {
                unit.sections.switchTo(section.subsection(section.subsections.lastKey()));
                unit.sections.putUnsized(new Tail.Align(section.alignment, NO_OPS, section.alignment, unit.place()));
            }
        }
    }
}

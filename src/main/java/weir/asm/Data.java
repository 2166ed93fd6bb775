package weir.asm;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import weir.asm.object.Leb128;
import weir.asm.object.Slot;
import weir.asm.syntax.Argument;
import weir.asm.syntax.ArgumentReader;
import weir.asm.syntax.ArgumentReader.Piece;
import weir.asm.syntax.Characters;
import weir.asm.syntax.Expression;
import weir.asm.syntax.Literals;
import weir.asm.syntax.Problem;
import weir.asm.syntax.Statement;
import weir.text.Numbers;

/** The directives that spell out bytes: numbers, strings and files. */
final class Data {
    private final Unit unit;

    Data(Unit unit) {
        this.unit = unit;
    }

    void run(Directive directive, Statement statement) {
        if (directive == Directive.INCBIN) {
            includeBinary(statement);
            return;
        }
        for (Piece piece : ArgumentReader.pieces(statement)) {
            switch (directive) {
                case BYTE -> integer(piece, Slot.BYTE);
                case HALF -> integer(piece, Slot.HALF);
                case WORD -> integer(piece, Slot.WORD);
                case DWORD -> integer(piece, Slot.DOUBLE_WORD);
                case OCTA -> octa(piece);
                case ULEB128, SLEB128 -> leb128(piece, directive == Directive.SLEB128);
                case FLOAT, DOUBLE -> real(piece, directive == Directive.DOUBLE);
                case BASE64 -> base64(unit.reader.parse(piece));
                case STRING16 -> string(piece, 2, true);
                case STRING32 -> string(piece, 4, true);
                case STRING64 -> string(piece, 8, true);
                default -> string(piece, 1, directive == Directive.STRING);
            }
        }
    }

    private void integer(Piece piece, Slot slot) {
        Argument argument = unit.reader.parse(piece);
        if (slot == Slot.BYTE && argument.value() instanceof Expression.Text) {
            throw argument.problem(".byte takes numbers, not strings", "Use .ascii, or .string to add a zero.");
        }
        Formula formula = unit.formula(argument);
        Long value = unit.evaluator.attemptConstant(formula);
        if (value == null) {
            unit.fixups.add(new Fixup.Reference(unit.sections.here(), slot, Fixup.Base.ZERO, formula));
        } else if (!slot.fits(value)) {
            unit.warn(truncated(argument, slot, value));
        }
        unit.sections.put(value == null ? 0 : value, slot.bytes());
    }

    static Problem truncated(Argument argument, Slot slot, long value) {
        return argument.problem(
                "the value " + slot.misfit(value), "Only its low bits are kept. Use a wider directive.");
    }

    private void octa(Piece piece) {
        String text = piece.text();
        boolean literal =
                !text.isEmpty() && Characters.isDigit(text.charAt(0)) && Characters.endOfName(text, 0) == text.length();
        BigInteger value =
                literal ? Literals.wideNumber(text) : BigInteger.valueOf(unit.constant(unit.reader.parse(piece)));
        unit.sections.put(value.longValue(), Long.BYTES);
        unit.sections.put(value.shiftRight(Long.SIZE).longValue(), Long.BYTES);
    }

    private void leb128(Piece piece, boolean signed) {
        Formula formula = unit.formula(unit.reader.parse(piece));
        Long value = unit.evaluator.attemptConstant(formula);
        if (value != null) {
            unit.sections.put(Leb128.encode(value, signed, 1));
        } else if (unit.sections.section().holdsBytes()) {
            unit.sections.putUnsized(new Tail.Leb(formula, signed, unit.place()));
        } else {
            throw unit.sections.holdsOnlyZeros();
        }
    }

    private void real(Piece piece, boolean wide) {
        String text = piece.text().replace(" ", "").toLowerCase(Locale.ROOT).replaceFirst("^0[fdr]", "");
        if (text.equals("nan")) {
            // GNU's NaN has every bit of the fraction set.
            unit.sections.put(wide ? Long.MAX_VALUE : Integer.MAX_VALUE, wide ? Long.BYTES : Integer.BYTES);
            return;
        }
        if (!text.matches("[-+]?(inf(inity)?|(\\d++\\.?\\d*+|\\.\\d++)(e[-+]?\\d++)?)")) {
            throw new Problem(piece.at(), "this is not a floating-point number", "Write one like 1.5 or -2e10.");
        }
        text = text.replaceFirst("inf.*", "Infinity");
        if (wide) {
            unit.sections.put(Double.doubleToLongBits(Double.parseDouble(text)), Long.BYTES);
        } else {
            unit.sections.put(Float.floatToIntBits(Float.parseFloat(text)), Integer.BYTES);
        }
    }

    private void string(Piece piece, int width, boolean terminated) {
        byte[] text = Unit.bytes(unit.reader.parse(piece));
        if (width == 1) {
            unit.sections.put(terminated ? Arrays.copyOf(text, text.length + 1) : text);
            return;
        }
        for (byte b : text) {
            unit.sections.put(b & 0xff, width);
        }
        unit.sections.put(0, width);
    }

    private void base64(Argument text) {
        try {
            unit.sections.put(Base64.getDecoder().decode(Unit.bytes(text)));
        } catch (IllegalArgumentException e) {
            throw text.problem("this is not Base64", "It has letters, digits, + and /, and may end with = signs.");
        }
    }

    private void includeBinary(Statement statement) {
        Argument[] arguments = unit.optionalArguments(3, "\"FILE\"[, SKIP[, COUNT]]");
        byte[] file = unit.files.binary(
                Unit.string(requireNonNull(arguments[0])), statement.line().file());
        long skip = unit.constant(arguments[1], 0);
        long count = unit.constant(arguments[2], file.length - skip);
        if (skip < 0 || count < 0 || count > file.length - skip) {
            throw new Problem(
                    "the part to include lies outside the file, which has " + Numbers.count(file.length, "byte"),
                    "The second operand is the bytes to skip, and the third the bytes to take.");
        }
        if (!unit.sections.section().holdsBytes()) {
            throw unit.sections.holdsOnlyZeros();
        }
        unit.sections.put(new Tail.Fixed(file, (int) skip, unit.place()), count);
    }
}

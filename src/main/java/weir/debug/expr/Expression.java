package weir.debug.expr;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weir.image.Symbol;
import weir.text.Printable;
import weir.text.UserError;

/** An expression that has been parsed and had its names looked up, and can be evaluated any number of times. */
public final class Expression {
    private final String text;
    private final Supplier<Value> code;
    private final Store store;
    private final boolean assigns;
    private final @Nullable Symbol symbol;

    Expression(String text, Supplier<Value> code, Store store, boolean assigns, @Nullable Symbol symbol) {
        this.text = text;
        this.code = code;
        this.store = store;
        this.assigns = assigns;
        this.symbol = symbol;
    }

    /** As it was typed, and safe to print. */
    public String text() {
        return Printable.of(text);
    }

    public boolean assigns() {
        return assigns;
    }

    /** Whether it comes to the same without looking at any register or memory. */
    public boolean isConstant() {
        long before = store.machineReads();
        try {
            value();
        } catch (UserError unreadable) {
            return false;
        }
        return store.machineReads() == before;
    }

    /** The symbol, if the expression is nothing but one. */
    public @Nullable Symbol symbol() {
        return symbol;
    }

    /** Evaluates it, short of reading the place that it names. */
    public Value place() {
        return code.get();
    }

    public Value.Known value() {
        return store.fetch(code.get());
    }

    public long number() {
        return store.scalar(code.get()).bits();
    }

    /**
     * The address that is meant where one is wanted. Symbols have no types, so a variable that is named alone stands
     * for its own address unless it holds a pointer to mapped memory.
     */
    public long address() {
        if (symbol == null) {
            return number();
        }
        Value place = code.get();
        Value.Scalar held = store.scalar(place);
        boolean points = held.type().size() == Long.BYTES && store.isMapped(held.bits());
        return place instanceof Value.InMemory variable && !points ? variable.address() : held.bits();
    }
}

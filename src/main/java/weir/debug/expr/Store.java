package weir.debug.expr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import weir.debug.expr.Value.Aggregate;
import weir.debug.expr.Value.InMemory;
import weir.debug.expr.Value.InRegister;
import weir.debug.expr.Value.InVariable;
import weir.debug.expr.Value.Known;
import weir.debug.expr.Value.Scalar;
import weir.isa.Registers;
import weir.kernel.process.GuestProcess;
import weir.memory.LittleEndian;
import weir.text.Spelling;
import weir.text.UserError;

/** Reads and writes the places that values are kept in. */
final class Store {
    /** Of a larger array, only the start is read. */
    private static final int MOST_BYTES = 1 << 16;

    private static final Set<String> POINTER_REGISTERS = Set.of("ra", "sp", "gp", "tp");

    private final Scope scope;
    private final List<Known> history = new ArrayList<>();
    private final Map<String, Known> variables = new TreeMap<>();

    private long machineReads;

    Store(Scope scope) {
        this.scope = scope;
    }

    long machineReads() {
        return machineReads;
    }

    /** Something that only the machine knows. */
    Known read(Function<GuestProcess, Scalar> reading) {
        machineReads++;
        return reading.apply(scope.process());
    }

    Known fetch(Value value) {
        machineReads += value instanceof InMemory || value instanceof InRegister ? 1 : 0;
        if (value instanceof InMemory place) {
            int size = (int) Math.min(place.type().size(), MOST_BYTES);
            byte[] bytes = scope.process().inspector().read(place.address(), size);
            if (bytes.length < size) {
                throw Unreadable.at(place.address() + bytes.length);
            }
            return Value.decode(place.type(), place.address(), bytes);
        }
        if (value instanceof InRegister register) {
            int number = register.number();
            boolean points = number == Scope.PC || POINTER_REGISTERS.contains(Registers.NAMES.get(number));
            return new Scalar(points ? Type.ADDRESS : Type.LONG, scope.register(number));
        }
        return value instanceof InVariable variable ? variable(variable.name()) : (Known) value;
    }

    /** As in C, an array becomes a pointer to its first element. */
    Scalar scalar(Value value) {
        if (value instanceof InMemory place && !Type.isScalar(place.type())) {
            return pointerInto(place.type(), place.address());
        }
        Known known = fetch(value);
        return known instanceof Aggregate whole ? pointerInto(whole.type(), whole.address()) : (Scalar) known;
    }

    private static Scalar pointerInto(Type type, long address) {
        return new Scalar(type instanceof Type.Array array ? new Type.Pointer(array.element()) : Type.ADDRESS, address);
    }

    Known assign(Value place, Value value) {
        if (place instanceof InVariable variable) {
            variables.put(variable.name(), fetch(value));
        } else if (place instanceof InRegister register) {
            scope.setRegister(register.number(), scalar(value).bits());
        } else if (place instanceof InMemory memory && Type.isScalar(memory.type())) {
            byte[] bytes = new byte[(int) memory.type().size()];
            LittleEndian.put(bytes, 0, bytes.length, scalar(value).bits());
            scope.write(memory.address(), bytes);
        } else {
            throw new UserError("the left of = must be a register or one number in memory, as in {long}ADDRESS = 1");
        }
        return fetch(place);
    }

    boolean isMapped(long address) {
        return scope.process().space().regions().find(address) != null;
    }

    Known variable(String name) {
        Known value = variables.get(name);
        if (value == null) {
            throw new UserError(
                    "there is no register or variable $" + name + Spelling.hint(name, Names.dollarNames(this)));
        }
        return value;
    }

    Set<String> variableNames() {
        return variables.keySet();
    }

    int remember(Known value) {
        history.add(value);
        return history.size();
    }

    /** Oldest first. */
    List<Known> history() {
        return history;
    }
}

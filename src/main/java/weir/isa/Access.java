package weir.isa;

import java.util.Locale;

/** The three ways in which a hart touches memory. An atomic update counts as a store. */
public enum Access {
    LOAD,
    STORE,
    FETCH;

    public String noun() {
        return name().toLowerCase(Locale.ROOT);
    }
}

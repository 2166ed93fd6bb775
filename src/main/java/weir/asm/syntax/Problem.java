package weir.asm.syntax;

import weir.text.Printable;

/** What is wrong with the statement in hand. Whoever catches it knows where that statement is. */
public final class Problem extends RuntimeException {
    /** In place of an offset: the problem is with the statement as a whole. */
    public static final int WHOLE = -1;

    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 60;

    private final int at;
    private final String description;
    private final String advice;
    private final boolean fatal;

    /**
     * Points at a character of the statement's text.
     *
     * @param advice what to try, as whole sentences; empty if the description says it all
     */
    public Problem(int at, String description, String advice) {
        this(at, description, advice, false);
    }

    public Problem(String description, String advice) {
        this(WHOLE, description, advice, false);
    }

    private Problem(int at, String description, String advice, boolean fatal) {
        super(description, null, false, false);
        this.at = at;
        this.description = description;
        this.advice = advice;
        this.fatal = fatal;
    }

    /** A problem after which the rest of the file is not worth reading. */
    public static Problem fatal(String description, String advice) {
        return new Problem(WHOLE, description, advice, true);
    }

    /** A piece of the user's text, safe and short enough for a message. */
    public static String shown(String text) {
        return Printable.of(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text);
    }

    /** The same problem, for text that starts this far into the statement. */
    public Problem movedBy(int offset) {
        return new Problem(offset + Math.max(at, 0), description, advice, fatal);
    }

    public int at() {
        return at;
    }

    public String description() {
        return description;
    }

    public String advice() {
        return advice;
    }

    public boolean isFatal() {
        return fatal;
    }
}

package weir.debug.view;

/** What a piece of text is. A front end may show that by colour, but no view depends on it. */
public enum Style {
    PLAIN,
    HEADING,
    ADDRESS,
    NAME,
    POSITION,
    FAINT,
    GOOD,
    BAD,
    /** What the eye should go to: the current line, a new value. */
    MARKED,
    /** This and the rest are the fills of the heap's pictures. */
    HEADER_BYTES,
    PAYLOAD_BYTES,
    PADDING_BYTES,
    FREE_BYTES,
    OTHER_BYTES,
    DAMAGED_BYTES
}

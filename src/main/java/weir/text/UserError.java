package weir.text;

/** Something that the user can put right. The message is complete, and is all that they are shown. */
public final class UserError extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public UserError(String message) {
        super(message);
    }
}

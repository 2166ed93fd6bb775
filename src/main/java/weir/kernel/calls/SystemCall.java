package weir.kernel.calls;

import java.util.List;
import weir.text.Split;

/**
 * One system call.
 *
 * @param signature as in {@code address brk(address end)}; the types say how a trace shows each value
 */
public record SystemCall(int number, String signature, String help, Handler handler) {
    /** Returns the call's result, or throws a {@code Refusal}. */
    public interface Handler {
        long handle(Call call);
    }

    public String name() {
        return signature.substring(signature.indexOf(' ') + 1, signature.indexOf('('));
    }

    String resultType() {
        return signature.substring(0, signature.indexOf(' '));
    }

    /** Each as a type and a name. */
    public List<String> parameters() {
        return Split.on(",", signature.substring(signature.indexOf('(') + 1, signature.length() - 1));
    }
}

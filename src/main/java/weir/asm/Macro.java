package weir.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weir.asm.syntax.Characters;
import weir.asm.syntax.Literals;
import weir.asm.syntax.Problem;
import weir.asm.syntax.Statement;
import weir.asm.syntax.Words;
import weir.text.Numbers;

/** A macro's definition, and the rules by which a call's arguments meet its parameters. */
record Macro(String name, List<Parameter> parameters, List<Statement> body, Place definedAt) {
    record Parameter(String name, String fallback, boolean required, boolean takesRest) {}

    /** Reads a heading such as {@code .macro name first:req, second=2, rest:vararg}. */
    static Macro define(Place place, List<Statement> body) {
        Cursor heading = new Cursor(place.statement().operands());
        String name = heading.name();
        if (name.isEmpty()) {
            throw new Problem("the macro has no name", "Write .macro NAME PARAMETER, PARAMETER.");
        }
        List<Parameter> parameters = new ArrayList<>();
        for (heading.skipSeparator(); !heading.atEnd(); heading.skipSeparator()) {
            String parameter = heading.name();
            String qualifier = heading.skip(':') ? heading.name() : "";
            boolean required = qualifier.equals("req");
            boolean takesRest = qualifier.equals("vararg");
            if (parameter.isEmpty() || !(qualifier.isEmpty() || required || takesRest)) {
                throw new Problem(
                        place.statement().operandsAt(),
                        "a parameter is a name, with perhaps :req, :vararg or =DEFAULT after it",
                        "Write .macro " + Problem.shown(name) + " first, second, and \\first in the body."
                                + " RARS's (%first) is not GNU's.");
            }
            parameters.add(new Parameter(parameter, heading.skip('=') ? heading.argument() : "", required, takesRest));
        }
        Map<String, Parameter> distinct = new HashMap<>();
        for (Parameter parameter : parameters) {
            if (distinct.put(parameter.name(), parameter) != null) {
                throw new Problem("two parameters are named " + Problem.shown(parameter.name()), "Rename one.");
            }
        }
        return new Macro(name, parameters, body, place);
    }

    /** The text of each parameter in this call. An argument that is left empty takes the default. */
    Map<String, String> bind(Statement call) {
        Map<String, String> values = new HashMap<>();
        for (Parameter parameter : parameters) {
            values.put(parameter.name(), "");
        }
        Cursor arguments = new Cursor(call.operands());
        for (int next = 0; !arguments.atEnd(); arguments.skipSeparator()) {
            String keyword = arguments.keyword();
            if (!keyword.isEmpty()) {
                if (values.put(keyword, arguments.argument()) == null) {
                    throw misuse(call, "has no parameter named " + Problem.shown(keyword));
                }
            } else if (next < parameters.size()) {
                Parameter parameter = parameters.get(next++);
                values.put(parameter.name(), parameter.takesRest() ? arguments.rest() : arguments.argument());
            } else {
                throw misuse(call, "takes at most " + Numbers.count(parameters.size(), "argument"));
            }
        }
        for (Parameter parameter : parameters) {
            if (values.replace(parameter.name(), "", parameter.fallback()) && parameter.required()) {
                throw misuse(call, "needs a value for " + Problem.shown(parameter.name()));
            }
        }
        return values;
    }

    private Problem misuse(Statement call, String complaint) {
        return new Problem(
                call.operandsAt(),
                "the macro " + Problem.shown(name) + " " + complaint,
                "It is defined at " + definedAt.statement().line() + " as: "
                        + Problem.shown(definedAt.statement().operands()));
    }

    /** A position in a list of arguments, which commas or spaces separate. */
    static final class Cursor {
        private final String text;
        private int position;

        Cursor(String operands) {
            text = Words.squeezed(operands);
        }

        boolean atEnd() {
            return position == text.length();
        }

        boolean skip(char c) {
            boolean found = !atEnd() && text.charAt(position) == c;
            position += found ? 1 : 0;
            return found;
        }

        void skipSeparator() {
            skip(' ');
            skip(',');
        }

        String name() {
            return upTo(Characters.endOfName(text, position));
        }

        /** Takes the {@code name=} before an argument; empty if there is none. */
        String keyword() {
            int end = Characters.endOfName(text, position);
            if (end == position || !text.startsWith("=", end) || text.startsWith("==", end)) {
                return "";
            }
            String keyword = upTo(end);
            position++;
            return keyword;
        }

        /** Quotes around an argument only hold it together, and are removed. */
        String argument() {
            String argument = upTo(Words.endOfArgument(text, position));
            return Literals.isString(argument) ? argument.substring(1, argument.length() - 1) : argument;
        }

        String rest() {
            return upTo(text.length());
        }

        private String upTo(int end) {
            String taken = text.substring(position, end);
            position = end;
            return taken;
        }
    }
}

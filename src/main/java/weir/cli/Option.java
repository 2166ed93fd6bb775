package weir.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * An option of the command line. They are declared in code because reading picocli's annotations takes longer than
 * running a small program.
 *
 * @param label what its value is called in the help; empty for a flag
 */
record Option(String name, String label, String help) {
    static Option flag(String name, String help) {
        return new Option(name, "", help);
    }

    static void declare(CommandSpec spec, Option... options) {
        for (Option option : options) {
            OptionSpec.Builder builder = OptionSpec.builder(option.name).description(option.help);
            if (!option.label.isEmpty()) {
                builder.paramLabel(option.label).arity("1").type(List.class).auxiliaryTypes(String.class);
            }
            spec.addOption(builder.build());
        }
    }

    /** Declares the words that are not options; the arity is picocli's, such as {@code 1..*}. */
    static void declareParameters(CommandSpec spec, String label, String arity, String help) {
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel(label)
                .arity(arity)
                .required(arity.startsWith("1"))
                .description(help)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .build());
    }
}

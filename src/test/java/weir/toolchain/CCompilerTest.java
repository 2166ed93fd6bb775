package weir.toolchain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import weir.testing.Tool;

/** Which compiler is chosen, among scripts that stand in for compilers and fail with their own names. */
class CCompilerTest {
    @AutoClose
    private final Workshop workshop = new Workshop();

    private final Path program = workshop.write("a.c", "int main(void) { return 0; }\n");

    @Test
    void anyGccComesBeforeClang() {
        install("first/clang", "riscv64");
        install("second/riscv-none-elf-gcc", "riscv32-none-elf");

        assertThat(workshop.errors(program)).isEqualTo("I am second/riscv-none-elf-gcc");
    }

    @Test
    void aClangWithoutTheTargetIsPassedOver() {
        install("first/clang", "arm64 x86-64");
        assertThat(workshop.errors(program)).contains("there is none on PATH");

        install("second/clang-17", "arm64 riscv64");
        assertThat(workshop.errors(program)).isEqualTo("I am second/clang-17");
    }

    @Test
    void theEnvironmentOverridesTheSearch() {
        install("first/riscv64-linux-gnu-gcc", "riscv64-linux-gnu");
        install("second/cross", "riscv64-linux-gnu");
        install("second/native", "x86_64-linux-gnu");

        workshop.environment.put("WEIR_CC", "cross");
        assertThat(workshop.errors(program)).isEqualTo("I am second/cross");
        workshop.environment.put("WEIR_CC", "native");
        assertThat(workshop.errors(program)).startsWith("WEIR_CC is 'native', which does not compile for RISC-V");
        workshop.environment.put("WEIR_CC", "absent");
        assertThat(workshop.errors(program)).startsWith("WEIR_CC is 'absent', but there is no such program");
    }

    @Test
    void theTemporaryFolderGoesEvenWhenTheBuildFails() throws IOException {
        install("first/riscv64-elf-gcc", "riscv64-elf");
        workshop.errors(program);

        Path output = Path.of(Files.readString(workshop.folder.resolve("first/riscv64-elf-gcc.last"))
                .strip());
        assertThat(output).hasFileName("weir-output.s");
        assertThat(output.getParent()).doesNotExist();
    }

    @Test
    void flagsThatStopTheCompilerShortAreBlamed() {
        workshop.using(Tool.CLANG).options = BuildOptions.DEFAULT.withCflags(List.of("-fsyntax-only"));

        assertThat(workshop.errors(program)).contains("wrote no assembly", "--cflags");
    }

    private void install(String name, String targets) {
        Path script = workshop.write(name, """
                #!%s
                case $1 in --print-targets | -dumpmachine | --version) echo %s; exit ;; esac
                echo "${@: -1}" > "$0.last"
                echo I am %s
                exit 1
                """.formatted(Tool.BASH.require(), targets, name));
        script.toFile().setExecutable(true);
        workshop.environment.put(
                "PATH", workshop.folder.resolve("first") + File.pathSeparator + workshop.folder.resolve("second"));
    }
}

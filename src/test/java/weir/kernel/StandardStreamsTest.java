package weir.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static weir.kernel.abi.Errno.EFAULT;
import static weir.kernel.abi.Errno.ENOTTY;
import static weir.kernel.abi.Errno.ESPIPE;
import static weir.testing.Puppet.AREA;
import static weir.testing.Puppet.failure;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.kernel.host.JavaStreams;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Puppet;

class StandardStreamsTest {
    private static final Program CAT = Guest.assembly("""
            .globl _start
            _start: li a0, 0
                    la a1, buffer
                    li a2, 1000
                    li a7, 63
                    ecall
                    blez a0, 1f
                    mv a2, a0
                    li a0, 1
                    li a7, 64
                    ecall
                    j _start
            1:      li a7, 93
                    ecall
            .bss
            buffer: .zero 1000
            """);

    private static final String TEXT = "a line of input\n".repeat(200) + "no newline";

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 16, 999})
    void inputThatComesInPiecesCostsTheSame(int piece) {
        InputStream trickle = new ByteArrayInputStream(TEXT.getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(length, piece));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
        Guest whole = Guest.run(Guest.machine(CAT).input(new ByteArrayInputStream(TEXT.getBytes(UTF_8))));
        Guest inPieces = Guest.run(Guest.machine(CAT).input(trickle));
        assertThat(inPieces.out()).isEqualTo(TEXT);
        assertThat(inPieces.machine().counters().systemCalls()).containsEntry("read", 5L);
        assertThat(inPieces.machine().counters())
                .usingRecursiveComparison()
                .isEqualTo(whole.machine().counters());
    }

    @Test
    void aWriterThatWaitsForAnAnswerGetsOne() throws IOException {
        try (PipedOutputStream writer = new PipedOutputStream()) {
            Puppet guest = new Puppet(Puppet.machine().input(new PipedInputStream(writer)));
            writer.write("question\n".getBytes(UTF_8));
            assertThat(guest.call("read", 0, "", 100)).isEqualTo(9);
        }
    }

    @Test
    void aBadBufferLosesNoInput() {
        Puppet guest = new Puppet(Puppet.machine().input(new ByteArrayInputStream(new byte[5])));
        assertThat(guest.call("read", 0, AREA, 100)).isEqualTo(failure(EFAULT));
        assertThat(guest.call("read", 0, "", 100)).isEqualTo(5);
    }

    @Test
    void outputThatNobodyReadsRaisesSigpipe() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        Puppet guest = new Puppet(Puppet.machine().output(closed));
        guest.call("write", 1, "x", 1);
        assertThat(guest.status()).isEqualTo(141);
    }

    @Test
    void aStreamIsATerminalOrAPipe() {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Puppet guest = new Puppet(
                Puppet.machine().streams(new JavaStreams(InputStream.nullInputStream(), nowhere, nowhere, Set.of(1))));
        assertThat(guest.call("ioctl", 1, 0x5401, "")).isZero();
        assertThat(guest.call("ioctl", 0, 0x5401, "")).isEqualTo(failure(ENOTTY));
        assertThat(guest.call("lseek", 0, 0, 0)).isEqualTo(failure(ESPIPE));
    }
}

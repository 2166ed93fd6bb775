package weir.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static weir.kernel.abi.Errno.EMFILE;
import static weir.kernel.abi.Errno.ENFILE;
import static weir.kernel.abi.Errno.ENOMEM;
import static weir.kernel.abi.Errno.EPERM;
import static weir.testing.Puppet.ANONYMOUS;
import static weir.testing.Puppet.AREA;
import static weir.testing.Puppet.CWD;
import static weir.testing.Puppet.FIXED;
import static weir.testing.Puppet.MAY_MOVE;
import static weir.testing.Puppet.NORESERVE;
import static weir.testing.Puppet.PAGE;
import static weir.testing.Puppet.READ;
import static weir.testing.Puppet.RW;
import static weir.testing.Puppet.failure;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weir.machine.MachineBuilder;
import weir.machine.Program;
import weir.testing.Guest;
import weir.testing.Puppet;

/** At a limit the guest gets an error or a signal, as on Linux, and the host is none the worse. */
class LimitsTest {
    private static final long MIB = 1 << 20;
    private static final long TOP = 1L << 38;

    /** Touches all that malloc gives, then runs code and reads constants that have had no frame so far. */
    private static final String GLUTTON = """
            #include <stdio.h>
            #include <stdlib.h>
            static const char table[200000] = {1};
            int main(void) {
                long total = 0, sum = 0;
                for (long size = 1 << 24; size >= 4096; size /= 2)
                    for (volatile char *block; (block = malloc(size)); total += size)
                        for (long i = 0; i < size; i += 4096)
                            block[i] = 1;
                for (long i = 0; i < sizeof table; i += 4096)
                    sum += ((volatile const char *)table)[i];
                printf("%ld", total);
                return sum - 1;
            }
            """;

    @Test
    void mallocGivesNullAndTheProgramLivesOn() {
        Program program = Guest.c(GLUTTON, "-O1");
        for (long memory : new long[] {MIB, 8 * MIB}) {
            assertThat(allocated(Guest.machine(program).memory(memory))).isBetween(memory - 700_000, memory);
        }
        assertThat(allocated(Guest.machine(program).heapLimit(MIB))).isBetween(MIB - 100_000, MIB);
    }

    private static long allocated(MachineBuilder machine) {
        Guest guest = Guest.run(machine);
        assertThat(guest.status()).as("%s", guest.outcome()).isZero();
        return Long.parseLong(guest.out());
    }

    @Test
    void aMachineOfOneGibibyteCanPromiseNearlyAllOfIt() {
        assumeTrue(Runtime.getRuntime().maxMemory() >= 1400 * MIB, "needs a larger Java heap");
        Puppet guest = new Puppet(Puppet.machine().memory(1024 * MIB));
        assertThat(guest.call("mmap", 0, 1024 * MIB, RW, ANONYMOUS)).isEqualTo(failure(ENOMEM));
        long last = guest.call("mmap", 0, 1016 * MIB, RW, ANONYMOUS) + 1016 * MIB - 8;
        guest.store(last, 8, 42);
        assertThat(guest.load(last, 8)).isEqualTo(42);
    }

    @Test
    void memoryIsChargedWhenItBecomesWritable() {
        Puppet guest = new Puppet(Puppet.machine().memory(8 * MIB));
        long pages = 5 * MIB / PAGE;
        guest.map(AREA, pages, RW);
        guest.map(AREA, pages, RW);
        long second = guest.map(2 * AREA, pages, READ);
        long end = guest.call("brk", 0);
        assertThat(guest.call("brk", end + 5 * MIB)).isEqualTo(end);
        assertThat(guest.call("mprotect", second, 5 * MIB, RW)).isEqualTo(failure(ENOMEM));
        assertThat(guest.call("mremap", AREA, 5 * MIB, 10 * MIB, MAY_MOVE)).isEqualTo(failure(ENOMEM));
        guest.call("munmap", AREA, 5 * MIB);
        assertThat(guest.call("mprotect", second, 5 * MIB, RW)).isZero();
    }

    @Test
    void unreservedMemoryEndsInSigkillWhenTheFramesRunOut() {
        Puppet guest = new Puppet(Puppet.machine().memory(MIB));
        long start = guest.call("mmap", 0, 100L << 30, RW, ANONYMOUS | NORESERVE);
        int touched = 0;
        while (guest.status() < 0) {
            guest.store(start + touched++ * PAGE, 1, 1);
        }
        assertThat(guest.status()).isEqualTo(137);
        assertThat(touched).isBetween(240, 256);
    }

    @Test
    void theStackGrowsToItsLimitAndKeepsClearOfMappings() {
        Puppet guest = new Puppet();
        guest.store(TOP - 8 * MIB, 1, 1);
        assertThat(guest.status()).isEqualTo(-1);
        guest.store(TOP - 8 * MIB - 1, 1, 1);
        assertThat(guest.status()).isEqualTo(139);

        guest.map(TOP - 12 * MIB - PAGE, 1, RW);
        guest.store(TOP - 16, 8, 16 * MIB);
        guest.store(TOP - 8, 8, -1);
        assertThat(guest.call("setrlimit", 3, TOP - 16)).isZero();
        guest.store(TOP - 11 * MIB, 1, 1);
        assertThat(guest.status()).isEqualTo(-1);
        guest.store(TOP - 11 * MIB - 1, 1, 1);
        assertThat(guest.status()).isEqualTo(139);
    }

    @Test
    void aHardLimitCannotBeRaised() {
        Puppet guest = new Puppet(Puppet.machine().heapLimit(MIB));
        assertThat(guest.call("getrlimit", 2, TOP - 16)).isZero();
        assertThat(List.of(guest.load(TOP - 16, 8), guest.load(TOP - 8, 8))).containsOnly(MIB);
        guest.store(TOP - 8, 8, MIB + 1);
        assertThat(guest.call("setrlimit", 2, TOP - 16)).isEqualTo(failure(EPERM));
    }

    @Test
    void descriptorsEndAt1023(@TempDir Path folder) {
        try (Puppet guest = new Puppet(Puppet.machine().allowWriting(folder))) {
            for (int expected = 3; expected < 1024; expected++) {
                assertThat(guest.call("openat", CWD, "file", 0102, 0600)).isEqualTo(expected);
            }
            assertThat(guest.call("openat", CWD, "file", 0)).isEqualTo(failure(EMFILE));
        }
    }

    @Test
    void mappingsCannotHoldEndlessHostFilesOpen(@TempDir Path folder) {
        try (Puppet guest = new Puppet(Puppet.machine().allowWriting(folder))) {
            for (int i = 0; i < 2048; i++) {
                guest.call(
                        "mmap", AREA + i * PAGE, PAGE, READ, 2 | FIXED, guest.call("openat", CWD, "file", 0102, 0600));
                assertThat(guest.call("close", 3)).isZero();
            }
            assertThat(guest.call("openat", CWD, "file", 0)).isEqualTo(failure(ENFILE));
            guest.call("munmap", AREA, 2048 * PAGE);
            assertThat(guest.call("openat", CWD, "file", 0)).isEqualTo(3);
        }
    }

    /** Each mapping leaves a hole that is too small for the next, which is the worst case for finding room. */
    @Test
    void mappingsEndAt65530() {
        Guest guest = Guest.run(Guest.assembly("""
                .globl _start
                _start: li a0, 0
                        li a1, 8192
                        li a2, 1
                        li a3, 0x22
                        li a7, 222      # mmap two pages
                        ecall
                        bltz a0, 1f
                        li a1, 4096
                        add a0, a0, a1
                        li a7, 215      # munmap the upper one
                        ecall
                        j _start
                1:      neg a0, a0
                        li a7, 93
                        ecall
                """));
        assertThat(guest.status()).isEqualTo(ENOMEM.number());
        assertThat(guest.machine().kernel().process().space().regions().all()).hasSize(65_530);
    }

    @Test
    void writingPastTheFileSizeLimitRaisesSigxfsz(@TempDir Path folder) {
        try (Puppet guest = new Puppet(Puppet.machine().allowWriting(folder))) {
            guest.store(TOP - 16, 8, 2);
            guest.store(TOP - 8, 8, 2);
            guest.call("setrlimit", 1, TOP - 16);
            long file = guest.call("openat", CWD, "file", 0102, 0600);
            assertThat(guest.call("write", file, "abc", 3)).isEqualTo(2);
            guest.call("write", file, "c", 1);
            assertThat(guest.status()).isEqualTo(128 + 25);
        }
    }
}

package weir.mmu;

import static org.assertj.core.api.Assertions.assertThat;
import static weir.testing.Puppet.AREA;
import static weir.testing.Puppet.PAGE;
import static weir.testing.Puppet.RW;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weir.testing.Puppet;

class BusTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void anAccessTakesOneTransferForEachWordThatItTouches(int width) {
        Puppet guest = new Puppet(Puppet.machine().busWidth(width));
        guest.map(AREA, 2, RW);
        long splits = 0;
        long cycles = 0;
        for (int size = 1; size <= 8; size *= 2) {
            for (long address = AREA + PAGE - 16; address < AREA + PAGE + 16; address++) {
                long words = LongStream.range(address, address + size)
                        .map(each -> each / width)
                        .distinct()
                        .count();
                long value = 0x8877_6655_4433_2211L * address;
                guest.store(address, size, value);
                assertThat(guest.load(address, size)).isEqualTo(value << (64 - 8 * size) >> (64 - 8 * size));
                splits += words > 1 ? 2 : 0;
                cycles += 2 * 2 * (words - 1);
                assertThat(guest.counters().splitAccesses()).isEqualTo(splits);
                assertThat(guest.counters().cyclesByCause()).containsEntry("bus", cycles);
            }
        }
    }
}

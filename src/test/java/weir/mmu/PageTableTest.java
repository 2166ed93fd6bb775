package weir.mmu;

import static org.assertj.core.api.Assertions.assertThat;
import static weir.testing.Puppet.ANONYMOUS;
import static weir.testing.Puppet.AREA;
import static weir.testing.Puppet.FIXED;
import static weir.testing.Puppet.NONE;
import static weir.testing.Puppet.PAGE;
import static weir.testing.Puppet.POPULATE;
import static weir.testing.Puppet.READ;
import static weir.testing.Puppet.RW;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import weir.memory.PhysicalMemory;
import weir.testing.Puppet;

/** The tables are read here as the privileged specification lays them out, without the MMU's own classes. */
class PageTableTest {
    private final Puppet guest = new Puppet();
    private final PhysicalMemory memory = guest.process().hardware().memory();

    @Test
    void aWalkThroughPhysicalMemoryFindsWhatWasStored() {
        long address = 0x2a_5b7c_d128L;
        guest.map(address & -PAGE, 1, RW);
        guest.store(address, 8, 0x0123_4567_89ab_cdefL);
        long physical = (leaf(address) >> 10 << 12) + (address & 0xfff);
        assertThat(memory.readLong(physical)).isEqualTo(0x0123_4567_89ab_cdefL);
    }

    @Test
    void theMmuBelievesAnEntryThatWasChangedInPhysicalMemory() {
        guest.call("mmap", AREA, 2 * PAGE, RW, ANONYMOUS | FIXED | POPULATE);
        guest.store(AREA, 8, 42);
        memory.writeLong(leafSlot(AREA + PAGE), leaf(AREA));
        assertThat(guest.load(AREA + PAGE, 8)).isEqualTo(42);
    }

    /** The flags are D A G U X W R V. */
    @Test
    void aLoadSetsAccessedAndAStoreDirty() {
        guest.call("mmap", AREA, 3 * PAGE, RW, ANONYMOUS | FIXED | POPULATE);
        assertThat(leaf(AREA) & 0x3ff).isEqualTo(0b0001_0111);
        guest.load(AREA, 8);
        assertThat(leaf(AREA) & 0x3ff).isEqualTo(0b0101_0111);
        guest.store(AREA, 8, 0);
        assertThat(leaf(AREA) & 0x3ff).isEqualTo(0b1101_0111);
        guest.call("mprotect", AREA, PAGE, 5);
        assertThat(leaf(AREA) & 0x3ff).isEqualTo(0b1101_1011);
        guest.call("mprotect", AREA, PAGE, NONE);
        assertThat(leaf(AREA) & 1).isZero();

        guest.call("write", 1, AREA + PAGE, 1);
        guest.call("getrandom", AREA + 2 * PAGE, 1);
        assertThat(List.of(leaf(AREA + PAGE) >> 6 & 3, leaf(AREA + 2 * PAGE) >> 6 & 3))
                .containsExactly(0b01L, 0b11L);
    }

    @Test
    void aRefusedStoreAndALookLeaveTheBitsAlone() {
        guest.call("mmap", AREA, PAGE, READ, ANONYMOUS | FIXED | POPULATE);
        guest.store(AREA, 8, 0);
        assertThat(guest.process().inspector().readNumber(AREA, 8)).hasValue(0);
        assertThat(leaf(AREA) & 0x3ff).isEqualTo(0b0001_0011);
    }

    @Test
    void aWalkStopsAtTheFirstInvalidEntry() {
        guest.map(AREA, 1024, RW);
        List<Long> reads = new ArrayList<>();
        for (long page : new long[] {0, 1, 512, 0}) {
            long before = guest.counters().pageTableReads();
            guest.load(AREA + page * PAGE, 1);
            reads.add(guest.counters().pageTableReads() - before);
        }
        assertThat(reads).containsExactly(1L + 3, 3L + 3, 2L + 3, 0L);
    }

    @Test
    void eachFirstTouchIsOneFaultAndOneFrame() {
        long faults = guest.counters().minorFaults();
        int frames = memory.used();
        guest.map(AREA, 2000, RW);
        assertThat(memory.used()).isEqualTo(frames);
        for (long address = AREA; address < AREA + 600 * PAGE; address += PAGE / 2) {
            guest.store(address, 1, 1);
        }
        guest.store(AREA + 700 * PAGE - 1, 2, 1);
        assertThat(guest.counters().minorFaults()).isEqualTo(faults + 602);
        assertThat(memory.used()).isEqualTo(frames + 602 + 3); // one middle table and two at the bottom
    }

    private long leaf(long address) {
        return memory.readLong(leafSlot(address));
    }

    private long leafSlot(long address) {
        long table = guest.process().pageTable().root() << 12;
        for (int shift : new int[] {30, 21}) {
            long entry = memory.readLong(table + (address >> shift & 511) * 8);
            assertThat(entry & 0x3ff).as("a pointer has only V set").isOne();
            table = entry >> 10 << 12;
        }
        return table + (address >> 12 & 511) * 8;
    }
}

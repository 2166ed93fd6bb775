package weir.kernel.vm;

import weir.memory.PhysicalMemory;
import weir.meter.Costs;
import weir.meter.Events;
import weir.meter.Meter;
import weir.mmu.MemoryModel;
import weir.mmu.Mmu;
import weir.mmu.PageTable;

/** The parts of the machine that the kernel drives to give a process memory. */
public record Hardware(PhysicalMemory memory, PageTable pageTable, Mmu mmu, Meter meter, Events events) {
    public static Hardware of(long memorySize, MemoryModel model, Costs costs) {
        PhysicalMemory memory = new PhysicalMemory(memorySize);
        PageTable pageTable = new PageTable(memory);
        Meter meter = new Meter(costs);
        Events events = new Events();
        return new Hardware(memory, pageTable, new Mmu(model, memory, pageTable, meter, events), meter, events);
    }

    /** Observers stay with the original. */
    public Hardware copy() {
        PhysicalMemory newMemory = memory.copy();
        PageTable newTable = pageTable.in(newMemory);
        Meter newMeter = meter.copy();
        Events newEvents = new Events();
        return new Hardware(
                newMemory, newTable, mmu.copy(newMemory, newTable, newMeter, newEvents), newMeter, newEvents);
    }
}

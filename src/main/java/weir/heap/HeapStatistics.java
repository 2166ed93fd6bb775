package weir.heap;

import java.util.EnumMap;
import java.util.Map;
import weir.heap.Stretch.Use;

/**
 * Where the bytes of the footprint have gone. Each ratio is from 0 to 1, and is 0 where it would divide by zero.
 *
 * @param largestFree the payload of the largest free block
 */
public record HeapStatistics(
        long requested,
        long padding,
        long headers,
        long free,
        long other,
        long usedBlocks,
        long freeBlocks,
        long largestFree) {

    public static HeapStatistics of(HeapLayout heap) {
        Map<Use, Long> bytes = new EnumMap<>(Use.class);
        for (Area area : heap.areas()) {
            heap.stretches(area).forEach(stretch -> bytes.merge(stretch.use(), stretch.size(), Long::sum));
        }
        long freeBlocks = 0;
        long largestFree = 0;
        for (Block block : heap.blocks()) {
            if (!block.used()) {
                freeBlocks++;
                largestFree = Math.max(largestFree, block.payloadSize());
            }
        }
        return new HeapStatistics(
                bytes.getOrDefault(Use.PAYLOAD, 0L),
                bytes.getOrDefault(Use.PADDING, 0L),
                bytes.getOrDefault(Use.HEADER, 0L),
                bytes.getOrDefault(Use.FREE, 0L),
                bytes.getOrDefault(Use.OTHER, 0L),
                heap.blocks().size() - freeBlocks,
                freeBlocks,
                largestFree);
    }

    public long footprint() {
        return requested + padding + headers + free + other;
    }

    public double utilisation() {
        return share(requested);
    }

    public double overhead() {
        return share(headers);
    }

    /** How much of the payloads that the program holds it did not ask for. */
    public double internalFragmentation() {
        return ratio(padding, requested + padding);
    }

    /** How much of the free space the largest request that would fit cannot use. */
    public double externalFragmentation() {
        return ratio(free - largestFree, free);
    }

    /** Of the footprint. */
    public double share(long bytes) {
        return ratio(bytes, footprint());
    }

    private static double ratio(long part, long whole) {
        return whole == 0 ? 0 : (double) part / whole;
    }
}

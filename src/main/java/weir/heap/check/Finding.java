package weir.heap.check;

import weir.machine.explain.Place;
import weir.meter.Events;

/**
 * One kind of mistake on one line. It is reported among the machine's events the first time that it happens.
 *
 * @param message the whole account of that first time, without a final newline
 * @param times how often it has happened; for a leak, how many structures were lost
 */
public record Finding(Kind kind, Place place, String message, long times) implements Events.Event {}

/**
 * What a run costs: the price list, the counters, and the events that observers can ask to hear of.
 * Everything above charges its cycles here.
 */
package weir.meter;

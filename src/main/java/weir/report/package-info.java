/**
 * What a run leaves behind besides the guest's own output: the trace and the counters as JSON.
 * It only formats; the facts come from the packages below.
 */
package weir.report;

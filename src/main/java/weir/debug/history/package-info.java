/**
 * The past of a run. Runs are deterministic, so it needs only a {@link weir.debug.history.Tape} of what the host said
 * and a {@link weir.debug.history.Timeline} of snapshots: any earlier moment is a replay from the snapshot before it.
 */
package weir.debug.history;

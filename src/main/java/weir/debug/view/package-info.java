/**
 * Turns what the debugger knows into lines of styled text, for any front end to show.
 * Every view is legible without colour, and looking through one changes nothing in the machine.
 */
package weir.debug.view;

/**
 * Text on its way in and out: files however they were saved, sizes as people type them, guest bytes made
 * safe to print, and the errors that a user is shown. Every other package may use it.
 */
package weir.text;

/**
 * Everything that a guest can get from the host, or do to it, passes through {@link weir.kernel.host.Host}.
 * This is where a guest is confined to the directories that it was granted.
 */
package weir.kernel.host;

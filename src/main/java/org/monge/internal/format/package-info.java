/**
 * Gives each file to the reader or the writer of its format. The way in is {@code ArrayReader}, and
 * the way out is {@code ArrayWriter}. {@code Formats} lists the readers, and each family of formats
 * has a package below this one.
 */
package org.monge.internal.format;

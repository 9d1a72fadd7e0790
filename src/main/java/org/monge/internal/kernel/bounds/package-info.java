/**
 * Checks pivots in full, with the transfer and merge bounds of docs/algorithm.md. Start at {@link
 * org.monge.internal.kernel.bounds.DiagonalCheck}. A {@code Cube} is a task's copy of the alive
 * proxies, so places in it are ints, and are called offsets to tell them from cells.
 */
package org.monge.internal.kernel.bounds;

/**
 * Checks many pivots at once, while the rows of the array stream past. It decides every covering
 * with two tuples, and clears the longer ones of most pivots by a bound. docs/algorithm.md has the
 * argument.
 */
package org.monge.internal.kernel.screen;

/**
 * Decides whether a pivot is valid, and holds no state of the search. This package lists splits and
 * completions; {@code proxy} turns exact costs into machine integers, {@code lanes} has the loops
 * over them, and {@code bounds} uses both to clear coverings without looking at each.
 */
package org.monge.internal.kernel;

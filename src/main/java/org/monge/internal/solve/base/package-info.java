/**
 * Holds what the solvers share: costs as integers of any length, bounds, and the way to OR-Tools.
 */
package org.monge.internal.solve.base;

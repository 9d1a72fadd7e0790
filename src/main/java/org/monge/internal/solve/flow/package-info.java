/**
 * Solves assignment and transport on two axes as a min-cost flow, exact for weights of any length.
 */
package org.monge.internal.solve.flow;

/**
 * Solves the axial transportation problem: greedily where structure allows, and otherwise by exact
 * solvers.
 */
package org.monge.internal.solve.transport;

/** Solves the axial assignment problem with three or more axes, as an exact integer program. */
package org.monge.internal.solve.axial;

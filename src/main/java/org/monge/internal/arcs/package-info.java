/**
 * Holds the jobs that emit labelled arcs: those of proposed pivots, or those of the whole graph.
 */
package org.monge.internal.arcs;

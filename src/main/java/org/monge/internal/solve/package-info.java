/**
 * Offers exact solvers for what structure leaves open: the core of an assignment, and transport.
 */
package org.monge.internal.solve;

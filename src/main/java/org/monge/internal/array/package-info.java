/**
 * Holds the one way to read costs, {@link org.monge.internal.array.CostSource}, with its stored
 * form and its views. Nothing here does I/O.
 */
package org.monge.internal.array;

/**
 * Computes costs from a formula. {@code Parser} turns its text into a {@code Term}, whose {@code
 * Range} tells whether longs can hold every step. If so, {@code Compiler} makes a loop over rows.
 * {@code Interpreter} works with decimals of any length, and says what every formula means.
 */
package org.monge.internal.formula;

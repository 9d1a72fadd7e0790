/**
 * Makes the guesses about a text, in stages. {@code DialectSniffer} finds the separator, and {@code
 * DenseSniffer} tells dense text from a table. {@code TableSniffer} then works on a sample of rows,
 * and ends in one {@code TableLayout}.
 *
 * <p>Three stages need more than a sample, and so run beside the reader or after it: {@code Footer}
 * ends the rows, {@code Totals} drops sums, and {@code DecimalMark} weighs all of the numbers.
 */
package org.monge.internal.format.sniff;

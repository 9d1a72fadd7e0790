/**
 * Offers seeded arrays with known structure. A new family is one class and a line in {@code
 * Families}.
 */
package org.monge.internal.generate;

/**
 * The driver peels valid pivots here, and backtracks where ties leave a choice. Start at {@link
 * org.monge.internal.peel.Peeler}.
 */
package org.monge.internal.peel;

/**
 * Finds and checks Monge orders and Monge sequences. Start at {@link
 * org.monge.internal.structure.Structures}.
 */
package org.monge.internal.structure;

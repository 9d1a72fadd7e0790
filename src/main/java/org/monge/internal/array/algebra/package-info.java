/**
 * Says what each algebra means, once. Start at {@link org.monge.internal.array.algebra.Arithmetic}.
 * Only the verifier has an arithmetic of its own.
 */
package org.monge.internal.array.algebra;

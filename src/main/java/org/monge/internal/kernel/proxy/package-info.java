/** Turns exact costs into machine integers on which a bound is sound, whatever the algebra. */
package org.monge.internal.kernel.proxy;

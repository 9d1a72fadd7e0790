/**
 * Checks certificates independently, with its own coverings and arithmetic. Start at {@link
 * org.monge.internal.verify.Checker}. Each rule and bound is proved in docs/certificates.md.
 */
package org.monge.internal.verify;

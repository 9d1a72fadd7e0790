/** Tests monge on seeded arrays, against the verifier and against brute force. */
package org.monge.internal.campaign;

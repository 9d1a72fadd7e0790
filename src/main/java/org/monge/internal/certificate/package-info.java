/** Holds proofs as data, and reads and writes their files. Nothing here judges a proof. */
package org.monge.internal.certificate;

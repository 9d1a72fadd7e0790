/** Reads and writes NumPy's {@code .npy} files. */
package org.monge.internal.format.npy;

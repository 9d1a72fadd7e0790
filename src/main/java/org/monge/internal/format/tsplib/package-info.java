/** Reads the explicit weights of TSPLIB files. */
package org.monge.internal.format.tsplib;

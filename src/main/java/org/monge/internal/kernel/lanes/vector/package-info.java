/** Holds the inner loops on the Vector API. It is compiled apart, as that API is incubating. */
package org.monge.internal.kernel.lanes.vector;

/** Holds the inner loops over rows of proxies, and picks their scalar or vector form. */
package org.monge.internal.kernel.lanes;

/** Declares what a run can be told, once for flags, sweep plans and the public front. */
package org.monge.internal.front;

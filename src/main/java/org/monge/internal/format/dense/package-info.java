/** Reads and writes numbers between white space: dense text, instances and marginals. */
package org.monge.internal.format.dense;

/** Holds the verifier's own arithmetic: intervals of longs for each cell, and exact decimals. */
package org.monge.internal.verify.keys;

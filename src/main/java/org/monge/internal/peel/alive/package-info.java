/** Keeps the set of alive indices, and finds the cells among them that may be the next pivot. */
package org.monge.internal.peel.alive;

/** Holds what all readers share: their options, their result, and the parsing of numbers. */
package org.monge.internal.format.base;

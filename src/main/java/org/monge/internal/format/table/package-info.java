/** Splits tables into rows and columns, and builds arrays from them by a given layout. */
package org.monge.internal.format.table;

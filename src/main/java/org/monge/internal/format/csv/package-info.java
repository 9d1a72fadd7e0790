/** Reads and writes CSV and its kin, and lists the parts of a table that is a folder. */
package org.monge.internal.format.csv;

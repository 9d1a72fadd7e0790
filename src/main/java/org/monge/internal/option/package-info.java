/** Declares each option once, for flags, sweep plans and Java, and lets messages mention one. */
package org.monge.internal.option;

/** Writes self-contained HTML pages: the report on one array, and the plots of a sweep. */
package org.monge.internal.report;

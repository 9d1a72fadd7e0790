/** Runs typed jobs on engines, within budgets, and reads and writes their files. */
package org.monge.internal.run;

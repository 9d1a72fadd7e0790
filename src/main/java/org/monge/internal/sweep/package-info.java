/**
 * Runs many instances in one job. A {@code SweepPlan} numbers them; tasks answer them and store
 * their rows in a {@code Ledger}; and the {@code Publisher} turns the ledger into results.csv and
 * report.html.
 */
package org.monge.internal.sweep;

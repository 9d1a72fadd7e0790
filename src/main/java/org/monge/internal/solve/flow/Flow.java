package org.monge.internal.solve.flow;

import java.math.BigInteger;

/** Represents a positive amount that goes from a row to a column. */
public record Flow(int row, int column, BigInteger amount) {}

package org.monge.internal.solve.axial;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.monge.internal.run.Budget;

/**
 * Solves the linear program of an axial problem in floating point, with GLOP. Its answer is advice:
 * callers prove what they need in exact arithmetic.
 *
 * <p>Of n^d columns only about d·n are in a solution, so GLOP sees those that pricing finds useful.
 *
 * @param prices a dual price for each row
 * @param amounts by the place of a column, for the columns of the last basis
 */
public record Relaxation(List<Double> prices, Map<Integer, Double> amounts) {
  /** GLOP's tolerances are absolute, so costs are scaled up to this. */
  private static final double LARGEST_COST = 1 << 20;

  private static final double WORTH_ADDING = -1e-6;

  /**
   * Solves it. OR-Tools must be loaded.
   *
   * @param table for each axis, the row that each column covers, or -1
   * @param costs at least one, and none negative
   * @param demands what each row must add up to
   */
  public static Relaxation solve(int[][] table, long[] costs, double[] demands, Budget budget) {
    MPSolver solver = MPSolver.createSolver("GLOP");
    try {
      // Presolve would throw the basis away between rounds.
      solver.setSolverSpecificParametersAsString("use_preprocessing: false");
      return new Rounds(solver, table, costs, demands).run(budget);
    } finally {
      solver.delete();
    }
  }

  private static final class Rounds {
    private final MPSolver solver;
    private final int[][] table;
    private final long[] costs;
    private final double scale;
    private final MPConstraint[] rows;
    private final double[] prices;
    private final Map<Integer, MPVariable> variables = new LinkedHashMap<>();

    Rounds(MPSolver solver, int[][] table, long[] costs, double[] demands) {
      this.solver = solver;
      this.table = table;
      this.costs = costs;
      this.scale = LARGEST_COST / (Arrays.stream(costs).max().orElse(0) + 1);
      this.rows = new MPConstraint[demands.length];
      this.prices = new double[demands.length];
      for (int row = 0; row < rows.length; row++) {
        // A dear artificial column keeps every round feasible, and caps the row's price.
        rows[row] = solver.makeConstraint(demands[row], demands[row]);
        rows[row].setCoefficient(variable(4 * LARGEST_COST), 1);
      }
      Arrays.fill(prices, 4 * LARGEST_COST);
    }

    Relaxation run(Budget budget) {
      Map<Integer, Double> amounts = new TreeMap<>();
      while (addColumns()) {
        solver.setTimeLimit(budget.remaining().toMillis() + 1);
        MPSolver.ResultStatus status = solver.solve();
        budget.check();
        if (status != MPSolver.ResultStatus.OPTIMAL) {
          break;
        }
        Arrays.setAll(prices, row -> rows[row].dualValue());
        amounts.clear();
        variables.forEach(
            (place, variable) -> {
              if (variable.basisStatus() == MPSolver.BasisStatus.BASIC) {
                amounts.put(place, variable.solutionValue());
              }
            });
      }
      return new Relaxation(
          Arrays.stream(prices).mapToObj(price -> price / scale).toList(), amounts);
    }

    /** Adds, for each row, the column that gains most at the current prices. */
    private boolean addColumns() {
      double[] least = new double[rows.length];
      int[] chosen = new int[rows.length];
      Arrays.fill(least, WORTH_ADDING);
      Arrays.fill(chosen, -1);
      // A stride that is prime to the count spreads ties over the array.
      long stride = 2_147_483_647L % costs.length;
      for (int i = 0; i < costs.length; i++) {
        int place = (int) (i * stride % costs.length);
        double reduced = costs[place] * scale;
        for (int[] axis : table) {
          reduced -= axis[place] < 0 ? 0 : prices[axis[place]];
        }
        for (int[] axis : table) {
          int row = axis[place];
          if (row >= 0 && reduced < least[row] && !variables.containsKey(place)) {
            least[row] = reduced;
            chosen[row] = place;
          }
        }
      }
      int[] added = Arrays.stream(chosen).filter(place -> place >= 0).distinct().toArray();
      for (int place : added) {
        MPVariable variable = variable(costs[place] * scale);
        variables.put(place, variable);
        for (int[] axis : table) {
          if (axis[place] >= 0) {
            rows[axis[place]].setCoefficient(variable, 1);
          }
        }
      }
      return added.length > 0;
    }

    private MPVariable variable(double cost) {
      MPVariable variable = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
      solver.objective().setCoefficient(variable, cost);
      return variable;
    }
  }
}

package org.monge.internal.certificate;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.Property;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Problem;
import org.monge.internal.run.Run;
import org.monge.internal.verify.Checker;
import org.monge.result.Verification;
import org.monge.testing.Reference;

/**
 * A Jazzer target: any bytes give a certificate or a {@link BadInputException}, and any certificate
 * gives a finding. A verified claim about a fixture's array must be the true one.
 */
public final class CertificateFuzzer {
  private static final Map<Shape, CostArray> ARRAYS = new HashMap<>();

  private CertificateFuzzer() {}

  public static void fuzzerInitialize() {
    Fixtures.certificates().stream()
        .map(Fixtures::array)
        .forEach(array -> ARRAYS.put(array.shape(), array));
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    try {
      Certificate read = CertificateReader.read(new ByteArrayInputStream(bytes));
      CostArray array = ARRAYS.get(read.shape());
      if (array != null) {
        // Bound anew, or the hash would keep nearly every mutant from the verifier.
        Problem problem = new Problem(array, read.algebra(), read.maximize(), read.tolerance());
        Proof proof = read.proof();
        if (Checker.check(array, Certificate.of(problem, proof, Run.inline()), Run.inline())
                instanceof Verification.Verified
            && proof.property() == Property.WEAK_MONGE
            && proof.holds() != new Reference(problem).isPermutedWeakMonge()) {
          throw new AssertionError("a false claim was verified");
        }
      }
    } catch (BadInputException refused) {
      if (refused.getMessage().isBlank()) {
        throw new AssertionError("a refusal with no reason", refused);
      }
    }
  }
}

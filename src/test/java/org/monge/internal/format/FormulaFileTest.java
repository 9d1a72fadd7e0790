package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monge.ArrayFile;
import org.monge.Recognizer;
import org.monge.Solver;
import org.monge.Verifier;
import org.monge.array.Algebra;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.array.CostFunction;
import org.monge.array.Shape;
import org.monge.internal.array.algebra.Arithmetic;
import org.monge.internal.certificate.Binding;
import org.monge.internal.run.Run;
import org.monge.result.Recognition;
import org.monge.result.Solution;

class FormulaFileTest {
  @TempDir Path folder;

  /** Single quotes stand for double ones. The version comes last, as it does with sorted keys. */
  private CostArray read(String keys) throws IOException {
    String json = ("{" + keys + ",\n'monge_formula': 1}").replace('\'', '"');
    return ArrayFile.at(Files.writeString(folder.resolve("f.json"), json)).read();
  }

  @Test
  void readsParametersAndLists() throws IOException {
    CostArray array =
        read(
            """
            'shape': ['n', 'n + 1'], 'axes': ['row', 'größe'], 'parameters': {'n': 2, 'w': 0.5},
            'data': {'T': [[1, 'inf', 3], [4, 5.25, Infinity]], 'c': 10},
            'cost': 'c * T[row, größe] + w * n'""");
    assertThat(Reads.numbers(array)).isEqualTo("2x3: 11 inf 31 41 53.5 inf");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "v.txt|2 1 1 1 7",
        "v.txt|2~1~1~1~7~",
        "v.csv|2,1,1,1,7",
        "v.csv|length~2~1~1~1~7~",
        "v.csv|name,length~p,2~q,1~r,1~s,1~t,7~",
        "v.csv|,length~0,2~1,1~2,1~3,1~4,7~",
        "v.json|[2, 1, 1, 1, 7]"
      })
  void aFileWithOneIndexIsAListHoweverItWasSaved(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    String keys =
        "'axes': ['i', 'j'], 'shape': [1, 5], 'cost': 'v[j]', 'data': {'v': '" + name + "'}";
    assertThat(Reads.numbers(read(keys))).isEqualTo("1x5: 2 1 1 1 7");
  }

  @Test
  void readsMatricesAndFloatsExactlyFromBesideTheFormula() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    Files.writeString(folder.resolve("in/d.csv"), ",x,y\nu,1,2\nv,3,4\n");
    byte[] floats =
        ByteBuffer.allocate(16)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putDouble(0.5)
            .putDouble(0.1)
            .array();
    Files.write(folder.resolve("v.npy"), Reads.npy("<f8", false, "(2,)", floats));
    CostArray array =
        read(
            "'axes': ['i', 'j'], 'shape': [2, 2], 'data': {'D': 'in/d.csv', 'v': 'v.npy'},"
                + " 'cost': 'D[i, j] + v[j]'");
    assertThat(array.get(1, 0)).hasToString("3.5");
    assertThat(array.get(0, 1))
        .hasToString("2.1000000000000000055511151231257827021181583404541015625");
  }

  @Test
  void drawsDependOnTheSeedAndTheNameAlone() throws IOException {
    String keys =
        "'axes': ['i', 'j'], 'shape': [1, 200], 'cost': '%s[j]', 'parameters': {'seed': %d},"
            + " 'data': {%s 'r': {'uniform': [-1, 2], 'shape': [200]}}";
    String other = "'q': {'uniform': [-1, 2], 'shape': 200},";
    String drawn = Reads.numbers(read(keys.formatted("r", 1, "")));
    assertThat(new HashSet<>(List.of(drawn.split(" "))))
        .containsExactlyInAnyOrder("1x200:", "-1", "0", "1", "2");
    assertThat(drawn)
        .startsWith("1x200: 0 0 1 1 -1 2 0 1 -1 2 0 0 0 2 ")
        .isEqualTo(Reads.numbers(read(keys.formatted("r", 1, other))))
        .isNotEqualTo(Reads.numbers(read(keys.formatted("r", 2, other))))
        .isNotEqualTo(Reads.numbers(read(keys.formatted("q", 1, other))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'cost': 'i +' | line 1: cost: at the end: expected a number
          'cots': 'i' | line 1: cots: unknown key
          'cost': 'i', 'data': {'i': 1} | line 1: data.i: 'i' is already the name of an axis
          'cost': 'i', 'data': {'inf': 1} | line 1: data.inf: 'inf' already has a meaning
          'cost': 'i', 'parameters': {'a b': 1} | line 1: parameters.a b: 'a b' is no name
          'cost': 'i', 'data': {'a': 1, 'a': 2} | line 1: data.a: the key is repeated
          'cost': 'a[i]', 'data': {'a': []} | line 1: data.a: the list is empty
          'cost': 'a[i]', 'data': {'a': [1, null]} | line 1: data.a[1]: it is 'null', not a number
          'cost': 'a[i]', 'data': {'a': [[1], [2, 3]]} | line 1: data.a[1]: this must be a list of 1
          'cost': 'a[i]', 'data': {'a': [1]} | line 1: cost: character 1, 'a[i]': in cell [1, 0]
          'cost': 'a[i]', 'data': {'a': 'absent.csv'} | line 1: data.a: FOLDER/absent.csv: no such file
          'cost': 'a[i]', 'data': {'a': 'f.json'} | line 1: data.a: FOLDER/f.json: it is a formula
          'cost': 'a[i]', 'data': {'a': {'uniform': [3, 2], 'shape': 2}} | line 1: data.a.uniform[1]: '2'
          """)
  void aFaultNamesItsKey(String keys, String message) {
    assertThatThrownBy(() -> read("'axes': ['i', 'j'], 'shape': [2, 2], " + keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(
            folder.resolve("f.json") + ": " + message.replace("FOLDER", folder.toString()));
  }

  @Test
  void refusesAShapePastTheLimitAndANewerVersion() {
    assertThatThrownBy(
            () -> read("'axes': ['i', 'j', 'k'], 'shape': [1e7, 1e7, 1e7], 'cost': 'i * j * k'"))
        .hasMessageContaining("past the limit of 12 axes and 1000000000000000000 cells");
    assertThatThrownBy(() -> read("'axes': ['i', 'j'], 'shape': [2, 2, 2], 'cost': 'i'"))
        .hasMessageEndingWith("axes: it names 2, and the shape has 3");
    assertThat(Reads.refusal(Reads.utf8("{\"monge_formula\": 2}"), ""))
        .endsWith("this release reads formulas up to version 1");
  }

  @Test
  void aFormulaGivesTheResultsAndTheHashOfItsStoredTwin() throws Exception {
    List<String> costs =
        List.of(
            "max(r[i], r[j + 4], r[k + 8]) - min(r[i], r[j + 4], r[k + 8])",
            "0.5 * (r[i] - r[j + 4])^2 + 0.25 * (r[j + 4] - r[k + 8])^2 + (r[i] - r[k + 8])^2",
            "if(r[i + j + k] > 7, inf, r[(i * j + k) % 12] * 0.5 * 2)",
            "if(i == j == k, 0, 1e20 + r[i + j * 2]) + if(r[i + k] == 0, inf, 0)");
    Set<String> seen = new HashSet<>();
    for (int seed = 0; seed < 48; seed++) {
      CostArray array =
          read(
              "'axes': ['i', 'j', 'k'], 'shape': [4, 4, 4], 'parameters': {'seed': %d}, 'cost': '%s',"
                      .formatted(seed, costs.get(seed % 4))
                  + " 'data': {'r': {'uniform': [0, 9], 'shape': [12]}}");
      List<String> entries = List.of(Reads.numbers(array).split(" ")).subList(1, 65);
      Algebra algebra = Arithmetic.NAMED.get(seed % 3);
      List<String> results = new ArrayList<>();
      for (CostArray each : List.of(sent(array), CostArray.parse(array.shape(), entries))) {
        Path proof = folder.resolve("proof.json");
        Recognition found =
            Recognizer.create().algebra(algebra).certificate(proof.toString()).recognize(each);
        assertThat(Verifier.create().verify(array, proof).status()).isEqualTo("verified");
        Solution solution = Solver.create().algebra(algebra).solve(each);
        Object value = solution instanceof Solution.Found best ? best.value() : "";
        // Which violation a proof shows depends on the thread that is first to find one.
        String claim = Files.readString(proof).split("\"binding\"", 2)[0];
        results.add(
            found.verdict()
                + solution.status()
                + value
                + claim
                + Binding.VALUES.hash(each.source(), Run.inline()));
        seen.add(found.verdict());
      }
      assertThat(results.get(0)).as("seed %d", seed).isEqualTo(results.get(1));
    }
    assertThat(seen).containsExactlyInAnyOrder("yes", "no");
  }

  @Test
  void aJavaFunctionIsAnArrayWhateverItDoesToItsIndices() throws Exception {
    CostFunction function =
        cell -> {
          long cost = cell[0] == cell[1] ? Long.MAX_VALUE : 10 * cell[0] + cell[1];
          Arrays.fill(cell, 9);
          return cost == 12 ? Long.MIN_VALUE : cost;
        };
    assertThat(Reads.numbers(sent(CostArray.of(Shape.of(2, 3), function))))
        .isEqualTo("2x3: inf 1 2 10 inf -inf");
  }

  /** Returns the array as an executor gets it. */
  private static CostArray sent(CostArray array) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(array);
    }
    return (CostArray)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}

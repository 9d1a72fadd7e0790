package org.monge.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitioningTest {
  @Test
  void dealsEachTaskOnceInRisingOrder() {
    for (int tasks = 1; tasks < 40; tasks++) {
      for (int partitions = 1; partitions <= tasks; partitions++) {
        List<Integer> all = new ArrayList<>();
        for (int p = 0; p < partitions; p++) {
          int[] dealt = new Partitioning(tasks, partitions).tasksOf(p);
          assertThat(dealt).isSorted().startsWith(p);
          Arrays.stream(dealt).forEach(all::add);
        }
        all.sort(null);
        assertThat(all).isEqualTo(IntStream.range(0, tasks).boxed().toList());
      }
    }
  }

  @Test
  void balancesWeightsThatFall() {
    Partitioning partitioning = new Partitioning(64, 4);
    var loads =
        IntStream.range(0, 4)
            .mapToDouble(
                p ->
                    Arrays.stream(partitioning.tasksOf(p))
                        .mapToDouble(t -> Math.pow(64 - t, 4))
                        .sum())
            .summaryStatistics();
    assertThat(loads.getMax() / loads.getAverage()).isLessThan(1.02);
  }

  @ParameterizedTest
  @CsvSource({"10000, 2, 64", "10000, 500, 2000", "10, 2, 40", "100, 300, 400"})
  void theCeilingOfDynamicAllocationIsNotTheSizeOfTheCluster(
      String executors, int present, int planned) {
    SparkConf conf =
        new SparkConf(false)
            .set("spark.dynamicAllocation.enabled", "true")
            .set("spark.dynamicAllocation.maxExecutors", executors)
            .set("spark.executor.cores", "4");
    assertThat(Partitioning.cores(conf, present)).isEqualTo(planned);
  }
}

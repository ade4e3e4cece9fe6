package natgrad.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import natgrad.spikes.Recording;
import natgrad.spikes.SpikeTrain;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinarySpikesTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();
  private final SpikeReader reader = SpikeReader.DEFAULT.notices(notices::add);

  @BeforeEach
  void makeAPhyFolder() throws IOException {
    Samples.phy(folder, new long[] {15_000, 30_000, 45_000, 60_000}, new long[] {7, 3, 7, 12});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"<u8 | (4,)", "<i8 | (4, 1)", "<u8 | (4,1)", ">i8 | (4L,)", "<f8 | (1, 4)"})
  void timesComeInAnyTypeAndShapeAndMayBeNegative(String type, String shape) throws IOException {
    Samples.npy(
        folder.resolve("spike_times.npy"), type, shape, -30, 30_000, 45_000, 6_000_000_000L);
    assertThat(reader.read(folder))
        .isEqualTo(
            Recording.of(
                Map.of(
                    "7",
                    SpikeTrain.of(-0.001, 1.5),
                    "3",
                    SpikeTrain.of(1),
                    "12",
                    SpikeTrain.of(200_000))));
    assertThat(notices).singleElement().asString().contains("1 spikes have negative times");
  }

  @Test
  void templatesServeWhereThereAreNoClusters() throws IOException {
    Samples.npy(folder.resolve("spike_templates.npy"), "<u2", "(4, 1)", 0, 0, 40_000, 0);
    assertThat(reader.read(folder).units()).containsExactly("3", "7", "12");
    Files.delete(folder.resolve("spike_clusters.npy"));
    assertThat(reader.read(folder.resolve("spike_times.npy")).units())
        .containsExactly("0", "40000");
  }

  @Test
  void labelsFilterClustersAndTheCuratorsWin() throws IOException {
    Files.writeString(
        folder.resolve("cluster_group.tsv"), "cluster_id\tKSLabel\n3\tgood\n7\tmua\n");
    assertThat(reader.labels("good").read(folder).units()).containsExactly("3");
    Files.writeString(
        folder.resolve("cluster_info.tsv"),
        "cluster_id\tKSLabel\tgroup\tn\n3\tgood\tnoise\t1\n7\t\tGood\t2\n12\t\t\t\n");
    assertThat(reader.labels("good").read(folder).units()).containsExactly("7");
    assertThat(reader.labels("good", "unsorted").read(folder).units()).containsExactly("7", "12");
    assertThat(notices).isEmpty();
    assertThat(reader.read(folder).units()).hasSize(3);
    assertThat(notices).singleElement().asString().contains("noise", "--labels");
    assertThatThrownBy(() -> reader.labels("god").read(folder))
        .hasMessageContaining("good, noise, unsorted");
  }

  @Test
  void aMistypedLabelDoesNotDropItsClusterUnseen() throws IOException {
    Files.writeString(
        folder.resolve("cluster_group.tsv"), "cluster_id\tgroup\n3\tgood\n7\tgod\n12\tmua\n");
    assertThat(reader.labels("good").read(folder).units()).containsExactly("3");
    assertThat(notices).singleElement().asString().endsWith("labelled god");
  }

  @Test
  void aSampleRateThatIsCodeIsAskedFor() throws IOException {
    Files.writeString(folder.resolve("params.py"), "sample_rate = 3 * 10000\n");
    assertThatThrownBy(() -> reader.read(folder))
        .hasMessageContainingAll("line 1", "--sample-rate");
    assertThat(reader.sampleRate(15_000).read(folder).first()).isEqualTo(1);
  }

  @Test
  void arraysThatDoNotFitAreRefused() throws IOException {
    Samples.npy(folder.resolve("spike_times.npy"), "<u8", "(99999999999999,)", 1);
    assertThatThrownBy(() -> reader.read(folder)).hasMessageContaining("promises 99999999999999");
    Samples.npy(folder.resolve("spike_times.npy"), "<u8", "(2, 2)", 1, 2, 3, 4);
    assertThatThrownBy(() -> reader.read(folder)).hasMessageContaining("one column");
    Samples.npy(folder.resolve("spike_times.npy"), "<u8", "(1,)", 1);
    assertThatThrownBy(() -> reader.read(folder)).hasMessageContaining("has 4 entries");
  }

  @Test
  void nwbUnitsAreRaggedAndKeepTheirIds() {
    Path file =
        Samples.nwb(
            folder.resolve("a.nwb"),
            new long[] {40, 6, 9},
            new int[] {2, 2, 3},
            new double[] {0.5, 0.25, 7});
    assertThat(reader.read(file))
        .isEqualTo(
            Recording.of(
                Map.of(
                    "40", SpikeTrain.of(0.25, 0.5), "6", SpikeTrain.of(), "9", SpikeTrain.of(7))));
    assertThatThrownBy(() -> reader.read(file, folder))
        .hasMessageContaining("only text files are joined");
    assertThatThrownBy(
            () ->
                reader.read(
                    Samples.nwb(
                        folder.resolve("b.nwb"), new long[] {1}, new int[] {5}, new double[] {1})))
        .hasMessageContaining("does not fit");
    assertThatThrownBy(
            () ->
                reader.read(
                    Samples.nwb(
                        folder.resolve("c.nwb"),
                        new long[] {1},
                        new int[] {1},
                        new double[] {Double.NaN})))
        .hasMessageContaining("NaN");
  }
}

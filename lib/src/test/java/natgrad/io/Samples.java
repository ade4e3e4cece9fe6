package natgrad.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small binary files, made as their tools make them. */
final class Samples {
  private Samples() {}

  static Path npy(Path file, String type, String shape, long... values) throws IOException {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (shape.contains("1)") ? "True" : "False")
            + ", 'shape': "
            + shape
            + ", }";
    header += " ".repeat(63 - (10 + header.length()) % 64) + "\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(10 + header.length() + values.length * (type.charAt(2) - '0'))
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put("\223NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(ISO_8859_1));
    bytes.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (long value : values) {
      switch (type.substring(1)) {
        case "f8" -> bytes.putDouble(value);
        case "i4", "u4" -> bytes.putInt((int) value);
        case "u2" -> bytes.putShort((short) value);
        default -> bytes.putLong(value);
      }
    }
    return Files.write(file, bytes.array());
  }

  static Path phy(Path folder, long[] samples, long[] clusters) throws IOException {
    npy(folder.resolve("spike_times.npy"), "<u8", "(" + samples.length + ",)", samples);
    npy(folder.resolve("spike_clusters.npy"), "<i4", "(" + clusters.length + ",)", clusters);
    Files.writeString(
        folder.resolve("params.py"),
        "import os; os.abort()\r\ndat_path = r'C:\\x.bin'\r\nsample_rate = 30_000.  # Hz\r\n");
    return folder;
  }

  static Path nwb(Path file, long[] ids, int[] ends, double[] times) {
    try (WritableHdfFile hdf = HdfFile.write(file)) {
      WritableGroup units = hdf.putGroup("units");
      units.putDataset("id", ids);
      units.putDataset("spike_times_index", ends);
      units.putDataset("spike_times", times);
    }
    return file;
  }
}

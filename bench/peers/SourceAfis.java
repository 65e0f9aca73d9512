// Drives SourceAFIS through its public API, on minutiae in xyt files.
//   SourceAfis score FILE...                  prints the score of every pair
//   SourceAfis search PASSES MARK FILE...     warms up, then scores the mark against every file so many times over
// Each prints last the milliseconds that it spent on preparing probes and matching.
import com.machinezoo.sourceafis.FingerprintMatcher;
import com.machinezoo.sourceafis.FingerprintTemplate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

public class SourceAfis {
  /** An xyt file has y up and SourceAFIS has y down, so every print is read as its mirror image, which changes no score. */
  @SuppressWarnings("deprecation")
  static FingerprintTemplate read(String file) throws IOException {
    StringJoiner xs = new StringJoiner(","), ys = new StringJoiner(","), directions = new StringJoiner(",");
    StringBuilder types = new StringBuilder();
    for (String line : Files.readAllLines(Path.of(file))) {
      String[] cells = line.split(" ");
      xs.add(cells[0]);
      ys.add(cells[1]);
      directions.add(Double.toString(Math.toRadians(Integer.parseInt(cells[2]) % 360)));
      types.append('E');
    }
    String json = "{\"positionsX\":[%s],\"positionsY\":[%s],\"directions\":[%s],\"types\":\"%s\"}";
    return new FingerprintTemplate().deserialize(String.format(json, xs, ys, directions, types));
  }

  static List<Double> scores(FingerprintTemplate probe, List<FingerprintTemplate> gallery) {
    FingerprintMatcher matcher = new FingerprintMatcher(probe);
    List<Double> scores = new ArrayList<>();
    for (FingerprintTemplate candidate : gallery) scores.add(matcher.match(candidate));
    return scores;
  }

  public static void main(String[] args) throws IOException {
    boolean searches = args[0].equals("search");
    List<FingerprintTemplate> prints = new ArrayList<>();
    for (int k = searches ? 2 : 1; k < args.length; k++) prints.add(read(args[k]));
    List<FingerprintTemplate> gallery = new ArrayList<>();
    if (searches) {
      for (int pass = 0; pass < Integer.parseInt(args[1]); pass++) gallery.addAll(prints.subList(1, prints.size()));
      for (int round = 0; round < 2; round++) scores(prints.get(0), gallery);
    }
    long start = System.nanoTime();
    List<Double> scores = searches ? scores(prints.get(0), gallery) : new ArrayList<>();
    for (int k = 1; !searches && k < prints.size(); k++)
      scores.addAll(scores(prints.get(k - 1), prints.subList(k, prints.size())));
    System.out.println(scores + "\n" + (System.nanoTime() - start) / 1e6);
  }
}

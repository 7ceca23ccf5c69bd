import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.DocumentBuilder;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.s9api.XsltTransformer;

/** The loop that drivers.ts describes, for Saxon-HE. */
public class SaxonHe {
  record Case(XsltExecutable stylesheet, File source, Path result) {}

  public static void main(String[] args) throws Exception {
    Processor processor = new Processor(false);
    // It would report every tie between template rules, on every repetition.
    processor.getUnderlyingConfiguration().setRecoveryPolicy(net.sf.saxon.Configuration.RECOVER_SILENTLY);
    List<Case> cases = new ArrayList<>();
    for (int i = 1; i < args.length; i += 3) {
      XsltExecutable stylesheet = processor.newXsltCompiler().compile(new StreamSource(new File(args[i])));
      cases.add(new Case(stylesheet, new File(args[i + 1]), Path.of(args[i + 2])));
    }
    for (boolean isMeasured : List.of(false, true)) {
      for (Case each : cases) repeat(processor, each, Double.parseDouble(args[0]), isMeasured);
    }
  }

  static void repeat(Processor processor, Case each, double milliseconds, boolean isMeasured) throws Exception {
    DocumentBuilder builder = processor.newDocumentBuilder();
    builder.setWhitespaceStrippingPolicy(each.stylesheet().getWhitespaceStrippingPolicy());
    List<Double> parsing = new ArrayList<>();
    List<Double> transforming = new ArrayList<>();
    ByteArrayOutputStream bytes;
    double end = now() + milliseconds;
    do {
      double start = now();
      XdmNode source = builder.build(each.source());
      double parsed = now();
      bytes = new ByteArrayOutputStream();
      XsltTransformer transformer = each.stylesheet().load();
      transformer.setInitialContextNode(source);
      transformer.setDestination(processor.newSerializer(bytes));
      transformer.transform();
      transforming.add(now() - parsed);
      parsing.add(parsed - start);
    } while (now() < end);
    if (!isMeasured) return;
    System.out.println(median(parsing) + " " + median(transforming));
    Files.write(each.result(), bytes.toByteArray());
  }

  static double now() {
    return System.nanoTime() / 1e6;
  }

  static double median(List<Double> values) {
    Collections.sort(values);
    return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
  }
}

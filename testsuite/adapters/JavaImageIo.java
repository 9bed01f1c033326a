// Usage: pngvet-suite certify --no-animation --batch -- java JavaImageIo.java

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.ImageIO;

public class JavaImageIo {
  // getRGB would convert grey as if it were linear, so only a palette goes through it.
  static byte[] pamOf(BufferedImage image) {
    String most = System.getenv("PNGVET_MOST_PIXELS");
    if (most != null && (long) image.getWidth() * image.getHeight() > Long.parseLong(most)) {
      return new byte[0];
    }
    boolean isIndexed = image.getColorModel() instanceof IndexColorModel;
    int channels = isIndexed ? 4 : image.getRaster().getNumBands();
    int bits = isIndexed ? 8 : image.getSampleModel().getSampleSize(0);
    byte[] header = String.format("P7\nWIDTH %d\nHEIGHT %d\nDEPTH %d\nMAXVAL %d\nENDHDR\n",
        image.getWidth(), image.getHeight(), channels, (1 << bits) - 1).getBytes();
    int size = image.getWidth() * image.getHeight() * channels * ((bits + 7) / 8);
    ByteBuffer pam = ByteBuffer.allocate(header.length + size).put(header);
    for (int y = 0; y < image.getHeight(); ++y) {
      for (int x = 0; isIndexed && x < image.getWidth(); ++x) {
        pam.putInt(Integer.rotateLeft(image.getRGB(x, y), 8));
      }
      if (!isIndexed) {
        for (int sample : image.getRaster().getPixels(0, y, image.getWidth(), 1, (int[]) null)) {
          pam = bits > 8 ? pam.putShort((short) sample) : pam.put((byte) sample);
        }
      }
    }
    return pam.array();
  }

  public static void main(String[] arguments) throws IOException {
    ImageIO.setUseCache(false);
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next; (next = System.in.read()) >= 0; ) {
      if (next != '\n') {
        line.write(next);
        continue;
      }
      byte[] png = System.in.readNBytes(Integer.parseInt(line.toString()));
      line.reset();
      String status = "ok";
      byte[] body;
      try {
        body = pamOf(ImageIO.read(new ByteArrayInputStream(png)));
      } catch (IOException | RuntimeException | OutOfMemoryError error) {
        status = "error";
        body = (error + (error.getCause() == null ? "" : ": " + error.getCause())).getBytes();
      }
      System.out.print(status + " " + body.length + "\n");
      System.out.write(body);
      System.out.flush();
    }
  }
}

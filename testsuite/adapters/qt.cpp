// Qt's own PNG handler, which needs no application object.

#include <QtGui/QImage>

#include "adapter.h"

int main() {
  size_t size = 0;
  const unsigned char* png = read_input(&size);
  QImage image = QImage::fromData(png, static_cast<int>(size), "PNG");
  // A way through 16 bits would premultiply an 8-bit image, and round its colours.
  const bool is_deep = image.depth() == 64 || image.format() == QImage::Format_Grayscale16;
  image.convertTo(is_deep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888);
  if (image.isNull()) {
    return reject("Qt could not read it");
  }
  const auto width = static_cast<size_t>(image.width());
  const auto height = static_cast<size_t>(image.height());
  return is_deep ? write_native_pam(width, height,
                                    reinterpret_cast<const unsigned short*>(image.constBits()))
                 : write_pam(width, height, 8, image.constBits());
}

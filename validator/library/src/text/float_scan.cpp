#include "text/float_scan.hpp"

#include "bytes/ascii.hpp"

namespace pngvet {

void FloatScan::feed(Bytes bytes) {
  start_.keep(bytes);
  for (const char c : as_text(bytes)) {
    part_ = after(c);
    negative_ = negative_ || (part_ == Part::sign && c == '-');
    nonzero_ = nonzero_ || (part_ <= Part::fraction && is_digit(c) && c != '0');
  }
}

FloatScan::Part FloatScan::after(char c) const {
  if (is_digit(c) && part_ != Part::malformed) {
    return part_ <= Part::integer    ? Part::integer
           : part_ <= Part::fraction ? Part::fraction
                                     : Part::exponent;
  }
  if ((c == '+' || c == '-') && (part_ == Part::start || part_ == Part::exponent_mark)) {
    return part_ == Part::start ? Part::sign : Part::exponent_sign;
  }
  if (c == '.' && part_ <= Part::integer) {
    return part_ == Part::integer ? Part::fraction : Part::bare_point;
  }
  if ((c == 'e' || c == 'E') && (part_ == Part::integer || part_ == Part::fraction)) {
    return Part::exponent_mark;
  }
  return Part::malformed;
}

}  // namespace pngvet

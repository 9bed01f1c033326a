#include "cli/commands.hpp"
#include "cli/formats/inspection.hpp"
#include "platform/input.hpp"
#include "platform/output.hpp"

namespace pngvet::cli {
namespace {

/// The hex view shows nothing of a file beyond this.
constexpr std::size_t kBytesKept = std::size_t{64} << 20;

/// One reading feeds the inspector, the picture and the hex view, so standard input works too.
int inspect_as_html(const InspectArguments& arguments, Inspector& inspector) {
  DecodeOptions options;
  options.edition = arguments.edition;
  options.limits = arguments.limits.over();
  Decoder decoder(options);
  std::string kept;
  platform::FileReader().stream(arguments.path, [&](Bytes piece) {
    kept += as_text(piece).substr(0, kBytesKept - kept.size());
    decoder.feed(piece);
    return inspector.feed(piece);
  });
  const Inspection inspection = inspector.finish();
  const Decoded decoded = std::move(decoder).finish();
  const Image* picture = decoded.images.empty() ? nullptr : decoded.images.data();
  platform::write_file(arguments.output,
                       {inspection_html(arguments.path, inspection, as_bytes(kept), picture)});
  return exit_status(inspection.report);
}

}  // namespace

int run_inspect(const InspectArguments& arguments) {
  platform::require_apart(arguments.path, arguments.output);
  Inspector inspector(arguments.limits.over(), arguments.edition);
  if (arguments.format == InspectFormat::html) {
    return inspect_as_html(arguments, inspector);
  }
  platform::FileReader().stream(arguments.path, [&](Bytes piece) { return inspector.feed(piece); });
  const Inspection inspection = inspector.finish();
  const auto format = arguments.format == InspectFormat::json ? inspection_json : inspection_text;
  platform::write_file(arguments.output, {format(arguments.path, inspection)});
  return exit_status(inspection.report);
}

}  // namespace pngvet::cli

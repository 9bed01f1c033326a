#pragma once

#include <array>

#include "rules/declare.hpp"

namespace pngvet::rules {

inline constexpr std::string_view kRecompress = "Compress the data again with a correct encoder.";

inline constexpr std::array kZlib{
    error("zlib.bad-method", kByChunk, "compression", kSinceDraft10)
        .recovery(Recovery::repair)
        .means("The zlib header does not name method 8. Often there is no zlib header at all.")
        .fix("Wrap the deflate data as zlib, not as gzip and not bare."),
    error("zlib.bad-header-check", kByChunk, "zlib", kSinceDraft10)
        .recovery(Recovery::repair)
        .means("The two header bytes, read as one number, are not a multiple of 31.")
        .fix("Work out FCHECK after setting the other header bits."),
    error("zlib.window-too-large", kByChunk, "compression", kSinceDraft10)
        .recovery(Recovery::repair)
        .means("The header declares a window above 32,768 bytes.")
        .fix("Use CINFO 7 or less."),
    error("zlib.preset-dictionary", kByChunk, "compression", kSinceDraft10)
        .means("The header asks for a preset dictionary, and PNG has none.")
        .fix("Compress without a dictionary."),
    error("zlib.adler-mismatch", kByChunk, "zlib", kSinceDraft10)
        .recovery(Recovery::salvage, Evidence::broken_stream)
        .means("The stored Adler-32 is not that of the inflated bytes.")
        .fix("Sum the uncompressed bytes, and store the result most significant byte first."),
    error("zlib.truncated", kByChunk, "zlib", kSinceDraft10)
        .recovery(Recovery::salvage, Evidence::unfinished_stream)
        .means("The data ends inside the zlib header, or without a whole Adler-32.")
        .fix("Finish the stream before closing the chunk."),
    error("zlib.padding", kMetadata, "compression", kSinceDraft10)
        .means("Padding follows the stream in zTXt, iTXt or iCCP. Only image data is allowed "
               "spare bytes.")
        .fix("End the chunk with the stream."),
    error("zlib.hidden-data", kHidden, "compression", kSinceDraft10)
        .means("Bytes other than padding follow the stream in zTXt, iTXt or iCCP.")
        .fix("End the chunk with the stream. `pngvet clean` drops the chunk."),
};

inline constexpr std::array kDeflate{
    error("deflate.truncated", kByChunk, "deflate-block", kEveryEdition)
        .recovery(Recovery::salvage, Evidence::unfinished_stream)
        .means("The data ends before the end of a block marked as final.")
        .fix("Finish the stream, and write all of it."),
    error("deflate.reserved-block-type", kByChunk, "deflate-block", kEveryEdition)
        .means("A block has type 3.")
        .fix(kRecompress),
    error("deflate.stored-length-mismatch", kByChunk, "deflate-stored", kEveryEdition)
        .means("In a stored block, NLEN is not LEN with every bit inverted.")
        .fix(kRecompress),
    error("deflate.too-many-length-codes", kByChunk, "deflate-dynamic", kEveryEdition)
        .means("A dynamic block declares 287 or 288 literal/length codes.")
        .fix("Declare at most 286."),
    warning("deflate.many-distance-codes", kByChunk, "deflate-dynamic", kEveryEdition)
        .means("A dynamic block declares 31 or 32 distance codes. RFC 1951 allows it, but zlib "
               "refuses the stream.")
        .fix("Declare at most 30."),
    error("deflate.header-code-oversubscribed", kByChunk, "deflate-dynamic", kEveryEdition)
        .means("The code that encodes a block's code lengths has more codes than fit.")
        .fix(kRecompress),
    error("deflate.header-code-incomplete", kByChunk, "deflate-dynamic", kEveryEdition)
        .means("The code that encodes a block's code lengths leaves bit patterns unused.")
        .fix(kRecompress),
    error("deflate.repeat-without-length", kByChunk, "deflate-dynamic", kEveryEdition)
        .means("The first code length of a block is symbol 16, which has nothing to repeat.")
        .fix(kRecompress),
    error("deflate.repeat-past-end", kByChunk, "deflate-dynamic", kEveryEdition)
        .means("A run gives more code lengths than the block declared.")
        .fix(kRecompress),
    error("deflate.no-end-of-block", kByChunk, "deflate-dynamic", kEveryEdition)
        .means("Symbol 256 has no code, so the block cannot end.")
        .fix(kRecompress),
    error("deflate.literal-code-oversubscribed", kByChunk, "deflate-huffman", kEveryEdition)
        .means("The literal/length code has more codes than fit.")
        .fix(kRecompress),
    error("deflate.literal-code-incomplete", kByChunk, "deflate-huffman", kEveryEdition)
        .means("The literal/length code leaves bit patterns unused. Only a lone code of one bit "
               "may.")
        .fix(kRecompress),
    error("deflate.distance-code-oversubscribed", kByChunk, "deflate-huffman", kEveryEdition)
        .means("The distance code has more codes than fit.")
        .fix(kRecompress),
    error("deflate.distance-code-incomplete", kByChunk, "deflate-huffman", kEveryEdition)
        .means("The distance code leaves bit patterns unused. Only a lone code of one bit, or no "
               "code at all, may.")
        .fix(kRecompress),
    error("deflate.unassigned-code", kByChunk, "deflate-dynamic", kEveryEdition)
        .means("A code has a single symbol, and the data uses the other bit value.")
        .fix(kRecompress),
    error("deflate.no-distance-code", kByChunk, "deflate-dynamic", kEveryEdition)
        .means("A block without distance codes holds a match.")
        .fix(kRecompress),
    error("deflate.bad-length-symbol", kByChunk, "deflate-fixed", kEveryEdition)
        .means("The data uses literal/length symbol 286 or 287, which have codes but no meaning.")
        .fix(kRecompress),
    error("deflate.bad-distance-symbol", kByChunk, "deflate-fixed", kEveryEdition)
        .means("The data uses distance symbol 30 or 31, which have codes but no meaning.")
        .fix(kRecompress),
    warning("deflate.length-beyond-symbol", kByChunk, "deflate-lengths", kEveryEdition)
        .means("Length 258 is written as symbol 284 with all extra bits set. RFC 1951 ends that "
               "symbol's range at 257 without forbidding the pattern, and zlib reads it.")
        .fix("Write length 258 as symbol 285."),
    error("deflate.distance-before-start", kByChunk, "deflate-block", kEveryEdition)
        .means("A match copies from before the first byte of the stream.")
        .fix(kRecompress),
    error("deflate.distance-beyond-window", kByChunk, "compression", kSinceDraft10)
        .recovery(Recovery::repair, Evidence::whole_file)
        .means("A match reaches further back than the window in the zlib header. Whether a "
               "decoder notices depends on its buffer sizes.")
        .fix("Declare a window that covers every distance; 32,768 always does."),
};

}  // namespace pngvet::rules

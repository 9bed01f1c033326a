#pragma once

#include <array>

#include "rules/declare.hpp"

namespace pngvet::rules {

inline constexpr std::array kSignature{
    error("signature.empty", kImage, "signature", kEveryEdition)
        .means("The file has no bytes.")
        .fix("Repeat the download or export that should have filled it."),
    error("signature.other-format", kImage, "signature", kEveryEdition)
        .means("The file starts like another known format.")
        .fix("Convert it to PNG, or give it the right extension."),
    error("signature.lfs-pointer", kImage, "signature", kEveryEdition)
        .means("The file is the text that Git LFS leaves in place of content it has not fetched.")
        .fix("Run `git lfs pull`, or give the checkout step `lfs: true`. A policy that names this "
             "rule in full can let pointers pass."),
    error("signature.git-link", kImage, "signature", kEveryEdition)
        .means("The file holds only the path of another image. Git writes a symbolic link in this "
               "way where links are not allowed, as on Windows.")
        .fix("Set `core.symlinks` to true and check the file out again, or commit a copy in place "
             "of the link."),
    error("signature.wrapped", kImage, "signature", kEveryEdition)
        .recovery(Recovery::repair)
        .means("The PNG is still inside what carried it: gzip, HTTP chunks, a form, or text such "
               "as hexadecimal, a list of numbers or a string literal.")
        .fix("Decode the body or the value before saving it."),
    error("signature.base64", kImage, "signature", kEveryEdition)
        .recovery(Recovery::repair)
        .means("The file is an image in base64, bare or in a data URI.")
        .fix("Decode the base64 before saving."),
    error("signature.converted-line-endings", kImage, "signature", kEveryEdition)
        .recovery(Recovery::repair)
        .means("A text-mode transfer rewrote CR and LF bytes, throughout the file.")
        .fix("Copy the original again in binary mode. In Git, mark `*.png` as `binary`."),
    error("signature.high-bit-stripped", kImage, "signature", kEveryEdition)
        .means("A seven-bit channel cleared the top bit of every byte.")
        .fix("Copy the original again over a channel that carries binary data."),
    error("signature.re-encoded", kImage, "signature", kEveryEdition)
        .recovery(Recovery::repair, Evidence::whole_file)
        .means("The bytes were read as text and saved as UTF-8 or UTF-16.")
        .fix("Handle the file as bytes. A common cause is `>` in Windows PowerShell."),
    error("signature.leading-data", kImage, "signature", kEveryEdition)
        .recovery(Recovery::repair)
        .means("The signature is there, but other bytes come first.")
        .fix("Remove them. They are often HTTP headers or a script's stray output."),
    error("signature.cgbi", kImage, "signature", kSinceDraft10)
        .recovery(Recovery::repair)
        .means(
            "Xcode rewrote the file into Apple's CgBI variant, which other decoders cannot read.")
        .fix("Use the original, or turn off Xcode's setting that compresses PNG files."),
    error("signature.draft7", kImage, "signature", kSinceDraft10)
        .means("The file follows the seventh draft of February 1995, which shares only the "
               "signature with PNG as published.")
        .fix("Check and decode it with `--spec draft7`."),
    error("signature.mismatch", kImage, "signature", kEveryEdition)
        .recovery(Recovery::repair)
        .means("The first eight bytes are not the signature, and match no known accident.")
        .fix("Get the file again from its source."),
};

inline constexpr std::array kFraming{
    error("file.truncated", kImage, "layout", kEveryEdition)
        .recovery(Recovery::salvage, Evidence::cut)
        .means("The file stops inside its signature or a chunk.")
        .fix("Get the whole file. If its size is right, a chunk's length field is damaged."),
    error("trailer.padding", kMetadata, "conformance", kEveryEdition)
        .remedy(Remedy::trim)
        .means("Padding follows the last chunk. Padding is NUL or white space, up to 4,096 bytes "
               "in the whole file.")
        .fix("End the file with IEND."),
    error("trailer.hidden-data", kHidden, "conformance", kEveryEdition)
        .remedy(Remedy::trim)
        .means("Bytes other than padding follow the last chunk. They can hold an archive, a "
               "script, or what a crop was meant to remove.")
        .fix("End the file with IEND. A program that overwrites a file must also shorten it."),
    error("chunk.length-too-large", kImage, "layout", kSinceDraft10)
        .recovery(Recovery::repair)
        .means("A chunk's length exceeds 2^31-1. Nothing after it can be found.")
        .fix("Get an undamaged copy."),
    error("chunk.bad-type", kImage, "layout", kSinceDraft10)
        .recovery(Recovery::repair)
        .means("A chunk's type is not four ASCII letters. Usually the previous length was wrong, "
               "so nothing after it can be found.")
        .fix("Get an undamaged copy."),
    error("chunk.crc-mismatch", kByChunk, "crc", kEveryEdition)
        .recovery(Recovery::repair)
        .means("The stored CRC is not that of the bytes it covers. The chunk's content is then "
               "not judged, since any error in it would have the same cause.")
        .fix("Get an undamaged copy, or drop an ancillary chunk with `pngvet clean`."),
    error("chunk.reserved-bit-set", kByChunk, "naming", kSinceDraft10)
        .means("The third letter of a chunk's type is lower case. Decoders are told to tolerate "
               "this, but the file does not conform.")
        .fix("Rename or drop the chunk."),
    error("chunk.unknown-critical", kImage, "naming", kEveryEdition)
        .means("A chunk that this edition does not define claims to be needed for display.")
        .fix("Export the image again from the program that wrote it, as standard PNG."),
    warning("chunk.unknown-public", kMetadata, "naming", kEveryEdition)
        .means(
            "An ancillary chunk has a name from the public range that this edition does not "
            "define. Such names are reserved, but decoders must skip the chunk and it may belong "
            "to another edition, so we rule that it is never an error.")
        .fix("Give a chunk of your own a lower-case second letter."),
    warning("chunk.draft-name", kMetadata, "naming", kSincePng3)
        .means("cLLi and mDCv are the names that drafts used for cLLI and mDCV. Decoders that "
               "follow the final text skip them.")
        .fix("Update the encoder."),
    note("chunk.unknown-private", kMetadata, "naming", kEveryEdition)
        .means("A private ancillary chunk. It is legal, and its content cannot be checked.")
        .fix("Nothing is needed. `pngvet clean --strip` removes it."),
    error("chunk.wrong-length", kByChunk, "conformance", kEveryEdition)
        .means("A chunk whose size is fixed, or follows from the colour type, has another size.")
        .fix("Write exactly the fields that the chunk defines."),
    error("chunk.missing-field", kByChunk, "conformance", kEveryEdition)
        .means("A chunk of variable size ends before a required field or separator.")
        .fix("Write every field, with its NUL separator even when the field is empty."),
    error("chunk.integer-too-large", kByChunk, "integers", kSincePng2)
        .recovery(Recovery::repair, Evidence::whole_file)
        .means("A four-byte unsigned field exceeds 2^31-1.")
        .fix("Store a value from 0 to 2147483647."),
    warning("chunk.integer-too-small", kMetadata, "integers", kSincePng3)
        .means("A signed field holds -2^31. The Third Edition no longer excludes the value, but "
               "decoders written to the Second do.")
        .fix("Store -2147483647 or more."),
    error("chunk.bad-compression-method", kMetadata, "compression", kSinceDraft10)
        .means("The method byte of zTXt, iTXt or iCCP is not 0. It must be 0 in uncompressed iTXt "
               "too.")
        .fix("Store 0, and compress with zlib."),
    error("chunk.duplicate", kByChunk, "ordering", kEveryEdition)
        .means("A chunk that may appear once appears again. The first one counts.")
        .fix("Keep one. `pngvet clean` drops later ancillary ones."),
    error("order.after-plte", kMetadata, "ordering", kEveryEdition)
        .remedy(Remedy::move)
        .means("A chunk that belongs before PLTE comes after it.")
        .fix("Move it before PLTE."),
    error("order.before-plte", kMetadata, "ordering", kEveryEdition)
        .remedy(Remedy::move)
        .means("A chunk that belongs after PLTE comes before it.")
        .fix("Move it between PLTE and the first IDAT."),
    error("order.after-idat", kByChunk, "ordering", kEveryEdition)
        .remedy(Remedy::move)
        .means("A chunk that belongs before the image data comes after it.")
        .fix("Move it before the first IDAT."),
};

}  // namespace pngvet::rules

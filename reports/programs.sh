#!/usr/bin/env bash
# What each published program declares, and its command lines. reports/regenerate reads this file.
# shellcheck disable=SC2034,SC2154 # These variables are set or used there.

recovers=(--recovers "ancillary,truncation,checksums,animation")
usual=text,iCCP,gAMA,cHRM,sRGB,pHYs
header=size,depth,transparent
encoder=(--role encoder --option filter=4)

certify_pngvet() {
  name="$(pngvet --version) decode"
  publish pngvet-decode -- pngvet decode - -o - --frame all
  name="$(pngvet --version) check"
  publish pngvet-check --role validator -- pngvet check -
  name="$(pngvet --version) clean"
  publish pngvet-clean --role editor --keeps "$usual,eXIf,tIME,delays,plays" -- pngvet clean - -o -
}

certify_libpng() {
  current libpng zlib || return 0
  for adapter in libpng{,-progressive,-metadata,-write}.c; do
    compile "$adapter" -lpng
  done
  name="libpng $version"
  publish libpng --no-animation -- tools/libpng
  publish libpng-recovery --no-animation "${recovers[@]}" -- tools/libpng lenient
  publish libpng-metadata --role metadata --no-animation \
    --reads "$usual,$header,eXIf,cICP,mDCV,cLLI,tIME,PLTE,tRNS,bKGD,sBIT,sPLT,iTXt,unknown" -- tools/libpng-metadata
  publish libpng-encoder "${encoder[@]}" --writes palette --option interlace --option swapped \
    --option "simplified stride bottom-up" -- tools/libpng-write '{option}'
  publish libpng-editor --role editor --no-animation --keeps "$usual,eXIf,tIME" -- tools/libpng-write
  name="libpng $version progressive"
  publish libpng-progressive --no-animation --pieces 7 -- tools/libpng-progressive
}

certify_libspng() {
  name="libspng $(debian libspng-dev)"
  publish libspng --no-animation -- adapter-libspng
  publish libspng-recovery --no-animation --recovers ancillary,checksums -- adapter-libspng lenient rows
  publish libspng-metadata --role metadata --no-animation \
    --reads "$usual,$header,eXIf,tIME,PLTE,tRNS,bKGD,sBIT,iTXt,unknown" -- adapter-libspng-metadata
  publish libspng-encoder "${encoder[@]}" --writes palette --option "interlace rows" -- adapter-libspng-write '{option}'
  publish libspng-editor --role editor --no-animation --keeps "$usual,eXIf,tIME" -- adapter-libspng-write
}

certify_lodepng() {
  name="lodepng $(debian liblodepng-dev | cut -d. -f2 | cut -c2-)"
  publish lodepng --no-animation -- adapter-lodepng
  publish lodepng-recovery --no-animation --recovers checksums -- adapter-lodepng lenient
  publish lodepng-metadata --role metadata --no-animation --reads "$usual,$header,tIME,PLTE,tRNS,bKGD,unknown" -- adapter-lodepng-metadata
  publish lodepng-encoder "${encoder[@]}" --writes palette --option "interlace as-given" -- adapter-lodepng-write '{option}'
  publish lodepng-editor --role editor --no-animation --keeps "$usual,tIME" -- adapter-lodepng-write
}

certify_stb() {
  name="stb_image $(debian libstb-dev | cut -d. -f2 | cut -c2-)"
  publish stb-image --no-animation -- adapter-stb_image
  publish stb-image-recovery --no-animation --recovers ancillary,checksums -- adapter-stb_image
  publish stb-image-metadata --role metadata --no-animation --reads size,transparent -- adapter-stb_image-metadata
  publish stb-image-encoder "${encoder[@]}" --option "stride bottom-up" -- adapter-stb_image_write '{option}'
}

certify_go() {
  current go-nocgo || return 0
  for adapter in go-png go-png-write; do
    CGO_ENABLED=0 "$prefix/bin/go" build -o "tools/$adapter" "$adapters/$adapter.go"
  done
  name="Go $version image/png"
  publish go --no-animation -- tools/go-png
  publish go-encoder --role encoder --writes palette --option stride --option stored -- tools/go-png-write '{option}'
}

certify_pillow() {
  current pillow || return 0
  local read=(--batch -- "$prefix/bin/python3" tools/pillow.py --batch)
  local write=(--batch -- "$prefix/bin/python3" tools/pillow_write.py --batch)
  name="Pillow $version"
  publish pillow "${read[@]}"
  publish pillow-recovery --no-animation "${recovers[@]}" "${read[@]}" lenient --first
  publish pillow-metadata --role metadata --reads "$usual,eXIf,delays,plays,size,transparent,frames" "${read[@]}" --metadata
  publish pillow-encoder --role encoder --writes palette,animation --option optimize "${write[@]}" '{option}'
  publish pillow-editor --role editor --keeps text,iCCP,eXIf,delays,plays "${write[@]}"
}

certify_pngjs() {
  from_npm pngjs || return 0
  name="pngjs $version"
  publish pngjs --no-animation --batch -- node tools/pngjs.js --batch
  publish pngjs-encoder "${encoder[@]}" --option stream --option as-rgba --batch -- node tools/pngjs-write.js --batch '{option}'
  name="pngjs $version streaming"
  publish pngjs-stream --no-animation --timeout 3 --batch -- node tools/pngjs.js --batch stream
}

certify_fast_png() {
  from_npm fast-png || return 0
  name="fast-png $version"
  publish fast-png --batch -- node tools/fast-png.js --batch
  publish fast-png-metadata --role metadata --no-animation --reads text,size,depth,pHYs,PLTE --batch -- node tools/fast-png-metadata.js --batch
  publish fast-png-encoder --role encoder --writes palette --batch -- node tools/fast-png-write.js --batch
}

certify_upng() {
  from_npm upng-js || return 0
  name="UPNG $version"
  publish upng --timeout 3 --batch -- node tools/upng.js --batch
}

certify_sharp() {
  from_npm sharp || return 0
  name="sharp $version"
  publish sharp --no-animation --batch -- node tools/sharp.js --batch
}

certify_rust_png() {
  local adapter=tools/rust-png/target/release/rust-png
  (cd tools/rust-png && cargo build --quiet --release --offline \
    --config 'source.crates-io.replace-with="debian"' --config 'source.debian.directory="/usr/share/cargo/registry"')
  name="Rust png $(debian librust-png-dev)"
  publish rust-png -- "$adapter"
  publish rust-png-metadata --role metadata --reads "$usual,$header,PLTE,iTXt,delays,plays,frames" -- "$adapter" --metadata
  publish rust-png-encoder "${encoder[@]}" --writes palette,animation --option stream -- "$adapter" --write '{option}'
}

certify_java() {
  current openjdk || return 0
  "$prefix/bin/javac" -d tools tools/JavaImageIo.java
  name="Java $version ImageIO"
  publish java --no-animation --batch -- "$prefix/bin/java" -Xmx600m -cp tools JavaImageIo
}

certify_ffmpeg() {
  current ffmpeg || return 0
  compile ffmpeg.c -lavformat -lavcodec -lavutil -Wl,--allow-shlib-undefined
  name="FFmpeg $version"
  publish ffmpeg --batch -- tools/ffmpeg
}

certify_qt() {
  current qt6-main || return 0
  compile qt.cpp -std=c++17 -fPIC "-I$prefix"/include/qt6{,/QtGui,/QtCore} -lQt6Gui -lQt6Core -lstdc++ -Wl,--allow-shlib-undefined
  name="Qt $version"
  publish qt --no-animation -- tools/qt
}

certify_gd() {
  name="PHP GD $(debian libgd3)"
  publish gd --no-animation --no-alpha --batch -- php tools/gd.php
}

certify_netpbm() {
  name="Netpbm $(debian netpbm)"
  publish netpbm --no-animation -- pngtopam -alphapam
  publish pnmtopng --role encoder --no-alpha --option=-interlace -- pnmtopng '{option}'
}

certify_imagemagick() {
  current imagemagick || return 0
  name="ImageMagick $version"
  publish imagemagick --no-animation -- "$prefix/bin/magick" png:- -depth 16 pam:-
}

certify_opencv() {
  current py-opencv || return 0
  name="OpenCV $version"
  publish opencv --batch -- "$prefix/bin/python3" tools/opencv.py --batch
}

certify_libvips() {
  current libvips pyvips || return 0
  name="libvips $version"
  publish libvips --no-animation --batch -- "$prefix/bin/python3" tools/libvips.py --batch
  publish libvips-recovery --no-animation "${recovers[@]}" --batch -- "$prefix/bin/python3" tools/libvips.py --batch lenient
}

certify_pngcheck() {
  current pngcheck || return 0
  name="pngcheck $version"
  publish pngcheck --role validator -- "$prefix/bin/pngcheck" '{input}'
}

certify_optipng() {
  name="OptiPNG $(debian optipng)"
  publish optipng --role editor --no-animation --keeps "$usual,eXIf,tIME" -- optipng -quiet -o1 '{input}' -out '{output}'
}

certify_chromium() {
  name="Chromium $(debian chromium | cut -d. -f1)"
  in_browser chromium
}

certify_firefox() {
  current firefox || return 0
  name="Firefox ${version%%.*}"
  in_browser firefox "$PWD/$prefix/bin/firefox"
}

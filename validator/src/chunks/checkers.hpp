#pragma once

// The functions that the chunk table names, by the file that defines them.

namespace pngvet {

class Chunk;

// critical.cpp
void check_ihdr(Chunk& chunk);
void check_plte(Chunk& chunk);
void check_idat(Chunk& chunk);
void conclude_idat(Chunk& chunk);
void check_iend(Chunk& chunk);
void conclude_iend(Chunk& chunk);

// samples.cpp
void check_trns(Chunk& chunk);
void check_bkgd(Chunk& chunk);
void check_sbit(Chunk& chunk);
void check_hist(Chunk& chunk);
void conclude_hist(Chunk& chunk);

// color_space.cpp
void check_chrm(Chunk& chunk);
void conclude_chrm(Chunk& chunk);
void check_gama(Chunk& chunk);
void conclude_gama(Chunk& chunk);
void check_srgb(Chunk& chunk);
void conclude_srgb(Chunk& chunk);
void check_cicp(Chunk& chunk);
void check_mdcv(Chunk& chunk);
void conclude_mdcv(Chunk& chunk);
void check_clli(Chunk& chunk);

// text.cpp
void check_text(Chunk& chunk);
void check_ztxt(Chunk& chunk);
void check_itxt(Chunk& chunk);

// iccp.cpp, splt.cpp, exif.cpp
void check_iccp(Chunk& chunk);
void check_splt(Chunk& chunk);
void check_exif(Chunk& chunk);

// physical.cpp
void check_phys(Chunk& chunk);
void check_time(Chunk& chunk);
void check_offs(Chunk& chunk);
void check_ster(Chunk& chunk);

// animation.cpp
void check_actl(Chunk& chunk);
void conclude_actl(Chunk& chunk);
void check_fctl(Chunk& chunk);
void conclude_fctl(Chunk& chunk);
void check_fdat(Chunk& chunk);

// calibration.cpp
void check_pcal(Chunk& chunk);
void check_scal(Chunk& chunk);

// gif.cpp
void check_gifg(Chunk& chunk);
void check_gifx(Chunk& chunk);
void check_gift(Chunk& chunk);

// layout.cpp
void check_dsig(Chunk& chunk);
void conclude_dsig(Chunk& chunk);
void check_idot(Chunk& chunk);
void conclude_idot(Chunk& chunk);

}  // namespace pngvet

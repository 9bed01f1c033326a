#pragma once

// The functions that the chunk table names, by the file that defines them.

namespace pngvet {

class Chunk;
struct Datastream;
struct Location;

// critical.cpp
void check_ihdr(Chunk& chunk);
void check_plte(Chunk& chunk);
void check_idat(Chunk& chunk);
void check_idat_at_end(Chunk& chunk);
void lose_idat(Datastream& stream, const Location& where);
void check_iend(Chunk& chunk);
void check_iend_at_end(Chunk& chunk);

// samples.cpp
void check_trns(Chunk& chunk);
void check_bkgd(Chunk& chunk);
void check_sbit(Chunk& chunk);
void check_hist(Chunk& chunk);
void check_hist_at_end(Chunk& chunk);

// color_space.cpp
void check_chrm(Chunk& chunk);
void check_chrm_at_end(Chunk& chunk);
void check_gama(Chunk& chunk);
void check_gama_at_end(Chunk& chunk);
void check_srgb(Chunk& chunk);
void check_srgb_at_end(Chunk& chunk);
void check_cicp(Chunk& chunk);
void check_mdcv(Chunk& chunk);
void check_mdcv_at_end(Chunk& chunk);
void check_clli(Chunk& chunk);

// text.cpp
void check_text(Chunk& chunk);
void check_ztxt(Chunk& chunk);
void check_itxt(Chunk& chunk);

// iccp.cpp, splt.cpp, exif.cpp
void check_iccp(Chunk& chunk);
void check_splt(Chunk& chunk);
void check_exif(Chunk& chunk);
void search_profile(Chunk& chunk);

// physical.cpp
void check_phys(Chunk& chunk);
void check_time(Chunk& chunk);
void check_offs(Chunk& chunk);
void check_ster(Chunk& chunk);

// animation.cpp
void check_actl(Chunk& chunk);
void check_actl_at_end(Chunk& chunk);
void check_fctl(Chunk& chunk);
void check_fctl_at_end(Chunk& chunk);
void lose_fctl(Datastream& stream, const Location& where);
void check_fdat(Chunk& chunk);
void lose_fdat(Datastream& stream, const Location& where);

// calibration.cpp
void check_pcal(Chunk& chunk);
void check_scal(Chunk& chunk);

// gif.cpp
void check_gifg(Chunk& chunk);
void check_gifx(Chunk& chunk);
void check_gift(Chunk& chunk);

// layout.cpp
void check_dsig(Chunk& chunk);
void check_dsig_at_end(Chunk& chunk);
void check_idot(Chunk& chunk);
void check_idot_at_end(Chunk& chunk);

}  // namespace pngvet
